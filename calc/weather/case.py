"""The inputs of any case that stands under the weather."""

from dataclasses import dataclass, replace
from typing import Any, Self

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Case, ListColumn, Shown, subject
from calc.inputs.identity import identifying
from calc.inputs.kinds import Choice
from calc.weather.climates import CLIMATE, MINISTRY, split_climate
from calc.weather.lookup import is_file_name, load_weather
from calc.weather.model import WeatherYear

STATION_OR_FILE = Text(
    "Stacja, miejscowość, kod pocztowy albo plik pogody.", "A station, a town, a postcode or a weather file."
)
placed = subject("site", Affects.SUNSHINE)


@dataclass(frozen=True)
class WeatherCase(Case):
    weather: str = placed(
        q.WEATHER,
        "Toruń",
        "Stacja meteorologiczna",
        "Weather station",
        STATION_OR_FILE,
        essential=True,
        column=ListColumn(
            headings=("stacja", "pogoda", "stacja pogodowa", "stacja meteo", "station", "dane pogodowe"),
            heading_may_go_on=True,
        ),
        shown=(Shown("audit", "main", 1), Shown("chapter", None)),
    )
    tilt: float = placed(
        q.TILT,
        45.0,
        "Kąt nachylenia",
        "Tilt",
        Text("Od poziomu.", "From the horizontal."),
        column=ListColumn(headings=("nachylenie", "pochylenie", "kąt pochylenia")),
        shown=(Shown("audit", "main", 5),),
    )

    examples_checked: str = identifying(
        Choice({"no": Text("nie", "no"), "yes": Text("tak", "yes")}),
        "no",
        "Wartości z przykładu są właściwe",
        "The example's values are right",
        Text("„Tak” wyłącza ostrzeżenie o nich.", '"Yes" removes the warning about them.'),
        shown=(Shown("nomogram", "confirmation"), Shown("air-heater", "confirmation")),
    )
    climate: str = placed(
        CLIMATE,
        MINISTRY,
        "Klimat",
        "Climate",
        Text(
            "Obecny: jak dziś mierzone słońce. Ministerstwo: lata typowe 1971–2000. Nie dotyczy pliku.",
            "Current: the sun as measured today. Ministry: the typical years of 1971–2000. Not for a file.",
        ),
        after="weather",
        shown=(Shown("chapter", None),),
    )

    @classmethod
    def weather_keys(cls) -> list[str]:
        """The inputs that may name a weather file."""
        return [key for key, each in cls.inputs().items() if each.kind is q.WEATHER]

    @property
    def year(self) -> WeatherYear:
        return self.year_of("weather")

    def year_of(self, key: str) -> WeatherYear:
        try:
            return load_weather(getattr(self, key), self.folder, self.climate)
        except Refusal as refusal:
            named = refusal if key == "weather" else refusal.at(same(key))
            raise Refusal(named.cause, key) from None

    def with_climate_shown(self) -> Self:
        """The same case with its weather's suffix moved to `climate`, so that a workbook has one place to say it."""
        place, climate = split_climate(self.weather)
        if climate is None:
            return self
        shown: dict[str, Any] = {"weather": place, "climate": climate}
        for key in self.weather_keys():
            typed = getattr(self, key)
            is_bare_name = typed and not is_file_name(typed) and split_climate(typed)[1] is None
            if is_bare_name and climate != self.climate:
                shown[key] = f"{typed} ({CLIMATE.labels[self.climate].pl})"
        return replace(self, **shown)
