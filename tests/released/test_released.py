"""What was released keeps working. Never regenerate the samples; add to the two lists, and remove nothing."""

import argparse
import csv
from pathlib import Path

import openpyxl
import pytest

from calc.basics.errors import Refusal
from workbook_templates.kit.cell_values import Values, split_reference
from workbook_templates.reports import load_case
from xl_addin import cli, udfs
from xl_addin.calls.parameters import REQUIRED

HERE = Path(__file__).parent
SAMPLES = HERE / "format-1"


def commands(parser, name="helioaudit"):
    actions = parser._actions
    for action in actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, subparser in action.choices.items():
                yield from commands(subparser, f"{name} {command}")
        else:
            for flag in action.option_strings or action.choices or [action.dest.upper()]:
                yield f"{name} {flag}"


def signatures():
    for each in udfs.declarations():
        assert getattr(udfs, each.name) is each.call
        arguments = (p.name if p.default is REQUIRED else f"{p.name}={p.default!r}" for p in each.parameters)
        yield f"{each.name}: {', '.join(arguments)}"
    yield from commands(cli._parser())


def test_released_functions_and_commands_keep_their_form():
    current = list(signatures())
    for released in (HERE / "signatures.txt").read_text(encoding="utf-8").splitlines():
        (now,) = [line for line in current if line == released or line.startswith(f"{released}, ")] or [None]
        assert now, released
        assert all("=" in added for added in now[len(released) :].split(", ")[1:]), now


@pytest.mark.parametrize("name", ["case.toml", "audit.xlsx"])
def test_an_audit_of_format_1_opens_whole(name):
    case, _ = load_case(SAMPLES / name)
    assert (case.id, case.weather, case.azimuth, case.collector, case.a1) == ("05", "Łódź", 45, "ETCHP", 1.5)
    assert (case.metered_months[11], case.months_unit, case.method, case.vat) == (52, "m3", "simulation", 0.23)
    assert (case.tank, case.investment, case.source) == (None, 90_000, "gas")


def test_the_other_workbooks_of_format_1_open():
    nomogram, lang = load_case(SAMPLES / "nomogram.xlsx")
    assert (nomogram.KIND, nomogram.weather, nomogram.basis, lang) == ("nomogram", "Hel", "gross", "en")
    air_heater, _ = load_case(SAMPLES / "air-heater.xlsx")
    assert (air_heater.KIND, air_heater.model, air_heater.mirror_width) == ("air-heater", "physical", 2.5)


def test_a_list_and_a_template_of_format_1_run(helioaudit):
    assert (
        helioaudit("batch", SAMPLES / "buildings.xlsx", "--out", "out", "--template", SAMPLES / "office.xlsx")[0] == 0
    )
    with Path("out/summary.csv").open(encoding="utf-8") as summary:
        assert [row["id"] for row in csv.DictReader(summary)] == ["01", "02", "03", "04"]
    assert Values(Path("out/01.xlsx").read_bytes())["office_investment"] == 112_000


def test_a_newer_workbook_is_refused(tmp_path):
    workbook = openpyxl.load_workbook(SAMPLES / "audit.xlsx")
    sheet, cell = split_reference(workbook.defined_names["helioaudit_format"].attr_text)
    workbook[sheet][cell] = 99
    workbook.save(tmp_path / "newer.xlsx")
    with pytest.raises(Refusal, match=r"format = 99.*newer helioaudit"):
        load_case(tmp_path / "newer.xlsx")
