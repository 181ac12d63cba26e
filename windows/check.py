"""A user's whole path under Wine: install, use, upgrade and uninstall. Excel itself is not run.

python -m windows.check [--setup helioaudit-setup.exe] [--work DIR]
"""

import argparse
import json
import re
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

from calc import __version__
from calc.tables.cells import rows_of
from tests.support import ROOT, assert_same_values
from windows import build, conda_forge, payload, shortcuts
from windows.wine import Wine, running
from xl_addin import cli
from xl_addin.udfs import declarations

_REGISTRY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\helioaudit"
_IN_USE = 3
# Longer than NSIS's strings, and with a variable that must stay unexpanded.
_USERS_PATH = ";".join([r"%USERPROFILE%\tools", *(rf"C:\program {number}\bin" for number in range(70))])


def succeeded(done: tuple[int, str]) -> str:
    status, output = done
    assert status == 0, f"exit status {status}\n{output}"
    return output


def until(condition: Callable[[], bool], what: str, seconds: float = 120) -> None:
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, f"waited in vain until {what}"
        time.sleep(0.2)


class Journey:
    """Each step starts from where the one before left off."""

    def __init__(self, wine: Wine, setup: Path, ucrt: Path) -> None:
        self.wine, self.setup, self.program = wine, setup, wine.program
        self.roaming = wine.home / "AppData/Roaming/Microsoft"
        self.addin = self.roaming / "Excel/XLSTART/helioaudit.xlam"
        self.start_menu = self.roaming / "Windows/Start Menu/Programs/helioaudit"
        self.send_to = self.roaming / "Windows/SendTo"
        self.folder = wine.home / "Audyty słoneczne"
        self.users_files = {ucrt, self.program / "mój audyt.xlsx", self.program / payload.PACKAGES / "calc/uwagi.txt"}

    def inside(self, *arguments: str | Path) -> tuple[int, str]:
        return self.wine.python(Path(__file__).with_name("inside.py"), *arguments, seconds=420)

    def helioaudit(self, *arguments: str) -> str:
        """By its bare name, so through PATH."""
        return succeeded(self.wine.run("cmd", "/c", "helioaudit", *arguments, folder=self.folder))

    def shortcut(self, action: str, *files: Path) -> str:
        entry = next(each for each in shortcuts.SHORTCUTS if action in each.arguments.split())
        folder = self.send_to if entry.folder == shortcuts.SEND_TO else self.start_menu
        return succeeded(self.inside("shortcut", folder / f"{entry.name.pl}.lnk", *files))

    def entries(self) -> set[str]:
        return {path.stem for folder in (self.start_menu, self.send_to) for path in folder.glob("*.lnk")}

    def users_path(self) -> str:
        output = succeeded(self.wine.run("reg", "query", r"HKCU\Environment", "/v", "Path"))
        return output.partition("REG_EXPAND_SZ")[2].strip()

    def set_registry(self, key: str, *arguments: str) -> None:
        succeeded(self.wine.run("reg", "add", key, "/f", *arguments))

    def install(self) -> None:
        self.folder.mkdir()
        succeeded(self.wine.run(self.setup, "/S"))
        assert self.addin.exists()
        assert self.entries() == {each.name.pl for each in shortcuts.SHORTCUTS}, self.entries()
        assert __version__ in succeeded(self.wine.run("reg", "query", _REGISTRY, "/v", "DisplayVersion"))
        assert __version__ in self.helioaudit("--version")

    def every_function(self) -> None:
        results = {each.name: rows_of(each.call(*each.example)) for each in declarations() if not each.volatile}
        (expected := self.wine.work / "linux.json").write_text(json.dumps(results), encoding="utf-8")
        succeeded(self.inside("functions", expected))

    def doctor(self) -> None:
        output = self.shortcut("doctor")
        assert re.search(r"^OK .*DLL i COM", output, re.MULTILINE) and "BŁĄD" not in output, output

    def report(self) -> None:
        case = Path(shutil.copy(ROOT / "examples/torun.toml", self.folder / "Toruń.toml"))
        self.helioaudit("report", case.name, "--out", "audyt ż.xlsx")
        twin = self.wine.work / "linux.xlsx"
        with redirect_stdout(None):
            assert cli.main(["report", str(case), "--out", str(twin), "--force"]) == 0
        # That sheet holds checksums as text, and their last digit depends on the system.
        assert_same_values((self.folder / "audyt ż.xlsx").read_bytes(), twin.read_bytes(), apart_from=["Kontrola"])

    def batch(self) -> None:
        rows = ["id;mieszkańcy;area;investment;heat_price", "Żabia 1;40;20;60000;96,33", "Łąkowa 2;60;30;85000;96,33"]
        (self.folder / "lista.csv").write_text("\n".join(rows), encoding="cp1250")
        self.helioaudit("batch", "lista.csv", "--out", "wyniki ż", "--jobs", "2")
        summary = (self.folder / "wyniki ż/summary.csv").read_text(encoding="utf-8-sig")
        assert "\nŻabia 1,ok," in summary and "\nŁąkowa 2,ok," in summary, summary
        assert len(list((self.folder / "wyniki ż").glob("*.xlsx"))) == 3

    def send_to_and_start_menu(self) -> None:
        # In Excel's place, a program that copies what it is given to open.
        self.set_registry(r"HKCR\.xlsx", "/ve", "/d", "Sheet")
        self.set_registry(r"HKCR\Sheet\shell\open\command", "/ve", "/d", r'cmd.exe /c copy "%1" C:\opened.xlsx')
        self.shortcut("auto", (self.folder / "audyt ż.xlsx").rename(self.folder / "Kot & syn.xlsx"))
        rebuilt, opened = (self.folder / "Kot & syn (2).xlsx").read_bytes(), self.wine.drive / "opened.xlsx"
        until(lambda: opened.exists() and opened.read_bytes() == rebuilt, "the result is opened")
        self.shortcut("buildings")
        assert (self.wine.home / "Documents/budynki.xlsx").exists()
        guide = succeeded(self.inside("target", self.start_menu / "Szybki start.lnk"))
        assert "Szybki start</h1>" in guide and "data:image/png" in guide

    def refusal_while_in_use(self) -> None:
        witness = self.program / payload.PACKAGES / "calc/__init__.py"
        witness.write_bytes(marked := witness.read_bytes() + b"# marked\n")
        assert self.inside("while_working", self.setup, "/S")[0] == _IN_USE
        # cmd.exe keeps a redirected file open, as Excel does the add-in.
        path = self.wine.windows_path
        script = f'@"{path(self.setup)}" /S < "%APPDATA%\\Microsoft\\Excel\\XLSTART\\helioaudit.xlam"'
        (self.wine.drive / "hold.cmd").write_text(script, encoding="cp852")
        assert self.wine.run("cmd", "/c", r"C:\hold.cmd")[0] == _IN_USE
        assert witness.read_bytes() == marked

    def upgrade(self) -> None:
        """From a version with a package that this one lacks, to English, with a server still running."""
        stale = self.program / payload.PACKAGES / "dropped"
        (stale / "__pycache__").mkdir(parents=True)
        for path in (stale / "old.py", stale / "__pycache__/old.cpython-311.pyc", *self.users_files):
            path.touch()
        with (self.program / payload.MANIFEST).open("a", encoding="utf-16-le") as manifest:
            manifest.write(f"{payload.PACKAGES}/dropped/old.py\n{payload.PACKAGES}/dropped/\n".replace("/", "\\"))
        # Only now, because Wine's programs see no more than 1024 characters of it.
        longer = rf"{_USERS_PATH};{self.wine.windows_path(self.program)}\bin"
        self.set_registry(r"HKCU\Environment", "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", longer)
        succeeded(self.inside("leave_server"))
        assert "pythonw.exe" in succeeded(self.wine.run("wmic", "process", "get", "name")).replace("\0", "")
        succeeded(self.wine.run(self.setup, "/S", "/LANG=en"))
        assert not stale.exists() and all(path.exists() for path in self.users_files)
        assert b"# marked" not in (self.program / payload.PACKAGES / "calc/__init__.py").read_bytes()
        assert self.entries() == {each.name.en for each in shortcuts.SHORTCUTS}, self.entries()
        assert self.users_path().count(r"helioaudit\bin") == 1
        answer = succeeded(self.wine.python("-m", "xl_addin.excel.client", "PAYBACK", "1200", "1", "100"))
        assert answer.split()[-1] == "12.0", answer

    def uninstall(self) -> None:
        succeeded(self.wine.run(self.program / "uninstall.exe", "/S"))
        # It goes on in a copy of itself.
        until(lambda: not (self.program / "uninstall.exe").exists(), "the files are removed", 300)
        until(lambda: self.wine.run("reg", "query", _REGISTRY)[0] == 1, "it leaves Add/Remove Programs")
        left = {path for path in self.program.rglob("*") if path.is_file() or not any(path.iterdir())}
        assert left == self.users_files, sorted(left ^ self.users_files)[:20]
        assert not (self.addin.exists() or self.start_menu.exists() or self.entries())
        assert not (self.wine.home / "AppData/Local/helioaudit").exists()
        assert self.users_path() == _USERS_PATH
        assert (self.folder / "Kot & syn.xlsx").exists()


STEPS = (
    Journey.install,
    Journey.every_function,
    Journey.doctor,
    Journey.report,
    Journey.batch,
    Journey.send_to_and_start_menu,
    Journey.refusal_while_in_use,
    Journey.upgrade,
    Journey.uninstall,
)


def quick_setup(work: Path) -> Path:
    setup = work / "helioaudit-setup.exe"
    if build.main([str(conda_forge.python_zip(work / "downloads")), "--quick", "--out", str(setup)]):
        raise SystemExit("The installer was not built.")
    return setup


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m windows.check", description="Run the Windows path under Wine.")
    parser.add_argument("--setup", type=Path, help="this installer, in place of a quick one built now")
    parser.add_argument("--work", type=Path, help="keep the downloads and Wine's prefix here; the prefix is made anew")
    parser.add_argument("--until", choices=[step.__name__ for step in STEPS], help="the last step to run")
    options, started = parser.parse_args(), time.monotonic()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))  # so that Wine is stopped too
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        work = (options.work or Path(scratch)).resolve()
        if (work / "prefix/drive_c").is_dir():
            shutil.rmtree(work / "prefix")
        python = conda_forge.windows_python(work / "downloads")
        built = pool.submit(lambda: options.setup.resolve() if options.setup else quick_setup(work))
        with running(work) as wine:
            ucrt = wine.lend_ucrt(python / "ucrtbase.dll")
            journey = Journey(wine, built.result(), ucrt)
            for step in STEPS:
                step(journey)
                print(f"Wine, {time.monotonic() - started:3.0f} s: {step.__name__} passed", flush=True)
                if step.__name__ == options.until:
                    break


if __name__ == "__main__":
    main()
