"""Joins a building list, its shared values and its meter data into one set of inputs a building."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from calc.audit.case import AuditCase
from calc.audit.inputs.use import DEMAND_KEYS, NO_DEMAND
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.buildings.account import Account
from calc.buildings.assembly import building_of
from calc.buildings.building import Building
from calc.buildings.collectors import SIZE_KEYS
from calc.buildings.explanation import Understood, explained
from calc.buildings.headings.keys import METERED
from calc.buildings.layout.finding import tables_on
from calc.buildings.layout.table import ListTable
from calc.buildings.list_file import ListFile, open_list, reading_notes
from calc.buildings.meters.inputs import METER_KEYS
from calc.buildings.meters.meter_file import join_meters
from calc.buildings.notices import BuildingNotes
from calc.buildings.places.weather import give_weather
from calc.buildings.rows.entries import entries_of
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
    "brak kolumny „{label}” ({key}). Dodaj ją albo wpisz wartość w arkuszu Wspólne lub opcją --set {key}=…",
    'there is no column "{label}" ({key}). Add it, or give a value on a sheet named Shared or by --set {key}=…',
)
_OR_SCREEN = Text(
    " Wielkość i nakłady dobierze helioaudit screen („Dobierz kolektory dla tej listy”).",
    ' To have sizes and investments found, use helioaudit screen ("Screen this list").',
)
_SEE_CHECK = Text(
    " Część kolumn nie jest używana: pokaże je helioaudit check, a opisze opcja --column.",
    " Some columns are not used: helioaudit check shows them, and --column says what they are.",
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
        listing = _listing_of(list_file, path, required, traced)
    if meters:
        _add_meters(listing, list_file, meters, traced)
    try:
        list_file.table.overrides.check_used()
    except Refusal as refusal:
        listing.faults.insert(0, refusal)
    return listing


def _listing_of(list_file: ListFile, path: Path, required: Collection[str], traced: bool) -> Listing:
    table = list_file.table
    given = _keys_given(list_file)
    faults = [*table.found.faults, *_missing_columns(table, given, required)]
    required_of_rows = [key for key in required if key in given]

    entries = entries_of(table, list_file.meter_unit)
    buildings = []
    building_notes = BuildingNotes()
    for entry in entries:
        building = building_of(entry, list_file, required_of_rows)
        buildings.append(building)
        if traced:
            building.origins = origins_of([entry])
        if entry.notes:
            building_notes.add(building.id, entry.notes)
    if not buildings:
        faults.append(Refusal(_NO_BUILDING))
    weather_notes = give_weather(buildings, list_file.shared_values.get("weather"), table.column_by_key)

    return Listing(
        buildings,
        notes=[*weather_notes, *dict.fromkeys(table.notes), *building_notes.notices(), *list_file.notes],
        columns=_columns_in_every_block(table, entries),
        understood=explained(path.name, table),
        faults=[fault.at(same(path.name)) for fault in faults],
        account=Account(len(buildings), sum(len(entry.rows) - 1 for entry in entries)),
        shared_values=list_file.shared_values,
    )


def _keys_given(list_file: ListFile) -> set[str]:
    """The inputs that a column, a shared value or readings can give."""
    table = list_file.table
    keys = {*table.column_by_key, *list_file.shared_values}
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


def _add_meters(listing: Listing, list_file: ListFile, path: Path, traced: bool) -> None:
    overrides = replace(list_file.table.overrides, in_meters=True)
    tables: list[ListTable] = []
    try:
        sheets = read_sheets(files.read_bytes(path))
        listing.notes.extend(reading_notes(sheets))
        tables = tables_on(sheets, 2, overrides, path.stem) or tables_on(sheets, 1, overrides, path.stem)
        if not tables:
            raise_any_fault(sheets)
        buildings = listing.buildings
        served = join_meters(buildings, tables, list_file.table.counts_rows, list_file.meter_unit, listing.notes)
        if traced:
            _trace_readings(buildings, served, path.name)
    except Refusal as refusal:
        listing.faults.append(refusal.at(same(path.name)))
    for table in tables:
        listing.understood.extend(explained(path.name, table))


def _trace_readings(buildings: list[Building], served: dict[int, list[ListEntry]], file_name: str) -> None:
    for position, entries in served.items():
        origins = origins_of(entries, file_name)
        if METERED in origins:
            buildings[position].origins[METERED] = origins[METERED]
