import pytest

from calc.basics.errors import Refusal, unknown
from calc.buildings.headings.by_name import similar
from calc.buildings.headings.recognition import recognise
from calc.buildings.listing import examine_listing
from calc.economics.sources import SOURCE
from tests.calc.office_files import ROMAN, WATER, line, read, said, saved, sound

MEANINGS = {
    "metered_gj": "Zużycie ciepła na c.w.u. [GJ]|CWU [GJ]|Ciepło na potrzeby c.w.u. (GJ/rok)|Podgrzanie wody [GJ]|"
    "DHW heat use [MWh]|c.w.u. GJ|Zużycie energii cieplnej do podgrzewu wody w 2024 r. [GJ]|"
    "Zużycie ciepła (c.w.u.) [GJ]|Roczne zużycie [MWh]|Zużycie ciepła",
    "metered_m3": "Ciepła woda [m3]|Roczne zużycie c.w.u. [m3]|Zuż. ciepłej wody w m³|Woda ciepła, m3|"
    "Hot water consumption 2024 (m3)|Ilość c.w. [m3]|Woda zimna do podgrzania [m3]|Zużycie c.w.u. razem [m3]",
    "heat_price": "Cena [zł/GJ]|Cena ciepła brutto [zł/GJ]|Cena za ciepło [zł/GJ]|Cena 1 GJ [zł]|"
    "Cena ciepła 2024 [zł/GJ]",
    "transmission_price": "Stawka za przesył [zł/GJ]|Opłata przesyłowa zmienna [zł/GJ]",
    "fixed_transmission": "Stawka za przesył [zł/MW/m-c]|Opłata przesyłowa stała [zł/MW]",
    "investment": "Nakłady brutto [zł]|Koszt instalacji solarnej [tys. zł]|Wartość inwestycji netto|"
    "Nakłady [zł brutto]",
    "ordered_power": "Moc zamówiona c.w.u. [MW]|Moc zam. na c.w.u. [kW]",
    "residents": "L. osób|Il. mieszkańców|Liczba osób zamieszkałych|Liczba mieszkańców (stan na 31.12.2024)|"
    "Liczba osób 2024",
    "floor_area": "Pow. użytk. [m2]|Powierzchnia użytkowa mieszkań [m²]|P.u. [m2]",
    "area": "Pow. kolektorów słonecznych [m2]",
    "id": "Nr węzła|Kod budynku|Nr ewidencyjny",
    "address": "Adres budynku|Ulica i numer|Adres (ulica, nr)",
    "meter_number": "Nr wodomierza|Numer licznika c.w.u.",
    "litres": "Zużycie l/(os.·d)",
    "metered_months": "Miesięczne zużycie c.w.u.",
    "postcode": "Kod pocztowy",
    "source": "Źródło c.w.u.|Rodzaj źródła ciepła",
    "roof_area": "Powierzchnia dachu [m2]|Pow. dachu|Roof area|Dostępna powierzchnia dachu [m²]",
    None: "Liczba mieszkań|Zużycie c.o. [GJ]|Zużycie ciepła c.o. + c.w.u. [GJ]|Zimna woda [m3]|"
    "Zużycie ciepła ogółem [GJ]|Koszt c.w.u. [zł]|Cena c.w.u. [zł/m3]|Moc zamówiona c.o. [MW]|Zużycie gazu [m3]|"
    "Rok budowy|Nr telefonu|Nazwa zarządcy|Powierzchnia [m2]|Typ dachu|Zużycie ciepła (c.o.) [GJ]|Adres zarządcy|"
    "Zużycie energii elektrycznej [kWh]|Średnie zużycie c.w.u. [m3]|Zużycie c.o. i c.w.u. [GJ]|Cena wody [zł/m3]",
}


@pytest.mark.parametrize("key", MEANINGS)
def test_a_heading_is_understood_by_its_parts(key):
    found = {heading: getattr(recognise(heading), "key", None) for heading in MEANINGS[key].split("|")}
    assert {heading: other for heading, other in found.items() if other != key} == {}


def test_a_suggestion_is_for_a_slip_of_the_keys_only():
    assert [similar(each) for each in ("Liczba mieszkań", "Liczba mieszkańcuw")] == [None, "residents"]
    assert "did you mean" not in str(unknown("weather", "Włocławek", ["Wrocław", "Hel"]))


@pytest.mark.parametrize(
    "content",
    [
        "Adres;Zimna woda;;Ciepła woda;\n;Zużycie [m3];Koszt [zł];Zużycie [m3];Koszt [zł]\nLipowa 3;760;9;435;9",
        "Wykaz\n;Zużycie wody [m3];\nAdres;zimnej;ciepłej\nLipowa 3;760;435",
        "Adres;Woda;;\n;zimna;ciepła;razem\n;m3;m3;m3\n1;2;3;4\nLipowa 3;760;435;1195",
        "Adres;Zużycie c.w.u. [m3];;\n;2022;2024;2023\nLipowa 3;1;435;2",
        "Adres;c.o.;;c.w.u.;\n;2023;2024;2023;2024\n;GJ;GJ;m3;m3\nLipowa 3;900;900;470;435",
        "Adres;Zużycie c.w.u. 2024 [m3];Zużycie c.w.u. 2025 [m3]\nLipowa 3;435;b.d.",
        "Adres;Zużycie c.w.u. 2024 [m3];Zużycie c.w.u. I-IX 2025 [m3]\nLipowa 3;435;300",
        "Adres;Zużycie wody [m3];w tym c.w.u. [m3]\nLipowa 3;1195;435",
        "Zużycie ciepłej wody [m3]\nAdres;2023;2024\nLipowa 3;470;435",
        "Adres;Rok;Zużycie c.w.u. [m3]\nLipowa 3;2024;435\n;2023;470",
        "Adres;Zużycie c.w.u. [m3]\nRok 2023\nLipowa 3;470\nRok 2024\nLipowa 3;435",
        "Spółdzielnia;Data: 12.01.2025\nAdres;Zużycie c.w.u. [m3]\nLipowa 3;435",
        "Adres;CWU [m3];Zużycie ciepła [GJ];w tym c.o. [GJ]\nLipowa 3;435;610;500",
        "Adres;CWU [m3]\nLipowa 3;435\n\nZimna woda\nAdres;Zużycie [m3]\nLipowa 3;700",
        "Adres;Data;Zużycie c.w.u. [m3]\nLipowa 3;12.01.2025;435",
        "Lp.;Ulica;Nr;Miejscowość;CWU [m3]\n1;Lipowa;3;Toruń;435",
        "Adres;Nr wodomierza;CWU [m3]\nLipowa 3;71;400\nLipowa 3;72;35",
    ],
)
def test_the_hot_water_of_the_latest_year_is_found(tmp_path, content):
    (case,) = sound(read(tmp_path, content))
    assert (case.id, case.metered_m3, case.metered_gj) == ("Lipowa 3", 435, None)


@pytest.mark.parametrize("months", [range(1, 13), ROMAN])
def test_groups_over_months(tmp_path, months):
    rows = [
        ["Adres", "Zimna woda [m3]", *[None] * 12, "Ciepła woda [m3]", *[None] * 12, "Liczba osób"],
        [None, *months, "Razem", *months, "Razem"],
        ["Lipowa 3", *[60] * 12, 720, *WATER, 435, 30],
    ]
    text = "\n".join(line(*(cell or "" for cell in row)) for row in rows)
    for listing in (read(tmp_path, rows, merged=("A1:A2", "B1:N1", "O1:AA1", "AB1:AB2")), read(tmp_path, text)):
        assert [(each.metered_months, each.residents) for each in sound(listing)] == [(WATER, 30)]
        assert "(cold water)" in said(listing)


@pytest.mark.parametrize(
    "row",
    [
        ";Północ Suma;90",
        ";Suma końcowa;90",
        "Razem:;;90",
        ";Osiedle Północ;90",
        ";Północ;90",
        ";Ogółem Lipowa 3-7;90",
        ";w tym lokatorzy;12",
        "Rejon 2",
        "II;Osiedle Południe",
        "Sporządził:;Jan Kowalski;12.01.2025",
        "Toruń, dnia 12.01.2025",
        ";* bez lokali użytkowych",
        "Lp.;Adres;Liczba osób",
    ],
)
def test_rows_between_buildings(tmp_path, row):
    listing = read(tmp_path, f"Lp.;Adres;Liczba osób\n1;Lipowa 3;30\n2;Klonowa 7;60\n{row}\n3;Osiedle Słoneczne 5;90")
    assert [each.residents for each in sound(listing)] == [30, 60, 90]
    assert ("row 4" in said(listing)) != row.startswith("Lp.")


def test_a_subtotal_above_its_rows(tmp_path):
    listing = read(tmp_path, "Adres;Liczba osób\nOsiedle A;90\nLipowa 3;30\nLipowa 5;60\nOsiedle B;7\nDębowa 1;7")
    assert [each.id for each in listing.buildings] == ["Lipowa 3", "Lipowa 5", "Dębowa 1"]


def test_buildings_that_look_like_other_rows(tmp_path):
    text = "Nazwa;Adres;Liczba osób\nWspólnota „Razem”;;30\nRazem dla Dzieci;Dębowa 1;5\nBlok;Klonowa 7;\n;Łączna 7;9"
    assert [each.row for each in read(tmp_path, text).buildings] == [2, 3, 4, 5]


def test_a_street_typed_once(tmp_path):
    assert [each.id for each in sound(read(tmp_path, "Ulica;Nr;Osoby\nLipowa;3;30\n;5;60"))] == ["Lipowa 3", "Lipowa 5"]


def test_a_second_block_has_its_own_columns(tmp_path):
    text = "Adres;Liczba osób;area\nLipowa 3;30;27\n\nOsiedle B\nAdres;area;Liczba osób;tilt\nKlonowa 7;48;60;30"
    assert [(each.residents, each.area) for each in sound(read(tmp_path, text))] == [(30, 27), (60, 48)]


def test_merged_amounts_count_once_and_merged_rates_reach_every_row(tmp_path):
    rows = [
        ["Nr węzła", "Adres", "Liczba osób", "CWU [m3]", "Cena ciepła", "Dotacja [%]"],
        ["W1", "Lipowa 3", 30, 1305, 80, 50],
        [None, "Lipowa 5", 60],
        ["W2", "Klonowa 7", 20, 300],
    ]
    listing = read(tmp_path, rows, merged=("A2:A3", "D2:D3", "E2:E4", "F2:F4"), hidden=[4])
    assert [
        (each.address, each.residents, each.metered_m3, each.heat_price, each.subsidy) for each in sound(listing)
    ] == [
        ("Lipowa 3, Lipowa 5", 90, 1305, 80, 56_000),
        ("Klonowa 7", 20, 300, 80, 56_000),
    ]
    assert "Rows 2–3 share merged amounts" in said(listing) and "filtered-out rows were read too: 4" in said(listing)


def test_words_for_no_data(tmp_path):
    words = ("b.d.", "brak", "x", "—", "n/d", "Brak danych", "nie dotyczy", "?")
    listing = read(
        tmp_path, "Adres;Liczba osób;CWU [m3]\n" + "\n".join(f"Lipowa {n};30;{w}" for n, w in enumerate(words))
    )
    assert [each.demand_source for each in sound(listing)] == ["residents"] * len(words)


def test_no_circulation_is_not_unknown_circulation(tmp_path):
    none, not_known = sound(read(tmp_path, "Adres;Osoby;Cyrkulacja\nLipowa 3;30;brak\nLipowa 5;30;b.d."))
    assert (none.circulation, not_known.circulation) == (0, 0.4)


def test_words_for_heat_sources():
    for key, phrases in {
        "district": "sieć ciepłownicza|MPEC|węzeł cieplny|m.s.c.|sieć miejska|ciepło systemowe|PEC Gliwice",
        "gas": "kotłownia gazowa|piecyki gazowe|sieć gazowa|gas boiler",
        "coal": "kotłownia węglowa|ekogroszek",
        "electricity": "bojlery elektryczne",
        "heat-pump": "powietrzna pompa ciepła",
    }.items():
        assert {SOURCE.parse("source", each) for each in phrases.split("|")} == {key}
    for phrase in ("olej", "kotłownia", "węzeł + gaz", "gaz płynny"):
        with pytest.raises(Refusal, match=r"heat-pump\.$"):
            SOURCE.parse("source", phrase)


def test_a_place_is_kept_and_a_gross_amount_is_noticed(tmp_path):
    listing = read(tmp_path, "Kod pocztowy;Miasto;Ulica;Nr domu;Osoby;Nakłady brutto [zł]\n87-100;Toruń;Lipowa;3a;30;9")
    assert [(each.id, each.town, each.postcode) for each in listing.buildings] == [("Lipowa 3a", "Toruń", "87-100")]
    assert "is gross" in said(listing)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"Dusze": "residents", "Liczba osób": "ignore"}, {"residents": 30, "metered_gj": None}),
        ({"b": "ignore"}, None),
        ({"B": "residents"}, {"residents": 30}),
        ({"Qcw": "metered_gj"}, {"metered_gj": 36}),
        ({"D": "metered_gj [kWh]"}, {"metered_gj": 0.036}),
        ({"Duszę kot": "residents"}, None),
        ({"Dusze": "residnets"}, None),
        ({"Qcw": "metered_m3"}, None),
    ],
)
def test_the_user_says_what_a_column_is(tmp_path, columns, expected):
    text = "Adres;Dusze;Liczba osób;Qcw [MWh]\nLipowa 3;30;5;10"
    if expected is None:
        with pytest.raises(Refusal, match="--column"):
            read(tmp_path, text, shared={"columns": columns})
    else:
        (case,) = sound(read(tmp_path, text, shared={"columns": columns}))
        assert {key: getattr(case, key) for key in expected} == pytest.approx(expected)


def test_columns_are_kept_on_the_shared_sheet(tmp_path):
    sheets = {
        "Dane": [["Gdzie", "Dusze"], ["Lipowa 3", 30]],
        "Wspólne": [["Kolumna", "Gdzie=address"], ["Kolumna", "Dusze", "residents"]],
    }
    assert [(each.id, each.residents) for each in sound(read(tmp_path, sheets))] == [("Lipowa 3", 30)]


def test_the_required_keys_are_a_parameter(tmp_path):
    path = saved(tmp_path, "list", "Adres;Liczba osób;Cena ciepła\nLipowa 3;30;90")
    assert len(examine_listing(path, {}).faults) == 2
    listing = examine_listing(path, {}, required=["heat_price"])
    assert (listing.faults, listing.buildings[0].fault) == ([], None)
