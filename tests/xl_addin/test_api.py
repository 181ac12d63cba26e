import re

import pytest

from tests.support import ROOT
from workbook_templates.kit.cell_values import Values
from xl_addin import api


def test_the_python_page_runs(helioaudit, tmp_path):
    helioaudit("template", "buildings")
    program, names = re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S)[1], {}
    exec(program, names)
    # The Toruń reference is 0.357 on the real file; the built-in year is within two points of it.
    assert names["result"].coverage == pytest.approx(0.357, abs=0.02)
    assert names["hours"].shape == (8760, 12) and names["hours"].iloc[-1][["M", "D", "H"]].tolist() == [12, 31, 24]
    assert Values((tmp_path / "block.xlsx").read_bytes())["appraisal_npv"] == pytest.approx(names["result"].npv)
    first = names["buildings"].iloc[0]
    assert list(names["buildings"]["id"]) == ["01", "02", "03", "04"]
    assert first["saving"] == pytest.approx(first["saved_gj"] * (80 + 36.56))


def test_what_was_assumed_is_warned_of_and_bad_input_refused(tmp_path):
    with pytest.warns(api.Notice, match="weather, area"):
        api.audit({"residents": 10, "investment": 9000, "heat_price": 90})
    with pytest.raises(api.Refusal, match="area = -1"):
        api.audit({"area": -1})
    (tmp_path / "list.csv").write_text("id;residents;area;investment\nA;30;20;50000\nB;30;x2;50000\n")
    with pytest.warns(api.Notice, match="No station"):
        statuses = api.audit_list(tmp_path / "list.csv", {"heat_price": 90})["status"]
    assert statuses[0] == "ok" and "area" in statuses[1]
