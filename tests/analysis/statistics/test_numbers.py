from math import nan

import pytest

from colourbench.analysis.statistics.numbers import Work


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (47e-6, ".1f", "0.00005"),
        (0.4, ".0f", "0.4"),
        (1e-9, ".4f", "0.000000001"),
        (0.06, ".1f", "0.1"),
        (0, ".1f", "0.0"),
        (nan, ".0f", ""),
    ],
)
def test_some_work_is_never_printed_as_none(value, spec, text):
    assert str(Work(value, spec)) == text
