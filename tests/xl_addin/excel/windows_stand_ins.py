"""Runs xlwings' real Windows code on any system, with stand-ins for pywin32 and for Excel's Range.

As a script: reads a JSON list of [function, arguments] and prints what `call_udf` returns for each.
An argument {"range": rows} arrives as a Range.
"""

import atexit
import ctypes
import json
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock, patch


class Dispatched:
    pass


class ExcelRange(Dispatched):
    _oleobj_ = SimpleNamespace(GetTypeInfo=lambda: SimpleNamespace(GetTypeAttr=lambda: SimpleNamespace(iid="range")))
    Row = Column = 1

    def __init__(self, rows):
        self.Value = rows[0][0] if len(rows) == len(rows[0]) == 1 else tuple(map(tuple, rows))
        self.Rows, self.Columns = SimpleNamespace(Count=len(rows)), SimpleNamespace(Count=len(rows[0]))
        self.Worksheet = MagicMock()


def load_udfs():
    names = "pywintypes pythoncom win32api win32con win32gui win32process win32event win32timezone win32com"
    submodules = "client server server.util server.dispatcher server.policy"
    modules = [*names.split(), *(f"win32com.{each}" for each in submodules.split())]
    # On Windows, xlwings would bind the real pywin32 as it loads, and then know no stand-in for a Range.
    sys.modules.update(dict.fromkeys(modules))
    import xlwings

    for name in modules:
        sys.modules[name] = MagicMock(__file__=f"{name}.dll")
    sys.modules["xlwings.com_server"] = MagicMock()
    types, client = sys.modules["pywintypes"], sys.modules["win32com.client"]
    types.com_error, types.TimeType, types.IID = (
        type("com_error", (Exception,), {}),
        type("Time", (), {}),
        lambda _: "range",
    )
    sys.modules["pythoncom"].com_error = types.com_error
    sys.modules["pythoncom"].TypeIIDs = MagicMock(__getitem__=lambda *_: Dispatched)
    sys.modules["win32com"].client = client
    client.CDispatch = client.DispatchBaseClass = Dispatched

    with patch.multiple(ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()):
        from xlwings import _xlwindows, udfs

    atexit.unregister(_xlwindows.cleanup)  # on Windows it would walk the stand-in windows for ever
    xlwings._xlwindows = _xlwindows
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.sub, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlsub, udfs.xlarg, udfs.xlret
    return udfs


def call(name, args, module="xl_addin.excel.functions"):
    return call_udf(module, name, [ExcelRange(arg["range"]) if isinstance(arg, dict) else arg for arg in args])


if __name__ == "__main__":
    call_udf = load_udfs().call_udf
    json.dump([call(*each) for each in json.load(sys.stdin)], sys.stdout)
