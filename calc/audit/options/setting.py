"""What all the technologies share: one building, with its roof, water and weather."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.audit.case import AuditCase
from calc.basics.calendar import Array
from calc.electric.pv import MODULE_W_M2, pv_output
from calc.electric.run import ElectricSystem, Equipment, own_use_kwh
from calc.hot_water.methods import HotWaterSystem
from calc.solar.roof import FIT_TOLERANCE, largest_gross_m2
from calc.weather.model import WeatherYear


@dataclass(frozen=True, eq=False)
class Setting:
    """A case under one weather: `system` is the case's own, or the same under other weather."""

    case: AuditCase
    system: HotWaterSystem

    @property
    def weather(self) -> WeatherYear:
        return self.system.site.weather

    @cached_property
    def electric(self) -> ElectricSystem:
        own_use = own_use_kwh(self.weather, self.case.value_used("own_use"))
        return ElectricSystem(
            self.weather,
            self.system.water,
            self.system.plant,
            self.pv_per_kwp,
            own_use,
            self.case.heat_pump,
            self.case.disinfections,
            self._bought_weight(),
        )

    def _bought_weight(self) -> float:
        """So that a heat pump never runs at a gain in its first year that is a loss over the period."""
        case = self.case
        years = np.arange(case.lifetime)
        weights = ((1 + case.price_growth) / (1 + case.discount_rate)) ** years
        return float(1 / np.average((1 - case.degradation) ** years, weights=weights))

    def pv_per_kwp(self, kwp: float) -> Array:
        """kWh a kWp in each hour. A typed yield corrects the audit's weather, and any other by the same factor."""
        case = self.case
        rows = self.system.rows_of(self.gross_m2(Equipment(kwp=kwp)))
        hours = pv_output(self.system.site, "hdkr", rows, case.row_pitch)
        if not case.pv_yield:
            return hours
        modelled_yield = pv_output(case.site, "hdkr", rows, case.row_pitch).sum()
        return hours * (case.pv_yield / modelled_yield) if modelled_yield > 0 else hours

    @property
    def roof_kwp(self) -> float:
        """The PV that `roof_area` holds, or without it the roof that the audited collectors take."""
        case = self.case
        if case.roof_area is None:
            gross_m2 = case.field_m2 * self.system.gross_per_m2
        else:
            gross_m2 = largest_gross_m2(case.roof_area, case.row_pitch)
        return gross_m2 * MODULE_W_M2 / 1000

    def gross_m2(self, equipment: Equipment) -> float:
        """The gross area of collectors and PV together."""
        return equipment.area * self.system.gross_per_m2 + 1000 * equipment.kwp / MODULE_W_M2

    def rows(self, equipment: Equipment) -> int:
        """The rows of collectors or PV; 0 if there are neither."""
        gross_m2 = self.gross_m2(equipment)
        return self.system.rows_of(gross_m2) if gross_m2 else 0

    def fits(self, equipment: Equipment) -> bool:
        """Whether `roof_area`, if it is given, holds the equipment."""
        case = self.case
        if case.roof_area is None:
            return True
        return self.gross_m2(equipment) <= largest_gross_m2(case.roof_area, case.row_pitch) + FIT_TOLERANCE
