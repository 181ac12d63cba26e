"""How a building's meters, corrections and multipliers combine. Every building here uses `WATER`."""

import random
from itertools import accumulate

import pytest

from tests.calc.office_files import ONE, ROMAN, WATER, line, read

MONTHS = [f"{month} 2024 [m3]" for month in ROMAN]
FIRST = [use - 20 for use in WATER]
SECOND = [19] * 12
STATES = list(accumulate(WATER, initial=1200))


def meters(headings, *labels, uses=(WATER, FIRST, SECOND)):
    rows = [line("Lipowa 3", label, *use) for label, use in zip(labels, uses, strict=True)]
    return "\n".join([line("Adres", headings, *MONTHS), *rows])


def monthly(headings, cells, *more):
    rows = [line("Lipowa 3", f"2024-{month + 1:02}", *cells(month)) for month in range(12)]
    return "\n".join([f"Adres;Miesiąc;{headings}", *rows, *(f"Lipowa 3;{row}" for row in more)])


def invoiced(may, *corrections):
    return monthly(
        "Dokument;Zużycie [m3]", lambda month: ("faktura", may if month == 4 else WATER[month]), *corrections
    )


@pytest.fixture(params=["list", "meter file"])
def building_of(request, tmp_path):
    def only_building(content):
        listing = read(tmp_path, content) if request.param == "list" else read(tmp_path, ONE, content)
        (building,) = listing.buildings
        return building

    return only_building


def months_of(building):
    assert building.fault is None, building.fault.en
    return building.values["metered_months"]


SOUND = {
    "a column of kinds": meters(
        "Nr wodomierza;Rodzaj licznika", "1;główny c.w.u.", "2;podlicznik c.w.u.", "3;podlicznik c.w.u."
    ),
    "kinds and no numbers": meters("Typ", "główny", "podlicznik", "podlicznik"),
    "kinds under any heading": meters("Nr licznika;Funkcja", "1;", "2;podlicznik", "3;podlicznik"),
    "kinds in English": meters("Meter number;Meter type", "1;main", "2;sub-meter", "3;submeter"),
    "only the main one marked": meters("Nr licznika;Opis", "1;wodomierz główny", "2;kuchnia", "3;pralnia"),
    "a tick": meters("Nr licznika;Podlicznik", "1;nie", "2;tak", "3;tak"),
    "a parent": meters("Nr licznika;Licznik nadrzędny", "1;", "2;1", "3;1"),
    "the main meter's number": meters("Nr licznika;Nr licznika głównego", "1;1", "2;1", "3;1"),
    "the meters' names": meters("Licznik", "główny", "podlicznik 1", "podlicznik 2"),
    "beside its flats": meters("Nr lokalu;Nr wodomierza", ";100", "1;101", "2;102"),
    "a submeter with gaps": meters("Nr licznika;Rodzaj", "1;główny", "2;podlicznik", uses=(WATER, FIRST[:5])),
    "submeters alone": meters("Nr licznika;Rodzaj", "1;podlicznik", "2;podlicznik", uses=(FIRST, [20] * 12)),
    "two main meters": meters(
        "Nr licznika;Rodzaj", "1;główny", "2;główny", "3;podlicznik", uses=(FIRST, [20] * 12, [5] * 12)
    ),
    "a column each": monthly(
        "Wodomierz główny [m3];Podlicznik 1 [m3];Podlicznik 2 [m3]", lambda month: (WATER[month], 5, 9)
    ),
    "a correction": invoiced(86, "2024-05;korekta;-50"),
    "an unmarked correction": invoiced(86, "2024-05;;-50"),
    "a correction upwards": invoiced(30, "2024-05;korekta;6"),
    "a cancelled invoice": invoiced(86, "2024-05;storno;-86", "2024-05;faktura;36"),
    "before and after a correction": invoiced(86, "2024-05;korekta;-86", "2024-05;korekta;36"),
    "a correction of the year": monthly("Zużycie [m3]", lambda month: [2 * WATER[month]], "2024;-435"),
    "a multiplier typed once": monthly(
        "Mnożna;Stan początkowy [m3];Stan końcowy [m3]", lambda m: ("" if m else 10, STATES[m] / 10, STATES[m + 1] / 10)
    ),
    "a multiplier": monthly(
        "Stan początkowy [m3];Stan końcowy [m3];Mnożna",
        lambda month: (STATES[month] / 10, STATES[month + 1] / 10, "x10"),
    ),
    "use with its multiplier": monthly(
        "Stan początkowy [m3];Stan końcowy [m3];Mnożnik;Zużycie [m3]",
        lambda month: (STATES[month] / 2, STATES[month + 1] / 2, 2, WATER[month]),
    ),
    "use without its multiplier": monthly(
        "Stan początkowy [m3];Stan końcowy [m3];Mnożnik;Zużycie [m3]",
        lambda month: (STATES[month] / 2, STATES[month + 1] / 2, 2, WATER[month] / 2),
    ),
    "a radio export with an empty flat": "\n".join(
        [
            line(
                "Budynek;Lokal;Typ;Wielkość",
                *(f"Objętość [m3] {ROMAN[m - 1]} {2023 + (m > 0)}" for m in range(12, -1, -1)),
            ),
            line("Lipowa 3;1;JS90;CW", *STATES[::-1]),
            line("Lipowa 3;1;JS30;ZW", *(2 * state for state in STATES[::-1])),
            line("Lipowa 3;2;JS90;CW", *[600] * 13),
        ]
    ),
    "a receiver's log": "\n".join(
        ["name;id;total_m3;timestamp"]
        + [f"Lipowa 3;700123;{STATES[m]};{2024 + m // 12}-{m % 12 + 1:02}-01T00:05:12Z" for m in range(13)]
    ),
}


@pytest.mark.parametrize("kind", SOUND)
def test_meters_combine_to_the_buildings_use(building_of, kind):
    building = building_of(SOUND[kind])
    assert months_of(building) == pytest.approx(WATER)
    assert building.doubts == {}


@pytest.mark.parametrize(
    ("content", "total", "warning"),
    [
        (meters("Nr licznika", 1, 2, 3), 435, "it alone is taken"),
        (meters("Nr licznika", 1, 2, 3, uses=(WATER, [30] * 12, [5] * 12)), 855, "may be their main meter"),
        (meters("Nr licznika;Opis", "1;główny", "2;oficyna", uses=(WATER, SECOND)), 435, "as its submeters"),
        (meters("Nr lokalu;Nr licznika", ";1", "1;2", "2;3", uses=([1] * 12, FIRST, SECOND)), 435, "all were added"),
        (meters("Nr licznika;Rodzaj", "1;główny", "2;podlicznik", uses=(WATER, [50] * 12)), 435, "show more"),
        (monthly("Mnożna;Zużycie [m3]", lambda month: (10, WATER[month])), 435, "include the multiplier"),
    ],
)
def test_what_cannot_be_checked_is_a_warning_of_the_building(building_of, content, total, warning):
    building = building_of(content)
    assert sum(months_of(building)) == pytest.approx(total)
    assert warning in building.doubts["metered_months"].en


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (invoiced(36, "2024-05;korekta;-50"), "not that much use"),
        (invoiced(36, "2025-03;korekta;-5"), "not that much use"),
        (invoiced(86, "2024-05;korekta;60"), "replaces the reading or adds"),
        (monthly("Mnożna;Stan [m3]", lambda month: (0, STATES[month])), "above zero"),
    ],
)
def test_a_correction_or_multiplier_that_makes_no_sense_fails(building_of, content, cause):
    building = building_of(content)
    assert cause in building.fault.en
    assert building.fault_key in ("metered_m3", "metered_months")


def test_of_an_invoices_lines_only_the_heat_for_hot_water_counts(building_of):
    rows = ["Nr faktury;Okres od;Okres do;Adres punktu odbioru;Składnik;Ilość;J.m.;Cena netto"]
    items = (
        "Ciepło c.o.;30;GJ;96",
        "Opłata za ciepło c.w.u.;{};GJ;96",
        "Przesył c.w.u.;{};GJ;36",
        "Moc c.w.u.;0,02;MW;9",
    )
    for month, use in enumerate(WATER, start=1):
        rows += [f"F/{month};2024-{month:02}-01;2024-{month:02}-28;Lipowa 3;{item.format(use / 4)}" for item in items]
    building = building_of("\n".join(rows))
    assert (sum(months_of(building)), building.values["months_unit"]) == (108.75, "GJ")


@pytest.mark.parametrize("headings", ["total_energy_consumption_kwh;total_volume_m3", "Energia [kWh];Objętość [m3]"])
def test_the_water_that_passes_a_heat_meter_is_no_hot_water(building_of, headings):
    rows = [f"Lipowa 3;{2500 * m};{90 * m + 7};{2024 + m // 12}-{m % 12 + 1:02}-01 00:05.12" for m in range(13)]
    building = building_of("\n".join([f"name;{headings};timestamp", *rows]))
    assert months_of(building) == pytest.approx([9] * 12)
    assert (building.values["months_unit"], building.values.get("metered_m3")) == ("GJ", None)


@pytest.mark.parametrize("seed", range(10))
def test_no_number_or_order_of_submeters_changes_the_use(building_of, seed):
    rng = random.Random(seed)
    rows = [(f"0;{rng.choice(('główny', 'Licznik główny', 'zbiorczy', ''))}", WATER)]
    for number in range(1, rng.randint(2, 7)):
        rows.append((f"{number};{rng.choice(('podlicznik', 'Podlicznik lok. 2'))}", rng.choices(range(6), k=12)))
    rng.shuffle(rows)
    labels, uses = zip(*rows, strict=True)
    assert months_of(building_of(meters("Nr licznika;Rodzaj", *labels, uses=uses))) == WATER
