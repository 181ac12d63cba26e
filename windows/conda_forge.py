"""What the checks take from conda-forge: a Windows Python in the shape of python.org's zip, and Microsoft's ucrt."""

import shutil
import subprocess
import zipfile
from pathlib import Path

from windows.libraries import C_RUNTIME, imports_of
from windows.payload import BuildError

_PYTHON = "3.13"
_VISUAL_CPP = "14.44"  # as in python.org's builds of that Python
# python.org's zip has none of these either.
_UNUSED_PACKAGES = {"ensurepip", "idlelib", "site-packages", "test", "tkinter", "turtledemo", "venv"}
_UNUSED_MODULES = ("_ctypes_test", "_test", "_tkinter", "xxlimited")
_FATAL_IN_WINE = "_wmi"  # `platform` does without it


def _environment(folder: Path, *arguments: str) -> Path:
    if not shutil.which("micromamba"):
        raise BuildError("micromamba was not found. The checks need it, to fetch Python for Windows.")
    if not folder.is_dir():
        command = ["micromamba", "create", "--quiet", "--yes", "--override-channels", "--channel", "conda-forge"]
        subprocess.run([*command, "--prefix", str(folder), *arguments], check=True, timeout=600)
    return folder


def windows_python(downloads: Path) -> Path:
    """Its folder also holds ucrtbase.dll."""
    packages = [f"python={_PYTHON}", f"vc14_runtime={_VISUAL_CPP}"]
    return _environment(downloads / "windows", "--platform", "win-64", *packages)


def python_zip(downloads: Path) -> Path:
    python = windows_python(downloads)
    name = "python" + _PYTHON.replace(".", "")
    programs = [python / each for each in ("python.exe", "pythonw.exe", "python3.dll", f"{name}.dll", *C_RUNTIME)]
    left_out = (*_UNUSED_MODULES, _FATAL_IN_WINE)
    programs += [path for path in python.glob("DLLs/*.pyd") if not path.name.startswith(left_out)]
    with zipfile.ZipFile(downloads / "python.zip", "w") as archive:
        for path in {path.name: path for path in [*programs, *_libraries_of(programs, python)]}.values():
            archive.write(path, path.name)
        archive.write(_standard_library(python, downloads), f"{name}.zip")
        archive.write(python / "LICENSE_PYTHON.txt", "LICENSE.txt")
        archive.writestr(f"{name}._pth", f"{name}.zip\n.\n")
    return downloads / "python.zip"


def _libraries_of(programs: list[Path], python: Path) -> list[Path]:
    """Such as OpenSSL and zlib, which conda-forge keeps in a folder of their own."""
    imported = {name for program in programs for name in imports_of(program)}
    return [path for path in python.glob("Library/bin/*.dll") if path.name.lower() in imported]


def _standard_library(python: Path, downloads: Path) -> Path:
    """As bytecode, which only a Python of the same version can write."""
    compiler = _environment(downloads / "linux", f"python={_PYTHON}") / "bin/python"
    library = python / "Lib"
    used = [path for path in library.iterdir() if path.name not in _UNUSED_PACKAGES]
    subprocess.run([compiler, "-I", "-m", "compileall", "-q", "-b", "-s", library, *used], check=True, timeout=600)
    with zipfile.ZipFile(downloads / "library.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in library.rglob("*.pyc"):
            if "__pycache__" not in path.parts:
                archive.write(path, path.relative_to(library))
    return downloads / "library.zip"
