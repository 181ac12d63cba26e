"""Makes sure that every DLL which the programs import is either part of Windows 10 or installed with them."""

import re
import shutil
from pathlib import Path

import pefile

from windows.payload import BuildError

_CPP_LIBRARY = "msvcp140.dll"
C_RUNTIME = ("vcruntime140.dll", "vcruntime140_1.dll")
_MICROSOFTS = re.compile(r"(msvcp|vcruntime|vcomp|concrt)140\w*\.dll", re.IGNORECASE)
_API_SETS = ("api-ms-win-", "ext-ms-win-")
_NAMES_IN_WINDOWS = """
    aclui activeds advapi32 authz bcrypt bcryptprimitives cabinet comctl32 comdlg32 credui crypt32 dbghelp dsound
    gdi32 imagehlp iphlpapi kernel32 ktmw32 loadperf lz32 mapi32 mpr msi msimg32 msvcrt mswsock ncrypt netapi32 ntdll
    ntdsapi odbc32 ole32 oleacc oleaut32 pdh powrprof propsys psapi query rasapi32 rpcrt4 secur32 setupapi sfc shell32
    shlwapi ucrtbase urlmon user32 userenv uxtheme version wevtapi winhttp wininet winmm ws2_32 wsock32 wtsapi32
"""
_IN_WINDOWS = {f"{name}.dll" for name in _NAMES_IN_WINDOWS.split()} | {"winspool.drv"}


def imports_of(program: Path) -> set[str]:
    with pefile.PE(data=program.read_bytes(), fast_load=True) as image:
        table = pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]
        image.parse_data_directories([table], import_dllnames_only=True)
        return {entry.dll.decode().lower() for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", ())}


def toolset_of(library: Path) -> tuple[int, int]:
    """The release of Visual C++ that a library comes from, such as (14, 44)."""
    with pefile.PE(data=library.read_bytes(), fast_load=True) as image:
        return image.OPTIONAL_HEADER.MajorLinkerVersion, image.OPTIONAL_HEADER.MinorLinkerVersion


def share_cpp_library(runtime: Path) -> None:
    """numba brings no msvcp140.dll. The newest of the other wheels' renamed copies goes beside python.exe."""
    copies = sorted(runtime.rglob("msvcp140-*.dll"))
    if not copies:
        raise BuildError(f"No wheel brings a copy of {_CPP_LIBRARY}, which numba needs.")
    shutil.copy(max(copies, key=toolset_of), runtime / _CPP_LIBRARY)


def _has_matching_runtime(runtime: Path) -> bool:
    """Whether the C runtime beside python.exe is at least as new as the C++ library, as Microsoft requires."""
    needed = toolset_of(runtime / _CPP_LIBRARY)
    return all((runtime / name).exists() and toolset_of(runtime / name) >= needed for name in C_RUNTIME)


def check(runtime: Path) -> None:
    """Stops the build at a C runtime that is too old, and at an import that a clean Windows may not satisfy."""
    if not _has_matching_runtime(runtime):
        raise BuildError(f"{_CPP_LIBRARY} is newer than the vcruntime beside it. Build with a newer Python.")
    programs = [path for path in runtime.rglob("*") if path.suffix.lower() in (".exe", ".dll", ".pyd")]
    # A copy of Microsoft's DLL inside one package does not serve another.
    serving = [path for path in programs if path.parent == runtime or not _MICROSOFTS.fullmatch(path.name)]
    present = {path.name.lower() for path in serving}
    lacking = []
    for program in programs:
        for name in imports_of(program) - present - _IN_WINDOWS:
            if not name.startswith(_API_SETS):
                lacking.append(f"{program.relative_to(runtime).as_posix()} needs {name}")
    if lacking:
        raise BuildError("\n".join(["A clean Windows may lack these libraries:", *sorted(lacking)]))
