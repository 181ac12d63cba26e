"""`helioaudit desk`: daily work with no options to type, for the ribbon, the menu, the Start menu and "Send to".

A result goes beside its file and never over another. Its path is the last line of standard output.
"""

import contextlib
import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from calc.basics.errors import Refusal, refuse, system_fault
from calc.basics.text import Text
from calc.tables import files
from xl_addin import cli
from xl_addin.libreoffice.inside.file_names import unused_path

_NEW_FILES = {
    "audit": Text("audyt", "audit"),
    "buildings": Text("budynki", "buildings"),
    "calculator": Text("kalkulator", "calculator"),
}
_FOLDERS = {
    "batch": Text("{name} - raporty", "{name} - reports"),
    "screen": Text("{name} - dobór", "{name} - screening"),
}
_WORKING = Text("Pracuję nad: {name}", "Working on {name}")
_CLOSE = Text("Naciśnij Enter, aby zamknąć to okno.", "Press Enter to close this window.")
_NOT_OPENED = Text(
    "Nie udało się otworzyć pliku {path}; otwórz go sam.", "{path} could not be opened; open it yourself."
)

# A result's path, an exit status, and whether anything was said that the result itself does not say.
Done = tuple[Path, int, bool]


def desk(options: Namespace) -> int:
    lang, worst, worth_reading = options.lang or "pl", 0, False
    for path in options.files or [None]:
        try:
            result, status, noticed = _done(options, path and path.absolute(), lang)
            print(result, flush=True)
            worth_reading |= noticed or not (options.no_open or _opened(result, lang))
        except (Refusal, OSError) as error:
            print((error if isinstance(error, Refusal) else system_fault(error)).cause[lang], file=sys.stderr)
            status = 2
        finally:
            _remove(options.copy, path)
        worst = max(worst, status)
    if options.window and (worst or worth_reading):
        print(_CLOSE[lang], file=sys.stderr, flush=True)
        with contextlib.suppress(EOFError, OSError, RuntimeError):
            input()
    return worst


def _done(options: Namespace, path: Path | None, lang: str) -> Done:
    action = options.action
    if (action in _NEW_FILES) != (path is None) or (options.copy and len(options.files) != 1):
        needs = Text("to polecenie wymaga pliku.", "this needs a file.")
        raise refuse("desk", action, Text("zbędny plik.", "a file too many.") if path else needs)
    print(_WORKING.format(name=path.name if path else _NEW_FILES[action])[lang], file=sys.stderr, flush=True)
    if path is None:
        out = unused_path(_documents() / f"{_NEW_FILES[action][lang]}.xlsx")
        _command("template", action, "--out", out, "--lang", lang)
        return out, 0, False
    source = options.copy or path
    if action == "rebuild" or (action == "auto" and _is_report(source)):
        return _rebuilt(source, path, lang)
    action = _for_list(source) if action == "auto" else action
    out = path.with_name(_FOLDERS[action].format(name=path.stem)[lang])
    status = _command(action, source, "--out", out, "--lang", lang, stands_for=path)
    return out / "summary.xlsx", status, False


def _command(*arguments: object, **more: object) -> int:
    options = cli.parsed([str(each) for each in arguments])
    vars(options).update(more)
    return cli.dispatch(options)


def _is_report(path: Path) -> bool:
    """Or else it is a list."""
    from workbook_templates.reports.edited_inputs import is_ours

    with files.about(path):
        return path.suffix.lower() == ".toml" or is_ours(files.read_bytes(path))


def _for_list(path: Path) -> str:
    from calc.buildings.listing import examine_either

    return "screen" if examine_either(path, {})[1] else "batch"


def _rebuilt(source: Path, path: Path, lang: str) -> Done:
    from workbook_templates.reports import REPORTS, for_folder, load_with_notices

    case, own_lang, notices = load_with_notices(source, stands_for=path)
    for notice in notices:
        print(notice[lang], file=sys.stderr)
    out = unused_path(path.with_suffix(".xlsx"), renumber=True)
    files.write_whole(out, REPORTS[case.KIND].build(for_folder(case, path.parent), own_lang or lang))
    return out, 0, bool(notices)


def _documents() -> Path:
    """Windows knows where they are, also once OneDrive has moved them."""
    if sys.platform == "win32":
        import ctypes

        found, personal = ctypes.create_unicode_buffer(260), 5
        if ctypes.windll.shell32.SHGetFolderPathW(None, personal, None, 0, found) == 0:
            return Path(found.value)
    return next((each for name in ("Dokumenty", "Documents") if (each := Path.home() / name).is_dir()), Path.home())


def _opened(path: Path, lang: str) -> bool:
    try:
        if sys.platform == "win32":
            os.startfile(path)
        else:
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            subprocess.Popen([opener, path], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    except OSError:
        print(_NOT_OPENED.format(path=path)[lang], file=sys.stderr)
        return False
    return True


def _remove(copy: Path | None, original: Path | None) -> None:
    """The copy and its folder, if that is then empty; never the user's own file, given twice by mistake."""
    with contextlib.suppress(OSError):
        if copy and original and copy.name == original.name and not (original.exists() and copy.samefile(original)):
            copy.unlink()
            copy.parent.rmdir()
