"""A table of buildings or readings, with its columns settled."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from calc.basics.text import Text, same
from calc.buildings.headings.keys import DATING, HELPERS, LENGTHS, NAMES, NAMING, OF_METER, YEARLY_USE_UNITS
from calc.buildings.headings.meaning import USES, Heading
from calc.buildings.headings.meter_marks import may_give_rank, says_correction
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import StatedPeriod
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.layout.band import HeadingBand
from calc.buildings.layout.by_cells import CELLS_SAMPLED, subjects_in
from calc.buildings.layout.cells import as_typed, cell_at
from calc.buildings.layout.columns import TableColumns
from calc.buildings.layout.overrides import ColumnOverrides
from calc.buildings.layout.remarks import Remarks, remarks_on
from calc.buildings.layout.titles import TitleFacts
from calc.tables.sheet import Sheet


class ColumnToRead(NamedTuple):
    column: int
    heading: Heading
    seen: dict[Any, Any]  # the cells that were read already, since most columns repeat a few values


def _no_columns() -> TableColumns:
    return TableColumns(HeadingBand(0, 0, {}, {}, ()))


@dataclass(frozen=True, eq=False)
class ListTable:
    """A block of rows under one set of headings. The first block of a sheet leads to the others."""

    sheet: Sheet
    heading_row: int
    first_row: int
    columns: dict[int, Heading]  # those that are used
    notes: list[Text]
    found: TableColumns = field(default_factory=_no_columns)
    titles: TitleFacts = TitleFacts()
    overrides: ColumnOverrides = field(default_factory=ColumnOverrides)
    name: str = ""  # the sheet's, or a text file's
    later: list["ListTable"] = field(default_factory=list)  # the blocks below, once its rows have been gone through

    def heading_text(self, column: int) -> str:
        return self.found.band.text(column)

    def check(self) -> None:
        """Raises the first fault in its headings."""
        if self.found.faults:
            raise self.found.faults[0]

    def at_sheet(self, words: Text) -> Text:
        return same(f"{self.sheet.name}: ") + words if self.sheet.name else words

    @cached_property
    def column_by_key(self) -> dict[str, int]:
        return {heading.key: column for column, heading in self.columns.items()}

    @cached_property
    def names_buildings(self) -> bool:
        return bool(self.found.having(*NAMING))

    @cached_property
    def has_month_column(self) -> bool:
        return bool(self.found.having("month"))

    @cached_property
    def has_parent_meters(self) -> bool:
        return bool(self.found.having("parent_meter"))

    @cached_property
    def metered_key(self) -> str:
        """The input that a fault in its readings is about."""
        keys = [each.heading.key for each in self.metered_columns if each.heading.key in YEARLY_USE_UNITS]
        return keys[0] if keys else "metered_months"

    @cached_property
    def is_long(self) -> bool:
        """Whether a building may have several rows: a row a period, a meter or a medium."""
        return bool(self.found.having(*DATING, *OF_METER, "part", "medium", "unit"))

    @cached_property
    def counts_rows(self) -> bool:
        """Whether its `Nr` only numbers the rows, while another column names the buildings."""
        if not self.found.having("address", "street", "name"):
            return False
        rows = self.sheet.rows[self.first_row : self.first_row + CELLS_SAMPLED]
        numbers = []
        for column in self.found.having("id"):
            if self.found.words(column).tags == {"number"}:
                texts = [as_typed(cell_at(row, column)).rstrip(".") for row in rows]
                numbers += [int(text) for text in texts if text.isdecimal()]
        return bool(numbers) and numbers == list(range(1, len(numbers) + 1))

    @cached_property
    def is_plain(self) -> bool:
        """Whether its metered use, if any, is a figure a year that needs no choice."""
        if self.is_long or self.overrides.in_meters:
            return False
        if self.metered_columns and (self.titles.period or self.found.having("multiplier", *LENGTHS)):
            return False
        if self.remarks.of_rows or any(each.months != 12 or each.period for each in self._stated):
            return False
        return all(_is_one_yearly_use(each.heading) for each in self.metered_columns)

    @cached_property
    def remarks(self) -> Remarks:
        return remarks_on(self.found, self.sheet.rows)

    @cached_property
    def states_periods(self) -> bool:
        """Whether anything in it says how long its figures are for."""
        has_two_readings = self.found.having("date_from") and self.found.having("date_read")
        return bool(self._stated or self.remarks.of_rows or self.found.having(*LENGTHS) or has_two_readings)

    @cached_property
    def ranks_meters(self) -> bool:
        """Whether a column, or the name in some row, may tell a main meter from those behind it."""
        if self.found.having("part", "medium", "meter_kind", "parent_meter"):
            return True
        rows = self.sheet.rows[self.first_row :]
        for column in self.found.having(*NAMES, "meter_number"):
            cells = {row[column] for row in rows if column < len(row)}
            if may_give_rank("\n".join(map(str, cells))):
                return True
        return False

    @cached_property
    def _stated(self) -> list[StatedPeriod]:
        of_headings = [each.heading.stated for each in self.metered_columns if each.heading.stated]
        return [*of_headings, *self.titles.stated, *self.remarks.of_table] if self.metered_columns else []

    @cached_property
    def marks_corrections(self) -> bool:
        """Whether some row says that it corrects another."""
        rows = self.sheet.rows[self.first_row :]
        for column in (*self.found.unused, *self.found.having("medium")):
            if any(map(says_correction, {cell_at(row, column) for row in rows})):
                return True
        return False

    @cached_property
    def input_columns(self) -> list[ColumnToRead]:
        """The columns whose cells are values as they stand."""
        return [
            ColumnToRead(column, heading, {})
            for column, heading in self.columns.items()
            if self.is_plain or not heading.role
        ]

    @cached_property
    def metered_columns(self) -> list[ColumnToRead]:
        return [ColumnToRead(column, heading, {}) for column, heading in self.columns.items() if heading.role]

    @cached_property
    def seen_periods(self) -> dict[tuple[Any, ...], Period | None]:
        """The rows' periods that were read already, by their cells, since every building repeats them."""
        return {}

    @cached_property
    def has_one_unit(self) -> bool:
        return len({each.heading.meter_unit for each in self.metered_columns}) == 1

    @cached_property
    def names_hot_rows(self) -> bool:
        """Whether its column of media says `hot water` in some row."""
        rows = self.sheet.rows[self.first_row :]
        return any({HOT} in subjects_in(rows, column) for column in self.found.having("medium"))

    @cached_property
    def is_about_another_use(self) -> bool:
        """Whether it is a block that lists the same buildings again, as with their cold water."""
        gives_nothing = all(heading.key in NAMING or heading.key in HELPERS for heading in self.columns.values())
        return self.titles.names_another_subject and gives_nothing


def _is_one_yearly_use(heading: Heading) -> bool:
    is_one_of_several = heading.period or heading.meter or heading.owner
    return heading.key in YEARLY_USE_UNITS and heading.role in USES and not is_one_of_several
