"""Workbooks edited by openpyxl, which moves no name and calculates nothing; and what our own files must hold."""

import html
import io
import re
from dataclasses import replace
from functools import cache

import openpyxl
import pytest

from calc.audit.case import AuditCase
from calc.audit.result import audit
from calc.basics.errors import Refusal
from calc.tables.office.archive import unpack
from tests.support import edited, libreoffice, sheets_of
from workbook_templates.audit.build import audit_workbook
from workbook_templates.conversion.soffice import private_profile, run_libreoffice
from workbook_templates.kit.book import Book
from workbook_templates.kit.cell_values import Values
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table
from workbook_templates.reports import REPORTS, TEMPLATES, load_with_notices
from xl_addin.templates import calculator

ODD_TEXT = "_x0041_ _x005F_x0042_x0043_ <&>"
CASE = AuditCase.parse({"name": ODD_TEXT, "residents": 40, "area": 30, "investment": 90_000, "subsidy": 20_000})


@cache
def written():
    return audit_workbook(CASE, "en", hourly=False)


def row_of(key):
    return int(Values(written()).names[f"in_{key}"].rpartition("$")[2])


@pytest.fixture
def after(tmp_path):
    def rebuilt(edit):
        workbook = openpyxl.load_workbook(io.BytesIO(written()))
        edit(workbook)
        workbook.save(tmp_path / "a.xlsx")
        case, _, notices = load_with_notices(tmp_path / "a.xlsx")
        return case, " ".join(notice.en for notice in notices)

    return rebuilt


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda book: None, "^$"),
        (lambda book: book["Inputs"].insert_rows(row_of("area")), "changed places"),
        (lambda book: book["Inputs"].insert_cols(1), "changed places"),
        (lambda book: book["Inputs"].insert_cols(2), "moved"),
        (lambda book: book["Inputs"].delete_rows(row_of("address")), "Deleted rows: Address"),
        (lambda book: setattr(book["Inputs"], "title", "Mine"), "^$"),
        (lambda book: book["Inputs"].cell(row_of("area"), 1, "Roof"), "^$"),
        (lambda book: book["Inputs"].cell(row_of("area"), 2, "30,0"), "^$"),
        (lambda book: book["Inputs"].cell(row_of("area"), 2, "=15*2"), "^$"),
        (lambda book: book["Inputs"].cell(1_048_576, 16_384, "x"), "XFD1048576"),
        (lambda book: book["Checks"].cell(1_048_576, 16_384, "x"), "^$"),
        (lambda book: book.create_sheet("Notes").cell(1, 1, "x"), '"Notes" was added'),
        (lambda book: book.copy_worksheet(book["Inputs"]).cell(row_of("area"), 2, 44), "values are not used: [^,]*44"),
    ],
)
def test_the_case_is_kept_and_the_edit_is_named(after, edit, said):
    case, notices = after(edit)
    assert case == CASE and re.search(said, notices)


def test_a_deleted_essential_row_is_refused_though_its_name_now_points_at_the_next(after):
    with pytest.raises(Refusal, match='"Investment" was deleted'):
        after(lambda book: book["Inputs"].delete_rows(row_of("investment")))


@pytest.mark.slow
@pytest.mark.parametrize("kind", REPORTS)
def test_an_untouched_workbook_gets_no_notice(tmp_path, kind):
    (tmp_path / "a.xlsx").write_bytes(REPORTS[kind].build(TEMPLATES[kind], "pl"))
    assert load_with_notices(tmp_path / "a.xlsx") == (TEMPLATES[kind], "pl", [])


def test_the_command_prints_the_notices(helioaudit, after, tmp_path):
    after(lambda book: book.create_sheet("Notes").cell(1, 1, "x"))
    status, _, errors = helioaudit("report", tmp_path / "a.xlsx")
    assert status == 0 and '"Notes" was added' in errors


def test_text_that_looks_like_an_escape_stays_itself():
    sheets = sheets_of(written())
    assert sheets["Inputs"][row_of("name") - 1][1] == ODD_TEXT
    book = Book("audit", "en")
    write_table(Page(book, "cash_flow", (12,)), [Column("flow", [ODD_TEXT] * 40)])
    assert sheets_of(book.calculated())["Cash flow"][40] == [ODD_TEXT]


@pytest.mark.slow
def test_libreoffice_shows_that_text_in_a_formulas_result(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(written())
    profile = private_profile(tmp_path / "profile", "en-GB")
    run_libreoffice(libreoffice(), profile, "--convert-to", "csv", "--outdir", tmp_path, tmp_path / "a.xlsx")
    assert f"Building: {ODD_TEXT}".encode() in (tmp_path / "a.csv").read_bytes()


@pytest.mark.slow
def test_a_rebuilt_workbook_finds_an_irr_far_below_zero(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(edited(written(), investment=400_000, heat_price=20, maintenance=0))
    case = load_with_notices(tmp_path / "a.xlsx")[0]
    for each in (case, replace(case, lifetime=5)):
        assert Values(audit_workbook(each, "en", hourly=False))["summary_irr"] == pytest.approx(audit(each).irr)
    assert audit(each).irr < -0.4


def nesting_and_arguments(formula):
    opened, deepest, most = [], 0, 0
    for token in re.findall(r"[\w.]*\(|[),]", re.sub(r"\"[^\"]*\"|'[^']*'|\{[^}]*\}", "", formula)):
        if token == ",":
            opened[-1][1] += 1
        elif token == ")":
            most = max(most, opened.pop()[1])
        else:
            opened.append([token != "(", 1])
            deepest = max(deepest, sum(is_function for is_function, _ in opened))
    return deepest, most


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["pl", "en"])
@pytest.mark.parametrize("kind", [*REPORTS, "calculator"])
def test_formulas_keep_to_the_limits_of_xls(kind, lang):
    content = calculator(lang) if kind == "calculator" else REPORTS[kind].build(TEMPLATES[kind], lang)
    xml = "".join(part.decode() for name, part in unpack(content).items() if "worksheets/" in name)
    formulas = {re.sub(r"\d", "1", each) for each in re.findall("<f(?: [^>]*)?>([^<]+)", xml)}
    assert len(formulas) > 20 and not re.search(r'<c r="(I[W-Z]|[J-Z][A-Z]|[A-Z]{3})\d', xml)
    for formula in map(html.unescape, formulas):
        deepest, most = nesting_and_arguments(formula)
        assert deepest <= 7 and most <= 30 and len(formula) <= 1024, formula
        assert all(len(text) <= 257 for text in re.findall(r'"(?:[^"]|"")*"', formula)), formula
