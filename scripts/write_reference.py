"""Write the reference pages under docs/, and the stub xl_addin/udfs.pyi, from the declarations.

python scripts/write_reference.py
"""

import inspect
import json
import textwrap
from pathlib import Path

from calc.inputs.declaration import Input
from calc.inputs.kinds import Azimuth, Choice, Number, Series
from calc.solar.datasheet import CollectorKind
from workbook_templates.calculator.calls import as_typed, example_call
from workbook_templates.filling.placeholders import RESULTS
from workbook_templates.reports import REPORTS
from xl_addin.calls.declaration import Declaration
from xl_addin.calls.parameters import REQUIRED, Parameter
from xl_addin.functions.air_heater import TroughKind
from xl_addin.functions.arguments import WeatherKind
from xl_addin.functions.electric import AuditInputs
from xl_addin.udfs import declarations

DOCS = Path(__file__).parents[1] / "docs"
STUB = DOCS.parent / "xl_addin" / "udfs.pyi"
GENERATED = "<!-- Written by scripts/write_reference.py. -->"
CONVENTIONS = """\
Call a function from a cell, from Python (`from xl_addin.udfs import SHD`) or with `helioaudit call`.

- Shares are fractions, and `"60%"` is 0.6.
- A number typed as text (`"4,5"`, `"4 800"`) is that number. Where values usually run to thousands, as
  money and demand do, `"4,800"` and `"4.800"` are ambiguous and refused.
- A number typed with a unit is converted to the argument's own: `"18 GJ"`, `"8344 kWh"`, `"0,3 m3"`,
  `"350 zł/MWh"`, `"112 tys. zł"`. A unit of another dimension is refused.
- A likely slip of unit, such as a store of 0.3 l or a demand of 17 kWh, is calculated as given. It leaves a warning
  in `SOLAR_ERRORS()`, and on standard error on the command line.
- An empty optional argument means the default. An empty required one, an error cell, an unknown name or an
  impossible value is refused: with `#VALUE!` in a cell, where `SOLAR_ERRORS()` gives the cause; with
  `calc.errors.Refusal`, a `ValueError`, in Python; with exit status 2 on the command line.
- A list of results fills a column. Excel 365 spills it; in older Excel and in LibreOffice, select the cells and
  press Ctrl+Shift+Enter.
- `=SOLAR_ERRORS()` in a single cell shows the latest function and its cause. As an array it has a row an entry:
  function and cause, arguments, cause. In Python the first column holds the function's name alone.
- On the command line, write a column as `"2;4;6"` and a datasheet as `"eta0=0,8;a1=3,5;a2=0,015"`.
- [Datasheet collectors](collectors.md) and [weather](weather.md) have their own pages.

**Ranges as arguments.** Where a function gives one value, any argument may be a range: `=SHD(A2:A10001;B2:B10001)`
is one call, and far quicker than 10,000.

- The result has the ranges' shape. A column against a row gives a matrix; other differing shapes are refused.
- A refused element is `#VALUE!` in its own cell, and the others stand. `SOLAR_ERRORS()` names the first such cell
  for each of up to three arguments, and counts the rest. Python and the command line refuse the whole call, naming
  the position.
- Whole columns, as `A:A`, are cut after the last row that any of them uses.
- Two columns of parameter and value are one collector. A range of collectors' names gives a result for each.
- In Python, a list of rows gives a list of rows. A flat list, a one-dimensional numpy array or a pandas column
  counts as a column, by position; if all ranges are such, the result is a flat list. `None` is an empty cell, and
  NaN is refused. A range of one cell is a single value, and gives one."""

STUB_HEAD = """\
# Written by scripts/write_reference.py.

from collections.abc import Collection
from pathlib import Path
from typing import Any, overload

from calc.basics.errors import Refusal as Refusal
from xl_addin.calls.declaration import DECLARED as DECLARED
from xl_addin.calls.declaration import Declaration as Declaration

def declarations() -> list[Declaration]: ...
def declaration_of(name: str) -> Declaration: ...
"""
# What a Python caller may pass for each kind of argument.
ACCEPTED = {
    Number: "float | str",
    Azimuth: "float | str",
    Choice: "str",
    Series: "Collection[Any] | float | str",
    WeatherKind: "str | int | Path",
    CollectorKind: "str | Collection[Any]",
    TroughKind: "str | Collection[Any]",
    AuditInputs: "str | Collection[Any]",
}


def _typed(value: object) -> str:
    return "" if value in (None, "") else as_typed(list(value) if isinstance(value, tuple) else value)


def _argument_row(each: Parameter) -> str:
    default = "required" if each.default is REQUIRED else _typed(each.default)
    return f"| `{each.name}` | {each.help.en} · {each.help.pl} | {each.kind.allowed.en} | {default} |"


def _function_entry(function: Declaration) -> str:
    example = f"`={example_call(function)}`"
    table = [
        "| Argument | Meaning | Allowed | Default |",
        "|---|---|---|---|",
        *map(_argument_row, function.parameters),
    ]
    return "\n\n".join([f"## {function.name}", f"{function.help.en} · {function.help.pl}", example, "\n".join(table)])


def _input_row(each: Input) -> str:
    default = _typed(each.default)
    key = f"**`{each.key}`**" if each.essential or each.key == "area" else f"`{each.key}`"
    return f"| {key} | {each.label.en} · {each.label.pl} | {each.kind.allowed.en} | {default} | {each.note.en} |"


def _inputs_entry(kind: str) -> str:
    rows = map(_input_row, REPORTS[kind].example.inputs().values())
    return "\n".join([f"## {kind}", "", "| Key | Label | Allowed | Default | Note |", "|---|---|---|---|---|", *rows])


def pages() -> dict[str, str]:
    inputs_intro = (
        "The keys of [case files](workbooks.md#case-files). A key in bold differs from building to building: "
        "where it is left out, the report says that the example's value was used. "
        "Numbers in brackets cite the [studies](methods.md#sources)."
    )
    placeholder_intro = (
        "Names for [an office's own template](templates.md). Every key of the "
        "[audit's inputs](inputs.md#audit) is one too, and gives the value that was used."
    )
    results = [f"| `{name}` | {each.meaning} | {each.unit.en} |" for name, each in RESULTS.items()]
    bodies = {
        "placeholders.md": [
            "# Placeholders",
            placeholder_intro,
            "\n".join(["| Name | Meaning | Unit |", "|---|---|---|", *results]),
        ],
        "functions.md": ["# Worksheet functions", CONVENTIONS, *map(_function_entry, declarations())],
        "inputs.md": ["# Inputs", inputs_intro, *map(_inputs_entry, REPORTS)],
    }
    return {name: "\n\n".join([GENERATED, *body]) + "\n" for name, body in bodies.items()}


def _stub_argument(each: Parameter, ranges: bool) -> str:
    (accepted,) = [hint for kind, hint in ACCEPTED.items() if isinstance(each.kind, kind)]
    if ranges and "Collection" not in accepted:
        accepted += " | Collection[Any]"
    if each.default is REQUIRED:
        return f"{each.name}: {accepted}"
    default = json.dumps(each.default, ensure_ascii=False) if isinstance(each.default, str) else each.default
    return f"{each.name}: {accepted} | None = {default}"


def _stub_entry(function: Declaration) -> str:
    returns = inspect.formatannotation(inspect.signature(function.call).return_annotation).replace("typing.", "")
    docstring = textwrap.indent(f'"""{function.call.__doc__}\n"""', "    ")
    single = f"{_stub_head(function, returns, ranges=False)}\n{docstring}\n"
    if not function.takes_ranges:
        return single
    # Any, since a range of one cell gives a single value, and others a flat list or rows.
    return f"@overload\n{single}\n@overload\n{_stub_head(function, 'Any', ranges=True)} ...\n"


def _stub_head(function: Declaration, returns: str, ranges: bool) -> str:
    arguments = "".join(f"    {_stub_argument(each, ranges)},\n" for each in function.parameters)
    return f"def {function.name}(\n{arguments}) -> {returns}:"


def stub() -> str:
    # The formatter wants no empty line after a body of dots.
    return STUB_HEAD + "\n".join(map(_stub_entry, declarations())).replace(" ...\n\n", " ...\n")


if __name__ == "__main__":
    for name, page in pages().items():
        (DOCS / name).write_text(page, encoding="utf-8")
    STUB.write_text(stub(), encoding="utf-8")
