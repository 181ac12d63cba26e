"""Tells buildings from totals, section headings, notes and signatures."""

import math
import re
from typing import Any

from calc.basics.text import fold, plain
from calc.buildings.headings.keys import DATING, HELPERS, NAMING
from calc.buildings.headings.meaning import Heading
from calc.buildings.layout.cells import any_filled, cell_at
from calc.tables.cells import is_blank, number_in

# A quick test of a cell as it is typed, before the exact one of its `plain` words.
_ANY_TOTAL = re.compile(r"(?i)razem|og[oó][lł]em|[lł][aą]czn|sum|total|redni|average|w tym|przeniesieni")
_TOTAL = re.compile(
    r"\b(razem|ogolem|lacznie|subtotal|grand total|podsumowanie|podsuma|suma|przeniesienia)\b|^w tym\b|\btotal\W*$"
    r"|^(sum|total|srednia|srednio|average)\W*(\d{4}|(for|na|dla|z) .*)?$|^laczn\w* \D"
)
# A total's word in something else: `Wspólnota „Razem”`, `ul. Suma 3`, `Lipowa 3 razem z garażem`.
_PROPER_NAME = re.compile(
    r"[\"„“«'].*(razem|suma).*[\"”»']|^(wspolnota|wm|spoldzielnia|fundacja|stowarzyszenie|klub|przedszkole)\b.* razem"
)
_STREET = re.compile(r"(ul|ulica|al|aleja|pl|plac)\b\D*\d+[a-z]?$")
_WITH_SOMETHING = re.compile(r"\d.*\b(razem|lacznie) z\b")
_BARE_TOTALS = ("razem", "suma", "ogolem")

_GROUP = re.compile(r"(?i)\W*(osiedl|rejon|administracj|adm\b|dzielnic|zasob|zespó?o?[lł] bud|grupa|estate|district)")
_NUMBERED_GROUP = re.compile(r"(?i)\S+ (nr )?\d+$")
_REMARK = re.compile(
    r"\W*(sporzadz|opracowa|zatwierdz|sprawdzi|podpis|wykonal|uwag[ai]\b|zrodlo|data\b|stan na|strona \d|wydruk|legenda"
    r"|prepared|signed|approved|notes?\b|page \d)|\*|.*\d\d[.-]\d\d[.-]\d\d"
)
_HOUSE = re.compile(r"(?i)(^|[^\d])\d{1,3} ?[a-z]?([/-]\w{1,4})?(,.*| \(.*)?$")
_UNIT_AFTER = re.compile(r"(?<=\d)\s*[^\d\s.,].*")
_LONGEST_ADDRESS = 60
_MOST_ROWS_UNDER_A_GROUP = 1000
_MOST_ROWS_SUMMED = 2000


def _amount(cell: Any) -> float | None:
    """The number in a cell, whatever unit follows it."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else None
    if cell.isdecimal() and len(cell) < 16:
        return int(cell)
    return number_in(_UNIT_AFTER.sub("", cell))


def _is_group(text: str) -> bool:
    """Whether it names a group of buildings: `Osiedle Północ` and `Rejon 2` do, but not `Osiedle Słoneczne 5`."""
    if not _GROUP.match(text):
        return False
    return not _HOUSE.search(text) or bool(_NUMBERED_GROUP.match(text))


def _ends_group(row: list[Any]) -> bool:
    texts = [cell for cell in row[:3] if isinstance(cell, str)]
    return any(_is_group(text) or _TOTAL.search(plain(text)) for text in texts)


def _is_name_beside_address(text: str, names: list[str]) -> bool:
    has_address = any(name != text and " " in name and _HOUSE.search(name) for name in names)
    return has_address and text in names and fold(text) not in _BARE_TOTALS


class RowSorter:
    """Goes down one table. It remembers the rows so far, since a total may show only by being their sum."""

    def __init__(self, rows: list[list[Any]], columns: dict[int, Heading]) -> None:
        self._rows = rows
        self._naming = [column for column, each in columns.items() if each.key in NAMING]
        self._dating = [
            column for column, each in columns.items() if each.key in (*DATING, "part", "meter_number", "medium")
        ]
        self._additive = [column for column, each in columns.items() if each.adds_up]
        self._valued = [column for column, each in columns.items() if each.key not in (*NAMING, *HELPERS)]
        self._valued.sort(key=lambda column: column not in self._additive)  # the likeliest to hold a number first
        # Only the first texts can name a total: a remark further on may well say `razem z garażem`.
        after_labels = max(self._naming + self._dating, default=0) + 1
        self._leading_cells = max(2, min(self._valued, default=0), after_labels)
        self._buildings: list[list[Any]] = []
        self._section_start = 0  # among the buildings
        self._had_total = False

    def has_numbers(self, row: list[Any]) -> bool:
        return any(_amount(cell_at(row, column)) is not None for column in self._valued)

    def is_building(self, index: int, has_numbers: bool) -> bool:
        """Sorts the next row."""
        row = self._rows[index]
        names = [str(row[column]) for column in self._naming if column < len(row) and not is_blank(row[column])]
        if self._says_total(row, names) or self._is_unmarked_total(index, names):
            self._had_total = True
        elif has_numbers or not self._is_remark(row, names) or (names and self._names_next_row(index)):
            self._buildings.append(row)
            return True
        self._section_start = len(self._buildings)
        return False

    def _says_total(self, row: list[Any], names: list[str]) -> bool:
        for cell in row[: self._leading_cells]:
            if not isinstance(cell, str) or not _ANY_TOTAL.search(cell):
                continue
            words = plain(cell)
            if not _TOTAL.search(words) or _STREET.match(words) or _WITH_SOMETHING.search(words):
                continue
            if _is_name_beside_address(cell, names):
                continue
            if not _PROPER_NAME.search(words) or self._sums_rows_above(row, fewest=2):
                return True
        return False

    def _is_unmarked_total(self, index: int, names: list[str]) -> bool:
        """Whether a row has the sum of others, and no name that a building would have."""
        row = self._rows[index]
        if not names:
            lacks_label = bool(self._naming) and not any_filled(row, self._dating)
            return lacks_label and self._sums_rows_above(row, fewest=1)
        if _is_group(names[-1]):
            return self._sums_rows_above(row, fewest=1) or self._sums_rows_below(index)
        has_house_number = names[-1][-1].isdigit() or _HOUSE.search(names[-1])
        return not has_house_number and self._follows_address() and self._sums_rows_above(row, fewest=2)

    def _follows_address(self) -> bool:
        if not self._buildings:
            return False
        last_name = cell_at(self._buildings[-1], self._naming[-1])
        return bool(_HOUSE.search(str(last_name)))

    def _names_next_row(self, index: int) -> bool:
        """In a table with a row a period, a building's name may stand alone above its rows."""
        if not self._dating or index + 1 == len(self._rows):
            return False
        below = self._rows[index + 1]
        return self.has_numbers(below) and not any_filled(below, self._naming)

    def _sums_rows_above(self, row: list[Any], fewest: int) -> bool:
        """Whether it is the total of its section, or of all the buildings so far."""
        section = self._buildings[self._section_start :]
        return any(len(rows) >= fewest and self._is_sum(row, rows) for rows in (section, self._buildings))

    def _sums_rows_below(self, index: int) -> bool:
        below = []
        for row in self._rows[index + 1 : index + _MOST_ROWS_UNDER_A_GROUP]:
            if _ends_group(row):
                break
            below.append(row)
        return self._is_sum(self._rows[index], below)

    def _is_sum(self, row: list[Any], rows: list[list[Any]]) -> bool:
        """Whether a row has amounts, and each is the sum of those in `rows`."""
        has_amounts = False
        for column in self._additive:
            amount = _amount(cell_at(row, column))
            if not amount:
                continue
            total = sum(_amount(cell_at(each, column)) or 0 for each in rows[-_MOST_ROWS_SUMMED:])
            if not math.isclose(amount, total, rel_tol=1e-3):
                return False
            has_amounts = True
        return has_amounts

    def _is_remark(self, row: list[Any], names: list[str]) -> bool:
        """Whether a row without figures is a remark. One that names a house is a building that lacks its figures."""
        texts = list(dict.fromkeys(str(cell).strip() for cell in row if not is_blank(cell)))
        if len(texts) > 1 and any_filled(row, self._dating):
            return False
        heads_group = len(texts) <= 2 and any(map(_is_group, names))
        if heads_group or _REMARK.match(plain(texts[0])):
            return True
        if any(_HOUSE.search(name) and len(name) < _LONGEST_ADDRESS for name in names):
            return False
        lacks_name = bool(self._naming) and not names
        return self._had_total or len(texts) == 1 or lacks_name
