"""A month's value stands beside that month's label. `{{monthly_name}}` shows which month a cell was given."""

import datetime
import io
import re

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.audit.result import audit
from calc.basics.errors import Refusal
from calc.tables.office.archive import unpack
from tests.workbook_templates.filling.test_word_template import BODY, CASE, CHART, MONTHS, cells, document, line, series
from workbook_templates.filling.months.grid import MonthGrid, labelled_cells
from workbook_templates.filling.months.labels import month_label
from workbook_templates.filling.office_template import open_template
from workbook_templates.filling.word import example_chart
from workbook_templates.filling.word.markup import ColumnLayout, table

NAME = "{{monthly_name}}"
SEASON = [9, 10, 11, 12, 1, 2, 3, 4, 5, 6, 7, 8]
ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]
SPELLINGS = {
    "name": lambda month: MONTHS[month - 1],
    "short": lambda month: MONTHS[month - 1][:3].upper() + ".",
    "english": lambda month: datetime.date(2025, month, 1).strftime("%b-%y"),
    "year": lambda month: f"{MONTHS[month - 1]} 2025 r.",
    "days": lambda month: f"{month}. {MONTHS[month - 1]} (30 dni)",
    "roman": lambda month: ROMAN[month - 1],
    "roman and year": lambda month: f"{ROMAN[month - 1]}/2025",
    "number": lambda month: f"{month:02}",
    "number and year": lambda month: f"{month:02}.2025",
    "date": lambda month: f"2025-{month:02}-01",
}


@pytest.fixture(params=["word", "excel"])
def fill(request, tmp_path):
    """Fill rows of words as a Word table or as a sheet. Gives the filled rows and the notices."""

    def filled(rows):
        if request.param == "word":
            path = document(tmp_path, table(rows, [ColumnLayout(1)] * len(rows[0])))
        else:
            path = saved_sheet(tmp_path, rows)
        template = open_template(path)
        content = template.filled(CASE, audit(CASE), "pl")
        shown = cells(unpack(content)[BODY]) if request.param == "word" else sheet_rows(content)
        return shown, [note.en for note in template.notes]

    return filled


def saved_sheet(folder, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([each or None for each in row])
    book.save(folder / "own.xlsx")
    return folder / "own.xlsx"


def sheet_rows(content):
    return [[each or "" for each in row] for row in openpyxl.load_workbook(io.BytesIO(content)).active.values]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    st.permutations(range(1, 13)),
    st.sampled_from(sorted(SPELLINGS)),
    st.sets(st.integers(1, 11), max_size=4),
    st.integers(0, 11),
    st.sampled_from(["", "–", "…", "x"]),
    st.booleans(),
)
def test_any_order_spelling_and_direction(order, spelling, subtotals, typed_at, stand_in, across):
    words, expected, row = {}, {}, 0
    for index, month in enumerate(order):
        if index in subtotals:
            words[row, 0] = "I półrocze"
            row += 1
        words[row, 0] = SPELLINGS[spelling](month)
        words[row, 1] = NAME if index == typed_at else stand_in
        expected[month] = (1, row) if across else (row, 1)
        row += 1
    grid = MonthGrid({position: text for position, text in words.items() if text})
    assert labelled_cells(grid.turned() if across else grid, expected[order[typed_at]]) == expected


@pytest.mark.parametrize("words", ["I kw.", "I–VI", "razem do czerwca", "sty-mar", "2025", "13", "zmienia się", "1,5"])
def test_other_labels_are_no_months(words):
    assert month_label(words) is None


@pytest.mark.parametrize("across", [False, True])
def test_a_heating_season_with_numbered_rows_and_a_subtotal(fill, across):
    rows = [[str(number), MONTHS[month - 1], "…"] for number, month in enumerate(SEASON, 1)]
    rows.insert(4, ["", "Razem 2024", ""])
    expected = [[number, label, label if number else ""] for number, label, _ in rows]
    rows[0][2] = NAME
    assert fill(turned(rows) if across else rows) == (turned(expected) if across else expected, [])


def test_half_years_side_by_side(fill):
    rows = [[ROMAN[index], "", ROMAN[index + 6], ""] for index in range(6)]
    rows[0][1] = NAME
    assert fill(rows) == ([[ROMAN[i], MONTHS[i], ROMAN[i + 6], MONTHS[i + 6]] for i in range(6)], [])


def test_a_month_of_two_rows(fill):
    rows = []
    for month in SEASON:
        rows += [[MONTHS[month - 1], "popyt", ""], ["", "słońce", ""]]
    rows[1][2] = NAME
    shown, _ = fill(rows)
    assert [row[2] for row in shown[1::2]] == [MONTHS[month - 1] for month in SEASON]
    assert {row[2] for row in shown[::2]} == {""}


def test_initials(fill):
    rows = [[letter, ""] for letter in "WPLGSLMKMCLS"]
    rows[0][1] = NAME
    assert [row[1] for row in fill(rows)[0]] == [MONTHS[month - 1] for month in SEASON]


def test_a_misspelt_month_stays_empty_and_is_named(fill):
    rows = [[name.replace("luty", "lutu"), ""] for name in MONTHS]
    rows[0][1] = NAME
    shown, (note,) = fill(rows)
    assert shown[:3] == [["styczeń", "styczeń"], ["lutu", ""], ["marzec", "marzec"]]
    assert "the months 2," in note


def test_one_month_alone(fill):
    assert fill([["lipiec", NAME]])[0] == [["lipiec", "lipiec"]]


def test_numbers_of_rows_are_no_months(fill):
    rows = [[str(number), ""] for number in range(5, 17)]
    rows[0][1] = NAME
    assert [row[1] for row in fill(rows)[0]] == MONTHS


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["maj", NAME], ["czerwiec", "12,5"]], 'beside the month "czerwiec" is not free'),
        ([["Miesiąc", NAME], *([name, ""] for name in MONTHS)], 'would stand beside "styczeń"'),
    ],
)
def test_no_value_goes_astray(fill, rows, cause):
    with pytest.raises(Refusal, match=re.escape(cause)):
        fill(rows)


def test_dates_are_labels_on_a_sheet(tmp_path):
    rows = [[datetime.date(2025, month, 1), ""] for month in SEASON]
    rows[0][1] = NAME
    content = open_template(saved_sheet(tmp_path, rows)).filled(CASE, audit(CASE), "pl")
    assert [row[1] for row in sheet_rows(content)] == [MONTHS[month - 1] for month in SEASON]


@pytest.mark.parametrize("months", [SEASON, SEASON[:9]])
def test_a_chart_follows_its_categories(tmp_path, months):
    names, labels = ["Słońce {{monthly_saved_gj}}", "Inne"], [ROMAN[month - 1] for month in months]
    chart = example_chart.chart(names, labels, "", "").replace(b"$13", f"${len(months) + 1}".encode())
    chart = chart.replace(b'ptCount val="12"', f'ptCount val="{len(months)}"'.encode())
    workbook = example_chart.workbook(names, [ROMAN[month - 1] for month in SEASON], "")
    path = document(tmp_path, line("{{id}}"), **{CHART: chart, "word/embeddings/chart1.xlsx": workbook})
    parts = unpack(open_template(path).filled(CASE, audit(CASE), "pl"))
    expected = [audit(CASE).monthly_saved_gj[month - 1] for month in months]
    assert series(parts[CHART])["Słońce"] == expected
    assert [row[1] for row in sheet_rows(parts["word/embeddings/chart1.xlsx"])[1 : len(months) + 1]] == expected
