"""Hypothesis draws the same examples whichever modules are loaded, as conftest.py arranges."""

import importlib

from hypothesis import given, settings
from hypothesis import strategies as st


def examples():
    drawn = []

    @settings(max_examples=300, derandomize=True, database=None)
    @given(st.integers())
    def draw(number):
        drawn.append(number)

    draw()
    return drawn


def test_loading_a_module_does_not_change_the_examples(tmp_path, monkeypatch):
    before = examples()
    (tmp_path / "many_constants.py").write_text(f"NUMBERS = {list(range(7_000_000, 7_000_500))}")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_constants")
    assert len(before) == 300 and examples() == before
