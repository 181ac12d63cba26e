"""Makes a building of each entry of a list, from its own values, its readings and what all rows share."""

import re
from collections.abc import Collection
from typing import Any

from calc.audit.inputs.use import DEMAND_KEYS
from calc.basics.errors import Refusal, refuse
from calc.basics.text import joined, same
from calc.buildings.building import Building
from calc.buildings.collectors import with_collector
from calc.buildings.headings.keys import PLACES
from calc.buildings.headings.vocabulary import HOT, key_for
from calc.buildings.layout.cells import as_typed, cell_at
from calc.buildings.list_file import ListFile
from calc.buildings.meters.doubts import doubts_among
from calc.buildings.meters.inputs import metered_inputs
from calc.buildings.notices import METERED_ZERO, TYPE_A_VALUE
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.values import says_nothing
from calc.tables.sheet import place

_BETWEEN_NUMBERS = re.compile(r"\s*[,;+\n]\s*| i ")


def building_of(entry: ListEntry, list_file: ListFile, required: Collection[str], on_several_sheets: bool) -> Building:
    """The building, with its first fault if it has any. What was assumed on the way goes into the entry's notes."""
    own = entry.values
    town = str(own.pop("town", "")).strip()
    postcode = as_typed(own.pop("postcode", "")).strip()
    region = {key: as_typed(own.pop(key)).strip() for key in PLACES if key in own}
    if entry.readings and not entry.fault:
        _add_metered_inputs(entry, list_file.shared_values)

    fault = entry.fault
    shared_values = _shared_under(own, list_file.shared_values)
    try:
        values = with_collector(shared_values, own, list_file.collectors)
    except Refusal as refusal:
        values = shared_values | own
        fault = fault or _in_column(refusal, entry, refusal.about)
    fault = fault or _first_missing(entry, values, required)
    table = entry.table
    sheet = table.sheet.name if on_several_sheets else ""
    if fault and sheet:
        fault = Refusal(same(f"{sheet}, ") + fault.cause, fault.about)
    return Building(
        entry.row + 1,
        values,
        fault.cause if fault else None,
        town,
        postcode,
        entry.addresses,
        region,
        under=(entry.section, table.name, *table.found.band.titles),
        sheet=sheet,
        columns=table.column_by_key,
        fault_key=fault.about if fault else "",
        doubts=entry.doubts,
        meter_numbers=_meter_numbers(entry) if table.overrides.with_meters else (),
    )


def _meter_numbers(entry: ListEntry) -> tuple[str, ...]:
    """Those of hot water or of no stated use. A list without readings has no other use for their column."""
    numbers = []
    for block, index in entry.rows:
        for column in (*block.columns, *block.found.unused):
            words = block.found.words(column)
            cell = cell_at(block.sheet.rows[index], column)
            if key_for(words.tags) == "meter_number" and words.subjects <= {HOT} and not says_nothing(cell):
                numbers += _BETWEEN_NUMBERS.split(as_typed(cell).strip())
    return tuple(numbers)


def _add_metered_inputs(entry: ListEntry, shared_values: dict[str, Any]) -> None:
    sizes = {"area": shared_values.get("area")} | entry.values
    try:
        metered, notes = metered_inputs(entry.readings, sizes)
    except Refusal as refusal:
        entry.fault = refusal.at(place(entry.row))
        return
    if not metered:
        entry.doubts["metered_m3"] = METERED_ZERO
    entry.values.update(metered)
    entry.notes += notes
    for key, doubt in doubts_among(notes, metered).items():
        entry.doubts[key] = joined(filter(None, [entry.doubts.get(key), doubt]), " ")


def _shared_under(own: dict[str, Any], shared_values: dict[str, Any]) -> dict[str, Any]:
    """The shared values that hold for a row. A shared source of demand must not outrank the row's own."""
    if own.keys().isdisjoint(DEMAND_KEYS):
        return shared_values
    return {key: value for key, value in shared_values.items() if key not in DEMAND_KEYS}


def _first_missing(entry: ListEntry, values: dict[str, Any], required: Collection[str]) -> Refusal | None:
    for key in required:
        if key in values:
            continue
        if key == "area" and key not in entry.table.column_by_key:
            key = "modules"
        return _in_column(refuse(key, None, TYPE_A_VALUE), entry, key)
    return None


def _in_column(refusal: Refusal, entry: ListEntry, key: str) -> Refusal:
    return refusal.at(place(entry.row, entry.table.column_by_key.get(key)))
