"""Odd characters and quotation marks, limits on a whole file, and files that are replaced together."""

import itertools
import unicodedata
from pathlib import Path

import pytest

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.inputs.case_file import read_case_file
from calc.tables import files
from calc.tables.formats import limits
from calc.tables.reader import read_sheets
from tests.calc.office_files import read, sound
from tests.calc.tables.test_sheet_formats import edited, ods, ods_cell, ods_row, xlsx

XML_2003 = (
    '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet Name="S"><Table><Row><Cell>'
    '<Data Type="String">{}</Data></Cell></Row></Table></Worksheet></Workbook>'
)
SAVED_AS = {
    "csv": lambda text: f"{text};\n".encode(),
    "xlsx": lambda text: edited(xlsx(A1="one"), (b">one<", f">{text}<".encode())),
    "ods": lambda text: ods(ods_row(ods_cell(text))),
    "html": lambda text: f"<html><table><tr><td><p></p>{text}</td></tr></table></html>".encode(),
    "xml": lambda text: XML_2003.format(text).encode(),
}


@pytest.mark.parametrize("kind", SAVED_AS)
@pytest.mark.parametrize(
    ("typed", "seen"),
    [
        ("Torun\u0301", "Toruń"),
        ("3\u200b0\xad", "30"),
        ("3\x020", "3 0"),
        ("a\ufffeb\uffffc\x9dd", "a b c d"),
        pytest.param("a" * 140_000, "a" * 1999 + "…", id="long"),
    ],
)
def test_a_cell_is_read_as_it_is_seen(kind, typed, seen):
    assert read_sheets(SAVED_AS[kind](typed))[0].rows == [[seen]]


@pytest.mark.parametrize("kind", ["xlsx", "ods", "html", "xml"])
def test_only_references_to_forbidden_characters_become_spaces(kind):
    assert read_sheets(SAVED_AS[kind]("a&#2;b&#xD800;c&#x142;&#324;"))[0].rows == [["a b cłń"]]


def test_a_sheets_name_is_read_as_it_is_seen():
    content = edited(xlsx(A1=1), (b'name="Sheet"', 'name="Wspo\u0301lne_x0002_"'.encode()))
    assert read_sheets(content)[0].name == "Wspólne "


def test_a_file_is_found_under_its_decomposed_name(tmp_path):
    path = tmp_path / "Łódź" / "Toruń.csv"
    decomposed = Path(unicodedata.normalize("NFD", str(path)))
    decomposed.parent.mkdir()
    decomposed.write_bytes(b"x")
    assert files.read_bytes(path) == b"x"


@pytest.mark.parametrize(
    ("line", "cells"),
    [
        (r'"Dom \"Zacisze\" 2";"x"', ['Dom "Zacisze" 2', "x"]),
        (r'"rura 2\"";"a;b"', ['rura 2"', "a;b"]),
        (r'"\"A\"; B";"C:\dane"', ['"A"; B', r"C:\dane"]),
        (r'"C:\dane\";"x"', ["C:\\dane\\", "x"]),
        ('"Dom "Zacisze" 2";"a;""b"""', ['Dom "Zacisze" 2', 'a;"b"']),
        ('"Dom "Zacisze"";x', ['Dom "Zacisze"', "x"]),
        ('"Zacisze" 2;x', ['"Zacisze" 2', "x"]),
    ],
)
def test_quotation_marks_inside_a_cell(line, cells):
    assert read_sheets(f"a;b\n{line}\nc;d".encode())[0].rows == [["a", "b"], cells, ["c", "d"]]


@pytest.mark.parametrize("rest", ["c;d\ne;f", '"c";d\n"e";f'])
def test_an_open_quotation_mark_swallows_no_rows_and_is_named_by_its_line(rest):
    with pytest.raises(Refusal, match="line 2: a quotation mark is not closed"):
        read_sheets(f'a;b\n"Zacisze;1\n{rest}'.encode())


@pytest.mark.parametrize(("rows", "columns"), [(100_000, 1), (12_000, 400)])
def test_sheets_count_together(rows, columns):
    sheet = ods_row(ods_cell("1", columns), times=rows)
    with pytest.raises(Refusal, match=r'together may have .* the sheet "S3"'):
        read_sheets(ods(*[sheet] * 30))


def test_an_xlsx_file_is_refused_before_its_later_sheets_are_read(monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 3)
    again = b'<sheet name="Again" sheetId="2" r:id="rId1"/><sheet name="Broken" sheetId="3" r:id="none"/></sheets>'
    declared = again.replace(
        b" r:id", b' xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" r:id'
    )
    with pytest.raises(Refusal, match='the sheet "Again"'):
        read_sheets(edited(xlsx(A1=1, B1=2), (b"</sheets>", declared)))


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), PermissionError(13, "denied")])
@pytest.mark.parametrize("step", range(4))
def test_files_written_together_are_never_of_two_runs(tmp_path, monkeypatch, fault, step):
    paths = [tmp_path / "a", tmp_path / "b"]
    files.write_together(dict.fromkeys(paths, b"old"))
    moves = itertools.count()
    replace = Path.replace

    def failing(source, target):
        assert len({path.read_bytes() for path in paths if path.exists()}) <= 1  # what a kill would leave
        if next(moves) == step:
            raise fault
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((KeyboardInterrupt, Refusal)):
        files.write_together(dict.fromkeys(paths, b"new"))
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old", "b": b"old"}


@pytest.mark.parametrize(("figure", "unit"), [("5500", "Wp"), ("5500", "W"), ("5,5", "kW"), ("0,0055", "MWp")])
def test_units_of_the_size_of_pv(tmp_path, figure, unit):
    in_cell = f"Adres;Liczba osób;Moc nowej fotowoltaiki\nA 1;30;{figure} {unit}"
    in_heading = f"Adres;Liczba osób;Moc nowej fotowoltaiki [{unit}]\nA 1;30;{figure}"
    in_file = read_case_file(f'pv_kwp = "{figure} {unit}"'.encode())
    cases = [*sound(read(tmp_path, in_cell)), *sound(read(tmp_path, in_heading)), AuditCase.parse(in_file)]
    assert [case.pv_kwp for case in cases] == pytest.approx([5.5] * 3)


def test_peak_watts_price_pv_but_measure_no_heat_pump():
    assert AuditCase.parse({"pv_cost": "3,5 zł/Wp"}).pv_cost == 3500
    with pytest.raises(Refusal, match="does not convert"):
        AuditCase.parse({"heat_pump_kw": "5 kWp"})
