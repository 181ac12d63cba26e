"""An audit's verdict, warnings and method in words, for a template's placeholders."""

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult, KeyResults
from calc.basics.text import Text, joined, rounded, same
from calc.hot_water.methods import METHOD
from calc.solar.irradiance import horizon_loss
from workbook_templates.filling.spelling import unbroken
from workbook_templates.texts import catalogue, climate_text

# By method, the section of the workbook's texts that describes it, and the keys that a template quotes.
_METHOD_TEXTS = {
    "hourly": ("balance_method", ("f_hour", "store", "sky")),
    "share": ("share_method", ("f_share", "symbols", "irradiance")),
    "simulation": ("simulation_method", ()),
}


def said(key: str, **figures: object) -> Text:
    """Give the chapter's own words for a key."""
    return catalogue("chapter")["words"][key].format(**figures)


def _summary(key: str, case: AuditCase, result: AuditResult) -> Text:
    """Give a sentence of the workbook's Summary, with this building's figures."""
    words = catalogue("audit")["summary"][key].format(
        method=METHOD.labels[case.method],
        coverage=rounded(100 * result.coverage, 1),
        saving=rounded(result.gross_saving, 0),
        years=rounded(result.payback or 0, 1),
        lifetime=case.lifetime,
        npv=rounded(abs(result.npv), 0),
        simulated=rounded(100 * (result.simulated_coverage or 0), 1),
        simulated_npv=rounded(abs(result.simulated_npv or 0), 0),
    )
    return unbroken(words)


def verdict(case: AuditCase, result: AuditResult) -> Text:
    """Say whether the system pays, as the workbook's Summary does."""
    gains = result.npv >= 0
    simulation_gains = (result.simulated_npv or 0) >= 0
    if result.disagreement and gains != simulation_gains:
        keys = ["only_chosen_pays" if gains else "only_simulation_pays"]
    else:
        keys = [_payback_key(result), "gain" if gains else "loss", "covers"]
        if result.disagreement:
            keys.append("simulated_gain" if simulation_gains else "simulated_loss")
    if result.climates_disagree:
        keys.append("depends_on_climate")
    return joined((_summary(key, case, result) for key in keys), "")


def _payback_key(result: AuditResult) -> str:
    if result.pays:
        return "verdict_pays" if result.npv >= 0 else "verdict_only_simply"
    return "verdict_never" if result.payback is None else "verdict_too_late"


def cross_check(case: AuditCase, result: AuditResult) -> Text:
    """Say whether the simulation agrees, and what other sunshine would change."""
    if result.disagreement:
        words = said("methods_differ", method=METHOD.labels[case.method])
    elif case.method == "simulation":
        words = said("by_simulation")
    else:
        words = _summary("confirmed", case, result)
    return joined([words, *other_sunshine(case, result)], " ")


def other_sunshine(case: AuditCase, result: AuditResult) -> list[Text]:
    """Give the workbook's sentences on the horizon, the other climate and a second weather."""
    words = catalogue("audit")["summary"]
    lines = []
    if result.open_horizon:
        loss = rounded(100 * horizon_loss(case.site), 1)
        coverage = rounded(100 * result.open_horizon.coverage, 1)
        gain = rounded(result.open_horizon.npv - result.npv, 0)
        light = words["horizon_light"].format(horizon=case.horizon, loss=loss)
        lines.append(light + words["horizon_money"].format(coverage=coverage, npv=gain))
    if result.other_climate and case.other_climate_system:
        climate = climate_text(case.other_climate_system.site.weather, "on")
        figures = words["other_climate_line"].format(climate=climate, **_spelt(result.other_climate))
        if not result.climates_disagree:
            lines.append(figures + words["same_verdict"])
        elif result.other_climate.npv < 0:
            lines.append(figures + words["does_not_pay_there"])
        else:
            lines.append(figures + words["pays_there"])
    if result.second:
        lines.append(words["second_line"].format(weather=result.second.weather.as_sentence(), **_spelt(result.second)))
    return list(map(unbroken, lines))


def _spelt(results: KeyResults) -> dict[str, Text]:
    return {"coverage": rounded(100 * results.coverage, 1), "npv": rounded(results.npv, 0)}


def all_warnings(case: AuditCase, result: AuditResult) -> list[Text]:
    warnings = [unbroken(result.warning_text)] if result.is_warned else []
    if result.demand_source == "residents" and case.floor_area is not None:
        warnings.append(_summary("unused_floor_area", case, result))
    return warnings


def warning_lines(case: AuditCase, result: AuditResult) -> Text:
    return joined(all_warnings(case, result) or [said("no_warnings")], "\n")


def method_description(case: AuditCase, _: AuditResult) -> Text:
    section, keys = _METHOD_TEXTS[case.method]
    return joined([said(f"method_{case.method}"), *(catalogue("audit")[section][key] for key in keys)], "\n")


def weather_description(case: AuditCase, _: AuditResult) -> Text:
    weather = case.site.weather
    figures = catalogue("audit")["method"]["weather_figures"].format(
        latitude=weather.latitude, longitude=weather.longitude, ghi=round(weather.ghi.sum() / 1000)
    )
    sentences = [weather.description.as_sentence(), figures]
    if weather.climate:
        sentences.append(climate_text(weather, "source"))
    return joined(sentences, " ")


def vat_basis(case: AuditCase, _: AuditResult) -> Text:
    return said("with_vat", vat=round(100 * case.vat, 2)) if case.vat else said("without_vat")


def title(case: AuditCase, _: AuditResult) -> Text:
    return same(case.full_name) if case.full_name else said("unnamed")
