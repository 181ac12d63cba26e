import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.audit.result import audit
from calc.basics.errors import Refusal
from calc.buildings.listing import read_listing
from calc.tables import sheet
from calc.tables.cells import number_in
from calc.tables.reader import read_sheets
from tests.support import libreoffice
from workbook_templates.conversion.soffice import run_libreoffice

CLEAN = """id,weather,residents,area,investment,heat_price,transmission_price,circulation
05,Łódź,30,27.255,112000,96.33,36.56,0.4
14a,Hel,120,80.5,190000,90,19.16,0.3
"""
HEADINGS = [
    "Nr budynku",
    "STACJA",
    "Liczba mieszkancow",
    "Powierzchnia absorbera [m2]",
    "Nakłady inwestycyjne [zł]",
    "Cena ciepła netto (zł/GJ)",
    "Opłata zmienna za przesył [zł/GJ]",
    "Straty cyrkulacji [%]",
]
AS_TYPED = [
    ["", "Wykaz budynków, stan na 2026"],
    [],
    ["", *HEADINGS],
    ["", "05", "Łódź", "30", "27,255", "112 000 zł", "96,33", "36,56 zł", "40%"],
    [],
    ["", "14a", " Hel ", "120", "80,5", "190\u00a0000,00", "90", "19,16", "30"],
    ["", "Razem", "", "150", "107,755", "302 000"],
    ["", "Sporządzono w dziale technicznym"],
]


def listed(tmp_path, content, name="list.csv", shared=None, meters=None):
    path = tmp_path / name
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    if meters:
        (tmp_path / "meters.csv").write_text(meters, encoding="utf-8")
    return read_listing(path, shared or {}, meters and tmp_path / "meters.csv")


def cases(listing):
    assert [each.fault for each in listing.buildings if each.fault] == []
    return [each.case(Path()) for each in listing.buildings]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
@pytest.mark.parametrize(("delimiter", "first_line"), [(";", ""), (";", "sep=;\r\n"), ("\t", ""), (",", "")])
def test_a_csv_as_people_save_it(tmp_path, encoding, delimiter, first_line):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(AS_TYPED)
    saved = listed(tmp_path, (first_line + text.getvalue()).encode(encoding))
    assert cases(saved) == cases(listed(tmp_path, CLEAN))
    assert [each.id for each in saved.buildings] == ["05", "14a"]
    assert [note.en for note in saved.notes] == ["Left out row 7: a total.", "Left out row 8: a remark or a signature."]


@pytest.mark.slow
def test_workbooks_of_each_format(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Uwagi ogólne"])
    later = workbook.create_sheet("Dane")
    for row in AS_TYPED[:6]:
        later.append(row)
    later["I4"], later["F4"], later["E6"] = 0.4, "=56000*2", 80.5
    later["I4"].number_format = "0%"
    later.append(["", "bad", "Hel", 5, 4, 9000, 90, 20, "=1/0"])
    workbook.save(tmp_path / "list.xlsx")
    for kind in ("xls", "ods"):
        run_libreoffice(
            libreoffice(), tmp_path / "profile", "--convert-to", kind, "--outdir", tmp_path, tmp_path / "list.xlsx"
        )
    for kind in ("xlsx", "xls", "ods"):
        listing = listed(tmp_path, None, f"list.{kind}")
        assert "(I7): circulation" in listing.buildings.pop().fault.en
        assert cases(listing) == cases(listed(tmp_path, CLEAN))


def test_merged_cells_a_row_of_units_and_padded_numbers(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["id", "Stacja", "Osoby", "area", "Nakłady", "Cena ciepła"], ["", "", "", "m2", "tys. zł", "[zł/MWh]"]):
        workbook.active.append(row)
    workbook.active.append([5, "Hel", 4, 4, 12, 360])
    workbook.active.append([6, None, 4, 4, 12, 360])
    workbook.active.merge_cells("B3:B4")
    workbook.active["A3"].number_format = "00"
    workbook.save(tmp_path / "list.xlsx")
    first, second = cases(listed(tmp_path, None, "list.xlsx"))
    assert (first.id, second.weather, second.investment, second.heat_price) == ("05", "Hel", 12_000, pytest.approx(100))


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("Zasobnik [m³]", "1,5", "tank", 1500),
        ("Moc zamówiona w MW", "0,02", "ordered_power", 20),
        ("Cena za zamówioną moc [zł/MW/m-c]", "19096,96", "capacity_price", 229_163.52),
        ("Dofinansowanie", "26%", "subsidy", 2600),
        ("Dotacja [%]", "26", "subsidy", 2600),
        ("Zużycie [MWh]", "10", "metered_gj", 36),
        ("Zużycie c.w.u. [m3/rok]", "50", "metered_m3", 50),
        ("Kąt nachylenia [°]", "-", "tilt", 45),
    ],
)
def test_a_stated_unit_is_honoured(tmp_path, heading, cell, key, value):
    (case,) = cases(listed(tmp_path, f"residents;area;investment;heat_price;{heading}\n4;4;10000;90;{cell}"))
    assert getattr(case, key) == pytest.approx(value)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('a,Hel,4,"1,234",9000,90.5', r"row 2, column D \(D2\): area = \"1,234\": the mark may group"),
        ("a,Hel,4,4,112.000,90", r"\(E2\): investment"),
        ("a,Hel,4,4,9000,96,33", "more cells than headings"),
        ("a,Hel,4,,9000,90", r"\(D2\): area = \(empty cell\)"),
        ("a,,4,4,9000,90", r"\(B2\): weather"),
        ("a,Hel,ok. 4,4,9000,90", r"\(C2\): residents"),
    ],
)
def test_a_bad_cell_is_named_and_the_rest_go_on(tmp_path, row, cause):
    bad, good = listed(tmp_path, f"id,weather,residents,area,investment,heat_price\n{row}\nb,Hel,4,4,9000,90").buildings
    assert good.fault is None
    with pytest.raises(Refusal, match=cause):
        raise Refusal(bad.fault)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no row of headings"),
        ("id,residents,area,heat_price\n1,2,3,4", "no column .Investment."),
        ("id,area,investment,heat_price\n1,2,3,4", "there is no demand"),
        ("residents,area,investment,heat_price", "no building"),
        ("residents,area,investment,Cena ciepła [EUR/GJ]\n1,2,3,4", r"\(D1\).*cannot be converted"),
        ("residents,area,Nakłady [€],heat_price\n1,2,3,4", "cannot be converted"),
        ("residents,area,investment,heat_price,Zużycie\n1,2,3,4,5", "unit is missing"),
        ("residents,area,investment,heat_price,Zużycie c.w.u. [l/d]\n1,2,3,4,5", "cannot be converted"),
        ("residents,area,investment,heat_price,Nakłady\n1,2,3,4,5", "a second column of investment"),
        ('residents,area,investment,heat_price\n1,"2,3,4\n1,2,3,4', "not closed"),
        (b"\xd0\xcf\x11\xe0 encrypted", "password"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_list_that_cannot_be_used_is_refused(tmp_path, content, cause):
    with pytest.raises(Refusal, match=cause):
        listed(tmp_path, content)


def test_unused_columns_and_defaults_are_reported(tmp_path):
    notes = " ".join(
        n.en for n in listed(tmp_path, "residents,area,investment,heat_price,Nachylenei\n1,2,3,4,20").notes
    )
    assert 'The column "Nachylenei" is not used: row 1, column E (E1). Did you mean "tilt"?' in notes
    assert "Toruń is used" in notes


def test_shared_values_fill_empty_cells(tmp_path):
    shared = {"Cena ciepła [zł/MWh]": "360", "tilt": 20}
    first, second = cases(listed(tmp_path, "residents,area,investment,tilt\n4,4,9000,\n4,4,9000,60", shared=shared))
    assert (first.tilt, second.tilt, second.heat_price) == (20, 60, pytest.approx(100))


WATER = [62, 56, 62, 60, 62, 30, 0, 31, 60, 62, 60, 62]
MONTHS = "sty;luty;III;IV;maj;cze;lip;sie;wrz;paź;lis;gru".split(";")  # noqa: SIM905


@pytest.mark.parametrize("form", ["in the list", "a column a month", "a row a month"])
def test_metered_months_shape_the_demand(tmp_path, form):
    wide = ";".join(f"{month} [m3]" for month in MONTHS), ";".join(map(str, WATER))
    own = wide if form == "in the list" else ("tilt", "45")
    meters = {
        "a column a month": f"id;{wide[0]}\n05;{wide[1]}",
        "a row a month": "id;Miesiąc;Zużycie [m³]\n" + "\n".join(f"05;{m};{v}" for m, v in enumerate(WATER, start=1)),
    }.get(form)
    (case,) = cases(listed(tmp_path, f"id;area;investment;heat_price;{own[0]}\n05;30;90000;90;{own[1]}", meters=meters))
    assert audit(case).monthly_demand_gj == pytest.approx([m3 * 4.19 * 45 / 1000 for m3 in WATER])
    assert audit(case).monthly_saved_gj[6] == 0


def test_a_missing_month_is_a_fault(tmp_path):
    listing = listed(
        tmp_path, "id;area;investment;heat_price\n05;30;90000;90", meters="id;month;metered_gj\n05;1;9\n7;1;9"
    )
    assert "metered_months[2]" in listing.buildings[0].fault.en
    assert listing.notes[-1].en == "Readings that match no building: 7."


def test_demand_by_floor_area_and_by_a_heat_meter(tmp_path):
    text = "floor_area,building,metered_gj,area,investment,heat_price\n1000,wielorodzinny,,9,9,90\n,,140,9,9,90"
    assert [audit(each).demand_gj for each in cases(listed(tmp_path, text))] == pytest.approx(
        [27.53 * 3.6, 100], abs=0.02
    )


HOUSES = "id;residents;area;investment;heat_price\n{above}A;30;27;112000;90\nB;10;9;40000;90\n{below}"


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("1;2;3;4;5\n", ""),
        ("-;osób;m2;zł;zł/GJ\n1;2;3;4;5\n", ""),
        ("", ";40;36;152000"),
        ("", "Osiedle razem;40;36;152000;90"),
        ("", "Total 2024;40;36;152000;90"),
        ("", "Średnia;20;18;76000;90"),
        (";-;-;-;-\n", ""),
    ],
)
def test_rows_that_are_no_buildings(tmp_path, above, below):
    assert [each.id for each in cases(listed(tmp_path, HOUSES.format(above=above, below=below)))] == ["A", "B"]


def test_buildings_that_only_look_like_totals_are_kept(tmp_path):
    below = "Średnia 5;40;36;152000;90\nTotal Fitness;4;4;9000;90"
    assert len(cases(listed(tmp_path, HOUSES.format(above="", below=below)))) == 4
    shared = {"area": 4, "investment": 9000, "heat_price": 90}
    assert [each.id for each in cases(listed(tmp_path, "id;residents\nA;30\nRazem;30\nB;40", shared=shared))] == [
        "A",
        "B",
    ]


def test_a_row_of_units_in_words(tmp_path):
    first, _ = cases(listed(tmp_path, HOUSES.format(above="nr;osób;m2;w tys. zł;za MWh\n", below="")))
    assert (first.investment, first.heat_price) == (112e6, pytest.approx(25))
    with pytest.raises(Refusal, match="cannot be converted"):
        listed(tmp_path, HOUSES.format(above=";;m2;euro;\n", below=""))


def test_a_shared_sheet_with_units_that_starts_in_any_column(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["floor_area", "building", "area", "investment"], [900, "blok", 4, 9000]):
        workbook.active.append(row)
    shared = workbook.create_sheet("Wspólne")
    for row in (["Taryfa"], [None, "Cena ciepła", 360, "zł/MWh"], ["Dofinansowanie", "tys. zł", 2], ["residents", 10]):
        shared.append(row)
    workbook.save(tmp_path / "list.xlsx")
    (case,) = cases(listed(tmp_path, None, "list.xlsx"))
    assert (case.heat_price, case.subsidy, case.demand_source) == (pytest.approx(100), 2000, "floor_area")


def test_readings_replace_the_lists_own_and_never_serve_two_buildings(tmp_path):
    text = "id;metered_m3;area;investment;heat_price\nA;100;9;9;90\nB;100;9;9;90\nB;9;9;9;90\nC;9;9;9;90"
    listing = listed(tmp_path, text, meters="id;Zużycie ciepła [GJ]\nA;300\nB;300")
    assert listing.buildings[0].case(Path()).demand_source == "metered_gj"
    assert "several buildings" in listing.buildings[1].fault.en
    assert "hot water alone" in listing.notes[-2].en and listing.notes[-1].en == "Buildings with no readings: C."


def test_limits(tmp_path):
    bomb = io.BytesIO()
    with (
        zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/workbook.xml", "w") as part,
    ):
        for _ in range(501):
            part.write(bytes(2**20))
    with pytest.raises(Refusal, match="up to 500 MB"):
        read_sheets(bomb.getvalue())
    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(101 * 2**20)
    with pytest.raises(Refusal, match="up to 100 MB"):
        listed(tmp_path, None, "huge.csv")
    with pytest.raises(Refusal, match="up to 250000 rows"):
        read_sheets(b"1,2,3\n" * (sheet.MOST_ROWS + 1))


@given(st.integers(0, 10**11), st.sampled_from([" ", "\u00a0", "\u202f", "", "."]))
def test_any_amount_as_poles_write_it(grosze, separator):
    assert number_in(f"{grosze // 100:_}".replace("_", separator) + f",{grosze % 100:02}") == grosze / 100
