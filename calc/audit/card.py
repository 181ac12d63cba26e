"""Data for the audit cards. They are worked out only on request, so a long list does not pay for them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult, project_of
from calc.basics.text import Text, rounded
from calc.economics.sources import CERTIFICATE_TOE, GJ_PER_KWH, GJ_PER_TOE
from calc.hot_water.methods import Shares

_REACHED = Text(
    "Białe certyfikaty: {which} oszczędzają razem {toe} toe energii końcowej rocznie "
    "(średnio w okresie eksploatacji, po odjęciu prądu pomp), więc osiągają próg {least} toe.",
    "White certificates: {which} together save {toe} toe of final energy a year "
    "(on average over the lifetime, less the pumps' electricity), which reaches the threshold of {least} toe.",
)
_MISSED = Text(
    "Białe certyfikaty: {which} oszczędzają razem {toe} toe energii końcowej rocznie "
    "(średnio w okresie eksploatacji, po odjęciu prądu pomp), więc nie osiągają progu {least} toe.",
    "White certificates: {which} together save {toe} toe of final energy a year "
    "(on average over the lifetime, less the pumps' electricity), which falls short of the threshold of {least} toe.",
)
_NOT_BOTH = Text(
    " Certyfikatu nie można łączyć z premią termomodernizacyjną.",
    ' A certificate cannot be combined with the "premia termomodernizacyjna".',
)
_ALL = Text("obliczone budynki", "the buildings calculated")
_WORTH_BUILDING = Text("opłacalne instalacje", "the systems worth building")


@dataclass(frozen=True)
class State:
    """The card's column before or after."""

    generation: float
    distribution: float
    utilisation: float
    storage: float
    source_share: float
    design_power: float  # kW
    energy: float  # GJ bought a year
    calculated: float  # GJ from the source
    measured: float | None
    per_gj: float
    per_mw: float  # zł a month, as is the subscription
    subscription: float
    per_m3: float
    cost: float
    renewables: float | None  # None without the heating's use


@dataclass(frozen=True)
class Effect:
    """What is saved in the first year."""

    final_gj: float
    primary_gj: float
    co2_kg: float | None

    @property
    def final_kwh(self) -> float:
        return self.final_gj / GJ_PER_KWH

    @property
    def final_toe(self) -> float:
        return self.final_gj / GJ_PER_TOE

    @property
    def primary_kwh(self) -> float:
        return self.primary_gj / GJ_PER_KWH

    @property
    def primary_toe(self) -> float:
        return self.primary_gj / GJ_PER_TOE


@dataclass(frozen=True)
class Card:
    before: State
    after: State
    saving: float  # ΔOrcw, zł a year
    gross: Effect
    net: Effect  # less the pump's electricity
    fall: float  # of the energy bought for hot water
    building_fall: float | None  # of that for heating and hot water together
    dgc_gj: float | None  # zł per GJ of net final energy; None if nothing is saved
    dgc_co2: float | None  # zł per tonne


def card_of(case: AuditCase, result: AuditResult) -> Card:
    bought = result.demand_gj * (1 + case.value_used("circulation")) / case.value_used("source_efficiency")
    before = _state(case, bought, bought, 0.0, result.cost_before)
    after = _state(case, bought - result.final_gj, bought, result.saved_gj, result.cost_after)
    pump_gj = result.pump_kwh * GJ_PER_KWH
    pump_primary = pump_gj * case.grid_factor("primary_factor")
    pump_co2 = pump_gj * case.grid_factor("co2_factor")
    co2 = result.co2_kg
    project = replace(project_of(case, Shares(result.coverage, [])), pump_cost=result.pump_kwh * case.power_price)
    return Card(
        before=before,
        after=replace(after, measured=None),
        saving=result.cost_before - result.cost_after,
        gross=Effect(result.final_gj, result.primary_gj, co2),
        net=Effect(result.net_final_gj, result.primary_gj - pump_primary, None if co2 is None else co2 - pump_co2),
        fall=result.final_gj / bought,
        building_fall=None if case.heating_gj is None else result.final_gj / (bought + case.heating_gj),
        dgc_gj=project.dgc(result.final_gj, pump_gj),
        dgc_co2=None if co2 is None else project.dgc(co2 / 1000, pump_co2 / 1000),
    )


def _state(case: AuditCase, bought: float, bought_before: float, solar: float, bill: float) -> State:
    efficiency, tariff = case.value_used("source_efficiency"), case.tariff
    # What a heat pump takes from the air or the ground is renewable.
    renewable = solar
    if case.source == "heat-pump":
        renewable += bought * max(0.0, efficiency - 1)
    return State(
        generation=efficiency,
        distribution=1 / (1 + case.value_used("circulation")),
        utilisation=1.0,
        storage=1.0,
        source_share=bought / bought_before,
        design_power=case.mean_power_kw,
        energy=bought,
        calculated=bought * efficiency,
        measured=case.metered_heat_gj or None,
        per_gj=tariff.per_gj,
        per_mw=(tariff.capacity_price + tariff.fixed_transmission) / 12,
        subscription=case.subscription,
        per_m3=bought * tariff.per_gj / (float(case.use_by_day_kg.sum()) / 1000),
        cost=bill + 12 * case.subscription,
        renewables=None if case.heating_gj is None else renewable / (case.heating_gj + bought + renewable),
    )


def white_certificate(results: Iterable[AuditResult], screening: bool = False) -> Text:
    """Whether the buildings together reach the threshold of Dz.U. 2016 poz. 831, art. 20."""
    toe = sum(each.mean_net_final_gj for each in results) / GJ_PER_TOE
    reached = toe >= CERTIFICATE_TOE
    # A miss must not be rounded up to the threshold.
    shown = rounded(toe if reached else min(toe, CERTIFICATE_TOE - 0.01), 2)
    which = _WORTH_BUILDING if screening else _ALL
    return (_REACHED if reached else _MISSED).format(which=which, toe=shown, least=CERTIFICATE_TOE) + _NOT_BOTH
