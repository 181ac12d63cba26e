"""A building of a list."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calc.audit.case import EXAMPLE_PRICES, AuditCase
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.buildings.rows.origins import Origin
from calc.buildings.rows.values import resolved
from calc.tables.sheet import place


@dataclass
class Building:
    """One building's inputs. They are checked one by one; `case` checks them together."""

    row: int  # from 1
    values: dict[str, Any]
    fault: Text | None = None
    town: str = ""
    postcode: str = ""
    addresses: tuple[str, ...] = ()  # of a substation that serves several
    region: dict[str, str] = field(default_factory=dict)  # its row's `voivodeship`, `county` and `gmina`
    under: tuple[str, ...] = ()  # what its row stands under: its section's heading, the sheet's name, the titles
    sheet: str = ""  # empty unless the list has buildings on several
    columns: dict[str, int] = field(default_factory=dict)  # where each input of its row is
    fault_key: str = ""  # the input that the fault is about, if one is known
    doubts: dict[str, Text] = field(default_factory=dict)  # warnings of the reader, by input
    origins: dict[str, Origin] = field(default_factory=dict)  # only in a traced listing
    meter_numbers: tuple[str, ...] = ()  # of its hot-water meters, by which a meter file may name it

    @property
    def where(self) -> Text:
        return self._place(None)

    def fail(self, refusal: Refusal, key: str) -> None:
        """Keeps its first fault, led by the cell of the input `key`."""
        if not self.fault:
            self.fault = refusal.at(self._place(self.columns.get(key))).cause
            self.fault_key = key

    def _place(self, column: int | None) -> Text:
        in_sheet = place(self.row - 1, column)
        return same(f"{self.sheet}, ") + in_sheet if self.sheet else in_sheet

    @property
    def own_id(self) -> str | None:
        return self.values.get("id") or self.values.get("address") or self.values.get("name")

    @property
    def id(self) -> str:
        return self.own_id or str(self.row)

    def case(self, folder: Path) -> AuditCase:
        not_given = []
        if "weather" not in self.values:
            not_given.append("weather")
        if self.values.get("examples_checked") == "no":  # as the template's list says
            not_given += [key for key, price in EXAMPLE_PRICES.items() if self.values.get(key) == price]
        return AuditCase(folder, tuple(not_given), **resolved({"locality": self.town, **self.values, "id": self.id}))
