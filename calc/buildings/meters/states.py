"""One meter's states, as spans of time with the use between them."""

from itertools import pairwise
from statistics import median

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meaning import OPENING
from calc.buildings.headings.periods import Period, months_named
from calc.buildings.meters.spans import SPREAD, TWICE, Span
from calc.buildings.meters.timeline import MeterState, timeline
from calc.buildings.meters.uses import spans_from_uses
from calc.buildings.rows.readings import Reading

# Use is beyond belief at so many times the usual rate.
_JUMP = 8
_JUMP_AFTER_FALL = 3
_SPANS_A_FURTHER_FALL = 13
_NO_STATES = Text(
    "stany licznika maleją albo skaczą ({period}), a nie wygląda to na wymianę licznika; sprawdź odczyty.",
    "the meter states fall or jump ({period}), and it does not look like a replaced meter; check the readings.",
)
_ROLLED = Text("Licznik przekręcił się przez zero ({period})", "The meter rolled over ({period})")
_REPLACED = Text(
    "Stan licznika spadł ({period}); przyjęto wymianę licznika, a zużycie w tym czasie oszacowano z sąsiednich okresów",
    "The state fell ({period}); the meter is taken as replaced, and that period's use is estimated from its neighbours",
)
_REPLACED_AT_ONCE = Text("Uwzględniono wymianę licznika", "A replaced meter was allowed for")


def spans_from_states(readings: list[Reading], notes: list[Text]) -> list[Span]:
    uses = _uses_from_pairs(readings)
    if uses:
        return spans_from_uses(uses, notes)
    return _differences(timeline(readings), notes)


def _uses_from_pairs(readings: list[Reading]) -> list[Reading]:
    """Each period's use, if every closing state has its opening one and none is below it. Otherwise none."""
    openings = [reading for reading in readings if reading.role == OPENING]
    closings = [reading for reading in readings if reading.role != OPENING]
    of_period = {opening.period: opening.amount for opening in openings}
    if not all(each.period in of_period and of_period[each.period] <= each.amount for each in closings):
        return []
    of_row = {(opening.row, opening.period): opening.amount for opening in openings}
    uses: dict[Period, Reading] = {}
    for closing in dict.fromkeys(closings):
        period = closing.period
        use = closing.amount - of_row.get((closing.row, period), of_period[period])
        if period in uses:  # rows of one period are a replaced meter's two parts
            use += uses[period].amount
        uses[period] = closing._replace(amount=use)
    if any(use.amount < 0 for use in uses.values()):
        return []
    return list(uses.values())


def _differences(states: list[MeterState], notes: list[Text]) -> list[Span]:
    """The use between each state and the next. Where the state falls, the meter rolled over or was replaced."""
    steps = _steps(states, notes)
    spans = [Span(earlier.moment, later.moment, later.shown - earlier.shown) for earlier, later in steps]
    usual_rate = median([span.rate for span in spans if span.amount > 0] or [0])
    falls = [position for position, span in enumerate(spans) if span.amount < 0]
    _check_shape(spans, falls, usual_rate)
    for position in falls:
        earlier, later = steps[position]
        use = _use_across_fall(spans, position, earlier.shown, later.shown, usual_rate, notes)
        spans[position] = spans[position]._replace(amount=use)
    longest = max((span.months for span in spans), default=0)
    if longest > 1.5 and longest != 12:
        notes.append(SPREAD.format(months=round(longest)))
    return spans


def _steps(states: list[MeterState], notes: list[Text]) -> list[tuple[MeterState, MeterState]]:
    """The neighbouring states with time between them. A lower state at the same moment is a new meter's."""
    steps = []
    for earlier, later in pairwise(states):
        if later.moment > earlier.moment:
            steps.append((earlier, later))
        elif later.moment < earlier.moment or later.shown > earlier.shown:
            raise Refusal(TWICE.format(period=_named(Span(later.moment - 1, later.moment, 0))))
        elif later.shown < earlier.shown:
            notes.append(_REPLACED_AT_ONCE)
    return steps


def _check_shape(spans: list[Span], falls: list[int], usual_rate: float) -> None:
    """Refuses states that jump, or that fall more often than meters are replaced."""
    falls_too_often = len(falls) > 1 + len(spans) // _SPANS_A_FURTHER_FALL
    for position, span in enumerate(spans):
        after_fall = position - 1 in falls
        most_rate = (_JUMP_AFTER_FALL if after_fall else _JUMP) * usual_rate
        is_unlikely_fall = span.amount < 0 and (after_fall or not usual_rate or falls_too_often)
        if span.rate > most_rate or is_unlikely_fall:
            raise Refusal(_NO_STATES.format(period=_named(span)))


def _use_across_fall(
    spans: list[Span], position: int, before: float, after: float, usual_rate: float, notes: list[Text]
) -> float:
    """The use in the span at `position`, in which the state fell from `before` to `after`."""
    span = spans[position]
    most_use = 2 * usual_rate * span.months
    full_dial = 10 ** len(str(int(before)))
    if_rolled_over = full_dial - before + after
    if if_rolled_over <= most_use:
        notes.append(_ROLLED.format(period=_named(span)))
        return if_rolled_over
    too_high_for_new_meter = after > before / 2 and after > most_use
    if too_high_for_new_meter:
        raise Refusal(_NO_STATES.format(period=_named(span)))

    notes.append(_REPLACED.format(period=_named(span)))
    rates = [spans[near].rate for near in (position - 1, position + 1) if 0 <= near < len(spans)]
    estimate = span.months * sum(rates) / len(rates)
    started_from_zero = after < 2 * estimate
    return max(estimate, after if started_from_zero else 0)


def _named(span: Span) -> str:
    start = int(span.start)
    return months_named(start, max(start + 1, round(span.end)))
