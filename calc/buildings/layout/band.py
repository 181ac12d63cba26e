"""A table's rows of headings, gathered into all that stands above each column."""

from dataclasses import dataclass

from calc.buildings.headings.words import words_of
from calc.buildings.layout.cells import filled, row_texts
from calc.tables.sheet import Sheet
from calc.tables.units import looks_like_unit

Level = dict[int, str]  # one row of headings, by column


@dataclass(frozen=True)
class HeadingBand:
    """The rows of headings of one table."""

    row: int  # the one that messages point to
    first_row: int  # of data
    texts: dict[int, tuple[str, ...]]  # for each column, top first
    units: dict[int, str]  # from a row of units
    titles: tuple[str, ...]  # the nearest first
    top: int = 0  # the first of its rows

    def text(self, column: int) -> str:
        """A column's whole heading, as messages show it."""
        parts = [*self.texts.get(column, ()), self.unit(column).strip("-")]
        return " / ".join(filter(None, parts))

    def unit(self, column: int) -> str:
        return self.units.get(column, "")


def gather_band(sheet: Sheet, rows: range, main_row: int, first_row: int, titles_from: int) -> HeadingBand:
    """The band whose headings are in `rows`. The rows above them, from `titles_from` on, are its titles."""
    levels = [_level(sheet, index) for index in rows]
    _widen_groups(sheet, rows, levels)
    units = _take_units(levels, is_under_main_row=rows[-1] > main_row)
    texts = {}
    for column in sorted(_columns_of(levels)):
        above = [level[column] for level in levels if column in level]
        texts[column] = tuple(dict.fromkeys(above))
    titles = [" ".join(_level(sheet, index).values()) for index in range(titles_from, rows.start)]
    return HeadingBand(main_row, first_row, texts, units, tuple(filter(None, reversed(titles))), rows.start)


def _level(sheet: Sheet, index: int) -> Level:
    return row_texts(filled(sheet.rows[index]), among_headings=True).texts


def _columns_of(levels: list[Level]) -> set[int]:
    return set().union(*levels)


def _widen_groups(sheet: Sheet, rows: range, levels: list[Level]) -> None:
    """Repeats the heading of a group of columns, merged or typed once, over each of them."""
    group_starts: set[int] = set()
    for depth, level in enumerate(levels):
        group_starts |= level.keys()
        in_row = [merge for merge in sheet.merged if merge.top <= rows[depth] < merge.bottom]
        wide_merges = [merge for merge in in_row if merge.right - merge.left > 1]
        for merge in wide_merges:
            if merge.left in level:
                level.update(dict.fromkeys(range(merge.left, merge.right), level[merge.left]))
        if not wide_merges:
            _spread_right(level, levels[depth + 1 :], group_starts)


def _spread_right(level: Level, lower_levels: list[Level], group_starts: set[int]) -> None:
    """A group's heading, typed once, reaches the columns to its right until another begins."""
    for column in sorted(_columns_of(lower_levels) - group_starts):
        text = level.get(column - 1)
        if text and any(lower.get(column - 1, text) != text for lower in lower_levels):
            level[column] = text


def _take_units(levels: list[Level], is_under_main_row: bool) -> dict[int, str]:
    """Takes the units out of the last level, if that is a row of units."""
    if len(levels) < 2:
        return {}
    *upper_levels, last = levels
    own = {column: text for column, text in last.items() if text != upper_levels[-1].get(column)}
    only_dashes = set(own.values()) == {"-"}
    has_units = is_under_main_row and any(map(looks_like_unit, own.values()))
    if not (only_dashes or has_units):
        return {}
    headed = _columns_of(upper_levels)
    units = {column: text for column, text in own.items() if column in headed and _may_be_unit(text)}
    for column in units:
        del last[column]
    return units


def _may_be_unit(text: str) -> bool:
    """In a row of units, anything is one but for words that say more about the column."""
    words = words_of(text)
    says_more = words.period or words.subjects or words.tags - {"number", "resident"}
    return looks_like_unit(text) or not says_more
