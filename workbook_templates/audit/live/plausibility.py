"""The engine's warnings about inputs, as live conditions."""

from calc.audit import plausibility as usual
from calc.audit.inputs.supply import EXAMPLE_RATES
from calc.economics.sources import SOURCES
from calc.hot_water.hourly_balance import FLATTERED_ABOVE_M2_A_RESIDENT
from calc.solar.roof import FIT_TOLERANCE
from workbook_templates.audit.live.rows import rows_needed
from workbook_templates.kit.formulas import sentence
from workbook_templates.kit.page import Page
from workbook_templates.sheets import collector

_DISTRICT = 'use_source="district"'


def _outside(value: str, bounds: tuple[float, float], per: str = "1") -> str:
    return f"OR({value}<{bounds[0]}*{per},{value}>{bounds[1]}*{per})"


def _given_and_outside(value: str, bounds: tuple[float, float]) -> str:
    return f"AND({_DISTRICT},{value}>0,{_outside(value, bounds)})"


def exceeds_roof(area: str) -> str:
    """A condition on m² of the case's basis."""
    return f'IF(use_roof_area="",FALSE,{area}>use_roof_area/use_row_pitch/field_gross_per_m2+{FIT_TOLERANCE:f})'


_PRICES = [f'AND(use_source="{key}",{_outside("use_heat_price", each.usual_price)})' for key, each in SOURCES.items()]
_METER = _outside("demand_daily_kg", usual.METERED_LITRES_A_PERSON, "demand_people")
CONDITIONS = {
    "large_field": f'AND(use_method="hourly",field_area*use_litres>{FLATTERED_ABOVE_M2_A_RESIDENT}*demand_daily_kg)',
    "odd_rates": f"OR({_given_and_outside('before_capacity_rate', usual.CAPACITY_PRICE)},"
    f"{_given_and_outside('before_fixed_rate', usual.FIXED_TRANSMISSION)})",
    "odd_price": f"OR({','.join(_PRICES)},{_given_and_outside('use_transmission_price', usual.TRANSMISSION_PRICE)})",
    "no_transmission": f"AND({_DISTRICT},use_transmission_price=0)",
    "network_rate": f"AND(NOT({_DISTRICT}),use_transmission_price={EXAMPLE_RATES['transmission_price']})",
    "odd_cost": _outside("use_investment", usual.COST_PER_M2, "field_area"),
    "odd_store": _outside("use_tank", usual.STORE_DAYS, "demand_daily_kg"),
    "odd_meter": f'AND(LEFT(demand_source,7)="metered",use_residents<>"",{_METER})',
    "small_roof": exceeds_roof("field_m2"),
    "one_row": f"AND(use_rows=1,{rows_needed('field_m2')}>1)",
    **collector.CONDITIONS,
}


def circulation_remarks(page: Page) -> list[tuple[str, str]]:
    """Each remark's condition and text."""
    gap = "ABS(use_circulation-measured_circulation)"
    conditions = {
        "measured": f"AND(circulation_is_measured=1,{gap}=0)",
        "overruled": f"AND(circulation_is_measured=1,{gap}>{usual.SAME_CIRCULATION})",
        "impossible": "AND(both_metered=1,circulation_is_measured=0)",
    }
    figures = {"measured": page.spelt("100*measured_circulation", 0), "used": page.spelt("100*use_circulation", 0)}
    texts = usual.CIRCULATION_REMARKS
    return [(condition, sentence(texts[key][page.book.lang], **figures)) for key, condition in conditions.items()]
