"""The parts of the installer's build that need neither Wine, NSIS nor a network."""

import shlex
import struct
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.basics.text import LANGUAGES
from windows import libraries, licences, payload, shortcuts
from windows.installer_steps import with_folder
from windows.payload import BuildError
from xl_addin import cli

AMD64, ARM64 = 0x8664, 0xAA64


def program(*imported, machine=AMD64, toolset=44):
    """The smallest PE file that imports one function from each of these DLLs."""
    start, table_size = 0x1000, 20 * (len(imported) + 1)
    thunks = start + table_size
    table = b"".join(struct.pack("<5I", thunks, 0, 0, thunks + 16 + 64 * i, thunks) for i in range(len(imported)))
    names = b"".join(name.encode().ljust(64, b"\0") for name in imported)
    section = (table.ljust(table_size, b"\0") + struct.pack("<2Q", 1 << 63 | 1, 0) + names).ljust(0x1000, b"\0")
    optional = struct.pack(
        "<H2B28x2I16x2I44xI8x2I", 0x20B, 14, toolset, 0x1000, 0x200, 0x2000, 0x200, 16, start, table_size
    )
    headers = [
        b"MZ".ljust(60, b"\0") + struct.pack("<I", 64),
        b"PE\0\0" + struct.pack("<2H12x2H", machine, 1, 240, 0x2022),
        optional.ljust(240, b"\0"),
        struct.pack("<8s4I12xI", b".idata", 0x1000, start, 0x1000, 0x200, 0x40000040),
    ]
    return b"".join(headers).ljust(0x200, b"\0") + section


def tree(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def python_zip(folder, minor=13, machine=AMD64, prefix=""):
    with zipfile.ZipFile(folder / "python.zip", "w") as archive:
        for name in ("python.exe", "pythonw.exe", "LICENSE.txt", f"python3{minor}._pth"):
            archive.writestr(prefix + name, program(machine=machine))
    return folder / "python.zip"


@pytest.mark.parametrize("prefix", ["", "inner/"])
def test_the_zip_sets_pythons_version_and_import_path(tmp_path, prefix):
    assert payload.unpack_python(python_zip(tmp_path, prefix=prefix), tmp_path / "runtime") == "3.13"
    lines = (tmp_path / "runtime/python313._pth").read_text().splitlines()
    assert lines[:3] == ["python313.zip", ".", r"Lib\site-packages"] and "import site" not in lines


def test_a_wrong_zip_is_refused_with_its_fault(tmp_path):
    zipfile.ZipFile(tmp_path / "empty.zip", "w").close()
    for make, cause in [
        (lambda: tmp_path / "none.zip", "is missing"),
        (lambda: tmp_path / "empty.zip", "no embeddable Python"),
        (lambda: python_zip(tmp_path, minor=10), "holds Python 3.10"),
        (lambda: python_zip(tmp_path, machine=ARM64), "not for 64-bit Intel"),
    ]:
        with pytest.raises(BuildError, match=cause):
            payload.unpack_python(make(), tmp_path / "runtime")


def runtime_with(folder, toolset, files):
    return tree(folder, dict.fromkeys(["vcruntime140.dll", "vcruntime140_1.dll"], program(toolset=toolset)) | files)


def test_the_wheels_newest_cpp_library_serves_all_and_needs_a_runtime_as_new(tmp_path):
    fast = program("MSVCP140.dll", "KERNEL32.dll", "api-ms-win-crt-math-l1-1-0.dll", "own.dll")
    files = {"a/fast.pyd": fast, "a/own.dll": program()}
    files |= {"b/msvcp140-1.dll": program(toolset=44), "c/msvcp140-2.dll": program(toolset=40)}
    runtime = runtime_with(tmp_path / "runtime", 42, files)
    libraries.share_cpp_library(runtime)
    assert libraries.toolset_of(runtime / "msvcp140.dll") == (14, 44)
    with pytest.raises(BuildError, match="newer than the vcruntime"):
        libraries.check(runtime)
    newer = runtime_with(tmp_path / "newer", 44, files)
    libraries.share_cpp_library(newer)
    libraries.check(newer)


@pytest.mark.parametrize("needed", ["mfc140u.dll", "vcomp140.dll"])
def test_a_library_that_windows_lacks_stops_the_build(tmp_path, needed):
    files = {"a/ui.pyd": program(needed), "msvcp140.dll": program(), "b/vcomp140.dll": program()}
    with pytest.raises(BuildError, match=f"a/ui.pyd needs {needed}"):
        libraries.check(runtime_with(tmp_path, 44, files))


def wheel(name, metadata, files):
    info = f"{name}-1.0.dist-info"
    record = "".join(f"{path},,\n" for path in files)
    return files | {f"{info}/METADATA": f"Name: {name}\nVersion: 1.0\n{metadata}\n", f"{info}/RECORD": record}


def test_licences_cover_what_is_shipped_and_nothing_under_a_paid_one(tmp_path):
    info = "xlwings-1.0.dist-info"
    files = {f"{info}/LICENSE.txt": "free terms", f"{info}/LICENSE_PRO.txt": "paid terms", "xlwings/pro/a.py": ""}
    files |= {"xlwings/inner/COPYING": "inner terms", "xlwings/license.py": "some code"}
    packages = tree(tmp_path / "packages", wheel("xlwings", "", files) | wheel("bare", "License: Zlib", {}))
    runtime = tree(tmp_path / "runtime", {"LICENSE.txt": "Python's terms"})
    payload.trim(packages)
    text = licences.notices(runtime, packages, "NSIS's terms")
    for words in ("free", "inner", "Python's", "NSIS's"):
        assert f"{words} terms" in text
    assert "- bare 1.0 (Zlib)" in text and "msvcp140" in text
    assert "paid terms" not in text and "some code" not in text and not (packages / "xlwings/pro").exists()

    with pytest.raises(BuildError, match=r"silent 1\.0 states no licence"):
        licences.notices(runtime, tree(packages, wheel("silent", "", {})), "")


def test_the_manifest_lists_files_and_then_folders_from_the_deepest(tmp_path):
    payload.write_manifest(tree(tmp_path, {"runtime/a/ż.py": "", "top.txt": ""}))
    lines = (tmp_path / payload.MANIFEST).read_bytes().decode("utf-16-le").split("\n")
    assert lines == ["top.txt", "runtime\\a\\ż.py", "runtime\\a\\", "runtime\\", ""]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_shortcuts_have_legal_names_and_commands_that_exist(lang):
    names = [each.name[lang] for each in shortcuts.SHORTCUTS]
    assert len(set(names)) == len(names) and not set("".join(names)) & set('<>:"/\\|?*`$')
    commands = [each for each in shortcuts.SHORTCUTS if "xl_addin" in each.arguments]
    assert commands
    for each in commands:
        files = ["a.xlsx", "b.csv"] if each.folder == shortcuts.SEND_TO else []
        options = cli.parsed([*shlex.split(each.arguments.partition("xl_addin")[2].replace("$Lang", lang)), *files])
        assert (options.lang, options.window, list(map(str, options.files))) == (lang, True, files)


@given(st.lists(st.sampled_from([r"C:\a", r"%HOME%\ż", r"C:\Ours\bin2", '"C:\\b c"', ""]), min_size=2).map(";".join))
def test_the_users_path_comes_back_as_it_was(path):
    added = with_folder(path, r"C:\Ours\bin", True)
    assert added == rf"{path};C:\Ours\bin" == with_folder(added, r"C:\Ours\bin", True)
    assert with_folder(added + "\\", r"c:\ours\BIN", False) == path
