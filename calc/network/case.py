"""The inputs of a network's report. The defaults are an example town's."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from calc.basics.errors import refuse
from calc.basics.text import Text, same
from calc.economics.finance import Finance
from calc.economics.sources import GJ_PER_KWH, SOURCES
from calc.hot_water.simulation.plant import Plant
from calc.inputs import quantities as q
from calc.inputs.declaration import ASSUMED_NOTE, Affects, Automatic, by_choice, subject, with_default
from calc.inputs.identity import Identified
from calc.inputs.kinds import Choice, Number, Series, Share
from calc.network.efficient_system import ROUNDING, HeatShares
from calc.network.load import Network
from calc.network.year import LARGE_FLAT_PLATE, SolarField
from calc.solar.site import Site
from calc.weather.case import WeatherCase
from calc.weather.climates import CURRENT

GJ_PER_MWH = 1000 * GJ_PER_KWH


class Fuel(NamedTuple):
    label: Text
    price: float  # zł/GJ; Instrat's PyPSA-PL assumptions for 2025 (CC BY 4.0)
    efficiency: float
    co2_kg_gj: float | None


FUELS = {
    "coal": Fuel(SOURCES["coal"].label, 23.9, 0.75, SOURCES["coal"].co2_factor),
    "gas": Fuel(SOURCES["gas"].label, 50.0, 0.85, SOURCES["gas"].co2_factor),
    "wood": Fuel(Text("biomasa", "wood"), 41.7, 0.75, 0.0),
}
_FUEL = Choice({key: fuel.label for key, fuel in FUELS.items()}, aliases={"drewno": "wood", "biomass": "wood"})
COST_LEVEL = Choice({"low": Text("niski", "low"), "middle": Text("średni", "middle"), "high": Text("wysoki", "high")})
PERIOD = Choice(
    {"2027": Text("do 2027", "to 2027"), "2028-2034": same("2028–2034"), "2035-2039": same("2035–2039")},
)
MONTHLY_LOAD = Series(Number(0, 1e9, same("GJ"), thousands=True), 12, 12)
_SUPPLY = Number(30, 180, q.CELSIUS)
_RETURN = Number(10, 89, q.CELSIUS)
_ZL_A_MWH = Number(0, 10_000, same("zł/MWh"))
_EXAMPLE_LOAD = (33110.0, 28390.0, 25140.0, 14800.0, 8670.0, 5180.0, 5360.0, 5360.0, 7740.0, 15750.0, 21930.0, 28580.0)
_BY_FUEL = Text("Puste: założenie według paliwa.", "Empty: assumed, by the fuel.")
_ON_GROSS_AREA = Text("Na m² brutto.", "Per gross m².")
_TOO_MUCH = Text(
    "udziały OZE, ciepła odpadowego i kogeneracji dają razem ponad 100%; każde ciepło policz raz.",
    "the shares of renewables, waste heat and cogeneration add up to over 100%; count each heat once.",
)
_network = subject("network", Affects.SUNSHINE)
_field = subject("site", Affects.SUNSHINE)
_source = subject("summer_source", Affects.NOTHING)
_status = subject("status", Affects.NOTHING)
_cost = subject("costs", Affects.NOTHING)
_term = subject("terms", Affects.NOTHING)


def _worth_by_fuel(case: "NetworkCase") -> float:
    return case.worth_by_fuel


@dataclass(frozen=True)
class NetworkCase(Identified, WeatherCase):
    KIND = "network"

    climate: str = with_default(WeatherCase, "climate", CURRENT)
    tilt: float = with_default(WeatherCase, "tilt", 35.0)
    azimuth: float = _field(q.AZIMUTH, 0.0, "Azymut", "Azimuth", Text("0 to południe.", "South is 0."))
    rows: int = _field(Plant.inputs()["rows"].kind, SolarField.rows, "Liczba rzędów", "Rows", ASSUMED_NOTE)
    row_pitch: float = _field(
        Plant.inputs()["row_pitch"].kind,
        SolarField.row_pitch,
        "Rozstaw rzędów",
        "Row pitch",
        Text("W długościach kolektora.", "In collector lengths."),
    )
    eta0: float = _field(
        q.ETA0, LARGE_FLAT_PLATE.eta0, "Sprawność optyczna η0,b", "Optical efficiency η0,b", _ON_GROSS_AREA
    )
    a1: float = _field(q.A1, LARGE_FLAT_PLATE.a1, "Współczynnik strat a1", "Loss coefficient a1", _ON_GROSS_AREA)
    a2: float = _field(q.A2, LARGE_FLAT_PLATE.a2, "Współczynnik strat a2", "Loss coefficient a2", _ON_GROSS_AREA)

    monthly_gj: tuple[float, ...] = _network(
        MONTHLY_LOAD,
        _EXAMPLE_LOAD,
        "Ciepło oddane do sieci",
        "Heat fed into the network",
        Text("Produkcja, ze stratami sieci.", "Produced, with the network's losses."),
        essential=True,
    )
    ordered_mw: float | None = _network(
        Number(0, 20_000, same("MW"), above_low=True),
        None,
        "Moc zamówiona w sieci",
        "The network's ordered power",
        Text("Tylko do sprawdzenia jednostki ciepła.", "Only to check the heat's unit."),
        affects=Affects.NOTHING,
    )
    summer_supply: float = _network(_SUPPLY, Network.summer_supply, "Zasilanie latem", "Supply in summer")
    summer_return: float = _network(
        _RETURN,
        Network.summer_return,
        "Powrót latem",
        "Return in summer",
        Text("Zmierzony: 10 K mniej daje około 6% więcej ciepła.", "As measured: 10 K less gives about 6% more heat."),
        essential=True,
    )
    summer_air: float = _network(
        Number(0, 25, q.CELSIUS),
        Network.summer_air,
        "Parametry letnie od temperatury",
        "Summer's temperatures hold from",
        Text("Średnia dobowa powietrza.", "The day's mean of the air."),
    )
    winter_supply: float = _network(_SUPPLY, Network.winter_supply, "Zasilanie w mróz", "Supply in frost")
    winter_return: float = _network(_RETURN, Network.winter_return, "Powrót w mróz", "Return in frost")
    winter_air: float = _network(
        Number(-40, -1, q.CELSIUS),
        Network.winter_air,
        "Temperatura obliczeniowa",
        "Design temperature",
        Text("Koniec tabeli regulacyjnej.", "The end of the network's table."),
    )

    fuel: str = _source(
        _FUEL,
        "gas",
        "Paliwo latem",
        "The summer's fuel",
        Text("Źródło, które słońce zastąpi.", "Of the source that the sun displaces."),
        essential=True,
    )
    fuel_price: float | None = _source(
        q.HEAT_PRICE,
        None,
        "Cena paliwa",
        "Fuel price",
        Text("Za GJ paliwa, nie z taryfy. ", "Per GJ of fuel, not the tariff. ") + _BY_FUEL,
        automatic=by_choice("fuel", {key: fuel.price for key, fuel in FUELS.items()}),
    )
    efficiency: float | None = _source(
        Share(0.2, 1.1),
        None,
        "Sprawność źródła latem",
        "The source's efficiency in summer",
        Text("W kogeneracji całkowita. ", "For cogeneration, the total. ") + _BY_FUEL,
        automatic=by_choice("fuel", {key: fuel.efficiency for key, fuel in FUELS.items()}),
    )
    co2_factor: float | None = _source(
        Number(0, 200, same("kg/GJ")),
        None,
        "Emisja CO₂ z paliwa",
        "The fuel's CO₂",
        _BY_FUEL,
        automatic=by_choice("fuel", {key: fuel.co2_kg_gj for key, fuel in FUELS.items()}),
    )
    carbon_price: float = _source(
        Number(0, 5000, same("zł/t")),
        250.0,
        "Cena CO₂",
        "Carbon price",
        Text(
            "Założenie: ETS2 od 2028 r. 250; ETS (ponad 20 MW) 410.",
            "Assumed: ETS2 from 2028, 250; ETS (over 20 MW), 410.",
        ),
        essential=True,
    )
    power_to_heat: float = _source(
        Number(0, 3),
        0.0,
        "Wskaźnik skojarzenia latem",
        "Power to heat in summer",
        Text("MWh prądu na MWh ciepła; 0 dla kotła.", "MWh of electricity per MWh of heat; 0 for a boiler."),
    )
    power_sale_price: float = _source(
        _ZL_A_MWH,
        450.0,
        "Cena sprzedaży prądu",
        "Price of electricity sold",
        Text("Założenie; dla kogeneracji.", "Assumed; for cogeneration."),
    )
    heat_worth: float | None = _source(
        replace(q.HEAT_PRICE, low=-q.HEAT_PRICE.high),
        None,
        "Wartość zastąpionego ciepła",
        "Worth of the heat displaced",
        Text(
            "Sam koszt zmienny, nigdy taryfa. Puste: z paliwa i CO₂.",
            "The variable cost alone, never the tariff. Empty: from fuel and CO₂.",
        ),
        automatic=Automatic(_worth_by_fuel, "worth_by_fuel"),
    )

    renewable_share: float = _status(
        q.SHARE, 0.0, "Udział OZE dziś", "Renewables today", Text("Z biomasą.", "With wood."), essential=True
    )
    waste_share: float = _status(q.SHARE, 0.0, "Udział ciepła odpadowego dziś", "Waste heat today")
    cogeneration_share: float = _status(
        q.SHARE,
        0.55,
        "Udział kogeneracji dziś",
        "Cogeneration today",
        Text("Od 2028 r. wysokosprawnej; bez ciepła z OZE.", "From 2028, of high efficiency; without renewable heat."),
        essential=True,
    )
    period: str = _status(PERIOD, "2028-2034", "Progi na lata", "Thresholds for the years")

    land_ha: float | None = _cost(
        Number(0, 10_000, same("ha"), above_low=True),
        None,
        "Dostępny teren",
        "Land available",
        Text("Puste: bez ograniczeń.", "Empty: no limit."),
    )
    land_per_m2: float = _cost(
        Number(1, 20, same("m²/m²")), 3.0, "Teren na m² kolektorów", "Land per m² of collectors", ASSUMED_NOTE
    )
    land_price: float = _cost(q.AREA_COST, 30.0, "Cena terenu", "Land price", ASSUMED_NOTE)
    cost_level: str = _cost(
        COST_LEVEL,
        "middle",
        "Poziom kosztów pola",
        "The field's cost level",
        Text("Założenie, z cen duńskich i niemieckich.", "Assumed, from Danish and German prices."),
    )
    field_cost: float | None = _cost(
        replace(q.AREA_COST, low=100),
        None,
        "Koszt pola z oferty",
        "The field's quoted cost",
        Text("Zastępuje poziom kosztów.", "Takes the place of the cost level."),
    )
    store_cost: float | None = _cost(
        Number(0, 1e6, same("zł/m³"), thousands=True),
        None,
        "Koszt zasobnika z oferty",
        "The store's quoted cost",
        Text("Puste: założenie, z cen duńskich.", "Empty: assumed, from Danish prices."),
    )
    euro: float = _cost(Number(1, 20, same("zł/€")), 4.25, "Kurs euro", "The euro's rate", ASSUMED_NOTE)
    grant: float = _cost(
        q.SHARE,
        0.0,
        "Dotacja",
        "Grant",
        Text("% nakładów na pole i zasobnik.", "A share of the field's and the store's cost."),
    )

    upkeep: float = _term(
        Share(0, 0.3),
        0.01,
        "Roczne utrzymanie",
        "Yearly upkeep",
        Text("Założenie; % nakładów bez terenu.", "Assumed; a share of the investment without land."),
    )
    pump_share: float = _term(
        Share(0, 0.2),
        0.01,
        "Prąd pomp",
        "The pumps' electricity",
        Text("Założenie; % ciepła.", "Assumed; a share of the heat."),
    )
    power_price: float = _term(_ZL_A_MWH, 800.0, "Cena zakupu prądu", "Price of electricity bought", ASSUMED_NOTE)
    lifetime: int = _term(q.LIFETIME, 25, "Okres eksploatacji", "Lifetime", ASSUMED_NOTE)
    discount_rate: float = _term(
        Share(0, 0.5), 0.05, "Stopa dyskontowa", "Discount rate", Finance.inputs()["discount_rate"].note
    )
    degradation: float = _term(Share(0, 0.2), 0.005, "Roczny spadek uzysku", "Yearly degradation", ASSUMED_NOTE)

    def __post_init__(self) -> None:
        self.network  # noqa: B018 (it refuses a return above the supply)
        if sum(self.shares_today) > 1 + ROUNDING:
            raise refuse("cogeneration_share", self.cogeneration_share, _TOO_MUCH)

    @cached_property
    def network(self) -> Network:
        return Network(
            self.monthly_gj,
            self.summer_supply,
            self.summer_return,
            self.winter_supply,
            self.winter_return,
            self.summer_air,
            self.winter_air,
        )

    @cached_property
    def solar_field(self) -> SolarField:
        collector = replace(LARGE_FLAT_PLATE, eta0=self.eta0, a1=self.a1, a2=self.a2)
        return SolarField(Site(self.year, self.tilt, self.azimuth), collector, self.rows, self.row_pitch)

    @property
    def shares_today(self) -> HeatShares:
        return HeatShares(self.renewable_share, self.waste_share, self.cogeneration_share)

    @property
    def worth_by_fuel(self) -> float:
        """zł/GJ: (fuel + CO₂) / efficiency. Cogeneration also spares the fuel of its electricity, and loses its sale.

        Gas at 250 zł/t: (50 + 55.7 · 0.25) / 0.85 = 75.2.

        >>> round(NetworkCase().worth_by_fuel, 1)
        75.2
        """
        per_gj_burnt = self.value_used("fuel_price") + self.value_used("co2_factor") * self.carbon_price / 1000
        spared = per_gj_burnt * (1 + self.power_to_heat) / self.value_used("efficiency")
        return spared - self.power_to_heat * self.power_sale_price / GJ_PER_MWH


EXAMPLE_TOWN = NetworkCase.parse({"ordered_mw": 28})
