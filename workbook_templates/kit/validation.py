"""Data validation, drop-downs and number formats for a cell that takes one kind of input."""

from collections.abc import Sequence

from openpyxl.worksheet.datavalidation import DataValidation

from calc.basics.text import fold
from calc.inputs import quantities
from calc.inputs.kinds import AUTO, Azimuth, Choice, Kind, Number, NumberOrAuto, Share
from calc.weather.stations import stations
from workbook_templates.kit import styles
from workbook_templates.kit.page import Page


class Validations:
    def __init__(self, lists: Page, column: int) -> None:
        """The drop-downs' entries go into this column of a hidden sheet."""
        self._lists, self._column, self._row = lists, column, 1

    def add(self, page: Page, kind: Kind, cells: str) -> None:
        allowed = page.text("allowed", allowed=kind.allowed)[:250]
        rule = DataValidation(
            sqref=cells, allow_blank=True, showErrorMessage=True, errorTitle="helioaudit", error=allowed
        )
        if isinstance(kind, NumberOrAuto):
            cell = cells.partition(":")[0]
            in_range = f"AND({cell}>={kind.low:.15g},{cell}<={kind.high:.15g})"
            rule.type, rule.formula1 = "custom", f'IF(ISNUMBER({cell}),{in_range},{cell}="{AUTO}")'
        elif isinstance(kind, Number):
            rule.type, rule.operator = "whole" if kind.whole else "decimal", "between"
            rule.formula1, rule.formula2 = f"{kind.low:.15g}", f"{kind.high:.15g}"
        elif isinstance(kind, Choice):
            rule.type, rule.formula1 = "list", self._listed([label[page.book.lang] for label in kind.labels.values()])
            rule.error = page.text("pick_from_list")
        elif isinstance(kind, Azimuth):
            cell = cells.partition(":")[0]
            rule.type, rule.formula1 = "custom", f"IF(ISNUMBER({cell}),ABS({cell})<=135,LEN({cell})<=3)"
        elif kind is quantities.WEATHER:
            names = sorted((station.name for station in stations()), key=fold)
            # No error message: a file's path is as good as a name from the list.
            rule.type, rule.formula1, rule.showErrorMessage = "list", self._listed(names), False
        else:
            rule.type, rule.operator, rule.formula1 = "textLength", "lessThanOrEqual", "250"
        page.sheet.add_data_validation(rule)

    def _listed(self, entries: Sequence[str]) -> str:
        first = self._row
        for row, entry in enumerate(entries, start=first):
            self._lists.put(row, self._column, entry)
        self._row += len(entries)
        return self._lists.address(first, self._column, self._row - 1)


def number_format(kind: Kind) -> str:
    if isinstance(kind, Share):
        return styles.THREE_PLACES if kind is quantities.ETA0 else styles.PERCENT
    if isinstance(kind, Number):
        if kind.unit.pl.startswith("zł"):
            return styles.TWO_PLACES
        return styles.WHOLE if kind is quantities.DEMAND else styles.GENERAL
    return styles.GENERAL if isinstance(kind, Azimuth) else styles.TEXT
