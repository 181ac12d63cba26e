"""What reaches a function from Calc: skipped arguments, relative files and ranges."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tests.support import in_libreoffice
from tests.weather_files import ministry_zip, station_year
from tests.xl_addin.libreoffice.test_libreoffice import VALUE_ERROR, empty_workbook, installed
from xl_addin.libreoffice.inside.calls import EXPRESSION, REFERENCE, Calls, calls_in
from xl_addin.udfs import SHD

pytestmark = pytest.mark.xdist_group("libreoffice")


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("profile"))


def call(area, tilt, separator=";"):
    return separator.join([f"SHD({area}", "4800", '"FPC"', '"Hel"', tilt, "93)"])


def share(area, tilt=30):
    return pytest.approx(SHD(area, 4800, "FPC", "Hel", tilt, 93))


def numbers(read):
    return [each if each == VALUE_ERROR else float(each) for each in read]


@pytest.mark.slow
def test_a_formula_counts_from_the_moment_it_is_entered(profile, tmp_path):
    workbook = openpyxl.Workbook()
    for row in range(1, 5001):
        workbook.active.cell(row, 5, f"=D{row}+1")  # slow enough to read for a cache to matter
    workbook.active["A1"].alignment = Alignment(wrap_text=True)  # calculated at once, for the row's height
    workbook.create_sheet("Other")
    workbook.save(tmp_path / "a.xlsx")
    edits = [(how, 0, "A1", "=" + call(4, tilt)) for how in ("enter", "type") for tilt in ("0", "", "1-1", " ")]
    read = in_libreoffice(
        profile,
        ("show",),
        ("show", tmp_path / "a.xlsx"),
        *((how, 1, *rest) for how, _, *rest in edits),
        ("enter", 1, "Other.A1", f'=IF(LEN("(;")>1;SUM({{1;2}})*0+{call(5, "")})'),
        ("enter", 0, "A1", "=" + call(6, "")),
        ("enter", 0, "A2", "=" + call(6, "Z1")),
        ("enter", 0, "A3", "=" + call(4, '"0"')),
        ("enter", 0, "A4", "=" + call(4, "0")),
    )
    assert numbers(read[2:]) == [*[share(4, 0), share(4)] * 4, share(5), share(6), share(6), share(4, 0), VALUE_ERROR]


@pytest.mark.slow
def test_calls_outside_cells_count_too(profile, tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    workbook.defined_names["everywhere"] = DefinedName("everywhere", attr_text=call(4, "", ","))
    sheet.defined_names["local"] = DefinedName("local", attr_text=call(5, "", ","))
    sheet.conditional_formatting.add("F9", FormulaRule([call(6, "", ",") + ">0.4"], font=Font(bold=True)))
    sheet.add_data_validation(DataValidation("custom", call(7, "", ",") + ">0.4", sqref="G9"))
    workbook.save(tmp_path / "a.xlsx")
    names = [("enter", 0, "A1", f"={name}") for name in ("everywhere", "local")]
    twins = [("enter", 0, "A1", "=" + call(area, "0")) for area in (4, 5, 6, 7, 8)]
    read = in_libreoffice(profile, ("open", tmp_path / "a.xlsx"), *names, *twins)
    assert numbers(read[1:]) == [share(4), share(5), *[VALUE_ERROR] * 4, share(8, 0)]


@pytest.mark.slow
def test_a_workbook_calculated_while_it_loads_is_not_taken_for_another(profile, tmp_path):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:{version}"'
        for name, version in (("office", "1.0"), ("table", "1.0"), ("of", "1.2"))
    )
    rows = "".join(
        f"<table:table-row><table:table-cell table:formula='of:={call(area, '')}'/></table:table-row>"
        for area in (4, 5)
    )
    (tmp_path / "a.fods").write_text(
        f'<?xml version="1.0"?><office:document {spaces} office:version="1.2" '
        'office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:body><office:spreadsheet>'
        f"<table:table>{rows}</table:table></office:spreadsheet></office:body></office:document>"
    )
    steps = ("show",), ("enter", 0, "A1", "=" + call(4, "0")), ("show", tmp_path / "a.fods"), ("read", 1, "A1:A2")
    assert numbers(in_libreoffice(profile, *steps)[-1]) == [VALUE_ERROR, share(5)]


@pytest.mark.slow
def test_a_computed_path_is_never_read_beside_another_workbook(profile, tmp_path):
    books = [empty_workbook(tmp_path / name) for name in ("Opole", "Toruń")]
    for book in books:
        for name in ("w.zip", "v.zip"):
            book.with_name(name).write_bytes(ministry_zip(station_year(book.parent.name)))
    read = in_libreoffice(
        profile,
        *(("open", book) for book in books),
        ("show",),
        ("enter", 0, "A1", '=LEFT(WEATHER_INFO("w.zip");5)'),
        ("enter", 2, "A1", '=LEFT(WEATHER_INFO("w"&".zip");5)'),
        ("enter", 2, "A1", "unsaved"),
        ("enter", 1, "B1", "w"),
        ("enter", 1, "A1", '=LEFT(WEATHER_INFO(B1&".zip");5)'),
        ("enter", 1, "A2", '=SOLAR_ERRORS("en")'),
        ("enter", 1, "A1", '=LEFT(WEATHER_INFO("v"&".zip");5)'),
    )
    assert [read[at] for at in (3, 4, 7, 9)] == ["Opole", VALUE_ERROR, VALUE_ERROR, "Toruń"]
    assert "full path" in read[8]


@pytest.mark.slow
def test_each_cell_of_a_range_stands_alone(profile, tmp_path):
    workbook = openpyxl.Workbook()
    for row in ([4, 10], ["=NA()", 10], [None, 10], [5, None], [6, "=1/0"], [-1, 10], [7, 0]):
        workbook.active.append(row)
    workbook.create_sheet("Short").append([4800])
    workbook.save(tmp_path / "a.xlsx")
    _, ranges, columns, computed, sheets, summed, _, cause = in_libreoffice(
        profile,
        ("open", tmp_path / "a.xlsx"),
        ("array", 0, "D1:D7", "=" + call("A1:A7", "B1:B7")),
        ("array", 0, "E1:E7", "=" + call("A:A", "B:B")),
        ("array", 0, "F1:F2", "=" + call("A1:A2*1", "")),
        ("array", 0, "G1:G2", '=SHD(A:A;Short.A:A;"FPC";"Hel";;93)'),
        ("enter", 0, "H3", f"=SUMPRODUCT({call(8, 'B3:B4')})"),
        ("enter", 0, "H1", "=" + call(4, "B5")),
        ("enter", 0, "H2", '=SOLAR_ERRORS("en")'),
    )
    refused = [VALUE_ERROR] * 2
    assert numbers(ranges) == numbers(columns) == [share(4, 10), *refused, share(5), *refused, share(7, 0)]
    assert numbers(computed) == numbers(sheets) == [share(4), VALUE_ERROR]
    assert float(summed) - SHD(8, 4800, "FPC", "Hel", 30, 93) == share(8, 10)
    assert cause.startswith("SHD: tilt") and "#DIV/0!" in cause


@pytest.mark.slow
def test_a_long_chain_of_calls_is_calculated_in_order(profile, tmp_path):
    workbook, expected = openpyxl.Workbook(), [4]
    for row in range(1, 451):
        workbook.active.append([f"={row / 100}+SHD(A{row + 1},4800)"])
        expected.insert(0, (451 - row) / 100 + SHD(expected[0], 4800))
    workbook.active.append([4])
    workbook.save(tmp_path / "a.xlsx")
    read = in_libreoffice(profile, ("open", tmp_path / "a.xlsx"), ("recalculate", 0), ("read", 0, "A1:A451"))
    assert numbers(read[2]) == pytest.approx(expected)


_TEXTS = st.text("a;()\"'{}[] ,").map(lambda text: ('"' + text.replace('"', '""') + '"', text, text))
_NUMBERS = st.floats(-1e20, 1e20).map(lambda number: (f"{number:.15G}", float(f"{number:.15G}"), number))
_OTHERS = st.sampled_from(
    [("", None, 0.0), (" ", None, 0.0), ("$'a;(b'.$A$1:B2", REFERENCE, REFERENCE)]
    + [(typed, EXPRESSION, 1.0) for typed in ("IF(A1;;2)", '{1;"};"}', "T[[a;b];[c)]]", "(1+2)*3", "name")]
)


@given(st.lists(_TEXTS | _NUMBERS | _OTHERS, min_size=2, max_size=6))
def test_a_call_is_read_as_typed_and_fits_its_own_values(arguments):
    typed, meant, values = zip(*arguments, strict=True)
    assert dict(calls_in(f"=1+round(shd({';'.join(typed)});2)"))["SHD"] == meant
    assert len(list(Calls([meant]).fitting(values))) == 1
    assert not list(Calls([meant]).fitting([*values, 1.0]))
