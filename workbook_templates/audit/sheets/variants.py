"""Variants of area and store, ranked by SPBT, and the size with the highest NPV."""

from dataclasses import dataclass

from calc.audit.case import AuditCase
from calc.audit.result import project_of
from calc.audit.sizing.best_size import Size, best_size
from calc.audit.sizing.screening import EXAMPLE_COSTS, best_variant
from calc.audit.sizing.size_search import Found
from calc.inputs.declaration import Affects
from workbook_templates.audit.live.plausibility import exceeds_roof
from workbook_templates.audit.live.shares import SIZES, LiveShares
from workbook_templates.audit.sheets.appraisal import npv_of
from workbook_templates.audit.sheets.cash_flow import pump_cost_of
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table


@dataclass(frozen=True)
class _Variant:
    """Its figures are expressions; `merit` orders the rows as the workbook is built."""

    label: str
    area: str
    tank: str
    coverage: str
    pump_cost: str
    merit: float


def write_variants(cells: InputCells, case: AuditCase, live: LiveShares) -> None:
    """All follow the inputs, but for the best size, which only the engine can search for."""
    page = Page(cells.book, "variants", (27, 12, 11, 11, 12, 14, 9, 11, 14))
    page.title()
    verdict_row = page.row
    page.paragraph("", styles.VERDICT, lines=4)
    page.note("legend")
    moved = f"OR(system_changed=1,{cells.changed([*case.affecting(Affects.BEST_SIZE), 'row_pitch'])})"
    cells.helper("best_stale", Formula(f"IF({moved},1,0)"))
    variants = sorted(_variants(page, case, live), key=lambda each: -each.merit)

    def if_known(expression: str) -> Formula:
        return Formula(f'IF(ISNUMBER({{area}}),{expression},"–")')

    def if_it_fits(npv: str) -> Formula:
        return if_known(f"IF({exceeds_roof('{area}')},{page.sentence('no_room')},{npv})")

    subsidy = (
        'IF(use_subsidy_rule="amount",MIN(use_subsidy,{investment}*(1+use_vat)),'
        "{investment}*use_subsidy/MAX(use_investment,1))"
    )
    spbt = first_of(("{saving}>0", "{investment}/{saving}"), otherwise=literal(page.text("none")))
    values = [npv_of("{investment}", subsidy, "{coverage}*year_demand", each.pump_cost) for each in variants]
    columns = [
        Column("variant", [each.label for each in variants]),
        Column("area", [Formula(each.area) for each in variants], styles.ONE_PLACE),
        Column("tank", [if_known(each.tank) for each in variants], styles.WHOLE),
        Column("coverage", [if_known(each.coverage) for each in variants], styles.PERCENT),
        Column("investment", if_known("use_fixed_cost+use_area_cost*{area}+use_tank_cost*{tank}"), styles.WHOLE),
        Column("saving", if_known("{coverage}*year_demand*solar_price"), styles.WHOLE),
        Column("spbt", if_known(spbt), styles.ONE_PLACE),
        Column("rank", Formula('IF(ISNUMBER({spbt}),RANK({spbt},{spbt_all},1),"")')),
        Column("npv", list(map(if_it_fits, values)), styles.WHOLE),
    ]
    table = write_table(page, columns)
    for key in ("area", "tank", "coverage", "npv"):
        page.book.define(f"variants_{key}", table.cells(key))
    best = {
        key: page.spelt(f"INDEX(variants_{key},MATCH(MAX(variants_npv),variants_npv,0))", places)
        for key, places in (("area", 1), ("tank", 0), ("npv", 0))
    }
    verdict = first_of(
        ('out_notice<>""', page.sentence("no_verdict")),
        ("AND(best_stale=1,MAX(variants_npv)>0)", page.sentence("best_listed", **best)),
        ("best_stale=1", page.sentence("none_listed")),
        ("MAX(variants_npv)>0", page.sentence("build", **best)),
        otherwise=page.sentence("do_not_build"),
    )
    other_method = first_of(
        ("verdicts_differ=1", page.sentence("other_method", method="picked_method")), otherwise='""'
    )
    page.put(verdict_row, 1, Formula(f"{verdict}&{other_method}"), styles.VERDICT, name="variants_verdict")
    axis = Axis("NPV [zł]", styles.WHOLE, low=None)
    page.chart(bar_chart(page.text("chart"), page.text("variant"), axis, traces(table, "variant", "npv")), rows=20)
    page.fit_one_page()


def best_size_of(case: AuditCase) -> Size | Found | None:
    """With a roof, a fixed grant or its own unit costs, a case may have been screened, and the two must agree.

    Only screening's search knows rows that follow the area.
    """
    has_roof = case.roof_area is not None or case.system.roof is not None
    if has_roof or case.subsidy_rule == "amount" or all(map(case.is_typed, EXAMPLE_COSTS)):
        return best_variant(case)
    shares = case.system.shares(case.method, case.field_m2, case.value_used("tank"))
    return best_size(case.system, case.method, case.costs, project_of(case, shares))


def _variants(page: Page, case: AuditCase, live: LiveShares) -> list[_Variant]:
    system, costs, area, tank = case.system, case.costs, case.field_m2, case.value_used("tank")
    variants = []
    for size, (by_area, by_tank) in enumerate(SIZES):
        if size and by_area == 1 and case.method == "share":
            continue  # that method knows no store
        key = "scaled" if by_area != 1 else "store_scaled" if size else "audited"
        cost = costs.fixed + costs.per_m2 * by_area * area + costs.per_litre * by_tank * tank
        merit = system.shares(case.method, by_area * area, by_tank * tank).yearly / max(cost, 1)
        pump_cost = pump_cost_of(f"{by_area}*field_area", live.pump_hours(size))
        label = page.text(key, times=float(by_tank))
        variants.append(
            _Variant(label, f"{by_area}*field_m2", f"{by_tank}*use_tank", live.chosen(size), pump_cost, merit)
        )
    best = best_size_of(case)
    # Where nothing pays, the "best" size shrinks towards no system at all, which is no variant.
    if best and best.npv > 0:
        pump_cost = pump_cost_of(repr(float(system.working_area(best.area))), repr(float(best.pump_hours)))
        figures = f'IF(best_stale=1,"–",{float(best.area)!r})', repr(float(best.tank)), repr(float(best.share))
        variants.append(_Variant(page.text("best"), *figures, pump_cost, best.share / max(best.investment, 1)))
    return variants
