"""TS-Div (Algorithm 2): the tenure grows while the search meets only spheres that it has seen."""

from functools import partial
from math import inf
from typing import Any

from pydantic import Field

from colourbench.solvers.constructive.greedy import random_colouring
from colourbench.solvers.descent import fixed_or_descending
from colourbench.solvers.kernel.jit import Array, Record, borrow, inlined, kernel, record
from colourbench.solvers.run.algorithm import Algorithm, Task
from colourbench.solvers.spheres.archive import (
    PIVOT,
    Archive,
    is_full,
    new_archive,
    pivot_distance,
    put,
    record_if_new,
    thin,
)
from colourbench.solvers.spheres.guided import GuidedSearch, SphereParams, next_stop, restarting
from colourbench.solvers.spheres.visiting import Census, CensusParams, to_next_visit
from colourbench.solvers.tabu import tabucol
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.solvers.tabu.parts.state import State, can_step
from colourbench.validation import Amount, Positive

REVIEW_EVERY = 10_000  # iterations between chances for B_f to rise
SAVINGS = 200_000  # iterations for which unspent allowance is kept


class DivParams(CensusParams, SphereParams):
    restart_every: Positive = Field(
        40_000_000, description="Iterations between restarts, which share the archive."
    )
    distance_allowance: Amount = Field(
        1.0, le=1e6, description="A factor on the work that distances may take, which sets B_f."
    )
    mean_quality: bool = Field(False, description="Record the mean of B_f over the run.")


class _DivSearch(GuidedSearch):
    def __init__(self, *arguments: Any, census: Census | None = None) -> None:
        self._census = census
        super().__init__(*arguments)

    def _bind(self) -> None:
        super()._bind()
        if self._census:
            self._advance = partial(to_next_visit, self._census, self._advance)

    def restart(self, start: Array) -> None:
        super().restart(start)
        self.state.tenure["length"] = self.news["pivot_cost"] = self.news["safe_until"] = 0

    def _make_room(self) -> None:
        super()._make_room()
        if is_full(self.archive):
            thin(self.archive)
            self.news["pivot_place"] = 0


@kernel
def _guide(archive: Archive, news: Record, state: State, last_iteration: int, target: int) -> None:
    s, a, d = borrow(state), borrow(archive), borrow(news)
    while can_step(s, last_iteration, target) and a.now.used < a.room:
        until, recentre = min(last_iteration, d.next_review), d.pivot_cost - 1
        stop, level = next_stop(s.now, until, d.safe_until, recentre, max(recentre, d.bound))
        tabucol.advance(state, stop, max(level, target))
        if s.now.iteration >= d.safe_until and s.now.cost <= max(recentre, d.bound):
            apart = a.radius + 1
            if d.pivot_cost:
                apart = pivot_distance(archive, state.counts.colour, a.radius)
            d.safe_until = s.now.iteration + a.radius + 1 - apart  # a move adds at most 1
            if apart > a.radius:
                _enter_sphere(s, a, d, record_if_new(archive, state.counts.colour, s.now.cost))
            _pay(s, a, d)
        if s.now.cost < d.pivot_cost:
            _centre_here(s, a, d)
        if s.now.iteration == d.next_review:
            d.next_review += REVIEW_EVERY
            d.reviews, d.bounds = d.reviews + 1, d.bounds + d.bound
            if d.paid_until <= s.now.iteration:
                d.bound = max(min(d.bound + 1, 2 * s.now.cost), s.best.now.cost)


@inlined
def _enter_sphere(s: State, a: Archive, d: Record, place: int) -> None:
    """The tenure's `length` is the paper's T_c."""
    d.pivot_place, s.tenure.length = place, 0 if place else s.tenure.length + 1
    if not place:
        d.first_reentry = d.first_reentry if d.reentries else s.now.iteration
        d.reentries += 1
    d.spheres += place > 0
    _centre_here(s, a, d)


@inlined
def _centre_here(s: State, a: Archive, d: Record) -> None:
    put(a, PIVOT, s.counts.colour, s.now.cost)
    if d.pivot_place:
        put(a, d.pivot_place, s.counts.colour, s.now.cost)
    d.pivot_cost, d.safe_until = s.now.cost, s.now.iteration + a.radius + 1


@inlined
def _pay(s: State, a: Archive, d: Record) -> None:
    """B_f falls while the distances are in debt."""
    d.paid_until = max(d.paid_until, s.now.iteration - SAVINGS) + a.now.work // d.allowance
    a.now.work %= d.allowance
    if d.paid_until > s.now.iteration:
        d.bound = min(d.bound, max(0, s.now.cost - 1))


def new_news(allowance: int, bound: int = 0, next_review: int = REVIEW_EVERY) -> Record:
    """Each iteration earns distances a look at `allowance` vertices. `bound` is B_f."""
    fields = "paid_until safe_until pivot_cost pivot_place spheres reentries first_reentry"
    zeros = dict.fromkeys([*fields.split(), "reviews", "bounds"], 0)
    return record(allowance=allowance, bound=bound, next_review=next_review, **zeros)


def attempt(
    task: Task, params: DivParams, k: int, start: Array | None, limit: float = inf
) -> LocalSearch:
    news = new_news(
        max(1, round(params.distance_allowance * (12 + task.graph.vertices // 40 + k // 5)))
    )
    archive = task.meter.keeper.keep("archive", new_archive(task.graph.vertices, k))
    census = None
    if params.census and task.k:
        census = task.meter.keeper.keep("census", Census(params.census_unit == "spheres"))
    make = partial(_DivSearch, _guide, archive, news, task, params.variant, census=census)
    search = LocalSearch(task, k, make)
    start = random_colouring(task.graph, k, task.rng, start)
    restarting(search, start, params.restart_every, limit)
    if task.k or not search.best_cost:
        shown = ["spheres", "reentries", *(["first_reentry"] if news["reentries"] else [])]
        task.meter.details = {name: int(news[name]) for name in shown}
        task.meter.details["quality"] = int(news["bound"])
        task.meter.details |= census.details if census else {}
        if params.mean_quality and news["reviews"]:
            task.meter.details["mean_quality"] = round(
                int(news["bounds"]) / int(news["reviews"]), 2
            )
    return search


def _run(task: Task, params: DivParams) -> Array:
    return fixed_or_descending(task, partial(attempt, task, params), params.lower_bound)


TS_DIV = Algorithm(
    "ts-div",
    "TabuCol that steers away from spheres it has seen.",
    _run,
    DivParams,
    takes_start=True,
    resumable=True,
    megabytes=1000,
)
