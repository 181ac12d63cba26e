"""Puts the nomogram workbook together."""

from calc.hot_water.case import NomogramCase
from calc.hot_water.share_of_demand import share_curve
from calc.inputs.declaration import Affects
from calc.solar.collectors import ETCHP, FPC
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.nomogram.comparison import write_comparison
from workbook_templates.nomogram.demand import demand_formula, write_demand
from workbook_templates.nomogram.families import write_families
from workbook_templates.nomogram.insolation import write_insolation
from workbook_templates.sheets.collector import TROUBLES, live_warnings, write_collector
from workbook_templates.sheets.front_page import write_defaults, write_unless_withheld
from workbook_templates.sheets.inputs import write_inputs
from workbook_templates.sheets.method import write_method
from workbook_templates.sheets.read_off import write_read_off
from workbook_templates.sheets.share_curves import CurveSheet, LiveCurve

_SECTIONS = NomogramCase.sections(NomogramCase.KIND)
_GROUPS = {
    "site": (*_SECTIONS["site"], *_SECTIONS["confirmation"]),
    "hot_water": _SECTIONS["hot_water"],
    "datasheet": _SECTIONS["datasheet"],
}
_AUTOMATIC = {"demand": demand_formula("use_residents", "use_litres")}
_NEEDS_ENGINE = (*_SECTIONS["site"], *NomogramCase.affecting(Affects.CURVE))


def nomogram_workbook(case: NomogramCase, lang: str = "pl") -> bytes:
    book = Book(case.KIND, lang)
    cells = InputCells(book, case, _AUTOMATIC, _NEEDS_ENGINE)
    curves = CurveSheet(book)
    presets = {each: curves.add(each.name.lower(), share_curve(case.site, each), True) for each in (FPC, ETCHP)}
    write_inputs(cells, _GROUPS)
    _write_front(cells, case, curves.add("own", share_curve(case.site, case.chosen_collector)))
    write_collector(cells, case)
    curves.finish()
    write_demand(book)
    write_insolation(book, case.site)
    write_families(book, presets)
    write_comparison(book, presets)
    write_method(book, case.site.weather, "share_method", "sources", "share_sources")
    cells.finish(_NEEDS_ENGINE, TROUBLES)
    book.arrange(
        "read_off",
        "inputs",
        "collector",
        "demand",
        "insolation",
        "yield",
        "share",
        "efficiency",
        "comparison",
        "method",
    )
    return book.calculated()


def _write_front(cells: InputCells, case: NomogramCase, curve: LiveCurve) -> None:
    page = Page(cells.book, "read_off")
    page.title()
    verdict = page.sentence(
        "verdict",
        area=page.spelt("field_m2", 2),
        collector="collector_title",
        share=page.spelt("100*read_off_share", 1),
        demand=page.spelt("use_demand", 0),
    )
    write_unless_withheld(page, verdict, lines=2)
    page.heading(page.text("your_system"))
    cells.write(page, *_SECTIONS["main"])
    write_read_off(page, cells, curve, "use_demand")
    page.paragraph(page.text("weather_line", weather=case.site.weather.description), styles.NOTE, name="out_weather")
    page.note("orientation", tilt=case.tilt, azimuth=case.azimuth)
    write_defaults(page, cells)
    page.paragraph(live_warnings(cells.book.lang), styles.WARNING, lines=4, name="out_warnings")
    page.fit_one_page()
