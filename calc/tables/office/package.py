"""An Office Open XML package (.xlsx, .docx): its parts, their relationships and their content types."""

import posixpath
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple
from urllib.parse import unquote

from calc.tables.office.safe_xml import parse, serialise

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"  # the namespace of a workbook's own elements
CONTENT_TYPES = "[Content_Types].xml"
USUAL_WORKBOOK = "xl/workbook.xml"
ROOT = ""  # stands for the package itself, as the source of relationships
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE_SCHEMAS = "http://schemas.openxmlformats.org/package/2006"
_RELATIONSHIPS_TYPE = "application/vnd.openxmlformats-package.relationships+xml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class Relationship(NamedTuple):
    """A link from one part to another."""

    id: str
    kind: str  # the last word of its type, such as "worksheet"; the rest differs in Strict files
    target: str  # a path, relative to the linking part's folder


class OfficePackage:
    """Reads a package. As in Office, a path finds its part whatever the case of its letters."""

    def __init__(self, parts: Mapping[str, bytes]) -> None:
        self.parts = parts
        self._roots: dict[str, Any] = {}

    def read(self, part: str) -> Any:
        """A part's root element, parsed once."""
        if part not in self._roots:
            self._roots[part] = self._parse(self.parts[part])
        return self._roots[part]

    def find(self, path: str) -> str | None:
        """The name of the part at a path, which may be percent-encoded."""
        if path in self.parts:
            return path
        names = {self._comparable(name): name for name in self.parts}
        return names.get(path.lower()) or names.get(unquote(path).lower())

    def relationships(self, part: str) -> list[Relationship]:
        """All of a part's links, also those that lead nowhere."""
        listing = self.find(relationships_part(part))
        if listing is None:
            return []
        found = []
        for link in self.read(listing).iterfind("*"):
            kind = link.get("Type", "").rpartition("/")[2]
            found.append(Relationship(link.get("Id"), kind, link.get("Target", "")))
        return found

    def follow(self, part: str, link: Relationship) -> str | None:
        """The part that a link from `part` leads to; None if the package lacks it."""
        folder = posixpath.dirname(part.replace("\\", "/"))
        path = posixpath.join("/", folder, link.target.replace("\\", "/"))
        return self.find(posixpath.normpath(path).lstrip("/"))

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of a kind that a part refers to, by the links' identifiers."""
        targets = {link.id: self.follow(part, link) for link in self.relationships(part) if link.kind == kind}
        return {link_id: target for link_id, target in targets.items() if target is not None}

    def main_part(self) -> str:
        """The workbook or the document. A package that names none is taken for a workbook."""
        named = self.related(ROOT, "officeDocument")
        return next(iter(named.values()), self.find(USUAL_WORKBOOK) or USUAL_WORKBOOK)

    def _parse(self, part: bytes) -> Any:
        return parse(part, keep_comments=False)

    def _comparable(self, name: str) -> str:
        """Some programs zip their parts with backslashes."""
        return name.lower().replace("\\", "/")


class EditablePackage(OfficePackage):
    """A package to change. A part is written anew only if it was asked for by `edit`."""

    parts: dict[str, bytes]

    def __init__(self, parts: Mapping[str, bytes]) -> None:
        super().__init__(dict(parts))
        self._edited: set[str] = set()

    def edit(self, part: str) -> Any:
        """A part's root element, whose changes will be saved."""
        self._edited.add(part)
        return self.read(part)

    def saved(self) -> dict[str, bytes]:
        """All the parts, with their changes."""
        return self.parts | {part: serialise(self._roots[part]) for part in self._edited}

    def _parse(self, part: bytes) -> Any:
        return parse(part)

    def _comparable(self, name: str) -> str:
        """Names are written back as they came, so one with backslashes finds no part."""
        return name.lower()


def link_id(element: Any) -> str:
    """The identifier of the relationship that an element refers to, also in a Strict file; empty if there is none."""
    for attribute, value in element.items():
        if attribute.endswith("}id"):
            return value
    return ""


def relationships_part(part: str) -> str:
    """The name of the part that lists a part's links.

    >>> relationships_part("xl/workbook.xml"), relationships_part(ROOT)
    ('xl/_rels/workbook.xml.rels', '_rels/.rels')
    """
    folder, name = posixpath.split(part.replace("\\", "/"))
    return posixpath.join(folder, "_rels", f"{name}.rels")


def relationships_xml(links: Iterable[Relationship]) -> bytes:
    """The content of a part that lists these links."""
    entries = "".join(
        f'<Relationship Id="{link.id}" Type="{RELATIONSHIPS}/{link.kind}" Target="{link.target}"/>' for link in links
    )
    return f'{_DECLARATION}<Relationships xmlns="{_PACKAGE_SCHEMAS}/relationships">{entries}</Relationships>'.encode()


def content_types_xml(by_part: Mapping[str, str], by_extension: Mapping[str, str] | None = None) -> bytes:
    """The content of `CONTENT_TYPES`, from the media types of single parts and of all that end alike."""
    defaults = {"rels": _RELATIONSHIPS_TYPE, **(by_extension or {})}
    entries = [f'<Default Extension="{extension}" ContentType="{kind}"/>' for extension, kind in defaults.items()]
    entries += [f'<Override PartName="/{part}" ContentType="{kind}"/>' for part, kind in by_part.items()]
    return f'{_DECLARATION}<Types xmlns="{_PACKAGE_SCHEMAS}/content-types">{"".join(entries)}</Types>'.encode()
