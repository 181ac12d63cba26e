"""A network's load and temperatures on each day of the year."""

from dataclasses import dataclass

import numpy as np

from calc.basics.calendar import DAYS_IN_MONTH, MONTH_OF_DAY, Array, by_day, by_month
from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.weather.model import WeatherYear

SUMMER_MONTHS = slice(5, 8)  # June to August
HEATING_BASE_C = 15.0
_NO_LOAD = Text("sieć musi mieć jakieś obciążenie.", "the network must have some load.")
_RETURN_TOO_HOT = Text(
    "powrót musi być chłodniejszy od zasilania ({key} = {supply} °C); zapewne zamieniono je miejscami.",
    "the return must be cooler than the supply ({key} = {supply} °C); they are probably swapped.",
)


@dataclass(frozen=True)
class Network:
    """The heat produced, with the network's losses, and the two ends of its "tabela regulacyjna", in °C."""

    monthly_gj: tuple[float, ...]
    summer_supply: float = 70.0
    summer_return: float = 45.0
    winter_supply: float = 125.0
    winter_return: float = 65.0
    summer_air: float = 8.0  # from this day's mean up, the summer's temperatures hold
    winter_air: float = -20.0

    def __post_init__(self) -> None:
        if not any(self.monthly_gj):
            raise refuse("monthly_gj", 0, _NO_LOAD)
        for season in ("summer", "winter"):
            supply, back = getattr(self, f"{season}_supply"), getattr(self, f"{season}_return")
            if back >= supply:
                raise refuse(f"{season}_return", back, _RETURN_TOO_HOT.format(key=f"{season}_supply", supply=supply))

    @property
    def yearly_gj(self) -> float:
        return sum(self.monthly_gj)

    def daily_gj(self, weather: WeatherYear) -> Array:
        """The summer's mean load all year, and the rest of each month spread by its days' degrees below 15 °C.

        A summer month, or one with no such rest or no such day, is spread evenly. Every month keeps its sum.
        """
        monthly, days = np.array(self.monthly_gj), np.array(DAYS_IN_MONTH)
        base = monthly[SUMMER_MONTHS].sum() / days[SUMMER_MONTHS].sum()
        degrees = np.maximum(0, HEATING_BASE_C - _daily_air(weather))
        monthly_degrees = by_month(degrees)
        heating = np.where(monthly_degrees > 0, np.maximum(0, monthly - base * days), 0)
        heating[SUMMER_MONTHS] = 0
        per_degree = np.divide(heating, monthly_degrees, out=np.zeros(12), where=heating > 0)
        even = (monthly - heating) / days
        return even[MONTH_OF_DAY] + per_degree[MONTH_OF_DAY] * degrees

    def daily_temperatures(self, weather: WeatherYear) -> tuple[Array, Array]:
        """The supply and the return: linear in the day's mean air temperature, and held at the table's ends."""
        air, ends = _daily_air(weather), (self.winter_air, self.summer_air)
        supply = np.interp(air, ends, (self.winter_supply, self.summer_supply))
        back = np.interp(air, ends, (self.winter_return, self.summer_return))
        return supply, back


def _daily_air(weather: WeatherYear) -> Array:
    return by_day(weather.t_air) / 24
