"""The five options' money as native formulas, at the sizes that the engine found."""

from calc.audit.case import AuditCase
from calc.audit.options.comparison import Option
from calc.economics.sources import ELECTRIC, SOURCES
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.audit.sheets.cash_flow import LONGEST
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import hidden_page
from workbook_templates.kit.table import Column, summed, write_table

DASH = '"–"'
_ANNUITY = "present_upkeep/(1+use_vat)"


def write_costs(cells: InputCells, options: dict[str, Option]) -> None:
    """Name each option's `investment_of_x`, and `cost_of_x`: the present value of all its costs but electricity."""
    _write_parts(cells)
    cells.helper("export_value", Formula("use_export_price/(1+use_vat)"))
    cells.helper("investment_of_collectors", Formula("use_investment"))
    solar = "use_investment*present_investment+use_running_cost*present_upkeep-use_subsidy"
    cells.helper("cost_of_collectors", Formula(solar))
    for key in (each for each in options if each != "collectors"):
        parts = {
            part: "+".join(f"use_{cost}*{float(times)!r}" for cost, times in costs.items())
            for part, costs in _parts_of(options[key]).items()
        }
        present = "+".join(f"({cost})*present_{part}" for part, cost in parts.items()) or "0"
        cells.helper(f"investment_of_{key}", Formula("+".join(parts.values()) or "0"))
        cells.helper(f"cost_of_{key}", Formula(f"({present})*(1+use_vat)-use_option_subsidy*investment_of_{key}"))


def _parts_of(option: Option) -> dict[str, dict[str, float]]:
    """For each part that an electric option has, how many times it pays each cost."""
    parts: dict[str, dict[str, float]] = {}
    if option.kwp:
        parts["pv"] = {"pv_fixed_cost": 1, "pv_cost": option.kwp}
    if option.heat_pump_kw:
        parts["heat_pump"] = {"heat_pump_fixed_cost": 1, "heat_pump_cost": option.heat_pump_kw}
    if option.tank:
        parts["store"] = {"option_tank_cost": option.tank} | ({} if option.heat_pump_kw else {"heater_cost": 1})
    return parts


def cost_keys(option: Option) -> list[str]:
    return [key for costs in _parts_of(option).values() for key in costs]


def is_assumed(key: str) -> str:
    return f'AND(use_option_costs_checked="no",use_{key}={AuditCase.inputs()[key].default!r})'


def _write_parts(cells: InputCells) -> None:
    """The present cost of 1 zł of each part: what wears out is bought again, and the life left is credited."""
    pv_age = "MOD({year},use_pv_lifetime)"
    bought = {
        "pv": f"IF({pv_age}=0,1,IF(MOD({pv_age},use_inverter_years)=0,use_inverter_share,0))",
        "heat_pump": "IF(MOD({year},use_heat_pump_lifetime)=0,1,0)",
    }
    columns = [
        summed(
            part, Formula(f"IF({{year}}<use_lifetime,{share}/(1+use_discount_rate)^{{year}},0)"), styles.GENERAL, part
        )
        for part, share in bought.items()
    ]
    table = write_table(hidden_page(cells.book, "renewals"), [Column("year", range(1, LONGEST + 1)), *columns])
    for part in bought:
        life = f"use_{part}_lifetime"
        left = f"MOD({life}-MOD(use_lifetime,{life}),{life})/{life}/(1+use_discount_rate)^use_lifetime"
        cells.helper(f"present_{part}", Formula(f"1+use_{part}_maintenance*{_ANNUITY}+{table.total(part)}-{left}"))
    cells.helper("present_store", Formula(f"1+use_maintenance*{_ANNUITY}"))


def _earned(own_use: str, export: str) -> str:
    return f"({own_use}*use_electricity_price+{export}*export_value)"


def npv_without_heat(key: str, own_use: str, export: str, bought: str) -> Formula:
    return Formula(
        f"{_earned(own_use, export)}*present_saving-{bought}*use_electricity_price*present_pump-cost_of_{key}"
    )


def figures_of(key: str, no_factor: str, heat: str, own_use: str, export: str, bought: str) -> dict[str, Formula]:
    """An option's figures from its yearly flows; SPBT is left to the table that shows the saving."""
    rest = npv_without_heat(key, own_use, export, bought)
    spared, grid = f"{heat}/use_source_efficiency", f"({own_use}+{export}-{bought})/{KWH_PER_GJ!r}"
    co2 = f'IF(use_co2_factor="",0,{spared}*use_co2_factor)+{grid}*{_of_grid("co2_factor")}'
    return {
        "share": Formula(f"{heat}/year_demand"),
        "saving": Formula(f"{heat}*solar_price+{_earned(own_use, export)}-{bought}*use_electricity_price"),
        "npv": Formula(f"{heat}*solar_price*present_saving+{rest}"),
        "lcoh": first_of((f"{heat}*present_heat>0.000000001", f"-({rest})/({heat}*present_heat)"), otherwise=DASH),
        "primary_gj": Formula(f"{spared}*use_primary_factor+{grid}*{_of_grid('primary_factor')}"),
        "co2_kg": first_of((f'AND(use_co2_factor="",{heat}>0)', no_factor), otherwise=co2),
    }


def _of_grid(factor: str) -> str:
    """An electric source's own factors are the grid's."""
    electric = ",".join(f'use_source="{source}"' for source in ELECTRIC)
    return f"IF(OR({electric}),use_{factor},{getattr(SOURCES['electricity'], factor)!r})"
