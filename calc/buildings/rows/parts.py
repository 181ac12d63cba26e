"""Combines the rows of one address: flats and staircases add up, while a row for the whole stands for them."""

import re
from collections import defaultdict
from typing import NamedTuple

from calc.basics.text import Text
from calc.buildings.headings.keys import DATING, NAMES, OF_METER, PLACES
from calc.buildings.layout.table import ListTable
from calc.buildings.notices import listed
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.joining import additive_columns, join_into_first

FLAT, STAIRCASE = "flat", "staircase"
_FLAT_WORDS = r"m|lok|lokal|mieszk|mieszkanie|flat|apt"
_LABEL = r"\.? ?(?:nr )?(?:\d+[a-z]?|[ivx]+|[a-z])\b"
_PART = rf"(?:(?:(?P<flat>{_FLAT_WORDS})|kl|klatka|segment|staircase)\b{_LABEL}|podlicznik\b(?:{_LABEL})?)"
_PART_IN_ADDRESS = re.compile(rf"(?i)(?<=[\da-z])(?:[ ,(–-]+{_PART}\)?)+|(?P<slash>/ ?\d+[a-z]?)(?=,|$)")
_MAY_HOLD_PART = re.compile(r"(?i)\d[a-z]? ?(?:/|[ ,(–-]+(?:m|lok|kl|segm|flat|apt|stair|podl))")
_PART_AS_NAME = re.compile(rf"(?i){_PART}")
_PART_TAGS = frozenset(("one_flat", "flat", "flats_or_residents", "staircase", "number"))
# A larger figure is not one flat's. Amounts that are not named here are always the building's.
_MOST_IN_A_FLAT = {"residents": 15, "floor_area": 300, "metered_m3": 300, "metered_gj": 80, "own_use": 20_000}
_OWN_SYSTEM_KEYS = ("area", "modules", "gross_area", "tank", "investment", "subsidy", "pv_kwp", "heat_pump_kw")
_NEARLY_ALL = 0.9  # of its parts' sum: a row that has as much is the whole building's

_PARTS_ADDED = Text(
    "Lokale albo klatki jednego adresu policzono jako jeden budynek, a ich ilości zsumowano",
    "The flats or staircases of one address count as one building, and their amounts are added up",
)
_UNMARKED = Text(
    "Wiersze {rows} mają jeden adres, więc zsumowano je jako jeden budynek. Jeśli to różne budynki, nadaj im różne "
    "oznaczenia; jeśli różne lata, dodaj kolumnę „Rok”.",
    "Rows {rows} have one address, so they are added up as one building. If they are different buildings, give each "
    'an id; if different years, add a column "Year".',
)
_REPEATED = Text(
    "Wiersze {rows} są takie same, a każdy policzono jako budynek. Usuń powtórzenia albo, jeśli to lokale, dodaj "
    "kolumnę „Nr lokalu”.",
    "Rows {rows} are the same, and each is calculated as a building. Delete the repeats, or if they are flats, add a "
    'column "Flat no.".',
)
_FLAT_TWICE = Text(
    "Ten sam lokal jest w kilku wierszach, a wszystkie zsumowano: {rows}.",
    "The same flat is in several rows, and all are added up: {rows}.",
)


class _Piece(NamedTuple):
    entry: ListEntry
    address: str  # without the part
    kind: str  # FLAT, STAIRCASE, or empty if the row names no part


def part_columns(table: ListTable) -> list[int]:
    """The columns that together name a part, as flats may be numbered anew in each staircase."""
    used = table.found.having("part")
    if not used:
        return []
    return sorted(used + [column for column in table.found.unused if _heads_parts(table, column)])


def is_dated(table: ListTable) -> bool:
    """Whether one flat may have several rows: a row a period, a meter or a medium."""
    return bool(table.found.having(*DATING, *OF_METER, "medium", "unit"))


def without_part(address: str) -> str:
    """`Lipowa 3 m. 5` and `Lipowa 3/5` as `Lipowa 3`."""
    part = _part_in(address)
    return address[: part.start()] + address[part.end() :] if part else address


def with_parts_joined(entries: list[ListEntry]) -> list[ListEntry]:
    """The entries, with those of one building as one."""
    by_address: dict[tuple[str, str], list[_Piece]] = defaultdict(list)
    for entry in entries:
        piece = _piece_of(entry)
        if piece.address or piece.kind:
            spelling = piece.address.casefold().removeprefix("ul.").replace(" ", "")
            by_address[spelling, entry.locality].append(piece)

    absorbed: set[int] = set()
    for pieces in by_address.values():
        if len(pieces) > 1:
            for group in _combined(pieces):
                absorbed.update(piece.entry.row for piece in group[1:])
    return [entry for entry in entries if entry.row not in absorbed] if absorbed else entries


def _heads_parts(table: ListTable, column: int) -> bool:
    words = table.found.words(column)
    is_number_of_flat = words.tags in ({"flat", "number"}, {"flats_or_residents", "number"})
    names_part = is_number_of_flat or words.has_any("one_flat", "staircase")
    return names_part and words.tags <= _PART_TAGS and not words.unknown


def _part_in(address: str) -> re.Match[str] | None:
    likely = _MAY_HOLD_PART.search(address)
    return _PART_IN_ADDRESS.search(address, likely.start()) if likely else None


def _piece_of(entry: ListEntry) -> _Piece:
    values = entry.values
    address = values.get("address") or ""
    if entry.part:
        table = entry.table
        of_flats = any(table.found.words(column).tags - {"staircase", "number"} for column in part_columns(table))
        return _Piece(entry, address or values.get("name") or values.get("id", ""), FLAT if of_flats else STAIRCASE)
    if not address:
        return _Piece(entry, values.get("name") or values.get("id", ""), "")
    in_address = _part_in(address)
    if in_address and (not in_address["slash"] or _fits_a_flat(entry)):
        is_flat = in_address["flat"] or in_address["slash"]
        return _Piece(entry, without_part(address), FLAT if is_flat else STAIRCASE)
    in_name = "name" in values and _PART_AS_NAME.fullmatch(values["name"])
    if in_name:
        return _Piece(entry, address, FLAT if in_name["flat"] else STAIRCASE)
    return _Piece(entry, address, "")


def _fits_a_flat(entry: ListEntry) -> bool:
    """`Lipowa 3/5` is a flat or a house of two numbers; only its size tells."""
    sizes = {key: entry.values[key] for key in _MOST_IN_A_FLAT if key in entry.values}
    is_small = bool(sizes) and all(size <= _MOST_IN_A_FLAT[key] for key, size in sizes.items())
    return is_small and not _has_own_system(entry)


def _has_own_system(entry: ListEntry) -> bool:
    return any(key in entry.values for key in _OWN_SYSTEM_KEYS)


def _combined(pieces: list[_Piece]) -> list[list[_Piece]]:
    """Joins what is one building among the rows of an address, and returns each such group."""
    kinds = {piece.kind for piece in pieces}
    with_systems = [piece for piece in pieces if _has_own_system(piece.entry)]
    is_system_a_staircase = FLAT not in kinds and len(with_systems) > 1
    if kinds == {""} or is_system_a_staircase:
        return [group for group in _by_names(pieces) if len(group) > 1 and _join_unmarked(group)]
    groups = _by_names(pieces) if _repeats_a_part(pieces) else [pieces]
    groups = [group for group in groups if len(group) > 1]
    for group in groups:
        _join_parts(group)
    return groups


def _by_names(pieces: list[_Piece]) -> list[list[_Piece]]:
    """Rows with ids or names of their own are buildings of their own."""
    groups: dict[tuple[object, ...], list[_Piece]] = defaultdict(list)
    for piece in pieces:
        values = piece.entry.values
        own_id = None if piece.entry.table.counts_rows else values.get("id")
        groups[own_id, values.get("name"), values.get("address"), piece.entry.section].append(piece)
    return list(groups.values())


def _repeats_a_part(pieces: list[_Piece]) -> bool:
    parts = [piece.entry.part for piece in pieces if piece.entry.part]
    return len(set(parts)) < len(parts)


def _rows_of(pieces: list[_Piece]) -> str:
    return listed([piece.entry.row + 1 for piece in pieces])


def _join_unmarked(pieces: list[_Piece]) -> bool:
    """Adds up rows that nothing tells apart, with a warning. Repeats and variants stay as they are."""
    entries = [piece.entry for piece in pieces]
    first = entries[0]
    if any(entry.part for entry in entries):
        return False
    if all(_without(entry, NAMES) == _without(first, NAMES) and _uses(entry) == _uses(first) for entry in entries):
        for entry in entries:
            entry.doubts["id"] = _REPEATED.format(rows=_rows_of(pieces))
        return False
    may_differ = (*NAMES, *PLACES, *additive_columns(first.table))
    are_variants = any(_has_own_system(entry) or _differs(entry, first, may_differ) for entry in entries)
    if are_variants or "address" not in first.values:
        return False
    _keep_common_names(pieces)
    join_into_first(entries, given_once=()).doubts["id"] = _UNMARKED.format(rows=_rows_of(pieces))
    return True


def _without(entry: ListEntry, keys: tuple[str, ...]) -> dict[str, object]:
    return {key: value for key, value in entry.values.items() if key not in keys}


def _differs(entry: ListEntry, other: ListEntry, but_for: tuple[str, ...]) -> bool:
    return any(other.values.get(key, value) != value for key, value in _without(entry, but_for).items())


def _uses(entry: ListEntry) -> list[float]:
    return [reading.amount for reading in entry.readings]


def _join_parts(pieces: list[_Piece]) -> None:
    entries = [piece.entry for piece in pieces]
    given_once = set()
    for key in additive_columns(entries[0].table):
        giving = [piece for piece in pieces if isinstance(piece.entry.values.get(key), int | float)]
        of_whole = _giving_the_whole(giving, key)
        if of_whole:
            given_once.add(key)
            for piece in giving:
                if piece is not of_whole:
                    del piece.entry.values[key]
    _keep_common_names(pieces)
    whole = join_into_first(entries, given_once)
    whole.notes.append(_PARTS_ADDED)
    if _repeats_a_part(pieces) and not is_dated(entries[0].table):
        whole.doubts["id"] = _FLAT_TWICE.format(rows=_rows_of(pieces))


def _giving_the_whole(giving: list[_Piece], key: str) -> _Piece | None:
    """The row whose amount is the whole building's: its own row, or any flat's if each repeats that amount."""
    amounts = [piece.entry.values[key] for piece in giving]
    for piece, amount in zip(giving, amounts, strict=True):
        if not piece.kind and amount >= _NEARLY_ALL * (sum(amounts) - amount):
            return piece
    is_repeated = len(set(amounts)) == 1 and all(piece.kind == FLAT for piece in giving)
    if is_repeated and amounts[0] > _MOST_IN_A_FLAT.get(key, 0):
        return giving[0]
    return None


def _keep_common_names(pieces: list[_Piece]) -> None:
    """Leaves the building's own names, and drops those of its flats and their tenants."""
    for piece in pieces:
        if "address" in piece.entry.values:
            piece.entry.values["address"] = pieces[0].address
    for key in ("id", "name"):
        of_whole = {piece.entry.values.get(key) for piece in pieces if not piece.kind} - {None}
        of_all = {piece.entry.values.get(key) for piece in pieces} - {None}
        for piece in pieces:
            is_kept = len(of_all) == 1 or (len(of_whole) == 1 and not piece.kind)
            if not is_kept:
                piece.entry.values.pop(key, None)
