"""Version 1.0's modules and names import, and do what they did. The expected values are what 1.0 gave."""

import ast
import importlib
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest

from helioaudit_compat.moved import MEMBERS, NAMES
from tests.support import ROOT, source_files


def printed_by(*statements):
    """What a new Python prints: which modules are loaded, and in what order, matters here."""
    return subprocess.check_output([sys.executable, "-c", "\n".join(statements)], cwd=ROOT, text=True).split()


def test_released_modules_and_names_still_import():
    lines = Path(__file__).with_name("names.txt").read_text().splitlines()
    assert len(lines) >= 168
    for line in lines:
        path, _, names = line.partition(":")
        module = importlib.import_module(path)
        assert [name for name in names.split() if not hasattr(module, name)] == [], path


def test_an_old_path_gives_the_same_objects_in_a_new_process():
    assert printed_by(
        "from workbook_templates.soffice import find_libreoffice",
        "from calc import quantities, errors",
        "from calc.simulation.year import simulate",
        "import calc.basics.errors, calc.hot_water.simulation.run as run",
        "print(errors.Refusal is calc.basics.errors.Refusal, simulate is run.simulate, quantities.TILT.high)",
    ) == ["True", "True", "90"]


@pytest.mark.slow
def test_an_old_path_of_the_add_in_may_be_the_first_import():
    assert printed_by("from xl_addin.declaration import Caller", "print(Caller.__name__)") == ["Caller"]


@pytest.mark.slow
def test_retired_code_is_loaded_only_when_asked_for():
    is_loaded = "print('helioaudit_compat.retired' in sys.modules)"
    assert printed_by(
        "import sys, calc.text, xl_addin.api, xl_addin.cli, workbook_templates.batch.folder",
        is_loaded,
        "calc.text.nearest",
        is_loaded,
    ) == ["False", "True"]


def test_each_entry_of_the_tables_is_served_from_its_home():
    for old_name, home in NAMES.items():
        path, name = old_name.rsplit(".", 1)
        assert getattr(importlib.import_module(path), name) is resolve_name(home), old_name
    for member, home in MEMBERS.items():
        assert resolve_name(member) is resolve_name(home), member


def test_the_working_code_imports_no_old_name():
    for file in source_files():
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                imported = {f"{node.module}.{each.name}" for each in node.names}
                assert not imported & NAMES.keys(), file


def test_a_star_import_brings_old_names_and_an_unknown_name_is_an_error():
    names = {}
    exec("from calc.text import *", names)
    assert {"nearest", "Text"} <= names.keys()
    with pytest.raises(ImportError, match="nearer"):
        exec("from calc.text import nearer")


def test_the_nearest_name():
    from calc.text import nearest

    assert nearest("krakuw", ["Hel", "Kraków", "Toruń"]) == "Kraków"
    assert nearest("xyz", ["Hel"]) == "Hel"


def test_an_audit_by_its_old_names():
    from calc.audit_case import TORUN_EXAMPLE

    from calc.audit import AuditResult, audit
    from calc.inputs import Case

    result = audit(TORUN_EXAMPLE)
    assert isinstance(TORUN_EXAMPLE, Case) and isinstance(result, AuditResult)
    assert result.coverage == pytest.approx(0.355, abs=0.001)


def test_the_formulas_of_automatic_inputs():
    from workbook_templates.audit.substation import AUTOMATIC
    from workbook_templates.inputs_sheet import COLLECTOR_KEYS, PRESET_COEFFICIENTS, by_preset

    assert by_preset({"a": 1.5, "b": 2}, "kind") == 'IF(use_kind="a",1.5,IF(use_kind="b",2,NA()))'
    assert set(COLLECTOR_KEYS[1:]) <= PRESET_COEFFICIENTS.keys()
    assert AUTOMATIC.keys() == {"n20", "ordered_power"}


def test_a_folder_is_prepared_and_knows_its_finished_reports(tmp_path):
    from workbook_templates.batch.folder import Folder

    folder = Folder(tmp_path / "out")
    folder.prepare()
    assert folder.path.is_dir() and not folder.is_finished("a.xlsx", "inputs")
    folder.write("a.xlsx", b"report", "inputs")
    assert folder.is_finished("a.xlsx", "inputs") and not folder.is_finished("a.xlsx", "others")
