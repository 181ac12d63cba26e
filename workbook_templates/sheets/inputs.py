"""The Inputs sheet of any workbook."""

from collections.abc import Mapping, Sequence

from calc.hot_water.case import HotWaterCase
from calc.inputs.declaration import by_choice
from workbook_templates.kit import styles
from workbook_templates.kit.input_cells import InputCells, automatic_formulas
from workbook_templates.kit.page import Page

WIDTHS = (39, 21, 12, 42)
SITE_KEYS = ("weather", "climate", "tilt", "azimuth")
COLLECTOR_KEYS = ("collector", "eta0", "a1", "a2")


def by_preset(values: Mapping[str, float | None], choice: str = "collector") -> str:
    """A value that follows a drop-down; None is an empty one."""
    return by_choice(choice, values).formula


PRESET_COEFFICIENTS = automatic_formulas(HotWaterCase)


def write_inputs(
    cells: InputCells,
    groups: Mapping[str, Sequence[str]],
    breaks_before: Sequence[str] = (),
    legend: str = "engine_legend",
) -> None:
    page = Page(cells.book, "inputs", WIDTHS)
    page.title()
    page.sheet.freeze_panes = f"A{page.row}"
    page.paragraph(page.text("live_legend"), styles.LIVE_LEGEND)
    page.paragraph(page.text(legend), styles.ENGINE_LEGEND)
    for group, keys in groups.items():
        if group in breaks_before:
            page.page_break()
        page.heading(page.text(group))
        cells.write(page, *keys)
