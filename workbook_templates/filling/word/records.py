"""Repeats a table's record for each value of its list. A record is one row, or several that belong together."""

from typing import Any

from lxml import etree

from workbook_templates.filling.filler import Filler
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.word import tables
from workbook_templates.filling.word.copies import Copier
from workbook_templates.filling.word.ordinals import is_bare_one, ordinal
from workbook_templates.filling.word.paragraphs import owner, retype, words_in
from workbook_templates.filling.word.tables import CELL, ROW, TABLE, by_column, continues_merge, own, unnumbered

_MOST_FIXED_ROWS = 2  # together within a record, such as its subheadings
_MOST_ROWS_KEPT_TOGETHER = 14
_KEEP_WITH_NEXT = f"{W}pPr/{W}keepNext"

Rows = list[Any]


def repeat(root: Any, filler: Filler) -> None:
    """Give each value of a list its record, with numbered placeholders. Empty rows typed below are used first."""
    waiting = [table for table in root.iter(TABLE) if owner(table, TABLE) is None]
    if not waiting:
        return
    copier = Copier(root)
    while waiting:
        table = waiting.pop()
        for row in own(table, ROW):
            if unnumbered(row):
                _Record(own(table, ROW), row, copier).repeat(filler)
        waiting += own(table, TABLE)  # only now, since the copies have nested tables too


def _record_from(rows: Rows) -> Rows:
    """Take the first row, and the next ones while they go on with other columns of its list or share its cells."""
    record = rows[:1]
    names = set(unnumbered(rows[0]))
    tall = {column for column, cell in by_column(rows[0]).items() if _is_of_one_record(cell)}
    for index, row in enumerate(rows[1:], start=1):
        cells = by_column(row)
        tall = {column for column in tall if continues_merge(cells.get(column))}
        if not tall and not _goes_on(names, rows[index:]):
            break
        record.append(row)
        names.update(unnumbered(row))
        tall |= {column for column, cell in cells.items() if _is_of_one_record(cell)}
    return record


def _goes_on(names: set[str], rows: Rows) -> bool:
    """Tell whether these rows soon give other columns of a record's list. One that repeats a column starts anew."""
    for row in rows[: _MOST_FIXED_ROWS + 1]:
        more = set(unnumbered(row))
        if more:
            return _lists(more) <= _lists(names) and more.isdisjoint(names)
    return False


def _is_of_one_record(cell: Any) -> bool:
    return bool(unnumbered(cell)) or is_bare_one(words_in(cell).strip())


def _lists(names: set[str]) -> set[str]:
    return set(map(tables.list_of, names))


def _first_cell(rows: Rows) -> Any:
    return own(rows[0], CELL)[0]


def _first_words(rows: Rows) -> str:
    return words_in(_first_cell(rows)).strip()


class _Record:
    """The rows that hold a list's placeholders, among the others of their table."""

    def __init__(self, table_rows: Rows, first: Any, copier: Copier) -> None:
        start = table_rows.index(first)
        self._rows = _record_from(table_rows[start:])
        self._above = table_rows[:start]
        self._below = table_rows[start + len(self._rows) :]
        self._copier = copier
        self._names: set[str] = set()
        for row in self._rows:
            self._names.update(unnumbered(row))

    def repeat(self, filler: Filler) -> None:
        times = max(len(filler.values(name)) for name in self._names)
        typed = self._typed_records()
        is_counted = self._is_counted(typed)
        records = [self._rows]
        for rows in typed[: max(0, times - 1)]:
            self._copy_into(rows)
            records.append(rows)
        while len(records) < times:
            records.append(self._copy_after(records[-1][-1]))
        if is_counted:
            for number, rows in enumerate(records[1:], start=2):
                retype(_first_cell(rows), self._ordinal(number))

        all_rows = []
        for index, rows in enumerate(records, start=1):
            all_rows += rows
            for row in rows:
                tables.number(row, _lists(self._names), index)
        is_kept_with_heading = bool(self._above) and _keeps_with_next(self._above[-1])
        if is_kept_with_heading and len(all_rows) <= _MOST_ROWS_KEPT_TOGETHER:
            for row in all_rows[:-1]:
                _keep_with_next(row)

    def _ordinal(self, number: int) -> str:
        """Give the first cell's words in a later record, if they count the records; otherwise nothing."""
        words = _first_words(self._rows)
        if "{{" in words:
            return ""
        return ordinal(words, number) or ""

    def _is_counted(self, typed: list[Rows]) -> bool:
        """Tell whether the first cell numbers the list's records, rather than the table's items."""
        if not self._ordinal(2):
            return False
        if self._below and _first_words(self._below) == self._ordinal(2):
            return bool(typed)
        return is_bare_one(_first_words(self._rows))

    def _typed_records(self) -> list[Rows]:
        """List the empty records that are typed below."""
        height = len(self._rows)
        typed: list[Rows] = []
        for start in range(0, len(self._below) - height + 1, height):
            rows = self._below[start : start + height]
            number = self._ordinal(len(typed) + 2)
            if not all(_is_empty_twin(row, model, number) for row, model in zip(rows, self._rows, strict=True)):
                break
            typed.append(rows)
        return typed

    def _copy_into(self, rows: Rows) -> None:
        for row, model in zip(rows, self._rows, strict=True):
            for cell, source in zip(own(row, CELL), own(model, CELL), strict=True):
                if tables.is_free(cell):
                    self._copier.copy_content(source, cell)

    def _copy_after(self, last: Any) -> Rows:
        twins = [self._copier.copied(row) for row in self._rows]
        growing = self._growing_columns()
        for twin in twins:
            for column, cell in by_column(twin).items():
                merge = cell.find(tables.VERTICAL_MERGE)
                if column in growing and merge is not None:
                    merge.attrib.clear()
                    cell[:] = [cell.find(tables.CELL_SETTINGS), etree.Element(f"{W}p")]
            last.addnext(twin)
            last = twin
        return twins

    def _growing_columns(self) -> set[int]:
        """Find the merged cells that are of the whole list, such as a heading at its side. They span the new rows."""
        next_cells = by_column(self._below[0]) if self._below else {}
        growing = set()
        for column, cell in by_column(self._rows[0]).items():
            reaches_outside = continues_merge(cell) or continues_merge(next_cells.get(column))
            if not _is_of_one_record(cell) and (reaches_outside or len(self._rows) == 1):
                growing.add(column)
        return growing


def _is_empty_twin(row: Any, model: Any, number: str) -> bool:
    """Tell whether a row has the model's cells, with nothing in them but the model's fixed words or its own number."""
    cells = by_column(row)
    if cells.keys() != by_column(model).keys():
        return False
    for column, source in by_column(model).items():
        cell = cells[column]
        if "{{" in words_in(source):
            fits = tables.is_free(cell)
        else:
            fits = tables.is_free(cell) or words_in(cell).strip() in ("", number, words_in(source).strip())
        if not fits:
            return False
    return True


def _keeps_with_next(row: Any) -> bool:
    setting = row.find(f".//{_KEEP_WITH_NEXT}")
    return setting is not None and setting.get(f"{W}val") not in ("0", "false", "off")


def _keep_with_next(row: Any) -> None:
    for paragraph in own(row, f"{W}p"):
        if paragraph.find(f"{W}pPr") is None:
            paragraph.insert(0, etree.Element(f"{W}pPr"))
        if paragraph.find(_KEEP_WITH_NEXT) is None:
            settings = paragraph.find(f"{W}pPr")
            settings.insert(len(settings.findall(f"{W}pStyle")), etree.Element(f"{W}keepNext"))
