"""`helioaudit check`: how a list and its meter data were understood. It writes nothing."""

import sys
from argparse import Namespace
from itertools import groupby
from pathlib import Path
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, spell_number
from calc.buildings.building import Building
from calc.buildings.listing import examine_either
from calc.buildings.rows.values import RateFor, ShareOfInvestment
from calc.buildings.sizing import cost_notes, sized_case, with_defaults
from xl_addin.commands.list_options import shared_values

_FIRST_ROWS = 5
_COLUMNS = Text("Kolumny: {source}", "Columns: {source}")
_BUILDINGS = Text("Budynki: {count}; pierwsze z nich:", "Buildings: {count}; the first of them:")
_ROW = Text("wiersz {row}", "row {row}")
_NOTICES, _FAULTS = Text("Uwagi:", "Notices:"), Text("Wiersze z błędem: {count}", "Rows with an error: {count}")
_TO_SCREEN = Text(
    "Lista nie podaje powierzchni kolektorów albo nakładów, więc nadaje się do doboru: helioaudit screen.",
    "The list gives no collector area or no investment, so it is one for helioaudit screen.",
)
_SETTLE = Text(
    'Znaczenie kolumny zmienisz opcją --column "NAGŁÓWEK=klucz".', '--column "HEADING=key" changes what a column is.'
)


def check(options: Namespace) -> int:
    """The exit status is the one that the list would give a batch or a screening: 2 for a refusal, 1 for a bad row."""
    lang = options.lang or "pl"
    listing, to_screen = examine_either(options.list, shared_values(options), options.meters)
    listing.notes.extend([_TO_SCREEN, *cost_notes(listing.buildings)] if to_screen else [])
    for source, group in groupby(listing.understood, key=lambda each: each.source):
        lines = list(group)
        print(_COLUMNS.format(source=source)[lang])
        width = min(48, max(len(each.heading) for each in lines))
        for each in lines:
            print(f"  {each.cell:<5}{each.heading:<{width}}  {each.key or '-':<18}  {each.meaning[lang]}")
    print(_SETTLE[lang], end="\n\n")
    print(_BUILDINGS.format(count=len(listing.buildings))[lang])
    for building in listing.buildings[:_FIRST_ROWS]:
        values = building.values | {
            key: getattr(building, key) for key in ("town", "postcode") if getattr(building, key)
        }
        shown = "; ".join(f"{key} = {_shown(value, lang)}" for key, value in values.items())
        print(f"  {_ROW.format(row=building.row)[lang]}: {shown}")
    if listing.notes:
        print("", _NOTICES[lang], *(f"  {note[lang]}" for note in listing.notes), sep="\n")
    folder = None if listing.faults else options.list.absolute().parent
    faults = [f"  {each.id}: {fault[lang]}" for each in listing.buildings if (fault := _fault(each, folder, to_screen))]
    if faults:
        print("", _FAULTS.format(count=len(faults))[lang], *faults, sep="\n")
    sys.stdout.flush()
    for refusal in listing.faults:
        print(refusal.cause[lang], file=sys.stderr)
    return 2 if listing.faults else 1 if faults else 0


def _fault(building: Building, folder: Path | None, to_screen: bool) -> Text | None:
    """Without a folder, the list lacks a column, so its rows cannot be checked as whole cases."""
    if building.fault or folder is None:
        return building.fault
    try:
        case = sized_case(with_defaults(building), folder) if to_screen else building.case(folder)
        case.year_of("weather")
    except Refusal as refusal:
        return refusal.at(_ROW.format(row=building.row)).cause
    return None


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
