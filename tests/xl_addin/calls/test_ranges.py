import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from calc.inputs.kinds import Series
from xl_addin import udfs
from xl_addin.calls.caller import REFUSED
from xl_addin.calls.journal import LATEST_REFUSALS
from xl_addin.cli import main
from xl_addin.hosting import call_from_cell
from xl_addin.udfs import PAYBACK, SHD, SOLAR_ERRORS

DATASHEET = [["eta0", 0.8], ["a1", 3.5], ["a2", 0.015]]
NOT_AVAILABLE, DIVISION = -2146826246, -2146826281  # as COM hands them over


@pytest.fixture(autouse=True)
def no_earlier_errors():
    LATEST_REFUSALS.clear()


def test_the_result_has_the_shape_of_the_ranges():
    assert PAYBACK([[9000], [18000]], 10, 90) == [[10], [20]]
    assert PAYBACK([[9000, 18000]], 10, 90) == [[10, 20]]
    assert PAYBACK([[9000], [18000]], [[10, 20, 5]], 90) == [[10, 5, 20], [20, 10, 40]]
    assert PAYBACK([[9000]], [10], np.array([[90]])) == 10


@pytest.mark.parametrize("column", [list, tuple, np.array, pd.Series])
def test_flat_columns_give_a_flat_list(column):
    assert PAYBACK(column([9000, 18000]), 10, 90) == [10, 20]
    assert PAYBACK(column([9000, 18000]), pd.DataFrame([[10, 20]]), 90) == [[10, 5], [20, 10]]


def test_names_vary_but_a_datasheet_is_one_collector():
    assert SHD(4, 4800, [["FPC", "ETCHP"]], [["Hel"], [None]]) == [
        [SHD(4, 4800, name, place) for name in ("FPC", "ETCHP")] for place in ("Hel", "Kraków")
    ]
    assert SHD([2, 4, 6], 4800, DATASHEET) == [SHD(area, 4800, DATASHEET) for area in (2, 4, 6)]
    assert SHD(4, 4800, DATASHEET + [[None, None]] * 70_000) == SHD(4, 4800, dict(DATASHEET))


@pytest.mark.parametrize("declared", [each for each in udfs.declarations() if each.example], ids=lambda each: each.name)
def test_every_function_of_one_value_takes_a_range_and_no_example_warns(declared):
    alone = declared.call(*declared.example)
    assert not LATEST_REFUSALS
    assert declared.takes_ranges == (not isinstance(alone, list))
    for at, value in enumerate(declared.example if declared.takes_ranges else ()):
        if isinstance(declared.parameters[at].kind, Series):
            continue
        assert declared.call(*declared.example[:at], [[value, value]], *declared.example[at + 1 :]) == [[alone] * 2]
    assert not LATEST_REFUSALS


odd = st.sampled_from([None, "", "4,5", "18 GJ", "x", "#N/A", NOT_AVAILABLE, True, 0, -1, 1e-12, 10**400, float("nan")])


@given(
    st.sampled_from(["SHD", "SOLAR_YIELD", "USEFUL_EFFICIENCY"]),
    st.lists(
        st.tuples(odd | st.floats(0, 2e6), odd | st.integers(0, 9999), st.sampled_from([None, 45, 91])), min_size=2
    ),
)
def test_each_cell_is_what_its_own_call_gives(name, rows):
    areas, demands, tilts = ([[cell] for cell in column] for column in zip(*rows, strict=True))
    alone = [call_from_cell(name, [area, demand, None, None, tilt], "") for area, demand, tilt in rows]
    together = call_from_cell(name, [areas, demands, None, None, tilts], "")
    assert together == [each[0] if each else [REFUSED] for each in alone]


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (([9000, -1], 10, 90), "row 2 of the range: investment = -1"),
        (([9000, 8000], [[10, 0]], 90), "row 1, column 2 of the range: saved_gj = 0"),
        (([1, 2, 3], [1, 2], 90), r"investment \(3 × 1\) and saved_gj \(2 × 1\) do not fit"),
        (([[1, 2], [3]], 10, 90), "equally long"),
        (([9000] * 3000, [[10] * 900], 90), "3000 × 900 cells"),
    ],
)
def test_python_is_told_the_position_or_the_shapes(args, cause):
    with pytest.raises(Refusal, match=cause):
        PAYBACK(*args)


def test_whole_columns_are_cut_after_the_last_row_that_any_uses():
    investments, savings = [[9000], [None], [18000]], [[10]] * 4
    columns = [column + [[None]] * (2**20 - len(column)) for column in (investments, savings)]
    assert call_from_cell("PAYBACK", [*columns, 90], "") == [[10], [REFUSED], [20], [REFUSED]]
    assert PAYBACK([[9000, 18000] + [""] * 16382], 10, 90) == [[10, 20]]


def test_thousands_of_refused_cells_leave_one_entry_and_a_quiet_call_none():
    cells = [[[9000]] + [[-n] for n in range(1, 3001)], 10, 90]
    assert call_from_cell("PAYBACK", cells, "", quiet=True) == [[10]] + [[REFUSED]] * 3000
    assert call_from_cell("SHD", [4, 17], "", quiet=True) and not LATEST_REFUSALS
    call_from_cell("PAYBACK", cells, "")
    ((_, arguments, cause),) = SOLAR_ERRORS("en")
    assert arguments == "range 3001 × 1 (9000; -1; -2; …); 10; 90"
    assert cause.startswith("row 2 of the range (cells like it: 2999): investment = -1:")


def test_a_single_cell_shows_the_cause_and_errors_have_their_names():
    call_from_cell("SHD", [[[NOT_AVAILABLE]], DIVISION], "")
    cause = "area = #N/A: the cell holds an error."
    assert call_from_cell("SOLAR_ERRORS", ["en"], "") == [[f"SHD: {cause}", "#N/A; #DIV/0!", cause]]
    assert SOLAR_ERRORS("en") == [["SHD", "#N/A; #DIV/0!", cause]]


def test_no_text_is_too_long_for_an_excel_array():
    call_from_cell("SHD", ["😀" * 300] * 3, "")
    assert [len(cell.encode("utf-16-le")) <= 510 for cell in call_from_cell("SOLAR_ERRORS", [], "")[0]] == [True] * 3


def test_the_command_line_takes_a_column_and_shows_a_warning(capsys):
    main(["call", "PAYBACK", "9000; 18 tys. zł;90", "10", "90"])
    shown = capsys.readouterr()
    assert shown.out.split() == ["10", "20", "0.1"]
    assert "Warning: row 3 of the range: investment = 90 is unusually low" in shown.err
