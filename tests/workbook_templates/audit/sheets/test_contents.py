import io

import openpyxl
import pytest

from calc.buildings.listing import read_listing
from calc.tables.office.archive import unpack
from tests.calc.office_files import SHARED, saved
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values

pytestmark = pytest.mark.xdist_group("contents")


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("contents")
    path = saved(folder, "list", "Adres;Miejscowość;Osoby;Źródło ciepła\nOgrodowa 1;Chełmża;30;gaz")
    (building,) = read_listing(path, SHARED).buildings
    return audit_workbook(building.case(folder), "en", hourly=False)


@pytest.fixture(scope="module")
def workbook(written):
    return openpyxl.load_workbook(io.BytesIO(written), data_only=True)


def test_the_decision_comes_first_and_the_summary_links_to_every_sheet(workbook):
    visible = [sheet for sheet in workbook if sheet.sheet_state == "visible"]
    assert [sheet.title for sheet in visible[:4]] == ["Summary", "Inputs", "Options", "Variants"]
    assert len({sheet.sheet_properties.tabColor.rgb for sheet in visible}) == 3
    links = [cell for row in workbook["Summary"].iter_rows() for cell in row if cell.hyperlink]
    assert {cell.hyperlink.location for cell in links} == {f"'{sheet.title}'!A1" for sheet in visible[1:]}
    assert min(cell.column for cell in links) > 4 and "$D$" in workbook["Summary"].print_area


def test_a_building_is_named_once_with_its_town(workbook):
    assert workbook["Summary"]["A2"].value == "Building: Ogrodowa 1, Chełmża"


def test_unused_inputs_do_not_print(workbook, written):
    sheet = workbook["Data used"]
    is_hidden = {cell.value: sheet.row_dimensions[cell.row].hidden for cell in sheet["A"]}
    assert (is_hidden["Residents"], is_hidden["Metered hot water"]) == (False, True)
    assert Values(written)["listing_notice"] == ""


def test_the_chapter_needs_no_command(written, helioaudit, tmp_path):
    (tmp_path / "blok.xlsx").write_bytes(written)
    status, printed, _ = helioaudit("desk", "chapter", "blok.xlsx", "--no-open")
    assert status == 0 and printed.strip().endswith("blok - rozdział.docx")
    text = unpack((tmp_path / "blok - rozdział.docx").read_bytes())["word/document.xml"].decode()
    assert "Ogrodowa 1, Chełmża" in text and "Ogrodowa 1, Ogrodowa 1" not in text
