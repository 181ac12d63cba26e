"""The periods that sheets' names, files' names and forms' labels give to whole tables."""

import re
from dataclasses import replace

from calc.basics.text import plain
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import SUM, StatedPeriod
from calc.buildings.layout.cells import filled, row_texts
from calc.buildings.layout.columns import TableColumns
from calc.buildings.layout.titles import TitleFacts
from calc.tables.sheet import Sheet

_NUMERAL = re.compile(r"(?i)([1-9]|1[0-2]|[ivx]+)\.?")
_PERIOD_LABEL = re.compile(r"((za )?okres|period)[a-z ]*:.*\d|((za )?okres[a-z ]*|data )?od\b.*\d.*\bdo\b.*\d")
_MOST_CELLS_OF_LABEL = 6
_ROWS_OF_FORM = 15


def with_labels_as_titles(sheet: Sheet) -> Sheet:
    """The sheet with a row such as `Od: | 1.01.2024 | do: | 30.06.2024` in one cell, so that it is no headings."""
    labels = {}
    for index, row in enumerate(sheet.rows[:_ROWS_OF_FORM]):
        cells = filled(row)
        first = str(next(iter(cells.values()), "")).lower()
        if 1 < len(cells) <= _MOST_CELLS_OF_LABEL and first.startswith(("za okres", "okres", "od", "data", "period")):
            text = " ".join(row_texts(cells).texts.values())
            if _PERIOD_LABEL.match(plain(text)):
                labels[index] = [text]
    if not labels:
        return sheet
    return replace(sheet, rows=[labels.get(index, row) for index, row in enumerate(sheet.rows)])


def months_of_sheets(sheets: list[Sheet]) -> dict[Sheet, Period]:
    """The month or the date that each sheet is named for. It takes all twelve for `1` or `II` to be months."""
    periods = {sheet: period_of(sheet.name) for sheet in sheets}
    months = {sheet: period for sheet, period in periods.items() if period and period.months == 1}
    are_numerals = all(_NUMERAL.fullmatch(sheet.name.strip()) for sheet in months)
    fewest = 12 if are_numerals else 2
    return months if len(set(months.values())) >= fewest else {}


def of_sheets_month(titles: TitleFacts, month: Period, name: str) -> TitleFacts:
    """The facts of one sheet of a workbook with a sheet a month. What its titles say of the year is not about it."""
    month = month.within(titles.period)
    stated = () if month.day else (StatedPeriod(SUM, 1, month, said=name),)
    return replace(titles, period=month, stated=stated)


def with_part_of_year(titles: TitleFacts, columns: TableColumns, file_name: str) -> TitleFacts:
    """The facts, with the months that a table of undated figures is for as its period."""
    # A month in a file's name is more often that of the export than that of the figures.
    stated = [each for each in titles.stated if each.said != file_name or each.months > 1]
    parts = [each.period for each in stated if each.period and each.months < 12]
    if not parts or not columns.are_undated():
        return replace(titles, stated=tuple(stated))
    of_part = tuple(each for each in stated if not each.is_one_year)
    return replace(titles, period=parts[0].within(titles.period), stated=of_part)
