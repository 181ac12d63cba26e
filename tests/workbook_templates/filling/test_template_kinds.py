"""Templates as offices keep them."""

import io
import itertools
import pickle
import re
import sys
from dataclasses import replace
from functools import cache

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from calc.audit.case import TORUN_EXAMPLE
from calc.audit.result import audit
from calc.basics.errors import Refusal
from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN
from tests.support import libreoffice, schema_errors, sheets_of
from workbook_templates.filling import office_template
from workbook_templates.filling.excel import engine
from workbook_templates.filling.excel.calculation import Route
from workbook_templates.filling.excel.cell_xml import decoded, encoded
from workbook_templates.filling.filler import Filler
from workbook_templates.filling.office_template import OfficeTemplate, by_building

CASE = replace(TORUN_EXAMPLE, id="3/5'a", name="A & _x0041_", address="=1+1", area=27, investment=3869.09)
SHEET = "xl/worksheets/sheet1.xml"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@cache
def result():
    return audit(CASE)


def book(**cells):
    workbook = openpyxl.Workbook()
    for address, value in cells.items():
        workbook.active[address] = value
    return workbook


def parts_of(workbook):
    workbook.save(content := io.BytesIO())
    return unpack(content.getvalue())


def links(kind, target):
    link = f'<Relationship Id="own" Type="{LINKS}/{kind}" Target="{target}"/>'
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{link}</Relationships>'


@pytest.fixture
def fill(tmp_path):
    def filled(source, case=CASE):
        (tmp_path / "own.xlsx").write_bytes(pack(source if isinstance(source, dict) else parts_of(source)))
        template = pickle.loads(pickle.dumps(OfficeTemplate(tmp_path / "own.xlsx")))
        (tmp_path / "filled.xlsx").write_bytes(content := template.filled(case, result(), "pl"))
        return template, content

    return filled


@pytest.fixture
def no_libreoffice(monkeypatch):
    monkeypatch.setattr(office_template, "find_libreoffice", lambda: None)


def column(content, index=0):
    return [row[index] for row in next(iter(sheets_of(content).values()))]


def test_months_skip_merged_cells_and_pass_the_last_row_without_addresses(fill, no_libreoffice):
    workbook = book(A1="{{monthly_saved_gj}}", B1="=SUM(A1:A14)")
    workbook.active.merge_cells("A1:A2")
    workbook.active.merge_cells("A4:A5")
    parts = parts_of(workbook)
    parts[SHEET] = re.sub(rb' r="[AB]?[12]"', b"", parts[SHEET])
    content, months = fill(parts)[1], list(result().monthly_saved_gj)
    assert column(content) == [months[0], "", *months[1:3], "", *months[3:]]
    assert column(content, 1)[0] == pytest.approx(sum(months))


@pytest.mark.slow
def test_libreoffice_gives_polish_texts_and_arrays_and_nothing_it_does_not_know(fill):
    libreoffice()
    expected = {
        '=TEXT(B1,"# ##0,00")&" zł"': "3 869,09 zł",
        '=TEXT(B1*1000,"# ##0")&TEXT(B2,"# ##0")': "3 869 09027",
        '=TEXT(DATE(2025,3,1)+0.5,"dd.mm.rrrr gg:mm")': "01.03.2025 12:00",
        '=B1&""': "3869,09",
        "=FIXED(B1,1)": "3\xa0869,1",
        "=DOLLAR(B1)": "3\xa0869,09 zł",
        '=VALUE("1,5")+"0,25"': 1.75,
        "=IFERROR(OWN_MACRO(B1),0)": "",
        "=A8+1": "",
    }
    workbook = book(B1="{{investment}}", B2="{{area}}", C2=7, C1=ArrayFormula("C1:C2", "=B1:B2*2"))
    for row, formula in enumerate(expected, 1):
        workbook.active.cell(row, 1, formula)
    workbook.active["D9"] = "end"
    template, content = fill(workbook)
    assert column(content) == list(expected.values())
    assert column(content, 2)[:2] == [7738.18, 54]
    assert "Sheet!A8, Sheet!A9" in template.notes[0].en
    assert openpyxl.load_workbook(io.BytesIO(content)).active["A1"].value == next(iter(expected))


@pytest.mark.parametrize("formula", ["=A1*2", '=A1&" m2"'])
def test_with_no_calculator_nothing_stale_stays(fill, no_libreoffice, monkeypatch, formula):
    monkeypatch.setattr(engine, "_COMMAND", [sys.executable, "-c", "raise SystemExit(1)"])
    engine._process.cache_clear()
    workbook, chart = book(A1="{{area}}", A2=formula), BarChart()
    chart.add_data(Reference(workbook.active, 1, 1, 1, 2))
    workbook.active.add_chart(chart)
    parts = parts_of(workbook)
    parts[SHEET] = re.sub(rb"<v></v>|<v ?/>", b"<v>777</v>", parts[SHEET])
    stale = b'</f><numCache><pt idx="1"><v>777</v></pt></numCache>'
    parts["xl/charts/chart1.xml"] = parts["xl/charts/chart1.xml"].replace(b"</f>", stale)
    parts["xl/workbook.xml"] = re.sub(rb"<calcPr[^>]*>", b"", parts["xl/workbook.xml"])
    template, content = fill(parts)
    after = unpack(content)
    assert template.route is Route.ON_OPENING and "calculate on opening" in template.notes[0].en
    assert b"777" in parts[SHEET] and b"777" not in after[SHEET] + after["xl/charts/chart1.xml"]
    assert b"<v>27</v>" in after["xl/charts/chart1.xml"] and b'fullCalcOnLoad="1"' in after["xl/workbook.xml"]


def test_shared_formulas_a_picture_in_a_cell_and_a_linked_text_box(fill, no_libreoffice):
    workbook = book(A1="{{area}}", A2="{{investment}}", B1="=1", B2="=2", C1="#VALUE!")
    workbook.active["B2"].number_format = '#,##0.0" zł"'
    parts = parts_of(workbook)
    for old, new in {
        b"<f>1</f>": b'<f t="shared" si="0" ref="B1:B2">A1*2</f>',
        b"<f>2</f>": b'<f t="shared" si="0"/>',
        b't="e"': b't="e" vm="1"',
    }.items():
        parts[SHEET] = parts[SHEET].replace(old, new)
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = links("drawing", "../drawings/box.xml")
    drawing = 'xmlns="http://schemas.openxmlformats.org/drawingml/2006/main"'
    parts["xl/drawings/box.xml"] = f'<wsDr><sp textlink="$B$2"><p {drawing}><fld><t>old</t></fld></p></sp></wsDr>'
    content = fill(parts)[1]
    assert column(content, 1) == [54, 7738.18] and b'vm="1"' in unpack(content)[SHEET]
    assert "<t>7\xa0738,2 zł</t>" in unpack(content)["xl/drawings/box.xml"].decode()


def test_a_building_whose_formulas_stay_uncalculated_is_named(fill, no_libreoffice):
    template = fill(book(A1="{{area}}", A2="=1/(A1-27)"))[0]
    (note,) = by_building([(name, template.filled_with_notes(CASE, result(), "pl")[1]) for name in "AB"])
    assert template.notes == [] and note.en.startswith("A, B: The template's formulas are left")


def test_a_pivot_table_refreshes_and_its_old_figures_go(fill, no_libreoffice):
    parts = parts_of(book(A1="{{area}}", A2="Suma", A3=777, A4="=A3+1", A5="=A1+1"))
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = links("pivotTable", "/xl/pivot.xml")
    parts["xl/pivot.xml"] = f'<pivot xmlns="{MAIN[1:-1]}"><location ref="A2:A3"/></pivot>'
    parts["xl/cache.xml"] = f'<cache xmlns="{MAIN[1:-1]}"><cacheSource type="worksheet"/></cache>'
    link = f'<Relationship Id="own" Type="{LINKS}/pivotCacheDefinition" Target="cache.xml"/></'.encode()
    parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace(b"</", link)
    template, content = fill(parts)
    assert column(content) == [27, "Suma", "", "", 28] and "pivot" in template.notes[0].en
    assert b'refreshOnLoad="1"' in unpack(content)["xl/cache.xml"]


@pytest.mark.slow
def test_names_and_small_texts_are_filled_and_references_follow(fill, tmp_path):
    libreoffice()
    workbook = book(A1="{{area}}", B1="{{address}}", A2=1, B2=5, B3="=SUBTOTAL(109,[{{address}}])", D1="{{name}}")
    sheet = workbook.active
    sheet.title, workbook.properties.title, workbook.properties.subject = "{{id}}", "Audyt {{name}}", "{{nazwa}}"
    sheet.add_table(Table(displayName="T", ref="A1:B3", totalsRowCount=1))
    sheet["D1"].comment, sheet["D1"].hyperlink = Comment("{{area}} m²", "x"), "mailto:a@example.invalid?subject={{id}}"
    sheet.add_data_validation(DataValidation(prompt="Dla {{address}}", sqref="D1"))
    sheet["D2"] = "=SUM(T[{{area}}])+'{{id}}'!B2"
    workbook.defined_names["first"] = DefinedName("first", attr_text="'{{id}}'!$A$2")
    template, content = fill(workbook)
    after = openpyxl.load_workbook(io.BytesIO(content))
    sheet = after["3-5'a"]
    assert sheet.tables["T"].column_names == ["27", "=1+1"] == sheets_of(content)["3-5'a"][0][:2]
    assert (sheet["D2"].value, after.defined_names["first"].value) == ("=SUM(T[27])+'3-5''a'!B2", "'3-5''a'!$A$2")
    assert (column(content, 3)[:2], column(content, 1)[2]) == ([CASE.name, 6], 5)
    assert (sheet["D1"].comment.text, sheet.data_validations.dataValidation[0].prompt) == ("27 m²", "Dla =1+1")
    assert sheet["D1"].hyperlink.target.endswith("=3%2F5%27a") and after.properties.title == f"Audyt {CASE.name}"
    assert ["{{nazwa}}" in note.en for note in template.notes] == [True, False]
    assert schema_errors(tmp_path / "filled.xlsx") == schema_errors(tmp_path / "own.xlsx")


def test_a_footer_keeps_its_codes_and_its_limit(fill):
    parts = parts_of(book(A1=1))
    footer = b"<headerFooter><oddFooter>&amp;L&amp;8{{area}} {{na&amp;Ime}}</oddFooter></headerFooter></worksheet>"
    parts[SHEET] = parts[SHEET].replace(b"</worksheet>", footer)
    text = re.search(r"<oddFooter>(.*)</oddF", unpack(fill(parts, replace(CASE, name="&" * 200))[1])[SHEET].decode())
    assert text[1].replace("&amp;", "&") == "&L&8&B&B27 " + "&&" * 120 + "…&I"


def test_an_xltx_becomes_a_workbook(fill):
    workbook = book(A1="{{area}}")
    workbook.template = True
    assert b"sheet.main+xml" in unpack(fill(workbook)[1])["[Content_Types].xml"]


@pytest.mark.parametrize(
    ("part", "old", "new", "cause"),
    [
        ("[Content_Types].xml", b"spreadsheetml.sheet.main", b"macroEnabled.main", "macro-enabled"),
        ("xl/workbook.xml", b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml", "Strict"),
        ("mimetype", b"", b"application/vnd.oasis.opendocument.spreadsheet", "OpenDocument"),
        (SHEET, b'r="A1"', b'r="?"', "damaged"),
    ],
)
def test_other_formats_are_refused_by_name(fill, part, old, new, cause):
    parts = parts_of(book(A1="{{area}}"))
    with pytest.raises(Refusal, match=cause):
        fill(parts | {part: parts.get(part, b"").replace(old, new)})


@given(st.lists(st.integers(0, 30)))
def test_runs_may_split_a_text_anywhere(cuts):
    text, edges = "{{ area }} m², {{address}} {x}", [0, *sorted(cuts), 30]
    runs = [text[start:end] for start, end in itertools.pairwise(edges)]
    assert "".join(Filler(CASE, result(), "pl").runs(runs)) == "27 m², =1+1 {x}"


@given(st.lists(st.sampled_from(["_", "x", "_x0041", "0041_", "_x005F_", "\r", "ż"])).map("".join))
def test_escaping_keeps_any_text(text):
    assert decoded(encoded(text)) == text
