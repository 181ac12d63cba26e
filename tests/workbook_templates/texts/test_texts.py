import re

import pytest

from workbook_templates.reports import REPORTS
from workbook_templates.texts import catalogue


@pytest.mark.parametrize("workbook", REPORTS)
def test_both_languages_have_the_same_fields(workbook):
    sections = catalogue(workbook).values()
    assert any(sections)
    for section in sections:
        for key, text in section.items():
            assert set(re.findall(r"{\w+}", text.pl)) == set(re.findall(r"{\w+}", text.en)), key
