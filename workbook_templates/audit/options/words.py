"""The comparison of the options in live sentences."""

from calc.audit.options.comparison import Comparison
from calc.audit.options.parts import rounded_down_kwp
from calc.audit.options.technologies import TECHNOLOGIES, how_many
from calc.audit.options.verdict import REMARKS, WHOLE_SHARE
from calc.audit.options.verdict import remarks as remarks_on
from calc.economics.sources import HIGHEST_USUAL_PRICE
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.audit.options.turns import SIDES
from workbook_templates.kit.formulas import Formula, first_of, literal, when
from workbook_templates.kit.page import Page
from workbook_templates.texts import climate_text

_WITHHELD = 'OR(out_notice<>"",IFERROR(options_stale=1,TRUE))'
# A turn beyond this, in zł/GJ, would only puzzle a client.
_FARTHEST_TURN = f"MAX({HIGHEST_USUAL_PRICE},2*(use_heat_price+use_transmission_price))"


def _named(number: str) -> str:
    return f"INDEX(options_names,MAX(1,{number}))"


def _best(page: Page, prefix: str) -> dict[str, str]:
    return {"name": _named(f"{prefix}_best"), "npv": page.spelt(f"INDEX({prefix}_npv,MAX(1,{prefix}_best))", 0)}


def _count(page: Page) -> str:
    return literal(how_many()[page.book.lang])


def verdict(page: Page) -> Formula:
    """The winner, and the heat prices at which that changes."""
    best = page.sentence("best", **_best(page, "options"))
    sentences = [first_of(("options_best=0", page.sentence("none_pays", count=_count(page))), otherwise=best)]
    has_no_turn = {
        "below": "winner_below=options_best",
        "above": f"OR(winner_above=options_best,turn_above>{_FARTHEST_TURN})",
    }
    for side in SIDES:
        wins = page.sentence("wins", name=_named(f"winner_{side}"))
        outcome = first_of((f"winner_{side}=0", page.sentence("none_wins")), otherwise=wins)
        turn = page.sentence(side, price=page.spelt(f"turn_{side}", 0), outcome=outcome)
        sentences.append(first_of((has_no_turn[side], '""'), otherwise=turn))
    no_turn = page.sentence("no_turn", price=page.spelt(_FARTHEST_TURN, 0))
    sentences.append(when(f"AND({','.join(has_no_turn.values())})", no_turn))
    return first_of((_WITHHELD, page.sentence("no_verdict")), otherwise="&".join(sentences))


def aside(page: Page) -> Formula:
    now = page.sentence("now", price=page.spelt("use_heat_price+use_transmission_price", 0))
    sizes = first_of(("options_repriced=1", page.sentence("repriced")), otherwise=page.sentence("same_sizes"))
    method = first_of(('use_method="simulation"', '""'), otherwise=page.sentence("other_method"))
    return first_of((_WITHHELD, '""'), otherwise=f"{now}&{sizes}&{method}")


def second_verdict(page: Page) -> Formula:
    best = page.sentence("second_best", **_best(page, "second_options"))
    return first_of((_WITHHELD, '""'), ("second_options_best=0", page.sentence("second_none")), otherwise=best)


def other_climate_verdict(page: Page, other: Comparison) -> Formula:
    climate = literal(climate_text(other.setting.weather, "on")[page.book.lang])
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
    lang = page.book.lang
    live = {
        "heater_idle": f"solar_price/{KWH_PER_GJ!r}<=export_value" if comparison.pv_kwp else "FALSE",
        "pump_idle": "options_heat_pump_bought_kwh=0",
        "circulation": f"MAX(options_share)>{WHOLE_SHARE}",
        "one_subsidy": "AND(use_subsidy>0,use_option_subsidy=0)",
    }
    fixed = [literal(f"{words[lang]} ") for key, words in remarks_on(comparison).items() if key not in live]
    said = [when(condition, literal(f"{REMARKS[key][lang]} ")) for key, condition in live.items()]
    no_factor = when('use_co2_factor=""', page.sentence("ask_supplier"))
    return Formula("&".join([*fixed, *said, no_factor]))


def assumptions(page: Page, comparison: Comparison) -> list[str]:
    case = comparison.case
    kwp = rounded_down_kwp(comparison.setting.roof_kwp)
    roof = page.text("roof_of_collectors", kwp=kwp)
    if case.roof_area is not None:
        roof = page.text("roof_given", kwp=kwp, area=case.roof_area)
    pv = page.text("typed_yield" if case.pv_yield else "pv_yield", kwh=round(comparison.pv_yield))
    running = page.text("running", kwh=round(case.value_used("own_use")), cop=case.heat_pump_cop)
    return [roof + page.text("sizing"), pv, running, page.text("money")]


def summary_sentence(page: Page) -> Formula:
    """For the summary's page, whose texts it takes."""
    collectors_win = f"options_best={list(TECHNOLOGIES).index('collectors') + 1}"
    conditions = {
        "options_assumed": 'assumed_costs<>""',
        "options_simulated": f'AND(use_method<>"simulation",{collectors_win})',
        "options_repriced": "options_repriced=1",
    }
    provisos = "&".join(when(condition, page.sentence(key)) for key, condition in conditions.items())
    return first_of(
        ('out_notice<>""', '""'),
        ("options_stale=1", page.sentence("options_stale")),
        ("options_best=0", page.sentence("options_none", count=_count(page), provisos=provisos)),
        otherwise=page.sentence("options_best", count=_count(page), provisos=provisos, **_best(page, "options")),
    )
