import pytest

from tests.calc.office_files import read


def doubts(folder, text):
    return [" ".join(doubt.en for doubt in each.doubts.values()) for each in read(folder, text).buildings]


# A block's norm is 1.44 l/m² a day, a school's 0.44. A metered GJ a year is 10.4 l a day.
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Nazwa;P.u.;Zużycie ciepła [GJ]\nLiceum;2000;1000", "11.8 times"),
        ("Adres;P.u.;Ciepło na c.w.u. [GJ]\nDługa 1;1000;500", "3.6 times"),
        ("Adres;P.u.;Rodzaj budynku;CWU [m3]\nDługa 1;1000;blok;52,56", "0.100 times"),
        ("Adres;P.u.;Osoby\nDługa 1;1000;400", "2.5 m² a person"),
        ("Nazwa;Osoby\nSzkoła nr 2;400", "counted as residents"),
        ("Adres;Rodzaj budynku;Osoby\nDługa 1;dom;40", "single-family"),
        ("Adres;Osoby;CWU [m3]\nDługa 1;40;0", "shows 0"),
        ("Adres;P.u.;Rodzaj budynku;Ciepło na c.w.u. [GJ]\nDługa 1;900;blok;0", "shows 0"),
        ("Adres;Zużycie wody [m3]\nDługa 1;900", "cannot be checked"),
        ("Adres;Osoby;Zużycie wody [m3]\nDługa 1;10;328,5", "90 l a person"),
    ],
)
def test_a_demand_that_does_not_fit_is_doubted(tmp_path, text, words):
    assert words in doubts(tmp_path, text)[0]


@pytest.mark.parametrize(
    "text",
    [
        "Nazwa;P.u.;Ciepło na c.w.u. [GJ]\nLiceum;2000;120",
        "Nazwa;P.u.;CWU [m3]\nSzpital Miejski;2000;4500",
        "Adres;P.u.;Osoby\nDługa 1;1000;40",
        "Nazwa;Osoby\nBursa Szkolna;90",
        "Nazwa;Osoby;litres\nSzkoła nr 2;400;5",
        "Adres;Osoby;Zużycie wody [m3]\nDługa 1;30;435",
        "Adres;CWU [m3]\nDługa 1;900",
    ],
)
def test_a_usual_demand_is_not(tmp_path, text):
    assert doubts(tmp_path, text) == [""]


@pytest.mark.parametrize(
    ("headings", "usual", "odd", "words"),
    [("Osoby;CWU [m3]", "30;450", "30;120", "0.267 times"), ("CWU [m3]", "450", "45000", "100.0 times")],
)
def test_a_row_unlike_the_others(tmp_path, headings, usual, odd, words):
    rows = [f"Długa {number};{usual}" for number in range(1, 5)]
    *others, last = doubts(tmp_path, "\n".join([f"Adres;{headings}", *rows, f"Krótka 2;{odd}"]))
    assert others == [""] * 4 and words in last
