import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from calc.basics.errors import Refusal
from calc.tables.office.archive import unpack
from tests.support import (
    assert_same_values,
    error_cells,
    in_libreoffice,
    libreoffice,
    recalculated,
    schema_errors,
    sheets_of,
)
from tests.weather_files import ministry_zip, station_year
from workbook_templates.conversion.soffice import private_profile
from workbook_templates.kit.cell_values import Values
from xl_addin.libreoffice import setup
from xl_addin.templates import calculator
from xl_addin.udfs import SHD, declarations

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("libreoffice")]
VALUE_ERROR, NUM_ERROR, NOT_AVAILABLE = "error 519", "error 503", "error 32767"


def installed(folder, locale="en-US", worker=(), lang="pl"):
    libreoffice()
    profile = private_profile(folder / "mój profil", locale)
    setup.install(profile, declarations(), worker, lang)
    return profile


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("profile"))


def empty_workbook(folder):
    folder.mkdir(exist_ok=True)
    openpyxl.Workbook().save(folder / "a.xlsx")
    return folder / "a.xlsx"


@pytest.mark.parametrize(("locale", "lang", "passed"), [("en-US", "en", "PASS"), ("pl-PL", "pl", "OK")])
def test_the_calculators_self_test_passes_also_after_saving(tmp_path, locale, lang, passed):
    profile, written = installed(tmp_path, locale), calculator(lang)
    saved = recalculated(tmp_path, {"first": written}, profile)["first"]
    reopened = recalculated(tmp_path, {"second": saved}, profile)["second"]
    assert schema_errors(tmp_path / "first.xlsx") == []
    for content in (saved, reopened):
        checks = list(sheets_of(content).values())[-1][5:]
        assert checks and [row for row in checks if row[3] != passed] == []
        assert Values(content)["self_test_result"] == passed
        assert not error_cells(content)
    assert_same_values(written, saved)
    formulas = b"".join(re.findall(rb"<f[ >].*?</f>", b"".join(unpack(saved).values())))
    assert all(re.search(rf"[>(,]{each.name}\(".encode(), formulas) for each in declarations())


def test_the_self_test_fails_without_the_add_in(tmp_path):
    assert Values(recalculated(tmp_path, {"a": calculator("en")})["a"])["self_test_result"] == "FAIL"


def test_a_dead_worker_is_restarted_and_an_orphan_exits(profile, tmp_path):
    payback = "=PAYBACK(1200;1;100)"
    read = in_libreoffice(
        profile,
        ("open", empty_workbook(tmp_path)),
        ("enter", 0, "A1", payback),
        ("kill worker",),
        ("enter", 0, "A2", payback),
        ("kill office",),
    )
    assert read[1:] == ["12", 1, "12", 0]


def test_a_skipped_argument_is_never_taken_for_zero(profile, tmp_path):
    _, zero, skipped, _, in_doubt, cause = in_libreoffice(
        profile,
        ("open", empty_workbook(tmp_path)),
        ("enter", 0, "A1", '=ROUND(SHD(4;4800;"FPC";"Hel";0;45);4)'),
        ("enter", 0, "A2", '=ROUND(SHD(5;4800;;"Hel";;45);4)'),
        ("enter", 0, "A3", '=SHD(6;4800;"FPC";"Hel";Z1*1;45)'),
        ("enter", 0, "A4", '=SHD(6;4800;"FPC";"Hel";;45)'),
        ("enter", 0, "A5", '=INDEX(SOLAR_ERRORS("en");1;3)'),
    )
    assert float(zero) == round(SHD(4, 4800, "FPC", "Hel", 0, 45), 4)
    assert float(skipped) == round(SHD(5, 4800, "FPC", "Hel", 30, 45), 4)
    assert in_doubt == VALUE_ERROR and cause.startswith("tilt: LibreOffice cannot tell")


def test_a_relative_path_starts_at_the_calling_workbook_and_its_folder_runs_nothing(profile, tmp_path):
    books = [empty_workbook(tmp_path / name) for name in ("Opole", "Toruń")]
    for book in books:
        book.with_name("rok.zip").write_bytes(ministry_zip(station_year(book.parent.name)))
        book.with_name("json.py").write_text("raise SystemExit")
    call = '=LEFT(WEATHER_INFO("rok.zip");5)'
    read = in_libreoffice(
        profile, ("open", books[0]), ("open", books[1]), ("enter", 0, "A1", call), ("enter", 1, "A1", call)
    )
    assert read[2:] == ["Opole", VALUE_ERROR]


def test_a_broken_installation_gives_errors_never_zero(tmp_path):
    profile = installed(tmp_path, worker=[str(tmp_path / "no python")])
    steps = ("open", empty_workbook(tmp_path)), ("enter", 0, "A1", "=SHD(4;4800)")
    assert in_libreoffice(profile, *steps)[1] == NOT_AVAILABLE
    (setup.own_folder(profile) / "settings.json").unlink()
    assert in_libreoffice(profile, *steps)[1] == NUM_ERROR


def test_a_virtual_environment_on_the_path_does_not_crash_libreoffice(profile, tmp_path):
    (tmp_path / "bin").mkdir()
    shutil.copy("/bin/true", tmp_path / "bin" / "python3")
    (tmp_path / "pyvenv.cfg").write_text("home = /nowhere")
    steps = (
        ("open", empty_workbook(tmp_path)),
        ("enter", 0, "A1", "=SHD(4;4800)"),
        ("enter", 0, "A2", "=SOLAR_ERRORS()"),
    )
    _, result, advice = in_libreoffice(profile, *steps, path=f"{tmp_path}/bin:/usr/bin:/bin")
    assert result == NUM_ERROR and "from the menu" in advice


def test_install_doctor_and_uninstall_leave_the_users_macros_whole(helioaudit, tmp_path):
    libreoffice()
    profile = tmp_path / "profile"
    assert helioaudit("install", "--profile", profile)[0] == 0
    own = setup.module_path(profile).with_name("Module1.xba")
    own.write_text(mine := own.read_text().replace("Sub Main", "Sub Mine"))
    assert helioaudit("install", "--profile", profile)[0] == 0
    assert own.with_name("script.xlb").read_text().count('"Helioaudit"') == 1
    assert helioaudit("doctor", "--profile", profile)[0] == 0

    assert helioaudit("uninstall", "--profile", profile)[0] == 0
    index = own.with_name("script.xlb").read_text()
    assert own.read_text() == mine and "Module1" in index and "Helioaudit" not in index
    assert not list(Path(profile).rglob("[hH]elioaudit*"))
    assert "helioaudit.menu" not in (profile / "user/registrymodifications.xcu").read_text()
    status, out, _ = helioaudit("doctor", "--profile", profile, "--lang", "en")
    assert status == 1 and "run: helioaudit install" in out

    own.write_text(mine.replace("Sub Mine", "Function Payback"))
    with pytest.raises(Refusal, match="already has a macro Payback"):
        setup.install(profile, declarations())
