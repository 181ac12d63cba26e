"""What every report's first page opens and closes with."""

import math
from collections.abc import Sequence

from calc.basics.text import Text
from calc.weather.model import WeatherYear
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula, bullets, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page


def write_verdict(page: Page, verdict: Formula, lines: int = 4) -> None:
    page.title(notice=None)
    page.paragraph(page.sentence("building_line", names=_full_name()), lines=2)
    page.paragraph(Formula("out_banner"), styles.NOTICE, lines=2)
    write_unless_withheld(page, verdict, lines)


def write_unless_withheld(page: Page, verdict: Formula, lines: int) -> None:
    """Any notice withholds the verdict."""
    shown = first_of(('out_notice<>""', page.sentence("no_verdict")), otherwise=verdict)
    page.paragraph(shown, styles.VERDICT, lines=lines, name="out_verdict")


def _full_name() -> str:
    """As `Identified.full_name`."""
    is_left_out = {
        "use_id": 'use_id=""',
        "use_name": 'OR(use_name="",EXACT(use_name,use_id))',
        "use_address": 'OR(use_address="",EXACT(use_address,use_id),EXACT(use_address,use_name))',
        "use_locality": 'OR(use_locality="",ISNUMBER(FIND(" "&use_locality&","," "&use_address&",")))',
    }
    listed = "&".join(f'IF({condition},"",", "&{name})' for name, condition in is_left_out.items())
    return f'IF({"&".join(is_left_out)}="","–",MID({listed},3,1100))'


def write_defaults(page: Page, cells: InputCells) -> None:
    """Name the inputs that still hold the example's values; the line shrinks as they are replaced."""
    case = cells.case
    if not case.not_given:
        return
    labels = [
        (cells.changed([key]), literal(", " + case.inputs()[key].label[page.book.lang])) for key in case.not_given
    ]
    cells.helper(
        "example_labels", Formula("&".join(f'IF(IFERROR({changed},TRUE),"",{label})' for changed, label in labels))
    )
    shown = (
        'AND(example_labels<>"",use_examples_checked="no")',
        page.sentence("example_values", labels="MID(example_labels,3,800)"),
    )
    page.paragraph(first_of(shown, otherwise='""'), styles.WARNING, lines=2 + len(labels) // 4, name="out_defaults")


def write_closing(
    page: Page,
    cells: InputCells,
    weather: WeatherYear,
    warnings: Sequence[tuple[str, str]],
    caveat: str,
    present: Sequence[Text] | None = None,
) -> None:
    """Weather, warnings and the signature. Each warning is a condition and its text.

    Given the warnings `present` now, room is kept for them and one more, instead of for all that could come.
    """
    page.heading(page.text("remarks"))
    page.paragraph(page.text("weather_line", weather=weather.description), name="out_weather")
    page.paragraph(caveat)
    write_defaults(page, cells)
    cells.helpers("warned", [Formula(f"IF(IFERROR({condition},FALSE),1,0)") for condition, _ in warnings])
    lines = [bullets([(f"INDEX(warned,{number})=1", text)]) for number, (_, text) in enumerate(warnings, start=1)]
    cells.helpers("warning_lines", lines)
    cells.helper("out_warnings", Formula("&".join(f"INDEX(warning_lines,{n})" for n in range(1, len(lines) + 1))))
    if present is None:
        page.paragraph(Formula("out_warnings"), styles.WARNING, lines=len(warnings) + 1)
    else:
        letters = sum(page.widths)
        room = 2 + sum(math.ceil((len(words[page.book.lang]) + 3) / letters) for words in present)
        heights = [f"ROUNDUP(LEN(INDEX(warning_lines,{n}))/{letters},0)" for n in range(1, len(lines) + 1)]
        cells.helpers("warning_heights", list(map(Formula, heights)))
        overflows = f"SUM(warning_heights)>{room}"
        more = page.sentence("more_warnings", count="SUM(warned)")
        page.paragraph(Formula(f'IF({overflows},{more}&CHAR(10),"")&out_warnings'), styles.WARNING, lines=room)
    page.paragraph(page.sentence("signature", auditor=f'IF(use_auditor="","{"." * 40}",use_auditor)'), styles.NOTE)
    page.fit_one_page()
