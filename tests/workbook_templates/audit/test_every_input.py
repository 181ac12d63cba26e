"""Each input is edited in a finished workbook in turn. Every sheet must follow it, or say that it is out of date."""

from dataclasses import replace
from functools import cache

import pytest

from calc.audit.case import AuditCase
from calc.inputs.declaration import Affects
from calc.inputs.kinds import Choice, Number, Series
from calc.tables.office.archive import pack, unpack
from tests.support import edited, sheets_of
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cached_values import calculate
from workbook_templates.texts import catalogue

# Cheap enough for a best size to exist.
BASE = {"weather": "Łódź", "residents": 30, "area": 20, "investment": 30_000, "heat_price": 120, "subsidy": 3000}
BASE |= {"second_weather": "Hel"}
MONTHS = (50, 45, 48, 44, 40, 30, 10, 28, 39, 44, 47, 52)
BY_AREA = {"residents": None, "floor_area": 900, "building": "multi-family"}
METERED = {"metered_months": MONTHS, "months_unit": "m3"}
MODULE = {"module_gross": 2.5, "module_aperture": 2, "module_absorber": 2, "basis": "gross"}
# What else must be given for an input to matter.
NEEDS = {
    "floor_area": BY_AREA,
    "building": BY_AREA,
    "months_unit": METERED,
    "metered_months": METERED,
    "circulation": {"circulation_to": "store"},
    "row_pitch": {"rows": 4, "roof_area": 60},
    "modules": {"area": None, "modules": 10},
    "module_gross": MODULE,
    "module_aperture": MODULE,
    "module_absorber": MODULE,
    "reference": {"eta0": 0.7},
    "pump_power": {"method": "simulation"},
}
# Where a small step from the present value will not do.
TYPED = {
    "weather": "Hel",
    "azimuth": 40,
    "building": "office",
    "profile": "daytime",
    "metered_m3": 500,
    "metered_gj": 130,
    "metered_months": list(reversed(MONTHS)),
    "instant_flow": 1,
    "co2_factor": 90,
    "heating_gj": 400,
    "t_max": 60,
    "roof_area": 60,
    "vat": 0.23,
    "second_weather": "Opole",
    "eta0_hem": 0.7,
    "a5": 12,
    "kd": 0.9,
    "k50": 0.9,
    "incidence": "K30=0,98; K60=0,85",
    "pv_yield": 1000,
    "pv_kwp": 3,
    "heat_pump_kw": 5,
    "option_tank": 700,
}
INTERPOLATED = {"area", "basis", "modules", "tank", "residents", "litres", "floor_area", "metered_m3", "metered_gj"}
# They move the hours in which a heat pump runs, which the options' sheet reads from a table.
PRICES = {"heat_price", "transmission_price", "source", "source_efficiency", "electricity_price", "export_price", "vat"}
SHEETS = (
    "summary",
    "store",
    "monthly",
    "methods",
    "substation",
    "tariff",
    "cash_flow",
    "appraisal",
    "variants",
    "options",
    "card",
    "collector",
    "read_off",
)


def another_value(case, key):
    kind, value = case.inputs()[key].kind, case.value_used(key)
    if key in TYPED:
        return TYPED[key]
    if isinstance(kind, Choice):
        return next(choice for choice in kind.labels if choice != value)
    if isinstance(kind, Series):
        return [each + 5 for each in value]
    if isinstance(kind, Number):
        return value + 3 if kind.whole else 0.85 * value or min(kind.high / 3, 500)
    return "changed"


@cache
def built(case, hourly):
    return audit_workbook(case, "en", hourly)


def silently_stale(key, hourly=False):
    """The cells that differ from a rebuilt workbook's, on sheets that show no notice."""
    case = AuditCase.parse({name: each for name, each in (BASE | NEEDS.get(key, {})).items() if each is not None})
    typed = another_value(case, key)
    live = sheets_of(pack(calculate(unpack(edited(built(case, hourly), **{key: typed})))[0]))
    names = {section: catalogue("audit")[section]["sheet"].en for section in SHEETS}
    notices = {section: " ".join(str(row[0]) for row in live[name][:3]) for section, name in names.items()}
    assert not any("INVALID" in words for words in notices.values())
    current = {section: name for section, name in names.items() if "OUT OF DATE" not in notices[section]}
    if not current:
        return []
    rebuilt = sheets_of(audit_workbook(replace(case, **{key: case.inputs()[key].kind.parse(key, typed)}), "en", hourly))
    stale = stale_sentences(live["Summary"], rebuilt["Summary"]) if "summary" in current else []
    for section, name in current.items():
        if name not in rebuilt:
            continue
        rows = zip(live[name], rebuilt[name], strict=False)
        if section == "options":
            rows = of_the_same_options(live[name], rebuilt[name], key)
        if section == "variants":
            # Their order and ranks may change; a row of dashes has withdrawn its figures.
            listed = {row[0]: row[:7] + row[8:] for row in rebuilt[name]}
            rows = [(row[:7] + row[8:], listed[row[0]]) for row in live[name] if row[0] in listed]
        for ours, theirs in rows:
            numbers = [pair for pair in zip(ours, theirs, strict=False) if float in map(type, pair) and pair[0] != "–"]
            stale += [(name, ours[0], *pair) for pair in numbers if pair[0] != close_to(pair[1], key, section)]
    return stale


def stale_sentences(live, rebuilt):
    """The summary's sentence on the options, unless it says that it is behind."""
    ours, theirs = ([row[0] for row in rows if str(row[0]).startswith("Of five options")] for rows in (live, rebuilt))
    assert theirs
    return [each for each in ours if each not in theirs and "sized before the prices changed" not in each]


def of_the_same_options(live, rebuilt, key):
    """Pairs of rows. Where the sheet asks for a rebuild, without the options that it resizes or interpolates."""
    pairs = list(zip(live, rebuilt, strict=False))
    if not any("Only a rebuild finds the best sizes" in str(row[0]) for row in live):
        return pairs
    texts = catalogue("audit")["options"]
    sizes = [pair for pair in pairs if pair[0][0] in [texts[size].en for size in ("kwp", "heat_pump_kw", "tank")]]
    assert len(sizes) == 3
    same = [n for n in range(6) if all(ours[n] == theirs[n] for ours, theirs in sizes)]
    kept = [n for n in same if not (key in PRICES and isinstance(sizes[1][0][n], float))]
    return [([ours[n] for n in kept], [theirs[n] for n in kept]) for ours, theirs in pairs]


def close_to(number, key, section):
    """What the simulation's table interpolates is within half a point; all else is exact."""
    if key in INTERPOLATED and section == "methods":
        return pytest.approx(number, rel=0.02, abs=0.005 if abs(number) <= 1 else 20)
    return pytest.approx(number, rel=0.001, abs=1e-6) if section == "variants" else pytest.approx(number, abs=1e-6)


@pytest.mark.parametrize("key", AuditCase.inputs())
def test_no_edit_leaves_a_stale_number_in_silence(key):
    assert silently_stale(key) == []


@pytest.mark.parametrize("key", AuditCase.affecting(Affects.GAIN))
def test_nor_in_a_workbook_with_the_hourly_rows(key):
    assert silently_stale(key, hourly=True) == []


def test_an_input_that_hides_what_it_affects_is_caught(monkeypatch):
    built.cache_clear()
    monkeypatch.setitem(
        AuditCase.inputs(), "exchanger", replace(AuditCase.inputs()["exchanger"], affects=Affects.NOTHING)
    )
    try:
        assert silently_stale("exchanger")
    finally:
        built.cache_clear()
