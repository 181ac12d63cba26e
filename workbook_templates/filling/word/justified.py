"""Keeps a value of several lines from being stretched: Word justifies even a short line that ends in a line break."""

import copy
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from lxml import etree

from calc.tables.office.package import EditablePackage
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.word.paragraphs import owner

_JUSTIFIED = ("both", "distribute")
_NOT_TO_REPEAT = ("numPr", "sectPr", "pageBreakBefore", "framePr", "pPrChange")
_AFTER_ALIGNMENT = (
    "textDirection",
    "textAlignment",
    "textboxTightWrap",
    "outlineLvl",
    "divId",
    "cnfStyle",
    "rPr",
    "sectPr",
    "pPrChange",
)


class ParagraphStyles:
    """Finds a paragraph's settings, wherever it inherits them from."""

    def __init__(self, document: EditablePackage) -> None:
        self._document = document

    def setting(self, paragraph: Any, name: str) -> Any:
        """Give the element of the setting that holds, or None."""
        for holder in self._holders(paragraph):
            found = holder.find(f"{W}pPr/{W}{name}")
            if found is not None:
                return found
        return None

    @cached_property
    def _root(self) -> Any:
        for part in self._document.related(self._document.main_part(), "styles").values():
            return self._document.read(part)
        return etree.Element(f"{W}styles")

    def _holders(self, paragraph: Any) -> Iterator[Any]:
        """Yield a paragraph, its styles, its table's styles and the defaults: the strongest first."""
        yield paragraph
        own = self._named(paragraph.find(f"{W}pPr/{W}pStyle"))
        if own is None:
            own = self._root.find(f"{W}style[@{W}type='paragraph'][@{W}default='1']")
        yield from self._with_bases(own)
        table = owner(paragraph, f"{W}tbl")
        if table is not None:
            yield from self._with_bases(self._named(table.find(f"{W}tblPr/{W}tblStyle")))
        yield from self._root.iter(f"{W}pPrDefault")

    def _with_bases(self, style: Any) -> list[Any]:
        styles = []
        while style is not None and style not in styles:
            styles.append(style)
            style = self._named(style.find(f"{W}basedOn"))
        return styles

    def _named(self, reference: Any) -> Any:
        if reference is None:
            return None
        styles = self._root.iterfind(f"{W}style")
        return next((each for each in styles if each.get(f"{W}styleId") == reference.get(f"{W}val")), None)


def unstretch(paragraph: Any, breaks: list[Any], styles: ParagraphStyles) -> None:
    """End a justified paragraph at each of these line breaks. One that cannot be split is aligned left instead."""
    if not breaks:
        return
    alignment = styles.setting(paragraph, "jc")
    if alignment is None or alignment.get(f"{W}val") not in _JUSTIFIED:
        return
    in_plain_runs = all(each.getparent().getparent() is paragraph for each in breaks)
    is_in_control = paragraph.getparent().tag == f"{W}sdtContent"
    is_one_of_a_kind = any(styles.setting(paragraph, name) is not None for name in _NOT_TO_REPEAT)
    if in_plain_runs and not is_in_control and not is_one_of_a_kind:
        for line_break in reversed(breaks):
            _split(paragraph, line_break)
    else:
        _align_left(paragraph)


def _split(paragraph: Any, line_break: Any) -> None:
    """Move what follows a line break into a new paragraph of the same look."""
    run = line_break.getparent()
    following = etree.Element(f"{W}p")
    following.extend(map(copy.deepcopy, paragraph.findall(f"{W}pPr")))
    rest_of_run = etree.SubElement(following, f"{W}r")
    rest_of_run.extend(map(copy.deepcopy, run.findall(f"{W}rPr")))
    etree.strip_elements(following, f"{W}ins", f"{W}del", f"{W}rPrChange")  # tracked changes have identifiers
    rest_of_run.extend(list(line_break.itersiblings()))
    following.extend(list(run.itersiblings()))
    run.remove(line_break)
    paragraph.addnext(following)


def _align_left(paragraph: Any) -> None:
    if paragraph.find(f"{W}pPr") is None:
        paragraph.insert(0, etree.Element(f"{W}pPr"))
    settings = paragraph.find(f"{W}pPr")
    settings[:] = [each for each in settings if each.tag != f"{W}jc"]
    later = list(settings.iterchildren(*(W + name for name in _AFTER_ALIGNMENT)))
    settings.insert(len(settings) - len(later), etree.Element(f"{W}jc", {f"{W}val": "left"}))
