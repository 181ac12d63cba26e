"""Variants of area and store, ranked by SPBT, and the size with the highest NPV."""

from dataclasses import dataclass

from calc.audit.case import AuditCase
from calc.audit.sizing.variants import SIZES, Variant, ranked_variants
from calc.inputs.declaration import Affects
from workbook_templates.audit.live.plausibility import exceeds_roof
from workbook_templates.audit.live.shares import LiveShares
from workbook_templates.audit.sheets.appraisal import npv_of
from workbook_templates.audit.sheets.cash_flow import pump_cost_of
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table

_INVESTMENT = "use_fixed_cost+use_area_cost*{area}+use_tank_cost*{tank}"
_SUBSIDY = (
    'IF(use_subsidy_rule="amount",MIN(use_subsidy,{investment}*(1+use_vat)),'
    "{investment}*use_subsidy/MAX(use_investment,1))"
)


@dataclass(frozen=True)
class _VariantFormulas:
    """A variant's label, and the expressions from which the rest of its row follows."""

    label: str
    area: str
    tank: str
    coverage: str
    pump_cost: str


def write_variants(cells: InputCells, case: AuditCase, live: LiveShares) -> None:
    """Writes the sheet. All its rows follow the inputs, but for the best size, which only the engine can search for."""
    page = Page(cells.book, "variants", (27, 12, 11, 11, 12, 14, 9, 11, 14))
    page.title()
    verdict_row = page.row
    page.paragraph("", styles.VERDICT, lines=4)
    page.note("legend")

    sizing_inputs = case.affecting(Affects.COLLECTORS_SIZE)
    cells.helper("best_stale", Formula(f"IF(OR(system_changed=1,{cells.changed(sizing_inputs)}),1,0)"))
    rows = [_formulas(page, case, live, variant) for variant in ranked_variants(case)]
    table = write_table(page, _columns(page, rows))
    for key in ("area", "tank", "coverage", "npv"):
        page.book.define(f"variants_{key}", table.cells(key))

    page.put(verdict_row, 1, _verdict(page), styles.VERDICT, name="variants_verdict")
    axis = Axis("NPV [zł]", styles.WHOLE, low=None)
    page.chart(bar_chart(page.text("chart"), page.text("variant"), axis, traces(table, "variant", "npv")), rows=20)
    page.fit_one_page()


def _formulas(page: Page, case: AuditCase, live: LiveShares, variant: Variant) -> _VariantFormulas:
    multiple = variant.multiple
    if multiple is None:
        return _best_size_formulas(page, case, variant)
    index = SIZES.index(multiple)
    return _VariantFormulas(
        label=page.text(variant.kind, times=float(multiple.tank)),
        area=f"{multiple.area}*field_m2",
        tank=f"{multiple.tank}*use_tank",
        coverage=live.chosen(index),
        pump_cost=pump_cost_of(f"{multiple.area}*field_area", live.pump_hours(index)),
    )


def _best_size_formulas(page: Page, case: AuditCase, best: Variant) -> _VariantFormulas:
    """The engine's figures as constants. The area turns into a dash once they are out of date."""
    working_area = float(case.system.working_area(best.area))
    return _VariantFormulas(
        label=page.text(best.kind),
        area=f'IF(best_stale=1,"–",{best.area!r})',
        tank=repr(best.tank),
        coverage=repr(best.coverage),
        pump_cost=pump_cost_of(repr(working_area), repr(best.pump_hours)),
    )


def _columns(page: Page, rows: list[_VariantFormulas]) -> list[Column]:
    spbt = first_of(("{saving}>0", "{investment}/{saving}"), otherwise=literal(page.text("none")))
    return [
        Column("variant", [row.label for row in rows]),
        Column("area", [Formula(row.area) for row in rows], styles.ONE_PLACE),
        Column("tank", [_if_area_is_known(row.tank) for row in rows], styles.WHOLE),
        Column("coverage", [_if_area_is_known(row.coverage) for row in rows], styles.PERCENT),
        Column("investment", _if_area_is_known(_INVESTMENT), styles.WHOLE),
        Column("saving", _if_area_is_known("{coverage}*year_demand*solar_price"), styles.WHOLE),
        Column("spbt", _if_area_is_known(spbt), styles.ONE_PLACE),
        Column("rank", Formula('IF(ISNUMBER({spbt}),RANK({spbt},{spbt_all},1),"")')),
        Column("npv", [_npv(page, row) for row in rows], styles.WHOLE),
    ]


def _if_area_is_known(expression: str) -> Formula:
    return Formula(f'IF(ISNUMBER({{area}}),{expression},"–")')


def _npv(page: Page, row: _VariantFormulas) -> Formula:
    """The row's NPV, or words if its field does not fit the roof."""
    npv = npv_of("{investment}", _SUBSIDY, "{coverage}*year_demand", row.pump_cost)
    return _if_area_is_known(f"IF({exceeds_roof('{area}')},{page.sentence('no_room')},{npv})")


def _verdict(page: Page) -> Formula:
    """The advice on size, and a remark if the simulation's verdict differs from the chosen method's."""
    best = {
        "area": page.spelt(_of_best_row("area"), 1),
        "tank": page.spelt(_of_best_row("tank"), 0),
        "npv": page.spelt(_of_best_row("npv"), 0),
    }
    advice = first_of(
        ('out_notice<>""', page.sentence("no_verdict")),
        ("AND(best_stale=1,MAX(variants_npv)>0)", page.sentence("best_listed", **best)),
        ("best_stale=1", page.sentence("none_listed")),
        ("MAX(variants_npv)>0", page.sentence("build", **best)),
        otherwise=page.sentence("do_not_build"),
    )
    other_method = page.sentence("other_method", method="picked_method")
    remark = first_of(("verdicts_differ=1", other_method), otherwise='""')
    return Formula(f"{advice}&{remark}")


def _of_best_row(column: str) -> str:
    return f"INDEX(variants_{column},MATCH(MAX(variants_npv),variants_npv,0))"
