"""What is left in a batch's folder, and what the system may do to a run."""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support import ROOT, libreoffice, needed
from workbook_templates.batch.folder import Folder

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's limits and process list")


def write_list(*areas):
    rows = [f"{name},Hel,4,{area},5000,90,20" for name, area in zip("abcdefgh", areas, strict=False)]
    Path("list.csv").write_text(
        "\n".join(["id,weather,residents,area,investment,heat_price,transmission_price", *rows])
    )


def batch(helioaudit, *options):
    return helioaudit("batch", "list.csv", "--out", "out", "--lang", "en", "--jobs", "1", *options)


def started(*arguments, **options):
    command = [sys.executable, "-m", "xl_addin", *arguments, "--lang", "en"]
    return subprocess.Popen(
        command, env=os.environ | {"PYTHONPATH": str(ROOT)}, stderr=subprocess.PIPE, text=True, **options
    )


@pytest.mark.slow
def test_reports_and_pdfs_from_other_values_are_named(helioaudit):
    libreoffice()
    write_list(4, 5)
    batch(helioaudit, "--pdf")
    assert "out of date" not in batch(helioaudit)[2] + batch(helioaudit, "--summary-only")[2]
    write_list(4, 6)
    assert "folder: b.pdf, b.xlsx, summary.pdf." in batch(helioaudit, "--summary-only")[2]
    assert [row["report"] for row in csv.DictReader(Path("out/summary.csv").read_text("utf-8").splitlines())] == [
        "a.xlsx",
        "",
    ]
    assert "folder: b.pdf, summary.pdf." in batch(helioaudit)[2]
    err = batch(helioaudit, "--pdf")[2]
    assert "out of date" not in err and "PDF: 2" in err


def test_a_file_that_is_not_ours_is_spared_and_its_building_keeps_its_figures(helioaudit):
    write_list(4)
    Path("out").mkdir()
    Path("out/a.xlsx").write_text("mine")
    assert batch(helioaudit)[0] == 1 and Path("out/a.xlsx").read_text() == "mine"
    (row,) = csv.DictReader(Path("out/summary.csv").read_text("utf-8").splitlines())
    assert "already exists" in row["status"] and float(row["coverage"]) > 0


@pytest.mark.slow
def test_a_busy_folder_is_refused(helioaudit):
    write_list(4)
    with Folder(Path("out")).held(), started("batch", "list.csv", "--out", "out") as second:
        assert "another batch" in second.communicate(timeout=120)[1] and second.returncode == 2
    assert batch(helioaudit, "--summary-only")[0] == 0


@pytest.mark.slow
@linux_only
def test_a_killed_worker_gives_a_message(helioaudit):
    write_list(*range(2, 10))
    with started("batch", "list.csv", "--out", "out", "--jobs", "2") as running:
        while running.poll() is None and not list(Path().glob("out/*.xlsx")):
            time.sleep(0.01)
        workers = needed(Path(f"/proc/{running.pid}/task/{running.pid}/children").read_text().split(), "workers")
        os.kill(int(workers[-1]), 9)
        err = running.communicate(timeout=120)[1]
    assert running.returncode == 2 and "was killed" in err and "Traceback" not in err


@pytest.mark.slow
@linux_only
@pytest.mark.parametrize("command", [("report",), ("batch", "list.csv", "--out", "out")])
def test_a_limit_on_file_size_gives_a_message(helioaudit, command):
    import resource

    write_list(4)
    with started(*command, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))) as running:
        err = running.communicate(timeout=120)[1]
    assert running.returncode == 2 and "File too large" in err and "Traceback" not in err and "report it" not in err


@pytest.mark.slow
def test_a_folder_that_cannot_be_written_gives_a_message(helioaudit, monkeypatch):
    """The tests may run as root, whom no folder's rights stop."""

    def denied(path, *_, **__):
        raise PermissionError(13, "Permission denied", str(path))

    write_list(4)
    batch(helioaudit, "--summary-only")
    monkeypatch.setattr(Path, "write_bytes", denied)
    status, _, err = batch(helioaudit)
    assert status == 2 and "Permission denied" in err


def test_a_single_reports_older_pdf_is_named(helioaudit):
    Path("nomogram.pdf").write_text("earlier")
    assert "nomogram.pdf is older, and so out of date" in helioaudit("template", "nomogram", "--lang", "en")[2]
