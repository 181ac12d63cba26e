"""The Python behind Excel: OneDrive, the ribbon's plans, the environment and failed starts."""

import os
import site
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from tests.support import edited
from tests.weather_files import ministry_zip, station_year
from tests.xl_addin.excel.test_xlwings import through_xlwings
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import REPORTS
from xl_addin import doctor
from xl_addin.excel import addin, client, environment, onedrive, ribbon, server, setup, start_log
from xl_addin.interpreter import command_for

PERSONAL = "https://d.docs.live.net/0a1b2c3d4e5f6789"
BUSINESS = "https://firma-my.sharepoint.com/personal/ewa_firma_pl/Documents"
TEAM = "https://firma.sharepoint.com/sites/Audyty/Shared Documents"
FILE = "Dokumenty/Żółta 5, A&B/dom 50%.xlsx"


@pytest.fixture
def drives(tmp_path, monkeypatch):
    for name in ("home", "work", "team"):
        (tmp_path / name / FILE).parent.mkdir(parents=True)
        (tmp_path / name / FILE).touch()
    for variable, name in {"OneDrive": "work", "OneDriveConsumer": "home", "OneDriveCommercial": "work"}.items():
        monkeypatch.setenv(variable, str(tmp_path / name))
    return tmp_path


@pytest.mark.parametrize(
    "rest", [FILE, quote(FILE), FILE.replace(",", "^J").replace("&", "^0"), FILE.replace("/", "\\")]
)
@pytest.mark.parametrize(("start", "drive"), [(PERSONAL, "home"), (BUSINESS, "work"), (quote(TEAM, ":/"), "team")])
def test_an_address_leads_to_its_own_drive(drives, start, drive, rest):
    assert (
        onedrive.synced_file(f"{start}/{rest}", os.environ, {str(drives / "team"): f"{TEAM}/"}) == drives / drive / FILE
    )


def test_no_other_file_is_taken_for_the_workbook(drives):
    work = str(drives / "work")
    for address in (
        f"{PERSONAL}/Dokumenty/inny.xlsx",
        f"{PERSONAL}/../work/{FILE}",
        f"{TEAM}/{FILE}",
        f"{PERSONAL}/%00",
    ):
        assert onedrive.local_file(address) is None
    assert onedrive.synced_file(f"{PERSONAL}/{FILE}", {"OneDrive": work, "OneDriveCommercial": work}, {}) is None
    assert onedrive.synced_file(f"{PERSONAL}/{FILE}", {"OneDrive": work}, {}) == drives / "work" / FILE
    assert onedrive.synced_file(f"{BUSINESS.replace('ewa', 'jan')}/{FILE}", os.environ, {work: BUSINESS}) is None
    for name in ("a b.xlsx", "a%20b.xlsx"):
        (drives / "home" / name).touch()
    assert onedrive.local_file(f"{PERSONAL}/a%20b.xlsx") is None


@given(st.text())
def test_no_address_raises_or_leaves_the_drive(rest):
    assert onedrive.synced_file(f"{PERSONAL}/{rest}", {"OneDrive": "/no such drive"}, {}) is None


@pytest.mark.slow
def test_a_relative_weather_file_lies_beside_a_onedrive_workbook(drives):
    (drives / "home" / FILE).with_name("rok.zip").write_bytes(ministry_zip(station_year("Opole")))
    folder, _, name = f"{PERSONAL}/{FILE}".rpartition("/")
    *answers, causes = through_xlwings(
        ["WEATHER_INFO", ["rok.zip", "en", folder, name, False]],
        ["WEATHER_INFO", ["rok.zip", "en", folder, "other.xlsx", True]],
        ["remember_failure", ["SHD", "the server died"]],
        ["SOLAR_ERRORS", ["en"]],
    )
    assert answers[:2] == [[["Opole: read from the file rok.zip."]], [["#HELIOAUDIT!"]]]
    assert len(causes) == 1 and "the server died" in causes[0][-1]


@pytest.mark.slow
def test_rebuild_runs_desk_on_the_unsaved_edits_of_a_onedrive_workbook(drives):
    original = drives / "home" / FILE
    original.write_bytes(content := REPORTS["nomogram"].build(REPORTS["nomogram"].example, "en"))
    copy, arguments, refusal = ribbon.prepare("rebuild", f"{PERSONAL}/{FILE}", False, "en")
    assert arguments.isascii() and not refusal
    Path(copy).write_bytes(edited(content, tilt=50))
    command = [*command_for("xl_addin.excel.desk_window"), *arguments.split(" "), "--no-open"]
    subprocess.run(command, stdin=subprocess.DEVNULL, check=True)
    assert Values(original.with_name("dom 50% (2).xlsx").read_bytes())["in_tilt"] == 50
    assert original.read_bytes() == content and not Path(copy).parent.exists()


def test_what_the_buttons_write_and_refuse(drives):
    file = drives / "home" / FILE
    file.with_suffix(".pdf").touch()
    assert ribbon.prepare("pdf", f"{PERSONAL}/{FILE}", True, "en") == [str(file.with_name("dom 50% (2).pdf")), "", ""]
    assert ribbon.prepare("batch", str(drives / "a.csv"), True, "en")[::2] == ["", ""]
    for name, cause in {
        "Book1": "First save the",
        f"{TEAM}/a.xlsx": "in the cloud",
        drives / "a.csv": "changes",
    }.items():
        assert cause in ribbon.prepare("batch", str(name), False, "en")[2]
    assert ribbon.press("calculator", f"{PERSONAL}/k.xlsx", "", "en")[0] == str(drives / "home/k.xlsx")
    assert ribbon.press("calculator", f"{TEAM}/k.xlsx", "", "en") == ["", "Choose a folder on this computer."]


def test_garbled_variables_are_put_right(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # its own path may hold Polish letters, which would not be garbled
    (own := tmp_path / "Żółć").mkdir()
    # Ż, ó, ł and ć are BD, A2, 88 and 86 in code page 852, which code page 1252 reads as below.
    received = {"APPDATA": "C:\\½¢ˆ†", "TEMP": "½¢ˆ†", "HOME": str(own), "NAME": "Łoś", "TMP": "D:\\"}
    users = {"APPDATA": "C:\\Żółć", "NAME": "Łoś", "TMP": "C:\\Żółć"}
    assert environment.corrections(received, users, "cp852", "cp1252") == {"APPDATA": "C:\\Żółć", "TEMP": "Żółć"}


def test_the_command_names_a_per_user_site_packages_with_polish_letters(tmp_path, monkeypatch):
    (own := tmp_path / "Żółć").mkdir()
    (own / "probe.py").write_text("import sys\nif __name__ == '__main__': print(sys.argv[1])")
    monkeypatch.setattr(site, "ENABLE_USER_SITE", True)
    monkeypatch.setattr(site, "USER_SITE", str(own))
    monkeypatch.setattr(addin, "_SERVER", "probe")
    monkeypatch.syspath_prepend(own)
    _, python, flags, program, class_id = addin.server_command().split('"')
    assert subprocess.check_output([python, *flags.split(), program, class_id.strip()]).strip() == b"$(CLSID)"


def test_a_failed_start_is_logged_and_an_old_log_is_not_believed(tmp_path, monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    monkeypatch.setitem(sys.modules, "xl_addin.excel.functions", None)
    assert server.main("{0}") == 1
    assert start_log.cause_since(time.time() - 60).startswith("ModuleNotFoundError: import of xl_addin.excel.functions")
    assert start_log.cause_since(time.time() + 60) == ""


def test_doctor_fails_on_a_server_that_hangs_or_answers_wrongly(tmp_path, monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    monkeypatch.setattr(doctor, "_PATIENCE", 0.5)
    for call, passed, cause in [
        (lambda *_: 12.0, True, ""),
        (lambda *_: 7, False, "= 7"),
        (lambda *_: time.sleep(2), False, "no answer"),
    ]:
        monkeypatch.setattr(client, "Client", lambda call=call: SimpleNamespace(call=call, stop=list))
        check = doctor._server_check()
        assert check.passed is passed and cause in check.mend.en


def test_install_refuses_on_windows_without_the_dlls(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(setup, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(addin, "dll_paths", list)
    with pytest.raises(Refusal, match="DLLs are missing"):
        setup.install([], "en")
    assert not list(tmp_path.iterdir())
