"""What an editor reads in udfs.pyi, and what `help()` shows."""

import ast
import importlib
import inspect
import pkgutil
import pydoc
import subprocess
import sys

import pytest

from scripts import write_reference
from xl_addin import functions, udfs
from xl_addin.calls import declaration

STUB = write_reference.STUB.read_text(encoding="utf-8")
# Of two overloads, the first holds the help.
STUBBED = {node.name: node for node in reversed(ast.parse(STUB).body) if isinstance(node, ast.FunctionDef)}


def test_the_stub_is_current():
    assert write_reference.stub() == STUB, "run scripts/write_reference.py"


def test_the_stub_hides_no_function():
    assert set(STUBBED) == {name for name in udfs.__all__ if inspect.isfunction(getattr(udfs, name))}


def test_every_declared_function_is_listed():
    for module in pkgutil.iter_modules(functions.__path__):
        importlib.import_module(f"{functions.__name__}.{module.name}")
    ours = {name for name, each in declaration.DECLARED.items() if each.call.__module__.startswith("xl_addin.")}
    assert {name for name in udfs.__all__ if name.isupper()} - {"DECLARED"} == ours


def test_a_programs_own_function_is_declared_beside_ours(monkeypatch):
    monkeypatch.setattr(declaration, "DECLARED", dict(udfs.DECLARED))

    @declaration.worksheet_function("Jeden", "One", ())
    def ONE() -> float:
        return 1.0

    assert {"ONE", "SHD"} <= {each.name for each in udfs.declarations()}
    assert udfs.DECLARED["ONE"].call() == 1


def test_a_first_share_imports_neither_the_audit_nor_the_readers():
    script = "import sys; from xl_addin.udfs import SHD; SHD(4, 4800); print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "xl_addin.functions.sizing" in imported
    assert not imported & {"calc.audit.case", "calc.buildings", "calc.tables.reader", "ht", "numba", "openpyxl"}


@pytest.mark.parametrize("declared", udfs.declarations(), ids=lambda each: each.name)
def test_the_stub_and_help_show_every_argument(declared):
    stubbed, running = STUBBED[declared.name], inspect.signature(declared.call).parameters
    defaults = [each.default for each in running.values() if each.default is not each.empty]
    assert [each.arg for each in stubbed.args.args] == list(running)
    assert list(map(ast.literal_eval, stubbed.args.defaults)) == defaults
    for shown in (ast.get_docstring(stubbed), pydoc.render_doc(declared.call)):
        words = " ".join(shown.split())
        assert declared.help.en in words
        assert all(f"{each.name}: {each.help.en}" in words for each in declared.parameters)


def test_a_signature_reads_as_one_would_call_it():
    assert str(inspect.signature(udfs.SHD)) == (
        "(area, demand, collector='FPC', weather='Kraków', tilt=30, azimuth=0, basis='absorber') -> float"
    )
    assert inspect.signature(udfs.SOLAR_IRR) == inspect.signature(udfs.SOLAR_NPV)
