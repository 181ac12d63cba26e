"""Hot-water use from whichever source the inputs give, as formulas on the hidden sheet."""

from calc.audit.inputs.own_use import KIND_FORMULA
from calc.audit.inputs.use import CIRCULATION, DEMAND_KEYS
from calc.basics.calendar import DAYS, DAYS_IN_MONTH
from calc.hot_water.demand import BUILDING_TYPES, WATER_KJ_KG_K, daily_kg_by_floor_area
from calc.hot_water.simulation.plant import Plant
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells

KJ_PER_KG = f"({WATER_KJ_KG_K}*(use_t_hot-use_t_cold))"
TROUBLES = {
    "bad_months": 'AND(COUNT(use_metered_months)>0,OR(COUNT(use_metered_months)<12,use_months_unit=""))',
    "no_type": 'IFERROR(AND(demand_source="floor_area",use_building=""),FALSE)',
    "no_demand": "IFERROR(demand_daily_kg<=0,TRUE)",
}


def write_demand(cells: InputCells) -> None:
    given = [(f"SUM(use_{key})>0", literal(key)) for key in DEMAND_KEYS]
    cells.helper("demand_source", first_of(*given, otherwise="NA()"))
    _write_meters(cells)
    cells.helper("demand_kg_per_gj", Formula(f"1000000/({KJ_PER_KG}*(1+use_circulation))"))
    by_type = [(f'use_building="{key}"', repr(daily_kg_by_floor_area(1, key))) for key in BUILDING_TYPES]
    even = {
        "metered_m3": f"use_metered_m3*1000/{DAYS}",
        "metered_gj": f"use_metered_gj*demand_kg_per_gj/{DAYS}",
        "residents": "use_residents*use_litres",
        "floor_area": f"use_floor_area*{first_of(*by_type, otherwise='NA()')}",
    }
    cells.helper("demand_even_kg", first_of(*((f'demand_source="{k}"', f) for k, f in even.items()), otherwise="0"))
    per_unit = 'IF(use_months_unit="GJ",demand_kg_per_gj,1000)'
    by_month = [
        first_of(
            ('demand_source="metered_months"', f"INDEX(use_metered_months,{month})*{per_unit}/{days}"),
            otherwise="demand_even_kg",
        )
        for month, days in enumerate(DAYS_IN_MONTH, start=1)
    ]
    cells.helpers("demand_kg_by_month", by_month)
    cells.helpers("days_by_month", DAYS_IN_MONTH)
    cells.helper("demand_daily_kg", Formula(f"SUMPRODUCT(demand_kg_by_month,days_by_month)/{DAYS}"))
    cells.helper("demand_people", Formula('IF(use_residents="",demand_daily_kg/use_litres,use_residents)'))
    cells.helper("building_kind", Formula(KIND_FORMULA))
    profiles = [(f'use_building="{key}"', literal(each.profile)) for key, each in BUILDING_TYPES.items()]
    cells.helper(
        "demand_profile", first_of(('use_profile<>""', "use_profile"), *profiles, otherwise=literal(Plant.profile))
    )


def _write_meters(cells: InputCells) -> None:
    """A year's metered heat and water, or 0, and the circulation loss that they show together."""
    for name, unit, yearly in (("metered_heat", "GJ", "use_metered_gj"), ("metered_water", "m3", "use_metered_m3")):
        by_month = f'AND(use_months_unit="{unit}",SUM(use_metered_months)>0)'
        cells.helper(name, Formula(f"IF({by_month},SUM(use_metered_months),SUM({yearly}))"))
    cells.helper("both_metered", Formula("IF(AND(metered_heat>0,metered_water>0),1,0)"))
    loss = f"metered_heat*1000/(metered_water*{KJ_PER_KG})-1"
    cells.helper("measured_circulation", Formula(f"IF(both_metered=1,{loss},0)"))
    possible = f"both_metered=1,measured_circulation>=0,measured_circulation<={CIRCULATION.high}"
    cells.helper("circulation_is_measured", Formula(f"IF(AND({possible}),1,0)"))
