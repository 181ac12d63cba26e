"""`helioaudit call`: one worksheet function from the command line."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from calc.inputs.kinds import Series
from calc.tables.cells import rows_of
from xl_addin.calls.caller import called_from
from xl_addin.calls.parameters import Parameter
from xl_addin.udfs import declaration_of


def call(options: Namespace) -> None:
    declared = declaration_of(options.name)
    cells = [*map(_cell, declared.parameters, options.args), *options.args[len(declared.parameters) :]]
    with called_from(Path()) as caller:
        result = declared.call(*cells)
    for row in rows_of(result):
        print(*map(_shown, row), sep="\t")
    # On standard error, so that the result alone can be piped.
    for note in dict.fromkeys([*(weather.description for weather in caller.weather_used), *caller.warnings]):
        print(note.pl, note.en, sep=" | ", file=sys.stderr)


def _cell(parameter: Parameter, typed: str) -> str | list[str]:
    """`2;4;6` is a column. A series, a datasheet and a file's name have semicolons of their own."""
    is_file = os.path.isfile(typed)  # noqa: PTH113  (Path.is_file raises for a long text)
    if ";" not in typed or "=" in typed or isinstance(parameter.kind, Series) or is_file:
        return typed
    return [part.strip() for part in typed.split(";")]


def _shown(cell: object) -> object:
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
