"""Three experiments on why our runs differ from Porumbel, Hao and Kuntz's.

    python benchmarks/landscape.py

Prints Markdown. Nothing is timed, so the figures are the same on every machine.
"""

from math import inf
from statistics import median
from unittest.mock import patch

import numpy as np

from colourbench import load, solve, within_distance
from colourbench.analysis.papers.porumbel2010.clusters import least_share
from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.spheres import guided, survey
from colourbench.solvers.spheres.visiting import Census
from colourbench.solvers.tabu.parts.tenure import BOUNDED, DYN
from colourbench.solvers.tabu.search import Variant

TENURES = {
    "Ours": guided.PORUMBEL_TABUCOL,
    "The paper's, to the letter": guided.LITERAL_TABUCOL,
    "Dyn": Variant(False, DYN),
    "From 5 to 15": Variant(False, BOUNDED),
}


class SphereCensus(Census):
    """It also keeps each colouring that is in the sphere of none that it has kept."""

    def __init__(self) -> None:
        super().__init__()
        self.centres: list[Array] = []

    def visit(self, colouring: Array, cost: int, iteration: int) -> None:
        super().visit(colouring, cost, iteration)
        radius = len(colouring) // 10
        if cost == 1 and not any(within_distance(colouring, x, radius) for x in self.centres[::-1]):
            self.centres.append(colouring.copy())


def print_census() -> None:
    print("| Graph, k | Colourings with one conflict | Spheres that hold them |\n|---|--:|--:|")
    for name, k in (("DSJC250.5", 28), ("DSJC500.5", 50), ("DSJC500.9", 127)):
        counts = []
        for seed in range(1, 6):
            with patch.object(survey, "Census", return_value=(census := SphereCensus())):
                solve(load(name), "porumbel-tabucol", k, seed, 10**8, params={"census": True})
            counts.append((len(census.seen), len(census.centres)))
        print(f"| {name}, {k} | {' | '.join(str(median(x)) for x in zip(*counts, strict=True))} |")


def print_clusters() -> None:
    print("\n| Tenure | Within one diameter | Between one and two |\n|---|--:|--:|")
    params = {"survey": 40_000, "every": 40, "lead_in": 10**7, "quality": 3}
    for name, variant in TENURES.items():
        with patch.object(guided, "PORUMBEL_TABUCOL", variant):
            graph = load("DSJC250.5")
            runs = [
                solve(graph, "porumbel-tabucol", 28, x, 2 * 10**7, params=params) for x in (1, 2)
            ]
        histograms = [np.array(run.series["histogram"]) for run in runs]
        within = (f"{x[: graph.vertices // 10 + 1].sum() / x.sum():.1%}" for x in histograms)
        between = (f"{least_share(x):.1%}" for x in histograms)
        print(f"| {name} | {', '.join(within)} | {', '.join(between)} |")


def print_starts() -> None:
    """One step easier than the paper's row, so that tabu search can supply starts too."""
    print("\n| The 88-colouring comes from | Successes | Median iterations (millions) |")
    print("|---|--:|--:|")
    graph = load("flat1000_76_0")
    for source in ("head", "porumbel-tabucol"):
        starts = [solve(graph, source, 88, seed, 10**9) for seed in range(1, 7)]
        assert not any(start.cost for start in starts)
        runs = [solve(graph, "ts-int", 87, 1, 10**8, start=x.colouring) for x in starts]
        millions = median(inf if run.cost else run.iterations / 1e6 for run in runs)
        successes = f"{sum(not run.cost for run in runs)} of {len(runs)}"
        print(
            f"| `{source}` | {successes} | {'over 100' if millions == inf else f'{millions:.1f}'} |"
        )


if __name__ == "__main__":
    print_census()
    print_clusters()
    print_starts()
