import numpy as np
import pytest

from calc.basics.calendar import DAYS_IN_MONTH, MONTH_OF_DAY, by_day, by_month
from calc.weather.generator import generate
from calc.weather.lookup import load_weather
from calc.weather.stations import find_station, stations
from scripts import compare_weather, derive_climate
from tests.support import real_weather


@pytest.mark.slow
def test_results_are_close_to_those_on_the_real_files():
    off = {name: np.abs(values) for name, values in compare_weather.differences(real_weather()).items()}
    assert len(off["SHD"]) == 60
    assert off["SHD"].mean() < 0.6
    assert max(off["SHD"].max(), off["SHD, east and west"].max()) < 1.5
    assert off["COVERAGE"].max() < 2
    assert off["tracked beam"].max() < 5
    assert off["degree-days"].max() < 2


@pytest.mark.slow
def test_the_climate_table_is_what_its_script_derives():
    assert derive_climate.climate_table(real_weather()) == derive_climate.TABLE.read_text(encoding="utf-8")


@pytest.mark.slow
def test_every_year_is_physical_and_has_its_monthly_figures():
    persistence = []
    for station in stations():
        year = load_weather(station.name)
        assert (year.dhi >= 0).all() and (year.dhi <= year.ghi).all() and year.ghi.max() < 1050
        assert not year.ghi[year.sun.zenith > 90].any()
        assert by_month(year.ghi) / 1000 == pytest.approx(station.climate.ghi, abs=0.2)
        assert by_month(year.t_air) / DAYS_IN_MONTH / 24 == pytest.approx(station.climate.t_mean, abs=0.05)
        clearness = by_day(year.ghi) / by_day(year.sun.above_atmosphere)
        anomaly = clearness - (by_month(clearness) / DAYS_IN_MONTH)[MONTH_OF_DAY]
        persistence.append(np.corrcoef(anomaly[1:], anomaly[:-1])[0, 1])
    assert 0.2 < np.mean(persistence) < 0.36  # 0.28 in the real years


def test_generation_is_deterministic():
    assert generate(find_station("Hel")).fingerprint == generate(find_station("Hel")).fingerprint


@pytest.mark.parametrize("typed", ["Łódź", "LODZ", " łódź ", "12465", "124650"])
def test_a_station_by_any_spelling(typed):
    assert load_weather(typed).origin.en == "Łódź: built-in year, generated from monthly statistics (Ministry's year)"


def test_a_name_means_the_built_in_year_even_beside_a_file_of_that_name(tmp_path):
    (tmp_path / "Hel").write_text("not weather")
    assert load_weather("Hel", tmp_path).file_name is None
