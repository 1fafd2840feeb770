"""The paper's four families of graphs and its random graphs, and our runs on each group."""

from math import hypot, sqrt

import pandas as pd

from colourbench.analysis.judging.verdicts import (
    Evidence,
    Verdict,
    compare_mean_colours,
    compare_successes,
    not_comparable,
)
from colourbench.instances import catalogue

PAPER = "laguna2001"
RIVALS = ["rlf", "xrlf", "sa", "tabucol-1987", "ga", "grasp"]
GRASPS = ["grasp", "grasp-ts", "grasp-sa"]
_FAMILIES = {"LEI": ("le450",), "MYC": ("myciel",), "REG": ("fpsol2", "inithx", "mulsol", "zeroin")}


def _group_of(name: str) -> str:
    if name.startswith("gnp-"):
        return name.removeprefix("gnp-").rpartition("-")[0]
    if name.startswith("stand-in"):
        return "stand-in"
    return next((family for family, stems in _FAMILIES.items() if name.startswith(stems)), "SGB")


def grouped(runs: pd.DataFrame) -> pd.DataFrame:
    """With each run's `group`, such as LEI or 500-2in11, and the `optimum` where it is known."""
    names = runs["instance"].unique()
    optima = {name: entry.best_known for name in names if (entry := catalogue.lookup(name))}
    return runs.assign(
        group=runs["instance"].map(_group_of).astype(str),
        optimum=runs["instance"].map(optima).astype(float),
    )


class Group:
    """One algorithm's runs on a group, which the paper gives `wanted` graphs."""

    def __init__(self, runs: pd.DataFrame, group: str, algorithm: str, wanted: int) -> None:
        self.all = runs[(runs["group"] == group) & (runs["experiment"] != "parameters")]
        self.runs, self.wanted = self.all[self.all["algorithm"] == algorithm], wanted
        self.graphs, self.is_random = self.runs["instance"].nunique(), "-" in group
        # Any sample of the random graphs has the same mean, but a family has to be whole.
        self.ran = self.graphs >= (2 if self.is_random else wanted)

    def mean(self, column: str, digits: int) -> str:
        return f"{self.runs[column].mean():.{digits}f}" if self.ran else ""

    def judge_mean(self, theirs: float) -> Evidence | Verdict:
        if not self.ran:
            return not_comparable("not run")
        colours = self.runs["colours"].astype(float)
        by_graph = colours.groupby(self.runs["instance"])
        if self.is_random:  # the paper's graphs are other draws, with the same spread
            variance, freedom = by_graph.mean().var(), self.graphs - 1
            least = theirs % 1 * (1 - theirs % 1)  # of whole numbers with their mean
            error = sqrt(variance / self.graphs + max(variance, least) / self.wanted)
        else:
            seeds, freedom = by_graph.size().min(), len(colours) - self.graphs
            if seeds < 2:
                return not_comparable("too few runs")
            error = sqrt(by_graph.var().sum() * (1 + 1 / seeds)) / self.graphs
        # Even with no spread among our runs, one graph of the paper's could have gone otherwise.
        return compare_mean_colours(
            colours.mean(), theirs, hypot(error, 0.5 / self.graphs), freedom
        )

    def hits(self, rivals: list[str] | None) -> float:
        """The graphs on which a run reaches the optimum, or with rivals the best of them."""
        target = self.runs["optimum"]
        if rivals:
            best = self.all[self.all["algorithm"].isin(rivals)].groupby("instance")["colours"].min()
            target = self.runs["instance"].map(best)
        return float((self.runs["colours"] <= target).mean() * self.graphs)

    def judge_hits(self, theirs: int, rivals: list[str] | None) -> Evidence | Verdict:
        if not self.ran:
            return not_comparable("not run")
        return compare_successes(
            (round(self.hits(rivals)), self.graphs), (theirs, self.wanted), cut=False
        )
