"""The placeholders of the statutory audit card."""

from operator import attrgetter
from typing import Any

from calc.audit.card import card_of
from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.kinds import NO_UNIT
from workbook_templates.filling.placeholder_type import KG_A_YEAR, KWH_A_YEAR, TOE_A_YEAR, Placeholder
from workbook_templates.texts import catalogue

_ZL_A_MONTH = Text("zł/mies.", "zł/month")
# The figures that the card gives before and after the measure.
_STATE_UNITS = {
    "generation": NO_UNIT,
    "distribution": NO_UNIT,
    "utilisation": NO_UNIT,
    "storage": NO_UNIT,
    "source_share": NO_UNIT,
    "design_power": same("kW"),
    "energy": q.GJ_A_YEAR,
    "calculated": q.GJ_A_YEAR,
    "measured": q.GJ_A_YEAR,
    "per_gj": same("zł/GJ"),
    "per_mw": _ZL_A_MONTH,
    "subscription": _ZL_A_MONTH,
    "per_m3": same("zł/m³"),
    "cost": q.ZL_A_YEAR,
    "renewables": NO_UNIT,
}
# Each effect's meaning and unit.
EFFECTS = {
    "final_gj": ("Final energy saved", q.GJ_A_YEAR),
    "final_kwh": ("Final energy saved", KWH_A_YEAR),
    "final_toe": ("Final energy saved", TOE_A_YEAR),
    "primary_gj": ("Non-renewable primary energy saved", q.GJ_A_YEAR),
    "primary_kwh": ("Non-renewable primary energy saved", KWH_A_YEAR),
    "primary_toe": ("Non-renewable primary energy saved", TOE_A_YEAR),
    "co2_kg": ("CO₂ avoided", KG_A_YEAR),
}


def card_figure(
    path: str, meaning: str, unit: Text = NO_UNIT, otherwise: str = "dash", share: bool = False
) -> Placeholder:
    """Make a placeholder of a figure of the card. `otherwise` is the key of the words for one that does not exist."""

    def value(case: AuditCase, result: AuditResult) -> Any:
        figure = attrgetter(path)(card_of(case, result))
        if figure is not None:
            return figure
        words = catalogue("audit")["card"]
        if path == "dgc_co2" and result.co2_kg is not None:
            return words["no_effect"]
        return words[otherwise]

    return Placeholder(meaning, value, unit, share=share)


def state_placeholders() -> dict[str, Placeholder]:
    """Make the placeholders of the state before and after the measure."""
    placeholders = {}
    for key, unit in _STATE_UNITS.items():
        label = catalogue("audit")["card"][key].en
        is_share = key == "renewables"
        for side, if_missing in (("before", "unmeasured"), ("after", "dash")):
            otherwise = "needs_heating" if is_share else if_missing
            figure = card_figure(f"{side}.{key}", f"{label}, {side}", unit, otherwise, is_share)
            placeholders[f"card_{key}_{side}"] = figure
    return placeholders


def effect_placeholders() -> dict[str, Placeholder]:
    """Make the placeholders of the energy and emissions saved, gross and net."""
    placeholders = {}
    for key, (meaning, unit) in EFFECTS.items():
        net_meaning = f"{meaning}, less the pump's electricity"
        placeholders[f"card_{key}"] = card_figure(f"gross.{key}", meaning, unit, "ask_supplier")
        placeholders[f"card_{key}_net"] = card_figure(f"net.{key}", net_meaning, unit, "ask_supplier")
    return placeholders
