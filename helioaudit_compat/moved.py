"""Where version 1.0's modules and names are now. `importer` serves them from these tables.

- A module moved or was split: add its old path to `MODULES`.
- A name left its module, whether or not the module moved: add it to `NAMES`, with its home and its present name.
  Leave no re-export or alias behind.
- Only version 1.0 needs a name: move its code to a module of `helioaudit_compat.retired`, and add it to `NAMES`.
- Only version 1.0 needs a method or property: write it in `retired` as a function of the instance, under `@property`
  if it was one, and add it to `MEMBERS`.

The home of a name or a member is imported when that is first asked for.
"""

# Each old path, and the modules that now hold its names.
MODULES = {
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

# "old.module.name": "present.module:name"
NAMES = {
    "calc.audit.AuditCase": "calc.audit.case:AuditCase",
    "calc.audit.AuditResult": "calc.audit.result:AuditResult",
    "calc.audit.audit": "calc.audit.result:audit",
    "calc.audit.project_of": "calc.audit.result:project_of",
    "calc.datasheet.b0_from_k50": "calc.solar.modifiers:b0_from_k50",
    "calc.economics.best_size.Costs": "calc.audit.inputs.costs:Costs",
    "calc.economics.best_size.Size": "calc.audit.sizing.money:Size",
    "calc.economics.best_size.appraise": "helioaudit_compat.retired.sizing:appraise",
    "calc.files.decode": "calc.tables.encoding:decode",
    "calc.files.is_zip": "calc.tables.office.archive:is_zip",
    "calc.files.opened_zip": "calc.tables.office.archive:opened_zip",
    "calc.inputs.ASSUMED_NOTE": "calc.inputs.declaration:ASSUMED_NOTE",
    "calc.inputs.Case": "calc.inputs.declaration:Case",
    "calc.inputs.Input": "calc.inputs.declaration:Input",
    "calc.inputs.declared": "calc.inputs.declaration:declared",
    "calc.inputs.with_default": "calc.inputs.declaration:with_default",
    "calc.simulation.kernel.CIRCULATION_DROP_K": "calc.hot_water.simulation.steps:CIRCULATION_DROP_K",
    "calc.simulation.kernel.collector_source": "calc.hot_water.simulation.steps:collector_source",
    "calc.tables.sheet.bounded": "helioaudit_compat.retired.tables:bounded",
    "calc.text.nearest": "helioaudit_compat.retired.text:nearest",
    "workbook_templates.audit.substation.AUTOMATIC": "helioaudit_compat.retired.formulas:SUBSTATION_FORMULAS",
    "workbook_templates.batch.summary.summary_csv": "workbook_templates.batch.csv_summary:summary_csv",
    "workbook_templates.calculator.calls.Parameter": "workbook_templates.calculator.calls:DescribedParameter",
    "workbook_templates.edited_inputs.example_keys": "helioaudit_compat.retired.reports:example_keys",
    "workbook_templates.inputs_sheet.COLLECTOR_KEYS": "helioaudit_compat.retired.formulas:COLLECTOR_KEYS",
    "workbook_templates.inputs_sheet.PRESET_COEFFICIENTS": "helioaudit_compat.retired.formulas:PRESET_COEFFICIENTS",
    "workbook_templates.inputs_sheet.by_preset": "helioaudit_compat.retired.formulas:by_preset",
    "workbook_templates.kit.package.MAIN": "calc.tables.office.package:MAIN",
    "workbook_templates.kit.package.pack": "calc.tables.office.archive:pack",
    "workbook_templates.kit.package.parse": "calc.tables.office.safe_xml:parse",
    "workbook_templates.kit.package.serialise": "calc.tables.office.safe_xml:serialise",
    "workbook_templates.kit.package.unpack": "calc.tables.office.archive:unpack",
    "xl_addin.declaration.Argument": "xl_addin.calls.parameters:Argument",
    "xl_addin.declaration.CALLER": "xl_addin.calls.caller:CALLER",
    "xl_addin.declaration.Caller": "xl_addin.calls.caller:Caller",
    "xl_addin.declaration.LATEST_REFUSALS": "xl_addin.calls.journal:LATEST_REFUSALS",
    "xl_addin.declaration.Parameter": "xl_addin.calls.parameters:Parameter",
    "xl_addin.declaration.REQUIRED": "xl_addin.calls.parameters:REQUIRED",
    "xl_addin.declaration.called_from": "xl_addin.calls.caller:called_from",
    "xl_addin.declaration.record_refusal": "xl_addin.calls.journal:record_refusal",
    "xl_addin.excel.addin.fits_code_page": "xl_addin.interpreter:fits_code_page",
    "xl_addin.excel.addin.narrow": "xl_addin.interpreter:narrow",
    "xl_addin.hosting.REFUSED": "xl_addin.calls.caller:REFUSED",
}

# "present.module.Class.member": "helioaudit_compat.retired.module:function"
MEMBERS = {
    "workbook_templates.batch.folder.Folder.is_finished": "helioaudit_compat.retired.batch:is_finished",
    "workbook_templates.batch.folder.Folder.prepare": "helioaudit_compat.retired.batch:prepare",
}
