"""A placeholder in an odd place or form is filled, or else named."""

import io
import random

import openpyxl
import pytest

from calc.audit.result import audit
from calc.tables.office.archive import pack
from calc.tables.office.safe_xml import parse
from tests.workbook_templates.filling.test_word_template import BODY, CASE, document, filled, line
from workbook_templates.filling import leftovers
from workbook_templates.filling.namespaces import MATH
from workbook_templates.filling.office_template import open_template
from workbook_templates.filling.word.markup import links, part, run
from workbook_templates.filling.word.paragraphs import words_in


def equation(words):
    for _ in range(2):
        inner = words if words.startswith("<") else f"<m:r><m:t>{words}</m:t></m:r>"
        words = f'<m:d><m:dPr><m:begChr m:val="{{"/><m:endChr m:val="}}"/></m:dPr><m:e>{inner}</m:e></m:d>'
    return f'<w:p><m:oMath xmlns:m="{MATH[1:-1]}">{words}</m:oMath></w:p>'


def control(settings):
    tag = '<w:tag w:val="{{residents}}"/>'
    return line(f"<w:sdt><w:sdtPr>{tag}{settings}</w:sdtPr><w:sdtContent>{run('Wpisz')}</w:sdtContent></w:sdt>")


def code(*pieces):
    return line(*(f"<w:r><w:instrText>{piece}</w:instrText></w:r>" for piece in pieces))


@pytest.mark.parametrize(
    "markup",
    [equation("residents"), control("<w:showingPlcHdr/>"), line("{\u200b{\ufeffresi\xad", "dents\u200d}}\u200b")],
    ids=["equation", "control", "invisible"],
)
def test_a_disguised_placeholder_is_filled(tmp_path, markup):
    path = document(tmp_path, markup)
    assert words_in(parse(filled(path)[BODY])).strip() == "30"
    assert open_template(path).notes == []


def test_an_included_web_page_is_filled(tmp_path):
    page = {"word/_rels/document.xml.rels": links(("aFChunk", "a.html")), "word/a.html": b"<p>\xb3 {{<b>address}}</b>"}
    parts = filled(document(tmp_path, '<w:altChunk r:id="aFChunk"/>', **page))
    assert parts["word/a.html"] == b"<p>\xb3 ul. D&#322;uga<br/>Toru&#324;<b></b>"


def test_a_workbook_ignores_invisible_characters_and_names_what_stays(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["{{\u200bresidents}}\u200b", "a\u200bb", "{npv}"])
    book.save(tmp_path / "own.xlsx")
    template = open_template(tmp_path / "own.xlsx")
    sheet = openpyxl.load_workbook(io.BytesIO(template.filled(CASE, audit(CASE), "pl"))).active
    assert (sheet["A1"].value, sheet["B1"].value) == (30, "a\u200bb")
    assert ['"{npv}"' in note.en for note in template.notes] == [True]


@pytest.mark.parametrize(
    ("name", "content", "quoted"),
    [
        ("a.xml", part("w:hdr", code("IF {", "{np", "v}} = 0")), "IF {{npv}} = 0"),
        ("a.xml", part("w:hdr", control("")), "{{residents}}"),
        ("a.xml", part("w:hdr", equation("nvp")), "{{nvp}}"),
        ("a.xml", part("w:hdr", line("{ {npv} }")), "{ {npv} }"),
        ("a.xml", part("w:hdr", line("np", "v}}")), "npv}}"),
        ("a.xml", part("w:hdr", line("\uff5b\uff5bnpv\uff5d\uff5d")), "{{npv}}"),
        ("a.rels", links(("hyperlink", "%7B%7bid%7D%7d")), "{{id}}"),
        ("a.xlsx", pack({"b.xml": b"<si><t>{{n</t><t>pv}}</t></si>"}), "{{npv}}"),
        ("a.rtf", rb"{\rtf1{{\f0 x}}\{\{n{\b pv}\}\}}", "{{npv}}"),
        ("a.mht", b"<p>&#123;{n=\r\n<b>pv</b>}}", "{{npv}}"),
        ("a.bin", b"\xd0\xcf" + "{{npv}}".encode("utf-16-le"), "{{npv}}"),
    ],
    ids=range(11),
)
def test_what_resembles_a_placeholder_is_named(name, content, quoted):
    (note,) = leftovers.notices({name: content})
    assert f'"{quoted}" stays unfilled ({name}' in note.en


def test_other_braces_are_not_named():
    text = part("w:hdr", line("{D5CDD505-2E9C} {1,2} {x} f{g{h}}"))
    assert leftovers.notices({"a.xml": text, "a.png": random.Random(1).randbytes(1_000_000)}) == []


def test_the_data_behind_a_control_is_filled(tmp_path):
    path = document(tmp_path, line("{{id}}"), **{"customXml/item1.xml": b"<a><b>{{id}}</b></a>"})
    assert b"<b>05</b>" in filled(path)["customXml/item1.xml"]
