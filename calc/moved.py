"""Keeps the module paths of earlier releases importable."""

import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old path, and the modules that now hold its names.
MOVED = {
    "calc.audit_case": "calc.audit.case calc.audit.inputs.use calc.audit.inputs.system calc.audit.inputs.supply "
    "calc.audit.inputs.costs",
    "calc.case_file": "calc.inputs.case_file",
    "calc.cells": "calc.tables.cells",
    "calc.collectors": "calc.solar.collectors",
    "calc.common_inputs": "calc.weather.case calc.inputs.identity",
    "calc.datasheet": "calc.solar.datasheet",
    "calc.demand": "calc.hot_water.demand",
    "calc.economics.best_size": "calc.audit.sizing.best_size",
    "calc.errors": "calc.basics.errors",
    "calc.files": "calc.tables.files",
    "calc.hot_water_case": "calc.hot_water.case",
    "calc.hourly_balance": "calc.hot_water.hourly_balance",
    "calc.irradiance": "calc.solar.irradiance",
    "calc.kinds": "calc.inputs.kinds",
    "calc.methods": "calc.hot_water.methods",
    "calc.plausibility": "calc.audit.plausibility",
    "calc.quantities": "calc.inputs.quantities",
    "calc.share_of_demand": "calc.hot_water.share_of_demand calc.weather.variability",
    "calc.simulation": "",
    "calc.simulation.draws": "calc.hot_water.simulation.draws",
    "calc.simulation.kernel": "calc.hot_water.simulation.kernel",
    "calc.simulation.optics": "calc.hot_water.simulation.optics",
    "calc.simulation.plant": "calc.hot_water.simulation.plant",
    "calc.simulation.year": "calc.hot_water.simulation.run",
    "calc.site": "calc.solar.site",
    "calc.tariff": "calc.economics.tariff",
    "calc.text": "calc.basics.text",
    "calc.weather.reader": "calc.weather.formats",
    "calc.weather.source": "calc.weather.lookup",
    "calc.year": "calc.basics.calendar",
    "workbook_templates.audit.appraisal": "workbook_templates.audit.sheets.appraisal",
    "workbook_templates.audit.card": "workbook_templates.audit.sheets.card",
    "workbook_templates.audit.cash_flow": "workbook_templates.audit.sheets.cash_flow",
    "workbook_templates.audit.daily_store": "workbook_templates.audit.sheets.daily_store",
    "workbook_templates.audit.demand": "workbook_templates.audit.live.demand",
    "workbook_templates.audit.hourly": "workbook_templates.audit.sheets.hourly",
    "workbook_templates.audit.methods": "workbook_templates.audit.sheets.methods",
    "workbook_templates.audit.monthly": "workbook_templates.audit.sheets.monthly",
    "workbook_templates.audit.nomogram": "workbook_templates.audit.sheets.nomogram",
    "workbook_templates.audit.plausibility": "workbook_templates.audit.live.plausibility",
    "workbook_templates.audit.substation": "workbook_templates.audit.sheets.substation",
    "workbook_templates.audit.summary": "workbook_templates.audit.sheets.summary",
    "workbook_templates.audit.tariff": "workbook_templates.audit.sheets.tariff",
    "workbook_templates.audit.variants": "workbook_templates.audit.sheets.variants",
    "workbook_templates.batch.office_template": "workbook_templates.filling.office_template",
    "workbook_templates.batch.placeholders": "workbook_templates.filling.placeholders",
    "workbook_templates.edited_inputs": "workbook_templates.reports.edited_inputs",
    "workbook_templates.front_page": "workbook_templates.sheets.front_page",
    "workbook_templates.inputs_sheet": "workbook_templates.sheets.inputs",
    "workbook_templates.method_sheet": "workbook_templates.sheets.method",
    "workbook_templates.pdf": "workbook_templates.conversion.pdf",
    "workbook_templates.read_off_sheet": "workbook_templates.sheets.read_off",
    "workbook_templates.share_curves": "workbook_templates.sheets.share_curves",
    "workbook_templates.soffice": "workbook_templates.conversion.soffice",
    "xl_addin.declaration": "xl_addin.calls.declaration",
}


class OldPaths(MetaPathFinder, Loader):
    """A module that moved whole is the same object under both paths; one that was split gathers its names."""

    def __init__(self, moved: Mapping[str, str]) -> None:
        self._moved = moved

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=not self._moved[name]) if name in self._moved else None

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(home) for home in self._moved[module.__name__].split()]
        if len(homes) == 1:
            sys.modules[module.__name__] = homes[0]
            return
        for home in reversed(homes):
            vars(module).update({name: value for name, value in vars(home).items() if not name.startswith("__")})


def keep_old_paths() -> None:
    sys.meta_path.append(OldPaths(MOVED))
