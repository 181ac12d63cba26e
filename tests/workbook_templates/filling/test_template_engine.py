"""The allow-list's evidence: whatever the engine is trusted with, LibreOffice calculates alike."""

import io
import os
import random

import openpyxl
import pytest

from calc.tables.office.archive import unpack
from tests.support import libreoffice
from workbook_templates.conversion.recalculation import recalculated
from workbook_templates.filling.excel import engine_limits
from workbook_templates.filling.excel.engine import engine_values
from workbook_templates.filling.excel.formulas import formulas_in
from workbook_templates.filling.excel.workbook import WorkbookPackage

NUMBERS = [0, 1, -3, 12, 0.1, 0.2, 0.3, 2.675, 1.005, -2.5, 3869.09, 112000, 0.05]
CELLS = [*NUMBERS, None, None, "nigdy", "Łódź", "łódź", "05", "1,5", True]
COUNT = int(os.environ.get("HELIOAUDIT_FORMULAS", 1500))
ARGUMENTS = {"AND": 2, "OR": 2}
KNOWN_TRAPS = [
    "ROUND(A8,2)",
    "ROUND(A9,2)",
    "ROUND(A10,0)",
    "A5+A6=A7",
    "A5+A6-A7",
    "IF(A5+A6>A7,1,2)",
    "IF(A5+A6-A7,1,2)",
    "-2^2",
    "2^3^2",
    "A17=A18",
    "A19+1",
    "A20*2",
    'A11&" zł"',
    'A12&" zł"',
    "A14",
    'A14=""',
    "A16>5",
]


def operand(rng):
    cell = f"A{rng.randint(1, len(CELLS))}"
    return rng.choice([cell, cell, cell, cell, "2", "0", "0.5", "10%", '"tak"', '""', f"-{cell}"])


def condition(rng, depth):
    """Truth values stand only in conditions, for LibreOffice, unlike Excel, takes them for numbers."""
    name = rng.choice(["AND", "OR", "NOT", "ISNUMBER", "ISTEXT", "ISBLANK", "ISERROR", *[""] * 7])
    if not name or not depth:
        return operand(rng) + rng.choice(["=", "<>", "<", ">", "<=", ">="]) + operand(rng)
    inner = expression if name.startswith("IS") else condition
    return f"{name}({','.join(inner(rng, depth - 1) for _ in range(ARGUMENTS.get(name, 1)))})"


def expression(rng, depth):
    if not depth or not (kind := rng.randrange(10)):
        return operand(rng)
    one, other = expression(rng, depth - 1), expression(rng, depth - 1)
    if kind < 4:
        return f"({one}{rng.choice('+-*/')}{other})"
    if kind < 6:
        first, last = sorted(rng.sample(range(1, len(CELLS)), 2))
        arguments = rng.choice([f"A{first}:A{last}", f"A{first}:A{last},{one}", one])
        return f"{rng.choice(sorted(engine_limits.OF_RANGES))}({arguments})"
    if kind < 8:
        return f"IF({condition(rng, depth - 1)},{one},{other})"
    rate, years = rng.choice(["0", "A13", "0.1"]), rng.choice(["A4", "20"])
    calls = [f"ABS({one})", f"SQRT({one})", f"ROUND({one},{rng.randint(-2, 3)})", f"IFERROR({one},{other})"]
    return rng.choice([*calls, f"PMT({rate},{years},{one})", f"({one}^{rng.choice(['2', '0.5', '-1', 'A4'])})"])


@pytest.mark.slow
def test_what_the_engine_is_trusted_with_agrees_with_libreoffice():
    rng, workbook, content = random.Random(12), openpyxl.Workbook(), io.BytesIO()
    texts = [*KNOWN_TRAPS, *(expression(rng, rng.randint(1, 3)) for _ in range(COUNT))]
    texts += [f'A{row}&" "&A{len(CELLS) + 1 - row}' for row in range(1, len(CELLS) + 1)]
    texts += [
        f"ROUND({rng.randrange(10**6) / 1000}*{rng.choice([1, 1.23, 10])},{n % 4 - 1})" for n in range(COUNT // 5)
    ]
    for column, values in enumerate([CELLS, [f"={text}" for text in texts]], 1):
        for row, value in enumerate(values, 1):
            workbook.active.cell(row, column, value)
    workbook.save(content)
    ours, theirs = (
        WorkbookPackage(unpack(each)) for each in (content.getvalue(), recalculated(libreoffice(), content.getvalue()))
    )
    cells, expected = ours.cells(), theirs.cells()
    constants = {place: value for place, cell in cells.items() if (value := ours.value(cell)) is not None}
    differences, verified = [], set()
    for place, formula in formulas_in(ours, cells).items():
        if values := engine_values({place: formula}, constants):
            verified |= formula.functions
            got, right = values[place], theirs.value(expected[place])
            if isinstance(got, bool | float) and isinstance(right, bool | float):
                got, right = float(got), pytest.approx(float(right), rel=1e-9)
            if got != right:
                differences.append((texts[place[1] - 1], got, right))
    assert not differences, "\n".join(map(str, sorted(differences, key=lambda each: len(each[0]))[:60]))
    assert verified == engine_limits.OF_RANGES | engine_limits.OF_NUMBERS | engine_limits.OF_ANYTHING
