"""Recognises a heading by the combination of its words."""

import re

from calc.buildings.headings.keys import HELPERS, METERED
from calc.buildings.headings.meaning import CLOSING, GROSS, OPENING, READING, STATE, USE, Heading
from calc.buildings.headings.vocabulary import HOT, key_for
from calc.buildings.headings.words import HeadingWords
from calc.tables import units

# The only tags that the heading of a metered column may have.
_OF_WHAT_IS_READ = {"use", "state", "reading", "opening", "closing", "heat", "water", "volume", "total", "count"}
_OF_WHERE = {"meter", "building", "substation", "number"}
_OF_WHEN = {"year", "yearly", "month", "monthly", "period", "quarter", "half", "date", "from", "to"}
_OF_HOW_LONG = {"length", "daily", "mean"}
_OF_READINGS = _OF_WHAT_IS_READ | _OF_WHERE | _OF_WHEN | _OF_HOW_LONG

# Patterns for the start of a unit, as `units.normal` spells it.
_METERED_UNIT = re.compile("m3|gj|mwh|kwh")
_MONEY_SHARE_OR_POWER = re.compile("zl|tys zl|procent|[mk]w( |$)")
_PRICE_OF_HEAT = re.compile("zl (gj|mwh|kwh)( brutto)?$")
_PRICE_OF_POWER = re.compile(r"zl [mk]w\b")


def by_words(words: HeadingWords) -> Heading | None:
    """The column that these words name: an input, a helper, or readings. Its unit is not converted yet.

    Every word must be known, but for a meter's number or letter.
    """
    meter = _meter_label(words)
    if words.unknown and not meter:
        return None
    unit = units.normal(words.unit)
    gross = "gross" in words.tags or "brutto" in unit or "gross" in unit
    words = words._replace(tags=words.tags - {"net", "gross"}, unit=unit)

    key = None if meter else _key(words)
    if key:
        return _keyed_column(key, words, gross)
    if words.tags >= {"use", "resident"} and unit.startswith("l"):
        return Heading("litres")
    return _metered_column(words, meter)


def _meter_label(words: HeadingWords) -> str:
    """The `2` of `Licznik 2`, or the `b` of `Wodomierz B`."""
    if "meter" in words.tags and len(words.unknown) == 1 and re.fullmatch(r"\d+|[a-z]", words.unknown[0]):
        return words.unknown[0]
    return ""


def _key(words: HeadingWords) -> str | None:
    """The key that the vocabulary's rules give, unless the unit, the period or the subject speaks against it."""
    if words.tags == {"meter"} and not words.unit and not words.period:
        return "meter_number"
    if words.tags == {"count", "flats_or_residents"} and words.unit.startswith("os"):
        return "residents"
    key = key_for(words.tags)
    if key is None and words.period:
        key = key_for(words.tags - {"year", "date", "state"})  # they belong to the period, as in `stan na 31.12`
    if key in HELPERS and "serial" not in words.tags and _holds_amounts(words):
        return None
    if key == "id" and _METERED_UNIT.match(words.unit):
        return None  # heat from a substation, not its number
    return key


def _holds_amounts(words: HeadingWords) -> bool:
    """Whether a heading that would name a helper, as `Rok` does, stands over amounts, as `Rok 2024 [m3]` does."""
    has_metered_unit = _METERED_UNIT.match(words.unit) or words.unit.startswith("l ")
    names_what_is_used = words.subjects and "meter" not in words.tags
    return bool(words.period or has_metered_unit or names_what_is_used)


def _keyed_column(key: str, words: HeadingWords, gross: bool) -> Heading | None:
    if key == "heat_price" and "heat" not in words.tags and not _PRICE_OF_HEAT.match(words.unit):
        return None  # the price of something else
    if key == "transmission_price":
        if words.unit in ("zl", "zl rok") and not words.has_any("price", "variable"):
            return None  # a bill, not a rate
        if _PRICE_OF_POWER.match(words.unit) and "variable" not in words.tags:
            key = "fixed_transmission"
    stored_as = GROSS if key == "area" and gross else ""
    return Heading(key, stored_as=stored_as, period=words.period, hot=HOT in words.subjects, gross=gross)


def _metered_column(words: HeadingWords, meter: str) -> Heading | None:
    if not words.tags <= _OF_READINGS or _MONEY_SHARE_OR_POWER.match(words.unit):
        return None
    if words.has_any(*_OF_HOW_LONG) and not _METERED_UNIT.match(words.unit):
        return None
    hot = HOT in words.subjects
    if not _speaks_of_readings(words):
        # `Ilość` or `c.w.u.` alone is an amount, if another column gives its unit.
        is_bare_amount = words.tags == {"count"} or (words.subjects and not words.tags)
        return Heading(METERED, role=READING, hot=hot) if is_bare_amount else None
    if _is_state_of_something_else(words):
        return None
    if "use" in words.tags:
        return _use_column(words, meter)
    return Heading(METERED, period=words.period, role=_role_other_than_use(words), hot=hot, meter=meter)


def _speaks_of_readings(words: HeadingWords) -> bool:
    is_unit_of_something = words.unit and (words.subjects or words.tags)
    return bool(words.has_any("use", "state", "reading") or words.period or is_unit_of_something)


def _is_state_of_something_else(words: HeadingWords) -> bool:
    is_of_a_meter = words.unit or words.period or words.has_any("meter", "opening", "closing")
    return "state" in words.tags and not (is_of_a_meter or "wskazan" in words.text)


def _role_other_than_use(words: HeadingWords) -> str:
    for tag, role in (("opening", OPENING), ("closing", CLOSING), ("state", STATE)):
        if tag in words.tags:
            return role
    return READING


def _use_column(words: HeadingWords, meter: str) -> Heading:
    hot = HOT in words.subjects
    period = words.period
    is_under_a_year = words.has_any("month", "monthly", "quarter", "half", "date") or words.unit.endswith(" mc")
    if is_under_a_year and not period and not words.unit:
        return Heading("metered_months", hot=hot)  # no year's use; a column of periods makes it a reading
    if period and period.day and words.has_any("date", "state"):
        period = None  # the day on which the list was made
    is_yearly = period is None or period.months >= 12
    is_heat_in_gj = "heat" in words.tags and not words.unit and is_yearly
    key = "metered_gj" if is_heat_in_gj else METERED
    return Heading(key, period=period, role=USE, hot=hot, meter=meter)
