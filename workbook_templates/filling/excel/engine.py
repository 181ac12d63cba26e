"""Formulas' values from the built-in engine, which runs in a process of its own."""

import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from calc.tables.office.archive import unpack
from workbook_templates.filling.excel import engine_limits
from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.bare_workbook import bare_workbook
from workbook_templates.filling.excel.cell_xml import Value
from workbook_templates.filling.excel.formulas import Formulas
from workbook_templates.filling.excel.workbook import WorkbookPackage

_COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("engine_process.py"))]


def engine_values(formulas: Formulas, constants: Mapping[CellAddress, Value]) -> dict[CellAddress, Value] | None:
    """Calculate the formulas. The result is None unless every formula and every value can be trusted."""
    if not all(map(engine_limits.is_allowed, formulas.values())):
        return None
    areas: set[Area] = set()
    for formula in formulas.values():
        areas.update(formula.known_reads.values())
    read = {}
    for area in areas:
        read.update({address: constants[address] for address in area.among(constants)})
    sheets = {address.sheet for address in formulas} | {area.sheet for area in areas}
    aliases = {sheet: f"Sheet{number}" for number, sheet in enumerate(sorted(sheets), start=1)}

    content = _calculated(bare_workbook(aliases, formulas, read))
    if content is None:
        return None
    calculated = WorkbookPackage(unpack(content))
    cells = calculated.cells()
    results = {}
    for address in formulas:
        results[address] = calculated.value(cells[address._replace(sheet=aliases[address.sheet])])

    values = read | results
    for address, formula in formulas.items():
        if not engine_limits.is_sound(formula, results[address], values):
            return None
    return results


@cache
def _process(_parent: int) -> "subprocess.Popen[bytes]":
    """Start the engine, once for each worker."""
    return subprocess.Popen(_COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def _calculated(workbook: bytes) -> bytes | None:
    """Hand a workbook to the engine. One that fails gives None, and is started anew the next time."""
    try:
        process = _process(os.getpid())
    except OSError:
        return None
    assert process.stdin and process.stdout
    try:
        pickle.dump(workbook, process.stdin)
        process.stdin.flush()
        return pickle.load(process.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        _process.cache_clear()
        process.kill()
        with suppress(OSError):
            process.communicate()
        return None
