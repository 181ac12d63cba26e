"""Runs the add-in's VBA in pyopenvba's interpreter, with stand-ins for COM and for what the interpreter lacks."""

from pyopenvba.apps.excel import ExcelApplication

_STAND_INS = {
    "Application.Caller": "ActiveCell",
    "Application.Volatile": "",
    "book.IsAddin": "False",
    'Environ("TEMP")': '""',
    'Not Application.CommandBars("Standard").Controls(1).Enabled': "wizardIsOpen",
    "words = LoggedCause(started)": "words = logged",
}
_STATE = "Private wizardIsOpen As Boolean, logged As String, told As String, broken As Boolean\n"


def run_vba(code, probe, python="AskPython = args", replaced=None):
    """Run `probe` inside the add-in's module, with `python` in place of the call through COM."""
    code = code[code.index("Private Const REFUSED") :]
    call = {"AskPython = XLPy.CallUDF(pythonModule, functionName, args)": python}
    for real, stand_in in (_STAND_INS | call | (replaced or {})).items():
        assert real in code, real
        code = code.replace(real, stand_in)
    excel = ExcelApplication()
    excel.add_workbook()
    excel.add_module(f"{_STATE}{code}\nPublic Function Probe()\n{probe}\nEnd Function\n", name="Addin")
    return excel.run("Probe")
