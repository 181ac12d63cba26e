"""Settles a table's columns by their headings together: what neighbours and titles add to each."""

from dataclasses import replace
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, fold
from calc.buildings.headings.keys import DATING, LENGTHS, METERED, NAMING, OF_METER
from calc.buildings.headings.meaning import OPENING, READING, STATE, SURE_USE, USE, Heading, with_unit, wrong_unit
from calc.buildings.headings.recognition import understood
from calc.buildings.headings.vocabulary import HOT, SUBJECTS
from calc.buildings.headings.words import first_unit, words_of
from calc.buildings.layout.band import HeadingBand
from calc.buildings.layout.by_content import settle_by_content
from calc.buildings.layout.columns import TableColumns
from calc.buildings.layout.meter_columns import drop_derived, drop_other_volumes, find_meter_ids, find_parent_meter
from calc.buildings.layout.rivals import choose_among_alike, prefer_hot_water
from calc.buildings.layout.titles import TitleFacts


def columns_of(
    band: HeadingBand,
    titles: TitleFacts,
    settled: dict[int, Heading | Text],
    buildings_in_columns: bool,
    sample: list[list[Any]],
) -> TableColumns:
    """What each column holds. `settled` are the user's own words, and `sample` the table's first rows.

    With `buildings_in_columns`, a heading that we do not know is a building's name.
    """
    columns = TableColumns(band, frozenset(settled))
    for column in sorted({*band.texts, *settled}):
        try:
            found = settled.get(column) or understood(band.texts[column], band.unit(column))
            is_ignored = isinstance(settled.get(column), Text)
            if buildings_in_columns and not is_ignored:
                found = _with_owner(band, column, found)
        except Refusal as refusal:
            columns.fail(column, refusal)
            continue
        if isinstance(found, Heading):
            columns.use(column, found)
        else:
            columns.drop(column, found)
    _find_house_number(columns)
    settle_by_content(columns, sample)
    _find_any_name(columns)
    _complete_readings(columns, titles)
    drop_other_volumes(columns)
    drop_derived(columns)
    find_parent_meter(columns)
    find_meter_ids(columns)
    _drop_idle_helpers(columns)
    prefer_hot_water(columns)
    choose_among_alike(columns)
    return columns


def _with_owner(band: HeadingBand, column: int, found: Heading | Text | None) -> Heading | Text | None:
    """The column as the readings of the building that its heading names, if it names one."""
    texts = band.texts.get(column, ())
    names = [text for text in texts if words_of(text).unknown]
    is_summary = any(words_of(text).has_any("total", "mean") for text in texts)
    if not names or is_summary or fold(names[-1]) in ("uwagi", "notes"):
        return found
    owner = names[-1]
    unit = first_unit([words_of(owner)])
    if unit:
        owner = owner.replace(unit, "").strip(" []()")
    if not (isinstance(found, Heading) and found.role):
        known_texts = [text for text in texts if text not in names]
        found = understood(["odczyt", *known_texts], unit or band.unit(column))
    if isinstance(found, Heading) and found.role:
        return replace(found, owner=owner)
    return found


def _find_house_number(columns: TableColumns) -> None:
    """A number just after the street is the house's; with no street, a house number is all that names a row."""
    streets = columns.having("street")
    houses = columns.having("house")
    if not houses:
        for column in columns.having("id"):
            is_another_number = column in columns.settled or "substation" in columns.words(column).tags
            if column - 1 in streets and not is_another_number:
                columns.use(column, Heading("house"))
    if not streets:
        for column in houses:
            follows_address = column - 1 in columns.having("address")
            columns.use(column, Heading("house" if follows_address else "id"))


def _find_any_name(columns: TableColumns) -> None:
    """`Nazwa zarządcy` is no building's name, unless nothing else names the rows."""
    if columns.having(*NAMING):
        return
    for column, reason in columns.unused.items():
        words = columns.words(column)
        if reason is None and words.tags in ({"name"}, {"address"}, {"number"}) and not words.subjects:
            columns.use(column, Heading("address" if "address" in words.tags else "name"))
            return


def _complete_readings(columns: TableColumns, titles: TitleFacts) -> None:
    """Gives the metered columns what the titles say, and leaves out those of another subject or with no unit."""
    rows_have_periods = bool(columns.having(*DATING))
    rows_have_units = bool(columns.having("unit", "months_unit"))
    title_unit = "" if columns.having("unit") else titles.unit
    for column, heading in list(columns.used.items()):
        if heading.key == "metered_months" and not heading.role and rows_have_periods:
            role = SURE_USE if column in columns.settled else USE
            heading = replace(heading, key=METERED, role=role, unit=heading.unit.partition("/")[0])
        if not heading.role:
            continue
        if titles.names_another_subject and not heading.hot:
            columns.drop(column, SUBJECTS[titles.subject])
            continue
        heading = _under_titles(heading, titles, title_unit)
        columns.use(column, heading)
        lacks_unit = heading.key == METERED and not rows_have_units and not heading.owner
        if lacks_unit and heading.role == READING and not rows_have_periods:
            columns.drop(column, Text("brak jednostki", "no unit"))
        elif lacks_unit and heading.role == USE:
            columns.fail(column, wrong_unit(columns.band.text(column), METERED))


def _under_titles(heading: Heading, titles: TitleFacts, title_unit: str) -> Heading:
    """A metered column with the year, role, subject and unit of the titles, where it has none of its own."""
    if heading.period:
        heading = replace(heading, period=heading.period.within(titles.period))
    if heading.role == READING and titles.role:
        heading = replace(heading, role=titles.role)
    if heading.role == STATE and titles.role == OPENING:
        heading = replace(heading, role=OPENING)
    if titles.subject == HOT:
        heading = replace(heading, hot=True)
    if heading.key in (METERED, "metered_months") or not heading.unit:
        return with_unit(heading, heading.unit or title_unit) or heading
    return heading


def _drop_idle_helpers(columns: TableColumns) -> None:
    """Without readings, the columns that would describe them are not used."""
    if not columns.metered():
        for column in columns.having(*DATING, *LENGTHS, *OF_METER, "unit", "medium", "multiplier"):
            columns.drop(column, None)
