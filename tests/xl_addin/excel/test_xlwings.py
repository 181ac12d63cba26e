"""Through xlwings' own `call_udf` and converters. COM itself is run by windows/check.py."""

import json
import subprocess
import sys

import pytest

from calc.tables.cells import rows_of
from tests.support import ROOT
from tests.weather_files import ministry_zip, station_year
from xl_addin.udfs import SHD, declarations

OMITTED, NOT_AVAILABLE, SPILL = -2147352572, -2146826246, -2146826243
REFUSED = [["#HELIOAUDIT!"]]


def through_xlwings(*calls):
    command = [sys.executable, "-m", "tests.xl_addin.excel.windows_stand_ins"]
    done = subprocess.run(command, input=json.dumps(calls), capture_output=True, text=True, cwd=ROOT, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def cell(value):
    return {"range": [[value]]}


def test_every_function_gives_its_table():
    functions = [each for each in declarations() if not each.volatile]

    def as_excel_passes(value):
        return {"range": rows_of(value)} if isinstance(value, list) else OMITTED if value is None else value

    results = through_xlwings(*([each.name, list(map(as_excel_passes, each.example))] for each in functions))
    assert results == [rows_of(each.call(*each.example)) for each in functions]


@pytest.mark.slow
def test_cells_of_every_kind():
    datasheet = {"range": [["η0", 0.75], ["a1", "3,517"], ["a2", 0.017], [None, None]]}
    *same, payback = through_xlwings(
        ["SHD", [4.0, 4800.0, OMITTED, OMITTED, OMITTED]],
        ["SHD", [cell("4,0"), cell("4 800"), cell(None), cell(12566.0), cell("")]],
        ["SHD", [4.0, 4800.0, datasheet]],
        ["PAYBACK", [112000.0, 30.04, 96.33, 36.56]],
    )
    assert same == [[[SHD(4, 4800)]]] * 3
    assert payback[0][0] == pytest.approx(28.056, abs=0.001)


@pytest.mark.slow
def test_empty_and_error_cells_are_refused_with_their_cause():
    *refused, causes = through_xlwings(
        ["SHD", [cell(None), 4800.0]],
        ["SHD", [4.0, 4800.0, OMITTED, OMITTED, cell(NOT_AVAILABLE)]],
        ["SHD", [4.0, 4800.0, OMITTED, cell(SPILL)]],
        ["NOMOGRAM", [{"range": [[1.0], [NOT_AVAILABLE]]}, 4800.0]],
        ["SOLAR_ERRORS", ["en"]],
    )
    assert refused == [REFUSED] * 4
    assert [cause.split(" = ")[0] for *_, cause in causes] == ["areas[2]", "weather", "tilt", "area"]


@pytest.mark.slow
def test_a_relative_weather_path_starts_at_the_workbook(tmp_path):
    (tmp_path / "rok.zip").write_bytes(ministry_zip(station_year("Opole")))
    assert through_xlwings(["WEATHER_INFO", ["rok.zip", "en", str(tmp_path)]]) == [
        [["Opole: read from the file rok.zip."]]
    ]
