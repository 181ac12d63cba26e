"""The places of a list's rows. The stations expected are the nearest on a map."""

import csv
import random

import pytest

from calc.buildings.building import Building
from calc.buildings.listing import read_listing
from calc.buildings.places.choices import choices_for
from calc.buildings.places.weather import give_weather
from calc.weather.gazetteer import localities
from calc.weather.lookup import as_weather, station_for, station_named
from calc.weather.places import find_place
from calc.weather.stations import kilometres
from tests.support import ROOT, needed

SHARED = {"area": 27, "investment": 90000, "heat_price": 96, "residents": 30}


def read(tmp_path, headings, rows):
    lines = [f"Identyfikator;{headings}", *(f"B{number};{row}" for number, row in enumerate(rows))]
    (tmp_path / "a.csv").write_text("\n".join(lines), encoding="utf-8")
    buildings = read_listing(tmp_path / "a.csv", SHARED).buildings
    assert len(buildings) == len(rows)
    return buildings


def outcome(building):
    """Its station, with a question mark if it is doubted; or `fails`."""
    if building.fault:
        return "fails"
    if "weather" not in building.values:
        return "none"
    return station_for(building.values["weather"]).name + "?" * ("weather" in building.doubts)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("Sławno;łódzkie;;;", "Sulejów"),
        ("Leszno;MAZOWIECKIE;;;", "Warszawa"),
        ("Leszno;14;;;", "Warszawa"),
        ("Leszno;;;1432042;", "Warszawa"),
        ("Leszno;;warszawski zachodni;;", "Warszawa"),
        ("Olsztyn;woj. śl.;;;", "Częstochowa"),
        ("Olsztyn;warm.-maz.;;;", "Olsztyn"),
        ("Ostrów;wlkp.;;;", "Kalisz"),
        ("Gdynia;opolskie;;;", "fails"),
        ("Wymyślona;opolskie;;;", "fails"),
        ("Wymyślona;;;Wieliczka;", "Kraków"),
        ("Kowale;;gdański;;", "Gdańsk"),
        ("Kowale, gm. Kolbudy;;;;", "Gdańsk"),
        (";;powiat tatrzański;;", "Zakopane"),
        (";;m. Suwałki;;", "Suwałki"),
        (";;;Gmina Wieliczka;", "Kraków"),
        (";;bielski;;", "fails"),
        (";śląskie;bielski;;", "Bielsko-Biała"),
        (";;;Wymyślona;", "fails"),
        (";podlaskie;;;", "Białystok?"),
        ("Gdynia;;tatrzański;;", "Zakopane?"),
        ("m. st. Warszawa;;;;", "Warszawa"),
        ("Kraków-Nowa Huta;małopolskie;;;", "Kraków"),
        ("Opole Lubelske;;;;", "fails"),
        ("Olsztyn (obecny);śląskie;;;", "Częstochowa"),
        ("Augustów;;;;26-600", "fails"),
        ("Augustów;;;;34-500", "Zakopane?"),
        ("Augustów;małopolskie;;;34-500", "Zakopane"),
        ("Kraków;;;;34-500", "fails"),
        (";pomorskie;;;34-500", "fails"),
    ],
)
def test_the_region_s_columns_single_out_a_place(tmp_path, cells, expected):
    (building,) = read(tmp_path, "Miejscowość;Województwo;Powiat;Gmina;Kod pocztowy", [cells])
    assert outcome(building) == expected


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("Frombork, ul. Lipowa 3", "Elbląg"),
        ("Golub - Dobrzyń, ul. Lipowa 3", "Toruń"),
        ("Lipowa 3 Bielsko - Biała", "Bielsko-Biała"),
        ("Białystok, Lipowa", "Białystok"),
        ("Białystok Lipowa 3", "Białystok"),
        ("Białystok", "Białystok"),
        ("Lipowa 3/Białystok", "Białystok"),
        ("Szkoła w Białymstoku, ul. Lipowa 3", "Białystok"),
        ("Warszawa-Mokotów, Lipowa 3", "Warszawa"),
        ("Lipowa 3, Olsztyn, woj. śląskie", "Częstochowa"),
        ("Wymyślona 3, gm. Wieliczka", "Kraków"),
        ("Kobierzyce, ul. Lipowa 3", "Wrocław?"),
        ("Wymyślona Wólka, ul. Lipowa 3", "fails"),
        ("Kobierzyce 15", "fails"),
        ("Frombork Lipowa 3", "fails"),
        ("Lipowa 3", "Zakopane?"),
        ("Dobra 3", "Zakopane?"),
        ("Szkoła Podstawowa, ul. Lipowa 3", "Zakopane?"),
    ],
)
def test_a_row_that_names_a_place_never_borrows_one(tmp_path, address, expected):
    buildings = read(tmp_path, "Adres", ["Zakopane, ul. Polna 1", address])
    assert outcome(buildings[1]) == expected


@pytest.mark.parametrize(
    ("towns", "expected"),
    [
        ("Suwałki,,,Zakopane,", "Suwałki Suwałki Suwałki Zakopane Zakopane"),
        ("Suwałki,Suwałki,Zakopane,jw.", "Suwałki Suwałki Zakopane Zakopane"),
        ("Suwałki,Suwałki,Zakopane,", "Suwałki Suwałki Zakopane Suwałki?"),
        (",Suwałki,", "Suwałki? Suwałki Suwałki?"),
        ("Suwałki,,Dobra,", "Suwałki Suwałki fails fails"),
        ("Gdańsk,Sopot,Kobierzyce", "Gdańsk Gdańsk Wrocław?"),
        ("Wrocław,Kobierzyce,Gdańsk", "Wrocław Wrocław Gdańsk"),
        ("Warszawa,Pruszków,Leszno", "Warszawa Warszawa Leszno?"),
    ],
)
def test_a_column_of_towns_is_read_as_a_whole(tmp_path, towns, expected):
    rows = [f"Lipowa {number};{town}" for number, town in enumerate(towns.split(","), start=1)]
    assert [outcome(each) for each in read(tmp_path, "Adres;Miejscowość", rows)] == expected.split()


@pytest.mark.parametrize(
    ("under", "town", "expected"),
    [
        (("Suwałki", "", "Budynki w Toruniu"), "", "Suwałki"),
        (("", "Arkusz1", "WYKAZ BUDYNKÓW W SUWAŁKACH"), "", "Suwałki"),
        (("", "", "Spółdzielnia Mieszkaniowa w Białymstoku"), "", "Białystok"),
        (("", "", "Zasoby w Jeleniej Górze, 2024 r."), "", "Jelenia Góra"),
        (("", "", "SM we Włocławku"), "", "Płock"),
        (("", "", "ZGM w Ostrowie Wlkp."), "", "Kalisz"),
        (("", "Ostrów Wlkp.", ""), "", "Kalisz"),
        (("", "", "Gmina Wieliczka"), "", "Kraków"),
        (("", "", "Budynki powiatu tatrzańskiego"), "", "Zakopane"),
        (("Piaski", "", "SM w Gdańsku"), "", "Gdańsk"),
        (("Osiedle Chełm", "nowe", "Zużycie w GJ"), "", "none"),
        (("", "", "Budynki w Gdańsku i w Krakowie"), "", "none"),
        (("", "", "Budynki w Suwałkach"), "Zakopane", "Zakopane"),
        (("", "", "Gmina Kolbudy"), "Kowale", "Gdańsk?"),
        (("Województwo śląskie", "", ""), "Olsztyn", "Częstochowa"),
    ],
)
def test_a_heading_places_the_rows_under_it(under, town, expected):
    building = Building(2, {"address": "Lipowa 3"}, town=town, under=under)
    give_weather([building], None, {})
    assert outcome(building) == expected


def test_a_building_s_name_may_name_its_place(tmp_path):
    buildings = read(tmp_path, "Nazwa;Adres", ["Urząd;Zakopane, Polna 1", "Szkoła nr 2 w Suwałkach;Lipowa 3"])
    assert outcome(buildings[1]) == "Suwałki"


def test_a_stray_word_in_an_address_fails_only_its_row(tmp_path):
    buildings = read(tmp_path, "Adres", ["Polna 1", "Lipowa 3, Kowalski"])
    assert [outcome(each) for each in buildings] == ["none", "fails"]


def test_a_notice_names_the_rows_whose_place_is_doubted():
    towns = ("Gdańsk", "Sopot", "Kobierzyce")
    buildings = [Building(row, {}, town=town) for row, town in enumerate(towns, start=2)]
    assert "Check the place (Kobierzyce) in rows: 4." in give_weather(buildings, None, {})[-1].en


def test_the_choices_are_the_candidates(tmp_path):
    rows = ["Józefów;", "Włocławk;", "Augustów;34-500", "Toruń;"]
    shared_name, slip, village, certain = map(choices_for, read(tmp_path, "Miejscowość;Kod pocztowy", rows))
    assert {"Warszawa", "Zamość"} <= {station_for(choice).name for choice in shared_name}
    assert (slip, village, certain) == (["Włocławek"], ["34-500", "Augustów"], [])


def test_what_is_written_for_a_place_gives_its_station_again():
    for locality in random.Random(2).sample(localities(), 400):
        assert station_for(as_weather(locality)) is locality.station


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Miejscowość;Województwo", "{name};{voivodeship}"),
        ("Miejscowość;Powiat", "{name};{county}"),
        ("Miejscowość", "{name}, {voivodeship}"),
        ("Adres;Województwo", "{name}, ul. Lipowa 3;{voivodeship}"),
    ],
)
def test_every_town_of_the_state_register_is_placed_within_30_km(tmp_path, headings, row):
    register = ROOT.parent / "shared" / "towns.csv"
    needed(register.is_file(), "the register of towns, ../shared/towns.csv")
    towns = list(csv.DictReader(register.read_text(encoding="utf-8").splitlines()))
    buildings = read(tmp_path, headings, [row.format(**town) for town in towns])
    assert len(towns) == 1020
    for town, building in zip(towns, buildings, strict=True):
        assert not building.fault and "weather" not in building.doubts, town
        weather = building.values["weather"]
        found = station_named(weather) or find_place(weather).locality
        km = kilometres(float(town["latitude"]), float(town["longitude"]), found.latitude, found.longitude)
        assert km < 30, town
