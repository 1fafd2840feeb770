"""The paper's plain tabu search, and its survey of the high-quality colourings along the way."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from pydantic import Field

from colourbench.solvers.constructive.greedy import random_colouring
from colourbench.solvers.descent import fixed_or_descending
from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.run.algorithm import Algorithm, Task
from colourbench.solvers.spheres.distance import distance_histogram, distance_rows
from colourbench.solvers.spheres.guided import PORUMBEL_TABUCOL
from colourbench.solvers.spheres.ts_int import LeadInParams
from colourbench.solvers.tabu.algorithms import compile_wide
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.solvers.tabu.parts.state import State
from colourbench.solvers.tabu.search import TabuSearch
from colourbench.validation import Positive

MAP_EVERY, MAP_POINTS = 100, 400


class SurveyParams(LeadInParams):
    survey: Positive | None = Field(
        None, le=10**6, description="With a k, end after so many high-quality colourings."
    )
    every: Positive = Field(1, description="Only one surveyed colouring in so many is measured.")


@dataclass
class _Survey:
    quality: int = 0
    met: int = 0
    sample: list[Array] = field(default_factory=list)
    points: list[tuple[int, int, Array]] = field(default_factory=list)

    def visit(self, colouring: Array, cost: int, iteration: int, every: int) -> None:
        if self.met % every == 0:
            self.sample.append(colouring.copy())
        if self.met % MAP_EVERY == 0 and len(self.points) < MAP_POINTS:
            self.points.append((iteration, cost, colouring.copy()))
        self.met += 1

    def series(self) -> dict[str, list[int]]:
        iterations, costs, colourings = zip(*self.points, strict=True)
        return {
            "histogram": distance_histogram(self.sample).tolist(),
            "iterations": list(iterations),
            "costs": list(costs),
            "distances": [d for row in distance_rows(np.array(colourings)) for d in row.tolist()],
        }


class _SurveySearch(TabuSearch):
    def __init__(
        self, survey: _Survey, params: SurveyParams, task: Task, k: int, start: Array
    ) -> None:
        self._survey, self._params = survey, params
        super().__init__(task.graph, k, PORUMBEL_TABUCOL, start, task.rng)

    def _bind(self) -> None:
        super()._bind()
        self._advance = partial(self._to_next_visit, self._advance)

    def _to_next_visit(self, advance: Any, state: State, last: int, _: int) -> None:
        before, quality = self.iteration, self._survey.quality
        advance(state, *((before + 1, 0) if state.now["cost"] <= quality else (last, quality)))
        if before < self.iteration and state.now["cost"] <= quality:
            self._survey.visit(*self.current, self.iteration, self._params.every)

    @property
    def stuck(self) -> bool:
        return self._survey.met == self._params.survey


def _attempt(task: Task, params: SurveyParams, k: int, start: Array | None) -> LocalSearch:
    search = LocalSearch(task, k, PORUMBEL_TABUCOL)
    start = random_colouring(task.graph, k, task.rng, start)
    if not (params.survey and task.k):
        search.improve(start)
        return search
    survey = task.meter.keeper.keep("survey", _Survey())
    if not survey.met:
        start, cost = search.improve(start, params.lead_in, target_cost=params.quality or 0)
        survey.quality = max(cost, params.quality or 0)
        survey.visit(start, cost, 0, params.every)
    if not search.ended:
        search.change_search(partial(_SurveySearch, survey, params, task, k))
        search.improve(start)
        task.meter.details = {"quality": survey.quality, "surveyed": survey.met}
        task.meter.series = survey.series()
    return search


def _run(task: Task, params: SurveyParams) -> Array:
    return fixed_or_descending(task, partial(_attempt, task, params), params.lower_bound)


PLAIN = Algorithm(
    "porumbel-tabucol",
    "TabuCol; the tenure follows the conflicts, and grows on a plateau.",
    _run,
    SurveyParams,
    compile_all=compile_wide,
    takes_start=True,
    resumable=True,
    megabytes=1000,
)
