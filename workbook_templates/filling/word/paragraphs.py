"""Placeholders in paragraphs, however Word has split them into runs."""

import re
from collections.abc import Callable
from typing import Any

from lxml import etree

from workbook_templates.filling import fields
from workbook_templates.filling.filler import Filler
from workbook_templates.filling.namespaces import DRAWING, SPACE, W

PARAGRAPHS = (f"{W}p", f"{DRAWING}p")
_REMOVED = (f"{W}del", f"{W}moveFrom")
_BREAK = re.compile(r"(\r\n|[\r\n\t])")


def owner(element: Any, *tags: str) -> Any:
    """Give the nearest ancestor with one of the tags, or None."""
    return next(element.iterancestors(*tags), None)


def runs_in(paragraph: Any) -> list[Any]:
    """List a paragraph's texts, without those of a text box anchored in it or those that a tracked change removes."""
    return [run for run in paragraph.iter("{*}t") if owner(run, *PARAGRAPHS, *_REMOVED) is paragraph]


def own_words(paragraph: Any) -> str:
    return "".join(run.text or "" for run in runs_in(paragraph))


def words_in(element: Any) -> str:
    """Give the words of all the paragraphs in an element, one a line."""
    return "\n".join(map(own_words, element.iter(*PARAGRAPHS)))


def rewrite(paragraph: Any, words_for: Callable[[str, str], str]) -> list[Any]:
    """Replace a paragraph's placeholders, and give the line breaks that this adds.

    `words_for` takes a field and the text after it.
    """
    runs = runs_in(paragraph)
    typed_breaks = set(paragraph.iter(f"{W}br"))
    old_texts = [run.text or "" for run in runs]
    new_texts = fields.replaced(old_texts, words_for)
    for run, old, new in zip(runs, old_texts, new_texts, strict=True):
        if new != old:
            _unbind(run)
            _set_words(run, new)
    return [each for each in paragraph.iter(f"{W}br") if each not in typed_breaks]


def fill(paragraph: Any, filler: Filler) -> list[Any]:
    """Fill a paragraph, and give its new line breaks. A figure alone in a table's cell lines up with those above."""
    is_in_table = paragraph.getparent().tag == f"{W}tc"
    if is_in_table and fields.sole_field(own_words(paragraph)):
        return rewrite(paragraph, lambda field, _: filler.tabulated(field))
    return rewrite(paragraph, filler.spelt)


def retype(element: Any, words: str) -> None:
    """Put words in the first run of a cell or a content control, and empty its other runs."""
    for index, run in enumerate(element.iter(f"{W}t")):
        run.text = words if index == 0 else ""


def _set_words(run: Any, words: str) -> None:
    """Set a run's words. Line breaks and tabs become Word's own elements, or spaces in a drawing."""
    if run.tag != f"{W}t":
        run.text = _BREAK.sub(" ", words)
        return
    pieces = _BREAK.split(words)
    run.text = pieces[0]
    run.set(SPACE, "preserve")
    last = run
    for mark, line in zip(pieces[1::2], pieces[2::2], strict=True):
        gap = etree.Element(f"{W}tab" if mark == "\t" else f"{W}br")
        text = etree.Element(f"{W}t", {SPACE: "preserve"})
        text.text = line
        last.addnext(gap)
        gap.addnext(text)
        last = text


def _unbind(run: Any) -> None:
    """Free a run's content control, or Word would refill it from its bound data, or treat the value as a prompt."""
    control = owner(run, f"{W}sdt")
    if control is None:
        return
    for name in ("dataBinding", "showingPlcHdr"):
        for setting in control.findall(f"{W}sdtPr/{{*}}{name}"):
            setting.getparent().remove(setting)
