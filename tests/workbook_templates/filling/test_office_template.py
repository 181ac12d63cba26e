import io
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart, Reference
from openpyxl.drawing.image import Image
from PIL import Image as Picture

from calc.audit.case import TORUN_EXAMPLE
from calc.audit.result import audit
from calc.basics.errors import Refusal
from calc.tables.office.archive import unpack
from tests.support import assert_same_values, libreoffice, recalculated, schema_errors
from workbook_templates.batch.examples import example_template
from workbook_templates.filling.office_template import OfficeTemplate
from workbook_templates.filling.placeholders import PLACEHOLDERS

CASE = replace(TORUN_EXAMPLE, id="05", name="=1+1 & {{area}}")


def template(tmp_path, cells):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for address, value in cells.items():
        sheet[address] = value
    sheet["B1"].number_format, sheet.oddHeader.left.text = "0.0%", "{{name}}"
    Picture.new("RGB", (8, 8)).save(tmp_path / "logo.png")
    sheet.add_image(Image(tmp_path / "logo.png"), "H1")
    chart = BarChart()
    chart.add_data(Reference(sheet, 4, 1, 4, 12))
    sheet.add_chart(chart, "H5")
    workbook.save(tmp_path / "office.xlsx")
    return tmp_path / "office.xlsx"


@pytest.mark.slow
def test_an_own_template_keeps_everything_and_gets_values(tmp_path):
    split = CellRichText("Zwrot po {{pay", TextBlock(InlineFont(b=True), "back}} latach"))
    cells = {"A1": "{{id}}", "A2": "{{name}}", "A3": split, "B1": "{{ coverage }}", "B2": "{{tank}}", "B3": "=B1*B2"}
    path = template(tmp_path, cells | {"D1": "{{monthly_coverage}}", "E1": "{{monthly_name.5}}", "D13": "=MAX(D1:D12)"})
    result = audit(CASE)
    filled = OfficeTemplate(path).filled(CASE, result, "pl")

    sheet = openpyxl.load_workbook(io.BytesIO(filled), data_only=True).active
    years = f"{result.payback:.2f}".replace(".", ",")
    assert [sheet[a].value for a in ("A1", "A2", "A3", "E1")] == ["05", CASE.name, f"Zwrot po {years} latach", "maj"]
    assert [cell.value for cell in sheet["B"][:3]] == pytest.approx([result.coverage, 1200, 1200 * result.coverage])
    assert [cell.value for cell in sheet["D"]] == pytest.approx(
        [*result.monthly_coverage, max(result.monthly_coverage)]
    )
    assert (sheet["B1"].number_format, sheet.oddHeader.left.text) == ("0.0%", "=1+1 && {{area}}")
    before, after = unpack(path.read_bytes()), unpack(filled)
    assert before.keys() == after.keys()
    for kept in ("media", "styles", "drawing"):
        names = [name for name in before if kept in name]
        assert names and all(before[name] == after[name] for name in names), kept
    assert after["xl/charts/chart1.xml"].count(b"<pt ") == 12
    assert_same_values(filled, recalculated(tmp_path, {"filled": filled})["filled"])
    (tmp_path / "filled.xlsx").write_bytes(filled)
    assert [error for error in schema_errors(tmp_path / "filled.xlsx") if "worksheets" in error["path"]] == []


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"C2": "{{covrage}}"}, 'C2: placeholder = "covrage": unknown name; did you mean "coverage"'),
        ({"A1": "{{area.__class__}}"}, "unknown name"),
        ({"A1": "{{2*area}}"}, "unknown name"),
        ({"A1": "{{area"}, "unknown name"),
        ({"A1": "{{area.3}}"}, "only a monthly placeholder"),
        ({"A1": "{{monthly_coverage}}", "A5": 1}, "11 empty cells"),
        ({"A1": '="{{area}}"'}, "cannot stand in a formula"),
    ],
)
def test_a_faulty_template_is_refused(tmp_path, cells, cause):
    with pytest.raises(Refusal, match=cause):
        OfficeTemplate(template(tmp_path, cells))


def test_inside_a_text_a_share_is_a_percentage(tmp_path):
    office = OfficeTemplate(template(tmp_path, {"A1": "{{circulation}}% i {{discount_rate}} z {{investment}} zł"}))
    filled = io.BytesIO(office.filled(CASE, audit(CASE), "pl"))
    assert openpyxl.load_workbook(filled).active["A1"].value == "40% i 5% z 112\xa0000 zł"


@pytest.mark.slow
def test_every_placeholder_fills_and_formula_errors_are_noted(tmp_path):
    fields = {
        f"A{row}": f"{{{{{name}{'.12' * each.monthly}{'.1' * each.listed}}}}}"
        for row, (name, each) in enumerate(PLACEHOLDERS.items(), 1)
    }
    office = OfficeTemplate(template(tmp_path, fields | {"C1": "=OWN_MACRO(1)"}))
    assert b"{{" not in b"".join(unpack(office.filled(TORUN_EXAMPLE, audit(TORUN_EXAMPLE), "en")).values())
    libreoffice()  # only it can tell that the macro is unknown
    assert "#NAME?" in office.notes[0].en


@pytest.mark.slow
def test_the_example_also_after_libreoffice_saved_it(tmp_path):
    (tmp_path / "resaved.xlsx").write_bytes(recalculated(tmp_path, {"a": example_template("pl")})["a"])
    filled = OfficeTemplate(tmp_path / "resaved.xlsx").filled(CASE, audit(CASE), "pl")
    assert openpyxl.load_workbook(io.BytesIO(filled), data_only=True).active["B8"].value == pytest.approx(
        10 * audit(CASE).saving
    )
