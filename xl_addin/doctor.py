"""Checks of an installation. Each failed one says how to mend it."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from calc import __version__
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from workbook_templates.conversion.soffice import find_libreoffice, run_libreoffice
from workbook_templates.kit.cell_values import Values, without_cached_values
from xl_addin.blocking import BLOCKED, tells_of_blocking
from xl_addin.excel import addin, client, start_log, vba
from xl_addin.excel import setup as excel
from xl_addin.interpreter import command_for, fits_code_page, narrow
from xl_addin.libreoffice import setup as libreoffice
from xl_addin.templates import calculator
from xl_addin.udfs import declarations

_PATIENCE = 120  # seconds
_REINSTALL = Text(
    "Zamknij arkusz kalkulacyjny i uruchom: helioaudit install", "Close the spreadsheet and run: helioaudit install"
)
_WITH_INSTALLER = Text("Uruchom ponownie helioaudit-setup.exe.", "Run helioaudit-setup.exe again.")
_WITH_PIP = Text(
    "Zainstaluj helioaudit ponownie (pip install --force-reinstall), a potem: helioaudit install",
    "Install helioaudit again (pip install --force-reinstall), then run: helioaudit install",
)
_REPAIR = _WITH_INSTALLER if (Path(sys.prefix).parent / "uninstall.exe").exists() else _WITH_PIP
EXCEL_ADVICE = Text(
    "Tego nie da się sprawdzić stąd. Jeśli komórki w Excelu pokazują #N/D:\n"
    "- Office ze sklepu Microsoft Store nie uruchomi serwera COM: zainstaluj wersję z office.com.\n"
    "- Defender może zabraniać Office uruchamiania programów (cmd.exe, pythonw.exe): poproś administratora o "
    "wyjątek dla pythonw.exe. Dodatek nie używa cmd.exe.\n"
    "- Dodatek nie czyta xlwings.conf, więc wpisy PRAWDA/FAŁSZ nie mają na niego wpływu.\n"
    "Jeśli pokazują #NAZWA?: zezwól na makra w folderze XLSTART (Centrum zaufania, Zaufane lokalizacje).",
    "These cannot be checked from here. If cells in Excel show #N/A:\n"
    "- Office from the Microsoft Store cannot start the COM server: install it from office.com.\n"
    "- Defender may forbid Office to start programs (cmd.exe, pythonw.exe): ask your administrator to exempt "
    "pythonw.exe. The add-in does not use cmd.exe.\n"
    "- The add-in reads no xlwings.conf, so localised booleans there (PRAWDA) do not affect it.\n"
    "If they show #NAME?: allow macros in the XLSTART folder (Trust Center, Trusted Locations).",
)


@dataclass(frozen=True)
class Check:
    subject: Text
    passed: bool
    mend: Text


def general_checks() -> Iterator[Check]:
    yield Check(
        same(f"helioaudit {__version__}, Python {sys.version.split()[0]}: {sys.executable}"),
        "WindowsApps" not in sys.base_prefix + sys.executable,
        Text(
            "Python ze sklepu Microsoft Store nie uruchomi serwera COM. Zainstaluj go z python.org.",
            "Python from the Microsoft Store cannot start the COM server. Install it from python.org.",
        ),
    )
    pinned = next(each for each in metadata.requires("helioaudit") or () if each.startswith("xlwings"))
    version = metadata.version("xlwings")
    yield Check(same(f"xlwings {version}"), pinned.endswith(f"=={version}"), _REPAIR)
    yield _simulation_speed()
    yield Check(
        Text("Proces obliczeniowy i próbne wywołanie", "The worker, and a trial call"),
        _worker_answers(command_for("xl_addin.libreoffice.worker")),
        _REPAIR,
    )


def _simulation_speed() -> Check:
    """No failure either way: the results are the same."""
    from calc.basics.compiling import WHY_NOT_COMPILED

    slow = Text(
        "Symulacja działa bez numby, więc daje te same wyniki, ale kilkaset razy wolniej ({why})",
        "The simulation runs without numba, so it gives the same results, but hundreds of times more slowly ({why})",
    )
    if tells_of_blocking(WHY_NOT_COMPILED):
        slow += same(". ") + BLOCKED
    fast = Text("Szybka symulacja (numba)", "The fast simulation (numba)")
    return Check(slow.format(why=WHY_NOT_COMPILED) if WHY_NOT_COMPILED else fast, True, _REPAIR)


def _worker_answers(command: Sequence[str]) -> bool:
    request = json.dumps(["PAYBACK", [1200, 1, 100], "", ""]) + "\n"
    try:
        done = subprocess.run(command, input=request, capture_output=True, text=True, timeout=_PATIENCE, check=False)
    except (OSError, subprocess.TimeoutExpired):
        return False
    return done.stdout.strip() == "[[12.0]]"


def excel_checks() -> Iterator[Check]:
    yield Check(
        Text("Biblioteki DLL xlwings", "xlwings' DLLs"),
        addin.has_dlls(),
        Text("Mógł je usunąć antywirus: dodaj wyjątek. ", "An antivirus may have removed them: exempt them. ")
        + _REPAIR,
    )
    yield Check(
        Text("Ścieżka Pythona w stronie kodowej Windows", "Python's path in Windows' code page"),
        fits_code_page(narrow(sys.executable)),
        Text("Zainstaluj Pythona w folderze bez liter narodowych.", "Install Python in a folder with plain letters."),
    )
    path = excel.addin_path()
    yield Check(Text("Dodatek {path}", "The add-in {path}").format(path=path), path.exists(), _REINSTALL)
    if path.exists():
        yield Check(
            Text("Dodatek pasuje do tego Pythona, DLL i funkcji", "The add-in matches this Python, DLL and functions"),
            _addin_is_current(path),
            _REINSTALL,
        )
    if path.exists() and sys.platform == "win32":
        yield _server_check()


def _server_check() -> Check:
    subject = Text("Próbne wywołanie drogą Excela (DLL i COM)", "A trial call by Excel's route (DLL and COM)")
    try:
        answer = client.call_within(_PATIENCE, "PAYBACK", 1200, 1, 100)
        passed, cause = answer == 12, same(f"PAYBACK(1200; 1; 100) = {answer}")
    except Refusal as refusal:
        passed, cause = False, refusal.cause
    log = Text("\n     Dziennik: {path}", "\n     Log: {path}").format(path=start_log.path())
    if start_log.path().exists():
        cause += log
    return Check(subject, passed, cause + same("\n     ") + _REPAIR)


def _addin_is_current(path: Path) -> bool:
    try:
        module = addin.read_module(path)
    except Exception:  # A damaged file fails in the zip, the container or the VBA project.
        return False
    wanted = [
        vba.quoted(addin.server_command()),
        f"-{metadata.version('xlwings')}.dll",
        *map(vba.wrapper, declarations()),
        *vba.fixed_code(),
    ]
    return all(text in module for text in wanted)


def libreoffice_checks(profile: Path) -> Iterator[Check]:
    soffice, module = find_libreoffice(), libreoffice.module_path(profile)
    yield Check(same(f"LibreOffice: {soffice or '-'}"), soffice is not None, libreoffice.NOT_FOUND)
    settings = libreoffice.own_folder(profile) / "settings.json"
    installed = module.exists() and settings.exists()
    yield Check(Text("Dodatek {path}", "The add-in {path}").format(path=module), installed, _REINSTALL)
    if not (soffice and installed):
        return
    yield Check(
        Text("Dodatek pasuje do tego Pythona i funkcji", "The add-in matches this Python and its functions"),
        settings.read_text(encoding="utf-8") == json.dumps(libreoffice.settings(declarations())),
        _REINSTALL,
    )
    yield Check(
        Text("Autotest wszystkich funkcji w LibreOffice", "The self-test of every function in LibreOffice"),
        _self_test_passes(soffice, profile),
        Text(
            "Zamknij LibreOffice i powtórz. W Linuksie potrzebny jest pakiet python3-uno; wersje Snap i Flatpak "
            "nie uruchomią naszego Pythona.",
            "Close LibreOffice and repeat. Linux needs the package python3-uno; the Snap and Flatpak builds "
            "cannot start our Python.",
        ),
    )


def _self_test_passes(soffice: Path, profile: Path) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        workbook, saved = Path(scratch, "calculator.xlsx"), Path(scratch, "saved", "calculator.xlsx")
        workbook.write_bytes(without_cached_values(calculator("en")))
        run_libreoffice(soffice, profile, "--convert-to", "xlsx", "--outdir", saved.parent, workbook)
        return saved.exists() and Values(saved.read_bytes())["self_test_result"] == "PASS"
