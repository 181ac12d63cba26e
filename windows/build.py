"""Builds helioaudit-setup.exe. Needs NSIS 3 and `pip install ".[installer]"`.

python -m windows.build python-3.X.Y-embed-amd64.zip
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import Distribution
from pathlib import Path

from windows import libraries, licences, payload, shortcuts
from windows.payload import BuildError
from xl_addin import guide

LARGEST_MB = 150
HERE = Path(__file__).parent


def find_makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "/"), "NSIS")
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise BuildError("makensis was not found. Install NSIS 3 (on Debian, the package nsis).")


def assemble(python_zip: Path, folder: Path, source: Path = HERE.parent) -> None:
    """Everything that gets installed, as it will lie in the user's folder."""
    runtime = folder / payload.RUNTIME
    version = payload.unpack_python(python_zip, runtime)
    payload.install_packages([str(source.resolve())], version, folder / payload.PACKAGES)
    payload.trim(folder / payload.PACKAGES)
    payload.settle_pywin32(folder)
    libraries.share_cpp_library(runtime)
    libraries.check(runtime)
    notices = licences.notices(runtime, folder / payload.PACKAGES, _nsis_licence())
    (folder / licences.FILE_NAME).write_text(notices, encoding="utf-8-sig", newline="\r\n")
    shutil.copy(HERE / "installer_steps.py", runtime)
    shutil.copytree(source / "examples", folder / "examples")
    (folder / guide.FILE_NAME).write_bytes(guide.guide_html(source))
    payload.write_command(folder)
    payload.write_manifest(folder)


def _nsis_licence() -> str:
    for path in (Path(find_makensis()).resolve().with_name("COPYING"), Path("/usr/share/doc/nsis/copyright")):
        if path.exists():
            return path.read_text(encoding="utf-8", errors="replace")
    raise BuildError("NSIS's licence was not found: neither COPYING beside makensis nor Debian's copyright file.")


def pack(folder: Path, out: Path, compressed: bool) -> None:
    version = next(iter(Distribution.discover(name="helioaudit", path=[str(folder / payload.PACKAGES)]))).version
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        entries = Path(scratch, "shortcuts.nsh")
        entries.write_text(shortcuts.as_nsis(), encoding="utf-8-sig")
        values = {
            "PAYLOAD": folder.resolve(),
            "OUT": out.resolve(),
            "SHORTCUTS": entries,
            "VERSION": version,
            "SIZE_KB": sum(path.stat().st_size for path in folder.rglob("*")) // 1024,
            "COMPRESS": "auto" if compressed else "off",
            # NSIS for Windows comes with 32-bit stubs only, and Wine without multiarch runs only 64-bit ones.
            "CPU": "x86" if sys.platform == "win32" else "amd64",
        }
        defines = [f"-D{name}={value}" for name, value in values.items()]
        command = [find_makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, str(HERE / "setup.nsi")]
        if subprocess.run(command, check=False).returncode:
            raise BuildError("makensis failed; its message is above.")
    if compressed and out.stat().st_size > LARGEST_MB * 1e6:
        raise BuildError(f"{out} has {out.stat().st_size / 1e6:.0f} MB, and the limit is {LARGEST_MB} MB.")


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m windows.build", description="Build helioaudit-setup.exe.")
    parser.add_argument("python_zip", type=Path, help="python.org's Windows embeddable package (64-bit)")
    parser.add_argument("--out", type=Path, default=Path("dist", "helioaudit-setup.exe"), help="the file to write")
    parser.add_argument("--quick", action="store_true", help="do not compress: for tests, not for a release")
    options = parser.parse_args(argv)
    try:
        find_makensis()
        with tempfile.TemporaryDirectory() as scratch:
            assemble(options.python_zip, Path(scratch))
            pack(Path(scratch), options.out, compressed=not options.quick)
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    print(f"{options.out}: {options.out.stat().st_size / 1e6:.0f} MB")
    return 0


if __name__ == "__main__":
    sys.exit(main())
