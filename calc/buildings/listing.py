"""Joins a building list, its shared values and its meter data into one set of inputs a building."""

import gc
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from calc.audit.case import AuditCase
from calc.audit.inputs.use import DEMAND_KEYS, NO_DEMAND
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.buildings.account import Account
from calc.buildings.all_sheets import SortedRows, sort_rows
from calc.buildings.assembly import building_of
from calc.buildings.building import Building
from calc.buildings.collectors import SIZE_KEYS
from calc.buildings.demand_check import check_demands
from calc.buildings.explanation import Understood, explained
from calc.buildings.headings.keys import METERED
from calc.buildings.layout.finding import tables_on
from calc.buildings.layout.table import ListTable
from calc.buildings.list_file import ListFile, open_list, reading_notes
from calc.buildings.meters.inputs import METER_KEYS
from calc.buildings.meters.meter_file import join_meters
from calc.buildings.notices import BuildingNotes
from calc.buildings.places.weather import give_weather
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.origins import origins_of
from calc.buildings.sizing import cost_notes, with_defaults
from calc.tables import files
from calc.tables.reader import read_sheets
from calc.tables.sheet import raise_any_fault

# What a batch and a screening cannot do without, in the order in which they ask for it.
REQUIRED = ("area", "investment", "heat_price")
REQUIRED_TO_SCREEN = ("heat_price",)
_SIZES = frozenset(REQUIRED) - frozenset(REQUIRED_TO_SCREEN)
_MISSING = Text(
    "brak kolumny „{label}” ({key}). Dodaj ją albo wpisz wartość w arkuszu Wspólne (lub opcją --set {key}=…).",
    'there is no column "{label}" ({key}). Add it, or give a value on a sheet named Shared (or by --set {key}=…).',
)
_OR_SCREEN = Text(
    " Wielkość i nakłady dobierze helioaudit screen („Dobierz kolektory dla tej listy”).",
    ' To have sizes and investments found, use helioaudit screen ("Screen this list").',
)
_SEE_CHECK = Text(
    " Część kolumn nie jest używana: opiszesz je w liście uporządkowanej (helioaudit check --out) lub opcją --column.",
    " Some columns are not used: say what they are in the tidy list (helioaudit check --out), or by --column.",
)
_NO_BUILDING = Text("pod nagłówkami nie ma żadnego budynku.", "there is no building under the headings.")


@dataclass(frozen=True)
class Listing:
    buildings: list[Building]
    notes: list[Text]
    columns: dict[str, int]  # where each input is, for messages
    understood: list[Understood] = field(default_factory=list)
    faults: list[Refusal] = field(default_factory=list)  # each would stop a batch
    account: Account = field(default_factory=Account)
    shared_values: dict[str, Any] = field(default_factory=dict)


def read_listing(
    path: Path, for_all: Mapping[str, object], meters: Path | None = None, screening: bool = False
) -> Listing:
    """The buildings of a list. A fault of the whole list is raised; that of one row stays with its building.

    `for_all` holds for every row whose own cell is empty, and comes before the list's sheet of shared values.
    Its key `columns` says what columns are, as a mapping of heading to key. A list for `screening` needs no area
    and no investment, and starts from the templates' defaults.
    """
    listing = examine_listing(path, for_all, meters, REQUIRED_TO_SCREEN if screening else REQUIRED)
    if listing.faults:
        raise listing.faults[0]
    if screening:
        listing.buildings[:] = map(with_defaults, listing.buildings)
        listing.notes.extend(cost_notes(listing.buildings))
    return listing


def examine_either(
    path: Path, for_all: Mapping[str, object], meters: Path | None = None, traced: bool = False
) -> tuple[Listing, bool]:
    """The listing, and whether it is one to screen: a list that lacks areas or investments asks for them."""
    listing = examine_listing(path, for_all, meters, traced=traced)
    lacks_sizes = any(fault.about in _SIZES for fault in listing.faults)
    if lacks_sizes:
        return examine_listing(path, for_all, meters, REQUIRED_TO_SCREEN, traced), True
    return listing, False


@contextmanager
def _without_collecting_garbage() -> Iterator[None]:
    """Reading keeps nearly all that it makes, so the collector's searches would cost a fifth of its time in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting_garbage()
def examine_listing(
    path: Path,
    for_all: Mapping[str, object],
    meters: Path | None = None,
    required: Collection[str] = REQUIRED,
    traced: bool = False,
) -> Listing:
    """As `read_listing`, but once a table is found, it goes on past faults and lists them.

    A fault for a missing column is `about` its key. The buildings of a `traced` listing have their `origins`.
    """
    list_file = open_list(path, for_all, with_meters=bool(meters))
    with files.about(path):
        rows = sort_rows(list_file)
        listing = _listing_of(list_file, rows, path, required)
    # The entries that each building's metered use stands in, by its position.
    metered_in = {position: [entry] for position, entry in enumerate(rows.entries)}
    from_meters = _add_meters(listing, list_file, meters) if meters else {}
    vague = _under_vague_headings(metered_in | from_meters)
    check_demands(listing.buildings, vague)
    if traced:
        _trace(listing.buildings, rows.entries, from_meters, meters.name if meters else "")
    try:
        list_file.table.overrides.check_used()
    except Refusal as refusal:
        listing.faults.insert(0, refusal)
    return listing


def _listing_of(list_file: ListFile, rows: SortedRows, path: Path, required: Collection[str]) -> Listing:
    table = list_file.table
    given = _keys_given(list_file, rows.tables)
    faults = [*table.found.faults, *_missing_columns(table, given, required)]
    required_of_rows = [key for key in required if key in given]

    on_several_sheets = len({entry.table.sheet for entry in rows.entries}) > 1
    buildings = []
    building_notes = BuildingNotes()
    for entry in rows.entries:
        building = building_of(entry, list_file, required_of_rows, on_several_sheets)
        buildings.append(building)
        if entry.notes:
            building_notes.add(building.id, entry.notes)
    if not buildings:
        faults.append(Refusal(_NO_BUILDING))
    weather_notes = give_weather(buildings, list_file.shared_values.get("weather"), table.column_by_key)

    understood = []
    for each in rows.tables:
        understood += explained(path.name, each)
    merged = sum(len(entry.rows) for entry in rows.entries) - len(buildings)
    return Listing(
        buildings,
        notes=[*weather_notes, *_table_notes(rows.tables), *building_notes.notices(), *rows.notes, *list_file.notes],
        columns=_columns_in_every_block(table, rows.entries),
        understood=understood,
        faults=[fault.at(same(path.name)) for fault in faults],
        account=Account(len(buildings), merged, rows.left_out),
        shared_values=list_file.shared_values,
    )


def _table_notes(tables: list[ListTable]) -> list[Text]:
    """Each notice once. One that holds for only some of several sheets names its sheet."""
    everywhere = set(tables[0].notes).intersection(*(table.notes for table in tables))
    notes = []
    for table in tables:
        notes += [note if note in everywhere else table.at_sheet(note) for note in table.notes]
    return list(dict.fromkeys(notes))


def _keys_given(list_file: ListFile, tables: list[ListTable]) -> set[str]:
    """The inputs that a column, a shared value or readings can give."""
    keys = set(list_file.shared_values)
    for table in tables:
        keys.update(table.column_by_key)
        if table.overrides.with_meters or table.metered_columns:
            keys.update(METER_KEYS)
    if keys & SIZE_KEYS:
        keys.add("area")
    return keys


def _missing_columns(table: ListTable, given: set[str], required: Collection[str]) -> list[Refusal]:
    causes = {key: _missing(key) for key in required if key not in given}
    if given.isdisjoint(DEMAND_KEYS):
        causes["residents"] = NO_DEMAND
    if table.found.unused:
        causes = {key: cause + _SEE_CHECK for key, cause in causes.items()}
    return [Refusal(cause, key) for key, cause in causes.items()]


def _missing(key: str) -> Text:
    words = _MISSING.format(label=AuditCase.inputs()[key].label, key=key)
    return words if key in REQUIRED_TO_SCREEN else words + _OR_SCREEN


def _columns_in_every_block(table: ListTable, entries: list[ListEntry]) -> dict[str, int]:
    """Each input's column. A message must not point to a column that another block keeps elsewhere."""
    columns = dict(table.column_by_key)
    for block in {entry.table for entry in entries}:
        columns = {key: column for key, column in columns.items() if block.column_by_key.get(key) == column}
    return columns


def _add_meters(listing: Listing, list_file: ListFile, path: Path) -> dict[int, list[ListEntry]]:
    """Gives the buildings their readings. Returns the meter file's entries for each, by its position."""
    overrides = replace(list_file.table.overrides, in_meters=True)
    tables: list[ListTable] = []
    served = {}
    try:
        sheets = read_sheets(files.read_bytes(path))
        listing.notes.extend(reading_notes(sheets))
        tables = tables_on(sheets, 2, overrides, path.stem) or tables_on(sheets, 1, overrides, path.stem)
        if not tables:
            raise_any_fault(sheets)
        served = join_meters(
            listing.buildings, tables, list_file.table.counts_rows, list_file.meter_unit, listing.notes
        )
    except Refusal as refusal:
        listing.faults.append(refusal.at(same(path.name)))
    for table in tables:
        listing.understood.extend(explained(path.name, table))
    return served


def _under_vague_headings(metered_in: dict[int, list[ListEntry]]) -> set[int]:
    """The positions of the buildings whose use stands under a heading such as `Zużycie ciepła`."""
    tables = {entries[0].table for entries in metered_in.values()}
    vague = set(filter(_is_vague, tables))
    return {position for position, entries in metered_in.items() if entries[0].table in vague}


def _is_vague(table: ListTable) -> bool:
    columns = table.found
    if table.names_hot_rows or any(
        each.heading.hot or each.column in columns.settled for each in table.metered_columns
    ):
        return False
    return any(columns.is_vague(each.column) for each in table.metered_columns)


def _trace(
    buildings: list[Building], entries: list[ListEntry], from_meters: dict[int, list[ListEntry]], meter_file: str
) -> None:
    for building, entry in zip(buildings, entries, strict=True):
        building.origins = origins_of([entry])
    for position, own_entries in from_meters.items():
        origins = origins_of(own_entries, meter_file)
        if METERED in origins:
            buildings[position].origins[METERED] = origins[METERED]
