import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

from scripts import write_reference
from tests.support import ROOT, edited, libreoffice, needed, real_weather
from workbook_templates.kit.cell_values import Values
from xl_addin.udfs import SHD


def test_call_prints_the_unrounded_result_and_names_the_weather(helioaudit):
    status, out, err = helioaudit("call", "shd", "4,5", "4800", "", "Hel", "30", "-22,5")
    assert (status, float(out)) == (0, SHD(4.5, 4800, "FPC", "Hel", 30, -22.5))
    assert "Hel: built-in year" in err


def test_call_prints_a_table_in_rows(helioaudit):
    _, out, _ = helioaudit("call", "NOMOGRAM", "2;4;6", "3000;5000")
    assert [len(line.split("\t")) for line in out.splitlines()] == [2, 2, 2]


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["call", "SHDD", "4"], 'did you mean "SHD"'),
        (["call", "SHD", "-4", "4800"], "area"),
        (["report", "missing.toml"], "no such file"),
        (["report", "--weather", "Torunn"], "Toruń"),
        (["report", "--out", "a.pdf", "--lang", "en"], "must end in .xlsx"),
        (["weather", "show", "Berlin"], "unknown name"),
    ],
)
def test_a_refusal_is_one_line_and_status_2(helioaudit, args, cause):
    status, out, err = helioaudit(*args)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert not list(Path().iterdir())


def test_weather_commands(helioaudit):
    assert len(helioaudit("weather", "list")[1].splitlines()) == 60
    year = helioaudit("weather", "show", "torun", "--lang", "en")[1].splitlines()[-1].split("\t")
    assert (year[0], float(year[1])) == ("Year", pytest.approx(868, abs=0.5))


@pytest.mark.slow
def test_report_then_rebuild_from_edited_inputs(helioaudit):
    Path("dane").mkdir()
    shutil.copy(real_weather("POL_Torun*"), "dane/rok.zip")
    status, out, _ = helioaudit("report", ROOT / "examples/torun.toml", "--weather", "dane/rok.zip", "--lang", "en")
    assert status == 0
    assert "cover 35.7%" in out and "read from the file rok.zip" in out
    assert helioaudit("report")[0] == 2
    Path("audit.xlsx").write_bytes(edited(Path("audit.xlsx").read_bytes(), tilt=30, investment="=2*10000"))

    status, out, _ = helioaudit("report", "audit.xlsx", "--force")
    values = Values(Path("audit.xlsx").read_bytes())
    assert "pays back in 5." in out and "NPV" in out
    assert (values["in_tilt"], values["in_weather"], values["out_notice"]) == (
        30,
        str(Path("dane/rok.zip")),
        "",
    )


def test_a_foreign_workbook_is_refused(helioaudit):
    openpyxl.Workbook().save("other.xlsx")
    assert "no workbook that helioaudit wrote" in helioaudit("report", "other.xlsx")[2]


@pytest.mark.slow
def test_pdf_is_a4_in_polish_numbers_and_without_the_8760_rows(helioaudit):
    libreoffice()
    assert helioaudit("report", "--pdf", "--out=-a #1.xlsx")[0] == 0
    pdftotext = needed(shutil.which("pdftotext"), "poppler-utils")
    pages = subprocess.check_output([pdftotext, "./-a #1.pdf", "-"], text=True).split("\f")[:-1]
    assert len(pages) < 25
    assert "Data i podpis" in pages[0] and "27,26" in pages[0]
    assert not any("###" in page for page in pages)
    assert "(A4)" in subprocess.check_output(["pdfinfo", "./-a #1.pdf"], text=True)


def test_reference_pages_are_current():
    pages = write_reference.pages()
    assert pages
    for name, page in pages.items():
        assert (write_reference.DOCS / name).read_text(encoding="utf-8") == page, "run scripts/write_reference.py"
