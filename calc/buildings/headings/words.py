"""Takes a heading apart into its unit, its period, and the tags of its words."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from calc.basics.text import plain
from calc.buildings.headings.period_spellings import period_in
from calc.buildings.headings.periods import Period
from calc.buildings.headings.vocabulary import MEANINGLESS_TAGS, NO_USE, OTHER_MEANING, PLANNED, SUBJECTS, WORDS
from calc.tables.units import looks_like_unit

_LONGEST_HEADING = 300
_KNOWN_WORDS = [f"(?P<{tag}>{words.replace('*', '[a-z]*')})(?= |$)" for tag, words in WORDS.items()]
_WORD = re.compile("|".join([*_KNOWN_WORDS, r"\S+"]))
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|(?<!/)\(((?:[^()]|\([^()]*\))*)\)")
_UNIT_OR_WORD = re.compile("(?i)os|lat|kw$")  # these are units, but also words of a heading, and so is `l`
_MULTIPLIERS = ("tys", "mln")
_PER = ("/", "za", "per")
_SYMBOLS = ("%", "€", "$", "°")


class HeadingWords(NamedTuple):
    tags: frozenset[str]  # of the known words, but for the subjects
    subjects: frozenset[str]
    unit: str
    period: Period | None
    unknown: tuple[str, ...]
    text: str  # all but the unit and the period

    @property
    def is_understood(self) -> bool:
        return not self.unknown and bool(self.tags or self.subjects or self.unit or self.period)

    @property
    def means_another_thing(self) -> bool:
        return any(map(OTHER_MEANING.match, self.unknown))

    @property
    def is_no_use(self) -> bool:
        """A narrower test than `means_another_thing`, for a group's heading, which may also be an office's name."""
        return any(map(NO_USE.match, self.unknown))

    @property
    def is_planned(self) -> bool:
        return bool(PLANNED.search(self.text))

    def has_any(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)


@lru_cache(maxsize=4096)
def words_of(heading: str) -> HeadingWords:
    text, unit = _split_off_unit(" ".join(heading[:_LONGEST_HEADING].split()))
    return _tagged(text, unit)


def words_of_rows(texts: Sequence[str]) -> HeadingWords:
    """The words of a heading of several rows, top first.

    Words run on from row to row, as in `Woda` over `ciepła`. The lowest unit and the shortest period hold.
    """
    rows = [words_of(text) for text in texts]
    if len(rows) == 1:
        return rows[0]
    unit = next((row.unit for row in reversed(rows) if row.unit), "")
    whole = words_of(" ".join(row.text for row in rows))
    return whole._replace(unit=unit, period=shortest_period(rows))


def shortest_period(rows: Iterable[HeadingWords]) -> Period | None:
    """The shortest of the periods that a heading's rows name, with the year that the longest gives it."""
    periods = [row.period for row in rows if row.period]
    if not periods:
        return None
    periods.sort(key=lambda period: period.months)
    return periods[0].within(periods[-1])


def first_unit(rows: Iterable[HeadingWords]) -> str:
    """The first true unit among them: brackets may also hold a remark."""
    return next((row.unit for row in rows if looks_like_unit(row.unit)), "")


def first_subjects(rows: Iterable[HeadingWords]) -> frozenset[str]:
    return next((row.subjects for row in rows if row.subjects), frozenset())


def _tagged(text: str, unit: str) -> HeadingWords:
    period, rest = period_in(plain(text))
    words = " ".join(re.findall(r"[^\W_]+", rest))
    tags, subjects, unknown = set(), set(), []
    for word in _WORD.finditer(words):
        tag = word.lastgroup
        if tag is None:
            unknown.append(word[0])
        elif tag in SUBJECTS:
            subjects.add(tag)
        elif tag not in MEANINGLESS_TAGS:
            tags.add(tag)
    return HeadingWords(frozenset(tags), frozenset(subjects), unit, period, tuple(unknown), words)


def _split_off_unit(text: str) -> tuple[str, str]:
    """The text without its unit, and the unit."""
    return _unit_in_brackets(text) or _unit_among_words(text) or _symbol_at_end(text) or (text, "")


def _is_bare_unit(text: str) -> bool:
    return looks_like_unit(text) and text[0] not in "[("


def _unit_in_brackets(text: str) -> tuple[str, str] | None:
    """The last brackets hold the unit, unless they hold a period or words that we know."""
    for brackets in reversed(list(_BRACKETS.finditer(text))):
        inside = (brackets[1] or brackets[2] or "").strip()
        if _is_bare_unit(inside) or not _tagged(inside, "").is_understood:
            return f"{text[: brackets.start()]} {text[brackets.end() :]}", inside
    return None


def _unit_among_words(text: str) -> tuple[str, str] | None:
    words = re.split(r"[\s_]+|,", text)
    for position, word in enumerate(words):
        if len(word) < 2 or not _is_bare_unit(word) or _UNIT_OR_WORD.match(word):
            continue
        start, end = position, position + 1
        if start > 0 and words[start - 1].lower().rstrip(".") in _MULTIPLIERS:
            start -= 1
        is_rate = "zł" in word.lower() and end < len(words) and plain(words[end]).startswith(_PER)
        if is_rate:
            end = len(words)
        return " ".join(words[:start] + words[end:]), " ".join(words[start:end])
    return None


def _symbol_at_end(text: str) -> tuple[str, str] | None:
    return (text[:-1], text[-1]) if text.endswith(_SYMBOLS) else None
