"""Columns that their cells explain, and readings whose building is spelt otherwise than on the list."""

import pytest

from calc.buildings.listing import read_listing
from calc.weather.lookup import station_for
from tests.calc.office_files import ROMAN, WATER, line, read, saved, sound


@pytest.mark.parametrize(
    "text",
    [
        "Lp.;Położenie;Osoby\n1;Suwałki, ul. Długa 1;30",
        "Obiekt;Osoby\nDługa 1, Suwałki;30",
        "Adres;Poczta;Osoby\nDługa 1;16-400 Suwałki;30",
        "Kod;Poczta;Ulica;Nr domu;Osoby\n16-400;Suwałki;Długa;1;30",
        'Poz.;Wyszczególnienie;Liczba mieszk. (osób)\n1;"ul. Długa 1\n16-400 Suwałki";30',
        "Adres;Lokalizacja;Osoby\nDługa 1;Suwałki;30",
        "Miasto;Posesja;Il. osób zam.\nSuwałki;Długa 1;30",
        "Indeks;Adres lokalu;Miasto;Osoby\n1-1;Długa 1 m. 1;Suwałki;30*\n1-2;Długa 1 m. 2;Suwałki;0",
    ],
)
def test_an_address_and_a_town_are_known_by_their_cells(tmp_path, text):
    (building,) = read_listing(saved(tmp_path, "list", text), {"heat_price": 96}, screening=True).buildings
    assert building.fault is None and "Długa 1" in building.id
    assert (building.values["residents"], station_for(building.values["weather"]).name) == (30, "Suwałki")


def test_a_managers_address_is_not_the_buildings(tmp_path):
    (building,) = read(tmp_path, "Nazwa;Adres zarządcy;Osoby\nBursa;Długa 1, Suwałki;30").buildings
    assert "address" not in building.values


TWO = "Adres;Miasto;Nr wodomierza c.w.u.\nGenerała Józefa Bema 7;Ełk;5501\nDługa 1;Ełk;5502, 5503"
MONTHS = line(*(f"{month} [m3]" for month in ROMAN))


@pytest.mark.parametrize(
    "meters",
    [
        f"Punkt poboru;{MONTHS}\nEłk, ul. Długa 1;{line(*WATER)}\nPłock, ul. Długa 1;{line(*[9] * 12)}",
        f"Adres;{MONTHS}\n0042 Ełk, ul. Długa 1;{line(*WATER)}",
        f"Adres;Wodomierz;{MONTHS}\nDługa 1;woda zimna;{line(*[70] * 12)}\nDługa 1;woda ciepła;{line(*WATER)}",
        f"Adres;{MONTHS}\nDługa 1 (ZW);{line(*[70] * 12)}\nDługa 1 (CW);{line(*WATER)}",
        "Adres;Nr lok.;Nr fabr.;Źródło danych;CWU [m3]\nDługa 1;1;771;odczyt;400\nDługa 1;1;772;odczyt;35",
        "Adres;Zużycie wody w 2024 r. [m3];\n;zimna;ciepła\nDługa 1;700;435",
        "Bursa, ul. Długa 1\nMiesiąc;CWU [m3]\n" + "\n".join(map(line, ROMAN, WATER)),
        "Nr wodomierza;CWU [m3]\n5502;400\n5503;35",
        "Adres;Miesiąc sprzedaży;CWU [m3]\n" + "\n".join(map(line, ["Długa 1"] * 12, ROMAN, WATER)),
        f"Nr urządzenia;{MONTHS}\n5502;{line(*WATER)}",
        "Lokal;Data odczytu poprz.;Odczyt poprzedni [m3];Data odczytu bież.;Odczyt bieżący [m3];Odczytał\n"
        "Długa 1/1;2023-12-31;100;2024-12-31;300;monter\nDługa 1/2;2023-12-31;50;2024-12-31;285;monter",
        "Adres;Czas odczytu;Wskazanie;Jednostka\nDługa 1;31.12.2023 23:59;1000;m3\nDługa 1;31.12.2024 23:59;1435;m3",
    ],
)
def test_readings_find_their_building(tmp_path, meters):
    _, case = sound(read(tmp_path, TWO, meters, {"residents": 30}))
    assert (case.metered_m3 or sum(case.metered_months)) == pytest.approx(435, rel=0.003)


def test_an_abbreviated_street_is_matched_with_a_warning(tmp_path):
    first, second = read(tmp_path, TWO, "Adres;CWU [m3]\ngen. J. Bema 7;435\nKrótka 9;100", {"residents": 30}).buildings
    assert first.values["metered_m3"] == 435 and "spells the address otherwise" in first.doubts["metered_m3"].en
    assert "Krótka 9" in second.doubts["residents"].en


def test_a_column_of_uses_is_found_under_any_heading(tmp_path):
    text = "Adres;Odbiór;Osoby;Zużycie [GJ]\nDługa 1;c.o.;30;400\nDługa 1;c.w.u.;30;110"
    assert [(each.residents, each.metered_gj) for each in sound(read(tmp_path, text))] == [(30, 110)]


def test_rows_that_no_column_names_are_one_building_with_a_warning(tmp_path):
    (building,) = read(tmp_path, "Gdzie;Nr wodomierza;CWU [m3]\nPółnoc;1;400\nPołudnie;2;35").buildings
    assert "calculated as one" in building.doubts["id"].en
