"""Sizing by the share-of-demand method."""

from collections.abc import Callable
from typing import Annotated, Any

from calc.basics.text import Text
from calc.hot_water.share_of_demand import ShareCurve, share_curve
from calc.inputs import quantities as q
from calc.inputs.kinds import Choice, Series
from calc.solar.collectors import Collector
from calc.solar.site import Site
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    FPC,
    KRAKOW,
    Area,
    Azimuth,
    Basis,
    CollectorData,
    Demand,
    Tilt,
    Weather,
    arg,
)

Reading = Callable[[ShareCurve, Collector, float, float], Any]


def _useful_efficiency(curve: ShareCurve, collector: Collector, area: float, demand: float) -> float:
    return curve.useful_efficiency(area, demand) / collector.working_area(1, collector.reference)


_QUANTITIES: dict[str, Reading] = {
    "shd": lambda curve, _, area, demand: curve.share(area, demand),
    "yield": lambda curve, _, area, demand: curve.yield_kwh(area, demand),
    "efficiency": _useful_efficiency,
}
_QUANTITY = Choice(
    {
        "shd": Text("udział", "share"),
        "yield": Text("uzysk", "solar yield"),
        "efficiency": Text("sprawność", "useful efficiency"),
    }
)


@worksheet_function(
    "Udział kolektorów w rocznym zapotrzebowaniu na ciepło do c.w.u., średnio w 100 latach.",
    "Solar share of the yearly hot-water demand, as the mean of 100 years.",
    example=(4, 4800, "ETCHP"),
    arrays=("area", "demand"),
)
def SHD(
    area: Area,
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> float:
    curve = share_curve(Site(weather, tilt, azimuth), collector)
    return curve.share(collector.reference_area(area, basis), demand)


@worksheet_function(
    "Kolumna 12 udziałów miesięcznych, od stycznia.",
    "A column of 12 monthly shares, January first.",
    example=(4, 4800, "ETCHP"),
)
def SHD_MONTHLY(
    area: Area,
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> list[float]:
    curve = share_curve(Site(weather, tilt, azimuth), collector)
    return curve.monthly(collector.reference_area(area, basis), demand)


@worksheet_function(
    "Kolumna P10, P50 i P90 udziału rocznego: rok słaby, typowy i dobry.",
    "A column of P10, P50 and P90 of the yearly share: a poor, a typical and a good year.",
    example=(4, 4800, "ETCHP"),
)
def SHD_RANGE(
    area: Area,
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> list[float]:
    curve = share_curve(Site(weather, tilt, azimuth), collector)
    return curve.spread(collector.reference_area(area, basis), demand)


@worksheet_function(
    "Teoretyczny uzysk kolektorów w kWh/rok, razem z niewykorzystanym nadmiarem.",
    "Theoretical yield in kWh a year, unused surplus included.",
    example=(4, 4800, "ETCHP"),
    arrays=("area", "demand"),
)
def SOLAR_YIELD(
    area: Area,
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> float:
    curve = share_curve(Site(weather, tilt, azimuth), collector)
    return curve.yield_kwh(collector.reference_area(area, basis), demand)


@worksheet_function(
    "Sprawność użytkowa: stosunek ciepła wykorzystanego do napromieniowania absorbera.",
    "Useful efficiency: heat used over the irradiation of the absorber.",
    example=(4, 4800, "ETCHP"),
)
def USEFUL_EFFICIENCY(
    area: Area,
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> float:
    curve = share_curve(Site(weather, tilt, azimuth), collector)
    return _useful_efficiency(curve, collector, collector.reference_area(area, basis), demand)


@worksheet_function(
    "Powierzchnia kolektorów w m², która daje zadany udział w zapotrzebowaniu.",
    "Collector area in m² that reaches a share of the demand.",
    example=(0.5, 4800, "FPC"),
)
def SOLAR_AREA(
    share: Annotated[float, arg(q.SHARE, "Docelowy udział, np. 50%", "Target share, such as 50%")],
    demand: Demand,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
) -> float:
    area = share_curve(Site(weather, tilt, azimuth), collector).area_for(share, demand)
    return collector.convert_area(area, collector.reference, basis)


@worksheet_function(
    "Tabela nomogramu: wiersz na powierzchnię, kolumna na zapotrzebowanie.",
    "A nomogram's table: a row an area, a column a demand.",
    example=([2, 4, 6], [3000, 4800]),
)
def NOMOGRAM(
    areas: Annotated[tuple[float, ...], arg(Series(q.AREA), "Powierzchnie", "Areas")],
    demands: Annotated[tuple[float, ...], arg(Series(q.DEMAND), "Zapotrzebowania", "Demands", usual.DEMAND)],
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    basis: Basis = "absorber",
    quantity: Annotated[str, arg(_QUANTITY, "Wielkość w tabeli", "What the table holds")] = "shd",
) -> list[list[float]]:
    curve, reading = share_curve(Site(weather, tilt, azimuth), collector), _QUANTITIES[quantity]
    reference_areas = [collector.reference_area(area, basis) for area in areas]
    return [[reading(curve, collector, area, demand) for demand in demands] for area in reference_areas]


@worksheet_function(
    "Przelicza powierzchnię absorbera, apertury i brutto, w m².",
    "Converts between absorber, aperture and gross area, in m².",
    example=(4, "ETCHP", "absorber", "gross"),
)
def AREA_CONVERT(
    area: Area, collector: CollectorData = FPC, from_basis: Basis = "absorber", to_basis: Basis = "gross"
) -> float:
    return collector.convert_area(area, from_basis, to_basis)
