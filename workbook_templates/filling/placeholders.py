"""The names that an office's template may use, and their values for a building."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from calc import __version__
from calc.audit.card import card_of
from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.audit.sizing.screening import screened
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.kinds import NO_UNIT, Choice, Series, Share
from workbook_templates.filling import data_tables, findings, option_rows, variant_rows
from workbook_templates.texts import catalogue


@dataclass(frozen=True)
class Placeholder:
    meaning: str
    value: Callable[[AuditCase, AuditResult], Any]
    unit: Text = NO_UNIT
    monthly: bool = False
    share: bool = False  # a fraction, which inside a text is spelt in percent
    listed: bool = False  # a column of a table, with as many values as the building needs
    places: int | None = None

    @property
    def decimals(self) -> int:
        """In a Word table."""
        by_unit = {"zł": 0, "kWh/year": 0, "kg/year": 0, "toe/year": 3, q.YEARS.en: 1}
        return by_unit.get(self.unit.en, 2) if self.places is None else self.places


def _common(key: str) -> Text:
    return catalogue("batch")["common"][key]


def _result(key: str, meaning: str, unit: Text = NO_UNIT, otherwise: str = "") -> Placeholder:
    """`otherwise` is the key of the words that stand for a result which does not exist."""

    def value(_: AuditCase, result: AuditResult) -> Any:
        return _common(otherwise) if getattr(result, key) is None else getattr(result, key)

    return Placeholder(meaning, value, unit, key.startswith("monthly_"), key.endswith(("coverage", "irr")))


def _irr(_: AuditCase, result: AuditResult) -> Any:
    return _common("not_unique" if result.irr_is_ambiguous else "none") if result.irr is None else result.irr


def _months(_case: AuditCase, _result: AuditResult) -> list[Text]:
    return list(map(Text, _common("months").pl.split(), _common("months").en.split()))


RESULTS = {
    "coverage": _result("coverage", "Solar share of net demand, as a fraction"),
    "demand_gj": _result("demand_gj", "Net demand", q.GJ_A_YEAR),
    "saved_gj": _result("saved_gj", "Solar heat used", q.GJ_A_YEAR),
    "cost_before": _result("cost_before", "The bill without collectors", q.ZL_A_YEAR),
    "cost_after": _result("cost_after", "The bill with collectors", q.ZL_A_YEAR),
    "saving": _result("saving", "The saving, less the running cost", q.ZL_A_YEAR),
    "payback": _result("payback", "Simple payback", q.YEARS, "never"),
    "spbt": _result("spbt", "The statutory payback, without subsidy or running cost", q.YEARS, "never"),
    "npv": _result("npv", "Net present value", q.ZL),
    "irr": Placeholder("Internal rate of return, as a fraction", _irr, share=True),
    "outlay": _result("outlay", "The investment with any VAT, less the subsidy", q.ZL),
    "simulated_coverage": _result("simulated_coverage", "Coverage by the simulation, whichever method is chosen"),
    "simulated_npv": _result("simulated_npv", "Net present value by the simulation", q.ZL),
    "discounted_payback": _result("discounted_payback", "Discounted payback", q.YEARS, "never"),
    "lcoh": _result("lcoh", "Levelised cost of solar heat", q.HEAT_PRICE.unit, "none"),
    "primary_gj": _result("primary_gj", "Non-renewable primary energy saved", q.GJ_A_YEAR),
    "co2_kg": _result("co2_kg", "CO₂ avoided, kg a year", otherwise="not_given"),
    "weather_source": _result("weather", "The weather's name, whether generated or read, and its warnings"),
    "warnings": Placeholder("The report's warnings", lambda _, result: result.warning_text),
    "version": Placeholder("The program's version", lambda *_: __version__),
    "monthly_name": Placeholder("The months' names", _months, monthly=True),
    "monthly_coverage": _result("monthly_coverage", "Coverage by month"),
    "monthly_demand_gj": _result("monthly_demand_gj", "Net demand by month, GJ"),
    "monthly_saved_gj": _result("monthly_saved_gj", "Solar heat used by month, GJ"),
}


def _card(path: str, meaning: str, unit: Text = NO_UNIT, otherwise: str = "dash", share: bool = False) -> Placeholder:
    """`otherwise` is the key of the card's words for a figure that does not exist."""

    def value(case: AuditCase, result: AuditResult) -> Any:
        figure = attrgetter(path)(card_of(case, result))
        key = "no_effect" if path == "dgc_co2" and result.co2_kg is not None else otherwise
        return catalogue("audit")["card"][key] if figure is None else figure

    return Placeholder(meaning, value, unit, share=share)


_A_MONTH, _KG = Text("zł/mies.", "zł/month"), Text("kg/rok", "kg/year")
_KWH, _TOE = Text("kWh/rok", "kWh/year"), Text("toe/rok", "toe/year")
_STATE_UNITS = dict.fromkeys(("generation", "distribution", "utilisation", "storage", "source_share"), NO_UNIT) | {
    "design_power": same("kW"),
    "energy": q.GJ_A_YEAR,
    "calculated": q.GJ_A_YEAR,
    "measured": q.GJ_A_YEAR,
    "per_gj": same("zł/GJ"),
    "per_mw": _A_MONTH,
    "subscription": _A_MONTH,
    "per_m3": same("zł/m³"),
    "cost": q.ZL_A_YEAR,
    "renewables": NO_UNIT,
}
_EFFECTS = {
    "final_gj": ("Final energy saved", q.GJ_A_YEAR),
    "final_kwh": ("Final energy saved", _KWH),
    "final_toe": ("Final energy saved", _TOE),
    "primary_gj": ("Non-renewable primary energy saved", q.GJ_A_YEAR),
    "primary_kwh": ("Non-renewable primary energy saved", _KWH),
    "primary_toe": ("Non-renewable primary energy saved", _TOE),
    "co2_kg": ("CO₂ avoided", _KG),
}


def _state(key: str, side: str) -> Placeholder:
    meaning = f"{catalogue('audit')['card'][key].en}, {side}"
    otherwise = "needs_heating" if key == "renewables" else "unmeasured" if side == "before" else "dash"
    return _card(f"{side}.{key}", meaning, _STATE_UNITS[key], otherwise, share=key == "renewables")


RESULTS |= {f"card_{key}_{side}": _state(key, side) for key in _STATE_UNITS for side in ("before", "after")}
RESULTS |= {
    f"card_{key}{suffix}": _card(f"{effect}.{key}", meaning + words, unit, "ask_supplier")
    for key, (meaning, unit) in _EFFECTS.items()
    for effect, suffix, words in (("gross", "", ""), ("net", "_net", ", less the pump's electricity"))
}
RESULTS |= {
    "card_saving": _card("saving", "The statutory saving ΔOrcw", q.ZL_A_YEAR),
    "card_investment": Placeholder("The investment, as the card has it", lambda case, _: case.investment, q.ZL),
    "card_spbt": RESULTS["spbt"],
    "card_pump_kwh": _result("pump_kwh", "The solar pump's electricity", _KWH),
    "card_fall": _card("fall", "Fall in the energy bought for hot water, as a fraction", share=True),
    "card_building_fall": _card(
        "building_fall", "The same of heating and hot water together", otherwise="needs_heating", share=True
    ),
    "card_dgc_gj": _card("dgc_gj", "DGC of final energy saved", same("zł/GJ"), "no_effect"),
    "card_dgc_co2": _card("dgc_co2", "DGC of CO₂ avoided", same("zł/t"), "ask_supplier"),
}


def _column(rows: Callable[[AuditCase], Sequence[Any]], key: str, meaning: str, unit: Text, places: int) -> Placeholder:
    def values(case: AuditCase, _: AuditResult) -> list[Any]:
        return [getattr(row, key) for row in rows(case)]

    return Placeholder(f"{meaning} (a list)", values, unit, share=key == "coverage", listed=True, places=places)


def _screened(key: str, meaning: str, unit: Text = NO_UNIT) -> Placeholder:
    def value(case: AuditCase, result: AuditResult) -> Any:
        figure = getattr(screened(case, result, given_size=True), key)
        return _common("none") if figure is None else figure if key == "area" else max(figure, 0.0)

    return Placeholder(meaning, value, unit, share="share" in key)


_WEIGHED = {
    "name": ("name", NO_UNIT, 0),
    "size": ("size, in words", NO_UNIT, 0),
    "area": ("collector area", same("m²"), 1),
    "tank": ("store", same("l"), 0),
    "coverage": ("share of the hot water", NO_UNIT, 1),
    "investment": ("investment", q.ZL, 0),
    "saving": ("yearly saving", q.ZL_A_YEAR, 0),
    "spbt": ("SPBT", q.YEARS, 1),
    "npv": ("net present value", q.ZL, 0),
}
_OF_OPTIONS = {
    "kwp": ("PV", same("kWp"), 1),
    "heat_pump_kw": ("heat pump", same("kW"), 1),
    "lcoh": ("cost of heat", same("zł/GJ"), 0),
    "primary_gj": ("primary energy saved", q.GJ_A_YEAR, 1),
    "co2_kg": ("CO₂ avoided", _KG, 0),
}
RESULTS |= {
    "verdict": Placeholder("The verdict, by both methods where they disagree", findings.verdict),
    "cross_check": Placeholder(
        "Whether the simulation agrees; a horizon's cost; the results under other weather",
        findings.cross_check,
    ),
    "all_warnings": Placeholder("All warnings, one a line, or words that there are none", findings.warning_lines),
    "method_description": Placeholder("The chosen method, with its formulas", findings.method_description),
    "weather_description": Placeholder("The weather, its place and its irradiation", findings.weather_description),
    "vat_basis": Placeholder("Which amounts include VAT, in words", findings.vat_basis),
    "title": Placeholder("The building's identifier, name and address", findings.title),
    "rest_gj": Placeholder(
        "Net demand left to the existing source",
        lambda case, result: sum(findings.rest(case, result)),
        q.GJ_A_YEAR,
    ),
    "gross_saving": _result("gross_saving", "The saving with any VAT, as in the simple payback", q.ZL_A_YEAR),
    "monthly_rest_gj": Placeholder("Net demand left to the existing source by month, GJ", findings.rest, monthly=True),
    "collector_area": _screened("area", "The area: typed, from modules, or chosen by `screen`", same("m²")),
    "subsidy_needed": _screened("subsidy_needed", "The subsidy at which NPV is zero; 0 if none is needed", q.ZL),
    "subsidy_share_needed": _screened("subsidy_share_needed", "The same, as a fraction of the investment"),
    "heat_price_needed": _screened("heat_price_needed", "The heat price at which NPV is zero", same("zł/GJ")),
    "variants_verdict": Placeholder(
        "The best size, or that none pays", lambda case, _: variant_rows.best_size_words(case)
    ),
    "options_verdict": Placeholder(
        "The best technology, and the heat prices at which that changes",
        lambda case, _: option_rows.verdict(case),
    ),
    "options_remarks": Placeholder("The comparison's remarks and warnings", lambda case, _: option_rows.remarks(case)),
}
RESULTS |= {
    f"{table}_{key}": _column(rows, key, f"{each}: {meaning}", unit, places)
    for table, rows, each, columns in (
        ("variants", variant_rows.variants, "Each size, ranked by SPBT", _WEIGHED),
        ("options", option_rows.options, "Each of the technologies", _WEIGHED | _OF_OPTIONS),
    )
    for key, (meaning, unit, places) in columns.items()
}
RESULTS |= {
    f"{table}_{key}": _column(rows, key, f"{meaning}, those that apply: {key}", NO_UNIT, 0)
    for table, (rows, meaning) in data_tables.TABLES.items()
    for key in data_tables.Row._fields
}


def _input(key: str) -> Placeholder:
    declared = AuditCase.inputs()[key]

    def value(case: AuditCase, _: AuditResult) -> Any:
        used = case.site.weather.climate if key == "climate" else case.value_used(key)
        return declared.kind.labels[used] if isinstance(declared.kind, Choice) and used else used

    share = isinstance(declared.kind, Share) and declared.kind is not q.ETA0
    return Placeholder(declared.label.en, value, declared.unit, isinstance(declared.kind, Series), share)


PLACEHOLDERS = {key: _input(key) for key in AuditCase.inputs()} | RESULTS
