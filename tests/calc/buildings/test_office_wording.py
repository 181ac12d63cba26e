import pytest

from tests.calc.office_files import ONE, ROMAN, WATER, line, read, said, sound

BARE = "Nr budynku;Adres\nB1;Lipowa 3"
MONTHS = line("Nr budynku", *(f"{month} [m3]" for month in ROMAN))
RISING = (30, 31, 32, 33, 34, 35, 36, 38, 39, 41, 42, 44)


def water(listing):
    (building,) = listing.buildings
    assert sound(listing)
    return building.values.get("metered_m3") or sum(building.values.get("metered_months", ()))


@pytest.mark.parametrize(
    ("heading", "noticed"),
    [
        ("Zużycie c.w.u. wg wodomierzy lokalowych [m3]", False),
        ("Zafakturowana ciepła woda [m3]", False),
        ("Suma wskazań wodomierzy c.w. [m3]", False),
        ("Zużycie c.w.u. wg faktur MPEC [m3]", True),
        ("Ciepła woda dostarczona z węzła [m3]", False),
        ("Wykonanie 2024 c.w.u. [m3]", True),
    ],
)
def test_a_harmless_word_leaves_the_column_in_use(tmp_path, heading, noticed):
    listing = read(tmp_path, f"Adres;{heading}\nLipowa 3;435")
    assert (water(listing), "not all its words" in said(listing)) == (435, noticed)


@pytest.mark.parametrize(
    "heading",
    ["Straty c.w.u. [m3]", "Różnica c.w.u. [m3]", "Zużycie c.w.u. na osobę [m3]", "Liczba osób niepełnosprawnych"],
)
def test_a_word_that_changes_the_meaning_leaves_it_unused(tmp_path, heading):
    listing = read(tmp_path, f"Adres;Liczba osób;{heading}\nLipowa 3;30;14")
    assert water(listing) == 0
    assert "is not used" in said(listing)


@pytest.mark.parametrize("other", ["Planowane zużycie c.w.u. [m3]", "C.w.u. pralnia [m3]"])
def test_a_plain_heading_comes_first(tmp_path, other):
    assert water(read(tmp_path, f"Adres;{other};Zużycie c.w.u. [m3]\nLipowa 3;14;435")) == 435


@pytest.mark.parametrize("buildings", [ONE, BARE])
@pytest.mark.parametrize("months", [RISING, (*WATER[:10], 81, 0)])
def test_true_use_may_rise_all_year_or_end_in_zero(tmp_path, buildings, months):
    listing = read(tmp_path, buildings, f"{MONTHS}\n{line('B1', *months)}")
    assert listing.buildings[0].values["metered_months"] == months


@pytest.mark.parametrize("buildings", [ONE, BARE])
def test_states_are_known_by_their_size_whatever_the_heading(tmp_path, buildings):
    rows = [f"B1;01.{month % 12 + 1:02}.{2024 + month // 12};{1200 + sum(WATER[:month])}" for month in range(13)]
    for meters in (
        "\n".join(["Nr budynku;Data odczytu;Zużycie [m3]", *rows]),
        "\n".join(["Nr budynku;Data odczytu;Ciepła woda [m3]", *rows[::12]]),
    ):
        listing = read(tmp_path, buildings, meters)
        assert water(listing) == pytest.approx(435)
        assert "taken as meter states" in said(listing)


def test_a_few_rising_readings_are_never_summed_in_silence(tmp_path):
    dated = read(tmp_path, BARE, "Nr budynku;Data odczytu;CWU [m3]\nB1;30.06.2024;1425\nB1;31.12.2024;1635")
    assert "meter states or use" in dated.buildings[0].fault.en
    halves = read(tmp_path, BARE, "Nr budynku;I półrocze [m3];II półrocze [m3]\nB1;210;225")
    assert water(halves) == pytest.approx(435)
    assert "are taken as use" in said(halves)


@pytest.mark.parametrize("spelling", ["m-c {0}", "01.{0:02}-28.{0:02}.2024", "1-28.{0:02}.2024"])
def test_months_as_numbers_or_ranges_with_their_total(tmp_path, spelling):
    headings = line("Adres", *(spelling.format(month) for month in range(1, 13)), "Rok")
    listing = read(tmp_path, ONE, f"Ciepła woda [m3]\n{headings}\n{line('Lipowa 3', *WATER, 435)}")
    assert listing.buildings[0].values["metered_months"] == WATER


def test_a_block_for_each_building_under_its_name(tmp_path):
    blocks = [
        "\n".join([f"Budynek: {name}", "Miesiąc;Zużycie c.w.u. [m3]", *map(line, ROMAN, months)])
        for name, months in (("Klonowa 7", [60] * 12), ("Lipowa 3", WATER))
    ]
    listing = read(tmp_path, f"{ONE}\nB2;Klonowa 7;50", "\n\n".join(blocks))
    assert [sum(each.values["metered_months"]) for each in listing.buildings] == [435, 720]


def test_a_certificates_final_energy_is_no_reading(tmp_path):
    listing = read(tmp_path, "Adres;Liczba osób;Energia końcowa c.w.u. [GJ/rok]\nLipowa 3;30;140")
    assert sound(listing) and "metered_gj" not in listing.buildings[0].values and "not used" in said(listing)


def test_a_price_of_electricity_per_mwh_is_converted(tmp_path):
    listing = read(tmp_path, "Adres;Liczba osób;Cena energii elektrycznej [zł/MWh]\nLipowa 3;30;890")
    assert listing.buildings[0].values["electricity_price"] == pytest.approx(0.89)
