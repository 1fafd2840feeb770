from math import inf, isnan

import numpy as np
import pytest
from scipy.stats import binomtest

from colourbench.analysis.statistics.rates import Tally, rate_ratio


def test_one_graph_gives_the_interval_of_rs_poisson_test():
    # poisson.test(c(11, 21), c(800, 3011)), the example on its help page
    found = rate_ratio([(Tally(11, 800), Tally(21, 3011))])
    assert found == pytest.approx((1.971488, 0.8584264, 4.2772659), rel=1e-6)


@pytest.mark.parametrize(("first", "second"), [(0, 4), (1, 1), (3, 9), (7, 0)])
def test_graphs_with_equal_shares_of_the_iterations_add_up(first, second):
    graphs = [(Tally(first, 2e9), Tally(0, 1e9)), (Tally(0, 6e6), Tally(second, 3e6))]
    shares = [first / (first + second), *binomtest(first, first + second).proportion_ci()]
    assert rate_ratio(graphs) == pytest.approx([x / (1 - x) / 2 if x < 1 else inf for x in shares])


def test_with_no_success_any_ratio_is_possible():
    for graphs in [], [(Tally(0, 1e9), Tally(0, 1e9))], [(Tally(3, 0), Tally(3, 0))]:
        estimate, *interval = rate_ratio(graphs)
        assert isnan(estimate)
        assert interval == [0, inf]


def test_the_interval_holds_the_true_ratio_of_runs_that_end_at_a_success_or_a_budget():
    random = np.random.default_rng(0)

    def tally(mean, runs):
        lengths = random.exponential(mean, runs)
        return Tally(int((lengths < 1).sum()), lengths.clip(max=1).sum())

    found = [
        rate_ratio([(tally(mean, 10), tally(3 * mean, 5)) for mean in (0.04, 0.6, 2)])
        for _ in range(100)
    ]
    assert sum(x.low < 3 < x.high for x in found) >= 93
    assert sum(x.low > 1 for x in found) >= 50
