"""Chooses which of a building's meters add up: what passed a main meter is not counted again."""

from collections import defaultdict

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meter_marks import MAIN, OF_PART, SUBMETER
from calc.buildings.meters.doubts import MeterDoubt
from calc.buildings.meters.lines import SLACK, SUMMED, Line, lines_of, months_covered
from calc.buildings.rows.readings import Reading

_FROM_THE_TOP = (MAIN, "", OF_PART, SUBMETER)
# What the meters behind a main one show, as a share of it. They seldom match it, as small meters miss slow flows.
_LEAST_BEHIND = 0.8
_MOST_BEHIND = 1.05
_BEYOND_ERROR = 1.3
_FEWEST_TO_FOLLOW = 4  # periods
_MARK_THEM = Text(
    "; w kolumnie „Rodzaj licznika” wpisz przy każdym „główny” albo „podlicznik”",
    '; in a column "Meter type", mark each as "main" or "submeter"',
)
_NOT_ADDED = Text(
    "Podliczników ani liczników lokali nie dodano do licznika głównego",
    "Submeters and the flats' meters were not added to the main meter",
)
_EXCEED = MeterDoubt(
    "Przyjęto licznik główny, choć podliczniki wskazują razem więcej niż on; sprawdź odczyty",
    "The main meter is taken, though its submeters together show more than it does; check the readings",
)
_TAKEN_AS_BEHIND = MeterDoubt.of(
    Text(
        "Przyjęto sam licznik główny, a pozostałe uznano za jego podliczniki",
        "The main meter alone is taken, and the others as its submeters",
    )
    + _MARK_THEM
)
_TOO_MUCH_TO_BE_BEHIND = MeterDoubt.of(
    Text(
        "Licznik całego budynku wskazuje dużo mniej niż pozostałe, więc wszystkie zsumowano",
        "The building's meter shows far less than the others, so all were added up",
    )
    + _MARK_THEM
)
_FOLLOWS_SUM = MeterDoubt.of(
    Text(
        "Jeden licznik wskazuje w każdym okresie mniej więcej sumę pozostałych, więc przyjęto tylko jego",
        "One meter shows about the sum of the others in every period, so it alone is taken",
    )
    + _MARK_THEM
)
_ABOUT_THE_SUM = MeterDoubt.of(
    Text(
        "Liczniki zsumowano, choć jeden wskazuje mniej więcej sumę pozostałych i może być główny",
        "The meters were added up, though one shows about the sum of the others and may be their main meter",
    )
    + _MARK_THEM
)


def lines_that_add_up(readings: list[Reading], notes: list[Text]) -> list[Line]:
    """The lines whose sum is the building's use, from readings in one unit."""
    by_rank = _by_rank(readings)
    top, *lower = [rank for rank in _FROM_THE_TOP if rank in by_rank]
    counted = by_rank[top]
    for rank in lower:
        if not _are_behind(by_rank[rank], rank, counted, notes):
            counted = counted + by_rank[rank]
    lines_notes: list[Text] = []
    lines = lines_of(counted, lines_notes)
    is_ranked = top in (MAIN, OF_PART)
    if len(lines) > 2 and not is_ranked:
        return _without_unmarked_submeters(lines, lines_notes, notes)
    notes += lines_notes
    return lines


def _by_rank(readings: list[Reading]) -> dict[str, list[Reading]]:
    """A meter that is marked in one of its rows has that rank in all."""
    ranks = {reading.meter: reading.rank for reading in readings if reading.rank}
    if not ranks:
        return {"": readings}
    by_rank = defaultdict(list)
    for reading in readings:
        by_rank[reading.rank or ranks.get(reading.meter, "")].append(reading)
    return by_rank


def _are_behind(readings: list[Reading], rank: str, of_main: list[Reading], notes: list[Text]) -> bool:
    """Whether meters of a lower rank measure what the main ones have measured already."""
    main = lines_of(of_main, [])
    try:
        lines = lines_of(readings, [])
    except Refusal:
        if not rank:
            raise
        lines = []  # a fault of a submeter does no harm
    if not main:
        notes.append(_NOT_ADDED)
        return True
    start = min(line[0].start for line in main)
    end = max(line[-1].end for line in main)
    beside = [line for line in lines if months_covered(line, start, end) > 1 + SLACK]
    if not rank and not beside:
        return False  # the main meter's successor

    main_use = _monthly_use(main)
    use = _monthly_use(beside)
    if rank != SUBMETER and use > _BEYOND_ERROR * main_use:
        notes.append(_TOO_MUCH_TO_BE_BEHIND)
        return False
    is_proved_by_sum = len(beside) > 1 and use >= _LEAST_BEHIND * main_use
    if use > _MOST_BEHIND * main_use:
        notes.append(_EXCEED)
    elif rank == SUBMETER or is_proved_by_sum or (rank == OF_PART and of_main[0].rank == MAIN):
        notes.append(_NOT_ADDED)
    else:
        notes.append(_TAKEN_AS_BEHIND)
    return True


def _without_unmarked_submeters(lines: list[Line], lines_notes: list[Text], notes: list[Text]) -> list[Line]:
    """Of three meters or more, the largest alone, if it follows the sum of the others period by period."""
    *others, largest = sorted(lines, key=lambda line: _monthly_use([line]))
    is_about_the_sum = _is_about(_monthly_use(others), _monthly_use([largest]))
    if is_about_the_sum and _follows_sum(largest, others):
        notes += [note for note in lines_notes if note != SUMMED]
        notes.append(_FOLLOWS_SUM)
        return [largest]
    notes += lines_notes
    if is_about_the_sum:
        notes.append(_ABOUT_THE_SUM)
    return lines


def _follows_sum(main: Line, others: list[Line]) -> bool:
    sums: dict[float, float] = defaultdict(float)
    for line in others:
        for span in line:
            sums[span.end] += span.amount
    return len(main) >= _FEWEST_TO_FOLLOW and all(_is_about(sums[span.end], span.amount) for span in main)


def _is_about(behind: float, main: float) -> bool:
    return _LEAST_BEHIND * main <= behind <= _MOST_BEHIND * main


def _monthly_use(lines: list[Line]) -> float:
    """What the meters together show in a mean month."""
    use = 0.0
    for line in lines:
        use += sum(span.amount for span in line) / sum(span.months for span in line)
    return use
