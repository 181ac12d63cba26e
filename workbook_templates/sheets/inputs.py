"""The Inputs sheet of any workbook."""

from collections.abc import Mapping, Sequence

from workbook_templates.kit import styles
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page

WIDTHS = (39, 21, 12, 42)
SITE_KEYS = ("weather", "climate", "tilt", "azimuth")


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
