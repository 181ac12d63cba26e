"""The heat prices at which another option wins, by native formulas: a coarse scan each way, then bisection."""

from collections.abc import Sequence

import numpy as np

from calc.audit.options.comparison import LEAST_GAIN, Comparison
from calc.inputs import quantities as q
from workbook_templates.audit.options.runs import NPV_WITHOUT_HEAT, PricePoint, Runs
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

SIDES = ("below", "above")
_SCANNED = 24
_HALVINGS = 16
_NOW = "(use_heat_price+use_transmission_price)"


def winner_of(comparison: Comparison, npvs: Sequence[str]) -> Formula:
    """The number of the option that fits and has the highest NPV; 0 if none pays."""
    fitting = {}
    for number, (option, npv) in enumerate(zip(comparison.options.values(), npvs, strict=True), start=1):
        if option.fits:
            fitting[number] = npv
    highest = f"MAX({','.join(['0', *fitting.values()])})-{LEAST_GAIN}"
    *earlier, (_, last) = [(f"{npv}>={highest}", str(number)) for number, npv in fitting.items()]
    return first_of((f"{highest}<=0", "0"), *earlier, otherwise=last)


def write_turns(cells: InputCells, page: Page, comparison: Comparison, runs: Runs) -> None:
    """Name `turn_<side>`, a price with transmission, and `winner_<side>`, which is `options_best` if none turns."""
    scanned_prices = {
        "below": [f"{_NOW}*{step}/{_SCANNED}" for step in reversed(range(_SCANNED))],
        "above": [f"{_NOW}+{step:.0f}" for step in np.geomspace(2, q.HEAT_PRICE.high, _SCANNED)],
    }
    winner_columns = _winner_columns(comparison, runs)
    for side, prices in scanned_prices.items():
        price = _column("price", list(map(Formula, prices)))
        differs = _column("differs", Formula("IF({winner}=options_best,0,1)"))
        scan = write_table(page, [price, *winner_columns, differs])
        first_turned = f"first_{side}"
        cells.helper(first_turned, Formula(f"IFERROR(MATCH(1,{scan.cells('differs')},0),1)"))
        bisection = write_table(page, [*_bisection_columns(scan, first_turned), *winner_columns])
        cells.book.define(f"turn_{side}", bisection.cell("far", _HALVINGS))
        cells.book.define(f"winner_{side}", bisection.cell("beyond", _HALVINGS))


def _column(key: str, cells: Sequence[Formula] | Formula) -> Column:
    return Column(key, cells, heading=key)


def _bisection_columns(scan: Table, first_turned: str) -> list[Column]:
    """At `near` today's winner still wins; at `far` the option `beyond` does. Each row tries their middle."""
    prices = scan.cells("price")

    def narrowed(key: str, start: str, if_same_winner: str, if_turned: str) -> Column:
        step = Formula(f"IF({{winner_above}}=options_best,{if_same_winner},{if_turned})")
        return _column(key, [Formula(start), *[step] * _HALVINGS])

    last_unturned = f"IF({first_turned}=1,{_NOW},INDEX({prices},MAX(1,{first_turned}-1)))"
    return [
        narrowed("near", last_unturned, "{price_above}", "{near_above}"),
        narrowed("far", f"INDEX({prices},{first_turned})", "{far_above}", "{price_above}"),
        narrowed("beyond", f"INDEX({scan.cells('winner')},{first_turned})", "{beyond_above}", "{winner_above}"),
        _column("price", Formula("({near}+{far})/2")),
    ]


def _winner_columns(comparison: Comparison, runs: Runs) -> list[Column]:
    """The columns that find the winner at the row's `price`."""
    point = PricePoint("{value}", "{ratio}", "{node}", "{part}")
    formulas = {"value": Formula("{price}/use_source_efficiency")} | runs.locate(point)
    for key, option in comparison.options.items():
        heat_gj = runs.read(option, "heat_gj", point)
        without_heat = runs.read(option, NPV_WITHOUT_HEAT, point)
        formulas[key] = Formula(f"{heat_gj}*{{value}}*present_saving+{without_heat}")
    formulas["winner"] = winner_of(comparison, [f"{{{key}}}" for key in comparison.options])
    return [_column(key, formula) for key, formula in formulas.items()]
