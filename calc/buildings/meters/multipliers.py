"""Turns what a meter's dial shows into true units, by its multiplier."""

import math
from collections import defaultdict

from calc.basics.text import Text
from calc.buildings.headings.meaning import CLOSING, OPENING, STATE, STATES, USES
from calc.buildings.meters.doubts import MeterDoubt
from calc.buildings.rows.readings import Reading

_MULTIPLIED = Text(
    "Wskazania pomnożono przez mnożną licznika", "The readings were multiplied by the meter's multiplier"
)
_NOT_MULTIPLIED = MeterDoubt(
    "Przyjęto, że zużycie uwzględnia już mnożną; jeśli nie, wpisz zużycie po przemnożeniu",
    "The use is taken to include the multiplier already; if it does not, type the multiplied use",
)


def with_multipliers(readings: list[Reading], notes: list[Text]) -> list[Reading]:
    """The readings in true units. A multiplier is often typed only in the first of its meter's rows."""
    of_meter = {reading.meter: reading.multiplier for reading in reversed(readings) if reading.multiplier}
    if not of_meter:
        return readings
    differences = _differences_by_row(readings)
    multiplied = []
    for reading in readings:
        multiplier = reading.multiplier or of_meter.get(reading.meter, 1)
        of_meter[reading.meter] = multiplier
        difference = differences.get((reading.row, reading.period.start))
        # A use has its multiplier already, unless it is the bare difference of the states beside it.
        is_as_shown = reading.role not in USES or (difference and math.isclose(reading.amount, difference))
        if multiplier != 1 and is_as_shown:
            reading = reading._replace(amount=round(reading.amount * multiplier, 9))
            notes.append(_MULTIPLIED)
        elif multiplier != 1 and difference is None:
            notes.append(_NOT_MULTIPLIED)
        multiplied.append(reading)
    return multiplied


def _differences_by_row(readings: list[Reading]) -> dict[tuple[int, int], float]:
    """The closing state less the opening one, for each row and period that has both."""
    states: dict[tuple[int, int], dict[str, float]] = defaultdict(dict)
    for reading in readings:
        if reading.role in STATES:
            role = CLOSING if reading.role == STATE else reading.role
            states[reading.row, reading.period.start][role] = reading.amount
    return {row: pair[CLOSING] - pair[OPENING] for row, pair in states.items() if len(pair) == 2}
