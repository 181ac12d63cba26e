"""What the ribbon's buttons do."""

import tempfile
from pathlib import Path
from urllib.parse import unquote

import xlwings as xw

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables.files import write_whole
from workbook_templates.reports import REPORTS, TEMPLATES, for_folder, load_with_notices
from xl_addin.excel import desk_window, onedrive
from xl_addin.excel.buttons import BUTTONS
from xl_addin.libreoffice.inside.file_names import unused_path
from xl_addin.templates import calculator
from xl_addin.udfs import SOLAR_ERRORS

_SAVE_FIRST = Text(
    "Najpierw zapisz skoroszyt w folderze na tym komputerze.", "First save the workbook in a folder on this computer."
)
_NOT_SYNCED = Text(
    "Ten skoroszyt jest w chmurze, a jego kopii nie znaleziono na tym komputerze. Poczekaj, aż OneDrive go "
    "zsynchronizuje, albo zapisz go w folderze na tym komputerze.",
    "This workbook is in the cloud, and its copy was not found on this computer. Wait until OneDrive has synced it, "
    "or save it in a folder on this computer.",
)
_UNSAVED = Text("Najpierw zapisz zmiany w tym pliku.", "First save your changes to this file.")
_WORKBOOKS = (".xlsx", ".xlsm")


@xw.func
def prepare(button: str, full_name: str, saved: bool, lang: str) -> list[str]:
    """For work on the active workbook: a file for Excel to write, the arguments of `desk`, and a refusal."""
    try:
        file = _on_this_computer(full_name)
        if BUTTONS[button].kind == "pdf":
            return [str(unused_path(file.with_suffix(".pdf"))), "", ""]
        arguments, copy = [button, str(file), "--lang", lang, "--window"], ""
        if file.suffix.lower() in _WORKBOOKS:
            # Also when saved: OneDrive's local file can lag behind AutoSave.
            copy = str(Path(tempfile.mkdtemp(prefix="helioaudit-"), file.name))
            arguments += ["--copy", copy]
        elif not saved:
            # Excel's copy of a CSV file need not keep its separators or its letters.
            raise Refusal(_UNSAVED).at(same(file.name))
    except Refusal as refusal:
        return ["", "", refusal.cause[lang]]
    return [copy, desk_window.encoded(arguments), ""]


def _on_this_computer(full_name: str) -> Path:
    if file := onedrive.local_file(full_name):
        return file
    raise Refusal(_NOT_SYNCED if onedrive.is_address(full_name) else _SAVE_FIRST).at(same(Path(full_name).name))


@xw.func
def press(button: str, target: str, scratch: str, lang: str) -> list[str]:
    """A workbook for Excel to open and a message for it to show; either may be empty."""
    if button == "errors":
        return [
            "",
            "\n\n".join(f"{name}({cells})\n{why}" if why else name for name, cells, why in SOLAR_ERRORS(lang)[:4]),
        ]
    try:
        path, content, notices = _workbook(button, target or "", Path(scratch or ""), lang)
        path = unused_path(path.with_suffix(".xlsx"))
        write_whole(path, content)
    except Refusal as refusal:
        return ["", refusal.cause[lang]]
    return [str(path), "\n\n".join(notice[lang] for notice in notices)]


def _workbook(button: str, target: str, scratch: Path, lang: str) -> tuple[Path, bytes, list[Text]]:
    if button == "help":
        return scratch / "helioaudit.xlsx", calculator(lang, open_on="functions"), []
    if button == "calculator":
        return _to_be_written(target), calculator(lang), []
    if button in REPORTS:
        return _to_be_written(target), REPORTS[button].build(TEMPLATES[button], lang), []
    # An add-in of an earlier release rebuilds here; today's starts `desk`.
    copy = scratch / "helioaudit-rebuild.xlsx"
    try:
        file = _on_this_computer(target)
        case, own_lang, notices = load_with_notices(copy, stands_for=file)
    finally:
        copy.unlink(missing_ok=True)
    return file, REPORTS[case.KIND].build(for_folder(case, file.parent), own_lang or lang), notices


def _to_be_written(target: str) -> Path:
    """Excel's dialog gives a web address for a OneDrive folder."""
    if not onedrive.is_address(target):
        return Path(target)
    address, _, name = target.replace("\\", "/").rpartition("/")
    if folder := onedrive.local_folder(address):
        return folder / Path(unquote(name)).name
    raise Refusal(Text("Wybierz folder na tym komputerze.", "Choose a folder on this computer."))
