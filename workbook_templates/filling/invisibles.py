"""Takes out of placeholders the invisible characters that come with text pasted from a web page or a PDF."""

import re
from collections.abc import Mapping
from typing import Any

from lxml import etree

from calc.basics.errors import Refusal
from calc.tables.office.safe_xml import parse, serialise
from workbook_templates.filling.fields import in_runs

# A soft hyphen, zero-width spaces and joiners, marks of direction, and a byte order mark.
INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_ANY = f"{INVISIBLE.pattern}*"
_PLACEHOLDER = re.compile(_ANY + r"\{" + _ANY + r"\{[^{}]{0,100}\}" + _ANY + r"\}" + _ANY)


def without_invisibles(parts: Mapping[str, bytes]) -> dict[str, bytes]:
    """Clean a package's placeholders. Other text keeps such characters, and other parts keep their bytes."""
    cleaned = dict(parts)
    for name, content in parts.items():
        if not name.endswith(".xml") or b"{" not in content:
            continue
        if b"&#" not in content and not INVISIBLE.search(content.decode(errors="ignore")):
            continue
        try:
            root = parse(content)
        except Refusal:  # whoever needs the part will refuse it
            continue
        if _clean(root):
            cleaned[name] = serialise(root)
    return cleaned


def _clean(root: Any) -> bool:
    """Clean a part's texts and attributes, and tell whether any changed."""
    changed = False
    runs = [each for each in root.iter(etree.Element) if each.text and len(each) == 0]
    for run, text in zip(runs, _cleaned([run.text for run in runs]), strict=True):
        if text != run.text:
            run.text = text
            changed = True
    for element in root.iter(etree.Element):
        for name, value in element.items():
            if "{" in value and _cleaned([value]) != [value]:
                element.set(name, _cleaned([value])[0])
                changed = True
    return changed


def _cleaned(runs: list[str]) -> list[str]:
    """Clean the placeholders of a text that formatting has split."""
    whole = "".join(runs)
    letters = list(whole)
    for placeholder in _PLACEHOLDER.finditer(whole):
        for invisible in INVISIBLE.finditer(whole, *placeholder.span()):
            letters[invisible.start()] = ""
    return in_runs(letters, runs)
