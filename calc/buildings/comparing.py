"""A building's options, with the collectors at the size that screening chooses."""

from dataclasses import replace
from pathlib import Path

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.buildings.building import Building
from calc.buildings.sizing import Recall, sized_case


def case_to_compare(building: Building, folder: Path, recalled: Recall | None = None) -> AuditCase:
    """As `sized_case`, but a roof that holds no collectors is no fault: a heat pump needs none.

    The collectors are then sized as if they had room, so they do not fit and cannot win.
    """
    try:
        return sized_case(building, folder, recalled)
    except Refusal as refusal:
        if refusal.about != "roof_area":
            raise
        values = dict(building.values)
        roof_area = values.pop("roof_area")
        case = replace(sized_case(replace(building, values=values), folder, recalled), roof_area=roof_area)
        if case.field_m2 <= case.largest_field_m2:
            raise  # the roof was refused for something other than its size
        return case
