"""Towns and postcodes as weather. The distances are reckoned by hand from an atlas' coordinates."""

import csv
import random
import re
from pathlib import Path

import pytest

from calc.basics.errors import Refusal
from calc.buildings.listing import read_listing
from calc.buildings.places.addresses import place_in
from calc.weather.gazetteer import localities, with_dash
from calc.weather.lookup import is_file_name, load_weather, station_for
from calc.weather.places import find_place
from calc.weather.stations import stations

SHARED = {"area": 27, "investment": 90000, "heat_price": 96, "residents": 30}


@pytest.mark.parametrize(
    ("typed", "station", "km"),
    [
        ("Zielona Góra", "Leszno", 71),
        ("WLOCLAWEK", "Płock", 44),
        ("Gdynia", "Gdańsk", 19),
        ("87100", "Toruń", 2),
        ("87–100 torun", "Toruń", 2),
        ("12-100", "Olsztyn", 41),
        ("42-256 Olsztyn", "Częstochowa", 19),
        ("Kostrzyn n/O.", "Słubice", 27),
        ("Ostrów Wlkp", "Kalisz", 22),
        ("Karpacz", "Jelenia Góra", 14),
        ("Dobra, woj. małopolskie", "Nowy Sącz", 23),
        ("Świdnica (lubuskie)", "Słubice", 76),
    ],
)
def test_a_place_names_its_station_and_the_distance(typed, station, km):
    year = load_weather(typed)
    for words in (year.description.en, year.short_origin.en):
        assert int(re.search(rf"nearest station {station}, (\d+) km", words)[1]) == pytest.approx(km, abs=3)


def test_a_station_keeps_its_meaning():
    for station in stations():
        assert station_for(station.name) is station_for(str(station.wmo)) is station
    assert load_weather("Gorzów Wlkp.").chosen_for is None
    assert all(map(is_file_name, ["dane n/torun.txt", "n/torun", "87-100.epw", "pogoda/Gdynia"]))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Józefów", "several places.*05-4.*23-460"),
        ("Nowy Dwór", "Nowy Dwór Mazowiecki.*Nowy Dwór Gdański"),
        ("Włocławk", 'did you mean "Włocławek"'),
        ("87-100 Kraków", "disagree"),
        ("Gdynia, opolskie", "no such place"),
        ("12150", "with its dash: 12-150"),
        ("00-000", "unknown postcode"),
        ("Berlin", "unknown name"),
    ],
)
def test_a_doubtful_place_is_refused(typed, cause):
    with pytest.raises(Refusal, match=cause):
        load_weather(typed)


def test_a_town_is_not_blocked_by_a_village_and_is_named():
    assert load_weather("Świdnica").origin.pl.startswith("Świdnica (woj. dolnośląskie), najbliższa stacja Legnica")


def test_towns_share_their_station_s_year_and_its_caches():
    town, station = load_weather("Chełmża"), load_weather("Toruń")
    assert town.ghi is station.ghi and town.sun is station.sun and town.dni is station.dni
    assert town in {station} and load_weather("Płock") not in {station}
    assert "Chełmża" not in station.origin.pl


def test_the_table_covers_poland_and_every_choice_can_be_typed():
    assert len({each.name for each in localities() if each.is_town}) > 1000
    assert sum(len(run) for each in localities() for run in each.postcodes) == 22090
    for each in random.Random(1).sample([each for each in localities() if each.postcodes], 400):
        typed = f"{with_dash(each.postcodes[0][0])} {each.name.upper()} (woj. {each.voivodeship})"
        assert find_place(typed).locality == each and each.km_to(each.station) < 100


@pytest.mark.parametrize(
    ("town", "region"), [("Łódź", "łódzkie"), ("Lublin", "lubelskie"), ("Żary", "lubuskie"), ("Tychy", "śląskie")]
)
def test_voivodeships(town, region):
    assert find_place(town).locality.voivodeship == region


@pytest.mark.parametrize(
    ("address", "code", "town"),
    [
        ("Lipowa 3 87-800 Włocławek", "87-800", "Włocławek"),
        ("87-800 Włocławek ul. Lipowa 3", "87-800", "Włocławek"),
        ("87-800 Włocławek Lipowa 3", "87-800", ""),
        ("Lipowa 3, Włocławek 87-800", "87-800", "Włocławek"),
        ("Lipowa 3a Zielona Góra", "", "Zielona Góra"),
        ("Dobra 5, Kostrzyn n/O.", "", "Kostrzyn n/O."),
        ("Lipowa 98-102, Gdynia", "", "Gdynia"),
        *(
            (street, "", "")
            for street in (
                "Toruńska 5",
                "Dobra 5",
                "Dobra, 5",
                "Piaski, bud. 3",
                "Dobra 98-102",
                "os. Piaski 4",
                "Góra",
            )
        ),
    ],
)
def test_the_place_in_an_address(address, code, town):
    assert place_in(address) == (code, town)


def read(tmp_path, text, **shared):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    listing = read_listing(tmp_path / "a.csv", SHARED | shared)
    found = [each.fault.en if each.fault else each.values.get("weather") for each in listing.buildings]
    return found, " ".join(note.en for note in listing.notes)


def test_a_row_s_place_gives_its_weather_or_its_fault(tmp_path):
    rows = ["Hel;Kraków;", ";Dobra;72-210", ";Warszawa;950", ";Dobra;", ";Kraków;87-100", ";;", ";a.epw;", ";;x1"]
    text = "Adres;Stacja;Miejscowość;Kod pocztowy\n" + "\n".join(f"Lipowa {n};{row}" for n, row in enumerate(rows, 1))
    found, notes = read(tmp_path, text)
    assert found[:3] == ["Hel", "72-210 Dobra", "00-950 Warszawa"]
    causes = ["several places", "disagree", "as other rows do", "no town's name", "type a postcode"]
    assert all(cause in fault for cause, fault in zip(causes, found[3:], strict=True))
    assert notes.count("nearest to the building's town") == 1


def test_a_shared_station_wins_and_a_list_without_places_keeps_torun(tmp_path):
    found, notes = read(tmp_path, "Adres;Osoby\nChełmża, Lipowa 3;9\nGdynia, Lipowa 4;9", weather="Toruń")
    assert found == ["Toruń"] * 2 and "(Gdańsk) in rows: 3." in notes
    found, notes = read(tmp_path, "Adres;Osoby\nToruńska 5;9\nul. Kraków 2;9")
    assert found == [None] * 2 and "Toruń is used" in notes


def test_results_name_the_station(helioaudit):
    Path("a.csv").write_text("Adres;Osoby\nul. Lipowa 3, 87-800 Włocławek;30", encoding="utf-8")
    options = [f"--set={key}={value}" for key, value in SHARED.items()]
    assert helioaudit("batch", "a.csv", "--out", "out", "--summary-only", "--lang", "en", *options)[0] == 0
    (row,) = csv.DictReader(Path("out/summary.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["weather"].startswith("87-800 Włocławek, nearest station Płock, 44 km")
    assert "nearest station Płock, 44 km" in helioaudit("call", "SHD", "4", "4800", "FPC", "87800")[2]


def test_a_row_with_no_place_follows_the_others(tmp_path):
    found, notes = read(tmp_path, "Adres;Osoby\nGdynia, Lipowa 4;9\nKlonowa 7;9")
    assert found == ["Gdynia", "Gdańsk"] and "most often (Gdańsk): 3." in notes
