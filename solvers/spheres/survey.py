"""The paper's plain tabu search, and its survey of the high-quality colourings along the way."""

from dataclasses import dataclass, field
from functools import partial
from math import inf

import numpy as np
from pydantic import Field

from colourbench.solvers.constructive.greedy import random_colouring
from colourbench.solvers.descent import fixed_or_descending
from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.run.algorithm import Algorithm, Task
from colourbench.solvers.spheres.distance import distance_histogram, distance_rows
from colourbench.solvers.spheres.guided import restarting
from colourbench.solvers.spheres.ts_int import LeadInParams
from colourbench.solvers.spheres.visiting import Census, CensusParams, VisitingSearch
from colourbench.solvers.tabu.algorithms import compile_wide
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.validation import Positive

MAP_EVERY, MAP_POINTS = 100, 400


class SurveyParams(CensusParams, LeadInParams):
    survey: Positive | None = Field(
        None, le=10**6, description="With a k, end after so many high-quality colourings."
    )
    every: Positive = Field(1, description="Only one surveyed colouring in so many is measured.")
    restart_every: Positive | None = Field(
        None, description="Iterations between restarts, as in TS-Div. A survey makes none."
    )


@dataclass
class _Survey:
    wanted: int
    every: int
    quality: int = 0
    met: int = 0
    sample: list[Array] = field(default_factory=list)
    points: list[tuple[int, int, Array]] = field(default_factory=list)

    @property
    def is_done(self) -> bool:
        return self.met == self.wanted

    def visit(self, colouring: Array, cost: int, iteration: int) -> None:
        if self.met % self.every == 0:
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


def _attempt(task: Task, params: SurveyParams, k: int, start: Array | None) -> LocalSearch:
    search = LocalSearch(task, k, params.variant)
    start = random_colouring(task.graph, k, task.rng, start)
    if params.census and task.k and not params.survey:
        census = task.meter.keeper.keep("census", Census(params.census_unit == "spheres"))
        search.change_search(partial(VisitingSearch, census, task, k, params.variant))
        restarting(search, start, params.restart_every or inf)
        task.meter.details = census.details
        return search
    if not (params.survey and task.k):
        restarting(search, start, params.restart_every or inf)
        return search
    survey = task.meter.keeper.keep("survey", _Survey(params.survey, params.every))
    if not survey.met:
        start, cost = search.improve(start, params.lead_in, target_cost=params.quality or 0)
        survey.quality = max(cost, params.quality or 0)
        survey.visit(start, cost, 0)
    if not search.ended:
        search.change_search(partial(VisitingSearch, survey, task, k, params.variant))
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
