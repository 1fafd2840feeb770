from math import nan

import pytest

from colourbench.analysis.statistics.numbers import Work, stated_p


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


@pytest.mark.parametrize(
    ("p", "text"), [(0.0312, "p = 0.031"), (1, "p = 1"), (2e-40, "p = 2e-40"), (0, "p < 1e-300")]
)
def test_no_sentence_gives_a_p_value_as_zero(p, text):
    assert stated_p(p) == text
