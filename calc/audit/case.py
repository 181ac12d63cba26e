"""All the inputs of a hot-water audit together. The defaults are the Toruń study's."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from calc.audit.inputs.costs import SystemCosts
from calc.audit.inputs.options import OptionInputs
from calc.audit.inputs.supply import EXAMPLE_RATES, HeatSupply
from calc.audit.inputs.system import SolarSystem
from calc.audit.inputs.use import DEMAND_KEYS
from calc.economics.tariff import own_outlay
from calc.inputs.identity import Identified
from calc.inputs.kinds import AUTO
from calc.weather.climates import CURRENT


@dataclass(frozen=True)
class AuditCase(OptionInputs, SystemCosts, HeatSupply, SolarSystem, Identified):
    KIND = "audit"

    @classmethod
    def example_values(cls, mentioned: Collection[str]) -> dict[str, Any]:
        examples = super().example_values(mentioned)
        if not any(key in mentioned for key in DEMAND_KEYS):
            examples["residents"] = 30.0
        if "heat_price" not in mentioned:
            examples |= EXAMPLE_RATES
        return examples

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
}
NEW_AUDIT = AuditCase.parse(RECOMMENDED)
EXAMPLE_PRICES = {key: getattr(NEW_AUDIT, key) for key in ("heat_price", "transmission_price")}
