"""An investment's cash flows, in today's money and at each year's end, and what follows from them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc.basics.calendar import Array
from calc.economics.finance import Finance

LOWEST_RATE = -0.99
LEAST_OUTLAY = 0.01  # zł
_SAME_RATE = 1e-6  # rounding splits a double root by less than this


@dataclass(frozen=True)
class Project:
    """Discounted cash flows in zł, at the real discount rate r.

    1000 zł that saves 6 GJ at 100 zł for two years, at 10%, brings 545.45 + 495.87 zł. So the NPV is 41.32 zł,
    the payback 1 + 454.55 / 495.87 = 1.92 years, and the heat costs 1000 / (6/1.1 + 6/1.21) = 96.03 zł/GJ.
    The root of 1000·x² = 600·x + 600 is x = 1 + IRR = 1.1307.

    >>> finance = Finance(lifetime=2, discount_rate=0.1, price_growth=0, degradation=0, maintenance=0)
    >>> project = Project(1000, saved_gj=6, price=100, running_cost=0, pump_cost=0, subsidy=0, finance=finance)
    >>> round(project.npv, 2), round(project.discounted_payback, 2), round(project.lcoh, 2), round(project.irr, 4)
    (41.32, 1.92, 96.03, 0.1307)
    """

    investment: float
    saved_gj: float  # solar heat used in the first year
    price: float  # zł saved by each GJ of it
    running_cost: float
    pump_cost: float
    subsidy: float
    finance: Finance

    @cached_property
    def _years(self) -> Array:
        return np.arange(1.0, self.finance.lifetime + 1)

    @property
    def outlay(self) -> float:
        """Investment · (1 + VAT) - subsidy."""
        return self.investment * (1 + self.finance.vat) - self.subsidy

    @cached_property
    def heat_gj(self) -> Array:
        """In year t, the first year's heat · (1 - degradation)^(t - 1)."""
        return self.saved_gj * (1 - self.finance.degradation) ** (self._years - 1)

    @property
    def mean_yield(self) -> float:
        """The heat of an average year, as a share of the first one's."""
        return float(np.mean((1 - self.finance.degradation) ** (self._years - 1)))

    @cached_property
    def _energy_index(self) -> Array:
        return (1 + self.finance.vat) * (1 + self.finance.price_growth) ** (self._years - 1)

    @cached_property
    def savings(self) -> Array:
        """In year t, heat · price · (1 + VAT) · (1 + price growth)^(t - 1)."""
        return self.heat_gj * self.price * self._energy_index

    @cached_property
    def costs(self) -> Array:
        """Running cost, maintenance, replacements and the pump, with VAT. Nothing is replaced in the last year."""
        finance = self.finance
        replaced = (self._years % finance.replacement_years == 0) & (self._years < finance.lifetime)
        upkeep = self.running_cost + self.investment * (finance.maintenance + finance.replacement * replaced)
        return upkeep * (1 + finance.vat) + self.pump_cost * self._energy_index

    @cached_property
    def flows(self) -> Array:
        """Year 0 first."""
        return np.append(-self.outlay, self.savings - self.costs)

    @cached_property
    def _discount(self) -> Array:
        return (1 + self.finance.discount_rate) ** -self._years

    @property
    def discounted_balance(self) -> Array:
        return np.cumsum(self.flows * np.append(1, self._discount))

    @property
    def npv(self) -> float:
        """-outlay + Σ (savings - costs) / (1 + r)^t, over the years t of the lifetime."""
        return float(self.discounted_balance[-1])

    @cached_property
    def irr_rates(self) -> tuple[float, ...]:
        """Every rate above -99% at which NPV is zero, ascending. Years of loss can make more than one."""
        # An outlay of a rounding error would add a rate of billions.
        roots = np.roots(self.flows if abs(self.outlay) >= LEAST_OUTLAY else self.flows[1:])
        rates = np.sort(roots.real[np.abs(roots.imag) < _SAME_RATE]) - 1
        rates = rates[rates > LOWEST_RATE]
        return tuple(rates[np.diff(rates, prepend=-np.inf) > 2 * _SAME_RATE].tolist())

    @property
    def irr(self) -> float | None:
        """The rate at which NPV is zero, if there is only one.

        With no outlay there is no return on it. Gains followed by losses would then give a loan's rate, which is
        the worse the higher it is.
        """
        return self.irr_rates[0] if self.outlay >= LEAST_OUTLAY and len(self.irr_rates) == 1 else None

    @property
    def irr_is_ambiguous(self) -> bool:
        return self.outlay >= LEAST_OUTLAY and len(self.irr_rates) > 1

    @property
    def discounted_payback(self) -> float | None:
        """Years until the balance turns positive for good, linear within a year; None if it ends negative."""
        balance = self.discounted_balance
        owing = np.flatnonzero(balance < 0)
        if not len(owing):
            return 0.0
        last = int(owing[-1])
        return (
            None if last == self.finance.lifetime else last + float(balance[last] / (balance[last] - balance[last + 1]))
        )

    @property
    def lcoh(self) -> float | None:
        """zł/GJ: (outlay + Σ costs / (1 + r)^t) / (Σ heat / (1 + r)^t)."""
        heat = float(self.heat_gj @ self._discount)
        return (self.outlay + float(self.costs @ self._discount)) / heat if heat > 1e-9 else None

    def dgc(self, effect: float, offset: float = 0.0) -> float | None:
        """Zł per unit of effect: (investment with VAT + Σ costs / (1 + r)^t) / (Σ effect / (1 + r)^t).

        The first year's effect degrades as the heat does; the offset, which comes off it, stays the same.
        """
        yearly = effect * (1 - self.finance.degradation) ** (self._years - 1) - offset
        total = float(yearly @ self._discount)
        return (self.outlay + self.subsidy + float(self.costs @ self._discount)) / total if total > 1e-9 else None

    @property
    def breakeven_subsidy(self) -> float:
        """Subsidy - NPV, in zł. It may exceed the investment: then the system loses money even as a gift."""
        return max(0.0, self.subsidy - self.npv)

    @property
    def breakeven_price(self) -> float | None:
        """The zł that a GJ of solar heat must save for an NPV of zero."""
        per_zl = float((self.heat_gj * self._energy_index) @ self._discount)
        return self.price - self.npv / per_zl if per_zl > 1e-9 else None

    @property
    def breakeven_investment(self) -> float | None:
        """The zł at which NPV is zero. Maintenance and replacements shrink with it; the subsidy keeps its amount."""
        per_zl = -replace(self, investment=1, saved_gj=0, running_cost=0, pump_cost=0, subsidy=0).npv
        highest = self.investment + self.npv / per_zl
        return highest if highest > 0 else None
