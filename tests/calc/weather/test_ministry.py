"""The Ministry's years as text and as EPW, and files that are no weather."""

from dataclasses import replace

import numpy as np
import pytest

from calc.basics.errors import Refusal
from calc.solar.irradiance import on_plane
from calc.solar.site import Site
from calc.weather.formats import read_weather, weather_in
from calc.weather.lookup import load_weather
from calc.weather.stations import find_station
from tests.support import real_weather
from tests.weather_files import (
    STAMPS,
    assert_read_as_written,
    ministry_epw,
    ministry_text,
    ministry_zip,
    station_year,
    synthetic_year,
    zipped,
)


def test_tilted_sums_match_the_ministrys_own_columns():
    year = read_weather(real_weather("okecie.txt"))
    planes = [(45, -90), (45, 0), (45, 90), (90, 0)]
    sums = [on_plane(Site(year, *plane), "ministry").sum() / 1000 for plane in planes]
    assert sums == pytest.approx([932.3, 1055.3, 901.9, 917.5], rel=0.003)


@pytest.mark.slow
def test_annual_irradiation_of_the_real_years():
    kwh = {"POL_Krakow*": 1045, "POL_Torun*": 868, "POL_Wroclaw*": 993, "POL_Warszawa*": 978, "tmy_52*": 1141}
    assert {name: read_weather(real_weather(name)).ghi.sum() / 1000 for name in kwh} == pytest.approx(kwh, abs=0.6)


@pytest.mark.parametrize("write", [ministry_text, ministry_epw, ministry_zip])
def test_the_ministrys_sun_stands_at_the_full_hour_utc(tmp_path, write):
    written = station_year("Warszawa")
    (tmp_path / "rok").write_bytes(write(written))
    year = read_weather(tmp_path / "rok")
    assert_read_as_written(year, written)
    walls = [on_plane(Site(year, 90, azimuth), "ministry").sum() / 1000 for azimuth in (-90, 0, 90, 180)]
    assert walls == pytest.approx(written.walls, rel=0.002)
    assert year.origin.en == "Warszawa: read from the file rok"


def test_columns_that_touch():
    written = station_year("Opole")
    content = ministry_text(written)
    assert sum(len(line.split()) == 13 for line in content.splitlines()[2:]) == (written.ghi >= 1000).sum() > 0
    assert_read_as_written(weather_in(content, "a.txt"), written)


def test_an_unknown_station_is_placed_by_its_header():
    written = synthetic_year(49.5, 20.25)
    year = weather_in(ministry_text(written), "a.txt")
    assert_read_as_written(year, written)
    assert year.name == "Próbna"


def test_a_file_without_its_header_is_known_by_its_climate():
    t_air = find_station("Białystok").climate.t_mean.round(1)[STAMPS.month - 1]
    written = replace(station_year("Białystok"), t_air=t_air)
    year = weather_in(ministry_text(written, header=False), "Opole.txt")
    assert_read_as_written(year, written)
    assert year.name == "Białystok"


def test_a_file_with_no_header_and_a_strange_climate_needs_the_stations_name():
    content = ministry_text(station_year("Opole"), header=False)
    assert_read_as_written(weather_in(content, "dane Opole.txt"), station_year("Opole"))
    with pytest.raises(Refusal, match="station is unknown"):
        weather_in(content, "dane.txt")


@pytest.mark.parametrize("name", ["Toruń", "Ostrołęka"])
def test_wrong_positions_in_headers_are_corrected(name):
    written = station_year(name)
    assert_read_as_written(weather_in(ministry_zip(written, position=(51.1, 23.08)), "a.zip"), written)


def test_a_month_with_no_beam_is_named():
    year = station_year("Toruń")
    dull_december = replace(year, ghi=np.where(STAMPS.month == 12, year.dhi, year.ghi))
    assert "no beam in months: 12;" in weather_in(ministry_epw(dull_december), "a.epw").description.en


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1250", "\r"), ("cp1250", "\n")]
)
def test_a_resaved_text_file_reads_the_same(encoding, newline):
    written = station_year("Toruń")
    text = ministry_text(written).decode("cp1250").replace("\r\n", newline) + 2 * newline
    assert_read_as_written(weather_in(text.encode(encoding), "a.txt"), written)


def test_a_changed_file_is_read_again(tmp_path):
    for name in ("Opole", "Warszawa"):
        (tmp_path / "year.txt").write_bytes(ministry_text(station_year(name)))
        assert load_weather("year.txt", tmp_path).name == name


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"SECRET",
        b"LOCATION,SECRET,,,,,SECRET\nSECRET",
        b"PK\x03\x04SECRET",
        b"   1  1  1  0 0 SECRET",
        bytes(range(256)),
    ],
)
def test_other_files_are_refused_without_quoting_them(tmp_path, content):
    (tmp_path / "a.epw").write_bytes(content)
    with pytest.raises(Refusal, match=r"a\.epw") as refused:
        read_weather(tmp_path / "a.epw")
    assert "SECRET" not in str(refused.value)


def test_an_archive_needs_exactly_one_year(tmp_path):
    (tmp_path / "two.zip").write_bytes(zipped({"a.epw": "", "b.epw": ""}))
    with pytest.raises(Refusal, match="holds 2"):
        read_weather(tmp_path / "two.zip")


@pytest.mark.parametrize(
    "path",
    [
        "http://localhost/a.epw",
        "file:///a.epw",
        r"\\localhost\a.epw",
        "//localhost/a.epw",
        r"\??\UNC\localhost\a",
    ],
)
def test_remote_paths_are_never_opened(path):
    with pytest.raises(Refusal, match="never opened"):
        load_weather(path)
