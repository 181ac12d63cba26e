"""All the workbooks' words. Each TOML file has a section a sheet, and `key = ["Polish", "English"]`."""

import tomllib
from functools import cache
from importlib.resources import files

from calc.basics.text import Text
from calc.weather.model import WeatherYear

Section = dict[str, Text]


@cache
def catalogue(workbook: str) -> dict[str, Section]:
    """A workbook's sections, laid over those of common.toml."""
    sections: dict[str, Section] = {}
    for name in ("common", workbook):
        document = tomllib.loads((files(__package__) / f"{name}.toml").read_text(encoding="utf-8"))
        for section, entries in document.items():
            sections.setdefault(section, {}).update({key: Text(*pair) for key, pair in entries.items()})
    return sections


def climate_text(weather: WeatherYear, form: str) -> Text:
    """A built-in year's climate in words: its `name`, the `short` name, `on` it, or its `source`."""
    return catalogue("audit")["common"][f"{weather.climate}_{form}"]
