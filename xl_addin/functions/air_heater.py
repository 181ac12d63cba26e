"""The trough air heater, and experiment planning."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from calc.air_heater import heating, models, plan
from calc.air_heater.trough import PLAN_T_AIR, Trough
from calc.basics.text import Text
from calc.inputs import quantities as q
from calc.inputs.kinds import Number, Series
from calc.solar.site import Site
from calc.tables.cells import pairs_in
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import Demand, Weather, arg

WROCLAW: Any = "Wrocław"
_STUDYS = Trough()


class TroughKind:
    allowed = Text(
        "dwukolumnowy zakres: parametr (np. mirror_width, length, emittance) i wartość",
        "a two-column range of parameter (such as mirror_width, length, emittance) and value",
    )

    def parse(self, name: str, value: object) -> Trough:
        return Trough.parse(pairs_in(name, value))

    def is_table(self, rows: Sequence[Sequence[Any]]) -> bool:
        """Whether a range is one geometry, rather than one in each cell as the text `a=1;b=2`."""
        return max(map(len, rows)) > 1 and not any("=" in str(cell) for row in rows for cell in row[:2])


Geometry = Annotated[Trough | None, arg(TroughKind(), "Własna geometria i materiały", "Own geometry and materials")]
Model = Annotated[str, arg(models.MODEL, "Model kolektora", "Collector model")]
Flow = Annotated[
    float, arg(models.FLOW, "Strumień powietrza (published: 0,01–0,05)", "Air flow (published: 0.01–0.05)")
]
AxisTilt = Annotated[float, arg(q.TILT, "Nachylenie osi obrotu", "Tilt of the axis", usual.TILT)]
Beam = Annotated[float, arg(q.IRRADIANCE, "Promieniowanie bezpośrednie", "Beam irradiance", usual.BEAM)]
Ambient = Annotated[float, arg(q.T_AIR, "Temp. otoczenia (physical)", "Ambient air (physical)")]
Wind = Annotated[float, arg(q.WIND, "Wiatr (physical)", "Wind (physical)")]
_RUNS = Series(Number(-1e12, 1e12), shortest=6)


@worksheet_function("Stopniodni całego roku, w K·d.", "Degree-days of the whole year, in K·d.", example=("Wrocław",))
def DEGREE_DAYS(
    weather: Weather = WROCLAW, base: Annotated[float, arg(q.BASE, "Temperatura bazowa", "Base temperature")] = 15
) -> float:
    return float(heating.degree_days(weather, base).sum())


@worksheet_function(
    "Sprawność kolektora rynnowego, odniesiona do całego lustra.",
    "The trough's efficiency, on the whole mirror.",
    example=(800, 0.05),
)
def TROUGH_EFFICIENCY(
    beam: Beam,
    flow: Flow,
    model: Model = "published",
    geometry: Geometry = None,
    t_air: Ambient = PLAN_T_AIR,
    wind: Wind = 3,
) -> float:
    return float(models.at_point(geometry or _STUDYS, model, beam, flow, t_air, wind).efficiency[0])


@worksheet_function(
    "Temperatura powietrza na wylocie, w °C. Model published daje przy małym strumieniu wartości nierealne.",
    "The air's outlet temperature in °C. At a low flow the published model gives impossible values.",
    example=(800, 0.05),
)
def TROUGH_OUTLET(
    beam: Beam,
    flow: Flow,
    model: Model = "published",
    geometry: Geometry = None,
    t_air: Ambient = PLAN_T_AIR,
    wind: Wind = 3,
) -> float:
    return float(models.at_point(geometry or _STUDYS, model, beam, flow, t_air, wind).t_outlet[0])


@worksheet_function(
    "Temperatura absorbera przy wylocie, w °C. Model published zna tylko jej dolną granicę: temperaturę powietrza.",
    "The absorber's temperature at the outlet in °C. The published model knows only its lower bound, the air's.",
    example=(800, 0.05),
)
def TROUGH_ABSORBER(
    beam: Beam,
    flow: Flow,
    model: Model = "physical",
    geometry: Geometry = None,
    t_air: Ambient = PLAN_T_AIR,
    wind: Wind = 3,
) -> float:
    return float(models.at_point(geometry or _STUDYS, model, beam, flow, t_air, wind).t_absorber[0])


@worksheet_function(
    "Roczny uzysk kolektora rynnowego w kWh.",
    "The trough's heat in kWh a year.",
    example=("Wrocław", 60, 0.05, "physical"),
)
def TROUGH_HEAT(
    weather: Weather = WROCLAW,
    tilt: AxisTilt = 30,
    flow: Flow = 0.05,
    model: Model = "published",
    geometry: Geometry = None,
) -> float:
    return float(models.trough_year(Site(weather, tilt), geometry or _STUDYS, model, flow).daily_kwh.sum())


@worksheet_function(
    "Udział kolektora rynnowego w ogrzewaniu od 15 września do 15 maja, liczony dzień po dniu.",
    "The trough's share of space heating from 15 September to 15 May, balanced day by day.",
    example=(3690,),
)
def TROUGH_COVERAGE(
    demand: Demand,
    weather: Weather = WROCLAW,
    tilt: AxisTilt = 30,
    flow: Flow = 0.05,
    model: Model = "published",
    store_kwh: Annotated[float, arg(q.STORE, "Magazyn ciepła", "Heat store")] = 0,
    geometry: Geometry = None,
) -> float:
    needed = heating.daily_demand_kwh(demand, weather, heating.BASE_TEMPERATURE, heating.season_by_dates())
    heat = models.trough_year(Site(weather, tilt), geometry or _STUDYS, model, flow).daily_kwh
    return float(models.covered_kwh(heat, needed, store_kwh).sum() / needed.sum())


@worksheet_function(
    "Dziewięć punktów planu do DOE_FIT: promieniowanie, strumień i sprawność z modelu.",
    "The plan's nine points for DOE_FIT: beam, flow and the model's efficiency.",
    example=("physical",),
)
def TROUGH_PLAN(model: Model = "published", geometry: Geometry = None) -> list[list[float]]:
    return np.column_stack([plan.BEAMS, plan.FLOWS, models.plan_results(geometry or _STUDYS, model)]).tolist()


@worksheet_function(
    "Kolumna współczynników b0, b1, b2, b11, b22, b12 wielomianu dla czynników zakodowanych od -1 do 1.",
    "A column of the quadratic's b0, b1, b2, b11, b22 and b12, on factors coded from -1 to 1.",
    example=([1, 1, 1, 0, 0, 0, -1, -1, -1], [1, 0, -1] * 3, [60, 59, 56, 60, 59, 55, 58, 57, 55]),
)
def DOE_FIT(
    x1: Annotated[tuple[float, ...], arg(_RUNS, "Pierwszy czynnik, kodowany lub nie", "First factor, coded or not")],
    x2: Annotated[tuple[float, ...], arg(_RUNS, "Drugi czynnik", "Second factor")],
    y: Annotated[tuple[float, ...], arg(_RUNS, "Wyniki", "Results")],
) -> list[float]:
    return plan.fit(x1, x2, y).tolist()
