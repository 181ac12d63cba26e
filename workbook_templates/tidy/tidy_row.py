"""A building's row of the tidy list: its cells, and the marks on those to correct or to check."""

from dataclasses import dataclass, field
from typing import Any

from calc.basics.text import Text
from calc.buildings.building import Building
from workbook_templates.texts import catalogue

MONTH_KEYS = tuple(f"metered_months[{month}]" for month in range(1, 13))
ROW_WORDS = catalogue("tidy")["common"] | catalogue("tidy")["list"]


@dataclass
class TidyRow:
    """Cells and marks are by an input's key, or by one of `MONTH_KEYS`."""

    building: Building
    cells: dict[str, Any]
    faulty: set[str] = field(default_factory=set)
    doubtful: set[str] = field(default_factory=set)
    reasons: list[Text] = field(default_factory=list)
    places: list[str] = field(default_factory=list)  # to choose its weather from
