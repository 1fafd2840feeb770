"""Our runs looked up and judged the way that papers print them."""

from collections.abc import Callable
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from colourbench.analysis.judging import evidence
from colourbench.analysis.judging.evidence import Evidence, Need, not_comparable
from colourbench.analysis.judging.verdicts import Question
from colourbench.analysis.statistics.numbers import NO_VALUE, Number, Work, percent
from colourbench.workflow.store.packed import CUT_SHORT

COLOUR_RUNS = 3


class Cell:
    """The runs of one algorithm on one graph, at one k or descending. There may be none."""

    def __init__(self, runs: pd.DataFrame, place: Need) -> None:
        self.runs, self.place = runs, place

    @cached_property
    def colours(self) -> NDArray[np.float64]:
        """Infinite for a run with no legal colouring."""
        found = self.runs["colours"].to_numpy(float, na_value=inf)
        return np.where(self.runs["legal"].to_numpy(), found, inf)

    @cached_property
    def _has_solved(self) -> NDArray[np.bool_]:
        return (self.colours < inf) & (self.colours <= (self.place.k or inf))

    @cached_property
    def _was_cut(self) -> NDArray[np.bool_]:
        is_short: NDArray[np.bool_] = self.runs["effort"].to_numpy() < 1
        return is_short & np.isin(self.runs["stop"].to_numpy(), CUT_SHORT)

    @cached_property
    def solved(self) -> pd.DataFrame:
        return self.runs[self._has_solved]

    @property
    def wins(self) -> int:
        return int(self._has_solved.sum())

    @property
    def cut(self) -> bool:
        """Whether a run used up a smaller budget than the paper's."""
        return bool(self._was_cut.any())

    def is_whole(self, runs: int = evidence.FEWEST) -> bool:
        return len(self.runs) >= runs and not self.cut

    @property
    def lengths(self) -> NDArray[np.float64]:
        """Iterations to a colouring: infinite for a failure, and a lower bound for a cut run."""
        return np.where(self._has_solved | self._was_cut, self.runs["iterations"], inf)

    @property
    def needs(self) -> tuple[Need, ...]:
        return (self.place,)

    def success(self) -> str:
        return f"{self.wins} of {len(self.runs)}" if len(self.runs) else ""

    def effort(self) -> str:
        return percent(self.runs["effort"].min()) if len(self.runs) else ""

    def shortfall(self) -> str:
        """Words to follow its figures, if its runs were cut."""
        return f" on {self.effort()} of the budget" if self.cut else ""

    def lowest_cost(self) -> str:
        return str(self.runs["cost"].min()) if len(self.runs) else ""

    def mean(self, column: str, unit: float, digits: int) -> Number | str:
        """Over the successful runs, as the papers have it."""
        if self.wins:
            return Work(self.runs[column][self._has_solved].mean() / unit, f".{digits}f")
        return NO_VALUE if len(self.runs) else ""

    def median_colours(self) -> Number | str:
        return Number(float(np.median(self.colours[self._has_solved]))) if self.wins else ""

    def colour_range(self) -> str:
        """Empty unless the runs differ."""
        found = sorted({*self.colours[self._has_solved].astype(int).tolist()})
        return f"{found[0]}–{found[-1]}" if len(found) > 1 else ""

    def judged(self, compare: Callable[[], Evidence]) -> Evidence:
        found = compare() if len(self.runs) else not_comparable("not run")
        return (found.cut_short() if self.cut else found)._replace(needs=self.needs)

    def judge_colours(self, colours: int) -> Evidence:
        return self.judged(lambda: evidence.compare_colours(self.colours, colours))

    def judge_minimum(self, colours: int, reached: int, runs: int, usual: float) -> Evidence:
        return self.judged(
            lambda: evidence.compare_minima(self.colours, colours, reached, runs, usual)
        )

    def judge_success(self, successes: int, runs: int) -> Evidence:
        ours = self.wins, len(self.runs)
        return self.judged(lambda: evidence.compare_successes(ours, (successes, runs)))

    def judge_reached(self, successes: int, runs: int) -> Evidence:
        """A smallest k, which so many of the paper's runs reached. One run of ours confirms it."""
        found = self.judge_success(successes, runs).at_least()
        return found._replace(as_good=bool(self.wins))

    def judge_iterations(self, mean: float, successes: int, runs: int, unit: float) -> Evidence:
        """`mean` is in the table's `unit`."""
        if evidence.is_too_rare(successes, runs, len(self.runs)):
            return Evidence("rare success", shown=str(self.mean("iterations", unit, 1)))
        found = not_comparable("not run")
        if len(self.runs):
            found = evidence.compare_means(self.lengths, mean * unit, (successes, runs), self.cut)
        return found._replace(shown=str(self.mean("iterations", unit, 1)), needs=self.needs)


def ask(
    judge: Callable[[Cell], Evidence],
    ours: Cell,
    control: Cell | None,
    reading: tuple[str, Cell] | None = None,
    repeats: bool = False,
    chose: bool = False,
) -> Question:
    """Put our runs, the control's and those of the literal reading to the same test."""
    name, literal = reading or ("", None)
    return Question(
        judge(ours),
        judge(control) if control else None,
        name,
        judge(literal) if literal else None,
        repeats,
        chose,
    )


class Cells:
    def __init__(self, runs: pd.DataFrame, *experiments: str) -> None:
        self._runs = runs = runs[runs["experiment"].isin(experiments)]
        self._experiments, self.efforts = experiments, sorted(set(runs["effort"]))
        self._rows: dict[Any, Any] = runs.groupby(
            ["instance", "algorithm", runs["k"].fillna(0)]
        ).indices
        self._none = runs[:0]
        self._cells: dict[tuple[str, str, int], Cell] = {}
        replaced = runs.dropna(subset="stands_in_for")
        self.stand_ins: dict[str, str] = dict(
            zip(replaced["stands_in_for"], replaced["instance"], strict=True)
        )
        """By the graph that each replaces."""

    def at(self, instance: str, algorithm: str, k: int | None = None) -> Cell:
        """With no k, the runs that minimised colours."""
        if (key := (instance, algorithm, int(k or 0))) not in self._cells:
            runs = self._runs.take(self._rows[key]) if key in self._rows else self._none
            self._cells[key] = Cell(runs, Need(self._experiments, *key))
        return self._cells[key]

    def effort_note(self) -> list[str]:
        if all(effort == 1 for effort in self.efforts):
            return []
        least, most = percent(min(self.efforts)), percent(max(self.efforts))
        shares = least if least == most else f"between {least} and {most}"
        return [f"Here a run of ours has {shares} of the paper's budget."]

    def targets(self, instance: str, algorithm: str) -> list[int]:
        return sorted(int(key[2]) for key in self._rows if key[:2] == (instance, algorithm))

    def fewest_colours(self, instance: str, algorithm: str) -> int | None:
        reached = self.targets(instance, algorithm)
        return next((k for k in reached if len(self.at(instance, algorithm, k).solved)), None)
