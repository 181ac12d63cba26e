"""Which input a column holds, and in what unit: by a name that we know whole, or else by the heading's parts."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.basics.text import Text, fold, joined
from calc.buildings.collectors import GROSS, GROSS_HEADINGS
from calc.buildings.meaning import CLOSING, METERED, OPENING, READING, STATE, USE, Heading, with_unit, wrong_unit
from calc.buildings.periods import Period, month_numbers
from calc.buildings.vocabulary import HELPERS, HOT, NO_INPUTS, SUBJECTS, Parts, key_for, parts_of, period_under
from calc.inputs.kinds import Choice, Words
from calc.tables import units

MONTH_COLUMN = "month"  # meter data with a row a month
TOTAL = Text("suma, nie sama ciepła woda", "a total, not hot water alone")
_NOT_READINGS = frozenset(("cost", "charge", "price", "power", "mean", "area", "resident", "flat", "collector"))
_OF_READINGS = frozenset(
    ("use", "state", "reading", "opening", "closing", "meter", "heat", "water", "total", "count", "building")
) | {"year", "yearly", "month", "monthly", "period", "quarter", "half", "date", "from", "to", "number", "substation"}
_OF_ONE_SUBJECT = (
    "heat_price",
    "transmission_price",
    "fixed_transmission",
    "capacity_price",
    "ordered_power",
    "source",
    "meter_number",
)
_ALIASES = {
    "id": "identyfikator; nr; numer; nr budynku; numer budynku; id budynku; budynek; kod; building id",
    "name": "nazwa; obiekt; nazwa budynku",
    "weather": "stacja; pogoda; stacja pogodowa; stacja meteo; station; dane pogodowe",
    "residents": "mieszkańcy; liczba osób; ilość mieszkańców; ilość osób; osoby; number of residents",
    "litres": "litry; liters; zużycie na osobę; zużycie wody na osobę; zużycie jednostkowe",
    "collector": "kolektor; rodzaj kolektora",
    "area": "pow. absorbera; powierzchnia kolektorów; powierzchnia kolektora; collector area",
    "modules": "moduły; ilość modułów; liczba kolektorów; ilość kolektorów; number of collectors",
    "eta0": "η0,b",
    "tilt": "nachylenie; pochylenie; kąt pochylenia",
    "azimuth": "orientacja; orientation",
    "rows": "rzędy; liczba rzędów; ilość rzędów; number of rows",
    "horizon": "wysokość horyzontu; kąt horyzontu; horizon height",
    "tank": "zasobnik; objętość zasobnika; store; tank volume",
    "investment": "nakłady; inwestycja; koszt inwestycji; koszt instalacji",
    "transmission_price": "stawka opłaty zmiennej za usługi przesyłowe; stawka opłaty zmiennej za przesył; "
    "opłata zmienna za przesył; opłata zmienna; opłata przesyłowa; przesył; opłata zmienna za usługi przesyłowe",
    "fixed_transmission": "stawka opłaty stałej za usługi przesyłowe; stawka opłaty stałej za przesył; opłata stała; "
    "opłata stała za przesył",
    "capacity_price": "cena za zamówioną moc cieplną; opłata za moc zamówioną; cena za moc",
    "heat_price": "cena 1 GJ; cena za 1 GJ; cena za GJ; cena GJ",
    "ordered_power": "moc zamówiona",
    "running_cost": "koszty eksploatacji; running cost",
    "source": "źródło ciepła; heat source",
    "subsidy": "dotacja",
    "circulation": "cyrkulacja",
    "floor_area": "p.u.; p.u.m.; powierzchnia użytkowa; pow. użytkowa; pow. ogrzewana",
    "building": "typ budynku; type",
}
_MONTHLY = re.compile(
    r"(metered|meteredmonths|zuzycie(?:ciepla|wody|cwu)?|use|gj|m3|tcollector|temperaturakolektora)(.+)"
)


@cache
def _keys() -> dict[str, str]:
    aliases = {fold(name): key for key, names in _ALIASES.items() for name in (key, *names.split(";"))}
    return aliases | AuditCase.spellings()


def _splits(heading: str) -> list[tuple[str, str]]:
    """Each way to split a heading into name and unit, the longest name first."""
    words = re.sub(r"\b(netto|net)\b", "", heading, flags=re.IGNORECASE).strip()
    cuts = [found.span() for found in re.finditer(r"\s*[\[(,]\s*|\s+(?:w|in)\s+|[\s_]+", words)]
    splits = [(words, ""), *((words[:start], words[end:].strip("[]() ")) for start, end in reversed(cuts))]
    # Names are compared without their symbols, so a unit such as % must not pass for part of one.
    return [(name, unit) for name, unit in splits if not re.search(r"[\[(%€$]", name)]


def _named(name: str) -> Heading | None:
    if key := _keys().get(fold(name)):
        if key in ("metered_m3", "metered_gj"):
            return Heading(key, role=USE, hot=True)
        return Heading(key)
    if fold(name) in GROSS_HEADINGS:
        return Heading("area", stored_as=GROSS_HEADINGS[fold(name)])
    parts = _MONTHLY.fullmatch(fold(name))
    if not parts or (month := month_numbers().get(parts[2])) is None:
        return None
    if parts[1].startswith("t"):
        return Heading("t_collector", month)
    unit = parts[1] if parts[1] in ("gj", "m3") else ""
    hot = not parts[1].endswith(("ciepla", "wody"))
    return Heading("metered_months", month, unit, period=Period(None, month, 1), role=USE, hot=hot)


def _by_name(heading: str, unit_below: str) -> Heading | None:
    """A name that we know whole, with at most a unit after it."""
    for name, unit in _splits(heading):
        if (found := _named(name)) is None:
            continue
        if isinstance(AuditCase.inputs()[found.key].kind, Words | Choice) and unit:
            # `Nr wodomierza` is no `Nr`, but a remark in brackets changes nothing.
            rest = parts_of(heading[len(name) :])
            if rest.tags or rest.subjects or (rest.unknown and found.key not in ("weather", "method", "auditor")):
                continue
        if resolved := with_unit(found, unit or unit_below or found.unit):
            return resolved
        if found.key == "litres" and units.normal(unit) in ("m3", "m3 rok", "m3 os", "m3 os rok"):
            return None  # a year's use divided by the residents
        if unit == "" or (re.search(r"[\[(]", heading[len(name) :][:3]) and not _by_parts(parts_of(heading))):
            raise wrong_unit(heading, found.key)
    return None


def _by_parts(parts: Parts) -> Heading | None:
    """None if there is a word that we do not know."""
    tags, stated = parts.tags - {"net", "gross"}, units.normal(parts.unit)
    hot, gross = HOT in parts.subjects, "gross" in parts.tags or "brutto" in stated or "gross" in stated
    numbered = "meter" in tags and len(parts.unknown) == 1 and re.fullmatch(r"\d+|[a-z]", parts.unknown[0])
    if parts.unknown and not numbered:
        return None
    key = None if numbered else key_for(tags) or key_for(tags - {"year", "date", "state"} if parts.period else tags)
    if key in HELPERS and (
        parts.period or stated.startswith(("m3", "gj", "mwh", "kwh", "l ")) or (parts.subjects and "meter" not in tags)
    ):
        key = None
    if key == "id" and stated.startswith(("m3", "gj", "mwh", "kwh")):
        key = None  # heat from a substation, not its number
    if tags == {"meter"} and not (stated or parts.period or numbered):
        key = "meter_number"
    if key == "heat_price" and "heat" not in tags and not re.fullmatch("zl (gj|mwh|kwh)( brutto)?", stated):
        return None
    if key == "transmission_price" and not tags & {"price", "variable"} and stated in ("zl", "zl rok"):
        return None  # a bill, not a rate
    if key == "transmission_price" and "variable" not in tags and re.match(r"zl [mk]w\b", stated):
        key = "fixed_transmission"
    if key:
        return Heading(
            key, stored_as=GROSS if gross and key == "area" else "", period=parts.period, hot=hot, gross=gross
        )
    if tags >= {"use", "resident"} and stated.startswith("l"):
        return Heading("litres")
    if (
        not tags <= _OF_READINGS
        or stated.startswith(("zl", "tys zl", "procent", "mw ", "kw "))
        or stated in ("mw", "kw")
    ):
        return None
    if not (tags & {"use", "state", "reading"} or parts.period or (stated and (parts.subjects or tags))):
        # An amount, if another column gives its unit.
        return Heading(METERED, role=READING, hot=hot) if tags == {"count"} or (parts.subjects and not tags) else None
    if "state" in tags and not (stated or parts.period or tags & {"meter", "opening", "closing"}):
        return None
    role = USE if "use" in tags else STATE if "state" in tags else READING
    if role != USE and tags & {"opening", "closing"}:
        role = OPENING if "opening" in tags else CLOSING
    meter = parts.unknown[0] if numbered else ""
    if (
        role == USE
        and not parts.period
        and (tags & {"month", "monthly", "quarter", "half", "date"} or stated.endswith(" mc"))
    ):
        return Heading("metered_months", hot=hot)  # no year's use; a column of periods makes it a reading
    if role == USE and parts.period and parts.period.day and tags & {"date", "state"}:
        parts = parts._replace(period=None)  # the day on which the list was made
    if role == USE and "heat" in tags and not (stated or (parts.period and parts.period.months < 12)):
        return Heading("metered_gj", period=parts.period, role=role, hot=hot, meter=meter)
    return Heading(METERED, period=parts.period, role=role, hot=hot, meter=meter)


def understood(texts: Sequence[str], unit_below: str = "") -> Heading | Text | None:
    """A column from the rows above it, top first. A Text says what it holds instead of an input.

    The upper rows are dropped one by one until the rest is understood, but their subject and unit still hold.
    """
    subjects = next((named for text in reversed(texts) if (named := parts_of(text).subjects)), frozenset())
    for start in range(len(texts)):
        groups, parts = [parts_of(each) for each in texts[:start]], _combined(texts[start:])
        unit_above = next((each.unit for each in groups if units.looks_like_unit(each.unit)), "")
        meter_unit = parts.unit or unit_below or unit_above
        whole = _by_name(" ".join(texts[start:]), unit_below)
        found = whole or _by_parts(parts._replace(subjects=subjects, unit=meter_unit))
        if found is None:
            continue
        if found.key in NO_INPUTS:
            return NO_INPUTS[found.key]
        if _is_ruled_out(found, groups, subjects, bool(parts.tags or meter_unit)):
            break
        if found.role and "total" in parts.tags and not found.hot:
            return TOTAL
        if whole:
            return whole
        resolved = with_unit(found, meter_unit if found.role else parts.unit or unit_below)
        if resolved is None and found.role in ("", USE):
            raise wrong_unit(" ".join(texts), found.key)
        return resolved
    if subjects - {HOT}:
        return joined((SUBJECTS[each] for each in SUBJECTS if each in subjects), " + ")
    return _despite_unknown_words(_combined(texts), unit_below) if texts else None


def _despite_unknown_words(parts: Parts, unit_below: str) -> Heading | None:
    """Only where the known words say it all: hot water with its unit, or residents `according to` a source."""
    if not parts.unknown or parts.means_another_thing or not all(map(str.isalpha, parts.unknown)):
        return None
    unit = parts.unit or unit_below
    found = _by_parts(parts._replace(unknown=(), unit=unit))
    if found is None:
        return None
    before_source = re.split(r"\b(?:wg|wedlug|na podstawie)\b", parts.words)[0]
    if (found.role and found.hot and unit) or (found.key == "residents" and not parts_of(before_source).unknown):
        return with_unit(replace(found, passed_over=parts.unknown), unit)
    return None


def _is_ruled_out(found: Heading, groups: list[Parts], subjects: frozenset[str], says_more: bool) -> bool:
    """By its subject, or by the groups above it. `says_more` is False for a bare period."""
    if not found.role and found.key != "metered_months":
        return bool(subjects) and HOT not in subjects and found.key in _OF_ONE_SUBJECT
    if subjects - {HOT} or any(each.tags & _NOT_READINGS or each.is_no_use for each in groups):
        return True
    return bool(groups) and not (subjects or says_more or any("use" in each.tags for each in groups))


def _combined(texts: Sequence[str]) -> Parts:
    """Words run on from row to row, as in `Woda` over `ciepła`; the lowest unit and the shortest period hold."""
    parts = [parts_of(text) for text in texts]
    if len(parts) == 1:
        return parts[0]
    unit = next((each.unit for each in reversed(parts) if each.unit), "")
    return parts_of(" ".join(each.words for each in parts))._replace(unit=unit, period=period_under(parts))


def recognise(heading: str, unit_below: str = "") -> Heading | None:
    """None for a column that we do not use. A known name in a unit that does not convert is refused."""
    found = understood([heading], unit_below)
    if isinstance(found, Heading) and found.key == METERED and found.role == USE:
        raise wrong_unit(heading, METERED)
    return found if isinstance(found, Heading) and found.key != METERED else None


@lru_cache(maxsize=4096)
def is_known(heading: str) -> bool:
    try:
        return len(heading) < 200 and understood([heading]) is not None
    except Refusal:
        return True


def is_vague(heading: str) -> bool:
    """`Zużycie ciepła` may include space heating, and `Zużycie wody` cold water."""
    parts = parts_of(heading)
    return HOT not in parts.subjects and bool(parts.tags & {"heat", "water"})


def similar(heading: str) -> str | None:
    """Only for what looks like a slip of the keys: a name that differs by a word has another meaning."""
    name = fold(re.sub(r"[\[(].*", "", heading))
    close = difflib.get_close_matches(name, _keys(), n=1, cutoff=0.85)
    return _keys()[close[0]] if close and abs(len(close[0]) - len(name)) < 2 else None
