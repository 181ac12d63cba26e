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
from xl_addin.calls.ranges import Formula, over_ranges
from xl_addin.calls.shapes import Range, range_in
from xl_addin.calls.slips import RESULT, Brackets, Usual, first_doubt

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Given(SimpleNamespace):
    """The checked arguments of one call, by name."""


@dataclass(frozen=True)
class Declaration:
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
        body.__name__ = body.__qualname__ = own_name = name or body.__name__
        parameters = _parameters(body)
        names, brackets = [*(each.name for each in parameters), RESULT], _brackets(parameters, usual)
        takes_ranges = get_type_hints(body).get("return") in (float, int, str)
        formula = Formula(own_name, body, parameters, brackets, arrays)

        @wraps(body)
        def function(*args: object, **kwargs: object) -> Any:
            cells: Sequence[object] = (*args, *kwargs.values())
            try:
                cells = _in_order(own_name, parameters, args, kwargs)
                if not PLAIN_CELLS.issuperset(map(type, cells)):
                    cells = list(map(unwrapped, cells))
                    if takes_ranges and (ranges := _ranges(parameters, cells)):
                        return over_ranges(formula, cells, ranges)
                values = list(map(Parameter.parse, parameters, cells))
                result = body(*values)
            except Refusal as refusal:
                record_refusal(own_name, cells, refusal)
                raise
            if brackets and (doubt := first_doubt(brackets, dict(zip(names, (*values, result), strict=True)))):
                record_warning(own_name, cells, doubt)
            return result

        function.__doc__ = _docstring(en, parameters)
        vars(function)["__signature__"] = _without_hints(inspect.signature(body))
        DECLARED[own_name] = Declaration(own_name, Text(pl, en), parameters, example, function, volatile, takes_ranges)
        return function

    return declare


def with_arguments_of(
    head: Callable[..., Any], pl: str, en: str
) -> Callable[[Callable[[Given], _Result]], Callable[..., _Result]]:
    """Declare a function that shares the long argument list and the example of `head`."""

    def declare(body: Callable[[Given], _Result]) -> Callable[..., _Result]:
        returns = body.__annotations__["return"]
        signature = inspect.signature(head).replace(return_annotation=returns)

        @wraps(body)
        def gathered(*values: object) -> _Result:
            return body(Given(**dict(zip(signature.parameters, values, strict=True))))

        gathered.__annotations__ = head.__annotations__ | {"return": returns}
        vars(gathered)["__signature__"] = signature
        return worksheet_function(pl, en, DECLARED[head.__name__].example)(gathered)

    return declare


def _ranges(parameters: tuple[Parameter, ...], cells: Sequence[object]) -> dict[str, Range]:
    return {
        each.name: found
        for each, cell in zip(parameters, cells, strict=True)
        if type(cell) not in PLAIN_CELLS and (found := range_in(each, cell))
    }


def _brackets(parameters: tuple[Parameter, ...], of_result: Usual | None) -> Brackets:
    """Single values first, then ratios, then the result: the earlier, the better it points at the slip."""
    names = {each.name for each in parameters}
    brackets = [(each.name, usual) for each in parameters for usual in each.usual if names.issuperset(usual.per)]
    brackets.sort(key=lambda bracket: bool(bracket[1].per))
    return (*brackets, (RESULT, of_result)) if of_result else tuple(brackets)


def _parameters(body: Callable[..., Any]) -> tuple[Parameter, ...]:
    hints = get_type_hints(body, include_extras=True)
    arguments = {name: hint.__metadata__[-1] for name, hint in hints.items() if name != "return"}
    return tuple(
        Parameter(name, arguments[name].kind, arguments[name].help, parameter.default, arguments[name].usual)
        for name, parameter in inspect.signature(body).parameters.items()
    )


def _without_hints(signature: inspect.Signature) -> inspect.Signature:
    """A body's hints describe checked values, not what a caller types, and would flood `help()`."""
    bare = [each.replace(annotation=inspect.Parameter.empty) for each in signature.parameters.values()]
    return signature.replace(parameters=bare)


def _docstring(summary: str, parameters: tuple[Parameter, ...]) -> str:
    arguments = [
        textwrap.fill(f"{each.name}: {each.description.en}", 112, initial_indent=" " * 4, subsequent_indent=" " * 8)
        for each in parameters
    ]
    return "\n".join([textwrap.fill(summary, 112), "", "Args:", *arguments])


def _in_order(
    name: str, parameters: tuple[Parameter, ...], args: tuple[object, ...], kwargs: dict[str, object]
) -> list[object]:
    rest = parameters[len(args) :]
    if len(args) > len(parameters) or (kwargs and kwargs.keys() - {each.name for each in rest}):
        usage = Text("{name} przyjmuje argumenty: {names}.", "{name} takes the arguments: {names}.")
        raise Refusal(usage.format(name=name, names="; ".join(each.name for each in parameters) or "-"))
    return [*args, *(kwargs.get(each.name) for each in rest)]
