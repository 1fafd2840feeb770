"""Claims that one algorithm beats another. Both run, and at equal effort."""

from collections.abc import Mapping
from math import inf

import numpy as np
from numpy.typing import NDArray

from colourbench.analysis.judging.cells import COLOUR_RUNS, Cell
from colourbench.analysis.judging.claims import Cases, Claim, Rule, by_majority, first_is_lower

Pairs = Mapping[str, tuple[Cell, Cell]]
"""By the case's name: the algorithm that is said to win, and the other."""

RACE_RUNS = 10
RACE_METHOD = (
    "At a fixed k, a case counts only if a Wilcoxon test on the iterations to a colouring is "
    "significant after Holm's correction over the claim's cases. Both algorithms are cut to the "
    "smaller of their budgets, and failures rank last."
)
COLOUR_METHOD = (
    "Colours are compared by their medians, once both algorithms have three runs at full effort."
)


def race(
    text: str,
    pairs: Pairs,
    rule: Rule = by_majority,
    seeds: int = RACE_RUNS,
    same_cost: bool = True,
) -> Claim:
    """`same_cost`: the two minimise the same thing, so that their failures can be ranked."""
    ran = {name: pair for name, pair in pairs.items() if all(len(cell.runs) for cell in pair)}
    found = first_is_lower({name: _lengths(*pair, same_cost) for name, pair in ran.items()})
    return _claim(text, pairs, found, rule, seeds)


def _lengths(first: Cell, second: Cell, same_cost: bool) -> dict[str, NDArray[np.float64]]:
    """A failure counts as the budget plus its cost, so that the nearer miss ranks higher."""
    limits = [cell.runs["iteration_limit"].astype(float) for cell in (first, second)]
    budget, is_equal = min(x.min() for x in limits), len({*limits[0], *limits[1]}) == 1
    samples = {}
    for side, cell in (("first", first), ("second", second)):
        in_time = cell.runs.index.isin(cell.solved.index) & (cell.runs["iterations"] <= budget)
        missed = budget + 1 + cell.runs["cost"] if is_equal and same_cost else inf
        samples[side] = np.where(in_time, cell.runs["iterations"], missed).astype(float)
    return samples


def colour_gaps(pairs: Pairs) -> dict[str, float]:
    """The first's median less the second's, where both have their runs."""
    return {
        name: float(np.median(first.colours) - np.median(second.colours))
        for name, (first, second) in pairs.items()
        if first.is_whole() and second.is_whole()
    }


def on_colours(text: str, pairs: Pairs, cases: Cases, rule: Rule = by_majority) -> Claim:
    return _claim(text, pairs, cases, rule, COLOUR_RUNS)


def _claim(text: str, pairs: Pairs, found: Cases, rule: Rule, seeds: int) -> Claim:
    """A case that lacks runs is neither for nor against."""
    has_run = any(all(len(cell.runs) for cell in pair) for pair in pairs.values())
    claim = rule(text, {name: found.get(name) for name in pairs} if has_run else {})
    needs = tuple(first.needs(seeds) + second.needs(seeds) for first, second in pairs.values())
    return claim._replace(needs=needs)
