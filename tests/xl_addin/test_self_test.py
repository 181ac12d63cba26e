"""The calculator's self-test is real on opening, and costs next to nothing afterwards."""

import re

import pytest

from calc.tables.office.archive import unpack
from tests.support import libreoffice
from workbook_templates.conversion.soffice import private_profile, run_libreoffice
from workbook_templates.kit.cell_values import Values
from xl_addin.templates import calculator


def test_one_formula_is_volatile_and_excel_can_enter_each_array_formula_again():
    parts = unpack(calculator("en"))
    formulas = re.findall(r"<f([^>]*)>([^<]*)</f>", b"".join(parts.values()).decode(errors="ignore"))
    volatile = [text for _, text in formulas if re.search(r"\b(TODAY|NOW|RAND|INDIRECT|OFFSET|SOLAR_ERRORS)\(", text)]
    assert len(volatile) == 1
    assert max(len(text) for kind, text in formulas if "array" in kind) < 240
    assert b'fullCalcOnLoad="1"' in parts["xl/workbook.xml"]


@pytest.mark.slow
def test_libreoffice_does_not_believe_the_stored_pass(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(content := calculator("en"))
    profile = private_profile(tmp_path / "profile", "en-US")
    run_libreoffice(libreoffice(), profile, "--convert-to", "xlsx", "--outdir", tmp_path / "saved", tmp_path / "a.xlsx")
    assert Values(content)["self_test_result"] == "PASS"
    assert Values((tmp_path / "saved/a.xlsx").read_bytes())["self_test_result"] == "FAIL"
