"""Puts the add-in into a LibreOffice profile, and takes it out again."""

import json
import os
import re
import shutil
import sys
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from lxml import etree

from calc import __version__
from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.files import write_whole
from calc.tables.office.safe_xml import parse, serialise
from workbook_templates.conversion.soffice import find_libreoffice, run_libreoffice
from xl_addin.calls.declaration import Declaration
from xl_addin.interpreter import command_for
from xl_addin.libreoffice import menu

MODULE = "Helioaudit"
_LIBRARY, _SCRIPT = "{http://openoffice.org/2000/library}", "{http://openoffice.org/2000/script}"
NOT_FOUND = Text(
    "Nie znaleziono LibreOffice. Zainstaluj go (w Linuksie z pakietem python3-uno) i spróbuj ponownie.",
    "LibreOffice was not found. Install it (on Linux with the package python3-uno) and try again.",
)


def default_profile() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def module_path(profile: Path) -> Path:
    """Calc finds a bare function name only in the library Standard."""
    return profile / "user" / "basic" / "Standard" / f"{MODULE}.xba"


def own_folder(profile: Path) -> Path:
    return profile / "user" / "helioaudit"


def install(profile: Path, functions: Sequence[Declaration], worker: Sequence[str] = (), lang: str = "pl") -> Path:
    module = module_path(profile)
    if not module.with_name("script.xlb").exists():
        _create_profile(profile)
    _check_names_are_free(module, functions)
    _copy_bridge(own_folder(profile))
    write_whole(own_folder(profile) / "settings.json", json.dumps(settings(functions, worker)).encode(), force=True)
    source = etree.Element(f"{_SCRIPT}module", {f"{_SCRIPT}name": MODULE, f"{_SCRIPT}language": "StarBasic"})
    source.text = basic_source(functions)
    write_whole(module, serialise(source), force=True)
    _list_module(module, listed=True)
    menu.install(profile, own_folder(profile), lang)
    return module


def uninstall(profile: Path) -> bool:
    """Whether there was anything to remove."""
    module = module_path(profile)
    found = module.exists() or own_folder(profile).exists()
    if found and module.with_name("script.xlb").exists():
        _list_module(module, listed=False)
    module.unlink(missing_ok=True)
    (profile / "user/pack/basic/Standard" / f"{MODULE}.pack").unlink(missing_ok=True)  # LibreOffice's own backup
    shutil.rmtree(own_folder(profile), ignore_errors=True)
    return menu.uninstall(profile) or found


def settings(functions: Sequence[Declaration], worker: Sequence[str] = ()) -> dict[str, object]:
    return {
        "version": __version__,
        "command": list(worker or command_for("xl_addin.libreoffice.worker")),
        "zero_matters": {
            each.name: [[i, parameter.name] for i, parameter in enumerate(each.parameters) if parameter.default != 0]
            for each in functions
        },
        "weather_at": {
            each.name: i
            for each in functions
            for i, parameter in enumerate(each.parameters)
            if parameter.name == "weather"
        },
    }


def basic_source(functions: Sequence[Declaration]) -> str:
    return "\n".join([(files(__package__) / "runtime.bas").read_text(encoding="ascii"), *map(_wrapper, functions)])


def _copy_bridge(folder: Path) -> None:
    """LibreOffice loads one file, and lets it import from the folder `pythonpath` beside it."""
    shutil.rmtree(folder / "pythonpath", ignore_errors=True)
    for source in (files(__package__) / "inside").iterdir():
        if source.name.endswith(".py"):
            write_whole(folder / "pythonpath" / "helioaudit_inside" / source.name, source.read_bytes(), force=True)
    write_whole(folder / "bridge.py", b"from helioaudit_inside.bridge import g_ImplementationHelper\n", force=True)


def _wrapper(function: Declaration) -> str:
    # The prefix keeps argument names clear of Basic's own words, such as Base and Month.
    names = [f"p_{each.name}" for each in function.parameters]
    return "\n".join(
        [
            f"' {function.help.pl}",
            f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
            *(f'    If IsMissing({name}) Then {name} = "#omitted"' for name in names),
            f'    {function.name} = HelioauditCall("{function.name}", Array({", ".join(names)}))',
            "End Function\n",
        ]
    )


def _create_profile(profile: Path) -> None:
    """LibreOffice's first start would overwrite a library that we had made for it."""
    if soffice := find_libreoffice():
        run_libreoffice(soffice, profile, "--terminate_after_init")
    if not module_path(profile).with_name("script.xlb").exists():
        raise Refusal(NOT_FOUND)


def _check_names_are_free(module: Path, functions: Sequence[Declaration]) -> None:
    names = "|".join(each.name for each in functions)
    procedure = re.compile(rf"(?:^|>)\s*(?:Public\s+)?(?:Function|Sub)\s+({names})\b", re.IGNORECASE | re.MULTILINE)
    for other in set(module.parent.glob("*.xba")) - {module}:
        if clash := procedure.search(other.read_text(encoding="utf-8", errors="replace")):
            advice = Text(
                "Twój moduł Standard.{module} ma już makro {name}. Zmień jego nazwę i zainstaluj ponownie.",
                "Your module Standard.{module} already has a macro {name}. Rename it and install again.",
            )
            raise Refusal(advice.format(module=other.stem, name=clash[1]))


def _list_module(module: Path, listed: bool) -> None:
    index = module.with_name("script.xlb")
    library = parse(index.read_bytes())
    library[:] = [element for element in library if element.get(f"{_LIBRARY}name") != MODULE]
    if listed:
        etree.SubElement(library, f"{_LIBRARY}element", {f"{_LIBRARY}name": MODULE})
    write_whole(index, serialise(library.getroottree()), force=True)
