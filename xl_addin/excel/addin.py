"""Builds helioaudit.xlam from the installed xlwings' template, on any system."""

import site
import sys
import tempfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from lxml import etree
from pyopenvba import ExcelFile

from calc.basics.text import Text
from calc.tables.office.archive import pack, unpack
from calc.tables.office.safe_xml import serialise
from xl_addin.calls.declaration import Declaration
from xl_addin.excel import vba
from xl_addin.excel.buttons import BUTTONS
from xl_addin.interpreter import command_for, narrow

FILE_NAME = "helioaudit.xlam"
MODULE = "HelioauditAddin"
_SERVER = "xl_addin.excel.server"
# The template declares its ribbon part as Office 2010's, so this is the namespace that is valid there.
_CUSTOM_UI = "http://schemas.microsoft.com/office/2009/07/customui"


def dll_paths() -> list[Path]:
    """Where pip put xlwings' DLLs; only its Windows wheels have them."""
    installed = metadata.distribution("xlwings")
    return [Path(str(installed.locate_file(each))).resolve() for each in installed.files or () if each.suffix == ".dll"]


def has_dlls() -> bool:
    dlls = dll_paths()
    return bool(dlls) and all(dll.exists() for dll in dlls)


def server_command() -> str:
    """Run without cmd.exe, which Defender may block. The DLL fills in $(CLSID)."""
    python, *arguments = command_for(_SERVER, windowless=True)
    if site.ENABLE_USER_SITE and (own := site.getusersitepackages()) in sys.path and not own.isascii():
        # Python finds a per-user site-packages by APPDATA, which the DLL garbles.
        add_site = f"site.addsitedir(bytes.fromhex('{own.encode().hex()}').decode())"
        arguments[-2:] = ["-c", f"\"import runpy,site;{add_site};runpy.run_module('{_SERVER}',None,'__main__')\""]
    return " ".join([f'"{narrow(python)}"', *arguments, "$(CLSID)"])


def build(functions: Sequence[Declaration], lang: str) -> bytes:
    template = metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")
    dll_folder = narrow(str(next((dll.parent for dll in dll_paths()), sys.prefix)))
    with ExcelFile(str(template)) as addin, tempfile.TemporaryDirectory() as scratch:
        module = vba.addin_module(addin.get_module("xlwings"), functions, server_command(), dll_folder, lang)
        project = addin.vba_project()
        for unused in ("xlwings", "Dictionary", "RibbonMyAddin"):
            project.delete_module(unused)
        project.add_module(MODULE, module.replace("\n", "\r\n"))
        events = vba.source("workbook_events.bas").replace("\n", "\r\n")
        addin.set_module("ThisWorkbook", addin.get_module("ThisWorkbook") + events)
        addin.save(Path(scratch, FILE_NAME))
        parts = unpack(Path(scratch, FILE_NAME).read_bytes())
    return pack(parts | {"customUI/customUI.xml": _ribbon(lang)})


def read_module(path: Path) -> str:
    with ExcelFile(path) as addin:
        return addin.get_module(MODULE).replace("\r\n", "\n")


def _ribbon(lang: str) -> bytes:
    def child(parent: etree._Element, tag: str, /, **attributes: str) -> etree._Element:
        return etree.SubElement(parent, f"{{{_CUSTOM_UI}}}{tag}", attributes)

    root = etree.Element(f"{{{_CUSTOM_UI}}}customUI", nsmap={None: _CUSTOM_UI})
    tab = child(child(child(root, "ribbon"), "tabs"), "tab", id="helioauditTab", label="helioaudit")
    group = child(tab, "group", id="helioauditGroup", label=Text("Kolektory słoneczne", "Solar heat")[lang])
    for key, button in BUTTONS.items():
        looks = {"label": button.label[lang], "imageMso": button.icon, "size": "large"}
        child(group, "button", id=key, tag=button.kind, onAction="HelioauditRibbon", **looks)
    return serialise(root)
