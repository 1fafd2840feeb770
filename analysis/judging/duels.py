"""The cases of a claim that one algorithm beats another. Both run, and at equal effort."""

from collections.abc import Callable, Mapping
from math import inf, isnan

import numpy as np
from numpy.typing import NDArray

from colourbench.analysis.judging.cells import COLOUR_RUNS, Cell
from colourbench.analysis.judging.claims import Outcome, Outcomes, side_of
from colourbench.analysis.statistics.rank_tests import ALPHA, compare_samples, holm

Pairs = Mapping[str, tuple[Cell, Cell]]
"""By the case's name: the algorithm that is said to win, and the other."""
Sample = NDArray[np.float64]

RACE_RUNS = 10
FEWEST_FOR_A_TIE = 5
RACE_METHOD = (
    "In a race at a fixed k, a win or a loss needs a significant Wilcoxon test on the iterations "
    "to a colouring, after Holm's correction over the claim's cases. Both algorithms are cut to "
    "the smaller of their budgets, and failures rank last."
)
COLOUR_METHOD = "Colours are compared by their medians, over the runs that had their full effort."


def lower_first(
    pairs: Pairs,
    samples: Callable[[Cell, Cell], tuple[Sample, Sample]],
    figures: Callable[[Cell, Sample], str],
) -> Outcomes:
    """A Wilcoxon test on each case, with Holm's correction over the cases."""
    drawn = {x: samples(*pair) for x, pair in pairs.items() if all(len(y.runs) for y in pair)}
    drawn = {name: pair for name, pair in drawn.items() if all(map(len, pair))}
    tests = {x: compare_samples(dict(zip("ab", y, strict=True)))[0] for x, y in drawn.items()}
    corrected = dict(zip(tests, holm([test.holm_p for test in tests.values()]), strict=True))
    cases = {}
    for name, (first, second) in pairs.items():
        case = Outcome("open", needs=first.needs + second.needs)
        if name in drawn:
            sides = zip((first, second), drawn[name], strict=True)
            said = " against ".join(figures(x, sample) + x.shortfall() for x, sample in sides)
            case = case._replace(figures=said)
            if not isnan(corrected[name]) and corrected[name] < ALPHA:
                side = side_of(tests[name].a12 < 0.5, True)
                # A loss on less than the whole budget might have been made good with the rest.
                case = case._replace(side="open" if side == "loss" and first.cut else side)
            elif first.is_whole(FEWEST_FOR_A_TIE) and second.is_whole(FEWEST_FOR_A_TIE):
                case = case._replace(side="tie")
        cases[name] = case
    return cases


def race(pairs: Pairs, same_cost: bool = True) -> Outcomes:
    """`same_cost`: the two minimise the same thing, so that their failures can be ranked."""
    return lower_first(pairs, lambda a, b: _lengths(a, b, same_cost), _race_figures)


def race_on_the_clock(pairs: Pairs) -> Outcomes:
    """For a user's solver, which counts no iterations."""

    def seconds(cell: Cell) -> Sample:
        return np.where(cell.runs.index.isin(cell.solved.index), cell.runs["seconds_to_best"], inf)

    def figures(cell: Cell, sample: Sample) -> str:
        return f"{cell.success()} successes in a median {np.median(sample):.3g} s"

    return lower_first(pairs, lambda first, second: (seconds(first), seconds(second)), figures)


def race_to_fewer_colours(pairs: Pairs) -> Outcomes:
    def figures(_: Cell, sample: Sample) -> str:
        return f"a median of {np.median(sample):g} colours"

    return lower_first(pairs, lambda first, second: (first.colours, second.colours), figures)


def _lengths(first: Cell, second: Cell, same_cost: bool) -> tuple[Sample, Sample]:
    """A failure counts as the budget plus its cost, so that the nearer miss ranks higher."""
    limits = [cell.runs["iteration_limit"].astype(float) for cell in (first, second)]
    limits = [x.fillna(inf) for x in limits]
    budget, is_equal = min(x.min() for x in limits), len({*limits[0], *limits[1]}) == 1

    def sample(cell: Cell) -> Sample:
        in_time = cell.runs.index.isin(cell.solved.index) & (cell.runs["iterations"] <= budget)
        missed = budget + 1 + cell.runs["cost"] if is_equal and same_cost else inf
        return np.where(in_time, cell.runs["iterations"], missed).astype(float)

    return sample(first), sample(second)


def _race_figures(cell: Cell, _: Sample) -> str:
    if not cell.wins:
        return f"{cell.success()} successes at a median cost of {cell.runs['cost'].median():g}"
    median = float(f"{cell.solved['iterations'].median():.3g}")
    return f"{cell.success()} successes in a median {median:,.0f} iterations"


def on_colours(
    pairs: Pairs,
    judge: Callable[[Sample, Sample], tuple[object, object]],
    fewest: int = COLOUR_RUNS,
) -> Outcomes:
    """`judge` says from the colours of the two whether the case is a win, and whether a loss."""
    cases = {}
    for name, (first, second) in pairs.items():
        case = Outcome("open", needs=first.needs + second.needs)
        if first.is_whole(fewest) and second.is_whole(fewest):
            said = f"{np.median(first.colours):g} colours against {np.median(second.colours):g}"
            case = Outcome(side_of(*judge(first.colours, second.colours)), said, case.needs)
        cases[name] = case
    return cases


def fewer(first: Sample, second: Sample) -> tuple[object, object]:
    return np.median(first) < np.median(second), np.median(first) > np.median(second)


def same(first: Sample, second: Sample) -> tuple[object, object]:
    """It is a loss only if no run of one has the colours of a run of the other."""
    is_apart = first.min() > second.max() or second.min() > first.max()
    return np.median(first) == np.median(second), is_apart


def reaches(cell: Cell, runs: int) -> Outcome:
    """One success is a win. A loss needs so many failures on the whole budget."""
    if not len(cell.runs):
        return Outcome("open", needs=cell.needs)
    figures = f"{cell.success()} successes{cell.shortfall()}"
    side = side_of(cell.wins, True) if cell.wins or cell.is_whole(runs) else "open"
    return Outcome(side, figures, cell.needs)
