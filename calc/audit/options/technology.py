"""The record that describes a technology. Sizing, money, sheets, tables and texts all follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calc.audit.options.setting import Setting
from calc.basics.text import Text, same
from calc.electric.run import Equipment, Prices


class Flows(NamedTuple):
    """An option's energy in its first year."""

    heat_gj: float  # that replaces the existing source's
    own_use_kwh: float
    export_kwh: float
    bought_kwh: float
    pump_heat_kwh: float = 0.0  # these three are a heat pump's
    pump_kwh: float = 0.0  # all its electricity, bought or from PV
    running_hours: float = 0.0

    @property
    def seasonal_factor(self) -> float | None:
        return self.pump_heat_kwh / self.pump_kwh if self.pump_heat_kwh > 0 else None


@dataclass(frozen=True)
class Wear:
    """How a part wears, as keys of an audit's inputs."""

    lifetime: str
    maintenance: str  # a share of its cost, each year
    replacement: str = ""  # the share of its cost that is spent again within its life
    replacement_years: str = ""


@dataclass(frozen=True)
class Part:
    """A piece of equipment. Its amounts are keys of an audit's inputs, so that a sheet can follow them live."""

    key: str
    size: str  # the field of `Equipment` that measures it; at a size of 0 it is not bought
    sizes: Callable[[Setting], list[float]]  # those that it may have, ascending
    wear: Wear
    fixed_cost: str = ""
    unit_cost: str = ""  # for each unit of its size
    running_cost: str = ""  # zł a year
    subsidy_share: str = ""
    subsidy_amount: str = ""
    # How far some sizes go beyond what the search may choose; 0 if they do not.
    excess: Callable[[Setting, Equipment], float] = lambda setting, equipment: 0.0
    # Its formulas, coefficients, sources and limits, for a verifier. A field in braces is an input's value.
    method: Text = same("")

    def costs(self, equipment: Equipment) -> dict[str, float]:
        """Each input that its price is made of, and how many times that is paid."""
        size = getattr(equipment, self.size)
        times = {self.fixed_cost: 1.0, self.unit_cost: size}
        return {key: count for key, count in times.items() if key}


@dataclass(frozen=True)
class Technology:
    key: str
    name: Text
    parts: tuple[Part, ...]
    flows: Callable[[Setting, Equipment, Prices], Flows]
    # If not, a sheet holds one year's flows; if so, a table of them over the ratio of the prices.
    flows_depend_on_prices: bool
    # Where the search for its sizes starts. It may read the best sizes of the technologies that it starts from.
    first_guess: Callable[[Setting, Mapping[str, Equipment]], Equipment]
    starts_from: tuple[str, ...] = ()
    # Where no size pays, show that of the shortest payback, and not that of the least loss.
    quickest_if_none_pays: bool = True

    def parts_bought(self, equipment: Equipment) -> list[Part]:
        return [part for part in self.parts if getattr(equipment, part.size) > 0]

    def cost_keys(self, equipment: Equipment) -> list[str]:
        """The inputs that its investment is made of."""
        keys: list[str] = []
        for part in self.parts_bought(equipment):
            keys.extend(part.costs(equipment))
        return keys
