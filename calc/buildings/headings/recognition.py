"""Decides what a column holds from all the rows of its heading."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from calc.basics.errors import Refusal
from calc.basics.text import Text, joined
from calc.buildings.headings.by_name import by_name
from calc.buildings.headings.by_words import by_words
from calc.buildings.headings.keys import METERED, NO_INPUTS
from calc.buildings.headings.meaning import STATE, USE, Heading, with_unit, wrong_unit
from calc.buildings.headings.meter_marks import rank_in
from calc.buildings.headings.stated_periods import stated_in_heading
from calc.buildings.headings.vocabulary import HOT, SUBJECTS
from calc.buildings.headings.words import HeadingWords, first_subjects, first_unit, words_of, words_of_rows

_TOTAL = Text("suma, nie sama ciepła woda", "a total, not hot water alone")
_MEAN_OF_WHAT = Text(
    "średnia bez okresu; dopisz „roczne”, „miesięczne” albo „dobowe”",
    'a mean of no period; add "yearly", "monthly" or "daily"',
)
_NOT_READINGS = frozenset(("cost", "charge", "price", "power", "mean", "area", "resident", "flat", "collector"))
_ACCORDING_TO = re.compile(r"\b(?:wg|wedlug|na podstawie)\b")
_LONGEST_KNOWN = 200
# The fields in which wmbusmeters logs a meter's state, each with its unit.
_LOGGED_STATES = {
    "total_m3": "m3",
    "total_kwh": "kWh",
    "total_energy_kwh": "kWh",
    "total_energy_consumption_kwh": "kWh",
    "total_energy_consumption_gj": "GJ",
}


def understood(texts: Sequence[str], unit_below: str = "") -> Heading | Text | None:
    """What a column holds, from the rows above it, top first. A Text says what it holds instead of an input.

    The upper rows, which head groups of columns, are dropped one by one until the rest is understood. Their subject
    and unit still hold.
    """
    if not texts:
        return None
    if texts[-1] in _LOGGED_STATES:
        return with_unit(Heading(METERED, role=STATE), _LOGGED_STATES[texts[-1]])
    texts = _with_water_spelt_out(texts)
    rows = [words_of(text) for text in texts]
    subjects = first_subjects(reversed(rows))
    for dropped in range(len(texts)):
        groups = rows[:dropped]
        words = words_of_rows(texts[dropped:])
        own_unit = words.unit or unit_below
        meter_unit = own_unit or first_unit(groups)
        named = by_name(" ".join(texts[dropped:]), unit_below)
        found = named or by_words(words._replace(subjects=subjects, unit=meter_unit))
        if found is None:
            continue
        if found.key in NO_INPUTS:
            return NO_INPUTS[found.key]
        is_bare_period = not (words.tags or subjects or meter_unit)
        if _is_of_another_subject(found, subjects) or _groups_rule_out(found, groups, is_bare_period):
            break
        if found.role and "total" in words.tags and not found.hot:
            return _TOTAL
        if found.role:
            found = _with_period_and_rank(found, [*texts, unit_below])
        if found.role and "mean" in words.tags and not found.stated:
            return _MEAN_OF_WHAT
        return found if named else _converted(found, meter_unit if found.role else own_unit, texts)
    if subjects - {HOT}:
        return joined((label for subject, label in SUBJECTS.items() if subject in subjects), " + ")
    return _despite_unknown_words(texts, unit_below)


def _with_water_spelt_out(texts: Sequence[str]) -> list[str]:
    """Under a heading about water, `ciepła` by itself is hot water, not heat."""
    spelt = []
    is_of_water = False
    for text in texts:
        words = words_of(text)
        spelt.append(f"woda {text}" if is_of_water and words.text == "ciepla" else text)
        is_of_water = is_of_water or "water" in words.tags
    return spelt


def recognise(heading: str, unit_below: str = "") -> Heading | None:
    """What a heading of one row means, or None for a column that we do not use.

    A known name in a unit that does not convert is refused.
    """
    found = understood([heading], unit_below)
    if not isinstance(found, Heading):
        return None
    if found.key != METERED:
        return found
    if found.role == USE:
        raise wrong_unit(heading, METERED)
    return None


@lru_cache(maxsize=4096)
def is_known(heading: str) -> bool:
    """Whether a text is a heading that we know, even one that is not used or has a wrong unit."""
    try:
        return len(heading) < _LONGEST_KNOWN and understood([heading]) is not None
    except Refusal:
        return True


def is_vague(heading: str) -> bool:
    """Whether it may cover more than hot water: `Zużycie ciepła` space heating, and `Zużycie wody` cold water."""
    words = words_of(heading)
    return HOT not in words.subjects and words.has_any("heat", "water")


def _is_of_another_subject(found: Heading, subjects: frozenset[str]) -> bool:
    """Readings must be of hot water alone, while a price or a meter may serve it and more."""
    if found.is_metered:
        return bool(subjects - {HOT})
    differs_by_use = found.declared.differs_by_use or found.key == "meter_number"
    return differs_by_use and bool(subjects) and HOT not in subjects


def _groups_rule_out(found: Heading, groups: list[HeadingWords], is_bare_period: bool) -> bool:
    """Whether the groups above a metered column show that it holds something else, such as costs."""
    if not found.is_metered or not groups:
        return False
    if any(group.tags & _NOT_READINGS or group.is_no_use for group in groups):
        return True
    return is_bare_period and not any("use" in group.tags for group in groups)


def _converted(found: Heading, unit: str, texts: Sequence[str]) -> Heading | None:
    """The heading with its unit. A wrong unit is refused for an input or for use; other columns are just not used."""
    converted = with_unit(found, unit)
    if converted is None and found.role in ("", USE):
        raise wrong_unit(" ".join(texts), found.key)
    return converted


def _with_period_and_rank(found: Heading, texts: Sequence[str]) -> Heading:
    """A metered column with what its words say of the period and the meter. Each ranked column is a meter."""
    whole = " ".join(texts).strip()
    rank = next(filter(None, map(rank_in, texts)), "")
    meter = " ".join([rank, found.meter, *found.passed_over]) if rank else found.meter
    stated = stated_in_heading(whole)
    # `Zużycie miesięczne` over `III` is the use in March.
    names_own_months = found.period and found.period.months < 12
    if stated and names_own_months and not stated.is_mean:
        stated = None
    return replace(found, stated=stated, is_total="total" in words_of(whole).tags, rank=rank, meter=meter)


def _despite_unknown_words(texts: Sequence[str], unit_below: str) -> Heading | None:
    """The column, where the known words say it all: hot water with its unit, or residents `according to` a source."""
    words = words_of_rows(texts)
    if not words.unknown or words.means_another_thing or not all(map(str.isalpha, words.unknown)):
        return None
    unit = words.unit or unit_below
    found = by_words(words._replace(unknown=(), unit=unit))
    if found is None:
        return None
    before_source = _ACCORDING_TO.split(words.text)[0]
    is_hot_water = found.role and found.hot and unit
    is_residents = found.key == "residents" and not words_of(before_source).unknown
    if not (is_hot_water or is_residents):
        return None
    found = replace(found, passed_over=words.unknown)
    if is_hot_water:
        found = _with_period_and_rank(found, [*texts, unit_below])
    if is_hot_water and "mean" in words.tags and not found.stated:
        return None
    return with_unit(found, unit)
