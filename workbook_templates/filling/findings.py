"""An audit's verdict, warnings and method in words, for a template's placeholders."""

import re

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult, KeyResults
from calc.basics.text import Text, joined, rounded, same
from calc.hot_water.methods import METHOD
from calc.solar.irradiance import horizon_loss
from workbook_templates.texts import catalogue, climate_text

_METHOD_TEXTS = {
    "hourly": ("balance_method", ("f_hour", "store", "sky")),
    "share": ("share_method", ("f_share", "symbols", "irradiance")),
    "simulation": ("simulation_method", ()),
}


def unbroken(words: Text) -> Text:
    """A line must not end between a figure's thousands."""
    return Text(re.sub(r"(?<=\d) (?=\d{3}(?!\d))", "\xa0", words.pl), words.en)


def said(key: str, **figures: object) -> Text:
    return catalogue("chapter")["words"][key].format(**figures)


def _summary(key: str, case: AuditCase, result: AuditResult) -> Text:
    """The workbook's own sentence."""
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
    gains, simulation_gains = result.npv >= 0, (result.simulated_npv or 0) >= 0
    if result.disagreement and gains != simulation_gains:
        keys = ["only_chosen_pays" if gains else "only_simulation_pays"]
    else:
        keys = _agreed_verdict(result)
    if result.climates_disagree:
        keys.append("depends_on_climate")
    return joined((_summary(key, case, result) for key in keys), "")


def _agreed_verdict(result: AuditResult) -> list[str]:
    """The keys of the verdict's sentences, where the chosen method and the simulation agree on whether it pays."""
    gains, simulation_gains = result.npv >= 0, (result.simulated_npv or 0) >= 0
    if not result.pays:
        keys = ["verdict_never" if result.payback is None else "verdict_too_late"]
    else:
        keys = ["verdict_pays" if gains else "verdict_only_simply"]
    keys += ["gain" if gains else "loss", "covers"]
    if result.disagreement:
        keys.append("simulated_gain" if simulation_gains else "simulated_loss")
    return keys


def cross_check(case: AuditCase, result: AuditResult) -> Text:
    if result.disagreement:
        words = said("methods_differ", method=METHOD.labels[case.method])
    else:
        words = said("by_simulation") if case.method == "simulation" else _summary("confirmed", case, result)
    return joined([words, *other_sunshine(case, result)], " ")


def other_sunshine(case: AuditCase, result: AuditResult) -> list[Text]:
    """The workbook's sentences on the horizon, the other climate and a second weather."""
    words = catalogue("audit")["summary"]
    lines = []
    if result.open_horizon:
        light = words["horizon_light"].format(horizon=case.horizon, loss=rounded(100 * horizon_loss(case.site), 1))
        coverage, gain = rounded(100 * result.open_horizon.coverage, 1), result.open_horizon.npv - result.npv
        lines.append(light + words["horizon_money"].format(coverage=coverage, npv=rounded(gain, 0)))
    if result.other_climate and case.other_climate_system:
        climate = climate_text(case.other_climate_system.site.weather, "on")
        outcome = "same_verdict"
        if result.climates_disagree:
            outcome = "does_not_pay_there" if result.other_climate.npv < 0 else "pays_there"
        lines.append(
            words["other_climate_line"].format(climate=climate, **_spelt(result.other_climate)) + words[outcome]
        )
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
    place = {"latitude": weather.latitude, "longitude": weather.longitude, "ghi": round(weather.ghi.sum() / 1000)}
    parts = [weather.description.as_sentence(), catalogue("audit")["method"]["weather_figures"].format(**place)]
    return joined(parts + ([climate_text(weather, "source")] if weather.climate else []), " ")


def vat_basis(case: AuditCase, _: AuditResult) -> Text:
    return said("with_vat", vat=round(100 * case.vat, 2)) if case.vat else said("without_vat")


def title(case: AuditCase, _: AuditResult) -> Text:
    words = ", ".join(filter(None, (case.id, case.name, case.address)))
    return same(words) if words else said("unnamed")


def rest(_: AuditCase, result: AuditResult) -> list[float]:
    return [max(0.0, gj - solar) for gj, solar in zip(result.monthly_demand_gj, result.monthly_saved_gj, strict=True)]
