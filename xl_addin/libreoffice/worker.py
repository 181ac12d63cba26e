"""The process that answers LibreOffice: a JSON line in, a JSON line out. It ends when its input does."""

import json
import sys
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text
from xl_addin.calls.caller import REFUSED
from xl_addin.calls.journal import record_refusal
from xl_addin.hosting import call_from_cell

_SKIPPED_OR_ZERO = Text(
    '{name}: LibreOffice nie odróżnia tu pominiętego argumentu od zera. Wpisz "" w miejsce pominiętego argumentu, '
    'a zero jako "0", w cudzysłowie.',
    '{name}: LibreOffice cannot tell a skipped argument from zero here. Type "" in place of a skipped argument, '
    'and a zero as "0", in quotes.',
)


def serve() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin.buffer:
        print(json.dumps(_answer(*json.loads(line))), file=answers, flush=True)


def _answer(name: str, cells: list[Any], folder: str, in_doubt: str) -> list[list[Any]]:
    """Rows with None for what is refused. A call in doubt keeps its shape, by which Calc sizes a new array formula."""
    rows = call_from_cell(name, cells, folder, quiet=bool(in_doubt)) or [[REFUSED]]
    if in_doubt:
        record_refusal(name, tuple(cells), Refusal(_SKIPPED_OR_ZERO.format(name=in_doubt)))
    return [[None if in_doubt or cell == REFUSED else cell for cell in row] for row in rows]


if __name__ == "__main__":
    serve()
