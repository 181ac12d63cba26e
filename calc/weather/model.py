"""The one weather type, to which every reader converts."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc.basics.calendar import Array
from calc.basics.text import Text, joined, same
from calc.weather.climates import CLIMATE_NAMES, CURRENT
from calc.weather.sun import SunPath, sun_path

LOWEST_SUN_ZENITH = 87.0


@dataclass(frozen=True, eq=False)
class WeatherYear:
    """8760 hourly rows from about midnight on 1 January.

    The sun of row i stands at `first_row_utc_h + i` hours after 00:00 UTC on 1 January.
    """

    name: str
    latitude: float
    longitude: float
    t_air: Array  # °C
    ghi: Array  # W/m², global on the horizontal
    dhi: Array  # W/m², diffuse on the horizontal, never above ghi
    wind: Array  # m/s
    first_row_utc_h: float = 0.0
    file_name: str | None = None  # None for a built-in, generated year
    warnings: tuple[Text, ...] = ()
    from_ministry: bool = False  # a typical year of 1971-2000, or generated from one
    chosen_for: Text | None = None  # the place whose nearest station this is, with the distance
    climate: str | None = None  # MINISTRY or CURRENT for a built-in year; None for a file

    def __eq__(self, other: object) -> bool:
        """By the data alone, so that all the towns of a station share what is cached for it."""
        return isinstance(other, WeatherYear) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def standing_for(self, place: Text) -> "WeatherYear":
        """The same arrays, under a name that says for which place they were chosen."""
        year = replace(self, chosen_for=place)
        vars(year).update(sun=self.sun, dni=self.dni, fingerprint=self.fingerprint)
        return year

    @property
    def _title(self) -> Text:
        return same(self.name) if self.chosen_for is None else self.chosen_for

    @property
    def origin(self) -> Text:
        """The words with which a result names its weather."""
        if self.file_name is None:
            words = Text(
                "{name}: rok wbudowany, wygenerowany ze statystyk miesięcznych",
                "{name}: built-in year, generated from monthly statistics",
            )
        else:
            words = Text("{name}: odczyt z pliku {file}", "{name}: read from the file {file}")
        origin = words.format(name=self._title, file=self.file_name)
        if self.climate is None:
            return origin
        return same("{origin} ({climate})").format(origin=origin, climate=CLIMATE_NAMES[self.climate])

    @property
    def short_origin(self) -> Text:
        """The name with its climate or file, and any warnings, for a narrow cell."""
        if self.file_name is not None:
            source = same(self.file_name)
        elif self.climate is not None:
            source = CLIMATE_NAMES[self.climate]
        else:
            source = Text("rok wygenerowany", "generated year")
        return joined([same("{name} ({source})").format(name=self._title, source=source), *self.warnings], ". ")

    @property
    def description(self) -> Text:
        return joined([self.origin + same("."), *self.warnings], " ")

    @cached_property
    def sun(self) -> SunPath:
        return sun_path(self.latitude, self.longitude, self.first_row_utc_h)

    @cached_property
    def dni(self) -> Array:
        return beam_normal(self.ghi - self.dhi, self.sun)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal data, so caches and finished reports notice a changed file."""
        place = np.array([self.latitude, self.longitude, self.first_row_utc_h])
        columns = np.concatenate([place, self.t_air, self.ghi, self.dhi, self.wind])
        digest = hashlib.blake2b(columns.tobytes(), digest_size=16)
        if self.climate == CURRENT:
            # Its spread between years is its own, so it shares no cached result with a file of the same hours.
            digest.update(CURRENT.encode())
        return digest.hexdigest()


def beam_normal(beam_horizontal: Array, sun: SunPath) -> Array:
    """DNI = (GHI - DHI) / cos(zenith), in W/m²: zero from a zenith of 87°, and at most the extraterrestrial value.

    At 60°, 300 / 0.5 = 600, while 800 / 0.5 is more than the sun gives. At 88° the sun is too low.

    >>> zenith, unused = np.array([60.0, 60.0, 88.0]), np.zeros(3)
    >>> sun = SunPath(zenith, unused, np.cos(np.radians(zenith)), np.full(3, 1367.0), unused)
    >>> beam_normal(np.array([300.0, 800.0, 20.0]), sun).round().tolist()
    [600.0, 1367.0, 0.0]
    """
    high_enough = sun.zenith < LOWEST_SUN_ZENITH
    normal = np.divide(beam_horizontal, sun.cos_zenith, out=np.zeros_like(sun.zenith), where=high_enough)
    return np.clip(normal, 0, sun.extraterrestrial)
