"""How each column was understood, in words for the user."""

from typing import NamedTuple

from calc.audit.case import AuditCase
from calc.basics.text import Text, joined, same
from calc.buildings.headings.keys import HELPERS, METERED
from calc.buildings.headings.meaning import CLOSING, OPENING, READING, STATE, STATES, SURE_USE, USE, Heading
from calc.buildings.layout.table import ListTable
from calc.tables.sheet import column_letters

_USE = Text("zużycie c.w.u.", "hot-water use")
_ROLES = {
    USE: _USE,
    SURE_USE: _USE,
    STATE: Text("stan licznika c.w.u.", "hot-water meter state"),
    OPENING: Text("początkowy stan licznika c.w.u.", "opening hot-water meter state"),
    CLOSING: Text("końcowy stan licznika c.w.u.", "closing hot-water meter state"),
    READING: Text("odczyt c.w.u.", "hot-water reading"),
}
_UNUSED = Text("nieużywana", "not used")


class Understood(NamedTuple):
    source: str  # the file, and the sheet if it has one
    cell: str  # the heading's
    heading: str
    key: str  # empty for a column that is not used
    meaning: Text


def explained(file_name: str, table: ListTable) -> list[Understood]:
    """A line for each column of each of the table's blocks."""
    source = f"{file_name}, {table.sheet.name}" if table.sheet.name else file_name
    lines = []
    for block in (table, *table.later):
        for column in sorted({*block.columns, *block.found.unused}):
            lines.append(_line(source, block, column))
    return lines


def _line(source: str, block: ListTable, column: int) -> Understood:
    cell = f"{column_letters(column)}{block.heading_row + 1}"
    text = block.heading_text(column)
    heading = block.columns.get(column)
    if heading:
        return Understood(source, cell, text, _key(heading), _meaning(heading))
    reason = block.found.unused[column]
    meaning = joined([_UNUSED, reason], ": ") if reason else _UNUSED
    return Understood(source, cell, text, "", meaning)


def _key(heading: Heading) -> str:
    """The key by which `--column` would say the same."""
    if heading.role in STATES:
        return "meter_state"
    return "metered_months" if heading.key == METERED else heading.key


def _meaning(heading: Heading) -> Text:
    details = [same(detail) for detail in (heading.owner, str(heading.period or "")) if detail]
    if heading.stored_as or heading.gross:
        details.append(Text("brutto", "gross"))
    meaning = joined([_label(heading), *details])
    if heading.unit:
        meaning += same(f" [{heading.unit.strip('[]')}]")
    return meaning


def _label(heading: Heading) -> Text:
    if heading.role:
        return _ROLES[heading.role]
    label = HELPERS.get(heading.key) or AuditCase.inputs()[heading.key].label
    return Text(label.pl[0].lower() + label.pl[1:], label.en[0].lower() + label.en[1:])
