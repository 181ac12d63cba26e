"""The inputs that bear on a building's result, as rows of a document's tables."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from calc.audit.case import AuditCase
from calc.basics.text import Text, joined, rounded, same
from calc.inputs import quantities as q
from calc.inputs.kinds import NO_UNIT, Choice, Share
from workbook_templates.filling.findings import said
from workbook_templates.texts import catalogue

_DEMAND_INPUTS = {
    "residents": "residents litres",
    "floor_area": "floor_area building",
    "metered_months": "metered_months months_unit",
}
_OPTICS = "module_gross module_aperture module_absorber eta0 eta0_hem a1 a2 a5 kd k50 incidence"
_HOURLY = "sky t_collector morning_share distribution_loss storage_loss"
_SIMULATION = "store profile circulation_to loop_flow exchanger pipe_loss pipe_fixed_loss tank_u t_max pump_power"
_MONEY = (
    "investment subsidy vat running_cost electricity_price lifetime discount_rate price_growth degradation "
    "maintenance replacement replacement_years fixed_cost area_cost tank_cost"
)


class Row(NamedTuple):
    label: Text
    value: Text
    unit: Text


def in_full(value: float) -> Text:
    """With the decimals that it has, up to a grosz in large amounts."""
    decimals = f"{value:.{2 if abs(value) >= 100 else 4}f}".rstrip("0").partition(".")[2]
    figure = rounded(value, len(decimals))
    return Text(figure.pl.replace(" ", "\xa0"), figure.en)


def _row(case: AuditCase, key: str, value: Any, label: Text | None = None) -> Row:
    declared = case.inputs()[key]
    label, unit = label or declared.label, declared.unit
    if key in case.not_given and case.examples_checked == "no":
        label += said("from_example")
    elif key in case.assumed_costs:
        label += said("assumed")
    if isinstance(declared.kind, Choice):
        return Row(label, declared.kind.labels[value], NO_UNIT)
    if isinstance(declared.kind, Share) and declared.kind is not q.ETA0:
        return Row(label, in_full(100 * value), same("%"))
    if isinstance(value, tuple):
        return Row(label + said("by_month"), joined(map(in_full, value), "; "), unit)
    return Row(label, same(value) if isinstance(value, str) else in_full(value), unit)


def _rows(case: AuditCase, keys: str | Iterable[str]) -> list[Row]:
    values = {key: case.value_used(key) for key in (keys.split() if isinstance(keys, str) else keys)}
    return [_row(case, key, value) for key, value in values.items() if value not in (None, "")]


def existing(case: AuditCase) -> list[Row]:
    origin = Row(said("demand_origin"), catalogue("audit")["summary"][f"from_{case.demand_source}"], NO_UNIT)
    water = Row(said("yearly_water"), rounded(float(case.use_by_day_kg.sum()) / 1000, 1), said("m3_a_year"))
    use = [origin, *_rows(case, _DEMAND_INPUTS.get(case.demand_source, case.demand_source)), water]
    shape = "" if case.demand_source == "metered_months" else " seasonal_shape"  # the readings replace it
    source = _rows(case, "t_hot t_cold" + " cold_swing" * bool(case.cold_swing) + shape)
    source += _rows(case, "circulation source source_efficiency")
    price = _row(case, "heat_price", case.heat_price, None if case.source == "district" else said("fuel_price"))
    rates = [key for key in ("transmission_price", "capacity_price", "fixed_transmission") if getattr(case, key)]
    rates += ["capacity_period", "ordered_power"] if case.capacity_price or case.fixed_transmission else []
    return [*use, *source, price, *_rows(case, rates), *_rows(case, "primary_factor co2_factor heating_gj")]


def system(case: AuditCase) -> list[Row]:
    kind = _rows(case, "collector_name" if case.collector_name else "collector")
    field = _row(case, "area", case.field_m2)
    keys = f"basis modules tank tilt azimuth horizon roof_area rows row_pitch {_OPTICS} reference"
    return [*kind, field, *_rows(case, f"{keys} {_SIMULATION} {_HOURLY * (case.method == 'hourly')}")]


def money(case: AuditCase) -> list[Row]:
    return _rows(case, _MONEY)


def technologies(case: AuditCase) -> list[Row]:
    return _rows(case, (key for key in case.groups()["options"] if key != "option_costs_checked"))


TABLES: dict[str, tuple[Callable[[AuditCase], list[Row]], str]] = {
    "existing": (existing, "The existing state's data"),
    "system": (system, "The solar system's data"),
    "money": (money, "Costs and financial assumptions"),
    "technology": (technologies, "Assumptions about PV and the heat pump"),
}
