"""The folder that gets installed: an embeddable Python, and the Windows wheels of the project and its dependencies."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Sequence
from pathlib import Path, PurePosixPath, PureWindowsPath

# setup.nsi and installer_steps.py know these names too.
RUNTIME = "runtime"
PACKAGES = f"{RUNTIME}/Lib/site-packages"
MANIFEST = f"{RUNTIME}/installed-files.txt"
COMMAND = "bin/helioaudit.cmd"

_OLDEST_PYTHON = 11
# Without `import site`, which would add the user's own packages; so pywin32's folders are named here.
_IMPORT_PATH = (".", r"Lib\site-packages", r"Lib\site-packages\win32", r"Lib\site-packages\win32\lib")
_LEFT_OUT = (
    # Under a paid licence; xlwings works without them.
    "xlwings/pro",
    "xlwings/xlwingslib.*",
    "xlwings-*.dist-info/LICENSE_PRO.txt",
    # They hold paths of the machine that builds.
    "bin",
    "Scripts",
    "*.dist-info/direct_url.json",
    "*.dist-info/uv_*.json",
    ".lock",
    # Unused, and they need libraries that Windows lacks: MFC, Intel's TBB and OpenMP.
    "[Pp]ythonwin",
    "numba/np/ufunc/tbbpool.*",
    "numba/np/ufunc/omppool.*",
    # Unused, and large.
    "PyWin32.chm",
    "**/tests",
    "**/__pycache__",
)


class BuildError(Exception):
    pass


def unpack_python(python_zip: Path, runtime: Path) -> str:
    """Gives its version, such as 3.11. The files may lie in a folder of the zip."""
    wanted = "Give python.org's Windows embeddable package (64-bit), such as python-3.13.9-embed-amd64.zip."
    if not zipfile.is_zipfile(python_zip):
        raise BuildError(f"{python_zip} is missing, or is not a zip file. {wanted}")
    with zipfile.ZipFile(python_zip) as archive:
        files = {PurePosixPath(each.filename).name: each for each in archive.infolist() if not each.is_dir()}
        paths = next(filter(None, (re.fullmatch(r"python3(\d+)\._pth", name) for name in files)), None)
        if not (paths and {"python.exe", "pythonw.exe", "LICENSE.txt"} <= files.keys()):
            raise BuildError(f"{python_zip} holds no embeddable Python. {wanted}")
        if int(paths[1]) < _OLDEST_PYTHON:
            raise BuildError(f"{python_zip} holds Python 3.{paths[1]}; helioaudit needs 3.{_OLDEST_PYTHON} or later.")
        if b"PE\0\0\x64\x86" not in archive.read(files["python.exe"])[:1024]:
            raise BuildError(f"{python_zip} is not for 64-bit Intel and AMD processors. {wanted}")
        runtime.mkdir(parents=True)
        for name, member in files.items():
            (runtime / name).write_bytes(archive.read(member))
    lines = [f"python3{paths[1]}.zip", *_IMPORT_PATH, ""]
    (runtime / paths[0]).write_text("\n".join(lines), encoding="ascii", newline="\r\n")
    return f"3.{paths[1]}"


def install_packages(requirements: Sequence[str], python_version: str, target: Path) -> None:
    """With uv, because pip would choose the dependencies of the system that builds, not those of Windows."""
    command = [
        *(sys.executable, "-m", "uv", "pip", "install", "--quiet", "--python", sys.executable, "--target", str(target)),
        *("--python-platform", "x86_64-pc-windows-msvc", "--python-version", python_version),
        *("--only-binary", ":all:", "--no-binary", "helioaudit", "--reinstall-package", "helioaudit"),
        *("--link-mode", "copy", *requirements),
    ]
    if subprocess.run(command, env={"UV_HTTP_TIMEOUT": "120", **os.environ}, check=False).returncode:
        raise BuildError(f"Could not install {', '.join(requirements)} for Windows and Python {python_version}.")


def trim(packages: Path) -> None:
    for pattern in _LEFT_OUT:
        for path in list(packages.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)


def settle_pywin32(folder: Path) -> None:
    """No .pth file is run, so the DLLs that pywin32's would announce go beside python.exe."""
    for library in (folder / PACKAGES).glob("pywin32_system32/*.dll"):
        library.rename(folder / RUNTIME / library.name)
    if others := [path.name for path in (folder / PACKAGES).glob("*.pth") if path.name != "pywin32.pth"]:
        raise BuildError(f"The installed Python would not run {', '.join(others)}.")


def write_command(folder: Path) -> None:
    """In a folder of its own, so that PATH gains `helioaudit` and not our python.exe."""
    (folder / COMMAND).parent.mkdir()
    line = f'@"%~dp0..\\{RUNTIME}\\python.exe" -E -P -m xl_addin %*\n'
    (folder / COMMAND).write_text(line, encoding="ascii", newline="\r\n")


def write_manifest(folder: Path) -> None:
    """What an upgrade and the uninstaller remove: files, then folders (with a final backslash), deepest first."""
    paths = sorted(folder.rglob("*"), reverse=True)
    files = [f"{PureWindowsPath(path.relative_to(folder))}\n" for path in paths if path.is_file()]
    folders = [f"{PureWindowsPath(path.relative_to(folder))}\\\n" for path in paths if path.is_dir()]
    (folder / MANIFEST).write_text("".join(files + folders), encoding="utf-16-le", newline="\n")
