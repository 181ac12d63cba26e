"""What a table's titles and its sheet's name say about all of its readings."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.buildings.headings.meaning import OPENING, STATE, USE
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import StatedPeriod, stated_in_prose
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import HeadingWords, first_subjects, first_unit, words_of


@dataclass(frozen=True)
class TitleFacts:
    subject: str = ""
    unit: str = ""
    period: Period | None = None  # a year; or the part of one that a table of undated figures is for
    role: str = ""
    stated: tuple[StatedPeriod, ...] = ()  # all that they say of the figures' period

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
        period=next(filter(None, map(_whole_year_in, words)), None),
        role=next(filter(None, map(_role_in, words)), ""),
        stated=tuple(filter(None, map(stated_in_prose, _without_earlier_sections(titles)))),
    )


def year_in(title: HeadingWords) -> Period | None:
    """The year, or the part of one, that a section's title names."""
    return title.period if title.period and not title.period.day else None


def _without_earlier_sections(titles: Sequence[str]) -> list[str]:
    """Of the titles that are nothing but a period, the nearest ends the others. The last is the sheet's name."""
    kept = []
    has_section = False
    for title in titles[:-1]:
        words = words_of(title)
        is_section = bool(year_in(words)) and not words.unknown and "use" not in words.tags
        if not (is_section and has_section):
            kept.append(title)
        has_section = has_section or is_section
    return [*kept, *titles[-1:]]


def _whole_year_in(title: HeadingWords) -> Period | None:
    return title.period if title.period and title.period.months == 12 else None


def _role_in(title: HeadingWords) -> str:
    says_use = "use" in title.tags
    if "state" not in title.tags:
        return USE if says_use else ""
    if "opening" in title.tags:
        return OPENING
    if title.has_any("meter", "closing"):
        return STATE
    only_dates_the_list = title.period is not None  # `Stan na 31.12.2024`
    return "" if says_use or only_dates_the_list else STATE
