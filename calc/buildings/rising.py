"""Figures that keep rising may be a meter's states or true use; the building's size tells which."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

from calc.audit.inputs.use import ASSUMED_CIRCULATION
from calc.basics.calendar import DAYS
from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.meaning import READING, STATE, SURE_USE, USE
from calc.buildings.readings import Reading
from calc.buildings.spans import start_of
from calc.buildings.states import BY_SHAPE, rises
from calc.hot_water.demand import net_demand_gj
from calc.tables.sheet import place

_USUAL_LITRES = 40
_M2_A_PERSON = {"floor_area": 30, "area": 1}  # rough, but states and use differ many times over
_FAR = 3
_AS_USE = Text(
    'Liczby stale rosną, ale przyjęto je jako zużycie; jeśli to stany licznika, podaj --column "NAGŁÓWEK=meter_state"',
    'The figures keep rising, but are taken as use; if they are meter states, give --column "HEADING=meter_state"',
)
_UNCLEAR = Text(
    "kilka rosnących odczytów to mogą być stany licznika albo zużycie; rozstrzygnij to opcją "
    '--column "NAGŁÓWEK=meter_state" albo "NAGŁÓWEK=metered_months".',
    "a few rising readings may be meter states or use; settle it with "
    '--column "HEADING=meter_state" or "HEADING=metered_months".',
)


def usual_use(unit: str, residents: float) -> float:
    """What so many people would use in a year."""
    litres = residents * _USUAL_LITRES
    return net_demand_gj(litres, 55, 10) * (1 + ASSUMED_CIRCULATION) if unit == "GJ" else litres * DAYS / 1000


def with_roles(readings: list[Reading], values: dict[str, Any]) -> tuple[list[Reading], list[Text]]:
    """`values` are the building's other inputs. A series that they do not settle stays as it is."""
    series: dict[tuple[str, str], list[Reading]] = defaultdict(list)
    for each in readings:
        series[each.unit, each.meter].append(each)
    roles, notes = {}, list[Text]()
    for (unit, meter), own in series.items():
        alone = sum(other == unit for other, _ in series) == 1
        if len(own) > 1 and (role := _role(own, values if alone else {}, notes)):
            roles[unit, meter] = role
    if roles:
        readings = [each._replace(role=roles.get((each.unit, each.meter), each.role)) for each in readings]
    return readings, list(dict.fromkeys(notes))


def _people(values: dict[str, Any]) -> float:
    sizes = ((values.get(key), each) for key, each in {"residents": 1, **_M2_A_PERSON}.items())
    return next((size / each for size, each in sizes if isinstance(size, int | float) and size), 0)


def _role(readings: list[Reading], values: dict[str, Any], notes: list[Text]) -> str | None:
    first = readings[0]
    if first.role not in (USE, READING) or any(
        (each.role, each.period.months) != (first.role, first.period.months) for each in readings
    ):
        return None
    given = [each for each in readings if each.amount]
    if first.period.months == 12 or len(given) < 2:
        return None
    if few := len(given) < 5:
        given.sort(key=lambda each: (start_of(each.period), each.period.day or 0))
        if any(one.amount >= other.amount or one.period == other.period for one, other in pairwise(given)):
            return None
    elif not rises(readings):
        return None
    usual = usual_use(first.unit, _people(values))
    as_use, as_states = _yearly(given)
    too_much = 0 < _FAR * usual < as_use
    states_fit = too_much and usual / _FAR < as_states < usual * _FAR
    if not few:
        # Use must also be the nearer of the two to what is usual, as a ratio.
        if usual and not too_much and as_use * as_states < usual**2:
            notes.append(_AS_USE)
            return SURE_USE
        notes += [BY_SHAPE] if states_fit else []
        return STATE if states_fit else None
    known, dated = "residents" in values or "floor_area" in values, bool(first.period.day)
    # Half-years rise as often as not, so the collectors' area alone does not overrule a heading.
    unnamed, whole_year = first.role == READING, start_of(given[-1].period) - start_of(given[0].period) >= 11
    if (known and too_much and unnamed) or (states_fit and (known or (dated and unnamed and whole_year))):
        notes.append(BY_SHAPE)
        return STATE
    if too_much and dated and unnamed:
        raise Refusal(_UNCLEAR).at(place(first.row))
    if too_much or (unnamed and not known):
        notes.append(_AS_USE)
    return None


def _yearly(readings: list[Reading]) -> tuple[float, float]:
    """Roughly a year's use, if the figures are use and if they are states."""
    starts, amounts = [start_of(each.period) for each in readings], [each.amount for each in readings]
    a_year = 12 * (len(readings) - 1) / max(1, max(starts) - min(starts))
    steps = sorted(abs(later - earlier) for earlier, later in pairwise(amounts))
    return a_year * sum(amounts) / len(amounts), a_year * steps[len(steps) // 2]
