"""What electricity from the grid costs and counts for, as native formulas."""

from calc.economics.sources import ELECTRIC, SOURCES
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.kit.formulas import Formula

SOURCE_IS_ELECTRIC = "OR(" + ",".join(f'use_source="{source}"' for source in ELECTRIC) + ")"


def grid_factor(key: str) -> str:
    """`HeatSupply.grid_factor`."""
    return f"IF({SOURCE_IS_ELECTRIC},use_{key},{getattr(SOURCES['electricity'], key)!r})"


def power_price(per_gj: str, electricity_price: str) -> Formula:
    """`AuditCase.power_price`, at these two prices."""
    return Formula(f"IF({SOURCE_IS_ELECTRIC},{per_gj}/{KWH_PER_GJ!r},{electricity_price})")
