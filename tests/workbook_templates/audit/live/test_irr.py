import random

import pytest

from calc.economics.project import Finance, Project
from calc.inputs.quantities import LIFETIME
from tests.support import error_cells, recalculated
from workbook_templates.audit.live.irr import irr_formula
from workbook_templates.kit.book import Book
from workbook_templates.kit.cell_values import Values
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table


def random_project(seed):
    draw = random.Random(seed)
    finance = Finance(
        lifetime=draw.choice([2, 9, 17, 20, 25, 40, draw.randint(2, 40)]),
        price_growth=draw.uniform(-0.12, 0.1),
        degradation=draw.uniform(0, 0.03),
        maintenance=draw.uniform(0, 0.03),
        replacement=draw.uniform(0, 0.2),
        replacement_years=draw.randint(2, 12),
        vat=draw.choice([0, 0.23]),
    )
    subsidy = 100_000 * (1 + finance.vat) * draw.choice([0, 0, 0.5, 0.9, 0.99])
    return Project(100_000, 5 * 40 ** draw.random(), draw.uniform(60, 200), draw.uniform(0, 500), 0, subsidy, finance)


def cash_flow_book(project):
    """The project's flows, padded with zeros as in the audit's table, and the names that the formula reads."""
    book = Book("audit", "en")
    cells = InputCells(book, project.finance, {}, ())
    cells.helper("use_lifetime", project.finance.lifetime)
    cells.helper("gross_outlay", project.outlay)
    flows = project.flows.tolist() + [0] * (int(LIFETIME.high) - project.finance.lifetime)
    page = Page(book, "cash_flow", (12,))
    years = write_table(page, [Column("flow", flows)])
    cells.helper("out_irr", irr_formula(cells, years, '"none"', '"many"'))
    return book.calculated()


def expected(project):
    if project.irr is None:
        return "many" if project.irr_is_ambiguous else "none"
    return pytest.approx(project.irr, rel=1e-5, abs=1e-8)


FALLING_PRICES = Finance(price_growth=-0.08)
PROJECTS = [
    Project(100_000, 20, 96.33, 0, 0, 99_000, FALLING_PRICES),  # two rates
    Project(100_000, 20, 96.33, 0, 0, 100_000, FALLING_PRICES),  # no outlay
    Project(100_000, 11, 96.33, 0, 0, 0, Finance()),  # far below zero
    Project(100_000, 200, 96.33, 0, 0, 99_999.9, Finance()),  # beyond the grid
    *map(random_project, range(16)),
]


@pytest.fixture(scope="module")
def books():
    return {f"case{number}": cash_flow_book(project) for number, project in enumerate(PROJECTS)}


def test_the_stored_irr_is_the_engines(books):
    assert [Values(book)["out_irr"] for book in books.values()] == [expected(project) for project in PROJECTS]


@pytest.mark.slow
def test_libreoffice_finds_the_same(books, tmp_path):
    saved = recalculated(tmp_path, books).values()
    assert not any(map(error_cells, saved))
    assert [Values(book)["out_irr"] for book in saved] == [expected(project) for project in PROJECTS]
