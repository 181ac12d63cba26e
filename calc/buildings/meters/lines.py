"""Puts a building's meters in lines: a line is the spans of a meter, and of those that replaced it."""

import math
from collections import defaultdict

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meaning import READING, STATE, STATES, USE, USES
from calc.buildings.headings.periods import months_named
from calc.buildings.meters.rising import BY_SHAPE, rises
from calc.buildings.meters.spans import Span
from calc.buildings.meters.states import spans_from_states
from calc.buildings.meters.uses import spans_from_uses
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import place

Line = list[Span]

SLACK = 0.05  # of a month
_ESTIMATED = Text(
    "Zużycia za {period} nie da się obliczyć ze stanów licznika, więc przyjęto średnią z sąsiednich miesięcy",
    "The meter states do not give the use in {period}, so the mean of the neighbouring months is taken",
)
SUMMED = Text("Zsumowano odczyty kilku liczników", "The readings of several meters were added up")
_AS_STATES = Text("Zużycie obliczono z różnic stanów licznika", "Use is the difference between meter states")
_RISING_USE = Text(
    "nagłówek mówi o zużyciu, ale liczby stale rosną jak stany licznika. Jeśli to stany, zmień nagłówek na "
    '„Stan licznika”; jeśli zużycie, dodaj liczbę mieszkańców albo podaj --column "NAGŁÓWEK=metered_months".',
    "the heading says use, but the figures keep rising as meter states do. If they are states, change the heading "
    'to "Meter state"; if use, add the residents, or give --column "HEADING=metered_months".',
)


def lines_of(readings: list[Reading], notes: list[Text]) -> list[Line]:
    """The lines that readings in one unit make. The building's use is the sum of them."""
    meters = _by_meter(readings)
    from_states = any(map(_gives_states, meters))
    each_meter = [_spans_of(meter, notes) for meter in meters]
    lines: list[Line] = []
    for spans in sorted(filter(None, each_meter)):
        replaced = next((line for line in lines if _replaces(spans, line)), None)
        if replaced is None:
            lines.append(spans)
        else:
            _extend(replaced, spans, from_states, notes)
    if from_states:
        for line in lines:
            _add_twelfth_month(line, notes)
    if len(meters) > 1:
        notes.append(SUMMED)
    return lines


def months_covered(line: Line, start: float, end: float) -> float:
    """How much of the time from `start` to `end` the line has use for."""
    return sum(min(span.end, end) - max(span.start, start) for span in line if span.end > start and span.start < end)


def _by_meter(readings: list[Reading]) -> list[list[Reading]]:
    """Each meter's readings; or only the building's total, if that stands beside its meters in every period."""
    by_meter: dict[str, list[Reading]] = defaultdict(list)
    for reading in readings:
        by_meter[reading.meter].append(reading)
    if len(by_meter) > 1 and "" in by_meter:
        totals = by_meter[""]
        if {each.period for each in totals} == {each.period for each in readings}:
            return [totals]
    return list(by_meter.values())


def _gives_states(readings: list[Reading]) -> bool:
    roles = {reading.role for reading in readings}
    return STATE in roles or (READING in roles and rises(readings))


def _spans_of(readings: list[Reading], notes: list[Text]) -> list[Span]:
    """One meter's spans. Use that is given comes before use that follows from states."""
    states = [reading for reading in readings if reading.role in STATES]
    unnamed = [reading for reading in readings if reading.role == READING]
    named_uses = [reading for reading in readings if reading.role in USES]
    if named_uses:  # beside them, the other readings can only be states
        states += [reading._replace(role=STATE) for reading in unnamed]
    uses = named_uses or unnamed
    within_years = [reading for reading in uses if reading.period.months < 12]

    if not states and rises(within_years):
        first = within_years[0]
        if first.role == USE:
            raise Refusal(_RISING_USE).at(place(first.row))
        if first.role == READING:
            notes.append(BY_SHAPE)
            return spans_from_states(within_years, notes)
    states_say_no_more = not states or (named_uses and len(states) < 3)
    if within_years or (uses and states_say_no_more):
        return spans_from_uses(uses, notes)
    notes.append(_AS_STATES)
    return spans_from_states(states, notes)


def _replaces(spans: list[Span], line: Line) -> bool:
    """Whether a meter starts within a month of a line's end, and goes on after it."""
    start = spans[0].start
    return abs(line[-1].end - start) <= 1 and line[0].start < start and line[-1].end < spans[-1].end


def _extend(line: Line, spans: list[Span], from_states: bool, notes: list[Text]) -> None:
    old, new = line[-1], spans[0]
    share_a_period = old.end > new.start and old.end == new.end
    if share_a_period:
        line[-1] = old._replace(amount=old.amount + new.amount)
        line.extend(spans[1:])
        return
    if from_states and old.end < new.start:
        line.append(_estimate(old.end, new.start, old, new, notes))
    line.extend(spans)


def _add_twelfth_month(line: Line, notes: list[Text]) -> None:
    """Twelve states give eleven months. The missing one is December if they start in January, or else the first."""
    first, last = line[0], line[-1]
    lacks_a_month = 11 - SLACK < months_covered(line, first.start, last.end) < 12 - SLACK
    if len(line) <= 5 or not lacks_a_month:
        return
    if first.start % 12 == 0:
        line.append(_estimate(last.end, first.start + 12, first, last, notes))
    else:
        line.append(_estimate(last.end - 12, first.start, first, last, notes))
    line.sort()


def _estimate(start: float, end: float, one: Span, other: Span, notes: list[Text]) -> Span:
    """A span at the mean rate of two others."""
    notes.append(_ESTIMATED.format(period=months_named(math.floor(start), math.ceil(end))))
    return Span(start, end, (end - start) * (one.rate + other.rate) / 2)
