"""The inputs of an air-heater report, and its figures. The defaults are the Wrocław study's."""

from dataclasses import dataclass
from functools import cached_property, partial

from calc.air_heater import heating
from calc.air_heater.models import MODEL, PLANNED_FLOW, covered_kwh, trough_year
from calc.air_heater.trough import Trough
from calc.basics.calendar import DAYS_IN_MONTH, Array
from calc.basics.errors import refuse
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.declaration import declared, with_default
from calc.inputs.identity import Identified
from calc.inputs.kinds import Choice, Number
from calc.solar.site import Site
from calc.weather.case import WeatherCase

SEASON = Choice({"dates": Text("według dat", "by dates"), "three-day": Text("reguła trzech dni", "three-day rule")})
_DAY = Number(1, 31, whole=True)
_ASSUMED = Text("Założenie, dla suchego drewna.", "Assumed, for dry wood.")
_operation = partial(declared, group="operation")
_house = partial(declared, group="house")
_fireplace = partial(declared, group="fireplace")


@dataclass(frozen=True)
class AirHeaterCase(Trough, Identified, WeatherCase):
    KIND = "air-heater"

    weather: str = with_default(WeatherCase, "weather", "Wrocław")
    tilt: float = declared(q.TILT, 30.0, "Nachylenie osi obrotu", "Tilt of the axis", group="site")
    model: str = _operation(
        MODEL,
        "published",
        "Model kolektora",
        "Collector model",
        Text("Fizyczny uwzględnia promieniowanie absorbera.", "Physical counts the absorber's radiation."),
    )
    flow: float = _operation(PLANNED_FLOW, 0.05, "Strumień powietrza", "Air flow")
    store_kwh: float = _operation(q.STORE, 0.0, "Magazyn ciepła", "Heat store", Text("Bez strat.", "With no losses."))

    floor_area: float = _house(q.FLOOR_AREA, 82.0, "Powierzchnia ogrzewana", "Heated floor area", essential=True)
    specific_demand: float = _house(
        Number(0, 1000, Text("kWh/(m²·rok)", "kWh/(m²·year)"), above_low=True),
        45.0,
        "Wskaźnik zapotrzebowania",
        "Specific heat demand",
        essential=True,
    )
    base: float = _house(q.BASE, heating.BASE_TEMPERATURE, "Temperatura bazowa", "Base temperature")
    season: str = _house(SEASON, "dates", "Sezon grzewczy", "Heating season")
    start_day: int = _house(_DAY, 15, "Początek sezonu: dzień", "Season starts: day")
    start_month: int = _house(q.MONTH, 9, "Początek sezonu: miesiąc", "Season starts: month")
    end_day: int = _house(_DAY, 15, "Koniec sezonu: dzień", "Season ends: day")
    end_month: int = _house(q.MONTH, 5, "Koniec sezonu: miesiąc", "Season ends: month")

    fireplace_efficiency: float = _fireplace(q.EFFICIENCY, 0.7, "Sprawność kominka", "Fireplace efficiency", _ASSUMED)
    fuel_value: float = _fireplace(Number(1, 15, same("kWh/kg")), 4.2, "Wartość opałowa", "Heating value", _ASSUMED)
    fuel_price: float = _fireplace(Number(0, 50, same("zł/kg")), 0.9, "Cena paliwa", "Fuel price", _ASSUMED)

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, day, month in (
            ("start_day", self.start_day, self.start_month),
            ("end_day", self.end_day, self.end_month),
        ):
            if day > DAYS_IN_MONTH[month - 1]:
                rule = Text("ten miesiąc ma {n} dni.", "that month has {n} days.")
                raise refuse(name, day, rule.format(n=DAYS_IN_MONTH[month - 1]))

    @cached_property
    def site(self) -> Site:
        return Site(self.year, self.tilt)

    @cached_property
    def trough(self) -> Trough:
        return Trough.picked_from(vars(self))

    def daily_demand_kwh(self) -> Array:
        if self.season == "dates":
            season = heating.season_by_dates(
                100 * self.start_month + self.start_day, 100 * self.end_month + self.end_day
            )
        else:
            season = heating.season_by_three_days(self.site.weather, self.base)
        return heating.daily_demand_kwh(self.floor_area * self.specific_demand, self.site.weather, self.base, season)


@dataclass(frozen=True)
class AirHeaterResult:
    weather: str
    heat_kwh: float
    coverage: float
    fuel_kg: float
    fuel_cost: float


def air_heater_year(case: AirHeaterCase) -> AirHeaterResult:
    demand, heat = case.daily_demand_kwh(), trough_year(case.site, case.trough, case.model, case.flow).daily_kwh
    covered = covered_kwh(heat, demand, case.store_kwh).sum()
    fuel_kg = float(demand.sum() - covered) / (case.fireplace_efficiency * case.fuel_value)
    return AirHeaterResult(
        case.site.weather.origin.en,
        float(heat.sum()),
        float(covered / demand.sum()),
        fuel_kg,
        fuel_kg * case.fuel_price,
    )
