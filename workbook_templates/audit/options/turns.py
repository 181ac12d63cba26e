"""The heat prices at which another option wins, by native formulas: a coarse scan each way, then halving."""

from collections.abc import Sequence

import numpy as np

from calc.audit.options.comparison import Comparison
from calc.inputs import quantities as q
from workbook_templates.audit.options.runs import Runs
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table

SIDES = ("below", "above")
_SCANNED, _HALVINGS = 24, 16
_LEAST_GAIN = 0.005  # zł; less is a tie, which the simpler option wins
_NOW = "(use_heat_price+use_transmission_price)"


def winner_of(comparison: Comparison, npvs: Sequence[str]) -> Formula:
    """The number of the option that fits and has the highest NPV; 0 if none pays."""
    options = enumerate(zip(comparison.options.values(), npvs, strict=True), start=1)
    fitting = {number: npv for number, (option, npv) in options if option.fits}
    highest = f"MAX({','.join(['0', *fitting.values()])})-{_LEAST_GAIN}"
    cases = [(f"{npv}>={highest}", str(number)) for number, npv in fitting.items()]
    return first_of((f"{highest}<=0", "0"), *cases[:-1], otherwise=cases[-1][1])


def write_turns(cells: InputCells, page: Page, comparison: Comparison, runs: Runs) -> None:
    """Name `turn_<side>`, a price with transmission, and `winner_<side>`, which is `options_best` if none turns."""
    scans = {
        "below": [f"{_NOW}*{step}/{_SCANNED}" for step in reversed(range(_SCANNED))],
        "above": [f"{_NOW}+{step:.0f}" for step in np.geomspace(2, q.HEAT_PRICE.high, _SCANNED)],
    }
    judged = _judged(comparison, runs)
    for side, prices in scans.items():
        differs = _column("differs", Formula("IF({winner}=options_best,0,1)"))
        scan = write_table(page, [_column("price", list(map(Formula, prices))), *judged, differs])
        first, scanned = f"first_{side}", scan.cells("price")
        cells.helper(first, Formula(f"IFERROR(MATCH(1,{scan.cells('differs')},0),1)"))
        starts = {
            "near": (f"IF({first}=1,{_NOW},INDEX({scanned},MAX(1,{first}-1)))", "{price_above},{near_above}"),
            "far": (f"INDEX({scanned},{first})", "{far_above},{price_above}"),
            "beyond": (f"INDEX({scan.cells('winner')},{first})", "{beyond_above},{winner_above}"),
        }
        bounds = [
            _column(key, [Formula(start), *[Formula(f"IF({{winner_above}}=options_best,{either})")] * _HALVINGS])
            for key, (start, either) in starts.items()
        ]
        halved = write_table(page, [*bounds, _column("price", Formula("({near}+{far})/2")), *judged])
        cells.book.define(f"turn_{side}", halved.cell("far", _HALVINGS))
        cells.book.define(f"winner_{side}", halved.cell("beyond", _HALVINGS))


def _column(key: str, cells: Sequence[Formula] | Formula) -> Column:
    return Column(key, cells, heading=key)


def _judged(comparison: Comparison, runs: Runs) -> list[Column]:
    """The columns that find the winner at the row's `price`."""
    formulas = {"value": Formula("{price}/use_source_efficiency")} | runs.position("{value}", "{ratio}", "{node}")
    for key in comparison.options:
        heat, rest = (runs.read(key, column, "{value}", "{node}", "{part}") for column in ("heat_gj", "rest"))
        formulas[key] = Formula(f"{heat}*{{value}}*present_saving+{rest}")
    formulas["winner"] = winner_of(comparison, [f"{{{key}}}" for key in comparison.options])
    return [_column(key, formula) for key, formula in formulas.items()]
