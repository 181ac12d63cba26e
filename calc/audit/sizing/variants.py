"""The sizes that an audit weighs: the audited one, multiples of it, and the one with the highest NPV."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from calc.audit.case import AuditCase
from calc.audit.result import project_of
from calc.audit.sizing.screening import best_variant
from calc.economics.tariff import simple_payback
from calc.hot_water.methods import Shares
from calc.solar.roof import FIT_TOLERANCE


class Multiple(NamedTuple):
    """Times the audited area, and times the audited store."""

    area: float
    tank: float


AUDITED = Multiple(1, 1)
SIZES = (
    AUDITED,
    Multiple(0.5, 0.5),
    Multiple(0.75, 0.75),
    Multiple(1.5, 1.5),
    Multiple(2, 2),
    Multiple(1, 0.5),
    Multiple(1, 2),
)


@dataclass(frozen=True)
class Variant:
    multiple: Multiple | None  # None for the best size
    area: float  # m², on the case's basis
    tank: float  # litres
    coverage: float
    pump_hours: float
    investment: float
    saving: float  # zł a year, before running costs
    npv: float
    fits_roof: bool

    @property
    def kind(self) -> str:
        """The key of its name among the Variants sheet's words."""
        if self.multiple is None:
            return "best"
        if self.multiple == AUDITED:
            return "audited"
        if self.multiple.area == 1:
            return "store_scaled"
        return "scaled"

    @property
    def spbt(self) -> float | None:
        return simple_payback(self.investment, self.saving)


def ranked_variants(case: AuditCase) -> list[Variant]:
    """The case's variants, from the shortest SPBT to the longest."""
    variants = [_scaled(case, multiple) for multiple in _multiples(case.method)]
    best = best_variant(case)
    # Where nothing pays, the "best" size shrinks towards no system at all, which is no variant.
    if best is not None and best.npv > 0:
        shares = Shares(best.share, [], best.pump_hours)
        variants.append(_appraised(case, None, best.area, best.tank, shares))
    return sorted(variants, key=_coverage_per_zl, reverse=True)


def _multiples(method: str) -> list[Multiple]:
    """Those of SIZES that the method can tell apart. The share method knows no store."""
    if method == "share":
        return [each for each in SIZES if each == AUDITED or each.area != 1]
    return list(SIZES)


def _scaled(case: AuditCase, multiple: Multiple) -> Variant:
    area = multiple.area * case.field_m2
    tank = multiple.tank * case.value_used("tank")
    return _appraised(case, multiple, area, tank, case.system.shares(case.method, area, tank))


def _appraised(case: AuditCase, multiple: Multiple | None, area: float, tank: float, shares: Shares) -> Variant:
    investment = case.costs.investment(area, tank)
    project = replace(
        project_of(case, shares),
        investment=investment,
        subsidy=_subsidy(case, investment),
        pump_cost=case.system.pump_kwh(area, shares) * case.power_price,
    )
    return Variant(
        multiple=multiple,
        area=float(area),
        tank=float(tank),
        coverage=float(shares.yearly),
        pump_hours=float(shares.pump_hours),
        investment=investment,
        saving=project.saved_gj * project.price,
        npv=project.npv,
        fits_roof=area <= case.largest_field_m2 + FIT_TOLERANCE,
    )


def _subsidy(case: AuditCase, investment: float) -> float:
    """What another investment would get: the audited amount, up to the gross cost, or the audited share."""
    if case.subsidy_rule == "amount":
        return min(case.subsidy, investment * (1 + case.vat))
    return investment * case.subsidy / max(case.investment, 1)


def _coverage_per_zl(variant: Variant) -> float:
    """Orders variants as SPBT does, and is known even where nothing is saved."""
    return variant.coverage / max(variant.investment, 1)
