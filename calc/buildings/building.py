"""A building of a list."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calc.audit.case import EXAMPLE_PRICES, AuditCase
from calc.basics.text import Text
from calc.buildings.rows.values import resolved


@dataclass
class Building:
    """One building's inputs. They are checked one by one; `case` checks them together."""

    row: int  # from 1
    values: dict[str, Any]
    fault: Text | None = None
    town: str = ""
    postcode: str = ""
    addresses: tuple[str, ...] = ()  # of a substation that serves several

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
        return AuditCase(folder, tuple(not_given), **resolved({**self.values, "id": self.id}))
