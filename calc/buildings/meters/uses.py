"""One meter's readings of use, as spans of time."""

from collections import Counter
from itertools import pairwise
from statistics import median

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.periods import Period, months_named
from calc.buildings.meters.spans import SPREAD, TWICE, Span, moment_of, moments_of, steps_between
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import place

_SUMMER = range(5, 9)  # June to September
_READING_INTERVALS = (2, 3, 4, 6, 12)  # months
_REPEATED = Text("Powtórzony odczyt policzono raz", "A repeated reading was counted once")
_READ_ON_THE_FIRST = Text(
    "Odczyt z pierwszych dni miesiąca przyjęto jako zużycie w miesiącu poprzednim",
    "A reading from a month's first days is taken as the use of the month before",
)
_TRAILING_ZEROS = Text(
    "Zera na końcu ({period}) przyjęto jako brak odczytów", "Zeros at the end ({period}) are taken as missing readings"
)


def spans_from_uses(readings: list[Reading], notes: list[Text]) -> list[Span]:
    dated = []
    months = []
    longer = []
    for reading in _each_once(readings, notes):
        period = reading.period
        start = period.start
        if period.day:
            dated.append(reading)
        elif period.months == 1:
            months.append(Span(start, start + 1, reading.amount))
        else:
            longer.append(Span(start, start + period.months, reading.amount))
    spans = sorted(_dated_spans(dated, notes) + months)
    spans = _spread_if_rare(spans, notes)
    spans = _without_trailing_zeros(spans, notes)
    for span in sorted(longer, key=lambda span: span.months):
        if _is_total_of_others(span, spans):
            continue
        spans = [other for other in spans if not _overlap(span, other)]
        spans.append(span)
        if span.months < 12:
            notes.append(SPREAD.format(months=int(span.months)))
    return sorted(spans)


def _overlap(one: Span, other: Span) -> bool:
    return one.start < other.end and other.start < one.end


def _is_total_of_others(span: Span, others: list[Span]) -> bool:
    """A quarter or a year beside its own months is their total, finished or not."""
    is_undated_year = span.start == 0 and span.end == 12
    return any(other.amount and (is_undated_year or _overlap(span, other)) for other in others)


def _each_once(readings: list[Reading], notes: list[Text]) -> list[Reading]:
    """A reading for each period. Two equal meters look like one given twice, unless only some readings repeat."""
    first: dict[Period, Reading] = {}
    for reading in readings:
        if first.setdefault(reading.period, reading).amount != reading.amount:
            raise _given_twice(reading)
    if len(first) < len(readings):
        all_repeat = min(Counter(reading.period for reading in readings).values()) > 1
        if all_repeat and not readings[0].meter:
            raise _given_twice(readings[-1])
        notes.append(_REPEATED)
    return list(first.values())


def _given_twice(reading: Reading) -> Refusal:
    return Refusal(TWICE.format(period=str(reading.period) or "-")).at(place(reading.row))


def _dated_spans(readings: list[Reading], notes: list[Text]) -> list[Span]:
    """A date names its month, unless it is a day of reading, or the dates do not keep to one a month."""
    if not readings:
        return []
    readings = sorted(readings, key=lambda reading: moment_of(reading.period))
    one_a_month = len({reading.period.start for reading in readings}) == len(readings)
    in_same_half = len({reading.period.is_late_in_month for reading in readings}) == 1
    if one_a_month and in_same_half and not readings[0].read_on:
        return [Span(each.period.start, each.period.start + 1, each.amount) for each in readings]
    return _spans_up_to_dates(readings, notes)


def _spans_up_to_dates(readings: list[Reading], notes: list[Text]) -> list[Span]:
    """Each use as that since the reading before."""
    dates = [reading.period for reading in readings]
    ends = moments_of(dates)
    if any(end == date.start for end, date in zip(ends, dates, strict=True)):
        notes.append(_READ_ON_THE_FIRST)
    usual = median(steps_between(ends) or [1])
    if usual > 1.5:
        notes.append(SPREAD.format(months=round(usual)))
    starts = [ends[0] - usual]
    for earlier, later in pairwise(ends):
        # After a gap in regular readings, the use may be of one period or of all; the gap stays one.
        is_regular = later - earlier < 1.6 * usual
        starts.append(earlier if is_regular else later - usual)
    spans = map(Span, starts, ends, [reading.amount for reading in readings])
    return [span for span in spans if span.end > span.start]


def _spread_if_rare(spans: list[Span], notes: list[Text]) -> list[Span]:
    """Use in every third or sixth month alone was read that rarely, so it is spread over the months between."""
    used = [span for span in spans if span.amount]
    steps = set(steps_between([span.end for span in used]))
    only_last_of_twelve = len(used) == 1 and len(spans) == 12 and used[0] is spans[-1]
    if only_last_of_twelve:
        steps = {12}
    if len(steps) != 1:
        return spans
    step = steps.pop()
    covers_a_year = step * len(used) >= 12
    if step not in _READING_INTERVALS or not covers_a_year or used[0].months != 1:
        return spans
    notes.append(SPREAD.format(months=int(step)))
    in_first_months = all(span.start % step == 0 for span in used)
    if in_first_months:
        return [Span(span.start, span.start + step, span.amount) for span in used]
    return [Span(span.end - step, span.end, span.amount) for span in used]


def _without_trailing_zeros(spans: list[Span], notes: list[Text]) -> list[Span]:
    """A school uses nothing in summer, but zeros to the end of the year are months that have not come yet."""
    kept = list(spans)
    while kept and not kept[-1].amount:
        kept.pop()
    if not kept:
        return spans
    zeros = spans[len(kept) :]
    is_seasonal = all(span.start % 12 in _SUMMER for span in zeros) or not spans[0].amount
    is_one_month_of_the_year = len(zeros) < 2 and len(spans) <= 12
    if is_seasonal or is_one_month_of_the_year:
        return spans
    notes.append(_TRAILING_ZEROS.format(period=months_named(int(zeros[0].start), int(zeros[-1].end))))
    return kept
