from itertools import combinations
from math import inf

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colourbench.analysis.statistics.comparisons import compare_runs
from colourbench.analysis.statistics.rank_tests import Pair, compare_samples, letters
from colourbench.analysis.tables.summary import pairwise_frame
from tests.conftest import ROOT


def test_p_values_equal_rs():
    """tests/data/r_p_values.csv is from R 4.2.2: kruskal.test and pairwise.wilcox.test."""
    runs = pd.read_csv(ROOT / "tests/data/tied_runs.csv").assign(experiment="", k=None, limit="")
    ours = pairwise_frame(compare_runs(runs, sorted(set(runs["algorithm"]))))
    theirs = pd.read_csv(ROOT / "tests/data/r_p_values.csv")
    ours = ours.sort_values(["instance", "first", "second"], ignore_index=True)
    pd.testing.assert_frame_equal(ours[theirs.columns], theirs, rtol=1e-9, atol=0)
    rejects = (theirs["kruskal_p"] < 0.05) & (theirs["holm_p"] < 0.05)
    assert ours["better"].notna().equals(rejects)


values = st.lists(st.sampled_from([1.0, 2.0, 3.0, inf]), min_size=1, max_size=12)


@given(values, values)
def test_the_effect_size_equals_a_count_over_all_pairs(first, second):
    (pair,) = compare_samples({"a": np.array(first), "b": np.array(second)})
    assert pair.a12 == pytest.approx(
        np.mean([(x > y) + (x == y) / 2 for x in first for y in second])
    )


@given(st.sets(st.sampled_from([*combinations("pqrstu", 2)])))
def test_two_algorithms_share_a_letter_exactly_when_they_do_not_differ(differing):
    found = letters([*"pqrstu"], [Pair(0, a, b, 0, 0, a) for a, b in differing])
    for a, b in combinations("pqrstu", 2):
        assert set(found[a]).isdisjoint(found[b]) == ((a, b) in differing)
    assert "a" in found["p"]


def fixed_k(algorithm, iterations, limit):
    spent = pd.Series(iterations)
    return pd.DataFrame({
        "experiment": "", "instance": "g", "k": 5, "limit": "", "algorithm": algorithm,
        "legal": spent < limit, "iterations": spent, "iteration_limit": limit,
    })  # fmt: skip


def test_a_failed_run_ranks_last_and_is_never_dropped():
    runs = pd.concat([fixed_k("lucky", [1] + [100] * 19, 100), fixed_k("steady", [99] * 20, 100)])
    assert compare_runs(runs, ["lucky", "steady"])[0].pairs[0].better == "steady"


def test_a_larger_budget_wins_nothing():
    runs = pd.concat([fixed_k("short", [100] * 20, 100), fixed_k("long", [500] * 20, 1000)])
    assert compare_runs(runs, ["short", "long"])[0].pairs[0].better is None
