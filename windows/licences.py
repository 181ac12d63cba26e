"""One text with the licences of all that the installer holds."""

import re
from importlib.metadata import Distribution, distributions
from importlib.resources import files
from pathlib import Path

from windows.payload import BuildError

FILE_NAME = "LICENCES.txt"
_LICENCE_FILE = re.compile(r"(^|/)licen[sc]es/|(^|[/._-])(licen[sc]e|copying|notice)[^/]*$", re.IGNORECASE)
_CODE = (".py", ".pyi", ".pyc", ".pyd", ".dll")
_HEADING = """helioaudit zawiera poniższe składniki. Ich licencje są pod spisem.
helioaudit holds these parts. Their licences follow the list."""
_MICROSOFT = """These libraries are Microsoft's code, under Microsoft's terms for its Distributable Code.
msvcp140 comes with the wheels of llvmlite, numpy and pandas.
vcruntime140 comes with Python."""


def notices(runtime: Path, packages: Path, nsis: str) -> str:
    wheels = sorted(
        distributions(path=[str(packages)]), key=lambda each: (each.name != "helioaudit", each.name.lower())
    )
    parts = {f"{each.name} {each.version} ({_licence_name(each)})": _licence_text(each) for each in wheels}
    parts["Miejscowości i kody pocztowe | Places and postcodes (ODbL 1.0)"] = _preface("places.txt")
    parts["Klimat obecny | The current climate (IMGW-PIB, CC BY 4.0)"] = _preface("current_climate.txt")
    parts["Python"] = _read(runtime / "LICENSE.txt")
    parts["Microsoft Visual C++ runtime, © Microsoft Corporation: msvcp140, vcruntime140"] = _MICROSOFT
    parts["NSIS (instalator | the installer)"] = nsis
    sections = [f"{'=' * 79}\n{title}\n{'=' * 79}\n\n{text.strip()}" for title, text in parts.items()]
    return "\n\n".join([_HEADING, "\n".join(f"- {title}" for title in parts), *sections]) + "\n"


def _preface(table: str) -> str:
    """The head of one of the weather's tables, which holds its credits and terms."""
    return (files("calc.weather") / table).read_text(encoding="utf-8").partition("\n\n")[0]


def _licence_name(wheel: Distribution) -> str:
    fields = wheel.metadata
    classes = [each.split(" :: ")[-1] for each in fields.get_all("Classifier") or () if each.startswith("License ::")]
    stated = [*(fields.get_all("License-Expression") or classes), *(fields.get_all("License") or ())]
    return next((name for name in stated if 0 < len(name) < 80 and "\n" not in name), "see below")


def _licence_text(wheel: Distribution) -> str:
    listed = [each for each in wheel.files or () if _LICENCE_FILE.search(each.as_posix()) and each.suffix not in _CODE]
    texts = [f"--- {each}\n\n{_read(path)}" for each in listed if (path := Path(each.locate())).is_file()]
    if texts:
        return "\n\n".join(texts)
    stated = [*(wheel.metadata.get_all("License") or ()), *(wheel.metadata.get_all("License-Expression") or ())]
    if not stated:
        raise BuildError(f"{wheel.name} {wheel.version} states no licence, so it cannot be shipped.")
    authors = [*(wheel.metadata.get_all("Author") or ()), *(wheel.metadata.get_all("Author-email") or ())]
    return "\n".join(["The wheel holds no licence file. Its metadata says:", *stated, *authors])


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
