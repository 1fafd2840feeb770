from collections import Counter

import numpy as np
import pytest

from colourbench.analysis.judging.verdicts import (
    compare_colours,
    compare_means,
    compare_successes,
    settle,
)
from colourbench.analysis.tables.table import Table


@pytest.mark.parametrize(
    ("ours", "theirs", "cut", "expected"),
    [
        ((20, 20), (50, 50), False, ("agrees", None)),
        ((22, 50), (28, 50), False, ("agrees", None)),
        ((2, 20), (45, 50), False, ("worse", None)),
        ((19, 20), (5, 50), False, ("better", None)),
        ((2, 2), (50, 50), False, ("not comparable", "too few runs")),
        ((1, 5), (4, 5), False, ("not comparable", "too few runs")),
        ((2, 20), (45, 50), True, ("not comparable", "less effort")),
        ((0, 20), (1, 50), True, ("not comparable", "less effort")),
        ((19, 20), (5, 50), True, ("better", None)),
    ],
)
def test_success_counts(ours, theirs, cut, expected):
    assert settle([compare_successes(ours, theirs, cut)])[0][:2] == expected


def test_fishers_tea_tasting_p_value():
    assert compare_successes((4, 4), (0, 4), cut=False).p == pytest.approx(2 / 70)


def test_holms_correction_spans_the_table():
    marginal = compare_successes((40, 50), (48, 50), cut=False)
    assert settle([marginal])[0].word == "worse"
    assert (
        settle([marginal, *[compare_successes((50, 50), (50, 50), False)] * 9])[0].word == "agrees"
    )


def simulated(factor, cut=False, runs=20):
    """Verdicts on exponential run lengths, when ours take `factor` times as long as the paper's."""
    random = np.random.default_rng(0)
    trials = [
        (random.exponential(factor, runs), random.exponential(1, 50).mean()) for _ in range(400)
    ]
    return Counter(settle([compare_means(ours, mean, 50, cut)])[0].word for ours, mean in trials)


def test_the_same_program_is_seldom_called_different():
    words = simulated(1)
    assert words["better"] + words["worse"] < 0.05 * 400
    assert words["agrees"] > 0.85 * 400


def test_a_program_three_times_off_is_caught_and_never_agrees():
    assert simulated(3)["worse"] > 0.9 * 400
    assert simulated(1 / 3)["better"] > 0.9 * 400
    assert simulated(3, runs=5)["agrees"] < 0.03 * 400


def test_runs_cut_short_can_show_worse_but_nothing_else():
    assert simulated(3, cut=True)["worse"] > 0.9 * 400
    assert set(simulated(1 / 3, cut=True)) == {"not comparable"}


def test_four_runs_are_too_few_for_a_mean():
    assert compare_means([9, 10, 11, 10], 10, 50, cut=False).reason == "too few runs"


@pytest.mark.parametrize(
    ("ours", "theirs", "cut", "expected"),
    [
        ([12, 12, 12], 12, False, ("agrees", None)),
        ([64, 65, 66, 66, 67], 67, False, ("agrees", None)),
        ([297, 299, 300, 301, 302], 296, False, ("agrees", None)),
        ([50] * 5, 92, True, ("better", None)),
        ([92] * 5, 50, False, ("worse", None)),
        ([92] * 5, 50, True, ("not comparable", "less effort")),
        ([12, 12, 12], 12, True, ("not comparable", "less effort")),
        ([5, 5, 5], 4, False, ("not comparable", "too few runs")),
        ([12, 12], 12, False, ("not comparable", "too few runs")),
    ],
)
def test_colours_against_one_published_run(ours, theirs, cut, expected):
    rows = [{"x": compare_colours(ours, theirs, cut)}]
    assert Table(name="", title="", columns=[], rows=rows).verdicts()[0][:2] == expected
