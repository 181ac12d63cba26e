"""What an input's declaration says about lists is all that the reader needs."""

from dataclasses import replace

import pytest

from calc.audit.case import AuditCase
from calc.buildings.headings.recognition import recognise
from calc.inputs.declaration import ListColumn
from tests.calc.office_files import read


@pytest.mark.parametrize("key", AuditCase.inputs())
def test_each_declared_heading_names_its_own_input(key):
    for heading in AuditCase.inputs()[key].column.headings:
        assert recognise(heading).key == key, heading


@pytest.mark.parametrize("adds_up", [True, False])
def test_joined_rows_add_an_input_up_only_if_it_is_declared_so(tmp_path, monkeypatch, adds_up):
    declared = replace(AuditCase.inputs()["subscription"], column=ListColumn(adds_up=adds_up))
    monkeypatch.setitem(AuditCase.inputs(), "subscription", declared)
    rows = [("address", "residents", "subscription"), ("Lipowa 1", 60, 10), ("Lipowa 3", None, 15)]
    (building,) = read(tmp_path, rows, merged=["B2:B3"]).buildings
    if adds_up:
        assert (building.values["subscription"], building.fault) == (25, None)
    else:
        assert "another row of this building gives another value" in building.fault.en
