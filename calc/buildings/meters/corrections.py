"""Adds corrections, such as those of invoices, to the readings that they correct."""

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meaning import STATES
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import place

_MOST_ADDED = 0.5  # of the reading: a larger positive correction may be the whole figure anew
_ADDED = Text("Korekty dodano do zużycia w ich okresach", "Corrections were added to the use of their periods")
_RETYPE = Text(
    " Wpisz poprawione zużycie w wierszu właściwego miesiąca, a korektę usuń.",
    " Type the corrected use in the row of its month, and delete the correction.",
)
_OF_NOTHING = Text(
    "ujemne zużycie ({period}) to korekta, ale w tym okresie nie ma zużycia, od którego można ją odjąć.",
    "a negative use ({period}) is a correction, but its period has not that much use to take it from.",
)
_ADDS_OR_REPLACES = Text(
    "nie wiadomo, czy korekta ({period}) zastępuje odczyt, czy się do niego dodaje.",
    "it is unclear whether the correction ({period}) replaces the reading or adds to it.",
)


def with_corrections(readings: list[Reading], notes: list[Text]) -> list[Reading]:
    """The readings without their corrections. One for several months is shared among them by their use."""
    corrections = [reading for reading in readings if reading.is_correction]
    if not corrections:
        return readings
    corrected = [reading for reading in readings if not reading.is_correction]
    # A reading that is cancelled is often given anew in an ordinary row.
    for correction in sorted(corrections, key=lambda reading: reading.amount):
        positions = [position for position, each in enumerate(corrected) if _corrects(correction, each)]
        cancelled = [position for position in positions if corrected[position].amount == -correction.amount]
        if cancelled and len(positions) > 1 and corrected[cancelled[0]].period == correction.period:
            del corrected[cancelled[0]]
        elif positions:
            _share_among(corrected, positions, correction, corrections)
        elif correction.amount < 0:
            raise _refusal(_OF_NOTHING, correction)
        else:
            corrected.append(correction)  # the only reading of its period
    notes.append(_ADDED)
    return corrected


def _corrects(correction: Reading, reading: Reading) -> bool:
    if reading.role in STATES or reading.unit != correction.unit:
        return False
    if correction.meter and correction.meter != reading.meter:
        return False
    one, other = correction.period, reading.period
    return one.start < other.start + other.months and other.start < one.start + one.months


def _share_among(readings: list[Reading], positions: list[int], correction: Reading, every: list[Reading]) -> None:
    shortest = min(readings[position].period.months for position in positions)
    positions = [position for position in positions if readings[position].period.months == shortest]
    before = sum(readings[position].amount for position in positions)
    after = before + correction.amount
    follows_cancelling = any(each.amount < 0 and each.period == correction.period for each in every)
    if after < -1e-9:
        raise _refusal(_OF_NOTHING, correction)
    if before and correction.amount > _MOST_ADDED * before and not follows_cancelling:
        raise _refusal(_ADDS_OR_REPLACES, correction)
    for position in positions:
        share = readings[position].amount / before if before else 1 / len(positions)
        readings[position] = readings[position]._replace(amount=round(after * share, 9))


def _refusal(words: Text, correction: Reading) -> Refusal:
    return Refusal(words.format(period=str(correction.period) or "-") + _RETYPE).at(place(correction.row))
