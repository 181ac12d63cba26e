"""The tank simulation."""

from typing import Annotated, Any

from calc.basics.text import Text
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Simulated, Water, simulate
from calc.inputs import quantities as q
from calc.inputs.kinds import Share
from calc.solar.site import Site
from xl_addin.calls.declaration import Given, with_arguments_of, worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    FPC,
    KRAKOW,
    Area,
    Azimuth,
    CollectorData,
    DailyLitres,
    Language,
    OptionalBasis,
    TCold,
    THot,
    Tilt,
    Weather,
    arg,
    like,
)

_BALANCE = {
    "absorbed": Text("Ciepło pochłonięte", "Heat absorbed"),
    "collector_loss": Text("Straty kolektorów", "Collector losses"),
    "pipe_loss": Text("Straty ciepła w przewodach", "Pipe losses"),
    "dumped": Text("Ciepło niewykorzystane (stagnacja)", "Dumped in stagnation"),
    "store_loss": Text("Straty zasobnika", "Store losses"),
    "to_taps": Text("Do poboru", "To the taps"),
    "to_circulation": Text("Do cyrkulacji", "To circulation"),
    "heat_kept": Text("Przyrost ciepła w instalacji", "Heat kept in the system"),
    "imbalance": Text("Błąd bilansu", "Imbalance"),
    "demand": Text("Zapotrzebowanie netto", "Net demand"),
    "pump_kwh": Text("Prąd pompy", "Pump electricity"),
    "pump_hours": Text("Praca pompy", "Pump running"),
    "stagnation_hours": Text("Stagnacja", "Stagnation"),
}
_CIRCULATION = arg(
    Share(0, 3),
    "Straty cyrkulacji wracającej do zasobnika, względem zapotrzebowania; 0, gdy wraca do węzła",
    "Losses of a circulation that returns to the store, as a share of demand; 0 if it returns to the substation",
)


def _simulated(given: Given) -> Simulated:
    site = Site(given.weather, given.tilt, given.azimuth)
    water = Water(given.litres_per_day, given.t_hot, given.t_cold, given.circulation)
    area = given.collector.working_area(given.area, given.basis)
    return simulate(site, given.collector, area, given.tank, water, Plant.picked_from(vars(given)))


@worksheet_function(
    "Udział kolektorów w zapotrzebowaniu netto według symulacji z zasobnikiem.",
    "Solar share of net demand by the tank simulation.",
    example=(4, 200, 300),
)
def SOLAR_SIM(
    area: Area,
    litres_per_day: DailyLitres,
    tank: Annotated[float, arg(q.TANK, "Pojemność zasobnika", "Store volume", *usual.TANK)],
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    t_hot: THot = 55,
    t_cold: TCold = 10,
    profile: Annotated[str, like(Plant, "profile")] = Plant.profile,
    seasonal_shape: Annotated[str, like(Plant, "seasonal_shape")] = Plant.seasonal_shape,
    cold_swing: Annotated[float, like(Plant, "cold_swing")] = Plant.cold_swing,
    rows: Annotated[int, like(Plant, "rows")] = Plant.rows,
    row_pitch: Annotated[float, like(Plant, "row_pitch")] = Plant.row_pitch,
    loop_flow: Annotated[float, like(Plant, "loop_flow")] = Plant.loop_flow,
    pipe_loss: Annotated[float, like(Plant, "pipe_loss")] = Plant.pipe_loss,
    exchanger: Annotated[float, like(Plant, "exchanger")] = Plant.exchanger,
    tank_u: Annotated[float, like(Plant, "tank_u")] = Plant.tank_u,
    t_max: Annotated[float, like(Plant, "t_max")] = Plant.t_max,
    pump_power: Annotated[float, like(Plant, "pump_power")] = Plant.pump_power,
    circulation: Annotated[float, _CIRCULATION] = 0,
    lang: Language = "pl",
    pipe_fixed_loss: Annotated[float, like(Plant, "pipe_fixed_loss")] = Plant.pipe_fixed_loss,
    store: Annotated[str, like(Plant, "store")] = Plant.store,
    basis: OptionalBasis = None,
) -> float:
    return _simulated(Given(**locals())).share


@with_arguments_of(
    SOLAR_SIM,
    "Tabela miesięczna symulacji: wiersz nagłówków i 12 wierszy.",
    "The simulation by month: headings and 12 rows.",
)
def SOLAR_SIM_MONTHLY(given: Given) -> list[list[Any]]:
    year, lang = _simulated(given), given.lang
    headings = Text(
        "Miesiąc;Udział;Zapotrzebowanie [kWh];Ciepło solarne [kWh];Nadmiar [kWh];Prąd pompy [kWh];Stagnacja [h]",
        "Month;Share;Demand [kWh];Solar heat [kWh];Dumped [kWh];Pump [kWh];Stagnation [h]",
    )
    sums = [each.tolist() for each in (year.demand, year.solar, year.dumped, year.pump_kwh, year.stagnation_hours)]
    return [headings[lang].split(";"), *map(list, zip(range(1, 13), year.monthly_shares, *sums, strict=True))]


@with_arguments_of(
    SOLAR_SIM,
    "Roczny bilans energii symulacji: pozycja, wartość, jednostka.",
    "The simulation's yearly energy balance: item, value, unit.",
)
def SOLAR_SIM_BALANCE(given: Given) -> list[list[Any]]:
    year, lang = _simulated(given), given.lang
    totals = {key: getattr(year, key) for key in _BALANCE}
    return [
        [
            _BALANCE[key][lang],
            total if isinstance(total, float) else float(total.sum()),
            "h" if "hours" in key else "kWh",
        ]
        for key, total in totals.items()
    ]
