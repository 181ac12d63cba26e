"""Arguments that several functions take."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from calc.basics.errors import refuse
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.declaration import Case
from calc.inputs.kinds import Choice, Kind
from calc.solar.choosing import preset_named
from calc.solar.collectors import BASIS, Collector
from calc.solar.datasheet import CollectorKind, parameter_name
from calc.tables.cells import single
from calc.weather.lookup import is_file_name, load_weather
from calc.weather.model import WeatherYear
from xl_addin.calls.caller import CALLER
from xl_addin.calls.parameters import Argument
from xl_addin.calls.slips import Usual
from xl_addin.functions import usual

# Defaults as a user would type them: they are parsed like any other value.
FPC: Any = "FPC"
FPC_TORUN: Any = "FPC-TORUN"
KRAKOW: Any = "Kraków"
TORUN: Any = "Toruń"

_FOLDER_UNKNOWN = Text(
    "nie wiadomo, w którym folderze leży skoroszyt; zapisz go albo podaj pełną ścieżkę pliku na tym komputerze.",
    "the workbook's folder is not known; save it, or give the file's full path on this computer.",
)


def arg(kind: Kind, pl: str, en: str, *brackets: Usual) -> Argument:
    return Argument(kind, Text(pl, en), brackets)


def like(case: type[Case], key: str, *brackets: Usual) -> Argument:
    """An argument that is declared already, as an input of a case."""
    declared = case.inputs()[key]
    return Argument(
        declared.kind,
        declared.label + (same(" (") + declared.note + same(")") if declared.note.pl else same("")),
        brackets,
    )


class WeatherKind:
    allowed = Text(
        "stacja (nazwa lub numer WMO), miejscowość, kod pocztowy (dopisek „(obecny)” daje klimat obecny) albo plik",
        'a station or its WMO number, a town or a postcode (add "(current)" for the current climate), or a file',
    )

    def parse(self, name: str, value: object) -> WeatherYear:
        year = self.year_of(name, q.WEATHER.parse(name, single(name, value)))
        caller = CALLER.get()
        if caller:
            caller.weather_used.append(year)
        return year

    def year_of(self, name: str, typed: str) -> WeatherYear:
        """A relative path starts at the calling workbook."""
        caller = CALLER.get()
        if caller and caller.folder is None and is_file_name(typed) and not Path(typed.strip('"')).is_absolute():
            raise refuse(name, typed, _FOLDER_UNKNOWN)
        return load_weather(typed, caller.folder if caller else None)


class Collectors(CollectorKind):
    def is_table(self, rows: Sequence[Sequence[Any]]) -> bool:
        """Whether a range is one collector's datasheet, rather than a collector in each cell."""
        width = max(map(len, rows))
        if width < 2:
            return False
        if any(parameter_name(row[0]) for row in rows if row and isinstance(row[0], str) and "=" not in row[0]):
            return True
        texts = (cell for row in rows for cell in row if isinstance(cell, str))
        return width == 2 and not any("=" in text or preset_named(text) for text in texts)


Weather = Annotated[WeatherYear, arg(WeatherKind(), "Pogoda", "Weather")]
Tilt = Annotated[float, arg(q.TILT, "Kąt nachylenia od poziomu", "Tilt from the horizontal", usual.TILT)]
Azimuth = Annotated[float, arg(q.AZIMUTH, "Azymut", "Azimuth")]
CollectorData = Annotated[Collector, arg(Collectors(), "Kolektor", "Collector")]
Area = Annotated[float, arg(q.AREA, "Powierzchnia kolektorów", "Collector area", *usual.AREA)]
AbsorberArea = Annotated[
    float,
    arg(
        q.AREA,
        "Powierzchnia absorbera; jeśli karta jej nie podaje, ta, której karta dotyczy",
        "Absorber area; if the datasheet has none, the area that it refers to",
        *usual.AREA,
    ),
]
OptionalBasis = Annotated[
    str | None,
    arg(
        BASIS,
        "Rodzaj powierzchni; bez niego absorber, a jeśli karta go nie podaje, jej powierzchnia odniesienia",
        "Area basis; without it the absorber, or if the datasheet has none, its reference area",
    ),
]
Basis = Annotated[str, arg(BASIS, "Rodzaj powierzchni", "Area basis")]
Demand = Annotated[float, arg(q.DEMAND, "Roczne zapotrzebowanie na ciepło", "Yearly heat demand", usual.DEMAND)]
Residents = Annotated[float, arg(q.RESIDENTS, "Liczba mieszkańców", "Residents")]
Litres = Annotated[float, arg(q.LITRES, "Dobowe zużycie c.w.u. na osobę", "Daily hot water per person", usual.LITRES)]
DailyLitres = Annotated[
    float, arg(q.DAILY_LITRES, "Dobowe zużycie c.w.u. w budynku", "The building's daily hot water", usual.DAILY_LITRES)
]
THot = Annotated[float, arg(q.T_HOT, "Temperatura ciepłej wody", "Hot-water temperature")]
TCold = Annotated[float, arg(q.T_COLD, "Temperatura zimnej wody", "Cold-water temperature")]
Language = Annotated[str, arg(Choice({"pl": same("pl"), "en": same("en")}), "Język opisów", "Language of the words")]
