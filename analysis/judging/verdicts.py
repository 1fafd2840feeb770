"""Judging our result against a published one. docs/statistics.md gives the reasoning."""

from collections.abc import Sequence
from math import exp, hypot, log, sqrt
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from colourbench.analysis.statistics.rank_tests import ALPHA, holm

Word = Literal["agrees", "better", "worse", "not comparable"]
Reason = Literal[
    "less effort", "too few runs", "stand-in", "erratum", "quoted", "not run", "no budget"
]

RATE_MARGIN = 0.5  # to agree, the 95% interval has to exclude this difference in success rate
RATIO_MARGIN = 3.0  # and this ratio of mean iterations, either way
COLOUR_MARGIN = 0.03  # and this share of the colours, unless one of our runs is on each side
FEWEST_FOR_A_MEAN = 5
FEWEST_FOR_COLOURS = 3


class Verdict(NamedTuple):
    word: Word
    reason: Reason | None = None
    holm_p: float | None = None


class Evidence(NamedTuple):
    """A test whose verdict waits for Holm's correction over its table."""

    p: float
    leaning: Literal["better", "worse"]
    precise: bool
    """Whether the interval is tight enough to call an absence of difference agreement."""
    only: Literal["better", "worse"] | None = None
    """With runs cut short, the one finding that more effort could not overturn."""


def not_comparable(reason: Reason) -> Verdict:
    return Verdict("not comparable", reason)


def settle(family: Sequence[Evidence]) -> list[Verdict]:
    verdicts = []
    for evidence, p in zip(family, holm([e.p for e in family]).tolist(), strict=True):
        if p < ALPHA and evidence.only in {None, evidence.leaning}:
            verdicts.append(Verdict(evidence.leaning, None, p))
        elif evidence.only:
            verdicts.append(not_comparable("less effort"))
        elif evidence.precise:
            verdicts.append(Verdict("agrees", None, p))
        else:
            verdicts.append(Verdict("not comparable", "too few runs", p))
    return verdicts


def compare_successes(ours: tuple[int, int], theirs: tuple[int, int], cut: bool) -> Evidence:
    """Fisher's exact test on (successes, runs). `cut`: a run failed on less than their budget."""
    p = stats.fisher_exact([[wins, runs - wins] for wins, runs in (ours, theirs)]).pvalue
    (rate, below, above), (their_rate, their_below, their_above) = _wilson(*ours), _wilson(*theirs)
    gap = rate - their_rate
    low, high = gap - hypot(below, their_above), gap + hypot(above, their_below)  # Newcombe
    precise = max(-low, high) < RATE_MARGIN
    return Evidence(float(p), "better" if gap > 0 else "worse", precise, "better" if cut else None)


def _wilson(successes: int, runs: int) -> tuple[float, float, float]:
    """A rate, and how far its 95% interval reaches below and above it."""
    interval = stats.binomtest(successes, runs).proportion_ci(1 - ALPHA, method="wilson")
    rate = successes / runs
    return rate, rate - interval.low, interval.high - rate


def compare_minima(ours: ArrayLike, theirs: int, reached: int, runs: int) -> Evidence:
    """Fisher's test on the runs that reach the published minimum, as `reached` of theirs did."""
    sample = np.asarray(ours, int)
    evidence = compare_successes(
        ((sample <= theirs).sum(), len(sample)), (reached, runs), cut=False
    )
    is_near = abs(sample.min() - theirs) <= max(1, COLOUR_MARGIN * theirs)
    return evidence._replace(precise=bool(evidence.precise and is_near))


def compare_means(
    ours: ArrayLike, their_mean: float, their_runs: int, cut: bool
) -> Evidence | Verdict:
    """A t test on the log of the ratio of mean efforts. `cut`: some of ours are lower bounds.

    Papers print no spread, so theirs is taken to have our coefficient of variation, as it would
    if the two programs were the same. Run lengths have long tails, which a sample tends to miss,
    so that coefficient is raised by about its own standard error.
    """
    sample = np.asarray(ours, float)
    if len(sample) < FEWEST_FOR_A_MEAN or sample.std() == 0:
        return not_comparable("less effort" if cut else "too few runs")
    log_ratio = log(sample.mean() / their_mean)
    variation = sample.std(ddof=1) / sample.mean() * (1 + 1 / sqrt(len(sample)))
    error = variation * sqrt(1 / len(sample) + 1 / their_runs)
    p = 2 * stats.t.sf(abs(log_ratio) / error, len(sample) - 1)
    farthest = exp(abs(log_ratio) + stats.t.isf(ALPHA / 2, len(sample) - 1) * error)
    leaning: Literal["better", "worse"] = "better" if log_ratio < 0 else "worse"
    return Evidence(float(p), leaning, bool(farthest < RATIO_MARGIN), "worse" if cut else None)


def compare_mean_colours(ours: float, theirs: float, error: float, freedom: int) -> Evidence:
    """A t test on two means over a group of graphs, given the standard error of their gap."""
    gap = ours - theirs
    p = 2 * stats.t.sf(abs(gap) / error, freedom)
    farthest = abs(gap) + stats.t.isf(ALPHA / 2, freedom) * error
    precise = farthest < max(0.5, COLOUR_MARGIN * theirs)
    return Evidence(float(p), "better" if gap < 0 else "worse", bool(precise))


def compare_colours(ours: ArrayLike, theirs: int, cut: bool) -> Evidence | Verdict:
    """A t test of whether one published run could be one more of ours.

    Colour counts are whole numbers, so the variance is never taken to be under that of rounding.
    """
    sample = np.asarray(ours, float)
    if len(sample) < FEWEST_FOR_COLOURS:
        return not_comparable("less effort" if cut else "too few runs")
    if (sample == theirs).all():
        return not_comparable("less effort") if cut else Verdict("agrees")
    gap, variance, freedom = sample.mean() - theirs, sample.var(ddof=1), len(sample) - 1
    p = 2 * stats.t.sf(abs(gap) / sqrt(max(variance, 1 / 12) * (1 + 1 / len(sample))), freedom)
    farthest = abs(gap) + stats.t.isf(ALPHA / 2, freedom) * sqrt(variance / len(sample))
    precise = sample.min() <= theirs <= sample.max() or farthest < COLOUR_MARGIN * theirs
    return Evidence(
        float(p), "better" if gap < 0 else "worse", bool(precise), "better" if cut else None
    )
