"""How many times as often one search succeeds as another, for the same number of iterations."""

from collections.abc import Callable, Sequence
from functools import reduce
from math import exp, inf, nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.stats import binom

from colourbench.analysis.statistics.rank_tests import ALPHA

_WIDEST = 30.0  # the logarithm of a ratio beyond any that iterations can show


class Tally(NamedTuple):
    """The runs of one search on one graph. The iterations include those of its failed runs."""

    successes: int
    iterations: float


class Ratio(NamedTuple):
    estimate: float
    low: float
    high: float


def rate_ratio(graphs: Sequence[tuple[Tally, Tally]]) -> Ratio:
    """The first search's rate over the second's, taken to be the same on every graph.

    Successes are taken to come as a Poisson process. Given a graph's total, the first search's
    are then binomial, which gives an exact 95% interval. With no success, it is 0 to infinity.
    """
    graphs = [(a, b) for a, b in graphs if a.iterations and b.iterations]
    seen = sum(a.successes for a, _ in graphs)
    most = seen + sum(b.successes for _, b in graphs)

    def chances(ratio: float) -> NDArray[np.float64]:
        """Of each number of successes of the first search."""
        each = (
            binom.pmf(range(n + 1), n, 1 / (1 + b.iterations / (ratio * a.iterations)))
            for a, b in graphs
            for n in [a.successes + b.successes]
        )
        return reduce(np.convolve, each, np.ones(1))

    def root(gap: Callable[[NDArray[np.float64]], float]) -> float:
        return exp(brentq(lambda x: gap(chances(exp(x))), -_WIDEST, _WIDEST))

    low = root(lambda p: p[seen:].sum() - ALPHA / 2) if seen else 0
    high = root(lambda p: p[: seen + 1].sum() - ALPHA / 2) if seen < most else inf
    if 0 < seen < most:
        return Ratio(root(lambda p: float(p @ np.arange(most + 1)) - seen), low, high)
    return Ratio(inf if seen else 0 if most else nan, low, high)
