from pathlib import Path

import pytest

from calc.basics.errors import Refusal
from calc.tables.files import write_whole


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes(b"old")
    return path


def test_an_existing_file_needs_force(old):
    with pytest.raises(Refusal, match="--force"):
        write_whole(old, b"new")
    assert old.read_bytes() == b"old"
    write_whole(old, b"new", force=True)
    assert old.read_bytes() == b"new"


def test_a_file_with_excels_lock_beside_it(old):
    old.with_name("~$a.xlsx").touch()
    with pytest.raises(Refusal, match="open in Excel"):
        write_whole(old, b"new", force=True)


@pytest.mark.parametrize(
    ("error", "cause"), [(PermissionError(), "open in Excel"), (OSError(28, "disk full"), "disk full")]
)
def test_a_failed_write_leaves_the_old_file_alone(old, monkeypatch, error, cause):
    def fail(*_):
        raise error

    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(Refusal, match=cause):
        write_whole(old, b"new", force=True)
    assert [(each.name, each.read_bytes()) for each in old.parent.iterdir()] == [("a.xlsx", b"old")]
