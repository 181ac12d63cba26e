"""When each of a meter's states was read."""

from typing import NamedTuple

from calc.buildings.headings.meaning import OPENING
from calc.buildings.meters.rising import in_order
from calc.buildings.meters.spans import moment_of, moments_of
from calc.buildings.rows.readings import Reading


class MeterState(NamedTuple):
    moment: float
    shown: float


def timeline(readings: list[Reading]) -> list[MeterState]:
    """One meter's states in order of time."""
    of_years = [reading for reading in readings if reading.period.month is None]
    within_years = _telling([reading for reading in readings if reading.period.month is not None])
    if not within_years:
        return sorted(map(_state_of_year, of_years))
    if all(reading.period.day for reading in within_years):
        states = _dated_states(within_years)
    else:
        states = [_state_at_turn(reading) for reading in within_years]

    # The year's opening state comes one step before all the others.
    first = states[0]
    step = states[1].moment - first.moment if len(states) > 1 else 12
    for reading in of_years:
        if reading.role == OPENING and reading.amount < first.shown:
            return [MeterState(first.moment - step, reading.amount), *states]
    return states


def _telling(readings: list[Reading]) -> list[Reading]:
    """The readings that add something, in order."""
    openings = in_order([reading for reading in readings if reading.role == OPENING])
    closings = in_order([reading for reading in readings if reading.role != OPENING])
    # Beside closing states, only the first opening one adds anything.
    ordered = openings[:1] + closings if closings else openings
    while len(ordered) > 1 and not ordered[-1].amount:
        ordered.pop()
    # A zero is a missing reading, unless it is a new meter's start: the first state, or a second one of its period.
    telling = ordered[:1]
    for position in range(1, len(ordered)):
        reading = ordered[position]
        if reading.amount or reading.period == ordered[position - 1].period:
            telling.append(reading)
    return telling


def _state_of_year(reading: Reading) -> MeterState:
    months_in = 0 if reading.role == OPENING else 12
    return MeterState(reading.period.start + months_in, reading.amount)


def _state_at_turn(reading: Reading) -> MeterState:
    period = reading.period
    if period.day:
        return MeterState(round(moment_of(period)), reading.amount)
    months_in = 0 if reading.role == OPENING else period.months
    return MeterState(period.start + months_in, reading.amount)


def _dated_states(readings: list[Reading]) -> list[MeterState]:
    dates = list(dict.fromkeys(reading.period for reading in readings))
    moments = dict(zip(dates, moments_of(dates), strict=True))
    states = [MeterState(moments[reading.period], reading.amount) for reading in readings]
    if readings[0].role == OPENING and len(readings) > 2:
        # An opening state bears its row's date, but was read one step before it.
        states[0] = states[0]._replace(moment=2 * states[1].moment - states[2].moment)
    return states
