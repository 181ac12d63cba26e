"""Numbers typed with a unit, and warnings of a unit that was probably mistaken."""

import pytest

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.buildings.listing import read_listing
from calc.inputs import quantities as q
from xl_addin import udfs
from xl_addin.calls.journal import LATEST_REFUSALS


@pytest.fixture(autouse=True)
def no_earlier_errors():
    LATEST_REFUSALS.clear()


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        (q.DEMAND, "18 GJ", 5000),
        (q.DEMAND, "4,8 MWh rocznie", 4800),
        (q.DEMAND, "1,5 GJ/m-c", 5000),
        (q.HEAT, "8344 kWh", 30.0384),
        (q.HEAT, "8 344kWh/a", 30.0384),
        (q.TANK, "0,3 m3", 300),
        (q.TANK, "300 litrów", 300),
        (q.DAILY_LITRES, "73 m³/rok", 200),
        (q.LITRES, "0,04 m3 na osobę na dobę", 40),
        (q.HEAT_PRICE, "360 zł/MWh", 100),
        (q.HEAT_PRICE, "36 gr za kWh", 100),
        (q.MONEY, "112 tys. zł", 112_000),
        (q.MONEY, "1,2 mln", 1_200_000),
        (q.YEARLY_MONEY, "50 zł/mies.", 600),
        (q.POWER, "0,00294 MW", 2.94),
        (q.YEARLY_CAPACITY_PRICE, "19 zł/kW/mies.", 228_000),
        (q.YEARLY_CAPACITY_PRICE, "19000 zł/MW", 19_000),
        (q.IRRADIANCE, "0,8 kW/m2", 800),
        (q.LIFETIME, "240 miesięcy", 20),
        (q.T_HOT, "55 st. C", 55),
    ],
)
def test_a_unit_is_converted(kind, typed, expected):
    assert kind.parse("x", typed) == expected


@pytest.mark.parametrize(
    ("kind", "typed"),
    [
        (q.DEMAND, "18 kW"),
        (q.DEMAND, "18 kWh/m2"),
        (q.DEMAND, "4,800 GJ"),
        (q.HEAT, "8,344 kWh"),
        (q.MONEY, "100 €"),
        (q.MONEY, "100 tys. €"),
        (q.MONEY, "100 zł brutto"),
        (q.MONEY, "100 zł/rok"),
        (q.CAPACITY_PRICE, "19000 zł/MW/mies."),
        (q.LITRES, "200 m3/rok"),
        (q.AREA, "4 m3"),
        (q.AREA, "4 µm²"),
        (q.TILT, "30%"),
        (q.TILT, "30°C"),
        (q.T_HOT, "55 K"),
        (q.TANK, "1e308 m3"),
    ],
)
def test_another_dimension_or_an_ambiguous_number_is_refused(kind, typed):
    with pytest.raises(Refusal, match="x = "):
        kind.parse("x", typed)


def test_case_files_and_list_cells_convert_once(tmp_path):
    assert AuditCase.parse({"tank": "1,5 m3"}, tmp_path).tank == 1500
    path = tmp_path / "list.csv"
    rows = ["id;residents;area;investment [tys. zł];heat_price [zł/MWh]", "A;30;27;0,1 mln zł;0,36 zł/kWh"]
    path.write_text("\n".join(rows), encoding="utf-8")
    (building,) = read_listing(path, {}, None).buildings
    assert (building.values["investment"], building.values["heat_price"]) == (100_000, 100)


@pytest.mark.parametrize(
    ("name", "args", "doubt"),
    [
        ("SHD", (4, 17), "demand = 17 is unusually low"),
        ("SHD", (4, 4_800_000), "area / demand"),
        ("SHD", (4, 4800, None, None, 0.52), "tilt = 0.52"),
        ("SHD_MONTHLY", (4, 17), "demand = 17"),
        ("NOMOGRAM", ([2, 4], [4800, 17]), "demands = 17"),
        ("FCHART", (4, 200, 0.3), "tank = 0.3"),
        ("FCHART", (4, 200, 30_000), "tank / area = 7500 is unusually high"),
        ("FCHART", (4, 0.2, 300), "litres_per_day = 0.2"),
        ("COVERAGE", (2725, 30), "area / residents"),
        ("PAYBACK", (112_000, 8344, 96.33), "investment / saved_gj"),
        ("PAYBACK", (112, 30, 96.33), "investment = 112"),
        ("PAYBACK", (3000, 30, 600, 600), "result = 0.0833"),
        ("SOLAR_IRR", (30_000, 30, 0.35, 130), "heat_price = 0.35"),
        ("HEAT_COST", (115, 0.00294, 96, 36, 229_163, 20_822), "heat_gj / power_kw"),
        ("SHD", (4, [4800, 17, 18]), "row 2 of the range (cells like it: 1): demand = 17"),
    ],
)
def test_a_likely_slip_is_calculated_and_leaves_one_warning(name, args, doubt):
    assert getattr(udfs, name)(*args) is not None
    ((function, _, cause),) = udfs.SOLAR_ERRORS("en")
    assert function == name and cause.startswith(f"Warning: {doubt}")


def test_ordinary_calls_leave_no_warning():
    udfs.SHD([0, 1, 20], [[1100, 60_000]], tilt=0)
    udfs.COVERAGE([2, 60], 30, tank=[None, 1500])
    udfs.PAYBACK([12_000, 2_000_000], [8, 900], [60, 330], subsidy=[0, 1_000_000])
    assert not LATEST_REFUSALS


def test_warnings_do_not_push_out_a_refusal():
    with pytest.raises(Refusal):
        udfs.SHD(-4, 4800)
    for demand in range(1, 100):
        udfs.SHD(4, demand)
    assert udfs.SOLAR_ERRORS()[-1][2].startswith("area = -4")
