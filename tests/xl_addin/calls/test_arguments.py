import datetime
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from tests.support import assert_finite, usual_arguments
from xl_addin import udfs
from xl_addin.calls.journal import LATEST_REFUSALS
from xl_addin.udfs import PAYBACK, SHD, SOLAR_AREA, SOLAR_ERRORS


def test_cells_as_people_fill_them():
    plain = SHD(4.5, 4800, "ETCHP", "Kraków", 30, 45)
    assert SHD("4,5", "4 800", " etchp", "KRAKOW", "30°", "sw") == plain
    assert SHD([["4,5 m2"]], "4\u00a0800,0", [["ETCHP"]], 12566.0, [[None]], np.int64(45), "") == plain
    assert SOLAR_AREA("60%", 4800) == SOLAR_AREA(0.6, 4800)
    assert PAYBACK("112 000 zł", "30,04", "96,33 zł/GJ") == PAYBACK(112_000, 30.04, 96.33)


def test_east_is_negative():
    assert udfs.PLANE_INSOLATION(azimuth="E") == udfs.PLANE_INSOLATION(azimuth=-90) != udfs.PLANE_INSOLATION(azimuth=90)
    assert udfs.PLANE_INSOLATION(azimuth="N") < udfs.PLANE_INSOLATION(azimuth=135)


def test_nomogram_has_a_row_an_area():
    assert udfs.NOMOGRAM([[2, 4]], [[3000], [5000], [7000]]) == [
        [SHD(a, d) for d in (3000, 5000, 7000)] for a in (2, 4)
    ]
    assert udfs.NOMOGRAM(2, 3000, quantity="yield") == [[udfs.SOLAR_YIELD(2, 3000)]]


@pytest.mark.parametrize(
    ("name", "args", "cause"),
    [
        ("SHD", (None, 4800), r"area = \(empty cell\): allowed: a number from 0"),
        ("SHD", (-4, 4800), "area = -4"),
        ("SHD", (True, 4800), "area = True"),
        ("SHD", ("4 5", 4800), 'area = "4 5"'),
        ("SHD", (math.nan, 4800), "area = nan"),
        ("SHD_MONTHLY", ([[1, 2]], 4800), "not a range"),
        ("SHD", (4, 0), "demand = 0"),
        ("SHD", (4, "4,800"), "group thousands"),
        ("SHD", (4, "4800 kW"), "demand.*does not convert to kWh/year"),
        ("SHD", (4, 4800, "ETHCP"), 'Did you mean "ETCHP"'),
        ("SHD", (4, 4800, None, "Krakuw"), 'did you mean "Kraków"'),
        ("SHD", (4, 4800, None, "#N/A"), "holds an error"),
        ("SHD", (4, 4800, None, None, -2146826243), "holds an error"),
        ("SHD", (4, 4800, None, None, datetime.date(2026, 5, 4)), "tilt = 2026"),
        ("SHD", (4, 4800, None, None, None, 180), "south is 0.*north is N"),
        ("SHD", (1,) * 8, "takes the arguments: area; demand"),
        ("SOLAR_AREA", (60, 4800), "type 0.6 or 60%"),
        ("NOMOGRAM", ([[2], [None]], 4800), r"areas\[2\] = \(empty"),
        ("INSOLATION", (None, None, None, None, 1.5), "month = 1.5"),
        ("DHW_DEMAND", (4, 40, 69), "69%"),
        ("PAYBACK", (1000, 0, 90), "never pays back"),
        ("PAYBACK", (1000, 1, 90, 0, 90), "never pays back"),
        ("PAYBACK", (1000, 1, "300 zł/MW"), "heat_price"),
    ],
)
def test_refusals_name_the_argument_the_value_and_what_is_allowed(name, args, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(udfs, name)(*args)
    assert SOLAR_ERRORS()[0][0] == name


def test_errors_list_speaks_polish():
    with pytest.raises(Refusal):
        SHD(-4.5, 4800.0, None, "Hel")
    assert SOLAR_ERRORS()[0][1:] == [
        '-4,5; 4800; ; "Hel"',
        "area = -4,5: dozwolone: liczba od 0 do 1 000 000 m².",
    ]


cells = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.integers(),
    st.text(max_size=8),
    st.sampled_from([0, 1, 1e-300, 90, 1e6]),
)


@pytest.mark.parametrize("declared", udfs.declarations(), ids=lambda each: each.name)
def test_any_cell_gives_finite_numbers_or_a_refusal(declared):
    usual = usual_arguments(declared)
    assert_finite(declared.call(*usual))
    assert declared.call(*[[[cell]] for cell in usual]) == declared.call(*usual)

    @given(st.integers(0, len(usual) - 1), cells | st.lists(st.lists(cells, max_size=2), max_size=2))
    def with_one_replaced(index, cell):
        LATEST_REFUSALS.clear()
        try:
            assert_finite(declared.call(*usual[:index], cell, *usual[index + 1 :]))
        except Refusal as refusal:
            assert refusal.cause.pl and refusal.cause.en
        # Over a range, a fault of ours is listed like a refusal.
        assert "a fault in the program" not in str(SOLAR_ERRORS("en"))

    with_one_replaced()
