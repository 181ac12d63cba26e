"""A call from a spreadsheet cell: it gives a table of cells, and never lets an exception through."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calc.basics.errors import Refusal, program_fault
from calc.tables.cells import rows_of
from xl_addin.calls.caller import called_from
from xl_addin.calls.journal import record_refusal
from xl_addin.udfs import declaration_of


def call_from_cell(name: str, cells: Sequence[object], folder: str, quiet: bool = False) -> list[list[Any]] | None:
    """Rows, in which a refused element is REFUSED; None if the whole call is refused.

    SOLAR_ERRORS then shows the causes and warnings, unless the call is `quiet`.
    """
    with called_from(Path(folder) if folder else None, in_cell=True, quiet=quiet):
        try:
            return rows_of(declaration_of(name).call(*cells))
        except Refusal:
            return None
        except Exception as error:
            record_refusal(name, cells, program_fault(error))
            return None
