"""Which of a building's values its own row must hold, and which the shared sheet gives it."""

from typing import Any

from calc.audit.inputs.use import DEMAND_KEYS
from calc.basics.errors import Refusal
from calc.buildings.building import Building
from calc.buildings.headings.meaning import USE
from calc.buildings.meters.inputs import metered_inputs
from calc.buildings.rows.readings import Reading
from calc.buildings.rows.values import says_nothing
from calc.solar.choosing import DATASHEET_KEYS
from workbook_templates.tidy.spelling import INPUTS, with_plain_rates

_COLLECTOR_NAMES = ("collector", "collector_name")
# A row that has one key of such a group loses the shared values of the others.
_GROUPS = ((*DEMAND_KEYS, "months_unit"), ("area", "modules"))


def own_values(building: Building, shared: dict[str, Any]) -> dict[str, Any]:
    """The values that its cells gave, and any others that differ from the shared ones."""
    values = with_plain_rates(building.values)
    own = {}
    for key, value in values.items():
        if key not in INPUTS or value is None or key in _COLLECTOR_NAMES:
            continue
        follows_collector = key in DATASHEET_KEYS
        if key in building.origins or (value != shared.get(key) and not follows_collector):
            own[key] = value
    for group in _GROUPS:
        if not own.keys().isdisjoint(group):
            own |= {key: values[key] for key in group if values.get(key) is not None}
    return own | _collector_as_named(building)


def reads_back(values: dict[str, Any]) -> bool:
    """Whether twelve columns would give its months back. Rising figures or closing zeros may be read otherwise."""
    months = values["metered_months"]
    readings = Reading.of_months(months, values.get("months_unit") or "m3", 0)
    try:
        metered, _ = metered_inputs([reading._replace(role=USE) for reading in readings], values)
    except Refusal:
        return False
    return bool(metered.get("metered_months") == months)


def _collector_as_named(building: Building) -> dict[str, str]:
    """The collector as the row names it, since the building has only the datasheet that the name stands for."""
    names = {}
    for key in _COLLECTOR_NAMES:
        origin = building.origins.get(key)
        if origin is None or says_nothing(origin.typed):
            continue
        is_of_one_cell = "; " not in origin.typed or "=" in origin.typed
        names[key] = origin.typed if is_of_one_cell else building.values.get(key, origin.typed)
    return names
