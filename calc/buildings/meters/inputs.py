"""A building's metered inputs from its readings, with its size to settle what they leave open."""

from typing import Any

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.keys import YEARLY_USE_KEYS
from calc.buildings.headings.periods import Period
from calc.buildings.meters.corrections import with_corrections
from calc.buildings.meters.doubts import MeterDoubt
from calc.buildings.meters.multipliers import with_multipliers
from calc.buildings.meters.roles import usual_use, with_roles
from calc.buildings.meters.year import metered_year, plain_year
from calc.buildings.rows.metered import LONE_DATE, about_use
from calc.buildings.rows.readings import Reading

METER_KEYS = tuple(key for key, declared in AuditCase.inputs().items() if declared.column.from_meters)
# As m³ and as GJ, a figure differs 3.8 times, so only one can come this near to the usual use.
_NEAR = 1.6
_NEARER_A_YEAR = 1.9  # under 2, so that half a year's use does not pass
_NO_UNIT = Text(
    "odczyty nie mają jednostki; dopisz w nagłówku [m3] albo [GJ] (lub podaj --set months_unit=m3).",
    "the readings have no unit; state [m3] or [GJ] in the heading (or give --set months_unit=m3).",
)
_UNIT_BY_SIZE = Text(
    "Odczyty nie mają jednostki; przyjęto {unit}, bo to odpowiada liczbie mieszkańców; inną dopisz w nagłówku",
    "The readings have no unit; {unit} is taken, as it fits the residents; state any other in the heading",
)


def metered_inputs(readings: list[Reading], values: dict[str, Any]) -> tuple[dict[str, Any], list[Text]]:
    """The metered inputs, and what was chosen or assumed on the way. `values` are the building's other inputs.

    A refusal is about a metered input. `doubts_among` finds the notes that belong in the building's report.
    """
    as_given = plain_year(readings)
    if as_given:
        return as_given, []
    notes: list[Text] = []
    readings = with_multipliers(readings, notes)
    try:
        metered, year_notes = _year_of(with_corrections(readings, notes), values)
    except Refusal as refusal:
        first = readings[0]
        yearly_key = YEARLY_USE_KEYS.get(first.unit) if first.period.months >= 12 else None
        raise about_use(refusal, yearly_key or "metered_months") from None
    return metered, notes + year_notes


def _year_of(readings: list[Reading], values: dict[str, Any]) -> tuple[dict[str, Any], list[Text]]:
    first = readings[0]
    has_lone_date = first.period.day and all(reading.period == first.period for reading in readings)
    if has_lone_date and first.unit:
        metered, notes = metered_year([reading._replace(period=Period()) for reading in readings])
        for unit, key in YEARLY_USE_KEYS.items():
            if _is_near_usual(metered.get(key, 0), unit, values, _NEARER_A_YEAR):
                return metered, [LONE_DATE, *notes]

    readings, role_notes = with_roles(readings, values)
    with_units = [reading for reading in readings if reading.unit]
    if with_units:
        metered, notes = metered_year(with_units)
        return metered, [*role_notes, *notes]
    unit = _unit_by_size(readings, values)
    metered, notes = metered_year(_in_unit(readings, unit))
    return metered, [*role_notes, MeterDoubt.of(_UNIT_BY_SIZE.format(unit=unit)), *notes]


def _unit_by_size(readings: list[Reading], values: dict[str, Any]) -> str:
    """The unit in which the readings come near to what the residents would use."""
    metered, _ = metered_year(_in_unit(readings, "m3"))
    total = sum(metered.get("metered_months", ())) or metered.get("metered_m3", 0)
    for unit in YEARLY_USE_KEYS:
        if _is_near_usual(total, unit, values, _NEAR):
            return unit
    raise Refusal(_NO_UNIT, "months_unit")


def _in_unit(readings: list[Reading], unit: str) -> list[Reading]:
    return [reading._replace(unit=unit) for reading in readings]


def _is_near_usual(total: float, unit: str, values: dict[str, Any], factor: float) -> bool:
    usual = usual_use(unit, values.get("residents", 0))
    return usual / factor < total < usual * factor
