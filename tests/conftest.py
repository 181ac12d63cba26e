import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from xl_addin.cli import main

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")
# Hypothesis also draws the constants of whichever modules are loaded, which would tie examples to the tests' order.
# It has no setting for that. This raises if the private function goes, and test_seeding.py fails if it is bypassed.
pytest.MonkeyPatch().setattr(providers, "_get_local_constants", lambda: providers._local_constants)


def pytest_configure(config):
    """Leave out the slow tests, unless the command names a path or a marker."""
    names_no_path = config.args_source is pytest.Config.ArgsSource.TESTPATHS
    if names_no_path and not config.option.markexpr:
        config.option.markexpr = "not slow"


def pytest_report_header(config):
    return "The slow tests are left out; `pytest tests` runs all." if config.option.markexpr == "not slow" else []


@pytest.fixture
def helioaudit(capsys, tmp_path, monkeypatch):
    """Run the command line in an empty folder; give its exit status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(*args):
        status = main([str(arg) for arg in args])
        return status, *capsys.readouterr()

    return run
