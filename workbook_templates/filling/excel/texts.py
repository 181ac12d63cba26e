"""Finds and fills the texts of a workbook's parts, and names the placeholders that stand anywhere else."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any
from urllib.parse import quote

from lxml import etree

from calc.basics.errors import Refusal, echo
from calc.basics.text import Text, same
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel.cells import outside_names
from workbook_templates.filling.excel.document import (
    DRAWING,
    SPACE,
    Document,
    decoded,
    encoded,
    runs_of,
    set_value,
)
from workbook_templates.filling.fields import Filler, shortened

_LONGEST_CELL, _LONGEST_MARGIN = 32_767, 255
# Attributes that hold a user's text, and the most characters that Excel takes in them.
_ATTRIBUTES = {
    "dataValidation": {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 225},
    "hyperlink": {"display": 2084, "tooltip": 255},
    "cNvPr": {"descr": 2000, "title": 255},
}
_PROPERTIES = "title subject creator keywords description category contentStatus Company Manager lpwstr"
_PLAIN_TEXTS = [*(f"{{*}}{name}" for name in _PROPERTIES.split()), "{*}text"]
# What follows the sheets' and columns' names, or is refreshed on opening.
_FOLLOWERS = ("sheet", "tableColumn", "lpstr", "worksheetSource", "s")
_MARGIN_CODE = re.compile(r'(&(?:"[^"]*"|\d+|K[0-9A-Fa-f]{2}[0-9A-Fa-f+-]{4}|[^{]))')
_UNFILLED = Text(
    "Wzór: {text} zostanie bez zmian ({part}); to nieznane pole albo miejsce, którego program nie wypełnia.",
    "Template: {text} stays as it is ({part}); the placeholder is unknown, or that place is not filled.",
)


def survey(document: Document) -> tuple[list[str], list[Text]]:
    """The parts to fill, and notices of what will stay."""
    parts, notes = [], []
    for part, content in document.saved().items():
        if not part.endswith((".xml", ".rels", ".vml")) or not re.search(rb"\{|%7[bB]", content):
            continue
        try:
            root = document.read(part)
        except Refusal:  # old drawings and other programs' additions need not be well-formed
            notes += [_UNFILLED.format(text="{{…}}", part=part)] * (b"{{" in content)
            continue
        found, seen = [], set[Any]()
        for holder, runs in _rich_texts(root):
            found.append(text := "".join(run.text or "" for run in runs))
            seen.update(runs)
            if holder.tag == f"{DRAWING}p":
                _check(text, part)
        for margin in _margins(root):
            found.append(text := _MARGIN_CODE.sub("", margin.text))
            seen.add(margin)
            _check(text, part)
        for element, name in _attributes(root):
            found.append(_attribute(element, name))
            seen.add((element, name))
        if any(map(fields.is_fillable, found)):
            parts.append(part)
        left = [text for text in found if "{{" in text and not fields.is_fillable(text)] + _elsewhere(root, seen)
        notes += [_UNFILLED.format(text=echo(text), part=part) for text in list(dict.fromkeys(left))[:5]]
    return parts, notes


def _check(text: str, part: str) -> None:
    try:
        fields.check(text)
    except Refusal as refusal:
        raise refusal.at(same(part)) from None


def _elsewhere(root: Any, seen: set[Any]) -> list[str]:
    texts = []
    for element in root.iter(etree.Element):
        if etree.QName(element).localname not in _FOLLOWERS:
            texts += [] if element in seen else [element.text or ""]
            texts += [value for name, value in element.items() if (element, name) not in seen]
    return [text for text in texts if "{{" in text and "{{" in outside_names(text)]


def _rich_texts(root: Any) -> Iterator[tuple[Any, list[Any]]]:
    """Cells, comments, text boxes, charts' titles and the document's properties, each with its runs."""
    for holder in root.iter(f"{MAIN}is", f"{MAIN}text", f"{DRAWING}p"):
        yield holder, runs_of(holder)
    yield from ((each, [each]) for each in root.iter(*_PLAIN_TEXTS) if each.text and not len(each))


def _margins(root: Any) -> list[Any]:
    return [each for margins in root.iter(f"{MAIN}headerFooter", "{*}headerFooter") for each in margins if each.text]


def _attributes(root: Any) -> Iterator[tuple[Any, str]]:
    for tag, names in _ATTRIBUTES.items():
        yield from ((each, name) for each in root.iter(f"{{*}}{tag}") for name in names if each.get(name))
    yield from ((each, "Target") for each in root.iter("{*}Relationship") if each.get("Type", "").endswith("hyperlink"))


def _attribute(element: Any, name: str) -> str:
    text = element.get(name, "")
    return re.sub("(?i)%7d%7d", "}}", re.sub("(?i)%7b%7b", "{{", text)) if name == "Target" else decoded(text)


def fill(root: Any, filler: Filler) -> None:
    for holder, runs in list(_rich_texts(root)):
        if fields.is_fillable("".join(run.text or "" for run in runs)):
            _fill_runs(holder, runs, filler)
    for margin in _margins(root):
        if "{" in margin.text:
            margin.text = encoded(_filled_margin(decoded(margin.text), filler))
    for element, name in _attributes(root):
        if not fields.is_fillable(text := _attribute(element, name)):
            continue
        if name == "Target":
            element.set(name, filler.text(text, partial(quote, safe="")))
        else:
            words = shortened(filler.text(text), _ATTRIBUTES[etree.QName(element).localname][name])
            element.set(name, words if element.tag.endswith("cNvPr") else encoded(words))


def _fill_runs(holder: Any, runs: list[Any], filler: Filler) -> None:
    if not holder.tag.startswith(MAIN):
        for run, words in zip(runs, filler.runs([run.text or "" for run in runs]), strict=True):
            run.text = words
        return
    texts = [decoded(run.text) for run in runs]
    field = fields.sole_field("".join(texts))
    if holder.tag == f"{MAIN}is" and field and not isinstance(value := filler.value(field), str):
        set_value(holder.getparent(), value)
        return
    for run, words in zip(runs, filler.runs(texts), strict=True):
        run.text = encoded(shortened(words, _LONGEST_CELL))
        run.set(SPACE, "preserve")


def _filled_margin(margin: str, filler: Filler) -> str:
    """The longest values are shortened until the header or footer fits Excel's limit."""
    pieces = _MARGIN_CODE.split(margin)
    texts, codes = [each.replace("&", "&&") for each in pieces[::2]], ["", *pieces[1::2]]
    for longest in range(_LONGEST_MARGIN, 0, -1):
        runs = filler.runs(texts, partial(_for_margin, longest))
        # A digit would join the font size before it; bold switched twice parts them and changes nothing.
        filled = "".join(
            code + "&B&B" * (code[1:].isdigit() and run[:1].isdigit()) + run
            for code, run in zip(codes, runs, strict=True)
        )
        if shortened(filled, _LONGEST_MARGIN) == filled:
            return filled
        if longest == 12:  # any shorter, and figures would be cut
            break
    raise Refusal(
        Text(
            "nagłówek lub stopka po wypełnieniu ma ponad 255 znaków; skróć je we wzorze.",
            "a filled header or footer has over 255 characters; shorten it in the template.",
        )
    )


def _for_margin(longest: int, words: str) -> str:
    return shortened(words, longest).replace("&", "&&")
