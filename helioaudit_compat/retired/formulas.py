"""Version 1.0's formulas of the inputs that follow others. An input's declaration now holds its own."""

from collections.abc import Mapping

from calc.audit.inputs.supply import HeatSupply
from calc.hot_water.case import HotWaterCase
from calc.inputs.declaration import by_choice
from workbook_templates.kit.input_cells import automatic_formulas

COLLECTOR_KEYS = ("collector", "eta0", "a1", "a2")
PRESET_COEFFICIENTS = automatic_formulas(HotWaterCase)
SUBSTATION_FORMULAS = {key: automatic_formulas(HeatSupply)[key] for key in ("n20", "ordered_power")}


def by_preset(values: Mapping[str, float | None], choice: str = "collector") -> str:
    """The formula of a value that follows a drop-down; None is an empty one."""
    return by_choice(choice, values).formula
