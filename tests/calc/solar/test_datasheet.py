import math

import pytest

from calc.solar.datasheet import CollectorKind
from xl_addin.udfs import AREA_CONVERT, COVERAGE, INSOLATION, SHD, USEFUL_EFFICIENCY

FLAT = {"η0": 0.75, "a1 [W/(m²K)]": "3,517", "a2": 0.017}
TO_GROSS = 1.88 / 2.04


def test_a_datasheet_of_the_preset_gives_its_result():
    rows = [["Parametr", "Wartość"], *FLAT.items(), [None, None], ["Kd", 0.95], ["b0", 0.1]]
    assert SHD(4, 4800, rows) == SHD(4, 4800, "eta0=75%; a1=3,517; a2=0,017") == SHD(4, 4800, "FPC")


def test_coefficients_on_gross_area_describe_the_same_collector():
    on_gross = {"eta0": 0.75 * TO_GROSS, "a1": 3.517 * TO_GROSS, "a2": 0.017 * TO_GROSS}
    on_gross |= {"Powierzchnia odniesienia": "brutto", "absorber": 1.88, "gross": 2.04}
    assert SHD(4, 4800, on_gross) == pytest.approx(SHD(4, 4800, "FPC"), abs=1e-4)
    assert USEFUL_EFFICIENCY(4, 4800, on_gross) == pytest.approx(USEFUL_EFFICIENCY(4, 4800, "FPC"), abs=1e-4)
    assert COVERAGE(4, 4, collector=on_gross) == pytest.approx(COVERAGE(4, 4, collector="FPC"))
    assert AREA_CONVERT(1.88, on_gross) == pytest.approx(2.04)


def test_k50_and_a_table_agree_with_b0():
    def modifier(angle):
        return max(0, 1 - 0.1 * (1 / math.cos(math.radians(angle)) - 1))

    assert INSOLATION(FLAT | {"K50": modifier(50)}) == pytest.approx(INSOLATION("FPC"))
    table = {f"K{angle}": modifier(angle) for angle in range(10, 90, 10)}
    assert INSOLATION(FLAT | table) == pytest.approx(INSOLATION("FPC"), rel=0.002)


def test_the_transversal_table_acts_across_the_slope():
    # A flat collector that faces south sees the low morning and evening sun across its slope.
    blind, clear = {30: 1, 35: 0, 60: 0}, {85: 1}

    def tables(across, along):
        return FLAT | {f"KT{a}": k for a, k in across.items()} | {f"KL{a}": k for a, k in along.items()}

    assert INSOLATION(tables(blind, clear), month=6) < 0.95 * INSOLATION(tables(clear, blind), month=6)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"η0": 75}, "75%"),
        ({"a2": None}, "a2 is missing"),
        ({"b0": 0.94}, "give it as K50"),
        ({"b0": 0.1, "K50": 0.94}, "only one of"),
        ({"gross": 2}, 'add a row "reference"'),
        ({"reference": "gross", "gross": 2}, 'add a row "absorber"'),
        ({"reference": "gross", "gross": 2, "absorber": 3}, "exceeds the gross area"),
        ({"apperture": 2}, 'did you mean "aperture"'),
        ({"K10": 1}, "at least 60°"),
        ({"reference": "gross"}, 'basis "gross"'),
        ({"K60": 0.9, "K80": 1.5}, "K80 = 1.5.*cannot exceed 1"),
        ({"KL60": 0.8, "KL70": 0.9}, "KL70 = 0.9.*cannot rise"),
        ({"K50": 1.3}, "table KT"),
        ({"KT0": 0.8, "KT60": 1}, "at 0°"),
        ({"K95": 0.1}, "unknown name"),
        ({"a3": 0.2}, "must be 0"),
        ({"a5": 500}, "1000 to 200,000"),
        ({"η0,hem": 0.7}, "check these three"),
        ({"eta0": 0.8}, "given twice"),
    ],
)
def test_a_doubtful_datasheet_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        SHD(4, 4800, FLAT | change)


def parsed(rows):
    return CollectorKind().parse("collector", rows)


def test_eta0_hem_is_turned_into_the_beams():
    sheet = {"η0,hem": 0.729, "Kθd": 0.91, "a1": 3.51, "a2": 0.017}
    assert parsed(sheet).eta0 == pytest.approx(0.739, abs=1e-4)
    assert parsed(sheet | {"η0,b": 0.739}).eta0 == 0.739


@pytest.mark.parametrize("a5", [10620, "10 620", "10.620", "10,620", 10.62, "10620 J/(m²K)"])
def test_a5_in_joules_or_kilojoules(a5):
    assert parsed(FLAT | {"a5 [J/(m²K)]": a5}).capacity == pytest.approx(10.62)


def test_the_assumed_capacity_is_the_absorbers():
    assert parsed(FLAT | {"reference": "gross", "AG": 2, "absorber": 1}).capacity == 3.5


def test_a_tube_collectors_certificate_passes():
    sheet = FLAT | {"Kd": 1.2, "a3": 0, "a4": "0,00", "a6": 0, "a7": 0, "a8": "-", "KθT(0°)": 1, "KT90": 0}
    sheet |= {"KθT,coll": "1,02 1,08 1,18 1,37 1,40 1,34 1,24 0,95", "KθL": "1 1,01 0,99 0,97 0,92 0,84 0,70 0,35 0"}
    assert (dict(parsed(sheet).transversal)[50], dict(parsed(sheet).incidence)[80]) == (1.4, 0.35)


def test_a_gross_only_sheet_needs_no_absorber():
    sheet = FLAT | {"reference": "gross"}
    assert COVERAGE(4, 4, collector=sheet) == COVERAGE(4, 4, collector=sheet, basis="gross")
    assert COVERAGE(4, 4, collector=sheet) == COVERAGE(4, 4, collector=FLAT)
    assert COVERAGE(2.04, 4, collector="FPC", basis="gross") == pytest.approx(COVERAGE(1.88, 4, collector="FPC"))
