"""Recognises a heading that is a whole known name, with at most a unit after it."""

import difflib
import re
from functools import cache

from calc.audit.case import AuditCase
from calc.basics.text import fold
from calc.buildings.headings.by_words import by_words
from calc.buildings.headings.keys import YEARLY_USE_UNITS
from calc.buildings.headings.meaning import ANY_GROSS, GROSS, USE, Heading, with_unit, wrong_unit
from calc.buildings.headings.period_spellings import month_numbers
from calc.buildings.headings.periods import Period
from calc.buildings.headings.words import words_of
from calc.inputs.kinds import Choice, Words
from calc.tables import units

_GROSS_AREAS = {
    fold("powierzchnia brutto kolektorów"): GROSS,
    fold("powierzchnia kolektorów brutto"): GROSS,
    fold("pow. brutto kolektorów"): GROSS,
    fold("pow. kolektorów brutto"): GROSS,
    fold("gross collector area"): GROSS,
    fold("collector gross area"): GROSS,
    fold("collector area gross"): GROSS,
    fold("powierzchnia brutto"): ANY_GROSS,
    fold("pow. brutto"): ANY_GROSS,
    fold("gross area"): ANY_GROSS,
}
# A series' folded name, and then its month.
_MONTHLY = re.compile(
    r"(metered|meteredmonths|zuzycie(?:ciepla|wody|cwu)?|use|gj|m3|tcollector|temperaturakolektora)(.+)"
)
_BEFORE_A_UNIT = re.compile(r"\s*[\[(,]\s*|\s+(?:w|in)\s+|[\s_]+")
_YEARLY_WATER = ("m3", "m3 rok", "m3 os", "m3 os rok")


@cache
def _keys() -> dict[str, str]:
    """Each folded name of an input, with its key."""
    keys = {}
    for key, declared in AuditCase.inputs().items():
        for heading in declared.column.headings:
            keys[fold(heading)] = key
    return keys | AuditCase.spellings()


def by_name(heading: str, unit_below: str) -> Heading | None:
    """The column that a known name heads, with its unit. A unit that does not convert is refused."""
    if "document" in words_of(heading).tags:
        return None  # `Nr faktury` is no `Nr`
    for name, unit in _names_and_units(heading):
        found = _named(fold(name))
        if found is None:
            continue
        rest = heading[len(name) :]
        if unit and _rest_changes_meaning(found, rest):
            continue
        converted = with_unit(found, unit or unit_below or found.unit)
        if converted:
            return converted
        if found.key == "litres" and units.normal(unit) in _YEARLY_WATER:
            return None  # a year's use divided by the residents
        in_brackets = re.search(r"[\[(]", rest[:3])
        if not unit or (in_brackets and not by_words(words_of(heading))):
            raise wrong_unit(heading, found.key)
    return None


def similar(heading: str) -> str | None:
    """The key of an input whose name differs by a slip of the keys. One that differs by a word means something else."""
    name = fold(re.sub(r"[\[(].*", "", heading))
    close = difflib.get_close_matches(name, _keys(), n=1, cutoff=0.85)
    if close and abs(len(close[0]) - len(name)) < 2:
        return _keys()[close[0]]
    return None


def _names_and_units(heading: str) -> list[tuple[str, str]]:
    """Each way to split a heading into name and unit, the longest name first."""
    text = re.sub(r"\b(netto|net)\b", "", heading, flags=re.IGNORECASE).strip()
    splits = [(text, "")]
    for cut in reversed(list(_BEFORE_A_UNIT.finditer(text))):
        splits.append((text[: cut.start()], text[cut.end() :].strip("[]() ")))
    # Names are compared without their symbols, so a unit such as % must not pass for part of one.
    return [(name, unit) for name, unit in splits if not re.search(r"[\[(%€$]", name)]


def _named(folded: str) -> Heading | None:
    key = _keys().get(folded)
    if key in YEARLY_USE_UNITS:
        return Heading(key, role=USE, hot=True)
    if key:
        return Heading(key)
    if folded in _GROSS_AREAS:
        return Heading("area", stored_as=_GROSS_AREAS[folded])
    return _month_of_series(folded)


def _month_of_series(folded: str) -> Heading | None:
    """One of a series' twelve columns, such as `Zużycie III` or `t_collector_3`."""
    match = _MONTHLY.fullmatch(folded)
    if not match or match[2] not in month_numbers():
        return None
    series = match[1]
    month = month_numbers()[match[2]]
    if series in ("tcollector", "temperaturakolektora"):
        return Heading("t_collector", month)
    unit = series if series in ("gj", "m3") else ""
    hot = not series.endswith(("ciepla", "wody"))
    return Heading("metered_months", month, unit, period=Period(None, month, 1), role=USE, hot=hot)


def _rest_changes_meaning(found: Heading, rest: str) -> bool:
    """Whether more words follow the name of a column of text, which has no unit.

    `Nr wodomierza` is no `Nr`, but a remark in brackets changes nothing.
    """
    if not isinstance(AuditCase.inputs()[found.key].kind, Words | Choice):
        return False
    words = words_of(rest)
    if words.tags or words.subjects:
        return True
    return bool(words.unknown) and not found.declared.heading_may_go_on
