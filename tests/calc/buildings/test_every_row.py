"""Each row of a list ends as a building, a part of one, or a named kind of non-building."""

import random

import pytest

from calc.buildings.listing import examine_listing
from tests.calc.office_files import SHARED, read, said, saved, sound

THIRTY = {"residents": 30}


def ids(listing):
    return [each.id for each in listing.buildings]


def kinds(listing):
    return [(each.row, each.kind.en) for each in listing.account.left_out]


def doubts(building):
    return " ".join(doubt.en for doubt in building.doubts.values())


@pytest.mark.parametrize(
    "row",
    [
        "Dom Opieki;łącznie ze stołówką;Elbląg",
        "Hala Sportowa;suma kontrolna;Elbląg",
        "Razem dla Seniorów;;Elbląg",
        "Źródło Życia;;Elbląg",
        "Ognisko Pracy;węzeł cieplny;Elbląg",
        "Ognisko Pracy;;",
        "Zespół Szkół razem z internatem;;Elbląg",
    ],
)
def test_a_building_is_kept_whatever_its_words(tmp_path, row):
    listing = read(tmp_path, f"Nazwa;Uwagi;Miasto\nBursa;;Olsztyn\n{row}\nPromyk;;Ełk", shared=THIRTY)
    assert [each.row for each in listing.buildings] == [2, 3, 4]


def test_buildings_go_on_after_a_total(tmp_path):
    listing = read(tmp_path, "Nazwa;Miasto\nBursa;Olsztyn\nRazem;\nPromyk;Ełk\n\nIskra;Zmyślona Wola", shared=THIRTY)
    assert (ids(listing), kinds(listing)) == (["Bursa", "Promyk", "Iskra"], [(3, "a total")])


@pytest.mark.parametrize("cells", ["sieć ciepłownicza;c.w.u.", "węzeł cieplny;ciepła woda"])
@pytest.mark.parametrize("position", range(3))
def test_a_building_starts_no_headings(tmp_path, cells, position):
    rows = [f"Długa {number};Ełk;gaz;remont" for number in range(1, 4)]
    rows[position] = f"Długa {position + 1};Ełk;{cells}"
    listing = read(tmp_path, "\n".join(["Adres;Miasto;Zasilanie z;Zakres", *rows]), shared=THIRTY)
    assert ids(listing) == ["Długa 1", "Długa 2", "Długa 3"]


@pytest.mark.parametrize("row", ["3;Razem zasób;Ełk;95", ";;;95"])
def test_a_total_that_does_not_prove_itself_is_calculated_with_a_warning(tmp_path, row):
    listing = read(tmp_path, f"Lp.;Adres;Miasto;Osoby\n1;Długa 1;Ełk;30\n2;Długa 2;Ełk;60\n{row}")
    assert ["not the sum" in doubts(each) for each in listing.buildings] == [False, False, True]


@pytest.mark.parametrize(
    "text",
    [
        "Lp.;Adres;Osoby\n1;Długa 1;30\n2;Długa 2;60\n3;Zamek;90",
        "Nazwa;Osoby\nOsiedle Północ;30\nOsiedle Południe;30\nOsiedle Wschód;60",
    ],
)
def test_a_sum_by_chance_is_a_building(tmp_path, text):
    assert len(read(tmp_path, text).buildings) == 3


def test_three_numbered_columns_are_no_building(tmp_path):
    assert ids(read(tmp_path, "Lp.;Adres;Osoby\n1;2;3\n1;Długa 1;30")) == ["Długa 1"]


def test_each_other_row_has_its_kind(tmp_path):
    text = "Wykaz\nLp.;Adres;Osoby\n;Rejon 1\n1;Długa 1;30\n2\n;Razem;30\nSporządził:"
    assert kinds(read(tmp_path, text)) == [
        (1, "a title"),
        (3, "a section's heading"),
        (5, "only a row's number"),
        (6, "a total"),
        (7, "a remark or a signature"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Adres;Nr lokalu;Osoby;CWU [m3]\nDługa 1;1;4;50\nDługa 1;2;4;50\nul. Długa 1;3;2;35",
        "Adres;Lokal;Osoby;CWU [m3]\nDługa 1;1;5;70\n;2;5;65",
        "Adres;Klatka;Nr lokalu;Osoby;CWU [m3]\nDługa 1;A;1;5;70\nDługa 1;B;1;5;65",
        "Adres;Klatka;Osoby;CWU [m3]\nDługa 1;I;5;70\nDługa 1;II;5;65\nDługa 1;razem;10;135",
        "Adres;Osoby;CWU [m3]\nDługa 1 m. 1;5;70\nDługa 1 m. 2;5;65",
        "Adres;Osoby;CWU [m3]\nDługa 1/1;5;70\nDługa 1/2;5;65",
        "Adres;Osoby;CWU [m3]\nDługa 1 (klatka A);5;70\nDługa 1, kl. B;5;65",
        "Adres;Nazwa;Osoby;CWU [m3]\nDługa 1;klatka A;5;70\nDługa 1;klatka B;5;65",
        "Adres;Nr lokalu;Osoby;CWU [m3]\nDługa 1;;10;\nDługa 1;1;5;70\nDługa 1;2;5;65",
        "Adres;Nr lokalu;Rok;Osoby;CWU [m3]\nDługa 1;1;2023;4;9\nDługa 1;1;2024;5;70\nDługa 1;2;2024;5;65\n"
        "Długa 1;2;2023;5;9",
        "Nr lokalu;Osoby;CWU [m3]\nBudynek: Długa 1\n1;5;70\n2;5;65",
    ],
)
def test_flats_and_staircases_add_up(tmp_path, text):
    listing = read(tmp_path, text)
    assert [(each.id, each.residents, each.metered_m3) for each in sound(listing)] == [("Długa 1", 10, 135)]
    assert listing.buildings[0].doubts == {}


def test_a_buildings_amount_beside_each_flat_counts_once(tmp_path):
    text = "Adres;Nr lokalu;Osoby;Moc zamówiona [kW];Powierzchnia użytkowa\nDługa 1;1;3;8;50\nDługa 1;2;3;8;50"
    assert [(each.residents, each.ordered_power, each.floor_area) for each in sound(read(tmp_path, text))] == [
        (6, 8, 100)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Adres;Osoby\nDługa 1/3;40\nDługa 1/5;60",
        "Adres;Miasto;Osoby\nDługa 1;Ełk;40\nDługa 1;Hel;60",
        "Adres;Osoby\nEłk\nDługa 1;40\nPłock\nDługa 1;60",
        "Adres;Nazwa;Osoby\nDługa 1;Bursa;40\nDługa 1;Internat;60",
        "Adres;Osoby;area\nDługa 1 kl. A;40;20\nDługa 1 kl. B;60;30",
        "Adres;Osoby;tilt\nDługa 1;40;30\nDługa 1;60;45",
    ],
)
def test_buildings_and_variants_at_one_address_stay_apart(tmp_path, text):
    assert [each.residents for each in sound(read(tmp_path, text))] == [40, 60]


def test_rows_that_nothing_tells_apart_are_warned_of(tmp_path):
    added, *repeated = read(tmp_path, "Adres;Osoby\nDługa 1;40\nDługa 1;60\nKrótka 2;7\nKrótka 2;7").buildings
    assert added.values["residents"] == 100 and "Rows 2, 3 have one address" in doubts(added)
    assert ["Rows 4, 5 are the same" in doubts(each) for each in repeated] == [True, True]


def test_a_row_of_space_heating_gives_no_power_or_price(tmp_path):
    text = (
        "Adres;Rodzaj;Osoby;Moc zamówiona [kW];Cena ciepła;Zużycie [GJ]\n"
        "Długa 1;c.o.;30;90;70;400\nDługa 1;c.w.u.;;15;80;100\nKrótka 2;c.o.;12;50;70;200"
    )
    listing = read(tmp_path, text)
    assert [(each.residents, each.ordered_power, each.heat_price, each.metered_gj) for each in sound(listing)] == [
        (30, 15, 80, 100),
        (12, None, 96, None),
    ]
    assert kinds(listing) == [(2, "not about hot water")]


HEADINGS = ["Adres", "Osoby"]


def test_every_sheet_is_read_in_the_files_order(tmp_path):
    sheets = {
        "Północ": [HEADINGS, ["Długa 1", 30]],
        "Południe": [[*HEADINGS, "tilt"], ["Krótka 2", "dużo", 30], ["Krótka 4", 20, 30]],
        "Razem": [["Nazwa", "Osoby"], ["Północ", 30], ["Południe", 20]],
        "Opis": [["Dane z ewidencji"], ["według stanu na koniec roku"]],
    }
    listing = read(tmp_path, sheets)
    assert ids(listing) == ["Długa 1", "Krótka 2", "Krótka 4"]
    assert listing.buildings[1].fault.en.startswith('Południe, "Osoby", row 2')
    assert listing.account.line(1).en == "Rows read: 7; buildings: 3; merged: 0; left out: 4; failed: 1."


def test_sheets_about_the_same_buildings_are_joined(tmp_path):
    sheets = {
        "Budynki": [[*HEADINGS, "tilt"], ["Długa 1", 30, 40], ["Krótka 2", 20, 40]],
        "Woda": [[*HEADINGS, "CWU [m3]"], ["ul. Krótka 2", 22, 300], ["Długa 1", 30, 435]],
    }
    listing = read(tmp_path, sheets)
    assert [(each.residents, each.metered_m3) for each in sound(listing)] == [(30, 435), (20, 300)]
    assert ["another residents" in doubts(each) for each in listing.buildings] == [False, True]


def test_of_a_sheet_a_year_the_latest_counts(tmp_path):
    sheets = {year: [["Adres", "CWU [m3]"], ["Długa 1", use]] for year, use in (("2023", 400), ("2024", 435))}
    assert [each.metered_m3 for each in sound(read(tmp_path, sheets))] == [435]


@pytest.mark.parametrize(("names", "label"), [(("Ełk", "Płock"), "Długa 1"), (("Północ", "Południe"), "Blok A")])
def test_namesakes_on_two_sheets_are_two_buildings(tmp_path, names, label):
    sheets = {name: [HEADINGS, [label, residents]] for name, residents in zip(names, (30, 50), strict=True)}
    assert [each.residents for each in sound(read(tmp_path, sheets))] == [30, 50]


def test_a_building_under_no_headings_fails(tmp_path):
    sheets = {"Strona 1": [HEADINGS, ["Długa 1", 30]], "Strona 2": [["Krótka 2", 20], ["Długa 1", 1978]]}
    first, stray = read(tmp_path, sheets).buildings
    assert first.fault is None and stray.id == "Krótka 2" and "no headings above it" in stray.fault.en


@pytest.mark.parametrize(
    "rows",
    [
        [["Pozycja", "A", "B"], ["Adres", "Długa 1", "Krótka 2"], ["Liczba osób", 30, 20], ["CWU [m3]", 435, 300]],
        [["Wykaz"], [], [None, "Długa 1", "Krótka 2"], ["Liczba osób", 30, 20], ["CWU [m3]", 435, 300]],
        [["Pozycja", "J.m.", "Długa 1", "Krótka 2"], ["Liczba osób", "os.", 30, 20], ["Zużycie CWU", "m3", 435, 300]],
    ],
)
def test_buildings_in_columns(tmp_path, rows):
    listing = read(tmp_path, rows)
    found = [(each.id, each.residents, each.metered_m3) for each in sound(listing)]
    assert found == [("Długa 1", 30, 435), ("Krótka 2", 20, 300)]
    assert "the table was turned" in said(listing)


def test_a_turned_value_is_traced_to_its_saved_cell(tmp_path):
    path = saved(tmp_path, "list", [["Wykaz"], ["Adres", "Długa 1", "Krótka 2"], ["Liczba osób", 30, 20]])
    assert examine_listing(path, SHARED, traced=True).buildings[1].origins["residents"] == ("Dane!C3", "20")


@pytest.mark.parametrize("seed", range(40))
def test_the_count_is_that_of_the_rows_written(tmp_path, seed):
    draw = random.Random(seed)
    rows, expected, merged, others = [], [], 0, 0
    for estate in "ABC"[: draw.randint(1, 3)]:
        total = 0
        if draw.random() < 0.5:
            rows.append(f"Osiedle {estate}")
            others += 1
        for house in range(1, draw.randint(2, 6)):
            flats = [draw.randint(1, 6) for _ in range(draw.randint(1, 4))]
            remark = draw.choice(["", "razem z garażem", "węzeł cieplny", "stan na 12.01.2025"])
            rows += [f"Długa {house}{estate};{remark};{flat};{people}" for flat, people in enumerate(flats, start=1)]
            expected.append(sum(flats))
            merged += len(flats) - 1
            total += sum(flats)
        if draw.random() < 0.5:
            rows.append(f"{draw.choice(['Razem', 'Suma:', f'Ogółem osiedle {estate}'])};;;{total}")
            others += 1
        rows += [""] * draw.randint(0, 1)
    listing = read(tmp_path, "\n".join(["Adres;Uwagi;Nr lokalu;Osoby", *rows]))
    assert [each.residents for each in sound(listing)] == expected
    assert (listing.account.merged, len(listing.account.left_out)) == (merged, others)


@pytest.mark.parametrize("key", ["own_use", "heating_gj", "pv_kwp"])
@pytest.mark.parametrize(("merged", "total"), [(["C2:C3"], 70), (["C2:C3", "D2:D3"], 30)])
def test_amounts_under_one_meter_add_up_and_a_merged_one_counts_once(tmp_path, key, merged, total):
    rows = [[*HEADINGS, "CWU [m3]", key], ["Długa 1", 10, 435, 30], ["Długa 3", 20, None, 40]]
    assert [getattr(each, key) for each in sound(read(tmp_path, rows, merged=merged))] == [total]


@pytest.mark.parametrize("use", ["b.d.", ""])
def test_the_last_buildings_remark_is_no_footnote(tmp_path, use):
    text = f"Adres;Osoby;CWU [m3];Uwagi\nDługa 1;30;435;\nKrótka 2;9;{use};zużycie tylko za I półrocze"
    assert sound(read(tmp_path, text))[0].metered_m3 == 435
