"""Our runs looked up and judged the way that papers print them."""

from typing import Any

import pandas as pd

from colourbench.analysis.judging.verdicts import (
    Evidence,
    Verdict,
    compare_colours,
    compare_means,
    compare_successes,
    not_comparable,
)
from colourbench.analysis.statistics.numbers import NO_VALUE, percent


class Cell:
    """The runs of one algorithm on one graph, at one k or descending. There may be none."""

    def __init__(self, runs: pd.DataFrame) -> None:
        self.runs, self.solved = runs, runs[runs["legal"]]
        self.cut = bool(((runs["effort"] < 1) & runs["stop"].isin(["iterations", "time"])).any())

    def success(self) -> str:
        return f"{len(self.solved)} of {len(self.runs)}" if len(self.runs) else ""

    def effort(self) -> str:
        return percent(self.runs["effort"].min()) if len(self.runs) else ""

    def lowest_cost(self) -> str:
        return str(self.runs["cost"].min()) if len(self.runs) else ""

    def mean(self, column: str, unit: float, digits: int) -> str:
        """Over the successful runs, as the papers have it."""
        if len(self.solved):
            return f"{self.solved[column].mean() / unit:.{digits}f}"
        return NO_VALUE if len(self.runs) else ""

    def median_colours(self) -> str:
        return f"{self.solved['colours'].median():g}" if len(self.solved) else ""

    def colour_range(self) -> str:
        """Empty unless the runs differ."""
        found = sorted(set(self.solved["colours"]))
        return f"{found[0]}–{found[-1]}" if len(found) > 1 else ""

    def judge_colours(self, colours: int) -> Evidence | Verdict:
        if not len(self.runs):
            return not_comparable("not run")
        return compare_colours(self.runs["colours"], colours, self.cut)

    def judge_success(self, successes: int, runs: int) -> Evidence | Verdict:
        if not len(self.runs):
            return not_comparable("not run")
        return compare_successes((len(self.solved), len(self.runs)), (successes, runs), self.cut)

    def judge_iterations(self, mean: float, successes: int, runs: int) -> Evidence | Verdict:
        if not len(self.runs):
            return not_comparable("not run")
        if not self.cut:
            return compare_means(self.solved["iterations"], mean, successes, cut=False)
        if successes < runs:
            return not_comparable("less effort")
        # Every published run succeeded, so a run that we cut short bounds our mean from below.
        return compare_means(self.runs["iterations"], mean, successes, cut=True)


class Cells:
    def __init__(self, runs: pd.DataFrame, *experiments: str) -> None:
        runs = runs[runs["experiment"].isin(experiments)]
        self.efforts = sorted(set(runs["effort"]))
        self._empty = Cell(runs.iloc[:0])
        self._cells: dict[Any, Cell] = {
            key: Cell(group)
            for key, group in runs.groupby(["instance", "algorithm", runs["k"].fillna(0)])
        }
        replaced = runs.dropna(subset="stands_in_for")
        self.stand_ins: dict[str, str] = dict(
            zip(replaced["stands_in_for"], replaced["instance"], strict=True)
        )
        """By the graph that each replaces."""

    def at(self, instance: str, algorithm: str, k: int = 0) -> Cell:
        """With no k, the runs that minimised colours."""
        return self._cells.get((instance, algorithm, k), self._empty)

    def effort_note(self) -> list[str]:
        if all(effort == 1 for effort in self.efforts):
            return []
        shares = " or ".join(map(percent, self.efforts))
        return [f"At this scale a run of ours has {shares} of the paper's budget."]

    def targets(self, instance: str, algorithm: str) -> list[int]:
        return sorted(int(key[2]) for key in self._cells if key[:2] == (instance, algorithm))

    def fewest_colours(self, instance: str, algorithm: str) -> int | None:
        reached = self.targets(instance, algorithm)
        return next((k for k in reached if len(self.at(instance, algorithm, k).solved)), None)
