"""A case takes a whole datasheet, and gives what the functions give for it."""

import random

import pytest

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal
from calc.hot_water.case import NomogramCase
from calc.inputs.case_file import read_case_file
from calc.solar.datasheet import CollectorKind
from calc.solar.plausibility import collector_warnings
from xl_addin.udfs import COVERAGE, SOLAR_SIM

CERTIFICATE = {"reference": "gross", "gross": 2.5, "η0,b": 0.739, "a1": 3.51, "a2": 0.017, "Kd": 0.91, "K50": 0.94}
ETCHP_GROSS = {"collector": "ETCHP", "reference": "gross", "eta0": 0.425, "a1": 0.8855, "a2": 0.0096}
OWN = {"collector": "datasheet", **CERTIFICATE}


def share(typed, method):
    case = AuditCase.parse({"residents": 30} | typed)
    return case.system.shares(method, case.field_m2, 1200).yearly


@pytest.mark.parametrize("method", ["hourly", "share", "simulation"])
@pytest.mark.parametrize("size", [{"area": 24.2}, {"area": 48.4, "basis": "gross"}, {"modules": 20}])
def test_a_preset_typed_as_its_certificate_is_the_preset(method, size):
    assert share(ETCHP_GROSS | size, method) == pytest.approx(share({"collector": "ETCHP", "area": 24.2}, method), 1e-4)


def test_modules_of_a_gross_only_sheet_give_what_the_functions_give():
    sheet = CERTIFICATE | {"a5": "10.620"}
    typed = {"collector": "datasheet", "modules": 10} | sheet
    assert share(typed, "hourly") == pytest.approx(COVERAGE(25, 30, collector=sheet, basis="gross"))
    assert share(typed, "simulation") == pytest.approx(SOLAR_SIM(25, 1200, 1200, sheet, "Toruń"))


@pytest.mark.parametrize("seed", range(25))
def test_any_sheet_is_the_same_collector_by_inputs_by_text_and_in_a_function(seed):
    draw = random.Random(seed)
    optional = {"absorber": 1.9, "aperture": 2.1, "Kd": draw.uniform(0.8, 1.3), "a5": draw.choice([9.5, 9500])}
    sheet = dict(draw.sample(sorted(optional.items()), draw.randint(0, 4)))
    sheet |= {"reference": "gross", "gross": 2.4, draw.choice(["η0,b", "η0,hem"]): draw.uniform(0.4, 0.8)}
    sheet |= {"a1": draw.uniform(0.5, 4), "a2": 0.01}
    sheet |= draw.choice(
        [{}, {"K50": 0.9}, {"K40": 0.95, "K70": 0.7}, {"KT": "1 1.1 1.2 1.3 1.4 1.3 1 .5", "KL50": 0.9}]
    )
    text = "; ".join(f"{key}={value}" for key, value in sheet.items())
    for typed in ({"collector": "datasheet"} | sheet, {"collector": text}):
        assert NomogramCase.parse(typed | {"modules": 3}).chosen_collector == CollectorKind().parse("collector", sheet)


def test_a_case_file_in_a_certificates_words():
    text = 'collector = "karta"\nreference = "brutto"\nAG = 2,5\n"η0,hem" = 0,729\nKd = 0,91\na1 = 3,51\na2 = 0,017\n'
    case = NomogramCase.parse(read_case_file(f"{text}a5 = 10 620\nmodules = 4".encode()))
    assert (case.field_m2, case.basis, case.chosen_collector.capacity) == (10, "gross", 10.62)
    assert case.value_used("eta0") == pytest.approx(0.739, abs=1e-4)
    assert "area" not in case.not_given


def test_typed_data_are_not_mixed_with_the_presets():
    typed = ETCHP_GROSS | {"module_gross": 3, "basis": "gross", "k50": 0.9}
    used = NomogramCase.parse(typed).chosen_collector
    assert (used.absorber, used.aperture, used.tubes, used.kd) == (None, None, None, 0.95)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (OWN | {"area": 10}, 'module_absorber.*basis "gross"'),
        (OWN | {"modules": 4, "area": 12, "basis": "gross"}, "have 10 m²"),
        (OWN | {"modules": 4, "basis": "aperture"}, "module_aperture"),
        (OWN | {"modules": 4, "eta0_hem": 0.7}, "give η0,hem = 0.729"),
        (OWN | {"modules": 4, "module_gross": 2}, "given twice"),
        ({"collector": "datasheet", "eta0": 0.7, "a1": 3}, "a2 is missing"),
        ({"eta0": 0.74, "module_gross": 2.5}, "Reference area"),
        ({"collector": "eta0=0.8; a1=3; a2=0", "a1": 4}, "remove one of the two"),
        ({"incidence": "K60=0.9; K80=1.5"}, "K80 = 1.5"),
        ({"incidence": "1 0.9"}, "allowed: the text"),
        ({"k50": 1.3}, "table KT"),
        ({"gross_area": 30}, "area and basis"),
        ({"area": None}, "empty"),
    ],
)
def test_refusals(typed, cause):
    with pytest.raises(Refusal, match=cause):
        NomogramCase.parse(typed)


WARNED = [
    ({}, ()),
    ({"collector": "FPC", "basis": "gross"}, ()),
    (ETCHP_GROSS, ()),
    (OWN | {"modules": 2}, ()),
    (ETCHP_GROSS | {"reference": "absorber"}, ("looks_gross",)),
    ({"eta0": 0.739, "a1": 3.51}, ("looks_gross",)),
    (ETCHP_GROSS | {"eta0": 0.8, "basis": "gross"}, ("looks_absorber",)),
    ({"reference": "gross", "eta0": 0.72}, ("preset_proportions",)),
    ({"modules": 3}, ("preset_module",)),
    ({"incidence": "KT60=1.1; KT80=1.5"}, ("odd_modifiers",)),
    (ETCHP_GROSS | {"kd": 0.9}, ("tubes_as_flat",)),
    (ETCHP_GROSS | {"kd": 1.2, "incidence": "KT60=1.4; KT80=1.1"}, ()),
]


@pytest.mark.parametrize(("typed", "warnings"), WARNED)
def test_warnings(typed, warnings):
    assert collector_warnings(NomogramCase.parse(typed)) == warnings
