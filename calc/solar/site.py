"""A collector plane under a year of weather, and caching by it."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar, cast

from calc.solar.horizon import OPEN, Horizon
from calc.weather.model import WeatherYear

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Site:
    weather: WeatherYear
    tilt: float
    azimuth: float = 0.0  # degrees west of south
    horizon: Horizon = OPEN


def cached_by_site(most: int) -> Callable[[Function], Function]:
    """Like `lru_cache` for `f(site, *args)`, but without keeping each site's weather in memory."""

    def decorate(function: Function) -> Function:
        results: OrderedDict[Hashable, Any] = OrderedDict()

        @wraps(function)
        def cached(site: Site, *args: Hashable) -> Any:
            key = (site.weather.fingerprint, site.tilt, site.azimuth, site.horizon.heights, args)
            result = results.pop(key, None)
            if result is None:
                result = function(site, *args)
            results[key] = result
            if len(results) > most:
                results.popitem(last=False)
            return result

        return cast(Function, cached)

    return decorate
