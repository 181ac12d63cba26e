"""The f-chart method."""

from typing import Annotated

from calc.hot_water.f_chart import f_chart
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water
from calc.inputs import quantities as q
from calc.solar.site import Site
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    FPC,
    KRAKOW,
    Area,
    Azimuth,
    CollectorData,
    DailyLitres,
    OptionalBasis,
    TCold,
    THot,
    Tilt,
    Weather,
    arg,
    like,
)


@worksheet_function(
    "Udział kolektorów w zapotrzebowaniu netto według metody f-chart, opracowanej dla zasobników 37,5–300 l/m². "
    "Powierzchni ponad jej zakres (X > 18 lub Y > 3) nie wlicza się.",
    "Solar share of net demand by f-chart, which was fitted on stores of 37.5–300 l/m². "
    "Area beyond its range (X > 18 or Y > 3) is not counted.",
    example=(4, 200, 300),
)
def FCHART(
    area: Area,
    litres_per_day: DailyLitres,
    tank: Annotated[float, arg(q.TANK, "Pojemność zasobnika", "Store volume", *usual.TANK)],
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    t_hot: THot = 55,
    t_cold: TCold = 10,
    pipe_loss: Annotated[float, like(Plant, "pipe_loss")] = Plant.pipe_loss,
    pipe_fixed_loss: Annotated[float, like(Plant, "pipe_fixed_loss")] = Plant.pipe_fixed_loss,
    basis: OptionalBasis = None,
) -> float:
    site, water = Site(weather, tilt, azimuth), Water(litres_per_day, t_hot, t_cold)
    plant = Plant(pipe_loss=pipe_loss, pipe_fixed_loss=pipe_fixed_loss)
    return f_chart(site, collector, collector.working_area(area, basis), tank, water, plant).yearly
