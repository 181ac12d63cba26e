"""Makes one building of several entries: the addresses of a substation, or the flats of one address."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from calc.basics.text import Text
from calc.buildings.headings.keys import NAMES, PLACES
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.entry import ListEntry, first_fault

_LONGEST_NAME = 250
_PARTLY = Text("Nie każdy z połączonych wierszy podaje {key}", "Not all of the joined rows give {key}")


def additive_columns(table: ListTable) -> dict[str, int]:
    """The column of each amount that adds up over a building's rows."""
    return {each.stored_as or each.key: column for column, each in table.columns.items() if each.adds_up}


def join_into_first(group: list[ListEntry], given_once: Collection[str]) -> ListEntry:
    """The group's first entry, made to stand for all of it. The keys `given_once` are not missed in the other rows."""
    whole = group[0]
    _join_values(group, given_once)
    readings = []
    for entry in group:
        readings += [reading._replace(meter=f"{entry.row} {reading.meter}") for reading in entry.readings]
    whole.readings = readings
    for entry in group[1:]:
        whole.rows += entry.rows
        whole.notes += entry.notes
        whole.doubts |= entry.doubts
    whole.fault = first_fault(group)
    return whole


def _join_values(group: list[ListEntry], given_once: Collection[str]) -> None:
    """Names are listed and amounts added up. Anything else must be the same in every row."""
    whole = group[0]
    additive = additive_columns(whole.table)
    given_by_key: dict[str, list[Any]] = defaultdict(list)
    for entry in group:
        for key, value in entry.values.items():
            given_by_key[key].append(value)

    for key, given in given_by_key.items():
        if key in NAMES:
            whole.values[key] = ", ".join(dict.fromkeys(given))[:_LONGEST_NAME]
        elif key in additive and all(isinstance(value, int | float) for value in given):
            whole.values[key] = sum(given)
            if len(given) < len(group) and key not in given_once:
                whole.notes.append(_PARTLY.format(key=key))
        else:
            whole.values[key] = given[0]
            if len(set(given)) > 1 and key not in PLACES:
                whole.note_conflict(key, given[-1], group[-1].row)
