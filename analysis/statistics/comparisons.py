"""The algorithms compared within each instance, k and limit of a study."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isnan, nan
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.stats import rankdata

from colourbench.analysis.statistics.rank_tests import Pair, Samples, compare_samples, letters
from colourbench.workflow.store.packed import CUT_SHORT

GROUP_KEYS = ["experiment", "instance", "k", "limit"]


@dataclass(frozen=True)
class Comparison:
    experiment: str
    instance: str
    k: int | None
    limit: str
    measure: str
    """colours, or with a fixed k the iterations or cpu_seconds that a colouring took."""
    ceiling: float
    """With a fixed k: the smallest budget that any of the algorithms had."""
    samples: Samples
    runs: pd.DataFrame
    sign: int = 1
    """-1 if higher is better, in which case the samples have been negated."""
    is_race: bool = False
    """Whether the samples are the efforts to reach a fixed k."""
    control: str | None = None
    """If there is one, each algorithm is tested against it alone."""

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, [self.instance, f"k = {self.k}" * bool(self.k), self.limit]))

    @cached_property
    def best(self) -> float:
        return float(min(values.min() for values in self.samples.values()))

    @cached_property
    def has_failures(self) -> bool:
        return any(values.max() == inf for values in self.samples.values())

    @cached_property
    def cut_effort(self) -> float:
        """The smallest share of its full budget that a run used up, or 1."""
        if not {"effort", "stop"} <= {*self.runs}:
            return 1
        return float(min([1, *self.runs["effort"][self.runs["stop"].isin(CUT_SHORT)]]))

    @cached_property
    def best_known(self) -> float | None:
        known = self.runs["best_known"].min() if "best_known" in self.runs else nan
        return None if pd.isna(known) else float(known)

    @cached_property
    def lowest_score(self) -> float:
        return float(min(self.scores(label).min() for label in self.samples))

    @property
    def goal(self) -> float:
        """The score of a success."""
        if self.is_race:
            return 0
        return self.best if self.best_known is None else self.sign * self.best_known

    @cached_property
    def target(self) -> float:
        """The score that times are measured to: the goal, or the best if no run reaches that."""
        return max(self.goal, self.lowest_score)

    @cached_property
    def has_reused_runs(self) -> bool:
        """The reference's, which come with no seconds."""
        return "source" in self.runs and bool((self.runs["source"] == "reference").any())

    def reused(self, label: str) -> int:
        return (
            int((self._column("source", label) == "reference").sum()) if self.has_reused_runs else 0
        )

    def late(self, label: str) -> int:
        """Its runs whose first answer came only within the grace."""
        return int(self.runs_of(label)["late"].eq(True).sum()) if "late" in self.runs else 0

    def runs_of(self, label: str) -> pd.DataFrame:
        return self.runs[self._rows[label]]

    @cached_property
    def _rows(self) -> dict[str, NDArray[np.bool_]]:
        algorithm = self.runs["algorithm"].to_numpy()
        return {label: algorithm == label for label in self.samples}

    def _column(self, name: str, label: str) -> NDArray[Any]:
        if name not in self._columns:
            self._columns[name] = self.runs[name].to_numpy()
        return self._columns[name][self._rows[label]]

    @cached_property
    def _columns(self) -> dict[str, NDArray[Any]]:
        """pandas is slow to hand one out."""
        return {}

    @cached_property
    def slowest(self) -> float:
        return float(self.runs["cpu_seconds"].max())

    def scores(self, label: str) -> NDArray[np.float64]:
        """What each run ended with: in a race its cost, and else its sample."""
        if not self.is_race:
            return self.samples[label]
        return np.where(pd.isna(self._column("failure", label)), self._column("cost", label), inf)

    def seconds_to(self, label: str, target: float) -> NDArray[np.float64]:
        """When each run first had such a score; infinite if it never did; NaN if it did not say."""
        scores = self.scores(label)
        if "seconds_to_best" not in self.runs or target == inf:
            return np.full(len(scores), inf)
        seconds = np.where(scores <= target, self._column("seconds_to_best", label), inf)
        for i in np.flatnonzero(scores < target) if "trace" in self.runs else ():
            trace = self._column("trace", label)[i]
            seconds[i] = trace[trace[:, 1] <= target, 0].min(initial=seconds[i])
        return seconds

    def times_to(self, label: str, target: float) -> NDArray[np.float64]:
        """`seconds_to`, where a run that did not say is taken to have been the slowest."""
        return self._known(self.seconds_to(label, target))

    def durations(self, label: str) -> NDArray[np.float64]:
        return self._known(self._column("cpu_seconds", label).astype(float))

    def _known(self, seconds: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.where(np.isnan(seconds), self.slowest, seconds)

    @cached_property
    def pairs(self) -> list[Pair]:
        return compare_samples(self.samples, self.control)

    @property
    def tested_pairs(self) -> int:
        """Those that Holm's correction counts."""
        return sum(not isnan(pair.holm_p) for pair in self.pairs)

    def against(self, control: str | None) -> "Comparison":
        """All pairs are still tested where the control has not run."""
        return replace(self, control=control) if control in self.samples else self

    @cached_property
    def wins(self) -> set[tuple[str, str]]:
        """The better and the worse algorithm of each pair that differs significantly."""
        decided = (p for p in self.pairs if p.better)
        return {
            (p.first, p.second) if p.better == p.first else (p.second, p.first) for p in decided
        }

    @property
    def kruskal_p(self) -> float:
        return self.pairs[0].kruskal_p if self.pairs else nan

    @cached_property
    def letters(self) -> dict[str, str]:
        """Empty for a lone algorithm. The letter a goes to the best mean rank.

        With a control, they are words that say how each stands against it.
        """
        if self.control:
            words = {a: "better" for a, b in self.wins if b == self.control}
            words |= {b: "worse" for a, b in self.wins if a == self.control}
            return dict.fromkeys(self.samples, "undecided") | words | {self.control: "control"}
        sizes = [len(values) for values in self.samples.values()]
        ranks = np.split(rankdata(np.concatenate([*self.samples.values()])), np.cumsum(sizes)[:-1])
        mean_rank = {name: part.mean() for name, part in zip(self.samples, ranks, strict=True)}
        return (
            letters(sorted(mean_rank, key=mean_rank.__getitem__), self.pairs) if self.pairs else {}
        )


def compare_runs(runs: pd.DataFrame, labels: list[str]) -> list[Comparison]:
    return [
        _compare(group, labels) for _, group in runs.groupby(GROUP_KEYS, sort=False, dropna=False)
    ]


def compare_values(
    runs: pd.DataFrame, labels: list[str], measure: str, sign: int
) -> list[Comparison]:
    """By the column `value` as it stands, whatever k is."""
    return [
        _comparison(group, labels, measure, inf, group["value"].to_numpy(float), sign=sign)
        for _, group in runs.groupby(GROUP_KEYS, sort=False, dropna=False)
    ]


def clocked(runs: pd.DataFrame) -> NDArray[np.bool_]:
    """The runs of users' solvers that only the clock stops. Their iterations are not like ours."""
    outside, toolkit = (runs.get(x, runs["legal"] & False) for x in ("outside", "toolkit"))
    return np.asarray(outside.eq(True) & ~toolkit.eq(True), bool)


def _compare(runs: pd.DataFrame, labels: list[str]) -> Comparison:
    if pd.isna(runs["k"].iloc[0]):
        return _comparison(
            runs, labels, "colours", inf, runs["colours"].to_numpy(float, na_value=inf)
        )
    timed = runs["iteration_limit"].isna().all() or clocked(runs).any()
    measure = "cpu_seconds" if timed else "iterations"
    limits = runs["time_limit" if timed else "iteration_limit"].to_numpy(float, na_value=inf)
    ceiling, spent = float(limits.min()), runs[measure].to_numpy(float)
    if clocked(runs).any():  # it may go on after it has written its colouring
        spent = np.where(clocked(runs), runs["seconds_to_best"], spent)
    # Unequal budgets are cut to the smallest, so that no algorithm gains by having more.
    in_time = (spent <= ceiling) | (limits == ceiling)
    values = np.where(runs["legal"] & in_time, spent, inf)
    return _comparison(runs, labels, measure, ceiling, values, is_race=True)


def _comparison(
    runs: pd.DataFrame,
    labels: list[str],
    measure: str,
    ceiling: float,
    values: NDArray[np.float64],
    sign: int = 1,
    is_race: bool = False,
) -> Comparison:
    experiment, instance, k, limit = (runs[key].iloc[0] for key in GROUP_KEYS)
    algorithm = runs["algorithm"].to_numpy()
    present = set(algorithm)
    samples = {label: values[algorithm == label] for label in labels if label in present}
    place = experiment, instance, None if pd.isna(k) else int(k), limit
    return Comparison(*place, measure, ceiling, samples, runs, sign, is_race)
