"""A Polish Windows under Debian's Wine 8, whose user has a space and Polish letters in the name."""

import os
import shutil
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

USER = "Łucja Źdźbło-Gęś"
_OVERRIDES = (
    "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d",  # no prompt to download, and no debugger to wait for
    "ucrtbase=n,b",
    "msvcp140,msvcp140_1,msvcp140_2,vcomp140,concrt140,vcruntime140,vcruntime140_1=n",  # a clean Windows has none
)
# Wheels written in Rust take random bytes from a DLL that Wine 8 lacks. advapi32 has a function of the same shape.
_RANDOM_BYTES = "LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"


@dataclass(frozen=True)
class Wine:
    work: Path

    @property
    def drive(self) -> Path:
        return self.work / "prefix/drive_c"

    @property
    def home(self) -> Path:
        return self.drive / "users" / USER

    @property
    def program(self) -> Path:
        """Where the installer puts helioaudit."""
        return self.home / "AppData/Local/Programs/helioaudit"

    @property
    def environment(self) -> dict[str, str]:
        return {
            "PATH": os.environ["PATH"],
            "HOME": str(self.work),  # or Wine would link Documents to the real ones
            "USER": USER,
            "LOCPATH": str(self.work),
            "LANG": "pl_PL.UTF-8",
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": ";".join(_OVERRIDES),
        }

    def windows_path(self, path: Path) -> str:
        if path.is_relative_to(self.drive):
            return str(PureWindowsPath("C:/", path.relative_to(self.drive)))
        return str(PureWindowsPath(f"Z:{path}"))

    def run(self, *command: str | Path, folder: Path | None = None, seconds: float = 300) -> tuple[int, str]:
        """The exit status, and all that was printed."""
        words = [self.windows_path(word) if isinstance(word, Path) else word for word in command]
        # Python under Wine 8 needs a pipe, not a file; and Wine's own processes may hold it open for ever.
        reading, writing = os.pipe()
        chunks: list[bytes] = []

        def read() -> None:
            with os.fdopen(reading, "rb", buffering=0) as pipe:
                while chunk := pipe.read(65536):
                    chunks.append(chunk)

        reader = threading.Thread(target=read, daemon=True)
        reader.start()
        try:
            status = subprocess.call(
                ["wine", *words],
                stdin=subprocess.DEVNULL,
                stdout=writing,
                stderr=writing,
                cwd=folder or self.drive,
                env=self.environment,
                timeout=seconds,
            )
        except subprocess.TimeoutExpired:
            status = -1
            chunks.append(f"\nStopped after {seconds} s.".encode())
        finally:
            os.close(writing)
        reader.join(0.5)
        return status, b"".join(chunks).decode(errors="replace").replace("\r", "")

    def python(self, *arguments: str | Path, folder: Path | None = None, seconds: float = 300) -> tuple[int, str]:
        return self.run(self.program / "runtime/python.exe", *arguments, folder=folder, seconds=seconds)

    def server(self, option: str) -> None:
        quiet = subprocess.DEVNULL
        subprocess.call(
            ["wineserver", option], env=self.environment, stdin=quiet, stdout=quiet, stderr=quiet, timeout=60
        )

    def stop(self) -> None:
        """Ends every process of this prefix, and of no other."""
        self.server("-k")
        self.server("-w")

    def create(self) -> None:
        self.drive.mkdir(parents=True)
        subprocess.run(["localedef", "-i", "pl_PL", "-f", "UTF-8", self.work / "pl_PL.UTF-8"], check=True)
        for command in (("wineboot", "--init"), ("winecfg", "-v", "win10")):
            status, output = self.run(*command)
            if status:
                raise RuntimeError(f"{command[0]} failed: {output}")
        self.stop()  # COM hangs in a prefix that has not been restarted
        (exports := self.work / "random.def").write_text(_RANDOM_BYTES)
        library = self.drive / "windows/system32/bcryptprimitives.dll"
        subprocess.run(["x86_64-w64-mingw32-ld", "--shared", "-e", "0", "-o", library, exports], check=True)

    def lend_ucrt(self, ucrt: Path) -> Path:
        """Wine's own lacks complex functions that numpy needs. Beside python.exe, so Wine's programs keep Wine's."""
        folder = self.program / "runtime"
        folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(ucrt, folder))


@contextmanager
def running(work: Path) -> Iterator[Wine]:
    """The Windows in this folder, which is made if it is not there."""
    wine = Wine(work.resolve())
    try:
        if not wine.drive.exists():
            wine.create()
        wine.server("-p600")  # stays between commands, but not for ever if we are killed
        wine.run("wineboot")
        yield wine
    finally:
        wine.stop()
