"""The module that xlwings' UDF server loads: each declared function, ready for `call_udf`."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from calc.basics.errors import Refusal
from calc.basics.text import same
from calc.tables.cells import rows_of
from xl_addin.calls.caller import REFUSED
from xl_addin.calls.declaration import Declaration
from xl_addin.calls.journal import record_refusal
from xl_addin.calls.parameters import REQUIRED
from xl_addin.excel import onedrive
from xl_addin.hosting import call_from_cell
from xl_addin.udfs import declarations

FOLDER = "workbook_folder"
_ADDED = (FOLDER, "workbook_name", "quiet_call")


def _local(folder: str, workbook: str) -> str:
    if not onedrive.is_address(folder):
        return folder
    file = onedrive.local_file(f"{folder}/{workbook}")
    return str(file.parent) if file else ""


@xw.func
def remember_failure(name: str, cause: str) -> str:
    """A call that failed on its way here joins the refusals, once the server answers again."""
    record_refusal(name, (), Refusal(same(cause)))
    return ""


def _exposed(declared: Declaration) -> Callable[..., Any]:
    """The declared arguments, then what the wrapper adds."""
    count = len(declared.parameters)

    def function(*args: Any) -> Any:
        folder, workbook, quiet, *_ = *(rows_of(each)[0][0] or "" for each in args[count:]), "", "", ""
        rows = call_from_cell(declared.name, args[:count], _local(folder, workbook), quiet=bool(quiet))
        return REFUSED if rows is None else rows

    # No hints and no real defaults: xlwings would convert by the one and mistake an empty cell for the other.
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    signature = [
        inspect.Parameter(each.name, kind, default=REQUIRED if each.default is REQUIRED else None)
        for each in declared.parameters
    ]
    signature += [inspect.Parameter(name, kind, default=None) for name in _ADDED]
    vars(function)["__signature__"] = inspect.Signature(signature)
    function.__name__, function.__doc__, function.__annotations__ = declared.name, declared.help.pl, {}
    for each in declared.parameters:
        function = xw.arg(each.name, ndim=2, err_to_str=True, doc=each.help.pl)(function)
    return xw.func(category="helioaudit", volatile=declared.volatile)(function)


globals().update({declared.name: _exposed(declared) for declared in declarations()})
