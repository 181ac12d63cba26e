"""Finds the building that a meter file's row is about."""

import re
from collections import defaultdict
from typing import Any

from calc.basics.text import Text
from calc.buildings.building import Building
from calc.buildings.headings.keys import NAMES
from calc.buildings.layout.row_words import is_address
from calc.buildings.places.addresses import place_in
from calc.buildings.rows.entry import name_key

_BY_ADDRESS = Text(
    "Oznaczenie i adres w odczytach wskazują różne budynki; odczyty przypisano według adresu",
    "The id and the address of the readings disagree; they were matched by address",
)
_BY_ID = Text(
    "Adres w odczytach („{address}”) jest inny niż na liście; odczyty przypisano według oznaczenia",
    'The address of the readings ("{address}") is not that on the list; they were matched by id',
)
# Where on the list each of a reading's names is sought, in order.
_SOUGHT_IN = {
    "id": ("id", "address", "name"),
    "address": ("address", "id", "name"),
    "name": ("name", "id", "address"),
}


def _forms(name: str) -> tuple[str, str, str]:
    """A name's forms from the strictest to the loosest, marked so that one kind never equals another."""
    return f"={name}", name_key(name), f"~{_loosely(name)}"


def _loosely(name: str) -> str:
    """A name without leading zeros, a postcode, or a town that a comma sets apart."""
    without_postcode = re.sub(r"\b\d\d-\d{3}\b", "", name)
    numbered_parts = [part.strip() for part in re.split(r"[,(]|\s(?=ul\.)", without_postcode) if re.search(r"\d", part)]
    streets = [part for part in numbered_parts if is_address(part)]
    key = name_key(" ".join(streets if len(streets) == 1 else numbered_parts) or name)
    return re.sub(r"\b0+(?=\d)", "", key)


def _abbreviates(short: str, long: str) -> bool:
    """Whether each word of one address begins a word of the other, in order: `gen. Wł. Andersa 140`."""
    words = iter(_loosely(long).split())
    return all(any(word.startswith(start) for word in words) for start in _loosely(short).split())


def _town_of(town: object, address: object) -> str:
    return name_key(str(town or place_in(str(address or ""))[1]))


class BuildingMatcher:
    """An index of a list's buildings by all their names."""

    def __init__(self, buildings: list[Building], list_counts_rows: bool) -> None:
        """`list_counts_rows` says that the list's identifiers only number its rows."""
        self._buildings = buildings
        self._list_counts_rows = list_counts_rows
        self._positions: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, building in enumerate(buildings):
            names = [(key, building.values[key]) for key in NAMES if key in building.values]
            names += [("address", address) for address in building.addresses]
            names += [("id", number) for number in building.meter_numbers]
            keyed_forms = set()
            for key, name in names:
                keyed_forms |= {(key, form) for form in _forms(name)}
            for keyed_form in keyed_forms:
                self._positions[keyed_form].append(position)

    def match(self, names: dict[str, Any], file_counts_rows: bool) -> tuple[list[int], Text | None]:
        """The positions of the buildings that fit a reading's names, and a note if its id and address disagree."""
        by_id = self._find(names, "id")
        by_address = self._find(names, "address")
        if not by_address and (file_counts_rows or not by_id):
            by_address = self._find(names, "name")
        by_address = self._in_its_town(by_address, names)

        by_both = [position for position in by_address if position in by_id]
        if by_both:
            return by_both, None
        if by_address:
            ids_disagree = self._both_give("id", names, by_address[0])
            return by_address, _BY_ADDRESS if ids_disagree else None
        addresses_disagree = by_id and self._both_give("address", names, by_id[0])
        if not addresses_disagree:
            return by_id, None
        if file_counts_rows or self._list_counts_rows:
            return [], None
        return by_id, _BY_ID.format(address=names["address"])

    def match_abbreviated(self, names: dict[str, Any], among: list[int]) -> list[int]:
        """The buildings whose street is the reading's, with words left out or cut short in either."""
        address = names.get("address") or names.get("name") or names.get("id") or ""
        ending = _loosely(address).split()[-2:]
        fitting = []
        for position in among if is_address(address) else ():
            own = self._buildings[position].values.get("address", "")
            if _loosely(own).split()[-2:] == ending and (_abbreviates(address, own) or _abbreviates(own, address)):
                fitting.append(position)
        return self._in_its_town(fitting, names)

    def _in_its_town(self, positions: list[int], names: dict[str, Any]) -> list[int]:
        """Those that are not in another town than the reading, by its own column or its address."""
        town = _town_of(names.get("town"), names.get("address") or names.get("id")) if positions else ""
        if not town:
            return positions
        buildings = self._buildings
        towns = [_town_of(buildings[each].town, buildings[each].values.get("address")) for each in positions]
        return [position for position, own in zip(positions, towns, strict=True) if own in town or town in own]

    def _find(self, names: dict[str, Any], key: str) -> list[int]:
        if not names.get(key):
            return []
        for form in _forms(names[key]):
            for list_key in _SOUGHT_IN[key]:
                if (list_key, form) in self._positions:
                    return self._positions[list_key, form]
        return []

    def _both_give(self, key: str, names: dict[str, Any], position: int) -> bool:
        return key in names and key in self._buildings[position].values
