"""The current climate: its figures, the suffix that picks it, and its spread between years."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from calc.basics.calendar import DAYS_IN_MONTH, by_month
from calc.basics.errors import Refusal
from calc.economics.risk import WEATHER_FACTORS, payback_range, weather_factors
from calc.hot_water.share_of_demand import share_curve
from calc.solar.collectors import FPC
from calc.solar.site import Site
from calc.weather.climates import CLIMATE, CURRENT, MINISTRY, split_climate
from calc.weather.gazetteer import VOIVODESHIPS, localities
from calc.weather.lookup import is_file_name, load_weather, station_for, station_named
from calc.weather.stations import current_climate, stations
from calc.weather.variability import IRRADIANCE_FACTORS, irradiance_factors, yearly_factors
from scripts import derive_current_climate
from tests.support import ROOT, real_weather
from validation import climate as validation
from xl_addin.udfs import PV_YIELD, SOLAR_SIM, WEATHER_INFO

PLACES = [
    *("Toruń", "12250", "87-100", "12-100", "87-100 (Toruń)", "Toruń (87-100)", "87-100 (Rubinkowo)"),
    *("Dobra, małopolskie", "Dobra (woj. małopolskie)", "Warszawa (Okęcie)", "Kraków (Balice)"),
    *("Gorzów Wlkp.", "Ostrów.Wlkp", "Kostrzyn n/O."),
]
SUFFIXES = {"obecny": CURRENT, "current": CURRENT, "ministerstwo": MINISTRY, "ministry": MINISTRY}
spaces = st.text(" \t\u00a0", max_size=2)


@pytest.mark.parametrize(
    ("station", "pv", "share"),
    [
        ("Kołobrzeg", (730, 1011), (0.382, 0.539)),
        ("Toruń", (755, 1002), (0.407, 0.546)),
        ("Warszawa", (857, 1029), (0.447, 0.557)),
        ("Kraków", (907, 1055), (0.482, 0.578)),
    ],
)
def test_both_climates_give_the_reference_figures(station, pv, share):
    """They are from a separate implementation of the recipe."""
    names = (station, f"{station} (obecny)")
    assert [PV_YIELD(1, name) for name in names] == pytest.approx(pv, abs=1)
    assert [SOLAR_SIM(4, 200, 300, "FPC", name) for name in names] == pytest.approx(share, abs=0.001)


@pytest.mark.slow
def test_the_table_is_what_its_script_derives():
    shipped = derive_current_climate.TABLE.read_text(encoding="utf-8")
    assert derive_current_climate.climate_table(real_weather()) == shipped


def test_the_atlas_is_bilinear_over_the_points_that_have_a_value():
    atlas = pd.DataFrame([[1000, 1100], [1040, np.nan]], index=[54.0, 55.0], columns=[17.0, 18.0])
    assert derive_current_climate.atlas_ghi(atlas, 54, 17.25) == pytest.approx(1025)
    assert derive_current_climate.atlas_ghi(atlas, 54.5, 17.5) == pytest.approx((1000 + 1100 + 1040) / 3)


@pytest.mark.slow
def test_every_year_is_physical_and_has_its_monthly_figures():
    for station in stations():
        year, figures = load_weather(station.name, climate=CURRENT), current_climate(station)
        assert (year.dhi >= 0).all() and (year.dhi <= year.ghi).all() and year.ghi.max() < 1050
        assert not year.ghi[year.sun.zenith > 90].any() and not year.warnings
        # The pyranometers measure 1000 to 1188 kWh/m², and real hourly years are 47-51% diffuse.
        assert 1000 < year.ghi.sum() / 1000 < 1190
        assert 0.45 < year.dhi.sum() / year.ghi.sum() < 0.56
        assert by_month(year.ghi) / 1000 == pytest.approx(figures.ghi, abs=0.2)
        assert by_month(year.t_air) / DAYS_IN_MONTH / 24 == pytest.approx(figures.t_mean, abs=0.05)


def test_yearly_sums_lie_beside_the_pyranometers_as_the_reference_says():
    sums = validation.yearly_sums(real_weather())
    errors = validation.yearly_errors(sums)[sums.elevation < 1000]
    assert errors.shape == (17, 3) and errors.notna().all(axis=None)
    assert errors.mean().to_dict() == pytest.approx({MINISTRY: -14.6, CURRENT: 1.0, "atlas": -1.0}, abs=0.2)
    assert errors.std().to_dict() == pytest.approx({MINISTRY: 7.4, CURRENT: 4.2, "atlas": 4.1}, abs=0.2)


@pytest.mark.slow
def test_generated_years_match_real_ones_that_were_left_out_of_the_fit():
    years = validation.real_years(real_weather())
    errors = pd.concat(validation.left_out_differences(years, validation.SEEDS[:1]).values())
    assert len(errors) == 7
    assert (errors["PV south"].abs() < 2).all()
    assert (errors["SOLAR_SIM"].abs() < 1.5).all()


@pytest.mark.slow
def test_the_current_table_is_not_read_for_the_ministrys_year():
    program = (
        "from calc.weather import lookup, stations\n"
        "lookup.load_weather('Toruń')\n"
        "print(stations._current_climates.cache_info().currsize)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True) == "0\n"


@given(st.sampled_from(PLACES), st.sampled_from(list(SUFFIXES)), st.tuples(*[spaces] * 4), st.data())
def test_a_suffix_comes_off_in_any_case_and_spacing_and_wins(place, suffix, gaps, data):
    cased = "".join(data.draw(st.sampled_from([letter, letter.upper()])) for letter in suffix)
    typed = f"{place}{gaps[0]}({gaps[1]}{cased}{gaps[2]}){gaps[3]}"
    assert split_climate(typed) == (place, SUFFIXES[suffix])
    assert not is_file_name(typed)
    assert station_for(typed) is station_for(place) and station_named(typed) is station_named(place)
    for climate in CLIMATE.labels:
        assert load_weather(typed, climate=climate) == load_weather(place, climate=SUFFIXES[suffix])


@given(st.sampled_from(PLACES), st.sampled_from(list(SUFFIXES)), st.data())
def test_a_slip_in_the_suffix_is_refused_with_the_choices(place, suffix, data):
    at = data.draw(st.integers(0, len(suffix) - 1))
    in_its_place = data.draw(st.sampled_from(["", "x", suffix[at] * 2]))
    with pytest.raises(Refusal, match=r"\(obecny\).*\(ministerstwo\).*\(current\).*\(ministry\)"):
        load_weather(f"{place} ({suffix[:at]}{in_its_place}{suffix[at + 1 :]})")


@given(st.text(max_size=30), st.sampled_from(["", "(", ")", " (obecny)"]))
@example("Hel", "")
@example("Hel", " (obecny)")
def test_any_text_is_split_or_refused(words, ending):
    try:
        name, climate = split_climate(words + ending)
    except Refusal:
        assert words != "Hel"
        return
    assert name == (words + ending if climate is None else words.strip())


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("87-100 (obceny)", "unknown climate"),
        ("87-100 (min)", "unknown climate"),
        ("Toruń (nowy)", r'unknown name.*"\(current\)" or "\(ministry\)"'),
        ("87-100 obecny", "out of place"),
        ("87-100 (obecny) Toruń", "out of place"),
        ("87-100 Toruń [current]", "out of place"),
        ("87-100 (obecny", "out of place"),
        ("87-100 (obecny) (ministerstwo)", "out of place"),
        ("(obecny)", "out of place"),
        ("pogoda.epw (obecny)", "a file has its own weather"),
        ('"dane/pogoda.epw" (ministry)', "a file has its own weather"),
    ],
)
def test_a_climate_that_cannot_be_followed_is_refused(typed, cause):
    with pytest.raises(Refusal, match=cause):
        load_weather(typed)


def test_names_of_places_and_files_keep_their_brackets():
    files = ["pogoda (obecny).epw", "dane (current)/torun.txt", "dane/pogoda (obecny)"]
    regions = [f"Dobra ({name})" for name in VOIVODESHIPS.values()]
    towns = [f"87-100 ({each.name})" for each in localities() if each.is_town]
    for typed in [*PLACES, *files, *regions, *towns, *(each.name for each in localities())]:
        assert split_climate(typed) == (typed, None)


def test_a_file_has_no_climate_and_keeps_the_published_spread(tmp_path):
    (tmp_path / "rok (obecny).zip").write_bytes(real_weather("POL_Torun*").read_bytes())
    year = load_weather("rok (obecny).zip", tmp_path, CURRENT)
    assert (year.climate, year.from_ministry, year.short_origin.en) == (None, True, "Toruń (rok (obecny).zip)")
    assert irradiance_factors(year) is IRRADIANCE_FACTORS


def test_a_bare_name_follows_the_climate_which_is_the_ministrys_by_default():
    ministry, current = load_weather("Chełmża"), load_weather("Chełmża", climate=CURRENT)
    assert (ministry.climate, ministry.from_ministry) == (MINISTRY, True)
    assert (current.climate, current.from_ministry) == (CURRENT, False)
    assert current == load_weather("Toruń (aktualny)") != ministry
    with pytest.raises(Refusal, match=r"climate = .*ministry, current"):
        load_weather("Toruń", climate="future")


@pytest.mark.parametrize(
    ("climate", "pl", "en"),
    [(MINISTRY, "rok ministerstwa", "Ministry's year"), (CURRENT, "klimat obecny", "current climate")],
)
def test_a_year_names_its_climate_in_words_that_can_be_typed_back(climate, pl, en):
    year = load_weather("Toruń", climate=climate)
    assert (year.short_origin.pl, year.short_origin.en) == (f"Toruń ({pl})", f"Toruń ({en})")
    assert load_weather(year.short_origin.pl) is load_weather(year.short_origin.en) is year
    assert pl in WEATHER_INFO(f"Chełmża ({climate})") and en in WEATHER_INFO(f"Chełmża ({climate})", "en")


def test_the_weather_command_tells_of_both_climates(helioaudit):
    (torun,) = [line.split("\t") for line in helioaudit("weather", "list")[1].splitlines() if "Toruń" in line]
    assert torun[:4] == ["12250", "Toruń", "53.03", "18.58"]
    assert torun[4].startswith("(obecny) ") and torun[5] == "(ministerstwo) 868 kWh/m²"
    _, table, note = helioaudit("weather", "show", "Toruń (current)", "--lang", "en")
    assert "current climate" in table.splitlines()[0]
    assert "868 kWh/m²" in note and '"Toruń (ministry)"' in note


@pytest.mark.parametrize("station", ["Łeba", "Toruń", "Kasprowy Wierch"])
def test_months_and_years_vary_as_measured(station):
    measured = pd.read_csv(real_weather("year-to-year.csv")).cmsaf_west_poland_sd_pct.to_numpy() / 100
    year = load_weather(station, climate=CURRENT)
    factors = irradiance_factors(year)
    yearly_sums = factors @ by_month(year.ghi)
    assert factors.mean(axis=0) == pytest.approx(1) and factors.min() > 0
    assert factors.std(axis=0) == pytest.approx(measured[:12])
    assert yearly_sums.std() / year.ghi.sum() == pytest.approx(measured[12])
    assert yearly_factors(year) == pytest.approx(yearly_sums / year.ghi.sum())


def test_the_payback_range_follows_the_climates_spread():
    current, ministry = load_weather("Toruń (obecny)"), load_weather("Toruń")
    # P10 and P90 of a normal factor lie 1.28 standard deviations of 4.1% from its mean.
    expected = [10 / (1 + 1.28 * 0.041), 10, 10 / (1 - 1.28 * 0.041)]
    assert payback_range(1000, 100, 0, 0, current) == pytest.approx(expected, rel=0.01)
    assert weather_factors(ministry).tolist() == WEATHER_FACTORS.tolist()


def test_the_share_method_draws_the_climates_spread():
    current = load_weather("Toruń (obecny)")
    widths = []
    for year in (current, replace(current, climate=None)):
        p10, _, p90 = share_curve(Site(year, 30), FPC).spread(2, 4800)
        widths.append(p90 - p10)
    # The same hours, with months that vary by 9.5-17.8% in place of 6.5-9.1%.
    assert 1.3 < widths[0] / widths[1] < 2
