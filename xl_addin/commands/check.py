"""`helioaudit check`: how a list and its meter data were understood. With --out, it writes the tidy list."""

import sys
from argparse import Namespace
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, spell_number
from calc.buildings.building import Building
from calc.buildings.listing import Listing, examine_either
from calc.buildings.rows.values import RateFor, ShareOfInvestment
from calc.buildings.sizing import cost_notes, has_size, sized_case, with_defaults
from calc.tables import files
from calc.tables.reader import read_sheets
from workbook_templates.tidy.build import ExaminedList, tidy_list
from xl_addin.commands.list_options import shared_values

_FIRST_ROWS = 5
_COLUMNS = Text("Kolumny: {source}", "Columns: {source}")
_BUILDINGS = Text("Budynki: {count}; pierwsze z nich:", "Buildings: {count}; the first of them:")
_NOTICES, _FAULTS = Text("Uwagi:", "Notices:"), Text("Wiersze z błędem: {count}", "Rows with an error: {count}")
_TO_SCREEN = Text(
    "Lista nie podaje powierzchni kolektorów albo nakładów, więc nadaje się do doboru: helioaudit screen.",
    "The list gives no collector area or no investment, so it is one for helioaudit screen.",
)
_SETTLE = Text(
    'Znaczenie kolumny zmienisz opcją --column "NAGŁÓWEK=klucz".', '--column "HEADING=key" changes what a column is.'
)
_NOT_XLSX = Text("lista uporządkowana to plik .xlsx.", "the tidy list is an .xlsx file.")
_OWN_FILE = Text(
    "ten plik jest właśnie czytany, więc nie zostanie zastąpiony. Podaj inną nazwę.",
    "this file is being read, so it is never replaced. Give another name.",
)


def check(options: Namespace) -> int:
    """The exit status is the one that the list would give a batch or a screening: 2 for a refusal, 1 for a bad row."""
    lang = options.lang or "pl"
    if options.out:
        _check_target(options)
    folder = (options.stands_for or options.list).absolute().parent
    examined, to_screen = examine(options.list, folder, shared_values(options), options.meters, bool(options.out))
    listing = examined.listing
    if not listing.faults and to_screen:
        examined.late_faults.update(_faults_in_sizing(examined))
    if listing.understood:
        _print_columns(listing, lang)
        _print_buildings(listing, lang)
        notes = [*listing.notes, _TO_SCREEN, *cost_notes(listing.buildings)] if to_screen else listing.notes
        _print_findings(examined, notes, lang)
    sys.stdout.flush()
    for refusal in listing.faults:
        print(refusal.cause[lang], file=sys.stderr)
    if options.out:
        files.write_whole(options.out, tidy_list(examined, options.out.absolute().parent, lang), options.force)
        print(files.WRITTEN.format(path=options.out)[lang])
    if listing.faults:
        return 2
    return 1 if examined.failed else 0


def examine(
    path: Path, folder: Path, for_all: Mapping[str, object], meters: Path | None, to_tidy: bool
) -> tuple[ExaminedList, bool]:
    """The list as it is understood, and whether it is one to screen. One `to_tidy` need not even have a table."""
    try:
        listing, to_screen = examine_either(path, for_all, meters, traced=to_tidy)
    except Refusal as refusal:
        if not (to_tidy and _has_cells(path)):
            raise
        listing, to_screen = Listing([], [], {}, faults=[refusal]), False
    examined = ExaminedList(path, folder, for_all, meters, listing)
    # A list that lacks a column would only repeat that fault in each row.
    if to_tidy or not listing.faults:
        examined.late_faults.update(_faults_of_cases(examined, to_screen))
    return examined, to_screen


def _has_cells(path: Path) -> bool:
    try:
        return any(sheet.rows for sheet in read_sheets(files.read_bytes(path)))
    except Refusal:
        return False


def _check_target(options: Namespace) -> None:
    """Refuses to write over what is being read, even with --force."""
    out = options.out
    if out.suffix.lower() != ".xlsx":
        raise refuse("--out", out.name, _NOT_XLSX)
    sources = (options.list, options.meters, options.shared, options.collectors)
    if out.exists() and any(source and source.exists() and out.samefile(source) for source in sources):
        raise refuse("--out", out.name, _OWN_FILE)
    files.check_writable(out, options.force)


def _faults_of_cases(examined: ExaminedList, to_screen: bool) -> dict[int, Refusal]:
    """The faults that show only when a building's values are taken together, by its position."""

    def make_case(building: Building) -> None:
        if to_screen:
            values = {key: value for key, value in with_defaults(building).values.items() if key != "subsidy"}
            building = replace(building, values=values | _any_basis(building))
        building.case(examined.folder).year_of("weather")

    return _faults(examined, make_case)


def _any_basis(building: Building) -> dict[str, str]:
    """A building that is yet to be sized gets its area on whatever basis its own collector has."""
    if has_size(building) or "reference" not in building.values:
        return {}
    return {"basis": building.values["reference"]}


def _faults_in_sizing(examined: ExaminedList) -> dict[int, Refusal]:
    return _faults(examined, lambda building: sized_case(with_defaults(building), examined.folder))


def _faults(examined: ExaminedList, attempt: Callable[[Building], object]) -> dict[int, Refusal]:
    faults = {}
    for position, building in enumerate(examined.listing.buildings):
        if building.fault or position in examined.late_faults:
            continue
        try:
            attempt(building)
        except Refusal as refusal:
            faults[position] = refusal.at(building.where)
    return faults


def _print_columns(listing: Listing, lang: str) -> None:
    for source, group in groupby(listing.understood, key=lambda each: each.source):
        lines = list(group)
        print(_COLUMNS.format(source=source)[lang])
        width = min(48, max(len(each.heading) for each in lines))
        for each in lines:
            print(f"  {each.cell:<5}{each.heading:<{width}}  {each.key or '-':<18}  {each.meaning[lang]}")
    print(_SETTLE[lang], end="\n\n")


def _print_buildings(listing: Listing, lang: str) -> None:
    print(_BUILDINGS.format(count=len(listing.buildings))[lang])
    for building in listing.buildings[:_FIRST_ROWS]:
        place = {key: getattr(building, key) for key in ("town", "postcode") if getattr(building, key)}
        shown = "; ".join(f"{key} = {_shown(value, lang)}" for key, value in (building.values | place).items())
        print(f"  {building.where[lang]}: {shown}")


def _print_findings(examined: ExaminedList, notes: list[Text], lang: str) -> None:
    """Prints the notices, the rows that fail, and the count of rows."""
    if notes:
        print("", _NOTICES[lang], *(f"  {note[lang]}" for note in notes), sep="\n")
    faults = []
    for position, building in enumerate(examined.listing.buildings):
        if building.fault:
            faults.append(f"  {building.id}: {building.fault[lang]}")
        elif position in examined.late_faults:
            faults.append(f"  {building.id}: {examined.late_faults[position].cause[lang]}")
    if faults:
        print("", _FAULTS.format(count=len(faults))[lang], *faults, sep="\n")
    print("", examined.listing.account.line(len(faults))[lang], sep="\n")


def _shown(value: Any, lang: str) -> str:
    if isinstance(value, ShareOfInvestment):
        return f"{_shown(100 * value.share, lang)}%"
    if isinstance(value, RateFor):
        return (
            _shown(value.amount, lang)
            + (Text(" na miesiąc", " a month") if value.months == 1 else Text(" na rok", " a year"))[lang]
        )
    if isinstance(value, tuple):
        return " ".join(_shown(each, lang) for each in value)
    return spell_number(round(value, 3), lang) if isinstance(value, float) else str(value)
