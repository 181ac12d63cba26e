"""From a file's bytes to sheets: one meaning in every format, and a true cause for what is not read."""

import base64
import io
import zipfile
from datetime import datetime

import formualizer
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from calc.tables.cells import is_error
from calc.tables.encoding import decode
from calc.tables.reader import read_sheets
from calc.tables.sheet import Merge, place, raise_any_fault
from tests.support import libreoffice
from tests.weather_files import zipped
from workbook_templates.conversion.soffice import run_libreoffice

ODS_PREFIXES = ("office", "table", "text", "drawing")
FORTY_PERCENT = "40.000000000000%"
OFFICE_ROWS = [
    ["Nr", "Zużycie"],
    ["005", FORTY_PERCENT, datetime(2024, 3, 1), "ukryta"],
    ["005", 96.33, "dwa\nwiersze", "#DIV/0!"],
    ["a  & <b>", 30, True],
]


def saved(workbook):
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def xlsx(**cells):
    workbook = openpyxl.Workbook()
    for address, value in cells.items():
        workbook.active[address] = value
    return saved(workbook)


def edited(content, *changes):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for old, new in changes:
        assert any(old in part for part in parts.values()), old
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return zipped(parts)


def open_document(body):
    spaces = " ".join(f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"' for x in ODS_PREFIXES)
    return f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>"


def ods(*tables, prolog=""):
    body = "".join(f'<table:table table:name="S{n}">{rows}</table:table>' for n, rows in enumerate(tables, 1))
    return zipped({"content.xml": prolog + open_document(f"<office:spreadsheet>{body}</office:spreadsheet>")})


def ods_row(*cells, times=1):
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def ods_cell(text="", times=1):
    content = f'office:value-type="string"><text:p>{text}</text:p></table:table-cell>' if text else "/>"
    return f'<table:table-cell table:number-columns-repeated="{times}" {content}'


def office_workbook():
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for row in (OFFICE_ROWS[0], [5, 0.4, *OFFICE_ROWS[1][2:]], [None, 96.33, "dwa\nwiersze", "=1/0"], OFFICE_ROWS[3]):
        sheet.append(row)
    sheet["A2"].number_format, sheet["B2"].number_format = "000", "0%"
    sheet["B3"].number_format = '#,##0.00 "zł/m3"'
    sheet["A1"].comment = openpyxl.comments.Comment("uwaga", "autor")
    sheet.merge_cells("B1:C1")
    sheet.merge_cells("A2:A3")
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["D"].hidden = True
    workbook.create_sheet("Stare").append(["x"])
    workbook["Stare"].sheet_state = "hidden"
    return saved(workbook)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "fods"])
def test_a_workbook_means_the_same_in_each_format(tmp_path, kind):
    (tmp_path / "a.xlsx").write_bytes(office_workbook())
    if kind != "xlsx":
        run_libreoffice(
            libreoffice(), tmp_path / "profile", "--convert-to", kind, "--outdir", tmp_path, tmp_path / "a.xlsx"
        )
    content = (tmp_path / f"a.{kind}").read_bytes()
    (sheet,) = read_sheets(content)
    assert sheet.rows == OFFICE_ROWS
    assert sheet.merged == (Merge(0, 1, 1, 3), Merge(1, 0, 3, 1))
    assert (sheet.hidden_rows, sheet.hidden_columns, sheet.notes) == ({2}, {3}, ())
    assert [(each.name, each.hidden) for each in read_sheets(content, True)] == [("Sheet", False), ("Stare", True)]


@pytest.mark.parametrize(
    "changes",
    [
        [
            (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
            (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
        ],
        [(b"</fills>", b"<fill/></fills>")],
        [(b"spreadsheetml.sheet.main", b"spreadsheetml.template.main")],
        [(b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main")],
        [(b' r="A1"', b""), (b' r="B1"', b""), (b' r="1"', b"")],
    ],
    ids=["strict", "empty fill", "xltx", "xlsm", "no addresses"],
)
def test_kinds_of_xlsx(changes):
    assert read_sheets(edited(xlsx(A1="Łąkowa", B1=4.5), *changes))[0].rows == [["Łąkowa", 4.5]]


def test_escapes_and_line_breaks_are_read_as_excel_shows_them():
    content = edited(xlsx(A1="one", B1="two"), (b">one<", b">_x005F_x0041_<"), (b">two<", b">_x0041__x000D_\nb<"))
    assert read_sheets(content)[0].rows == [["_x0041_", "A\nb"]]


PAGE = """<html><head><meta http-equiv=Content-Type content="text/html; charset=iso-8859-2"><title>x</title></head>
<body><h1>Wykaz</h1><table><tr><th rowspan=2>Adres<th colspan=2>Zużycie<br>c.w.u.
<tr><td>I<td>II<tr style="display: none"><td>Świętojańska
  3<td x:num="1234.567">1&nbsp;234,57<td x:num="45352">01.03.2024</table></body></html>""".encode("iso-8859-2")
ARCHIVE = (
    b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\nContent-Type: text/html\r\n'
    b"Content-Transfer-Encoding: base64\r\n\r\n" + base64.encodebytes(PAGE) + b"\r\n--b--\r\n"
)


@pytest.mark.parametrize("content", [PAGE, ARCHIVE], ids=["html", "mhtml"])
def test_a_web_page_saved_as_xls(content):
    (sheet,) = read_sheets(content)
    headings = [["Wykaz"], ["Adres", "Zużycie\nc.w.u."], ["Adres", "I", "II"]]
    assert sheet.rows == [*headings, ["Świętojańska 3", 1234.567, "01.03.2024"]]
    assert (sheet.merged, sheet.hidden_rows) == ((Merge(1, 0, 3, 1), Merge(1, 1, 2, 3)), {3})


@pytest.mark.parametrize("encoding", ["windows-1250", "utf-8", "utf-16"])
def test_xml_spreadsheet_2003(encoding):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    content = f"""<?xml version="1.0" encoding="{encoding}"?><Workbook xmlns="{space}" xmlns:ss="{space}">
    <Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
    <Worksheet ss:Name="Dane"><Table><Column ss:Index="2" ss:Hidden="1"/>
    <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Zużycie</Data></Cell>
    <Cell ss:MergeDown="1" ss:StyleID="p"><Data ss:Type="Number">0.4</Data></Cell></Row>
    <Row ss:Hidden="1"><Cell ss:Index="2"><Data ss:Type="DateTime">2024-03-01T00:00:00.000</Data></Cell></Row>
    <Row ss:Index="4"><Cell ss:Formula="=1+1"/></Row></Table></Worksheet></Workbook>"""
    (sheet,) = read_sheets(content.encode(encoding))
    assert sheet.rows == [["Zużycie", None, FORTY_PERCENT], [None, datetime(2024, 3, 1), FORTY_PERCENT], [], ["#CALC!"]]
    assert sheet.merged == (Merge(0, 0, 1, 2), Merge(0, 2, 2, 3))
    assert (sheet.name, sheet.hidden_rows, sheet.hidden_columns) == ("Dane", {1}, {1})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"xl/workbook.bin": ""}), r"\.xlsb files are not read"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "remove the password"),
        (zipped({"content.xml": "", "META-INF/manifest.xml": "<manifest:encryption-data/>"}), "remove the password"),
        (zipped({"word/document.xml": ""}), "a document, not a spreadsheet"),
        (zipped({"content.xml": open_document("<office:text/>")}), "a document, not a spreadsheet"),
        (b"%PDF-1.7\n", "a document, not a spreadsheet"),
        (zipped({"list.csv": "a;b"}), "ZIP archive"),
        (b"<html><frameset><frame src='a/sheet001.htm'></frameset></html>", "separate folder"),
        (edited(xlsx(A1=1), (b"</sheetData>", b"")), "damaged"),
        (edited(ods(ods_row(ods_cell("a"))), (b"</table:table>", b"")), "damaged"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_is_not_read_gets_its_true_cause(content, cause):
    with pytest.raises(Refusal, match=cause):
        read_sheets(content)


def test_a_csv_may_begin_like_an_archive():
    assert read_sheets(b"PKOB;Adres\n1122;Lipowa 3")[0].rows == [["PKOB", "Adres"], ["1122", "Lipowa 3"]]


@pytest.mark.parametrize("encoding", ["cp1250", "iso-8859-2", "cp852", "utf-8"])
@pytest.mark.parametrize(
    "text", ["Świętojańska 3 (Łąkowa)", "ŚLĄSKA 5;ŁÓDŹ", "Toruń;Zużycie", "Śląska", "Kuźnia;20 °C"]
)
def test_polish_letters_tell_the_code_page(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("text", ["5 ± 1;±2", "A—B", "Müller;Gärtner;Łąkowa", "„Razem” – 5 €", "Škoda;Plzeň"])
def test_cp1250_is_not_taken_for_another_code_page(text):
    assert decode(text.encode("cp1250")) == text


@pytest.mark.parametrize("address", ["XFD1", "A1048576", "XFD1048576", "SF200000"])
def test_a_stray_cell_is_left_out_and_named(address):
    (sheet,) = read_sheets(xlsx(A1="a", B2=2, **{address: "x"}))
    assert sheet.rows == [["a"], [None, 2]]
    assert [note.en for note in sheet.notes] == [
        f'Sheet "Sheet": cells far outside the table were left out: {address}.'
    ]


def test_a_stray_cell_in_ods_and_csv():
    empty = ods_row(ods_cell(times=16384), times=1048574)
    (sheet,) = read_sheets(ods(ods_row(ods_cell("a")) + empty + ods_row(ods_cell(times=16383), ods_cell("x"))))
    assert sheet.rows == [["a"]] and "XFD1048576" in sheet.notes[0].en
    (sheet,) = read_sheets(b"a;b\n" + b";\n" * 600_000 + b";x\n")
    assert sheet.rows == [["a", "b"]] and "B600002" in sheet.notes[0].en


def test_ods_rows_count_in_groups_but_not_in_drawings_or_comments():
    chart = f"<drawing:frame><table:table>{ods_row(ods_cell('chart'))}</table:table></drawing:frame>"
    comment = "<office:annotation><text:p>comment</text:p></office:annotation>"
    cell = ods_cell("a<text:s text:c='2'/><text:span>b</text:span>")
    row = ods_row(cell.replace("<text:p>", f"{comment}{chart}<text:p>"))
    grouped = f"<table:table-row-group><table:table-rows>{row}</table:table-rows></table:table-row-group>"
    heading = f"<table:table-header-rows>{ods_row(ods_cell('head'))}</table:table-header-rows>"
    first, empty = read_sheets(ods(f"<table:shapes>{chart}</table:shapes>{heading}{grouped}", ""))
    assert (first.rows, empty.name, empty.rows) == ([["head"], ["a  b"]], "S2", [])


def test_an_ods_files_entities_are_not_expanded(tmp_path):
    own_file = tmp_path / "own.txt"
    own_file.write_text("private")
    prolog = f'<!DOCTYPE d [<!ENTITY inner "long"><!ENTITY outer SYSTEM "{own_file.as_uri()}">]>'
    (sheet,) = read_sheets(ods(ods_row(ods_cell("&inner; &outer;")), prolog=prolog))
    assert sheet.rows == [["&inner; &outer;"]]


def test_an_entity_bomb_in_ods_is_refused():
    levels = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    with pytest.raises(Refusal, match="damaged"):
        read_sheets(ods(ods_row(ods_cell("&e9;")), prolog=f'<!DOCTYPE d [<!ENTITY e0 "x">{levels}]>'))


def test_a_whole_row_far_below_is_kept():
    (sheet,) = read_sheets(xlsx(A1="a", A5000="b", B5000=1, C5000=2))
    assert (sheet.rows[4999], sheet.notes) == (["b", 1, 2], ())


def test_formatting_and_merges_to_the_sheets_end_add_no_cells():
    bare = b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (n, n) for n in range(3, 5000))
    merged = b'</sheetData><mergeCells><mergeCell ref="A1:A1048576"/></mergeCells>'
    (sheet,) = read_sheets(edited(xlsx(A1="a", B2=2), (b"</sheetData>", bare + merged)))
    assert (sheet.rows, sheet.merged) == ([["a"], ["a", 2]], (Merge(0, 0, 2, 1),))


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        (ods_row(ods_cell("x", 16384), times=1048576), "XFD1048576"),
        (ods_row(ods_cell("x", 400), times=200_000), "OJ200000"),
        (ods_row(ods_cell("x", 501)), "SG1"),
    ],
)
def test_an_oversized_sheet_is_never_cut_and_does_not_sink_the_others(rows, cell):
    cause = f'Sheet "S1": the data reach cell {cell}, but a table may have up to'
    with pytest.raises(Refusal, match=cause):
        read_sheets(ods(rows))
    large, small = sheets = read_sheets(ods(rows, ods_row(ods_cell("a"))))
    assert (large.rows, large.notes, small.rows) == ([], (large.fault,), [["a"]])
    with pytest.raises(Refusal, match=cause):
        raise_any_fault(sheets)


def test_formulas_without_results_are_calculated():
    content = xlsx(A1=3, B1="=A1*2", C1='=""')
    assert read_sheets(content)[0].rows == [[3, 6]]
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        blank = b"<v/>" if b"<v/>" in archive.read("xl/worksheets/sheet1.xml") else b"<v></v>"
    assert read_sheets(edited(content, (blank, b"<v>0</v>")))[0].rows == [[3, 6]]


def test_a_formula_that_the_engine_cannot_calculate_is_an_error_cell(monkeypatch):
    (sheet,) = read_sheets(xlsx(A1=3, B1="=NOSUCH(A1)"))
    assert is_error(sheet.rows[0][1]) and "could not be calculated: B1" in sheet.notes[0].en

    def fail(_):
        raise OSError("unsupported")

    monkeypatch.setattr(formualizer, "recalculate_xlsx_bytes", fail)
    (sheet,) = read_sheets(xlsx(A1=3, B1="=A1*2"))
    assert sheet.rows == [[3, "#CALC!"]] and "could not be calculated: B1" in sheet.notes[0].en


VALUES = st.one_of(
    st.integers(-(10**12), 10**12),
    st.integers(-(10**6), 10**6).map(lambda grosze: grosze / 100),
    st.text("aŁ <&>\"'\n;", min_size=1, max_size=6).map("x{}x".format),
    st.dates(datetime(1950, 1, 1).date(), datetime(2099, 1, 1).date()).map(lambda d: datetime(d.year, d.month, d.day)),
)


@settings(max_examples=25, deadline=None)
@given(st.dictionaries(st.tuples(st.integers(0, 30), st.integers(0, 60)), VALUES, min_size=1, max_size=15))
def test_any_cells_come_back_at_their_addresses(cells):
    workbook = openpyxl.Workbook()
    for (row, column), value in cells.items():
        workbook.active.cell(row + 1, column + 1, value)
    rows = read_sheets(saved(workbook))[0].rows
    assert {(r, c): value for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None} == cells


def test_the_last_column_has_its_name():
    assert place(0, 16383).en == "row 1, column XFD (XFD1)"
