"""The comparison of the options in live sentences, and the flags that say how far edits have left it behind."""

import math

from calc.audit.case import AuditCase
from calc.audit.inputs.options import COST_KEYS, FLOW_KEYS
from calc.audit.options.comparison import OPTIONS, Comparison
from calc.audit.options.sizes import roof_kwp
from calc.audit.options.verdict import REMARKS
from calc.economics.sources import HIGHEST_USUAL_PRICE
from calc.hot_water.demand import KWH_PER_GJ
from calc.inputs.declaration import Affects
from workbook_templates.audit.options.money import is_assumed
from workbook_templates.audit.options.turns import SIDES
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.texts import climate_text

_WITHHELD = 'OR(out_notice<>"",IFERROR(options_stale=1,TRUE))'
# A turn beyond this, in zł/GJ, would only puzzle a client.
_HORIZON = f"MAX({HIGHEST_USUAL_PRICE},2*(use_heat_price+use_transmission_price))"
_OF_COLLECTORS_ALONE = (
    "investment subsidy subsidy_rule running_cost fixed_cost area_cost tank_cost replacement replacement_years "
    "price_spread option_costs_checked"
)


def write_flags(cells: InputCells, case: AuditCase) -> None:
    """Name `options_stale`, once the flows are no longer the engine's, and `options_repriced`, once the sizes may
    no longer be the best.
    """
    flow_keys = [*(key for key in FLOW_KEYS if key != "export_price"), "roof_area", "row_pitch", "pump_power"]
    implied = {"use_own_use": case.value_used("own_use"), "field_m2": case.field_m2}
    moved = [f"ABS({name}-{float(built)!r})>0.000001" for name, built in implied.items()]
    cells.helper("options_stale", Formula(f"IF(OR(system_changed=1,{cells.changed(flow_keys)},{','.join(moved)}),1,0)"))
    money = dict.fromkeys([*case.affecting(Affects.BEST_SIZE), *case.groups()["options"]])
    sizing = [key for key in money if key not in (*flow_keys, *_OF_COLLECTORS_ALONE.split())]
    cells.helper("options_repriced", Formula(f"IF({cells.changed(sizing)},1,0)"))
    labels = {key: case.inputs()[key].label[cells.book.lang] for key in COST_KEYS}
    listed = [f'IF({is_assumed(key)},{literal(f", {each[0].lower()}{each[1:]}")},"")' for key, each in labels.items()]
    cells.helper("assumed_costs", Formula("&".join(listed)))


def _named(number: str) -> str:
    return f"INDEX(options_names,MAX(1,{number}))"


def _best(page: Page, prefix: str) -> dict[str, str]:
    return {"name": _named(f"{prefix}_best"), "npv": page.spelt(f"INDEX({prefix}_npv,MAX(1,{prefix}_best))", 0)}


def verdict(page: Page) -> Formula:
    said = [
        first_of(
            ("options_best=0", page.sentence("none_pays")), otherwise=page.sentence("best", **_best(page, "options"))
        )
    ]
    steady = {"below": "winner_below=options_best", "above": f"OR(winner_above=options_best,turn_above>{_HORIZON})"}
    for side in SIDES:
        winner = f"winner_{side}"
        outcome = first_of(
            (f"{winner}=0", page.sentence("none_wins")), otherwise=page.sentence("wins", name=_named(winner))
        )
        turn = page.sentence(side, price=page.spelt(f"turn_{side}", 0), outcome=outcome)
        said.append(first_of((steady[side], '""'), otherwise=turn))
    no_turn = page.sentence("no_turn", price=page.spelt(_HORIZON, 0))
    said.append(first_of((f"AND({','.join(steady.values())})", no_turn), otherwise='""'))
    return first_of((_WITHHELD, page.sentence("no_verdict")), otherwise="&".join(said))


def aside(page: Page) -> Formula:
    now = page.sentence("now", price=page.spelt("use_heat_price+use_transmission_price", 0))
    sizes = first_of(("options_repriced=1", page.sentence("repriced")), otherwise=page.sentence("same_sizes"))
    method = first_of(('use_method="simulation"', '""'), otherwise=page.sentence("other_method"))
    return first_of((_WITHHELD, '""'), otherwise=f"{now}&{sizes}&{method}")


def second_verdict(page: Page) -> Formula:
    best = page.sentence("second_best", **_best(page, "second_options"))
    return first_of((_WITHHELD, '""'), ("second_options_best=0", page.sentence("second_none")), otherwise=best)


def other_climate_verdict(page: Page, other: Comparison) -> Formula:
    climate = literal(climate_text(other.building.weather, "on")[page.book.lang])
    best = _best(page, "other_options")
    return first_of(
        (_WITHHELD, '""'),
        ("other_options_best=options_best", page.sentence("climate_same", climate=climate)),
        ("other_options_best=0", page.sentence("climate_none", climate=climate)),
        otherwise=page.sentence("climate_best", climate=climate, **best),
    )


def cost_warning(page: Page) -> Formula:
    warning = page.sentence("assumed_costs", labels="MID(assumed_costs,3,800)")
    return first_of(('assumed_costs=""', '""'), otherwise=warning)


def remarks(page: Page, comparison: Comparison) -> Formula:
    """The engine's remarks. Those that prices or subsidies decide are live; the rest change only with a rebuild."""
    lang, has_pv = page.book.lang, comparison.options["pv_only"].kwp > 0
    live = {
        "heater_idle": f"solar_price/{KWH_PER_GJ!r}<=export_value" if has_pv else "FALSE",
        "pump_idle": "options_heat_pump_bought_kwh=0",
        "circulation": "MAX(options_share)>1.001",
        "one_subsidy": "AND(use_subsidy>0,use_option_subsidy=0)",
    }
    fixed = [literal(f"{words[lang]} ") for key, words in comparison.remarks.items() if key not in live]
    said = [f'IF({condition},{literal(REMARKS[key][lang] + " ")},"")' for key, condition in live.items()]
    no_factor = first_of(('use_co2_factor=""', page.sentence("ask_supplier")), otherwise='""')
    return Formula("&".join([*fixed, *said, no_factor]))


def assumptions(page: Page, comparison: Comparison) -> list[str]:
    case = comparison.case
    kwp = math.floor(10 * roof_kwp(case) + 1e-6) / 10
    roof = page.text("roof_of_collectors", kwp=kwp)
    if case.roof_area is not None:
        roof = page.text("roof_given", kwp=kwp, area=case.roof_area)
    pv = page.text("typed_yield" if case.pv_yield else "pv_yield", kwh=round(comparison.pv_yield))
    running = page.text("running", kwh=round(case.value_used("own_use")), cop=case.heat_pump_cop)
    return [roof + page.text("sizing"), pv, running, page.text("money")]


def summary_sentence(page: Page) -> Formula:
    """For the summary's page, whose texts it takes."""
    terms = [
        ('assumed_costs<>""', "options_assumed"),
        (f'AND(use_method<>"simulation",options_best={list(OPTIONS).index("collectors") + 1})', "options_simulated"),
        ("options_repriced=1", "options_repriced"),
    ]
    provisos = "&".join(f'IF({condition},{page.sentence(key)},"")' for condition, key in terms)
    return first_of(
        ('out_notice<>""', '""'),
        ("options_stale=1", page.sentence("options_stale")),
        ("options_best=0", page.sentence("options_none", provisos=provisos)),
        otherwise=page.sentence("options_best", provisos=provisos, **_best(page, "options")),
    )
