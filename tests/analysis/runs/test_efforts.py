from math import inf

import pandas as pd
import pytest

from colourbench.analysis.figures.boxplots import effort_caption
from colourbench.analysis.runs.efforts import comparable, highest_effort_runs
from colourbench.analysis.statistics.comparisons import Comparison


def runs_of(*rows):
    frame = pd.DataFrame(rows, columns=["algorithm", "seed", "effort", "stop"])
    return frame.assign(experiment="e", instance="g", k=None, limit="")


def kept(runs):
    return [*runs[["algorithm", "seed", "effort"]].itertuples(index=False, name=None)]


@pytest.mark.parametrize(("stop", "others"), [("solved", [2, 3]), ("iterations", [])])
def test_shorter_runs_join_the_full_ones_only_if_none_was_cut(stop, others):
    short = [("a", 1, 0.1, "iterations"), ("a", 2, 0.1, "solved"), ("a", 3, 0.1, stop)]
    found = kept(highest_effort_runs(runs_of(("a", 1, 1, "solved"), *short)))
    assert found == [("a", 1, 1), *(("a", seed, 0.1) for seed in others)]


def test_algorithms_are_compared_at_an_effort_that_all_had():
    rows = [("a", 1, 0.1, "time"), ("b", 1, 0.1, "time"), ("a", 1, 1, "time")]
    assert kept(comparable(runs_of(*rows))) == [("a", 1, 0.1), ("b", 1, 0.1)]
    assert kept(comparable(runs_of(*rows, ("b", 1, 1, "time")))) == [("a", 1, 1), ("b", 1, 1)]


def test_a_caption_names_the_panels_whose_runs_were_cut_short():
    def panel(name, *rows):
        return Comparison("e", name, None, "", "colours", inf, {}, runs_of(*rows))

    whole, lucky = panel("g", ("a", 1, 1, "iterations")), panel("h", ("a", 1, 0.1, "solved"))
    short = panel("i", ("a", 1, 0.002, "iterations"), ("b", 1, 1, "iterations"))
    assert effort_caption([whole, lucky]) == ""
    assert "at 0.2% of their full budget, in i." in effort_caption([whole, short, lucky])
    found = effort_caption([short, panel("j", ("a", 1, 0.5, "time"))])
    assert "at 0.2% to 50% of their full budget, in every panel." in found
    assert "in 1 of 3 comparisons." in effort_caption([whole, short, lucky], is_pooled=True)
