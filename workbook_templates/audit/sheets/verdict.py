"""The verdict, and what the simulation says to it."""

from calc.audit import cross_check
from workbook_templates.audit.sheets.appraisal import npv_of
from workbook_templates.audit.sheets.cash_flow import pump_cost_of
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page


def write_cross_check(cells: InputCells) -> None:
    """Name the simulation's NPV, and whether and why the chosen method disagrees with it."""
    pump_cost = pump_cost_of("field_area", "methods_pump_hours")
    cells.helper("simulated_npv", npv_of("use_investment", "use_subsidy", "coverage_simulation*year_demand", pump_cost))
    checked = 'use_method<>"simulation",simulation_stale=0'
    cells.helper("verdicts_differ", Formula(f"IF(AND({checked},(appraisal_npv<0)<>(simulated_npv<0)),1,0)"))
    apart = f"AND({checked},ABS(year_coverage-coverage_simulation)>{cross_check.LARGEST_GAP})"
    side = 'use_method&IF(year_coverage<coverage_simulation,"_lower","_higher")'
    cells.helper("disagreement", first_of((apart, side), ("verdicts_differ=1", '"close"'), otherwise='""'))


def _figures(page: Page) -> dict[str, str]:
    return {
        "method": "picked_method",
        "coverage": page.spelt("100*year_coverage", 1),
        "saving": page.spelt("tariff_gross_saving", 0),
        "years": page.spelt("tariff_payback", 1),
        "lifetime": "use_lifetime",
        "npv": page.spelt("ABS(appraisal_npv)", 0),
        "simulated": page.spelt("100*coverage_simulation", 1),
        "simulated_npv": page.spelt("ABS(simulated_npv)", 0),
        **{key: page.spelt(f"100*coverage_{key}", 1) for key in ("hourly", "share", "f_chart")},
    }


def verdict(page: Page) -> Formula:
    figures = _figures(page)

    def said(key: str) -> Formula:
        return page.sentence(key, **figures)

    simple = first_of(
        ("tariff_saving<=0", said("verdict_never")),
        ("tariff_payback>use_lifetime", said("verdict_too_late")),
        ("appraisal_npv<0", said("verdict_only_simply")),
        otherwise=said("verdict_pays"),
    )
    whole = first_of(("appraisal_npv>=0", said("gain")), otherwise=said("loss"))
    simulated = first_of(
        ('disagreement=""', '""'), ("simulated_npv>=0", said("simulated_gain")), otherwise=said("simulated_loss")
    )
    return first_of(
        ("AND(verdicts_differ=1,appraisal_npv<0)", said("only_simulation_pays")),
        ("verdicts_differ=1", said("only_chosen_pays")),
        otherwise=f"{simple}&{whole}&{said('covers')}&{simulated}",
    )


def second_opinion(page: Page) -> Formula:
    """Why the methods disagree; or else what the others give."""
    figures = _figures(page)
    reasons = [(f'disagreement="{key}"', literal(words[page.book.lang])) for key, words in cross_check.REASONS.items()]
    return first_of(
        ('out_notice<>""', '""'),
        ("simulation_stale=1", page.sentence("unchecked")),
        ('use_method="simulation"', page.sentence("other_methods", **figures)),
        ('disagreement=""', page.sentence("confirmed", **figures)),
        otherwise="&".join(f'IF({condition},{reason},"")' for condition, reason in reasons),
    )
