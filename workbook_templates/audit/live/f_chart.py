"""f-chart in native formulas, step for step as calc/hot_water/f_chart.py has it."""

from calc.audit.case import AuditCase
from calc.basics.calendar import Array
from calc.hot_water.f_chart import (
    LEAST_STORE,
    MOST_STORE,
    MOST_X,
    MOST_Y,
    STANDARD_STORE,
    TINY,
    W_PER_DAILY_KG_K,
    f_chart_terms,
)
from calc.solar.roof import share_behind
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.input_cells import InputCells

_TINY = f"{TINY:.9f}"
# A field in braces is the same month of another column.
_STEPS = {
    "demand_w": f"MAX({{kg}}*{W_PER_DAILY_KG_K!r}*(use_t_hot-use_t_cold),{_TINY})",
    "x_per_w_k": "MAX(11.6+1.18*use_t_hot+3.86*use_t_cold-2.32*{t_air},0)/{demand_w}",
    "x_per_m2": f"MAX(f_chart_loss*{{x_per_w_k}},{_TINY})",
    "y_per_m2": f"MAX(f_chart_gain*{{irradiance}}/{{demand_w}},{_TINY})",
    "counted": (
        f"MIN(field_area,{MOST_Y:g}/{{y_per_m2}},"
        f"{MOST_X:g}/{{x_per_m2}}*({MOST_STORE:g}/{STANDARD_STORE:g})^0.25,"
        f"({MOST_X:g}/{{x_per_m2}}*(f_chart_tank/{STANDARD_STORE:g})^0.25)^0.8)"
    ),
    "full_x": (
        "({counted}*{x_per_m2}+f_chart_fixed_loss*{x_per_w_k})"
        f"*({STANDARD_STORE:g}*MAX({{counted}}/f_chart_tank,1/{MOST_STORE:g}))^0.25"
    ),
    "x": f"MIN({{full_x}},{MOST_X:g})",
    "y": "{counted}*{y_per_m2}",
    "beyond": f"IF(AND({{kg}}>0,OR({{counted}}<field_area,{{full_x}}>{MOST_X:g})),1,0)",
}
_SHARE = "IF({kg}>0,MAX(0,MIN(1,1.029*{y}-0.065*{x}-0.245*{y}^2+0.0018*{x}^2+0.0215*{y}^3)),0)"


def f_chart_formulas(cells: InputCells, case: AuditCase) -> list[Formula]:
    """Twelve monthly shares. Also names `f_chart_in_range`, which is 1 within the correlation's range, or else 0."""
    system = case.system.in_rows(case.value_used("rows"))
    terms = f_chart_terms(system.site, system.collector, system.plant)
    cells.helper("f_chart_gain", terms.gain)
    cells.helper("f_chart_loss", terms.loss)
    cells.helper("f_chart_fixed_loss", terms.fixed_loss)
    cells.helper("f_chart_tank", Formula(f"MAX(use_tank,{_TINY})"))
    cells.helpers("f_chart_irradiance", _irradiance(case, terms.irradiance))
    cells.helpers("f_chart_t_air", terms.t_air.tolist())
    for name, step in _STEPS.items():
        cells.helpers(f"f_chart_{name}", _by_month(step))
    store_in_range = f"f_chart_tank>={LEAST_STORE:g}*field_area,f_chart_tank<={MOST_STORE:g}*field_area"
    cells.helper("f_chart_in_range", Formula(f"IF(AND({store_in_range},SUM(f_chart_beyond)=0),1,0)"))
    return _by_month(_SHARE)


def _irradiance(case: AuditCase, as_built: Array) -> list[float] | list[Formula]:
    """Each month's mean. Where the rows follow the area, it falls evenly with the share of the field behind a row."""
    if case.system.roof is None:
        return as_built.tolist()
    systems = case.system.in_rows(1), case.system.in_rows(2)
    one_row, two_rows = (f_chart_terms(each.site, each.collector, each.plant).irradiance for each in systems)
    losses = (one_row - two_rows) / share_behind(2)
    months = zip(as_built.tolist(), losses.tolist(), strict=True)
    return [Formula(f"{irradiance!r}-more_behind*{loss!r}") for irradiance, loss in months]


def _by_month(step: str) -> list[Formula]:
    columns = {name: f"f_chart_{name}" for name in ("irradiance", "t_air", *_STEPS)} | {"kg": "demand_kg_by_month"}
    return [
        Formula(step.format_map({name: f"INDEX({column},{month})" for name, column in columns.items()}))
        for month in range(1, 13)
    ]
