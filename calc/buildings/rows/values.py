"""A cell as an input's value: checked, and in the input's own unit."""

import re
from dataclasses import dataclass
from typing import Any

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, fold
from calc.buildings.headings.keys import HELPERS
from calc.buildings.headings.meaning import Heading, is_rate_per_mw
from calc.inputs.kinds import AMBIGUOUS, Number, Series, Share, Words
from calc.solar.datasheet import A5
from calc.tables import units
from calc.tables.cells import may_be_thousands, number_in

_NUMBER_AND_UNIT = re.compile(r"([-+−]?[\d\s.,]*\d(?:[eE][-+]?\d+)?)\s*(\D.*)?")
_NO_DATA = re.compile(
    r"b[do]|n[ad]|x+|brak(danych|odczytu|licznika|wodomierza|cieplomierza|informacji|pomiaru)?"
    r"|niedot(yczy)?|nieznan[aey]|niema|niepodano|none|null|nodata|unknown|missing|notavailable"
)
_MARKS = re.compile(r"[\s\-–—−_.?×]*")
_MIXED_UNITS = Text("miesiące mieszają GJ i m³.", "the months mix GJ and m³.")
_MONTH_MISSING = Text("potrzeba wszystkich 12 miesięcy.", "all 12 months are needed.")


@dataclass(frozen=True)
class ShareOfInvestment:
    """A subsidy that is given in percent."""

    share: float


@dataclass(frozen=True)
class RateFor:
    """A rate per MW whose heading says for how many months it is."""

    amount: float
    months: int


def resolved(values: dict[str, Any]) -> dict[str, Any]:
    """The values with each share and rate as a plain amount, once the others that they depend on are known."""
    amounts = dict(values)
    for key, value in values.items():
        if isinstance(value, ShareOfInvestment):
            amounts[key] = value.share * values["investment"]
        elif isinstance(value, RateFor):
            tariff_months = 1 if values.get("capacity_period") == "month" else 12
            amounts[key] = value.amount * tariff_months / value.months
    return amounts


def says_nothing(cell: Any) -> bool:
    """Whether it is an empty cell, a dash, or a word for "no data"."""
    if not isinstance(cell, str):
        return cell is None
    if cell[:1].isdigit() or cell.startswith("#"):  # `#N/A` is a formula's error, which must not pass unseen
        return False
    return bool(_MARKS.fullmatch(cell) or _NO_DATA.fullmatch(fold(cell)))


def cell_value(heading: Heading, cell: Any, marks: set[str]) -> Any:
    """The checked value of one cell. `marks` are the decimal marks that the rest of the sheet uses."""
    key = heading.key
    if key in HELPERS:
        return cell
    if key == "collector":
        return Words(2000).parse(key, cell)  # it may name one of the user's own
    kind = AuditCase.inputs()[key].kind
    if isinstance(kind, Series) and heading.month is not None:
        kind = kind.each
    if not isinstance(kind, Number) or kind is A5:
        return kind.parse(key, cell)
    if key == "subsidy" and str(cell).strip().endswith("%"):
        return ShareOfInvestment(Share().parse(key, cell))

    if isinstance(cell, str):
        cell = _number_if_plain(heading, kind, cell, marks)
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        cell *= heading.factor
    if key == "subsidy" and heading.in_percent:
        return ShareOfInvestment(Share().parse(key, cell))
    number = kind.parse(key, cell)
    if is_rate_per_mw(kind) and heading.months_a_period:
        return RateFor(number, heading.months_a_period)
    return number


def _number_if_plain(heading: Heading, kind: Number, text: str, marks: set[str]) -> float | str:
    """A number in the column's unit. Text with a unit of its own is left for the input's kind to judge.

    A footnote's asterisk after it is passed over.
    """
    match = _NUMBER_AND_UNIT.fullmatch(text.strip().removesuffix("*)").rstrip("* "))
    if not match:
        return text
    digits, unit = match.groups(default="")
    if unit == "%":
        return text
    if may_be_thousands(digits):
        mark = digits[-4]
        runs_to_thousands = kind.thousands and heading.factor == 1
        if marks != {mark} or runs_to_thousands:
            raise refuse(heading.key, text, AMBIGUOUS)
    if unit and not f"{units.normal(heading.unit)} ".startswith(f"{units.normal(unit)} "):
        return text
    number = number_in(digits)
    return text if number is None else number


def store(values: dict[str, Any], heading: Heading, value: Any) -> None:
    """Puts a column's value among a row's. A series gathers in a list until `close_series`."""
    if heading.month is None:
        values[heading.stored_as or heading.key] = value
    else:
        values.setdefault(heading.key, [None] * 12)[heading.month] = value
    if heading.key == "metered_months" and heading.unit:
        unit_so_far = values.setdefault("months_unit", heading.meter_unit)
        if unit_so_far != heading.meter_unit:
            raise Refusal(_MIXED_UNITS)


def close_series(values: dict[str, Any]) -> None:
    """Turns each gathered series into a tuple. One that lacks a month is refused."""
    for key, months in values.items():
        if isinstance(months, list):
            if None in months:
                raise refuse(f"{key}[{months.index(None) + 1}]", None, _MONTH_MISSING)
            values[key] = tuple(months)
