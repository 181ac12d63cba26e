"""Opens a weather file and hands it to the reader of its format."""

from pathlib import Path

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables import files
from calc.tables.encoding import decode
from calc.tables.formats.delimited import read_delimited
from calc.tables.office.archive import is_zip, opened_zip
from calc.tables.reader import is_workbook, read_sheets
from calc.tables.sheet import Sheet, raise_any_fault
from calc.weather.epw import is_epw, read_epw
from calc.weather.ministry import is_ministry_text, read_ministry_text
from calc.weather.model import WeatherYear
from calc.weather.tabular import original_text, read_pvgis_json, read_weather_sheet

LARGEST_WEATHER_FILE = 50 * files.MEGABYTE


def read_weather(path: Path) -> WeatherYear:
    with files.about(path):
        return weather_in(files.read_bytes(path, LARGEST_WEATHER_FILE), path.name)


def weather_in(content: bytes, file_name: str) -> WeatherYear:
    if not is_workbook(content):
        content = _unzipped(content) if is_zip(content) else content
        if not is_workbook(content) and (year := _from_text(decode(content), file_name)):
            return year
    sheets = read_sheets(content)
    for sheet in sheets:
        if year := read_weather_sheet(sheet, file_name) or _from_lines(sheet, file_name):
            return year
    raise_any_fault(sheets)
    raise Refusal(
        Text(
            "to nie jest plik pogody w znanym formacie (dane Ministerstwa, EPW, PVGIS TMY, TMY3).",
            "this is no weather file in a known format (the Ministry's, EPW, PVGIS TMY, TMY3).",
        )
    )


def _from_text(text: str, file_name: str) -> WeatherYear | None:
    if is_epw(text):
        return read_epw(text, file_name)
    if is_ministry_text(text):
        return read_ministry_text(text, file_name)
    return read_pvgis_json(text, file_name) if text.lstrip().startswith("{") else None


def _from_lines(sheet: Sheet, file_name: str) -> WeatherYear | None:
    """A text file that a spreadsheet kept in one column, or split at the wrong mark."""
    text = original_text(sheet)
    if year := _from_text(text, file_name):
        return year
    try:
        table = read_delimited(text)
    except Refusal:
        return None
    return read_weather_sheet(table, file_name)


def _unzipped(content: bytes) -> bytes:
    with opened_zip(content, LARGEST_WEATHER_FILE) as archive:
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        years = [name for name in names if name.lower().endswith(".epw")]
        years = years or [name for name in names if name.lower().endswith((".txt", ".csv", ".json"))]
        if len(years) != 1:
            cause = Text(
                "archiwum powinno zawierać jeden plik pogody, a zawiera {n}.",
                "the archive should hold one weather file, but holds {n}.",
            )
            raise Refusal(cause.format(n=len(years)))
        return archive.read(years[0])
