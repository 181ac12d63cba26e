"""The kind of building, as far as it decides the electricity used on the PV's meter and the rule for export."""

from typing import Any

from calc.hot_water.demand import BUILDING_TYPES, daily_kg_by_floor_area
from calc.inputs.declaration import Automatic

MICRO_KWP = 50.0  # the largest micro-installation
# All assumed. A house's meter is the household's; a block's serves only its stairs, lifts and pumps.
HOUSE_KWH_A_PERSON = 800
BLOCK_KWH_A_PERSON = 100
OTHER_KWH_A_M2 = 12.5  # a school's, which is low for the other kinds
MOST_PEOPLE_IN_A_HOUSE = 8

HOUSE, BLOCK, OTHER = "house", "block", "other"
_KIND_OF_TYPE = {"single-family": HOUSE, "multi-family": BLOCK, "multi-family-lump-sum": BLOCK}
_KIND_OF_PROFILE = {"house": HOUSE, "daytime": OTHER}
_TYPE_IF_UNKNOWN = "education"


def kind_of(case: Any) -> str:
    """HOUSE, BLOCK or OTHER: by the building's type, or else by its draw profile, or else by its people."""
    if case.building:
        return _KIND_OF_TYPE.get(case.building, OTHER)
    if case.profile in _KIND_OF_PROFILE:
        return _KIND_OF_PROFILE[case.profile]
    return HOUSE if case.people <= MOST_PEOPLE_IN_A_HOUSE else BLOCK


def _by_case(key: str, results: dict[str, Any], otherwise: str) -> str:
    """A workbook's formula that picks a result by an input's value."""
    formula = otherwise
    for value, result in reversed(results.items()):
        formula = f'IF(use_{key}="{value}",{result},{formula})'
    return formula


def _quoted(kinds: dict[str, str]) -> dict[str, str]:
    return {key: f'"{kind}"' for key, kind in kinds.items()}


_BY_PEOPLE = f'IF(demand_people<={MOST_PEOPLE_IN_A_HOUSE},"{HOUSE}","{BLOCK}")'
_BY_PROFILE = _by_case("profile", _quoted(_KIND_OF_PROFILE), _BY_PEOPLE)
_BY_TYPE = _by_case("building", _quoted(_KIND_OF_TYPE), f'"{OTHER}"')
KIND_FORMULA = f'IF(use_building="",{_BY_PROFILE},{_BY_TYPE})'


def _own_use(case: Any) -> float:
    kind = kind_of(case)
    if kind == HOUSE:
        return HOUSE_KWH_A_PERSON * case.people
    if kind == BLOCK:
        return BLOCK_KWH_A_PERSON * case.people
    # Without a floor area, it is the one that would use this much hot water.
    floor_m2 = case.floor_area or case.daily_kg / daily_kg_by_floor_area(1, case.building or _TYPE_IF_UNKNOWN)
    return OTHER_KWH_A_M2 * floor_m2


_KG_A_M2 = {key: daily_kg_by_floor_area(1, key) for key in BUILDING_TYPES}
_IMPLIED_M2 = f"demand_daily_kg/{_by_case('building', _KG_A_M2, repr(_KG_A_M2[_TYPE_IF_UNKNOWN]))}"
OWN_USE = Automatic(
    _own_use,
    f'IF(building_kind="{HOUSE}",{HOUSE_KWH_A_PERSON}*demand_people,'
    f'IF(building_kind="{BLOCK}",{BLOCK_KWH_A_PERSON}*demand_people,'
    f'{OTHER_KWH_A_M2}*IF(use_floor_area="",{_IMPLIED_M2},use_floor_area)))',
)


def export_rule_of(case: Any) -> str:
    """Only a micro-installation on a block's common parts has its whole credit paid out (Dz.U. 2023 poz. 1762)."""
    is_micro = (case.pv_kwp or 0) <= MICRO_KWP
    return "paid" if kind_of(case) == BLOCK and is_micro else "offset"


EXPORT_RULE_FORMULA = f'IF(AND(building_kind="{BLOCK}",SUM(use_pv_kwp)<={MICRO_KWP:g}),"paid","offset")'
