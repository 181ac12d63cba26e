"""PVGIS, TMY3 and tabular weather, and the traps that other tools have fallen into."""

import csv
import io
import threading
from dataclasses import replace
from datetime import datetime, time, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest

from calc.basics.errors import Refusal
from calc.solar.irradiance import on_plane
from calc.solar.site import Site
from calc.weather.formats import read_weather, weather_in
from tests.weather_files import (
    as_csv,
    as_polish_csv,
    as_workbook,
    assert_read_as_written,
    local_year,
    ministry_heading,
    ministry_lines,
    ministry_rows,
    pvgis_epw,
    pvgis_json,
    pvgis_rows,
    standard_epw,
    station_year,
    synthetic_year,
    tmy3_rows,
    zipped,
)

PVLIB_DATA = Path(pvlib.__file__).parent / "data"
PVGIS_FORMATS = {
    "csv": lambda year: as_csv(pvgis_rows(year)),
    "polish csv": lambda year: as_polish_csv(pvgis_rows(year)),
    "workbook": lambda year: as_workbook(pvgis_rows(year)),
    "json": pvgis_json,
    "epw": pvgis_epw,
    "zip": lambda year: zipped({"tmy.json": pvgis_json(year)}),
}


def walls(year):
    return [on_plane(Site(year, 90, azimuth), "ministry").sum() / 1000 for azimuth in (-90, 0, 90, 180)]


def assert_reads_as(content, written):
    year = weather_in(content, "dane")
    assert_read_as_written(year, written)
    assert walls(year) == pytest.approx(written.walls, rel=0.002)


def pvgis_year():
    return synthetic_year(45, 8, 0.1761)


@pytest.mark.slow
@pytest.mark.parametrize("form", PVGIS_FORMATS)
def test_pvgis_gives_one_year_in_all_its_formats(form):
    assert_reads_as(PVGIS_FORMATS[form](pvgis_year()), pvgis_year())


def resaved(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode("cp1250")


IN_ONE_COLUMN = {
    "workbook": lambda lines: as_workbook([line] for line in lines),
    "column B": lambda lines: as_workbook([None, line] for line in lines),
    "quoted": lambda lines: resaved(([line] for line in lines), ","),
    "semicolons": lambda lines: resaved(([line] for line in lines), ";"),
    "padded": lambda lines: resaved(([line, "", ""] for line in lines), ";"),
}


@pytest.mark.slow
@pytest.mark.parametrize("save", IN_ONE_COLUMN)
@pytest.mark.parametrize("form", ["csv", "epw", "tmy3"])
def test_a_text_file_that_excel_kept_in_one_column(form, save):
    written = local_year(36.1, -79.95, -5) if form == "tmy3" else pvgis_year()
    content = as_csv(tmy3_rows(written)) if form == "tmy3" else PVGIS_FORMATS[form](written)
    assert_reads_as(IN_ONE_COLUMN[save](content.decode("cp1250").splitlines()), written)


@pytest.mark.slow
def test_a_polish_csv_split_at_its_decimal_commas():
    lines = as_polish_csv(pvgis_rows(pvgis_year())).decode().splitlines()
    assert_reads_as(as_workbook(line.split(",") for line in lines), pvgis_year())


def test_an_epw_in_columns_with_decimal_commas():
    written = local_year(53.5, 18.5, 1)
    assert_reads_as(standard_epw(written).replace(b",", b";").replace(b".", b","), written)


@pytest.mark.parametrize(("save", "cell"), [(as_workbook, datetime(2025, 5, 12)), (as_csv, "12.maj")])
def test_temperatures_that_excel_turned_into_dates_are_refused(save, cell):
    rows = [list(row) for row in pvgis_rows(pvgis_year())]
    rows[100][1] = cell
    with pytest.raises(Refusal, match="into dates"):
        weather_in(save(rows), "dane")


def test_utc_rows_far_from_greenwich_become_whole_days():
    written = synthetic_year(36, 135, 0.5)
    year = weather_in(pvgis_json(written), "a.json")
    assert np.array_equal(year.ghi.reshape(365, 24).sum(axis=0)[[0, 1, 22, 23]], [0, 0, 0, 0])
    assert walls(year) == pytest.approx(written.walls, rel=0.002)


@pytest.mark.parametrize("save", [as_csv, as_polish_csv])
def test_tmy3_rows_end_at_their_stamps(save):
    written = local_year(36.1, -79.95, -5)
    assert_reads_as(save(tmy3_rows(written)), written)


def test_tmy3_whose_stamps_a_spreadsheet_turned_into_dates_and_times():
    written = local_year(36.1, -79.95, -5)
    rows = tmy3_rows(written)
    for row in rows[2:]:
        row[0] = datetime.strptime(row[0], "%m/%d/%Y")
        row[1] = timedelta(days=1) if row[1] == "24:00" else time.fromisoformat(row[1])
    assert_reads_as(as_workbook(rows), written)


@pytest.mark.parametrize("name", ["723170TYA.CSV", "703165TY.csv"])
def test_tmy3_agrees_with_pvlib_on_east_and_west_planes(name):
    hours, site = pvlib.iotools.read_tmy3(PVLIB_DATA / name, coerce_year=2005)
    sun = pvlib.solarposition.get_solarposition(
        hours.index - pd.Timedelta("30min"), site["latitude"], site["longitude"]
    )
    zenith, azimuth, year = sun["zenith"].to_numpy(), sun["azimuth"].to_numpy(), read_weather(PVLIB_DATA / name)
    dni = np.where(zenith < 87, (hours["ghi"] - hours["dhi"]) / np.cos(np.radians(zenith)), 0)
    for ours, theirs in ((-90, 90), (90, 270)):
        expected = (pvlib.irradiance.beam_component(90, theirs, zenith, azimuth, dni) + hours["dhi"]).sum()
        assert on_plane(Site(year, 90, ours), "ministry").sum() == pytest.approx(expected, rel=0.003)


def test_the_ministry_table_as_csv_with_hours_from_one():
    written = station_year("Opole")
    assert_reads_as(as_polish_csv([[ministry_heading(written)], *ministry_rows(written, first_hour=1)]), written)


def test_the_ministry_table_split_at_spaces_where_columns_touch():
    written = station_year("Opole")
    _, *lines = ministry_lines(written)
    assert_read_as_written(weather_in(as_polish_csv(map(str.split, lines)), "Opole.csv"), written)


@pytest.mark.parametrize("split", [True, False])
def test_the_ministry_table_pasted_into_a_workbook(split):
    written = station_year("Warszawa")
    heading, names, *lines = ministry_lines(written)
    cells = [heading.split(), names.split(), *([float(cell) for cell in line.split()] for line in lines)]
    assert_reads_as(as_workbook(cells if split else [[line] for line in (heading, names, *lines)]), written)


def epw(latitude=53, shift=0, **options):
    """A standard EPW of 53°N 18°E, which may claim another latitude or have its sunlight `shift` hours late."""
    year = local_year(53, 18, 1)
    year = replace(year, latitude=latitude, ghi=np.roll(year.ghi, shift), dhi=np.roll(year.dhi, shift))
    return weather_in(standard_epw(year, **options), "a.epw")


@pytest.mark.parametrize(("zone", "longitude"), [(1, 18), (5.5, 77), (-3.5, -53), (-9, -150)])
def test_time_zones_half_hours_hour_24_and_minute_60(zone, longitude):
    written = local_year(53, longitude, zone)
    assert_reads_as(standard_epw(written, minute=60), written)


def test_a_short_header_in_a_legacy_encoding_and_no_wind():
    written = replace(local_year(53, 18, 1), name="Toruń", wind=np.full(8760, 999))
    lines = standard_epw(written).splitlines()
    year = weather_in(b"\n".join([lines[0], *lines[8:]]), "a.epw")
    assert_read_as_written(year, replace(written, wind=np.full(8760, 3)))
    assert year.name == "Toruń"


@pytest.mark.parametrize("flag", ["Yes", "No"])
def test_a_leap_day_is_left_out(flag):
    def with_leap_day(rows):
        return [*rows[: 59 * 24], *([1999, 2, 29, *row[3:]] for row in rows[:24]), *rows[59 * 24 :]]

    year = epw(change=with_leap_day, leap=flag)
    assert year.fingerprint == epw().fingerprint
    assert "29 February" in year.description.en


def coded_missing(hours):
    def change(rows):
        for row in rows[4000 : 4000 + hours]:
            row[6], row[13] = 99.9, 9999
        return rows

    return change


def test_a_short_gap_is_filled_with_a_warning():
    for change in (coded_missing(3), lambda rows: rows[:4000] + rows[4003:]):
        year = epw(change=change)
        assert "3 missing hours of air temperature" in year.description.en
        assert year.t_air.max() < 40 and year.ghi.sum() == pytest.approx(local_year(53, 18, 1).ghi.sum(), rel=0.001)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"change": coded_missing(30)}, "longest gap being 30 hours from 16.06"),
        ({"change": lambda rows: rows[:8000]}, "short: 8000 of 8760"),
        ({"change": lambda rows: rows * 2}, "several years"),
        ({"shift": 5}, "out of step with the sun"),
        ({"latitude": -53}, "does not fit the latitude"),
        ({"latitude": "x"}, "no valid position"),
    ],
)
def test_a_doubtful_year_is_refused(options, cause):
    with pytest.raises(Refusal, match=cause):
        epw(**options)


def test_a_clock_an_hour_out_gets_a_warning():
    assert "out of step" in epw(shift=1).description.en


def test_the_southern_hemisphere():
    written = local_year(-34, 151, 10)
    year = weather_in(standard_epw(written), "a.epw")
    assert walls(year) == pytest.approx(written.walls, rel=0.002)
    assert "should face north" in year.description.en


@pytest.fixture
def pvgis(monkeypatch):
    """A stand-in for the service, on loopback."""
    year = pvgis_json(pvgis_year())
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    class Service(BaseHTTPRequestHandler):
        def do_GET(self):
            at_sea = "lat=-55.5" in self.path
            self.send_response(400 if at_sea else 200)
            self.end_headers()
            self.wfile.write(
                b'{"message": "Location over the sea. Please, select another location"}' if at_sea else year
            )

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Service) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server, f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("typed", [["Zielona Góra"], ["zielona", "gora"], ["65-001"], ["65-001", "(obecny)"]])
def test_downloading_for_a_place(helioaudit, pvgis, typed):
    status, out, _ = helioaudit("weather", "pvgis", *typed, "--url", pvgis[1])
    (written,) = Path().iterdir()
    assert status == 0 and "Zielona Góra" in out
    assert [float(each) for each in written.stem.split("_")[1:]] == pytest.approx([51.94, 15.51], abs=0.03)


@pytest.mark.parametrize(("typed", "cause"), [("52,2", "longitude too"), ("Dobra", "several places")])
def test_nothing_is_downloaded_for_half_a_point_or_a_shared_name(helioaudit, pvgis, typed, cause):
    assert cause in helioaudit("weather", "pvgis", typed, "--url", pvgis[1])[2]
    assert not list(Path().iterdir())


def test_downloading_from_pvgis(helioaudit, pvgis):
    server, url = pvgis
    assert helioaudit("weather", "pvgis", "45", "8,0", "--url", url)[0] == 0
    assert_reads_as(Path("pvgis_45_8.csv").read_bytes(), pvgis_year())
    assert "is at sea" in helioaudit("weather", "pvgis", "-55,5", "8", "--url", url)[2]
    server.shutdown()
    server.server_close()
    assert "cannot be reached" in helioaudit("weather", "pvgis", "46", "8", "--url", url)[2]
    assert [path.name for path in Path().iterdir()] == ["pvgis_45_8.csv"]
