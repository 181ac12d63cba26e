"""Placeholders in paragraphs, however Word has split them into runs."""

import re
from collections.abc import Callable
from typing import Any

from lxml import etree

from workbook_templates.filling import fields
from workbook_templates.filling.excel.document import DRAWING, SPACE

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
PARAGRAPHS = (f"{W}p", f"{DRAWING}p")
_REMOVED = (f"{W}del", f"{W}moveFrom")
_BREAK = re.compile(r"(\r\n|[\r\n\t])")


def owner(element: Any, *tags: str) -> Any:
    return next(element.iterancestors(*tags), None)


def runs_in(paragraph: Any) -> list[Any]:
    """Its texts, without those of a text box anchored in it or those that a tracked change removes."""
    return [run for run in paragraph.iter("{*}t") if owner(run, *PARAGRAPHS, *_REMOVED) is paragraph]


def words_in(element: Any) -> str:
    return "\n".join("".join(run.text or "" for run in runs_in(each)) for each in element.iter(*PARAGRAPHS))


def own_words(paragraph: Any) -> str:
    return "".join(run.text or "" for run in runs_in(paragraph))


def rewrite(paragraph: Any, words_for: Callable[[str, str], str]) -> None:
    """`words_for` takes a placeholder and the text after it."""
    runs = runs_in(paragraph)
    for run, words in zip(runs, fields.replaced([run.text or "" for run in runs], words_for), strict=True):
        if words != (run.text or ""):
            _unbind(run)
            _set_words(run, words)


def fill(paragraph: Any, filler: fields.Filler) -> None:
    """A figure that is alone in a table's cell lines up with those above it."""
    cell = paragraph.getparent()
    if cell.tag == f"{W}tc" and fields.sole_field(own_words(paragraph)):
        rewrite(paragraph, lambda field, _: filler.tabulated(field))
    else:
        rewrite(paragraph, filler.spelt)


def _set_words(run: Any, words: str) -> None:
    if run.tag != f"{W}t":
        run.text = _BREAK.sub(" ", words)
        return
    run.text, *rest = _BREAK.split(words)
    run.set(SPACE, "preserve")
    for mark, line in zip(rest[::2], rest[1::2], strict=True):
        run.addnext(gap := etree.Element(f"{W}tab" if mark == "\t" else f"{W}br"))
        gap.addnext(run := etree.Element(f"{W}t", {SPACE: "preserve"}))
        run.text = line


def _unbind(run: Any) -> None:
    """Word would refill a content control from the data that it is bound to, or treat the value as a prompt."""
    if (control := owner(run, f"{W}sdt")) is not None:
        for name in ("dataBinding", "showingPlcHdr"):
            for setting in control.findall(f"{W}sdtPr/{{*}}{name}"):
                setting.getparent().remove(setting)
