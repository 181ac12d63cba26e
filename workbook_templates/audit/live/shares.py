"""Each method's coverage at the audited size and at its variants, as native formulas."""

from dataclasses import dataclass

from calc.audit.case import AuditCase
from calc.audit.sizing.variants import SIZES
from calc.basics.calendar import DAYS
from calc.hot_water.demand import KWH_PER_GJ
from calc.hot_water.methods import ASSUMED_PUMP_HOURS, EVEN_WITHIN
from calc.hot_water.share_of_demand import RATIOS, share_curve
from calc.inputs.declaration import Affects
from workbook_templates.audit.live.simulation import LiveSimulation, outside, write_simulation
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import hidden_page
from workbook_templates.kit.table import Column, Table, write_table

_AREAS = tuple(dict.fromkeys(area for area, _ in SIZES))


@dataclass(frozen=True)
class LiveShares:
    """`yearly` has a formula for each of SIZES, by method."""

    yearly: dict[str, list[Formula]]
    share_monthly: list[Formula]
    simulation: LiveSimulation

    def chosen(self, size: int) -> Formula:
        return first_of(*((f'use_method="{key}"', each[size]) for key, each in self.yearly.items()), otherwise="NA()")

    def pump_hours(self, size: int) -> Formula:
        return Formula(f'IF(use_method="simulation",{self.simulation.pump_hours[size]},{ASSUMED_PUMP_HOURS:g})')


def write_live_shares(cells: InputCells, case: AuditCase, days: Table, months: Table) -> LiveShares:
    """Also names flags: `curve_stale`; `chosen_stale`, for the chosen method; `simulated_system_changed`, once the
    simulation has another system to run; and `system_changed`, once any method has.
    """
    simulation = write_simulation(cells, case, SIZES)
    readings = _write_share_method(cells, case)
    by_share = []
    for area, _ in SIZES:
        twelve_months = readings.cells("share", 12 * _AREAS.index(area), 12)
        by_share.append(f"SUMPRODUCT({twelve_months},month_weights)")
    resized = outside("area_ratio,store_ratio,month_ratios", 1)
    flags = {
        "curve_stale": cells.changed(case.affecting(Affects.CURVE)),
        "chosen_stale": 'OR(AND(use_method="share",curve_stale=1),AND(use_method="simulation",simulation_stale=1))',
        "simulated_system_changed": f"OR(simulation_stale=1,more_behind<>0,{resized})",
        "system_changed": f"OR(simulated_system_changed=1,{cells.changed(case.affecting(Affects.COVERAGE))})",
    }
    for name, condition in flags.items():
        cells.helper(name, Formula(f"IF({condition},1,0)"))
    yearly = {
        "hourly": [Formula(months.total("coverage")), *_write_other_stores(cells.book, days)],
        "share": list(map(Formula, by_share)),
        "simulation": simulation.yearly,
    }
    return LiveShares(yearly, [Formula(readings.cell("share", month)) for month in range(12)], simulation)


def _write_share_method(cells: InputCells, case: AuditCase) -> Table:
    """Twelve rows for each area: every month read from its own curve, at its own demand."""
    curve, page = share_curve(case.site, case.chosen_collector), hidden_page(cells.book, "month_curves")
    monthly = [Column(f"m{month}", each.tolist(), heading=month) for month, each in enumerate(curve.monthly_shares, 1)]
    curves = write_table(page, [Column("ratio", RATIOS.tolist(), heading="ratio"), *monthly])
    ratios = curves.cells("ratio")
    even = f"MAX(demand_kg_by_month)-MIN(demand_kg_by_month)<={EVEN_WITHIN:.9f}*MAX(demand_kg_by_month)"
    own = f"INDEX(demand_kg_by_month,{{0}})*INDEX(days_by_month,{{0}})/({DAYS}*demand_daily_kg)"
    cells.helpers("month_weights", [Formula(f"IF({even},1/12,{own.format(month)})") for month in range(1, 13)])

    def between(values: str) -> Formula:
        low, high = f"INDEX({values},{{node}})", f"INDEX({values},{{node}}+1)"
        return Formula(f"IF({{demand}}>0,{low}+{{part}}*({high}-{low}),0)")

    points = [(area, month) for area in _AREAS for month in range(1, 13)]
    below, above = f"INDEX({ratios},{{node}})", f"INDEX({ratios},{{node}}+1)"
    columns = {
        "area": [Formula(f"{area}*field_reference") for area, _ in points],
        "demand": [Formula(f"12*INDEX(month_weights,{month})*year_demand*{KWH_PER_GJ!r}") for _, month in points],
        "ratio": Formula("IF({demand}>0,{area}/{demand},0)"),
        "node": Formula(f"MIN(MATCH({{ratio}},{ratios},1),{len(RATIOS) - 1})"),
        "part": Formula(f"MIN(1,({{ratio}}-{below})/({above}-{below}))"),
        "share": [between(curves.cells(f"m{month}")) for _, month in points],
    }
    readings = hidden_page(cells.book, "readings")
    return write_table(readings, [Column(key, each, heading=key) for key, each in columns.items()])


def _write_other_stores(book: Book, days: Table) -> list[Formula]:
    """The daily store's sheet in one column a variant: what it holds after the day's charge."""
    used = [days.cell("used", day) for day in range(DAYS)]
    until_next_charge = [
        Formula(f"(1-use_morning_share)*{today}+use_morning_share*{tomorrow}")
        for today, tomorrow in zip(used, [*used[1:], "0"], strict=True)
    ]
    charged = []
    for size, (by_area, by_store) in enumerate(SIZES[1:]):
        key = f"size{size}"
        left_over = f"MAX(0,{{{key}_above}}-{{wanted_above}})"
        held = Formula(f"MIN({by_store}*use_tank,{left_over}+{by_area}*{{heated}})")
        # Each day gives the lesser of what the store holds and what is wanted.
        drawn = f"SUMPRODUCT(({{{key}_all}}<{{wanted_all}})*({{{key}_all}}-{{wanted_all}})+{{wanted_all}})"
        coverage = Formula(f"{drawn}/({DAYS}*demand_daily_kg)")
        charged.append(Column(key, held, heading=f"{by_area} x {by_store}", total=coverage))
    heated = Column("heated", [Formula(days.cell("heated", day)) for day in range(DAYS)], heading="heated")
    wanted = Column("wanted", until_next_charge, heading="wanted")
    table = write_table(hidden_page(book, "other_stores"), [heated, wanted, *charged])
    return [Formula(table.total(column.key)) for column in charged]
