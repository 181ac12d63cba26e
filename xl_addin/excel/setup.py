"""Puts the add-in into Excel's XLSTART folder, from where it loads by itself."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.files import in_use, write_whole
from xl_addin.calls.declaration import Declaration
from xl_addin.excel import addin

_WINDOWS_ONLY = Text(
    "Dodatek do Excela działa tylko w Windows. Tutaj użyj: helioaudit install --libreoffice",
    "The Excel add-in works on Windows only. Here, use: helioaudit install --libreoffice",
)
_NO_DLLS = Text(
    "Brak bibliotek DLL pakietu xlwings, bez których Excel nie uruchomi dodatku. Mógł je usunąć antywirus albo "
    "xlwings nie jest w wydaniu dla Windows. Zainstaluj helioaudit ponownie.",
    "xlwings' DLLs are missing, and Excel cannot run the add-in without them. An antivirus may have removed them, "
    "or xlwings is not its Windows build. Install helioaudit again.",
)


def is_possible() -> bool:
    return "APPDATA" in os.environ


def addin_path() -> Path:
    if not is_possible():
        raise Refusal(_WINDOWS_ONLY)
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", addin.FILE_NAME)


def install(functions: Sequence[Declaration], lang: str) -> Path:
    path = addin_path()
    if sys.platform == "win32" and not addin.has_dlls():
        raise Refusal(_NO_DLLS)
    write_whole(path, addin.build(functions, lang), force=True)
    return path


def uninstall() -> bool:
    """Whether there was anything to remove."""
    path = addin_path()
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except PermissionError:
        raise in_use(path) from None
    return True
