"""What a table's titles and its sheet's name say about all of its readings."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.buildings.headings.meaning import OPENING, STATE, USE
from calc.buildings.headings.periods import Period
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import HeadingWords, first_subjects, first_unit, words_of


@dataclass(frozen=True)
class TitleFacts:
    subject: str = ""
    unit: str = ""
    period: Period | None = None  # a year
    role: str = ""

    @property
    def names_another_subject(self) -> bool:
        return self.subject not in ("", HOT)


def facts_in(titles: Sequence[str]) -> TitleFacts:
    """Each fact, from the first title that gives it. A title that names several subjects settles none."""
    words = [words_of(title) for title in titles]
    subjects = list(first_subjects(words))
    return TitleFacts(
        subject=subjects[0] if len(subjects) == 1 else "",
        unit=first_unit(words),
        period=next(filter(None, map(year_in, words)), None),
        role=next(filter(None, map(_role_in, words)), ""),
    )


def year_in(title: HeadingWords) -> Period | None:
    return title.period if title.period and title.period.months == 12 else None


def _role_in(title: HeadingWords) -> str:
    says_use = "use" in title.tags
    if "state" not in title.tags:
        return USE if says_use else ""
    if "opening" in title.tags:
        return OPENING
    if title.has_any("meter", "closing"):
        return STATE
    if title.period:  # `Stan na 31.12.2024` by itself only dates the list
        return STATE if says_use else ""
    return "" if says_use else STATE
