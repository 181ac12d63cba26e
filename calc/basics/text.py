"""Text in Polish and English, and forgiving comparison of typed names."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

LANGUAGES = ("pl", "en")


@dataclass(frozen=True)
class Text:
    pl: str
    en: str

    def __getitem__(self, lang: str) -> str:
        return self.pl if lang == "pl" else self.en

    def __add__(self, other: "Text") -> "Text":
        return Text(self.pl + other.pl, self.en + other.en)

    def as_sentence(self) -> "Text":
        return Text(self.pl.removesuffix(".") + ".", self.en.removesuffix(".") + ".")

    def format(self, **values: object) -> "Text":
        """Fill `{fields}`; a Text takes its own language and a float its own decimal mark."""
        pl, en = (
            self[lang].format(**{name: _in_language(value, lang) for name, value in values.items()})
            for lang in LANGUAGES
        )
        return Text(pl, en)


def same(words: str) -> Text:
    return Text(words, words)


def joined(parts: Iterable[Text], separator: str = ", ") -> Text:
    listed = list(parts)
    return Text(separator.join(part.pl for part in listed), separator.join(part.en for part in listed))


def shortened(names: Sequence[object], limit: int, ending: str = "…", separator: str = ", ") -> str:
    """The first `limit` names. If there are more, `ending` follows; it may give the `{total}`, or how many `{more}`.

    >>> shortened(["A", "B"], 2), shortened(["A", "B", "C"], 2, " (+{more})")
    ('A, B', 'A, B (+1)')
    """
    shown = separator.join(map(str, names[:limit]))
    if len(names) <= limit:
        return shown
    return shown + ending.format(total=len(names), more=len(names) - limit)


def spell_number(value: float, lang: str) -> str:
    spelt = f"{value:_.12g}".replace("_", " ") if abs(value) >= 1e6 else f"{value:.10g}"
    return spelt.replace(".", ",") if lang == "pl" else spelt


def half_up(value: float, places: int) -> float:
    """Round as a spreadsheet does: a half goes away from zero, even one that binary holds a hair short. Never -0.

    >>> half_up(9.405, 2), half_up(-2.5, 0), half_up(-0.04, 1)
    (9.41, -3.0, 0.0)
    """
    as_shown = float(f"{value:.15g}")
    return round(as_shown * (1 + 1e-15), places) or 0.0


def rounded(value: float, places: int) -> Text:
    """A figure for a sentence, with its thousands grouped.

    >>> rounded(9.405, 2).pl, rounded(-2.5, 0).pl
    ('9,41', '-3')
    """
    english = f"{half_up(value, places):,.{places}f}"
    return Text(english.replace(",", " ").replace(".", ","), english)


def _in_language(value: object, lang: str) -> object:
    if isinstance(value, Text):
        return value[lang]
    return spell_number(value, lang) if isinstance(value, float) else value


def plain(text: str) -> str:
    """Text in lower case and without diacritics, but with its spaces and punctuation."""
    letters = re.sub("[\u0300-\u036f]", "", _decomposed(text))
    with_hyphens = re.sub("[–—−]", "-", letters)
    return " ".join(with_hyphens.replace("_", " ").split())


def _decomposed(text: str) -> str:
    """In lower case, with each diacritic as a character of its own."""
    return unicodedata.normalize("NFKD", text.casefold().replace("ł", "l").replace("η", "eta"))


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A name without case, diacritics, spaces or punctuation: `Bielsko-Biała` is `bielskobiala`."""
    return re.sub(r"[^a-z0-9]", "", _decomposed(name))


def is_close(name: str, other: str) -> bool:
    return difflib.SequenceMatcher(None, fold(name[:80]), fold(other)).ratio() >= 0.7
