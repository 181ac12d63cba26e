"""All that a table says about one building."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, plain
from calc.buildings.headings.keys import NAMES, PLACES
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import place

_LATEST = Text(
    "Wiersze budynku różnią się w {key}; przyjęto najnowszy", "A building's rows differ in {key}; the latest is taken"
)
_DIFFERS = Text("inny wiersz tego budynku podaje inną wartość.", "another row of this building gives another value.")
_SHORT_FORMS = {"aleja": "al", "aleje": "al", "osiedle": "os", "plac": "pl"}
_LONG_FORM = re.compile(rf"\b({'|'.join(_SHORT_FORMS)})\b")


@dataclass
class ListEntry:
    row: int  # its first, from 0
    table: ListTable
    values: dict[str, Any]
    fault: Refusal | None = None
    readings: list[Reading] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    addresses: tuple[str, ...] = ()  # of the rows that were joined
    when: tuple[int, int] = (0, 0)  # the year and month of its latest row
    rows: list[tuple[ListTable, int]] = field(default_factory=list)  # all of them, each with its block
    doubts: dict[str, Text] = field(default_factory=dict)  # warnings for its report, by input
    section: str = ""  # the heading of the section that it stands in
    locality: str = ""  # its town, only to tell equal addresses apart
    part: str = ""  # its flat or staircase, from their columns

    def take_in(self, more: "ListEntry") -> None:
        """Adds another row of the same building. Where an input differs, the later period's holds."""
        self.fault = self.fault or more.fault
        self.readings += more.readings
        self.rows += more.rows
        self.doubts |= more.doubts
        for key, value in more.values.items():
            own = self.values.setdefault(key, value)
            if own == value or key in NAMES or key in PLACES:
                continue
            self.notes.append(_LATEST.format(key=key))
            if more.when == self.when:
                self.note_conflict(key, value, more.row)
            elif more.when > self.when:
                self.values[key] = value
        self.when = max(self.when, more.when)

    def note_conflict(self, key: str, value: Any, row: int) -> None:
        self.fault = self.fault or refuse(key, value, _DIFFERS).at(place(row))


def first_fault(entries: list[ListEntry]) -> Refusal | None:
    return next((entry.fault for entry in entries if entry.fault), None)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A name as it is compared: without case, diacritics or `ul.`; but `Lipowa 1/2` is not `Lipowa 12`."""
    words = re.sub(r"\b(ul|ulica|nr)\b", " ", plain(name))
    words = _LONG_FORM.sub(lambda word: _SHORT_FORMS[word[0]], words)
    return " ".join(re.findall(r"\d+|[^\W\d]+", words)) or name
