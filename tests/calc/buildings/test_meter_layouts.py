import calendar
import datetime
import random
from itertools import accumulate

import pytest

from calc.basics.errors import Refusal
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period
from tests.calc.office_files import ONE, ROMAN, WATER, line, read, said, sound

STATES = list(accumulate(WATER, initial=1200))
WIDE = line("Nr budynku", *(f"{month} [m3]" for month in ROMAN))
NAMES = "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień".split()  # noqa: SIM905


def long(heading, rows):
    return "\n".join([f"Nr budynku;{heading}", *(line("B1", *row) for row in rows)])


def last_day(year, month):
    return datetime.date(year, month, calendar.monthrange(year, month)[1])


def first_day(months_on):
    return datetime.date(2024 + months_on // 12, months_on % 12 + 1, 1)


def test_spellings_of_periods():
    for period, spellings in {
        Period(
            2024, 3, 1
        ): "2024-04|04.2024|4/2024|IV 2024|IV.2024|kwi-24|kwiecień 2024 r.|Apr 2024|202404|2024 kwiecień",
        Period(2024, 3, 1, 30): "30.04.2024|2024-04-30 00:00:00|30 kwietnia 2024|30.IV.2024|4/30/2024|45412",
        Period(2024, 3, 3): "II kw. 2024|2024 Q2|Q2 2024|2 kwartał 2024|IV-VI 2024|01.04.2024 - 30.06.2024",
        Period(2024, 0, 6): "I półrocze 2024|H1 2024|od 01.01.2024 do 01.07.2024",
        Period(2023, season=True): "2023/24|2023/2024",
        None: "Lipowa 3|13|maj i coś",
    }.items():
        assert {each: period_of(each) for each in spellings.split("|") if period_of(each) != period} == {}


JULY_ON = [*range(6, 12), *range(6)]
EXACT = {
    "july to june": long("Miesiąc;Zużycie [m3]", [(f"{m + 1}.{2023 + (m < 6)}", WATER[m]) for m in JULY_ON]),
    "a later year unfinished": long(
        "Rok;Miesiąc;Zużycie [m3]", [(2024 + m // 12, ROMAN[m % 12], WATER[m % 12] if m > 2 else 1) for m in range(15)]
    ),
    "use read on the 1st": long("Data odczytu;Zużycie [m3]", [(first_day(m + 1), WATER[m]) for m in range(12)]),
    "use read on the last day": long(
        "Data odczytu;Zużycie [m3]", [(last_day(2024, m + 1), WATER[m]) for m in range(12)]
    ),
    "use from and to": long("Od;Do;Zużycie [m3]", [(first_day(m), last_day(2024, m + 1), WATER[m]) for m in range(12)]),
    "states on the 1st": long("Data;Stan wodomierza [m3]", [(first_day(m), STATES[m]) for m in reversed(range(13))]),
    "states by shape": long(
        "Data odczytu;Odczyt [m3]", [(first_day(m) - datetime.timedelta(2), STATES[m]) for m in range(13)]
    ),
    "states from December": long("Miesiąc;Wskazanie [m3]", [(ROMAN[m - 1], STATES[m]) for m in range(13)]),
    "rolled over": long("Data;Stan [m3]", [(first_day(m), (STATES[m] + 8600) % 10_000) for m in range(13)]),
    "opening and closing": long(
        "Miesiąc;Stan początkowy [m3];Stan końcowy [m3]", [(m + 1, *STATES[m : m + 2]) for m in range(12)]
    ),
    "states beside use": long(
        "Miesiąc;Odczyt [m3];Zużycie [m3]", [(m + 1, STATES[m + 1], WATER[m]) for m in range(12)]
    ),
    "an opening state": "\n".join(
        ["Stany wodomierzy [m3]", line("Nr budynku", "Stan początkowy", *ROMAN), line("B1", *STATES)]
    ),
    "a new meter's number": long(
        "Nr wodomierza;Data;Stan [m3]",
        [(1, first_day(m), STATES[m]) for m in range(6)]
        + [(2, first_day(m), STATES[m] - STATES[5]) for m in range(5, 13)],
    ),
    "a row a medium": long(
        "Medium;J.m.;Miesiąc;Ilość",
        [(kind, "m3", m + 1, WATER[m] * k) for kind, k in (("ZW", 2), ("CWU", 1)) for m in range(12)],
    ),
    "media under any heading": long(
        "Nr licznika;Opis;Miesiąc;Zużycie [m3]",
        [(k, kind, m + 1, WATER[m] * k) for kind, k in (("woda zimna", 2), ("woda ciepła", 1)) for m in range(12)],
    ),
    "a year typed once": long(
        "Rok;Miesiąc;Zużycie [m3]",
        [("" if m % 12 else 2023 + m // 12, m % 12 + 1, WATER[m % 12] + (m < 12)) for m in range(24)],
    ),
    "units under buildings": "\n".join(
        ["Data;B2;;Lipowa 3;", ";m3;GJ;m3;GJ", *(line(n, 5, 1, w, 9) for n, w in zip(NAMES, WATER, strict=True))]
    ),
    "a section a use": "\n".join([WIDE, "Zimna woda", line("B1", *[70] * 12), "Ciepła woda", line("B1", *WATER)]),
    "a repeated row": long("Miesiąc;Zużycie [m3]", [(m + 1, WATER[m]) for m in (*range(12), 4)]),
    "a column a meter": long(
        "Miesiąc;Wodomierz 1 [m3];Wodomierz 2 [m3]", [(NAMES[m], WATER[m] - 9, 9) for m in range(12)]
    ),
    "a column a year": long(
        "Miesiąc;Zużycie 2023 [m3];Zużycie 2024 [m3]", [(NAMES[m], 50, WATER[m]) for m in range(12)]
    ),
    "a total row": long("Miesiąc;Zużycie [m3]", [*zip(NAMES, WATER, strict=True), ("Razem", 435)]),
    "buildings in columns": "\n".join(
        ["Miesiąc;ul. Lipowa 3;B2;Razem", *(line(n, w, 1, w + 1) for n, w in zip(NAMES, WATER, strict=True))]
    ),
    "a sheet a year": {str(year): [WIDE.split(";"), ["b1", *use]] for year, use in ((2024, WATER), (2023, [50] * 12))},
    "a sheet a use": {
        name: [WIDE.split(";"), ["B1", *use]] for name, use in (("woda zimna", [70] * 12), ("c.w.u.", WATER))
    },
    "a sheet a building": {"Lipowa 3": [["Miesiąc", "Zużycie [m3]"], *zip(NAMES, WATER, strict=True)]},
}


@pytest.mark.parametrize("layout", EXACT)
def test_layouts_that_give_each_month(tmp_path, layout):
    (case,) = sound(read(tmp_path, ONE, EXACT[layout]))
    assert (case.metered_months, case.months_unit) == (pytest.approx(WATER), "m3")


@pytest.mark.parametrize(
    ("meters", "total", "notice"),
    [
        # January is the mean of February's 38 and December's 42, for its own 41.
        (f"{WIDE}\n{line('B1', *STATES[1:])}", 434, "do not give the use in I"),
        # June is the mean of 36 and 29, for its own 33.
        (long("Data;Stan [m3]", [(first_day(m), STATES[m] - 1400 * (m > 5)) for m in range(13)]), 434.5, "replaced"),
        (f"{WIDE}\nB1;0;0;0;0;0;225;0;0;0;0;0;210", 435, "every 6 months"),
        (f"{WIDE}\nB1;;;119;;;106;;;91;;;119", 435, "every 3 months"),
        ("Nr budynku;Zużycie [m3]\n;I kw.;II kw.;III kw.;IV kw.\nB1;119;106;91;119", 435, "every 3 months"),
        (long("Data odczytu;Zużycie [m3]", [("30.06.2024", 225), ("31.12.2024", 210)]), 435, "every 6 months"),
        (long("Data;Stan [m3]", [("15.01.2024", 100), ("20.07.2024", 330), ("15.01.2025", 535)]), 435, "difference"),
        ("Nr budynku;Stan na 01.01.2024 [m3];Stan na 31.12.2024 [m3]\nB1;1200;1635", 435, "difference"),
        (long("Odczyt poprzedni [m3];Odczyt bieżący [m3];Data odczytu", [(1200, 1635, "31.12.2024")]), 435, "single"),
        (f"{WIDE}\nB1;41;38;40;37;36;33;0;0;34;38;39;42", 378, "without use (VII–VIII)"),
        (long("Data;Zużycie [m3]", [(first_day(0) + datetime.timedelta(day), 2) for day in range(366)]), 732, ""),
    ],
)
def test_layouts_that_give_the_year(tmp_path, meters, total, notice):
    listing = read(tmp_path, ONE, meters)
    (case,) = sound(listing)
    assert (sum(case.metered_months or ()) or case.metered_m3) == pytest.approx(total, abs=0.05)
    assert notice in said(listing)


@pytest.mark.parametrize(
    ("meters", "cause"),
    [
        (f"{WIDE}\n{line('B1', *WATER[:9])}", "unfinished: there are readings for I–IX, and none for X–XII"),
        (f"{WIDE}\n{line('B1', *WATER[:9], 0, 0, 0)}", "unfinished"),
        (f"{WIDE};Razem [m3]\n{line('B1', *WATER[:9], '', '', '', 316)}", "unfinished"),
        (f"{WIDE}\n{line('B1', *WATER[:4], 'b.d.', *WATER[5:])}", "none for V."),
        (long("Miesiąc;Zużycie [m3]", [(m % 12 + 1, WATER[m % 12]) for m in range(24)]), "given twice"),
        (long("Miesiąc;Zużycie [m3]", [(m, 10 * STATES[m]) for m in range(1, 13)]), "keep rising"),
        (long("Data odczytu;Zużycie [m3]", [("31.12.2024", 42)]), "unfinished"),
        (f"{WIDE}\nB1;;;1319;;;1425;;;1516;;;1635", "none for I–III"),
        (long("J.m.;Zużycie [m3]", [("GJ", 110)]), "another unit"),
        (long("Miesiąc;Stan [m3]", enumerate(WATER, start=1)), "fall or jump"),
        (long("Data;Stan [m3]", [(first_day(m), 139 if m == 5 else STATES[m]) for m in range(13)]), "fall or jump"),
        (
            long(
                "Licznik;Miesiąc;Zużycie [m3]", [(n, m + 1, 9) for n in (1, 2) for m in range(12) if (n, m) != (2, 3)]
            ),
            "none for IV",
        ),
        (f"{line('Nr budynku', *ROMAN)}\n{line('B1', *[500] * 12)}", "no unit"),
    ],
)
def test_readings_that_make_no_year_are_a_named_fault(tmp_path, meters, cause):
    assert cause in read(tmp_path, ONE, meters).buildings[0].fault.en


@pytest.mark.parametrize(
    ("meters", "cause"),
    [
        ("Nr budynku;Zużycie zimnej wody [m3]\nB1;700", "no reading of hot water.*cold water"),
        (f"Centralne ogrzewanie\n{WIDE}\n{line('B1', *WATER)}", "no reading of hot water.*space heating"),
        ("Nr budynku;Coś\nB1;700", "no reading of hot water"),
        ("Nr budynku;CWU [m3]\nB9;700", "no reading matches"),
    ],
)
def test_a_meter_file_that_yields_nothing_stops_the_run(tmp_path, meters, cause):
    with pytest.raises(Refusal, match=cause):
        read(tmp_path, ONE, meters)


def test_water_and_heat_together_measure_the_circulation(tmp_path):
    (case,) = sound(read(tmp_path, ONE, long("Miesiąc;CWU [m3];CWU [GJ]", [(m + 1, WATER[m], 10) for m in range(12)])))
    assert (case.metered_months, case.metered_gj) == (WATER, 120)
    assert case.measured_circulation == pytest.approx(120 / (435 * 4.19 * 45 / 1000) - 1)


def test_a_row_counter_never_outweighs_the_address(tmp_path):
    text = "Nr;Adres;Osoby\n1;Lipowa 3a;30\n2;Klonowa 1/2;60\n3;Dębowa 9;9"
    listing = read(tmp_path, text, "Nr;Adres;CWU [m3]\n1;KLONOWA 1/2;870\n2;ul. Lipowa 3 A, Toruń;435\n3;Klonowa 12;5")
    assert [each.metered_m3 for each in sound(listing)] == [435, 870, None]
    assert "disagree" in said(listing) and "match no building: Klonowa 12" in said(listing)


def test_the_user_settles_a_column_of_the_meter_file(tmp_path):
    meters = long("Kiedy;Ile", [(first_day(m), STATES[m]) for m in range(13)])
    (case,) = sound(read(tmp_path, ONE, meters, {"columns": ["Kiedy=date", "C=meter_state [m3]"]}))
    assert case.metered_months == WATER


def test_the_user_confirms_that_rising_figures_are_use(tmp_path):
    meters = long("Miesiąc;Zużycie [m3]", enumerate(range(30, 42), start=1))
    (case,) = sound(read(tmp_path, ONE, meters, {"columns": {"Zużycie": "metered_months"}}))
    assert case.metered_months == tuple(range(30, 42))


KNOWN = {
    "Lipowa 3": WATER,
    "Klonowa 7a": tuple(2 * each for each in WATER[::-1]),
    "Dębowa 12": (90, 80, 85, 70, 66, 60, 0, 0, 62, 75, 81, 88),
}
SPELLINGS = (
    lambda year, month: f"{year}-{month:02}",
    lambda year, month: f"{NAMES[month - 1]} {year}",
    lambda year, month: f"{ROMAN[month - 1]}.{year}",
    lambda year, month: f"{NAMES[month - 1][:3]}-{year % 100}",
    lambda year, month: f"{last_day(year, month):%d.%m.%Y}",
    last_day,
)


def random_layout(rng):
    """The known readings as rows of a meter file, after older ones that must not count."""
    first, older, as_states = rng.randrange(12), rng.choice((0, 5, 12)), rng.random() < 0.4
    months = range(12 * 2023 + first - older - as_states, 12 * 2024 + first)
    spell, named = rng.choice(SPELLINGS), rng.choice((str, str.upper, "ul. {}".format))
    periods = [spell(month // 12, month % 12 + 1) for month in months]
    figures = {}
    for address, use in rng.sample(list(KNOWN.items()), len(KNOWN)):
        uses = [use[month % 12] if month >= 12 * 2023 + first else 55 + month % 3 for month in months]
        figures[named(address)] = list(accumulate(uses, initial=rng.randrange(5000)))[1:] if as_states else uses
    hot = rng.choice(("c.w.u.", "CWU", "ciepłej wody"))
    heading = f"{'Stan wodomierza' if as_states else 'Zużycie'} {hot} {rng.choice(('[m3]', '(m³)', 'w m3'))}"
    shape = rng.choice(("long", "wide", "grouped", "across"))
    if shape == "long":
        rows = [
            [name, period, 999, value]
            for name, own in figures.items()
            for period, value in zip(periods, own, strict=True)
        ]
        order = rng.sample(range(4), 4)
        rows = [["Adres", rng.choice(("Miesiąc", "Okres")), "Zimna woda [m3]", heading], *rng.sample(rows, len(rows))]
        return [[row[column] for column in order] for row in rows]
    if shape == "across":
        return [[heading], ["Miesiąc", *figures], *map(list, zip(periods, *figures.values(), strict=True))]
    top = (
        [[heading], [], ["Lp.", "Adres", *periods]]
        if shape == "wide"
        else [["Lp.", "Adres", heading], [None, None, *periods]]
    )
    rows = [[number, name, *own] for number, (name, own) in enumerate(figures.items(), start=1)]
    rows.insert(rng.randrange(3), ["Osiedle Północ"])
    return [*top, *rows, [None, "Razem", *map(sum, zip(*figures.values(), strict=True))], ["Sporządziła: A. Nowak"]]


@pytest.mark.parametrize("seed", range(60))
def test_one_set_of_readings_gives_one_demand_in_any_layout(tmp_path, seed):
    rng = random.Random(seed)
    rows = random_layout(rng)
    in_list = rng.random() < 0.4 and any("Adres" in row for row in rows)
    content = (
        rows if rng.random() < 0.3 else "\n".join(line(*("" if cell is None else cell for cell in row)) for row in rows)
    )
    addresses = "Adres;Liczba osób\n" + "\n".join(f"{address};30" for address in KNOWN)
    cases = sound(read(tmp_path, content) if in_list else read(tmp_path, addresses, content))
    found = {case.address.lower().removeprefix("ul. "): case.metered_months for case in cases}
    assert found == {address.lower(): pytest.approx(use) for address, use in KNOWN.items()}
