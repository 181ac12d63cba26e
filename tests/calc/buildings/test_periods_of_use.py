"""A figure of use has a period. Every building here uses 435 m³ a year."""

import random

import pytest

from calc.basics.errors import Refusal
from tests.calc.office_files import ONE, ROMAN, WATER, line, read, said

USE = "Zużycie c.w.u. [m3]"
MONTHS = "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień".split()  # noqa: SIM905


def table(amount, title="", heading=USE, note="", **beside):
    rows = [title, line("Adres", heading, *beside), line("Lipowa 3", amount, *beside.values()), "", note]
    return "\n".join(rows).strip()


def counted(heading, count, amount):
    return table(amount, **{heading: count})


def yearly(building):
    assert building.fault is None, building.fault.en
    return building.values.get("metered_m3") or sum(building.values["metered_months"])


@pytest.fixture(params=["list", "meter file"])
def building_of(request, tmp_path):
    def first_building(content):
        listing = read(tmp_path, content) if request.param == "list" else read(tmp_path, ONE, content)
        return listing.buildings[0]

    return first_building


SOUND = [
    table(1305, "Zużycie c.w.u. w latach 2022-2024", "Zużycie c.w.u. razem [m3]"),
    table(1305, heading="Zużycie c.w.u. łącznie 2022–2024 [m3]"),
    table(870, "Łączne zużycie c.w.u. w latach 2023-2024"),
    table(870, "Łączne zużycie za 2023 i 2024"),
    table(1305, Od="01.01.2022", Do="31.12.2024"),
    table(1305, Okres="2022-2024"),
    table(1305, Okres="3 lata"),
    counted("Liczba miesięcy", 24, 870),
    counted("Liczba dni", 365, 435),
    counted("Liczba dni", 373, round(435 * 373 / 365, 6)),
    table(36.25, heading="Średnie miesięczne zużycie c.w.u. [m3]"),
    table(36.25, heading="Średnie zużycie c.w.u. [m3/mies.]"),
    table(36.25, heading="Średniomiesięczne zużycie ciepłej wody [m3]"),
    table(36.25, "Średnie miesięczne zużycie c.w.u. w latach 2022-2024"),
    table(36.25, note="Podano średnie zużycie miesięczne."),
    table(round(435 / 365, 6), heading="Średnie dobowe zużycie c.w.u. [m3/d]"),
    table(435, "Średnie zużycie c.w.u. z lat 2022-2024"),
    table(435, "Zużycie c.w.u. w latach 2022-2024", "Roczne zużycie c.w.u. [m3]"),
    table(435, "Zużycie c.w.u. za okres 01.07.2023 - 30.06.2024"),
    counted("Okres [mies.]", 12, 435),
    table(36.25, heading="Śr. mies. zużycie c.w.u. [m3]"),
    f"Adres;Rok;{USE};Uwagi\nLipowa 3;2023;220;tylko 6 miesięcy\nLipowa 3;2024;435;",
    f"Adres;{USE}\nI półrocze 2024\nLipowa 3;225\nII półrocze 2024\nLipowa 3;210",
    f"Adres;{USE}\nI półrocze 2023\nLipowa 3;225\nRok 2024\nLipowa 3;435",
    table(435, Od="01.10.2023", Do="30.09.2024"),
    table(435, "Zużycie c.w.u., stan na 31.12.2024", "c.w.u. [m3]"),
    table(435, heading="Zużycie c.w.u. za 12 miesięcy [m3]"),
    table(435, **{"Średnie miesięczne zużycie c.w.u. [m3]": 30}),
    table(435, "Zużycie c.w.u. za ostatnie 3 lata", "Zużycie 2024 [m3]", **{"Zużycie 2023 [m3]": 400}),
    # Periods of something else.
    table(435, "Program termomodernizacji na lata 2025-2030"),
    table(435, "Wykaz budynków, Toruń, marzec 2025"),
    table(435, "Zużycie c.w.u. - Rejon II"),
    table(435, "Załącznik nr 3/2024: zużycie c.w.u."),
    table(435, "Zużycie c.w.u. w 2024 r., sporządzono w marcu 2025"),
    table(435, "Zużycie c.w.u. w budynkach przy al. 3 Maja"),
    table(435, note="Ceny za I półrocze 2025"),
    table(435, note="Zużycie c.o. za sezon grzewczy, c.w.u. za cały rok"),
    table(435, Uwagi="ocieplenie w II kw. 2023"),
    table(435, Uwagi="odczyt co 6 miesięcy"),
    table(435, Uwagi="kocioł ma 15 lat"),
    table(435, Uwagi="15 lat"),
    table(435, Uwagi="dane od administratora"),
]


@pytest.mark.parametrize("content", SOUND)
def test_a_period_that_makes_a_year_gives_it_without_a_warning(building_of, content):
    building = building_of(content)
    assert yearly(building) == pytest.approx(435, abs=0.01)
    assert [doubt.en for key, doubt in building.doubts.items() if key.startswith("metered")] == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table(220, "Zużycie ciepłej wody za okres 01.01.2024 - 30.06.2024"), "half a year"),
        (table(220, "Zestawienie za I półrocze 2024", "Zużycie c.w.u. 2024 [m3]"), "half a year"),
        (table(220, "Zużycie c.w.u. od stycznia do czerwca 2024 r."), "half a year"),
        (table(220, "Zużycie c.w.u. w 2024 r., okres 01.01-30.06"), "half a year"),
        (table(220, "Zużycie c.w.u. w pierwszym półroczu"), "half a year"),
        (table(220, "Hot water use, January to June 2024"), "half a year"),
        (table(220, heading="Zużycie c.w.u. za 6 miesięcy [m3]"), "half a year"),
        (table(220, heading=f"{USE}*", note="* dane za okres I–VI 2024"), "half a year"),
        (table(220, Uwagi="dane za pół roku"), "half a year"),
        (table(220, Uwagi="tylko 6 m-cy"), "half a year"),
        (table(220, "Zużycie za I półrocze 2024", **{"Data odczytu": "30.06.2024"}), "half a year"),
        (table(220, "Okres od:;01.01.2024;do:;30.06.2024"), "half a year"),
        (table(210, **{"Data poprzedniego odczytu": "30.06.2024", "Data odczytu": "31.12.2024"}), "half a year"),
        (counted("Liczba dni", 182, 220), "half a year"),
        (counted("Liczba miesięcy", 9, 320), "9 months"),
        ({"II kw. 2024": [["Adres", USE], ["Lipowa 3", 106]]}, "a quarter"),
        ({"styczeń 2024": [["Adres", USE], ["Lipowa 3", 41]]}, "one month"),
        (table(41, "Zużycie c.w.u. za grudzień 2024"), "one month"),
        (table(280, "Zużycie c.w.u. w sezonie grzewczym 2023/2024"), "a season"),
        (table(280, heading="Zużycie c.w.u. w sezonie grzewczym [m3]"), "a season"),
        (table(200, Uwagi="dane od lipca 2024"), "part of the year"),
        (table(650, Od="01.01.2023", Do="30.06.2024"), "18 months"),
        (table(220, Od="01.01.2024", Do="30.06.2024"), "none for VII 2024–XII 2024"),
        (table(435, "Zużycie za I półrocze 2024", "Roczne zużycie c.w.u. [m3]"), "disagree"),
        (table(435, "Zużycie za I półrocze 2024", Od="01.01.2024", Do="31.12.2024"), "disagree"),
    ],
)
def test_a_period_that_makes_no_year_fails_with_that_cause(building_of, content, cause):
    building = building_of(content)
    assert cause in building.fault.en
    assert building.fault_key in ("metered_m3", "metered_months")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (table(1305, "Zużycie c.w.u. w latach 2022-2024"), "yearly mean already"),
        (table(36.25, heading="Miesięczne zużycie c.w.u. [m3]"), "scaled to a year"),
        (table(435, "Zużycie c.w.u. w 2024 r., stan na 30.09.2024"), "another period"),
        (table(435, heading="Zużycie c.w.u. 2023-2024 [m3]"), "another period"),
        (table(435, Uwagi="budynek zasiedlony od maja 2024"), "another period"),
    ],
)
def test_an_assumed_period_is_a_warning_of_the_building(building_of, content, warning):
    building = building_of(content)
    assert yearly(building) == pytest.approx(435)
    assert warning in building.doubts["metered_m3"].en


@pytest.mark.parametrize(
    ("name", "note"), [("Klonowa 7*", "* dane za 6 miesięcy"), ("Klonowa 7", "Uwaga: Klonowa 7 - dane za 6 miesięcy")]
)
def test_a_footnote_holds_only_for_the_building_that_it_is_about(tmp_path, name, note):
    lipowa, klonowa, *_ = read(tmp_path, f"Adres;{USE}\nLipowa 3;435\n{name};220\n\n{note}").buildings
    assert yearly(lipowa) == 435
    assert "half a year" in klonowa.fault.en


@pytest.mark.parametrize(
    "names",
    [[f"{month:02}.2024" for month in range(1, 13)], MONTHS, ROMAN, [f"Zużycie {each} 2024" for each in MONTHS]],
)
def test_a_sheet_a_month(building_of, names):
    sheets = {name: [["Adres", USE], ["Lipowa 3", use]] for name, use in zip(names, WATER, strict=True)}
    assert building_of(sheets).values["metered_months"] == WATER


def test_two_halves_make_a_year(building_of):
    halves = {"I półrocze 2024": 225, "II półrocze 2024": 210}
    sheets = {name: [["Adres", USE], ["Lipowa 3", use]] for name, use in halves.items()}
    assert yearly(building_of(sheets)) == pytest.approx(435)


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_day_and_month_is_settled_for_all_dates(tmp_path, seed):
    rng = random.Random(seed)
    day, mark, month_first = rng.choice((1, 2, 28)), rng.choice("/-"), seed % 2
    first_month = -1 if day > 15 else 0
    dates = []
    for month in range(first_month, first_month + 13):
        parts = [day, month % 12 + 1]
        dates.append(mark.join(map(str, [*(parts[::-1] if month_first else parts), 2024 + month // 12])))
    states = [1200 + sum(WATER[:month]) for month in range(13)]
    if seed % 3:
        rows = ["Adres;Data odczytu;Stan [m3]", *map(line, ["Lipowa 3"] * 13, dates, states)]
    else:
        rows = [line("Adres", *(f"Stan {date} [m3]" for date in dates)), line("Lipowa 3", *states)]
    listing = read(tmp_path, ONE, "\n".join(rows))
    assert listing.buildings[0].values["metered_months"] == pytest.approx(WATER)
    assert ("month/day/year" in said(listing)) == month_first


@pytest.mark.parametrize(
    ("dates", "cause"), [("1/2 2/1 3/4 4/3", "ambiguous"), ("13/1 2/13 3/13 4/13", "others the month")]
)
def test_dates_of_no_one_order_are_refused(tmp_path, dates, cause):
    rows = [line("Lipowa 3", f"{date}/2024", 100) for date in dates.split()]
    with pytest.raises(Refusal, match=cause):
        read(tmp_path, ONE, "\n".join(["Adres;Data;Stan [m3]", *rows]))


def test_dates_that_a_spreadsheet_has_swapped_already_are_warned_of(tmp_path):
    rows = [line("Lipowa 3", f"2024-01-{month + 1:02}", 1200 + sum(WATER[:month])) for month in range(12)]
    listing = read(tmp_path, ONE, "\n".join(["Adres;Data;Stan [m3]", *rows, "Lipowa 3;2025-01-01;1635"]))
    assert "swapped" in listing.buildings[0].doubts["metered_months"].en
