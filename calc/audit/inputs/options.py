"""What the comparison with photovoltaics and a heat pump needs beyond the audit's own inputs."""

from dataclasses import dataclass
from typing import Any

from calc.audit.inputs import own_use as own
from calc.basics.text import Text, same
from calc.electric.heat_pump import DATASHEET_WATER
from calc.inputs import quantities as q
from calc.inputs.declaration import ASSUMED_NOTE, Affects, Automatic, Case, ListColumn, Shown, Untyped, subject
from calc.inputs.kinds import Choice, Number, Share

DEFAULT_COP = 2.45
EXPORT_RULE = Choice(
    {"paid": Text("wypłata całości", "paid out whole"), "offset": Text("potrącenie z rachunku", "offset on the bill")},
    aliases={"prosument lokatorski": "paid", "lokatorski": "paid", "net-billing": "offset", "prosument": "offset"},
)

_COST = Text("Założenie z 2026 r.; wpisz cenę z oferty.", "Assumed in 2026; type a quoted price.")
_SIZED = Text("Puste: dobór według NPV.", "Empty: sized by NPV.")
_UPKEEP = Text("Założenie; % nakładów rocznie.", "Assumed; a share of its cost, each year.")
_LIFE = Number(2, 50, q.YEARS, whole=True)
_option = subject("options", Affects.OPTION_SIZES)


def _water_of_the_cop(case: Any) -> float:
    """A COP that was stored without its temperature is for the case's hot water; the default one is for 55 °C."""
    return case.t_hot if case.is_typed("heat_pump_cop") else DATASHEET_WATER


@dataclass(frozen=True)
class OptionInputs(Case):
    own_use: float | None = _option(
        Number(0, 1e9, q.KWH_A_YEAR, thousands=True),
        None,
        "Prąd zużywany w częściach wspólnych",
        "Electricity used in the common parts",
        Text(
            f"Z faktur; w domu lub szkole cały prąd poza c.w.u. Założenie: w bloku {own.BLOCK_KWH_A_PERSON} kWh "
            f"na osobę, w domu {own.HOUSE_KWH_A_PERSON}, w innych {{other}} kWh/m².",
            f"From the bills; in a house or a school, all but that for hot water. Assumed: {own.BLOCK_KWH_A_PERSON} "
            f"kWh a person in a block, {own.HOUSE_KWH_A_PERSON} in a house, and elsewhere {{other}} kWh/m².",
        ).format(other=own.OTHER_KWH_A_M2),
        automatic=own.OWN_USE,
        affects=Affects.OPTION_FLOWS,
        column=ListColumn(adds_up=True),
    )
    export_price: float = _option(
        Number(0, 20, same("zł/kWh")),
        0.31,
        "Wartość prądu oddanego do sieci",
        "Value of exported electricity",
        Text("Założenie: net-billing w 2025 r.; bez doliczania VAT.", "Assumed: net-billing in 2025; no VAT is added."),
    )
    export_rule: str | None = _option(
        EXPORT_RULE,
        None,
        "Rozliczenie prądu oddanego do sieci",
        "How export is settled",
        Text(
            "Puste: wypłata tylko w bloku (prosument lokatorski), gdzie indziej potrącenie.",
            'Empty: paid out only in a block of flats ("prosument lokatorski"), and elsewhere offset.',
        ),
        automatic=Automatic(own.export_rule_of),
        shown=(Shown("chapter", "export"),),
    )
    export_energy_share: float = _option(
        q.SHARE,
        0.55,
        "Udział energii w cenie prądu",
        "Energy's share of the electricity price",
        Text("Założenie; potrącenie nie obejmuje dystrybucji.", "Assumed; the credit does not pay for distribution."),
        shown=(Shown("chapter", "export"),),
    )
    export_refund: float = _option(
        q.SHARE,
        0.3,
        "Zwrot niewykorzystanego depozytu",
        "Refund of unused credit",
        Text(
            "Najwyżej tyle wartości oddanego prądu (Dz.U. 2024 poz. 1847); przy cenach miesięcznych 20%.",
            "At most this share of the export's value (Dz.U. 2024 poz. 1847); 20% on monthly prices.",
        ),
        shown=(Shown("chapter", "export"),),
    )
    pv_yield: float | None = _option(
        Number(100, 2500, same("kWh/kWp"), thousands=True),
        None,
        "Znany uzysk fotowoltaiki",
        "Known PV yield",
        Text("Roczny. Puste: z danych pogodowych.", "In a year. Empty: from the weather."),
        affects=Affects.OPTION_FLOWS,
    )
    heat_pump_cop: float = _option(
        Number(1, 6),
        Untyped(DEFAULT_COP),
        "COP nowej pompy ciepła",
        "New heat pump's COP",
        Text(
            "Z karty, dla powietrza 7 °C i wody jak niżej. Mediana Keymark dla 55 °C to 2,9.",
            "From its datasheet, with air at 7 °C and water as below. Keymark's median at 55 °C is 2.9.",
        ),
        automatic=Automatic(lambda _: DEFAULT_COP, repr(DEFAULT_COP)),
        affects=Affects.OPTION_FLOWS,
    )
    heat_pump_cop_water: float | None = _option(
        Number(30, 95, q.CELSIUS),
        None,
        "Temperatura wody, dla której podano COP",
        "Water temperature of that COP",
        Text(
            "W kartach zwykle 55. Puste: wpisany COP dotyczy temperatury c.w.u.",
            "Usually 55. Empty: a typed COP is at the hot-water temperature.",
        ),
        automatic=Automatic(_water_of_the_cop),
        affects=Affects.OPTION_FLOWS,
        shown=(Shown("chapter", "heat_pump", 1),),
    )
    pv_kwp: float | None = _option(
        Number(0, 1e4, same("kWp")),
        None,
        "Moc nowej fotowoltaiki",
        "New PV's size",
        _SIZED,
        affects=Affects.OPTION_FLOWS,
        column=ListColumn(adds_up=True),
    )
    heat_pump_kw: float | None = _option(
        Number(0, 1e5, same("kW"), above_low=True),
        None,
        "Moc grzewcza nowej pompy ciepła",
        "New heat pump's output",
        _SIZED,
        affects=Affects.OPTION_FLOWS,
        column=ListColumn(adds_up=True),
    )
    option_tank: float | None = _option(
        q.TANK,
        None,
        "Zasobnik grzałki lub pompy ciepła",
        "Store of the heater or heat pump",
        _SIZED,
        affects=Affects.OPTION_FLOWS,
        column=ListColumn(adds_up=True),
    )

    pv_fixed_cost: float = _option(
        q.MONEY, 15_000.0, "Koszt stały fotowoltaiki", "Fixed cost of PV", _COST, to_quote=True
    )
    pv_cost: float = _option(
        Number(0, 1e6, same("zł/kWp"), thousands=True),
        3700.0,
        "Koszt kWp fotowoltaiki",
        "Cost per kWp of PV",
        _COST,
        to_quote=True,
    )
    heater_cost: float = _option(
        q.MONEY, 3000.0, "Koszt grzałki ze sterownikiem", "Cost of heater and control", _COST, to_quote=True
    )
    heat_pump_fixed_cost: float = _option(
        q.MONEY, 15_000.0, "Koszt stały pompy ciepła", "Fixed cost of a heat pump", _COST, to_quote=True
    )
    heat_pump_cost: float = _option(
        Number(0, 1e6, same("zł/kW"), thousands=True),
        5100.0,
        "Koszt kW pompy ciepła",
        "Cost per kW of heat pump",
        _COST,
        to_quote=True,
    )
    option_tank_cost: float = _option(
        Number(0, 1e6, same("zł/l")),
        9.0,
        "Koszt litra zasobnika grzałki lub pompy ciepła",
        "Cost per litre of the heater's or heat pump's store",
        _COST,
        to_quote=True,
    )
    option_costs_checked: str = _option(
        Choice({"no": Text("nie", "no"), "yes": Text("tak", "yes")}),
        "no",
        "Założone koszty technologii są właściwe",
        "The options' assumed costs are right",
        Text("„Tak” wyłącza ostrzeżenie o nich.", '"Yes" removes the warning about them.'),
        shown=(Shown("chapter", None),),
        affects=Affects.NOTHING,
    )
    option_subsidy: float = _option(
        q.SHARE,
        0.0,
        "Udział dotacji do fotowoltaiki i pompy ciepła",
        "Share granted for PV and a heat pump",
        Text("% nakładów. Kolektory mają własne dofinansowanie.", "Of the investment. Collectors have their own."),
    )

    pv_lifetime: int = _option(_LIFE, 25, "Trwałość fotowoltaiki", "Lifetime of PV", ASSUMED_NOTE)
    pv_maintenance: float = _option(Share(0, 0.3), 0.01, "Konserwacja fotowoltaiki", "Maintenance of PV", _UPKEEP)
    inverter_share: float = _option(
        q.SHARE,
        0.1,
        "Koszt wymiany falownika",
        "Cost of a new inverter",
        Text("Założenie; % nakładów na fotowoltaikę.", "Assumed; a share of the PV's cost."),
    )
    inverter_years: int = _option(_LIFE, 13, "Trwałość falownika", "Lifetime of an inverter", ASSUMED_NOTE)
    heat_pump_lifetime: int = _option(_LIFE, 15, "Trwałość pompy ciepła", "Lifetime of a heat pump", ASSUMED_NOTE)
    heat_pump_maintenance: float = _option(
        Share(0, 0.3), 0.02, "Konserwacja pompy ciepła", "Maintenance of a heat pump", _UPKEEP
    )

    @property
    def assumed_costs(self) -> tuple[str, ...]:
        """The keys of costs that were neither changed nor confirmed."""
        unchanged = (key for key in self.keys_to_quote() if getattr(self, key) == self.inputs()[key].default)
        return tuple(unchanged) if self.option_costs_checked == "no" else ()
