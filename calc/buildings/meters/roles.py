"""Figures that keep rising may be a meter's states or true use; the building's size tells which."""

from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median_high
from typing import Any, NamedTuple

from calc.audit.inputs.use import ASSUMED_CIRCULATION
from calc.basics.calendar import DAYS
from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meaning import READING, STATE, SURE_USE, USE
from calc.buildings.meters.doubts import MeterDoubt
from calc.buildings.meters.rising import BY_SHAPE, FEWEST_TO_RISE, by_date, in_order, never_falls, rises
from calc.buildings.rows.readings import Reading
from calc.hot_water.demand import net_demand_gj
from calc.tables.sheet import place

_USUAL_LITRES = 40  # a person a day
# How much of each input goes with one person: rough, but states and use differ many times over.
_A_PERSON = {"residents": 1, "floor_area": 30, "area": 1}
_FAR = 3  # times the usual use
_AS_USE = MeterDoubt(
    "Liczby stale rosną, ale przyjęto je jako zużycie; jeśli to stany licznika, zmień nagłówek na „Stan licznika”",
    'The figures keep rising, but are taken as use; if they are states, change the heading to "Meter state"',
)
_UNCLEAR = Text(
    "kilka rosnących odczytów to mogą być stany licznika albo zużycie; zmień nagłówek na „Stan licznika” albo "
    '„Zużycie” (lub podaj --column "NAGŁÓWEK=meter_state").',
    "a few rising readings may be meter states or use; change the heading "
    'to "Meter state" or "Use" (or give --column "HEADING=meter_state").',
)


class _YearlyUse(NamedTuple):
    """Roughly a year's use: what is usual for the building, and what its figures come to in either role."""

    usual: float  # 0 for a building of unknown size
    if_use: float
    if_states: float

    @property
    def too_much_for_use(self) -> bool:
        return 0 < _FAR * self.usual < self.if_use

    @property
    def only_states_fit(self) -> bool:
        return self.too_much_for_use and self.usual / _FAR < self.if_states < self.usual * _FAR

    @property
    def use_fits_better(self) -> bool:
        """Whether use is not too much, and is the nearer of the two to what is usual, as a ratio."""
        return bool(self.usual) and not self.too_much_for_use and self.if_use * self.if_states < self.usual**2


def usual_use(unit: str, residents: float) -> float:
    """What so many people would use in a year."""
    litres = residents * _USUAL_LITRES
    if unit == "GJ":
        return net_demand_gj(litres, 55, 10) * (1 + ASSUMED_CIRCULATION)
    return litres * DAYS / 1000


def with_roles(readings: list[Reading], values: dict[str, Any]) -> tuple[list[Reading], list[Text]]:
    """The readings with the roles that the building's other inputs, `values`, settle; and notes on them."""
    by_meter: dict[tuple[str, str], list[Reading]] = defaultdict(list)
    for reading in readings:
        by_meter[reading.unit, reading.meter].append(reading)
    meters_in_unit = Counter(unit for unit, _ in by_meter)
    roles = {}
    notes: list[Text] = []
    for (unit, meter), own in by_meter.items():
        # The building's size says nothing about one of several meters.
        role = _role(own, values if meters_in_unit[unit] == 1 else {}, notes)
        if role:
            roles[unit, meter] = role
    if len(by_meter) > len(meters_in_unit):
        roles |= _states_by_company(by_meter, notes)
    if roles:
        readings = [each._replace(role=roles.get((each.unit, each.meter), each.role)) for each in readings]
    return readings, list(dict.fromkeys(notes))


def _states_by_company(by_meter: dict[tuple[str, str], list[Reading]], notes: list[Text]) -> dict[tuple[str, str], str]:
    """Beside meters that show states, one whose figure never falls shows states too, as an empty flat's does."""
    unnamed = {meter: own for meter, own in by_meter.items() if all(each.role == READING for each in own)}
    units_of_states = {unit for (unit, _), own in unnamed.items() if rises(own)}
    roles = {}
    for (unit, meter), own in unnamed.items():
        if unit in units_of_states and never_falls(in_order(own)):
            roles[unit, meter] = STATE
    if roles:
        notes.append(BY_SHAPE)
    return roles


def _role(readings: list[Reading], values: dict[str, Any], notes: list[Text]) -> str | None:
    """The role of one meter's readings; None leaves them as they are."""
    first = readings[0]
    if first.role not in (USE, READING) or first.period.months == 12:
        return None
    if any(each.role != first.role or each.period.months != first.period.months for each in readings):
        return None
    figures = [reading for reading in readings if reading.amount]
    if len(figures) >= FEWEST_TO_RISE:
        return _role_of_many(figures, values, notes) if rises(readings) else None
    figures = by_date(figures)
    all_rise = all(one.amount < other.amount and one.period != other.period for one, other in pairwise(figures))
    if len(figures) > 1 and all_rise:
        return _role_of_few(first, figures, values, notes)
    return None


def _role_of_many(figures: list[Reading], values: dict[str, Any], notes: list[Text]) -> str | None:
    yearly = _yearly_use(figures, values)
    if yearly.use_fits_better:
        notes.append(_AS_USE)
        return SURE_USE
    if yearly.only_states_fit:
        notes.append(BY_SHAPE)
        return STATE
    return None


def _role_of_few(first: Reading, figures: list[Reading], values: dict[str, Any], notes: list[Text]) -> str | None:
    """Half-years rise as often as not, so the collectors' area alone does not overrule a heading."""
    yearly = _yearly_use(figures, values)
    size_is_known = "residents" in values or "floor_area" in values
    heading_is_open = first.role == READING  # it says neither use nor states
    has_dates = bool(first.period.day)

    if size_is_known:
        are_states = yearly.only_states_fit or (heading_is_open and yearly.too_much_for_use)
    else:
        span_a_year = figures[-1].period.start - figures[0].period.start >= 11
        are_states = yearly.only_states_fit and heading_is_open and has_dates and span_a_year
    if are_states:
        notes.append(BY_SHAPE)
        return STATE
    if yearly.too_much_for_use and heading_is_open and has_dates:
        raise Refusal(_UNCLEAR).at(place(first.row))
    if yearly.too_much_for_use or (heading_is_open and not size_is_known):
        notes.append(_AS_USE)
    return None


def _yearly_use(figures: list[Reading], values: dict[str, Any]) -> _YearlyUse:
    starts = [figure.period.start for figure in figures]
    amounts = [figure.amount for figure in figures]
    figures_a_year = 12 * (len(figures) - 1) / max(1, max(starts) - min(starts))
    usual_step = median_high(abs(later - earlier) for earlier, later in pairwise(amounts))
    return _YearlyUse(
        usual=usual_use(figures[0].unit, _people(values)),
        if_use=figures_a_year * sum(amounts) / len(amounts),
        if_states=figures_a_year * usual_step,
    )


def _people(values: dict[str, Any]) -> float:
    for key, a_person in _A_PERSON.items():
        size = values.get(key)
        if isinstance(size, int | float) and size:
            return size / a_person
    return 0
