"""How a worksheet function is declared. Hosts, help and the reference page all read the declaration."""

import inspect
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from types import SimpleNamespace
from typing import Any, ParamSpec, TypeVar, get_type_hints

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.cells import PLAIN_CELLS, unwrapped
from xl_addin.calls.journal import record_refusal, record_warning
from xl_addin.calls.parameters import Parameter
from xl_addin.calls.ranges import CheckedFunction, over_ranges
from xl_addin.calls.shapes import Range, range_in
from xl_addin.calls.slips import RESULT, Brackets, Usual, first_doubt

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_USAGE = Text("{name} przyjmuje argumenty: {names}.", "{name} takes the arguments: {names}.")
_HELP_WIDTH = 112


class Given(SimpleNamespace):
    """The checked arguments of one call, by name."""


@dataclass(frozen=True)
class Declaration:
    """What hosts and help know of a worksheet function."""

    name: str
    help: Text
    parameters: tuple[Parameter, ...]
    example: tuple[Any, ...]
    call: Callable[..., Any]
    volatile: bool
    takes_ranges: bool = False  # it gives one value, so a range in gives a range out


DECLARED: dict[str, Declaration] = {}


def worksheet_function(
    pl: str,
    en: str,
    example: tuple[Any, ...],
    volatile: bool = False,
    name: str = "",
    usual: Usual | None = None,
    arrays: tuple[str, ...] = (),
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Declare a function whose body gets checked values, and which takes whatever cells hold.

    A body that is annotated to return a float, an int or a str also works over ranges. It is called once a cell,
    unless `arrays` names arguments for which it takes a whole numpy array and refuses no single element of it.
    `usual` brackets the result. `name` replaces the body's own name. The types that a caller may pass are in udfs.pyi.
    """

    def declare(body: Callable[..., Any]) -> Callable[..., Any]:
        own_name = name or body.__name__
        body.__name__ = own_name
        body.__qualname__ = own_name
        parameters = _parameters(body)
        takes_ranges = get_type_hints(body).get("return") in (float, int, str)
        brackets = _brackets(parameters, usual)
        function = _taking_cells(CheckedFunction(own_name, body, parameters, brackets, arrays), takes_ranges)
        function.__doc__ = _docstring(en, parameters)
        vars(function)["__signature__"] = _without_hints(inspect.signature(body))
        DECLARED[own_name] = Declaration(own_name, Text(pl, en), parameters, example, function, volatile, takes_ranges)
        return function

    return declare


def _taking_cells(checked: CheckedFunction, takes_ranges: bool) -> Callable[..., Any]:
    """Wrap a body in a call's way: order the cells, check them, calculate, and record a refusal or a likely slip."""
    name, body, parameters, brackets, _ = checked
    measured_names = [*(each.name for each in parameters), RESULT]

    @wraps(body)
    def function(*args: object, **kwargs: object) -> Any:
        cells: Sequence[object] = (*args, *kwargs.values())  # for the journal, if they cannot be ordered
        try:
            cells = _in_order(name, parameters, args, kwargs)
            if not PLAIN_CELLS.issuperset(map(type, cells)):
                cells = list(map(unwrapped, cells))
                ranges = _ranges(parameters, cells) if takes_ranges else {}
                if ranges:
                    return over_ranges(checked, cells, ranges)
            values = list(map(Parameter.parse, parameters, cells))
            result = body(*values)
        except Refusal as refusal:
            record_refusal(name, cells, refusal)
            raise
        if brackets:
            measured = dict(zip(measured_names, (*values, result), strict=True))
            doubt = first_doubt(brackets, measured)
            if doubt:
                record_warning(name, cells, doubt)
        return result

    return function


def with_arguments_of(
    head: Callable[..., Any], pl: str, en: str
) -> Callable[[Callable[[Given], _Result]], Callable[..., _Result]]:
    """Declare a function that shares the long argument list and the example of `head`."""

    def declare(body: Callable[[Given], _Result]) -> Callable[..., _Result]:
        returns = body.__annotations__["return"]
        signature = inspect.signature(head).replace(return_annotation=returns)

        @wraps(body)
        def gathered(*values: object) -> _Result:
            by_name = dict(zip(signature.parameters, values, strict=True))
            return body(Given(**by_name))

        gathered.__annotations__ = head.__annotations__ | {"return": returns}
        vars(gathered)["__signature__"] = signature
        return worksheet_function(pl, en, DECLARED[head.__name__].example)(gathered)

    return declare


def _in_order(
    name: str, parameters: tuple[Parameter, ...], args: tuple[object, ...], kwargs: dict[str, object]
) -> list[object]:
    """Give a cell for each parameter, with None for one that was left out."""
    rest = parameters[len(args) :]
    unknown_keywords = kwargs and kwargs.keys() - {each.name for each in rest}
    if len(args) > len(parameters) or unknown_keywords:
        names = "; ".join(each.name for each in parameters)
        raise Refusal(_USAGE.format(name=name, names=names or "-"))
    return [*args, *(kwargs.get(each.name) for each in rest)]


def _ranges(parameters: tuple[Parameter, ...], cells: Sequence[object]) -> dict[str, Range]:
    """Give the arguments that are ranges, by name."""
    ranges = {}
    for parameter, cell in zip(parameters, cells, strict=True):
        if type(cell) in PLAIN_CELLS:
            continue
        found = range_in(parameter, cell)
        if found:
            ranges[parameter.name] = found
    return ranges


def _brackets(parameters: tuple[Parameter, ...], of_result: Usual | None) -> Brackets:
    """List a function's brackets: single values, ratios, the result. The earlier, the better it points at a slip."""
    names = {each.name for each in parameters}
    of_values = []
    of_ratios = []
    for parameter in parameters:
        for usual in parameter.usual:
            if not usual.per:
                of_values.append((parameter.name, usual))
            elif names.issuperset(usual.per):
                of_ratios.append((parameter.name, usual))
    brackets = of_values + of_ratios
    if of_result:
        brackets.append((RESULT, of_result))
    return tuple(brackets)


def _parameters(body: Callable[..., Any]) -> tuple[Parameter, ...]:
    """Read the parameters from a body's signature and its `Annotated` hints."""
    hints = get_type_hints(body, include_extras=True)
    parameters = []
    for name, in_signature in inspect.signature(body).parameters.items():
        argument = hints[name].__metadata__[-1]
        parameters.append(Parameter(name, argument.kind, argument.help, in_signature.default, argument.usual))
    return tuple(parameters)


def _without_hints(signature: inspect.Signature) -> inspect.Signature:
    """Drop a body's hints, which describe checked values, not what a caller types, and would flood `help()`."""
    bare = [each.replace(annotation=inspect.Parameter.empty) for each in signature.parameters.values()]
    return signature.replace(parameters=bare)


def _docstring(summary: str, parameters: tuple[Parameter, ...]) -> str:
    lines = [textwrap.fill(summary, _HELP_WIDTH), "", "Args:"]
    for parameter in parameters:
        words = f"{parameter.name}: {parameter.description.en}"
        lines.append(textwrap.fill(words, _HELP_WIDTH, initial_indent="    ", subsequent_indent="        "))
    return "\n".join(lines)
