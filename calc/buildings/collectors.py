"""A row's collector and the size of its field, from its own cells and the values that all rows share."""

from functools import lru_cache
from typing import Any

from calc.buildings.headings.meaning import ANY_GROSS, GROSS
from calc.solar.choosing import DATASHEET_KEYS, FROM_DATASHEET, OwnCollectors, expanded, named_alone, preset_named

SIZE_KEYS = frozenset(("area", "modules", GROSS, ANY_GROSS))  # the ways to give the field's size
_SURE_SIZE_KEYS = SIZE_KEYS - {ANY_GROSS}


def with_collector(shared: dict[str, Any], own: dict[str, Any], table: OwnCollectors) -> dict[str, Any]:
    """The row's values over the shared ones, with the collector expanded into a case's inputs."""
    own = named_alone(own)
    overruled: set[str] = set()
    if not _SURE_SIZE_KEYS.isdisjoint(own):
        overruled |= SIZE_KEYS
    if "collector" in own and _is_another_collector(own["collector"], shared.get("collector", "")):
        overruled |= DATASHEET_KEYS
    values = {key: value for key, value in shared.items() if key not in overruled}
    values |= own

    gross = values.pop(GROSS, None)
    any_gross = values.pop(ANY_GROSS, None)
    if gross is None and "modules" not in values:
        gross = any_gross
    if gross is not None and "area" not in values:
        values |= {"area": gross, "basis": "gross"}
    return expanded(values, table)


@lru_cache(maxsize=256)
def _is_another_collector(own: str, shared: str) -> bool:
    """Whether a row's collector rules out the shared coefficients.

    Those adjust any preset, but a shared datasheet and a row's own collector do not mix.
    """
    own_preset = preset_named(own)
    if own_preset is None:
        return True
    return own_preset != FROM_DATASHEET and preset_named(shared) == FROM_DATASHEET
