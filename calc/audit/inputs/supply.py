"""The heat source that the building has now: its load, its tariff and its emissions."""

from dataclasses import dataclass

from calc.audit.inputs.use import WaterUse
from calc.basics.text import Text, half_up, same
from calc.economics.sources import ELECTRIC, SOURCE, SOURCES
from calc.economics.tariff import Tariff
from calc.hot_water import demand
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Automatic, ListColumn, Shown, by_choice, subject
from calc.inputs.kinds import Choice, Number

# The rest of the Toruń study's tariff of April 2024, which goes with its heat price.
EXAMPLE_RATES = {"transmission_price": 36.56, "capacity_price": 229_163.52, "fixed_transmission": 20_822.40}
PERIOD = Choice({"year": Text("rok", "year"), "month": Text("miesiąc", "month")})
_load = subject("substation", Affects.NOTHING)
_rate = subject("prices", Affects.NOTHING)
_source = subject("source", Affects.NOTHING)


def _of_source(figure: str) -> Automatic:
    return by_choice("source", {name: getattr(source, figure) for name, source in SOURCES.items()})


def _mean_power(case: "HeatSupply") -> float:
    if case.source != "district":
        return 0.0
    return half_up(case.mean_power_kw, 2)


@dataclass(frozen=True)
class HeatSupply(WaterUse):
    design_litres: float = _load(
        q.LITRES,
        45.0,
        "Zużycie obliczeniowe na osobę",
        "Design use per person",
        Text("Tylko do mocy węzła.", "For the substation's load alone."),
    )
    n20: float | None = _load(
        q.N20,
        None,
        "Współczynnik nierównomierności N20",
        "20-minute peak factor N20",
        Text("Bez własnej wartości: oszacowanie z liczby osób.", "Unless typed, an estimate from the residents."),
        automatic=Automatic(
            lambda case: demand.estimated_n20(case.people),
            f"ROUND(MAX(1,{demand.N20_FACTOR!r}*demand_people^({demand.N20_EXPONENT})),2)",
        ),
    )
    instant_flow: float | None = _load(
        q.INSTANT_FLOW,
        None,
        "Chwilowy strumień c.w.u.",
        "Instantaneous flow",
        Text("Według PN-EN 806; może zostać pusty.", "By PN-EN 806; may stay empty."),
    )
    ordered_power: float | None = _load(
        q.POWER,
        None,
        "Zamówiona moc cieplna",
        "Ordered capacity",
        Text("Moc średnia; można wpisać moc z umowy.", "The mean power; type the contract's to replace it."),
        automatic=Automatic(_mean_power, 'IF(use_source="district",ROUND(substation_mean_power,2),0)'),
        column=ListColumn(headings=("moc zamówiona",), adds_up=True, differs_by_use=True),
        shown=(Shown("chapter", "capacity"),),
    )

    heat_price: float = _rate(
        q.HEAT_PRICE,
        96.33,
        "Cena ciepła",
        "Heat price",
        Text("Lub paliwa czy prądu; 1 zł/kWh to 277,78 zł/GJ.", "Or of fuel or power; 1 zł/kWh is 277.78 zł/GJ."),
        essential=True,
        affects=Affects.BEST_SIZE,
        column=ListColumn(headings=("cena 1 GJ", "cena za 1 GJ", "cena za GJ", "cena GJ"), differs_by_use=True),
        shown=(Shown("audit", "main", 9),),
    )
    transmission_price: float = _rate(
        q.HEAT_PRICE,
        0.0,
        "Stawka zmienna za przesył",
        "Variable transmission",
        affects=Affects.BEST_SIZE,
        column=ListColumn(
            headings=(
                "stawka opłaty zmiennej za usługi przesyłowe",
                "stawka opłaty zmiennej za przesył",
                "opłata zmienna za przesył",
                "opłata zmienna",
                "opłata przesyłowa",
                "przesył",
                "opłata zmienna za usługi przesyłowe",
            ),
            differs_by_use=True,
        ),
        shown=(Shown("audit", "main", 10),),
    )
    capacity_price: float = _rate(
        q.CAPACITY_PRICE,
        0.0,
        "Cena za zamówioną moc",
        "Capacity price",
        column=ListColumn(
            headings=("cena za zamówioną moc cieplną", "opłata za moc zamówioną", "cena za moc"), differs_by_use=True
        ),
    )
    fixed_transmission: float = _rate(
        q.CAPACITY_PRICE,
        0.0,
        "Stawka stała za przesył",
        "Fixed transmission",
        column=ListColumn(
            headings=(
                "stawka opłaty stałej za usługi przesyłowe",
                "stawka opłaty stałej za przesył",
                "opłata stała",
                "opłata stała za przesył",
            ),
            differs_by_use=True,
        ),
    )
    capacity_period: str = _rate(
        PERIOD,
        "year",
        "Okres stawek za MW",
        "Period of the rates per MW",
        Text("Taryfy podają stawkę roczną i miesięczną.", "Tariffs print both a yearly and a monthly rate."),
    )

    source: str = _source(
        SOURCE,
        "district",
        "Obecne źródło ciepła",
        "Existing heat source",
        affects=Affects.BEST_SIZE,
        column=ListColumn(headings=("źródło ciepła", "heat source"), differs_by_use=True),
        shown=(Shown("chapter", "water_use", 4),),
    )
    source_efficiency: float | None = _source(
        Number(0.1, 8, too_high_hint=Text("To ułamek, np. 0,9.", "It is a fraction, such as 0.9.")),
        None,
        "Sprawność źródła lub COP",
        "Source's efficiency or COP",
        Text("Ceny dotyczą GJ kupionej energii.", "Prices are per GJ of energy bought."),
        affects=Affects.BEST_SIZE,
        automatic=_of_source("efficiency"),
        shown=(Shown("chapter", "water_use", 5),),
    )
    subscription: float = _source(
        Number(0, 1e6, Text("zł/mies.", "zł/month")),
        0.0,
        "Opłata abonamentowa",
        "Subscription",
        Text("Tylko w danych do karty audytu.", "Only in the audit card's data."),
        shown=(Shown("chapter", None),),
    )
    primary_factor: float | None = _source(
        Number(0, 5),
        None,
        "Współczynnik nakładu energii pierwotnej",
        "Primary energy factor",
        Text(
            "Dz.U. 2023 poz. 697; sieć z kogeneracji 0,8, z ciepłowni 1,3.",
            "Dz.U. 2023 poz. 697; cogenerated heat 0.8, a heating plant's 1.3.",
        ),
        automatic=_of_source("primary_factor"),
    )
    co2_factor: float | None = _source(
        Number(0, 1000, same("kg/GJ")),
        None,
        "Wskaźnik emisji CO₂",
        "CO₂ emission factor",
        Text("Dla ciepła sieciowego podaje go dostawca.", "For district heat, ask the supplier."),
        automatic=_of_source("co2_factor"),
    )
    heating_gj: float | None = _source(
        Number(0, 1e7, q.GJ_A_YEAR),
        None,
        "Energia końcowa na ogrzewanie budynku",
        "Final energy for space heating",
        Text("Bez c.w.u.; tylko w danych do karty audytu.", "Without hot water; only in the audit card's data."),
        column=ListColumn(adds_up=True),
    )

    @property
    def mean_power_kw(self) -> float:
        return demand.power_kw(self.people * self.design_litres / 24, self.t_hot, self.t_cold)

    @property
    def metered_heat_gj(self) -> float:
        """0 if there is no reading."""
        return self._metered("GJ", self.metered_gj)

    def grid_factor(self, key: str) -> float:
        """The `primary_factor` or `co2_factor` of electricity. An electric source's own factors are the grid's."""
        if self.source in ELECTRIC:
            return float(self.value_used(key))
        return float(getattr(SOURCES["electricity"], key))

    @property
    def tariff(self) -> Tariff:
        periods = 12 if self.capacity_period == "month" else 1
        return Tariff(
            self.heat_price, self.transmission_price, periods * self.capacity_price, periods * self.fixed_transmission
        )
