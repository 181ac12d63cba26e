"""All the inputs of a hot-water audit together. The defaults are the Toruń study's."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any

from calc.audit.inputs.costs import Costs, SystemCosts
from calc.audit.inputs.heat_pump import HeatPumpInputs
from calc.audit.inputs.supply import EXAMPLE_RATES, HeatSupply
from calc.audit.inputs.system import SolarSystem
from calc.audit.inputs.use import DEMAND_KEYS
from calc.basics.text import Text
from calc.economics.sources import ELECTRIC
from calc.economics.tariff import own_outlay
from calc.electric.heat_pump import DATASHEET_WATER, KEYMARK_MEDIAN_COP
from calc.hot_water.demand import KWH_PER_GJ
from calc.inputs.identity import Identified
from calc.inputs.kinds import AUTO
from calc.weather.climates import CURRENT


@dataclass(frozen=True)
class AuditCase(HeatPumpInputs, SystemCosts, HeatSupply, SolarSystem, Identified):
    KIND = "audit"

    # Warnings that only the building's list could give, each with the key of the input that it is about.
    doubts: tuple[tuple[str, Text], ...] = field(default=(), compare=False)

    @classmethod
    def example_values(cls, mentioned: Collection[str]) -> dict[str, Any]:
        examples = super().example_values(mentioned)
        if not any(key in mentioned for key in DEMAND_KEYS):
            examples["residents"] = 30.0
        if "heat_price" not in mentioned:
            examples |= EXAMPLE_RATES
        return examples

    @property
    def power_price(self) -> float:
        """zł/kWh. Where the existing source runs on electricity, its price is that of the same meter."""
        if self.source in ELECTRIC:
            return self.tariff.per_gj / KWH_PER_GJ
        return self.electricity_price

    @property
    def costs(self) -> Costs:
        return replace(super().costs, electricity_price=self.power_price)

    def __post_init__(self) -> None:
        own_outlay(self.investment, self.subsidy, self.vat)
        self.check_collector()
        self.check_demand()


TORUN_EXAMPLE = AuditCase.parse({}, overrides={"instant_flow": 0.78})
TORUN_EXAMPLE = replace(TORUN_EXAMPLE, not_given=(*TORUN_EXAMPLE.not_given, "instant_flow"))

# What a new audit or list starts from. The inputs' defaults stay the study's, so stored cases keep their figures.
RECOMMENDED: dict[str, Any] = {
    "method": "simulation",
    "collector": "FPC",
    "pipe_fixed_loss": 5.0,
    "electricity_price": 0.89,
    "climate": CURRENT,
    "rows": AUTO,
    "heat_pump_cop": KEYMARK_MEDIAN_COP,
    "heat_pump_cop_water": DATASHEET_WATER,
}
NEW_AUDIT = AuditCase.parse(RECOMMENDED)
EXAMPLE_PRICES = {key: getattr(NEW_AUDIT, key) for key in ("heat_price", "transmission_price")}
