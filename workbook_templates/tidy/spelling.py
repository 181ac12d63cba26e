"""Headings and values, spelt so that the list's reader takes them back unchanged."""

from pathlib import Path
from typing import Any

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.buildings.rows.values import RateFor, ShareOfInvestment, resolved
from calc.inputs.kinds import Azimuth, Choice
from calc.weather.lookup import is_file_name, weather_path

INPUTS = AuditCase.inputs()


def heading_of(key: str) -> Text:
    """An input's label, with its unit."""
    declared = INPUTS[key]
    if not declared.unit.pl:
        return declared.label
    return declared.label + same(" [") + declared.unit + same("]")


def as_cell(key: str, value: Any, lang: str) -> Any:
    """What a user would type to give this value."""
    kind = INPUTS[key].kind
    if isinstance(value, ShareOfInvestment):
        return _digits(100 * value.share, lang) + "%"
    if isinstance(value, tuple):
        return "; ".join(_digits(each, lang) for each in value)
    if isinstance(kind, Azimuth):
        return kind.as_typed(value)
    if isinstance(kind, Choice) and value in kind.labels:
        return kind.labels[value][lang]
    return value


def with_plain_rates(values: dict[str, Any]) -> dict[str, Any]:
    """The values with each rate per MW for the tariff's own period, which is what our headings mean."""
    rates = {key: value for key, value in values.items() if isinstance(value, RateFor) or key == "capacity_period"}
    return values | resolved(rates)


def with_whole_paths(values: dict[str, Any], folder: Path) -> dict[str, Any]:
    """The values with each weather file's path in full, for a list that leaves its `folder`."""
    moved = dict(values)
    for key in values.keys() & AuditCase.weather_keys():
        try:
            if is_file_name(values[key]):
                moved[key] = str(weather_path(values[key], folder))
        except Refusal:
            continue  # it is refused in the tidy list too
    return moved


def _digits(number: float, lang: str) -> str:
    digits = f"{number:.15g}"
    if digits[-4:-3] == ".":
        digits += "0"  # three decimals might be a group of thousands
    return digits.replace(".", ",") if lang == "pl" else digits
