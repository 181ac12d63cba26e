"""The examples in docstrings, run on the modules as the product imports them."""

import doctest
import importlib

import pytest

from tests.support import ROOT, source_files

WITH_EXAMPLES = [file.relative_to(ROOT) for file in source_files() if b">>> " in file.read_bytes()]
MODULES = [importlib.import_module(".".join(file.with_suffix("").parts)) for file in WITH_EXAMPLES]
DOCTESTS = [test for module in MODULES for test in doctest.DocTestFinder().find(module) if test.examples]


@pytest.mark.parametrize("test", DOCTESTS, ids=lambda test: test.name)
def test_docstring_example(test):
    report = []
    outcome = doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert not outcome.failed, "".join(report)


def test_no_example_is_overlooked():
    """A decorator can hide a function from doctest's finder."""
    written = sum(module.__loader__.get_source(module.__name__).count(">>> ") for module in MODULES)
    assert sum(len(test.examples) for test in DOCTESTS) == written > 0
