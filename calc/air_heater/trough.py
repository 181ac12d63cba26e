"""The trough's geometry and materials, and the Hottel-Whillier-Bliss equation."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from calc.basics.calendar import Array
from calc.basics.errors import refuse
from calc.basics.text import Text, same
from calc.inputs import quantities as q
from calc.inputs.declaration import Case, declared
from calc.inputs.kinds import Number, Share

AIR_J_KG_K = 1005.0
# With the default optical efficiency and Ug, this air temperature reproduces the study's nine efficiencies.
PLAN_T_AIR = -1.1

_M = same("m")
_DIAMETER = Number(0.005, 1, _M)
_LOSS_COEFFICIENT = Number(0.01, 30, same("W/(m²·K)"))
_FITTED = Text("Dopasowane do tabeli w [3].", "Fitted to the table in [3].")
_ASSUMED = Text("Założenie; tylko model fizyczny.", "Assumed; the physical model only.")
_geometry = partial(declared, group="trough")


@dataclass(frozen=True)
class Trough(Case):
    mirror_width: float = _geometry(Number(0.1, 10, _M), 3.0, "Szerokość lustra", "Mirror width")
    length: float = _geometry(Number(0.1, 100, _M), 7.0, "Długość lustra", "Mirror length")
    absorber_inner: float = _geometry(_DIAMETER, 0.096, "Średnica wewnętrzna absorbera", "Absorber inner diameter")
    absorber_outer: float = _geometry(_DIAMETER, 0.100, "Średnica zewnętrzna absorbera", "Absorber outer diameter")
    glass_outer: float = _geometry(_DIAMETER, 0.14, "Średnica osłony szklanej", "Glass outer diameter")
    glass_thickness: float = _geometry(Number(0.0005, 0.02, _M), 0.003, "Grubość szkła", "Glass thickness")
    optical_efficiency: float = _geometry(q.EFFICIENCY, 0.647, "Sprawność optyczna", "Optical efficiency", _FITTED)
    loss_coefficient: float = _geometry(
        _LOSS_COEFFICIENT, 0.795, "Stały współczynnik strat Ug", "Constant loss coefficient Ug", _FITTED
    )
    emittance: float = _geometry(Share(0.02, 1), 0.12, "Emisyjność absorbera", "Absorber emittance", _ASSUMED)
    glass_emittance: float = _geometry(Share(0.02, 1), 0.88, "Emisyjność szkła", "Glass emittance", _ASSUMED)
    t_inlet: float = _geometry(Number(-30, 100, q.CELSIUS), 20.0, "Temperatura na wlocie", "Inlet temperature")

    def __post_init__(self) -> None:
        nested = [
            ("absorber_inner", self.absorber_inner, "absorber_outer", self.absorber_outer),
            ("absorber_outer", self.absorber_outer, "glass_outer - 2·glass_thickness", self.glass_inner),
            ("glass_outer", self.glass_outer, "mirror_width", self.mirror_width),
        ]
        for name, size, outer_name, outer in nested:
            if size >= outer:
                rule = Text("musi być mniejsze niż {name} = {size} m.", "must be less than {name} = {size} m.")
                raise refuse(name, size, rule.format(name=outer_name, size=outer))

    @property
    def glass_inner(self) -> float:
        return self.glass_outer - 2 * self.glass_thickness

    @property
    def gross_area(self) -> float:
        return self.mirror_width * self.length

    @property
    def optical_area(self) -> float:
        """The mirror outside the receiver's shadow, times the optical efficiency."""
        return (self.mirror_width - self.glass_outer) * self.length * self.optical_efficiency


def constant_loss_efficiency(trough: Trough, beam: Array, flow: Array) -> Array:
    """Hottel-Whillier-Bliss, as in [3]: FR · (Af·S - Ap·Ug·(Tin - Ta)) / (gross area · Gb), from W/m² and kg/s.

    With F' = 1, FR = (1 - exp(-N)) / N, where N = Ap·Ug / (flow · cp). At 800 W/m² and 0.05 kg/s,
    Ap·Ug = 1.748 W/K and FR = 0.9828, so η = 0.9828 · (10 362 - 1.748 · 21.1) / 16 800 = 0.604.

    >>> constant_loss_efficiency(Trough(), np.array([800.0]), np.array([0.05])).round(3).tolist()
    [0.604]
    """
    loss_w_k = math.pi * trough.absorber_outer * trough.length * trough.loss_coefficient
    units = loss_w_k / (flow * AIR_J_KG_K)
    removal = (1 - np.exp(-units)) / units
    return (
        removal * (trough.optical_area * beam - loss_w_k * (trough.t_inlet - PLAN_T_AIR)) / (trough.gross_area * beam)
    )
