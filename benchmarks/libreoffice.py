"""10,000 SHD cells in LibreOffice, against 10,000 calls of a do-nothing function over the same route, and against
one array formula.

python -m benchmarks.libreoffice
"""

import sys
import tempfile
from pathlib import Path

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import ROOT, in_libreoffice
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions.arguments import Area, Demand
from xl_addin.libreoffice import setup, worker
from xl_addin.udfs import declarations

CELLS = 10_000


@worksheet_function("Nic.", "Nothing.", example=(1, 1))
def DO_NOTHING(area: Area, demand: Demand) -> float:
    return area


def seconds(profile: Path, function: str) -> float:
    workbook, path = openpyxl.Workbook(), profile.with_name(f"{function}.xlsx")
    for row in range(CELLS):
        workbook.active.append([f"={function}({1 + row / 1000},{3000 + row})"])
    workbook.save(path)
    return _recalculation(profile, path)


def seconds_as_array(profile: Path) -> float:
    workbook, path = openpyxl.Workbook(), profile.with_name("array.xlsx")
    for row in range(CELLS):
        workbook.active.append([None, None, 1 + row / 1000, 3000 + row])
    workbook.active["A1"] = ArrayFormula(f"A1:A{CELLS}", f"=SHD(C1:C{CELLS},D1:D{CELLS})")
    workbook.save(path)
    return _recalculation(profile, path)


def _recalculation(profile: Path, path: Path) -> float:
    steps = ("open", path), *[("recalculate", 0)] * 3, ("enter", 0, "B1", "=COUNT(A:A)")
    _, *times, numbers = in_libreoffice(profile, *steps)
    if int(numbers) != CELLS:
        raise RuntimeError(f"{path.stem} gave only {numbers} numbers")
    return min(times)


def serve() -> None:
    """The usual worker, which through this module also knows DO_NOTHING."""
    worker.serve()


def main() -> None:
    start = f"import sys; sys.path.insert(0, {str(ROOT)!r}); import benchmarks.libreoffice as b; b.serve()"
    with tempfile.TemporaryDirectory() as scratch:
        profile = Path(scratch, "profile")
        setup.install(profile, declarations(), [sys.executable, "-c", start])
        shd, nothing = seconds(profile, "SHD"), seconds(profile, "DO_NOTHING")
        array = seconds_as_array(profile)
    print(f"SHD {shd:.2f} s, do-nothing {nothing:.2f} s: {shd / nothing:.2f} times (target: at most 5)")
    print(f"SHD as one array {array:.3f} s: {shd / array:.0f} times faster than single calls (target: at least 20)")


if __name__ == "__main__":
    main()
