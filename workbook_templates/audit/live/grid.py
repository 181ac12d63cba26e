"""What electricity from the grid counts for, as a native formula."""

from calc.economics.sources import ELECTRIC, SOURCES

SOURCE_IS_ELECTRIC = "OR(" + ",".join(f'use_source="{source}"' for source in ELECTRIC) + ")"


def grid_factor(key: str) -> str:
    """`HeatSupply.grid_factor`."""
    return f"IF({SOURCE_IS_ELECTRIC},use_{key},{getattr(SOURCES['electricity'], key)!r})"
