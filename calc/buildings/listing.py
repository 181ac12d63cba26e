"""Joins a building list, its shared values and its meter data into one set of inputs a building."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from calc.audit.case import AuditCase
from calc.audit.inputs.use import DEMAND_KEYS, NO_DEMAND
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, joined
from calc.buildings import shared
from calc.buildings.building import Building
from calc.buildings.collectors import SIZE_KEYS, with_collector
from calc.buildings.entries import Entry, entries_of
from calc.buildings.explanation import Understood, explained
from calc.buildings.meters import METER_KEYS, Remarks, join_meters, metered_inputs
from calc.buildings.overrides import Overrides, is_columns_key, pairs_in
from calc.buildings.placing import give_weather
from calc.buildings.sizing import cost_notes, with_defaults
from calc.buildings.table import Table, tables_on
from calc.solar.choosing import OwnCollectors, is_table_key
from calc.solar.own_collectors import collectors_on, is_collectors_sheet, read_collectors
from calc.tables import files
from calc.tables.reader import read_sheets
from calc.tables.sheet import Sheet, place, raise_any_fault

REQUIRED = ("area", "investment", "heat_price")
REQUIRED_TO_SCREEN = ("heat_price",)
_OTHER_SHEET = Text(
    "Wczytano arkusz „{used}”. Arkusz „{name}” też wygląda na listę, ale go pominięto.",
    'The sheet "{used}" was read. The sheet "{name}" looks like a list too, but was left out.',
)
_NO_HEADINGS = Text(
    "nie znaleziono wiersza nagłówków, np. Stacja, Liczba mieszkańców, Powierzchnia absorbera. "
    "Wzór: helioaudit template buildings",
    "no row of headings, such as weather, residents and area, was found. For an example: helioaudit template buildings",
)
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
_TYPE_A_VALUE = Text("wpisz wartość.", "type a value.")


@dataclass(frozen=True)
class Listing:
    buildings: list[Building]
    notes: list[Text]
    columns: dict[str, int]  # where each input is, for messages
    understood: list[Understood] = field(default_factory=list)
    faults: list[Refusal] = field(default_factory=list)  # each would stop a batch


def read_listing(
    path: Path, for_all: Mapping[str, object], meters: Path | None = None, screening: bool = False
) -> Listing:
    """`for_all` holds for every row whose own cell is empty, and comes before the list's sheet of shared values.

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


def examine_either(path: Path, for_all: Mapping[str, object], meters: Path | None = None) -> tuple[Listing, bool]:
    """The listing, and whether it is one to screen: a list that lacks only areas or investments asks for them."""
    listing = examine_listing(path, for_all, meters)
    if listing.faults and not (unsized := examine_listing(path, for_all, meters, REQUIRED_TO_SCREEN)).faults:
        return unsized, True
    return listing, False


def examine_listing(
    path: Path, for_all: Mapping[str, object], meters: Path | None = None, required: Collection[str] = REQUIRED
) -> Listing:
    """As `read_listing`, but once a table is found, it goes on past faults and lists them."""
    given = shared.from_pairs(
        {name: value for name, value in for_all.items() if not (is_table_key(name) or is_columns_key(name))}
    )
    collectors: OwnCollectors = {}
    for name in filter(is_table_key, for_all):
        collectors |= read_collectors(Path(str(for_all[name])))
    overrides = Overrides(with_meters=bool(meters))
    with files.about(path):
        sheets, common = read_sheets(files.read_bytes(path)), dict[str, Any]()
        for sheet in filter(shared.is_shared_sheet, sheets):
            if sheet.fault:
                raise Refusal(sheet.fault)
            common |= shared.from_sheet(sheet)
            overrides.said |= shared.columns_on(sheet)
        common |= given
        overrides.said |= pairs_in([for_all[name] for name in filter(is_columns_key, for_all)])
        lists = [sheet for sheet in sheets if not shared.is_shared_sheet(sheet)]
        own = list(filter(is_collectors_sheet, lists))
        # Without another table, a sheet of that name is the list itself.
        if own and tables_on(rest := [sheet for sheet in lists if sheet not in own], 2, overrides):
            lists, collectors = rest, collectors_on(own) | collectors
        table, *others = _tables(lists, overrides, "", 1 if meters else 2)
        listing = _listing(path, table, common, collectors, required, bool(meters))
    listing.notes.extend(_OTHER_SHEET.format(used=table.name, name=each.name) for each in others)
    listing.notes.extend(_reading_notes(sheets))
    if meters:
        _add_meters(
            listing, meters, replace(overrides, in_meters=True), table.counts_rows, common.get("months_unit", "")
        )
    try:
        overrides.check_used()
    except Refusal as refusal:
        listing.faults.insert(0, refusal)
    return listing


def _reading_notes(sheets: list[Sheet]) -> list[Text]:
    return list(dict.fromkeys(note for sheet in sheets for note in (*sheet.notes, sheet.fault) if note))


def _tables(sheets: list[Sheet], overrides: Overrides, file_name: str, fewest_known: int) -> list[Table]:
    for known in range(2, fewest_known - 1, -1):
        if tables := tables_on(sheets, known, overrides, file_name):
            return tables
    raise_any_fault(sheets)
    raise Refusal(_NO_HEADINGS)


def _listing(
    path: Path,
    table: Table,
    common: dict[str, Any],
    collectors: OwnCollectors,
    required: Collection[str],
    has_meters: bool,
) -> Listing:
    columns = _places(table)
    keys = {*columns, *common, *(METER_KEYS if has_meters or any(each.role for each in table.columns.values()) else ())}
    keys |= set() if SIZE_KEYS.isdisjoint(keys) else {"area"}
    lacking = [_missing(key) for key in required if key not in keys]
    lacking += [NO_DEMAND] if keys.isdisjoint(DEMAND_KEYS) else []
    faults = [
        *table.found.faults,
        *(Refusal(joined([each, _SEE_CHECK], "") if table.found.unused else each) for each in lacking),
    ]
    remarks, needed = Remarks(), [key for key in required if key in keys]
    places = {table: columns}
    buildings = []
    for entry in entries_of(table, common.get("months_unit", "")):
        if entry.table not in places:
            places[entry.table] = _places(entry.table)
        buildings.append(_building(entry, places[entry.table], common, collectors, needed))
        if entry.notes:
            remarks.add(buildings[-1], entry.notes)
    if not buildings:
        faults.append(
            Refusal(Text("pod nagłówkami nie ma żadnego budynku.", "there is no building under the headings."))
        )
    notes = give_weather(buildings, common.get("weather"), columns)
    notes += [*dict.fromkeys(table.notes), *remarks.notes()]
    # A message must not point to a column that another block keeps elsewhere.
    columns = {
        key: column for key, column in columns.items() if all(each.get(key) == column for each in places.values())
    }
    return Listing(buildings, notes, columns, explained(path.name, table), [_in_file(path, each) for each in faults])


def _missing(key: str) -> Text:
    words = _MISSING.format(label=AuditCase.inputs()[key].label, key=key)
    return words if key in REQUIRED_TO_SCREEN else words + _OR_SCREEN


def _places(table: Table) -> dict[str, int]:
    return {heading.key: column for column, heading in table.columns.items()}


def _in_file(path: Path, refusal: Refusal) -> Refusal:
    return refusal.at(Text(path.name, path.name))


def _building(
    entry: Entry, columns: dict[str, int], common: dict[str, Any], collectors: OwnCollectors, required: list[str]
) -> Building:
    own, fault, index = entry.values, entry.fault, entry.row
    town, postcode = str(own.pop("town", "")).strip(), str(own.pop("postcode", "")).removesuffix(".0").strip()
    if entry.readings and not fault:
        try:
            metered, notes = metered_inputs(entry.readings, {"area": common.get("area")} | own)
            own |= metered
            entry.notes += notes
        except Refusal as refusal:
            fault = refusal.at(place(index))
    if not own.keys().isdisjoint(DEMAND_KEYS):
        # Or a shared source of demand could outrank the row's own.
        common = {key: value for key, value in common.items() if key not in DEMAND_KEYS}
    try:
        values = with_collector(common, own, collectors)
    except Refusal as refusal:
        values, fault = common | own, fault or refusal.at(place(index, columns.get(refusal.about)))
    for key in required:
        if key not in values and not fault:
            key = "modules" if key == "area" and key not in columns else key
            fault = refuse(key, None, _TYPE_A_VALUE).at(place(index, columns.get(key)))
    return Building(index + 1, values, fault.cause if fault else None, town, postcode, entry.addresses)


def _add_meters(listing: Listing, path: Path, overrides: Overrides, counts_rows: bool, unit: str) -> None:
    tables: list[Table] = []
    try:
        sheets = read_sheets(files.read_bytes(path))
        listing.notes.extend(_reading_notes(sheets))
        tables = tables_on(sheets, 2, overrides, path.stem) or tables_on(sheets, 1, overrides, path.stem)
        if not tables:
            raise_any_fault(sheets)
        join_meters(listing.buildings, tables, counts_rows, unit, listing.notes)
    except Refusal as refusal:
        listing.faults.append(_in_file(path, refusal))
    listing.understood.extend(line for table in tables for line in explained(path.name, table))
