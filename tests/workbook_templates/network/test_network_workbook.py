import pytest

from calc.network.case import EXAMPLE_TOWN, NetworkCase
from calc.network.money import plant_cost, project_of
from calc.network.sizes import makes_efficient, sizes_compared
from tests.support import assert_same_values, edited, error_cells, recalculated, schema_errors
from workbook_templates.kit.cell_values import Values
from workbook_templates.network.build import network_workbook
from xl_addin.cli import main

pytestmark = pytest.mark.xdist_group("network")
LIVE = {
    "granted": {"grant": 0.5, "fuel": "węgiel", "carbon_price": 410, "land_ha": 4, "lifetime": 30, "upkeep": 0.02},
    "quoted": {"field_cost": 900, "store_cost": 1500, "power_to_heat": 0.1, "cogeneration_share": 0.45},
    "low": {"cost_level": "niski", "fuel": "biomasa", "period": "do 2027", "discount_rate": 0.08, "degradation": 0.02},
}
NOTICES = {
    "stale": ({"summer_return": 40}, "WYNIKI NIEAKTUALNE"),
    "shares": ({"waste_share": 0.6}, "ponad 100%"),
    "land": ({"land_ha": 0.01}, "ZA MAŁO TERENU"),
}


def built(**typed):
    return Values(network_workbook(NetworkCase.parse(typed), "en"))


@pytest.fixture(scope="module")
def written():
    return network_workbook(EXAMPLE_TOWN, "pl")


@pytest.fixture(scope="module")
def by_libreoffice(written, tmp_path_factory):
    edits = LIVE | {name: typed for name, (typed, _) in NOTICES.items()}
    workbooks = {"plain": written} | {name: edited(written, **typed) for name, typed in edits.items()}
    return recalculated(tmp_path_factory.mktemp("network"), workbooks)


def assert_as_the_engine(values, case):
    sizes = sizes_compared(EXAMPLE_TOWN)
    projects = [project_of(case, size.area, size.store_m3, size.heat_gj) for size in sizes]
    assert values["runs_npv"] == pytest.approx([project.npv for project in projects], abs=1)
    assert values["runs_lcoh"] == pytest.approx([project.lcoh for project in projects])
    assert values["runs_qualifies"] == [makes_efficient(case, size.heat_gj) for size in sizes]
    fitting = [pair for pair in zip(sizes, projects, strict=True) if 3 * pair[0].area <= 1e4 * (case.land_ha or 1e9)]
    size, project = max(fitting, key=lambda pair: pair[1].npv)
    if project.npv < 0:
        size, project = max(fitting, key=lambda pair: pair[1].npv / plant_cost(case, pair[0].area, pair[0].store_m3))
    assert (values["summary_area"], values["best_store"]) == pytest.approx((size.area, size.store_m3))
    assert values["money_npv"] == pytest.approx(project.npv, abs=1)
    assert values["out_verdict"].startswith("Budować") == (project.npv >= 0)


def test_the_cached_values_are_the_engines(written):
    assert_as_the_engine(Values(written), EXAMPLE_TOWN)
    assert Values(written)["out_warnings"] == ""


@pytest.mark.slow
def test_valid_and_cached_as_libreoffice_calculates(written, by_libreoffice, tmp_path):
    assert_same_values(written, by_libreoffice["plain"])
    (tmp_path / "a.xlsx").write_bytes(written)
    assert schema_errors(tmp_path / "a.xlsx") == []


@pytest.mark.slow
@pytest.mark.parametrize("name", LIVE)
def test_money_is_live(by_libreoffice, name):
    assert not error_cells(by_libreoffice[name])
    assert_as_the_engine(Values(by_libreoffice[name]), NetworkCase.parse(LIVE[name]))


@pytest.mark.slow
@pytest.mark.parametrize("name", NOTICES)
def test_a_notice_withholds_the_verdict(by_libreoffice, name):
    values = Values(by_libreoffice[name])
    assert NOTICES[name][1] in values["out_notice"]
    assert values["out_verdict"].startswith("Brak oceny") and values["out_efficient"] == ""


def test_the_grant_that_is_named_is_the_least_whole_percent_that_pays(written):
    grant = Values(written)["summary_grant"]
    assert built(grant=grant)["out_verdict"].startswith("Build")
    assert built(grant=grant - 0.01)["out_verdict"].startswith("Do not build")


@pytest.mark.parametrize(
    ("typed", "name", "words"),
    [
        ({"heat_worth": 132}, "out_warnings", "looks like a tariff"),
        ({"fuel_price": 96}, "out_warnings", "looks like a heat tariff"),
        ({"monthly_gj": [gj / 3.6 for gj in EXAMPLE_TOWN.monthly_gj], "ordered_mw": 28}, "out_warnings", "not in MWh"),
        ({"monthly_gj": [gj / 1000 for gj in EXAMPLE_TOWN.monthly_gj]}, "out_warnings", "not in TJ"),
        ({"power_to_heat": 0.9, "power_sale_price": 700}, "out_verdict", "even with a grant of 100%"),
        ({"land_ha": 1}, "out_efficient", "none of the calculated fields"),
        ({"renewable_share": 0.1}, "out_efficient", "qualifies already"),
    ],
)
def test_the_boards_page_says_it(typed, name, words):
    values = built(**typed)
    assert words in values[name]
    assert values["out_verdict"].startswith("First check") == (name == "out_warnings")


def test_an_edited_workbook_is_rebuilt(written, tmp_path, capsys):
    (tmp_path / "a.xlsx").write_bytes(edited(written, summer_return=35, name="MPEC"))
    assert main(["report", str(tmp_path / "a.xlsx"), "--out", str(tmp_path / "b.xlsx")]) == 0
    rebuilt = Values((tmp_path / "b.xlsx").read_bytes())
    assert (rebuilt["use_name"], rebuilt["out_notice"]) == ("MPEC", "")
    assert rebuilt["summary_grant"] < Values(written)["summary_grant"]
    (tmp_path / "a.xlsx").write_bytes(edited(written, summer_return=75))
    assert main(["report", str(tmp_path / "a.xlsx"), "--out", str(tmp_path / "c.xlsx")]) == 2
    assert "summer_return" in capsys.readouterr().err
