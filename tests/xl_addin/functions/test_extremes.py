"""Any number gives a finite result or a refusal."""

import pytest

from calc.basics.errors import Refusal
from calc.inputs.kinds import NEGLIGIBLE, Number
from tests.support import assert_finite, usual_arguments
from xl_addin import udfs

OF_NUMBERS = [
    declared for declared in udfs.declarations() if any(isinstance(each.kind, Number) for each in declared.parameters)
]
# Each extreme latitude or longitude lies far from any station.
REFUSES_EVERY_EXTREME = {"NEAREST_STATION"}


@pytest.mark.parametrize("declared", OF_NUMBERS, ids=lambda each: each.name)
def test_a_function_of_an_extreme_number_is_finite_or_refused(declared):
    usual = usual_arguments(declared)
    assert_finite(declared.call(*usual))
    results = []
    for index, parameter in enumerate(declared.parameters):
        if not isinstance(parameter.kind, Number):
            continue
        for value in (1e-320, NEGLIGIBLE, parameter.kind.high):
            try:
                results.append(declared.call(*usual[:index], value, *usual[index + 1 :]))
            except Refusal as refusal:
                assert refusal.cause.pl and refusal.cause.en
    assert results or declared.name in REFUSES_EVERY_EXTREME
    for result in results:
        assert_finite(result)
