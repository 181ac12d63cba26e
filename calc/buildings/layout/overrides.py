"""What the user says that a column is: `--column "HEADING=key"`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from calc.audit.case import AuditCase
from calc.basics.errors import refuse, unknown
from calc.basics.text import Text, fold
from calc.buildings.headings.keys import DATING, HELPERS, LENGTHS, METERED, OF_METER, YEARLY_USE_UNITS
from calc.buildings.headings.meaning import STATE, SURE_USE, USE, Heading, with_unit, wrong_unit
from calc.buildings.headings.recognition import understood
from calc.buildings.headings.stated_periods import stated_in_heading
from calc.buildings.headings.words import first_unit, shortest_period, words_of
from calc.buildings.layout.band import HeadingBand

COLUMNS_KEY = "columns"
IGNORED = Text("pominięta na życzenie", "ignored on request")
_IGNORE = ("", "ignore", "skip", "none", "pomin", "ignoruj")
_OWN_KEYS = {"meterstate": Heading(METERED, role=STATE)} | {fold(key): Heading(key) for key in HELPERS}
_LETTERS = re.compile(r"(?:(?P<file>list|lista|meters|odczyty):)?(?P<first>[A-Z]{1,2})(?::(?P<last>[A-Z]{1,2}))?")
_HELPERS_OF_METER_FILE = {*OF_METER, *LENGTHS, "multiplier", "unit", "medium", *DATING} - {"date_from", "date_to"}
_NO_SUCH_COLUMN = Text(
    "nie ma takiej kolumny; nagłówki i litery kolumn pokazuje helioaudit check.",
    "there is no such column; helioaudit check shows the headings and their letters.",
)


def is_columns_key(name: str) -> bool:
    return fold(name) in (COLUMNS_KEY, "column", "kolumny", "kolumna")


def pairs_in(value: object) -> Iterator[tuple[str, str]]:
    """Each heading and its key: from a table of them, from `HEADING=key`, or from a list of either."""
    if isinstance(value, Mapping):
        for name, key in value.items():
            yield str(name), str(key)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from pairs_in(each)
    else:
        name, _, key = str(value).rpartition("=")
        if not name.strip():
            raise refuse("--column", value, Text("podaj NAGŁÓWEK=klucz.", "give HEADING=key."))
        yield name.strip(), key.strip()


@dataclass
class ColumnOverrides:
    said: dict[str, str] = field(default_factory=dict)  # a heading or letters, and what they are
    with_meters: bool = False  # there is a meter file
    in_meters: bool = False  # and it is the one being read
    used: set[str] = field(default_factory=set)  # what has met its column, in either file

    @property
    def names(self) -> frozenset[str]:
        return frozenset(name.casefold() for name in self.said)

    def columns(self, band: HeadingBand, width: int) -> dict[int, Heading | Text]:
        """The columns of one table that the user has settled. A Text says why one is left out."""
        settled: dict[int, Heading | Text] = {}
        for name, target in self.said.items():
            meaning, unit = _meaning(target)
            for column in _headed(band, name) or self._lettered(name, meaning, width):
                self.used.add(name)
                settled[column] = _applied(meaning, unit, band, column) if meaning else IGNORED
        return settled

    def check_used(self) -> None:
        for name in self.said:
            if name not in self.used:
                raise refuse("--column", name, _NO_SUCH_COLUMN)

    def _lettered(self, name: str, meaning: Heading | None, width: int) -> range:
        """The columns that letters such as `C`, `C:N` or `meters:C` name in this file.

        A letter is of one file: of the meter file if it says so, or if it is given a meaning about readings.
        """
        letters = _LETTERS.fullmatch(name)
        if not letters:
            return range(0)
        if letters["file"]:
            of_meter_file = letters["file"] in ("meters", "odczyty")
        else:
            of_meter_file = self.with_meters and _is_about_readings(meaning)
        if of_meter_file != self.in_meters:
            return range(0)
        first = _column_number(letters["first"])
        last = _column_number(letters["last"] or letters["first"])
        return range(first, min(width, last + 1))


def _is_about_readings(meaning: Heading | None) -> bool:
    return meaning is not None and (meaning.is_metered or meaning.key in _HELPERS_OF_METER_FILE)


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _meaning(target: str) -> tuple[Heading | None, str]:
    """What the user says that a column is, and any unit after it; None to ignore the column."""
    if fold(target) in _IGNORE:
        return None, ""
    name = target.partition("[")[0]
    found = _OWN_KEYS.get(fold(name)) or understood([target])
    if not isinstance(found, Heading):
        raise unknown("--column", target, [*AuditCase.inputs(), *HELPERS, "meter_state", "ignore"])
    if found.role == USE:
        found = replace(found, role=SURE_USE)
    unit = words_of(target).unit if "[" in target else ""
    return found, unit or found.unit


def _headed(band: HeadingBand, name: str) -> list[int]:
    """The columns with this heading: as a whole, or else as one of its rows, or else without its unit."""
    folded = fold(name)
    if not folded:
        return []
    whole, by_row, without_unit = [], [], []
    for column, texts in band.texts.items():
        rows = (" ".join(texts), *texts)
        if folded == fold(band.text(column)):
            whole.append(column)
        elif folded in map(fold, rows):
            by_row.append(column)
        elif any(folded == fold(re.sub(r"[\[(].*?[\])]", "", row)) for row in rows):
            without_unit.append(column)
    return whole or by_row or without_unit


def _applied(meaning: Heading, unit: str, band: HeadingBand, column: int) -> Heading:
    """The user's meaning for one column. The heading's own period and unit hold unless the user gives others."""
    rows = [words_of(text) for text in band.texts.get(column, ())]
    unit = unit or first_unit(reversed(rows)) or band.unit(column)
    period = shortest_period(rows)
    if meaning.key == "metered_months" and not meaning.role and period:
        meaning = replace(meaning, role=SURE_USE)
    if meaning.role:
        meaning = replace(meaning, period=meaning.period or period, hot=True)
    if meaning.role and not period:
        meaning = replace(meaning, stated=meaning.stated or stated_in_heading(band.text(column)))
    if meaning.key in YEARLY_USE_UNITS:
        unit = unit or YEARLY_USE_UNITS[meaning.key]
        if not with_unit(replace(meaning, period=None), unit):
            raise wrong_unit(band.text(column), meaning.key)
    converted = with_unit(meaning, unit)
    if not converted:
        raise wrong_unit(band.text(column), meaning.key)
    return converted
