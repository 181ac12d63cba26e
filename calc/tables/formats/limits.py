"""Holds the sheets of one file to the limits together, since a small file may repeat a large sheet many times."""

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.grid import Grid
from calc.tables.sheet import MOST_CELLS, MOST_ROWS

# A sheet that is too large by itself is left out and takes no room, but finding that out takes time.
_MOST_CELLS_LEFT_OUT = 2 * MOST_CELLS
_TOO_MUCH = Text(
    "arkusze pliku mogą mieć łącznie do {rows} wierszy i {cells} komórek; przekracza to arkusz „{name}”. "
    "Usuń zbędne arkusze albo podziel plik.",
    'a file\'s sheets together may have up to {rows} rows and {cells} cells; the sheet "{name}" goes beyond that. '
    "Remove the sheets that are not needed, or split the file.",
)


class FileTally:
    """The rows and cells of a file's sheets so far."""

    def __init__(self) -> None:
        self._rows = 0
        self._cells = 0
        self._cells_left_out = 0

    def add(self, grid: Grid, rows: int) -> None:
        """Count a sheet that has been read, and refuse the file once it is too large."""
        if grid.fault:
            self._cells_left_out += grid.cell_count
        else:
            self._rows += rows
            self._cells += grid.cell_count
        if self._rows > MOST_ROWS or self._cells > MOST_CELLS or self._cells_left_out > _MOST_CELLS_LEFT_OUT:
            raise Refusal(_TOO_MUCH.format(rows=MOST_ROWS, cells=MOST_CELLS, name=grid.name))
