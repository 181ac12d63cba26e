"""Makes plain text of the placeholders that Word keeps in another form."""

from typing import Any

from lxml import etree

from workbook_templates.filling import fields
from workbook_templates.filling.namespaces import MATH, W
from workbook_templates.filling.word.paragraphs import retype

# A control of these kinds holds no free text.
_NOT_TEXT = ("checkbox", "picture", "dropDownList", "date", "docPartObj", "repeatingSection", "group")


def reveal(root: Any) -> bool:
    """Turn a part's built-up equations and content controls into placeholders. Tells whether any was."""
    changed = [_from_equation(brackets) for brackets in list(root.iter(f"{MATH}d"))]
    changed += [_from_control(control) for control in root.iter(f"{W}sdt")]
    return any(changed)


def _from_equation(outer: Any) -> bool:
    """Undo the two pairs of growing brackets that the equation editor makes of `{{name}}`."""
    inner = _within_braces(outer)
    if len(inner) != 1:
        return False
    content = _within_braces(inner[0])
    if not content or any(each.tag != f"{MATH}r" for each in content):
        return False
    placeholder = fields.braced("".join(text.text or "" for text in outer.iter(f"{MATH}t")))
    if not fields.is_fillable(placeholder):
        return False
    run = content[0]
    etree.strip_elements(run, f"{MATH}t")
    etree.SubElement(run, f"{MATH}t").text = placeholder
    outer.getparent().replace(outer, run)
    return True


def _within_braces(element: Any) -> list[Any]:
    """List what stands in an equation's pair of braces. Any other element gives nothing."""
    opening = element.find(f"{MATH}dPr/{MATH}begChr")
    if opening is None or opening.get(f"{MATH}val") != "{":
        return []
    return [each for each in element.iterfind(f"{MATH}e/{MATH}*") if each.tag != f"{MATH}ctrlPr"]


def _from_control(control: Any) -> bool:
    """Type a placeholder from a control's tag or title over its prompt. Text that the user typed there stays."""
    content = control.find(f"{W}sdtContent")
    names = [*control.iterfind(f"{W}sdtPr/{W}tag"), *control.iterfind(f"{W}sdtPr/{W}alias")]
    names = [name for name in names if _is_placeholder(name.get(f"{W}val", ""))]
    if not names or content is None:
        return False
    placeholder = names[0].get(f"{W}val")
    typed = "".join(text.text or "" for text in content.iter(f"{W}t"))
    if placeholder not in typed:
        shows_prompt = control.find(f"{W}sdtPr/{W}showingPlcHdr") is not None
        takes_text = all(control.find(f"{W}sdtPr/{{*}}{kind}") is None for kind in _NOT_TEXT)
        if not (typed and shows_prompt and takes_text):
            return False
        retype(content, placeholder)
        etree.strip_elements(content, f"{W}rStyle")  # the prompt's grey
    for name in names:
        if name.get(f"{W}val") == placeholder:
            name.set(f"{W}val", fields.sole_field(placeholder))
    return True


def _is_placeholder(words: str) -> bool:
    field = fields.sole_field(words)
    return field is not None and (fields.has_many(field) or fields.is_fillable(words))
