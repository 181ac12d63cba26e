"""Gives a list's buildings their metered use from the tables of a meter file."""

from collections import defaultdict
from dataclasses import replace

from calc.basics.errors import Refusal, echo, refuse
from calc.basics.text import Text, fold, joined
from calc.buildings.building import Building
from calc.buildings.headings.meter_marks import OF_PART
from calc.buildings.layout.table import ListTable
from calc.buildings.meters.doubts import MeterDoubt, doubts_among
from calc.buildings.meters.file_entries import label_of, metered_entries, tables_to_read
from calc.buildings.meters.inputs import METER_KEYS, metered_inputs
from calc.buildings.meters.matching import BuildingMatcher
from calc.buildings.notices import METERED_ZERO, BuildingNotes, listed
from calc.buildings.rows.entry import ListEntry, first_fault, name_key
from calc.buildings.rows.metered import about_use
from calc.buildings.rows.parts import without_part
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
_MAY_BE_MISSED = Text(
    "Żaden odczyt nie pasuje do tego budynku, a plik odczytów ma takie, które nie pasują do żadnego ({ids}).",
    "No reading matches this building, and the meter file has some that match none ({ids}).",
)
_ABBREVIATED = Text(
    "Przyjęto odczyty adresu „{address}”, który zapisano inaczej niż na liście",
    'The readings of "{address}" are taken, though the list spells the address otherwise',
)
_SHARED_ID = Text("to oznaczenie ma kilka budynków.", "several buildings have this id.")
_METER_DATA = Text("odczyty", "meter data")
_METER_FILE = Text("Plik odczytów: ", "Meter file: ")
_MOST_PAIRS_TRIED = 100_000

Matched = dict[int, list[ListEntry]]


def join_meters(
    buildings: list[Building], tables: list[ListTable], list_counts_rows: bool, unit: str, notes: list[Text]
) -> dict[int, list[ListEntry]]:
    """Gives each building its readings, which replace whatever metered use the list gives. Adds to `notes`.

    Returns the entries that each building got, by its position on the list.
    """
    known_meters: dict[str, str] = {}
    for building in buildings:
        known_meters |= {fold(number): number for number in building.meter_numbers}
    entries = _read(tables, unit, known_meters, notes)
    matcher = BuildingMatcher(buildings, list_counts_rows)
    matched, strays = _match(entries, matcher)
    lacking = [position for position in range(len(buildings)) if position not in matched]
    unmatched = [label_of(entry) for entry in _match_abbreviated(strays, matcher, lacking, matched)]
    if not matched:
        examples = [building.id for building in buildings[:5]]
        raise Refusal(_NO_MATCH.format(theirs=listed(unmatched[:5]), ours=listed(examples)))

    building_notes = BuildingNotes()
    served = set()
    for position, own_entries in matched.items():
        if _give_readings(buildings[position], own_entries, building_notes):
            served.add(position)
    unmetered = [building.id for position, building in enumerate(buildings) if position not in served]
    if unmatched:
        for position in set(lacking) - matched.keys():
            buildings[position].doubts.setdefault("residents", _MAY_BE_MISSED.format(ids=listed(unmatched[:3])))

    notes += building_notes.notices()
    if unmatched:
        notes.append(_UNMATCHED.format(ids=listed(list(dict.fromkeys(unmatched)))))
    if unmetered:
        notes.append(_UNMETERED.format(ids=listed(unmetered)))
    return {position: matched[position] for position in served}


def _read(tables: list[ListTable], unit: str, known_meters: dict[str, str], notes: list[Text]) -> list[ListEntry]:
    """The entries of all the tables that count."""
    chosen = tables_to_read(tables)
    entries = []
    for table in chosen:
        entries += metered_entries(table, unit, known_meters)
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


def _match(entries: list[ListEntry], matcher: BuildingMatcher) -> tuple[Matched, list[ListEntry]]:
    """The entries of each building, by its position on the list; and those that fit none."""
    matched: Matched = defaultdict(list)
    strays = []
    for entry in entries:
        positions, note = matcher.match(entry.values, entry.table.counts_rows)
        of_part = None if positions else _as_part(entry)
        if of_part:
            positions, note = matcher.match(of_part.values, entry.table.counts_rows)
            entry = of_part if positions else entry
        if not positions:
            strays.append(entry)
        if len(positions) > 1:
            entry = replace(entry, fault=refuse("id", label_of(entry), _SHARED_ID))
        if note:
            entry = replace(entry, notes=[*entry.notes, note])
        for position in positions:
            matched[position].append(entry)
    return matched, strays


def _as_part(entry: ListEntry) -> ListEntry | None:
    """The readings of `Lipowa 3/5` as those of a flat in `Lipowa 3`."""
    address = entry.values.get("address", "")
    if without_part(address) == address:
        return None
    readings = [each._replace(meter=f"{address} {each.meter}", rank=each.rank or OF_PART) for each in entry.readings]
    return replace(entry, values=entry.values | {"address": without_part(address)}, readings=readings)


def _match_abbreviated(
    strays: list[ListEntry], matcher: BuildingMatcher, lacking: list[int], matched: Matched
) -> list[ListEntry]:
    """Gives the buildings `lacking` readings those whose address differs by abbreviations. Returns the rest."""
    if len(strays) * len(lacking) > _MOST_PAIRS_TRIED:
        return strays
    rest = []
    for entry in strays:
        positions = matcher.match_abbreviated(entry.values, lacking)
        if len(positions) == 1:
            doubt = MeterDoubt.of(_ABBREVIATED.format(address=label_of(entry)))
            matched[positions[0]].append(replace(entry, notes=[*entry.notes, doubt]))
        else:
            rest.append(entry)
    return rest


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
    building.doubts = other_doubts | doubts_among(doubts + all_notes + notes, metered)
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
