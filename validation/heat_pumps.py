"""The heat pump's COP beside a year of hot water from 155 measured systems.

    python -m validation.heat_pumps heat-pumps-measured.csv

The rows, in the order of their COP, go in turn to the half that calibrates the gap between test stand and field, and
to the half that checks it. The makes are not known, so each system is taken for Keymark's median machine.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from calc.basics.calendar import Array
from calc.electric.heat_pump import HeatPump


@dataclass(frozen=True)
class Halves:
    calibration: pd.DataFrame
    check: pd.DataFrame


def read_halves(path: Path) -> Halves:
    systems = pd.read_csv(path).sort_values("cop", kind="stable")
    return Halves(systems.iloc[0::2], systems.iloc[1::2])


def modelled_cop(pump: HeatPump, systems: pd.DataFrame) -> Array:
    """At each system's own flow and air. The flow is measured before the exchanger, so that adds nothing here."""
    return replace(pump, exchanger_k=0).cop((systems["t_flow"] - systems["t_air"]).to_numpy())


def calibrated_field_share(systems: pd.DataFrame) -> float:
    """The median of measured over tested COP - 1. The measured electricity is taken to include the charging pump's."""
    tested = modelled_cop(HeatPump(field_share=1, pump_share=0), systems)
    compressor_alone = systems["cop"].to_numpy() * (1 + HeatPump.pump_share)
    return float(np.median((compressor_alone - 1) / (tested - 1)))


def errors(pump: HeatPump, systems: pd.DataFrame) -> Array:
    return modelled_cop(pump, systems) / systems["cop"].to_numpy() - 1


if __name__ == "__main__":
    halves = read_halves(Path(sys.argv[1]))
    print(f"Calibrated on {len(halves.calibration)} systems: {calibrated_field_share(halves.calibration):.3f}\n")
    print(f"| Model, on the other {len(halves.check)} | Median error | 10% | 90% | Within 10% |\n|---|---|---|---|---|")
    for name, pump in {"The test stand's curve": HeatPump(field_share=1), "Calibrated": HeatPump()}.items():
        off = errors(pump, halves.check)
        low, median, high = np.percentile(off, [10, 50, 90])
        print(f"| {name} | {median:+.1%} | {low:+.1%} | {high:+.1%} | {np.mean(np.abs(off) <= 0.1):.0%} |")
