"""Copies rows and cells with new identifiers. Word calls a file damaged in which one occurs twice."""

import copy
from itertools import count
from typing import Any

from lxml import etree

from workbook_templates.filling.namespaces import VML, W
from workbook_templates.filling.word.tables import CELL_SETTINGS

# Marks that a copy must not repeat.
_ONLY_ONCE = (
    "bookmarkStart",
    "bookmarkEnd",
    "commentRangeStart",
    "commentRangeEnd",
    "commentReference",
    "footnoteReference",
    "endnoteReference",
    "permStart",
    "permEnd",
)
_ID_ATTRIBUTES = {"id": f"{W}val", "docPr": "id", "cNvPr": "id"}  # by element; any other has its identifier in w:id
_SHAPE_NUMBER = "{urn:schemas-microsoft-com:office:office}spid"
# By element, the attribute that refers to a shape: a connector's ends, and an embedded object's picture.
_REFERENCES = {"stCxn": "id", "endCxn": "id", "OLEObject": "ShapeID", "control": f"{W}shapeid"}
_FIRST_FREE_ID = 1_900_000_000


class Copier:
    """Copies elements of one part."""

    def __init__(self, root: Any) -> None:
        used = [each.get(_id_attribute(each), "") for each in root.iter(etree.Element)]
        ours = [int(each) for each in used if each.isdecimal() and 0 <= int(each) - _FIRST_FREE_ID < 10**6]
        self._identifiers = count(max(ours, default=_FIRST_FREE_ID) + 1)

    def copied(self, element: Any) -> Any:
        twin = copy.deepcopy(element)
        etree.strip_elements(twin, f"{VML}shapetype", *(W + name for name in _ONLY_ONCE), with_tail=False)
        etree.strip_attributes(twin, "{*}paraId", "{*}textId", "{*}anchorId", _SHAPE_NUMBER)
        shapes = {}  # the new identifiers by the old
        for each in twin.iter(etree.Element):
            attribute = _id_attribute(each)
            if attribute not in each.attrib:
                continue
            is_old_shape = each.tag.startswith(VML)
            new = str(next(self._identifiers))
            if is_old_shape:
                new = f"shape{new}"
            if is_old_shape or etree.QName(each).localname == "cNvPr":
                shapes[each.get(attribute)] = new
            each.set(attribute, new)
        for tag, attribute in _REFERENCES.items():
            for each in twin.iter("{*}" + tag):
                if each.get(attribute) in shapes:
                    each.set(attribute, shapes[each.get(attribute)])
        return twin

    def copy_content(self, source: Any, cell: Any) -> None:
        """Give a cell another's content. It keeps its own borders, shading and bookmarks."""
        settings = cell.findall(CELL_SETTINGS)
        bookmarks = list(cell.iter(f"{W}bookmarkStart", f"{W}bookmarkEnd"))
        content = [each for each in self.copied(source) if each.tag != CELL_SETTINGS]
        cell[:] = settings + bookmarks + content


def _id_attribute(element: Any) -> str:
    if element.tag.startswith(VML):
        return "id"
    return _ID_ATTRIBUTES.get(etree.QName(element).localname, f"{W}id")
