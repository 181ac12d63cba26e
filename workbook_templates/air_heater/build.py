"""Puts the air-heater workbook together."""

from calc.air_heater.case import AirHeaterCase
from calc.air_heater.trough import Trough
from workbook_templates.air_heater.daily import write_daily
from workbook_templates.air_heater.efficiency import write_efficiency
from workbook_templates.air_heater.models import write_models
from workbook_templates.air_heater.plan import write_plan
from workbook_templates.air_heater.summary import write_summary
from workbook_templates.air_heater.variants import write_variants
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.sheets.inputs import write_inputs
from workbook_templates.sheets.method import write_method

_SECTIONS = AirHeaterCase.sections(AirHeaterCase.KIND)
_NEEDS_ENGINE = _SECTIONS["site"]
_GROUPS = {
    "building": (*_SECTIONS["building"], *_SECTIONS["confirmation"]),
    "site": _SECTIONS["site"],
    "house": _SECTIONS["house"],
    "trough": (*_SECTIONS["operation"], *_SECTIONS["trough"]),
    "fireplace": _SECTIONS["fireplace"],
}
_PHYSICAL_KEYS = ("flow", *(key for key in Trough.inputs() if key != "loss_coefficient"))
_IMPOSSIBLE = {
    "bad_geometry": "OR(use_absorber_inner>=use_absorber_outer,use_glass_outer>=use_mirror_width,"
    "use_absorber_outer>=use_glass_outer-2*use_glass_thickness)",
    "no_heating_day": "season_degree_days=0",
}


def air_heater_workbook(case: AirHeaterCase, lang: str = "pl") -> bytes:
    case.daily_demand_kwh()  # refuses a year with no heating day
    book = Book(case.KIND, lang)
    cells = InputCells(book, case, {}, _NEEDS_ENGINE)
    write_inputs(cells, _GROUPS)
    cells.helper("physical_stale", first_of((cells.changed(_PHYSICAL_KEYS), "1"), otherwise="0"))
    plan = write_plan(cells, case)
    write_efficiency(book)
    days = write_daily(book, case)
    write_variants(book, case, days)
    write_models(book, case, plan)
    write_method(book, case.site.weather, "trough_method", "sources")
    write_summary(cells, case, days)
    cells.finish(_NEEDS_ENGINE, _IMPOSSIBLE | {"stale_physical": 'AND(use_model="physical",physical_stale=1)'})
    book.arrange("summary", "inputs", "plan", "efficiency", "daily", "variants", "models", "method")
    return book.calculated()
