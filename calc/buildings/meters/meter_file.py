"""Gives a list's buildings their metered use from the tables of a meter file."""

from collections import defaultdict
from dataclasses import replace

from calc.basics.errors import Refusal, echo, refuse
from calc.basics.text import Text, joined
from calc.buildings.building import Building
from calc.buildings.layout.table import ListTable
from calc.buildings.meters.doubts import MeterDoubt, doubts_among
from calc.buildings.meters.file_entries import label_of, metered_entries, tables_to_read
from calc.buildings.meters.inputs import METER_KEYS, metered_inputs
from calc.buildings.meters.matching import BuildingMatcher
from calc.buildings.notices import METERED_ZERO, BuildingNotes, listed
from calc.buildings.rows.entry import ListEntry, first_fault, name_key
from calc.buildings.rows.metered import about_use
from calc.buildings.rows.readings import Reading

_NO_READING = Text(
    "nie znaleziono żadnego odczytu ciepłej wody. Potrzebna jest kolumna z oznaczeniem albo adresem budynku oraz "
    "zużycie albo stany licznika w m³ lub GJ.",
    "no reading of hot water was found. It takes a column with the building's id or address, and use or meter states "
    "in m³ or GJ.",
)
_NO_MATCH = Text(
    "żaden odczyt nie pasuje do budynku z listy. W odczytach: {theirs}. Na liście: {ours}.",
    "no reading matches a building on the list. The readings have: {theirs}. The list has: {ours}.",
)
_SHEETS = Text("Użyto arkuszy: {used}.", "Sheets used: {used}.")
_OTHER_SHEETS = Text(" Pominięto: {others}.", " Left out: {others}.")
_UNMATCHED = Text("Odczyty bez budynku na liście: {ids}.", "Readings that match no building: {ids}.")
_UNMETERED = Text("Budynki bez odczytów: {ids}.", "Buildings with no readings: {ids}.")
_SHARED_ID = Text("to oznaczenie ma kilka budynków.", "several buildings have this id.")
_METER_DATA = Text("odczyty", "meter data")
_METER_FILE = Text("Plik odczytów: ", "Meter file: ")


def join_meters(
    buildings: list[Building], tables: list[ListTable], list_counts_rows: bool, unit: str, notes: list[Text]
) -> dict[int, list[ListEntry]]:
    """Gives each building its readings, which replace whatever metered use the list gives. Adds to `notes`.

    Returns the entries that each building got, by its position on the list.
    """
    entries = _read(tables, unit, notes)
    matched, unmatched = _match(entries, BuildingMatcher(buildings, list_counts_rows))
    if not matched:
        examples = [building.id for building in buildings[:5]]
        raise Refusal(_NO_MATCH.format(theirs=listed(unmatched[:5]), ours=listed(examples)))

    building_notes = BuildingNotes()
    served = set()
    for position, own_entries in matched.items():
        if _give_readings(buildings[position], own_entries, building_notes):
            served.add(position)
    unmetered = [building.id for position, building in enumerate(buildings) if position not in served]

    notes += building_notes.notices()
    if unmatched:
        notes.append(_UNMATCHED.format(ids=listed(list(dict.fromkeys(unmatched)))))
    if unmetered:
        notes.append(_UNMETERED.format(ids=listed(unmetered)))
    return {position: matched[position] for position in served}


def _read(tables: list[ListTable], unit: str, notes: list[Text]) -> list[ListEntry]:
    """The entries of all the tables that count."""
    chosen = tables_to_read(tables)
    entries = []
    for table in chosen:
        entries += metered_entries(table, unit)
    has_several_sheets = len(tables) > 1
    table_notes: list[Text] = []
    for table in chosen or tables:
        table_notes += map(table.at_sheet, table.notes) if has_several_sheets else table.notes
    if not entries:
        raise Refusal(joined([_NO_READING, *table_notes[:4]], " "))
    if has_several_sheets:
        table_notes.insert(0, _sheets_note(tables, chosen))
    notes += [_METER_FILE + note for note in table_notes]
    return entries


def _sheets_note(tables: list[ListTable], chosen: list[ListTable]) -> Text:
    note = _SHEETS.format(used=listed([echo(table.name) for table in chosen]))
    others = [echo(table.name) for table in tables if table not in chosen]
    return note + _OTHER_SHEETS.format(others=listed(others)) if others else note


def _match(entries: list[ListEntry], matcher: BuildingMatcher) -> tuple[dict[int, list[ListEntry]], list[str]]:
    """The entries of each building, by its position on the list; and the labels of those that fit none."""
    matched: dict[int, list[ListEntry]] = defaultdict(list)
    unmatched = []
    for entry in entries:
        positions, note = matcher.match(entry.values, entry.table.counts_rows)
        if not positions:
            unmatched.append(label_of(entry))
        if len(positions) > 1:
            entry = replace(entry, fault=refuse("id", label_of(entry), _SHARED_ID))
        if note:
            entry = replace(entry, notes=[*entry.notes, note])
        for position in positions:
            matched[position].append(entry)
    return matched, unmatched


def _give_readings(building: Building, entries: list[ListEntry], building_notes: BuildingNotes) -> bool:
    """Gives a building its metered inputs, or the fault in them. False if the readings show no use at all."""
    try:
        fault = first_fault(entries)
        if fault:
            raise fault
        metered, notes = metered_inputs(_readings_of(entries), building.values)
    except Refusal as refusal:
        if not building.fault:
            building.fault = refusal.at(_METER_DATA).cause
            building.fault_key = about_use(refusal, "metered_months").about
        return True
    all_notes = []
    doubts: list[Text] = []
    for entry in entries:
        all_notes += entry.notes
        doubts += [MeterDoubt.of(doubt) for key, doubt in entry.doubts.items() if key in METER_KEYS]
    building_notes.add(building.id, all_notes + notes)
    if not metered:
        building.doubts["metered_m3"] = METERED_ZERO
        return False
    unmetered_values = {key: value for key, value in building.values.items() if key not in METER_KEYS}
    building.values = unmetered_values | metered
    other_doubts = {key: doubt for key, doubt in building.doubts.items() if key not in METER_KEYS}
    building.doubts = other_doubts | doubts_among(doubts + notes, metered)
    return True


def _readings_of(entries: list[ListEntry]) -> list[Reading]:
    """All of one building's readings. Each address of a substation has meters of its own."""
    addresses = [name_key(entry.values.get("address", "")) for entry in entries]
    has_several_addresses = len(set(addresses) - {""}) > 1
    readings = []
    for address, entry in zip(addresses, entries, strict=True):
        if has_several_addresses:
            readings += [reading._replace(meter=f"{address} {reading.meter}") for reading in entry.readings]
        else:
            readings += entry.readings
    return readings
