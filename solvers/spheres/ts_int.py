"""TS-Int (Algorithm 3): short searches from the best sphere so far, which find the next spheres."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np
from pydantic import Field

from colourbench.solvers.descent import fixed_or_descending
from colourbench.solvers.kernel.jit import Array, Record, borrow, kernel, record
from colourbench.solvers.run.algorithm import Algorithm, Task
from colourbench.solvers.spheres import ts_div
from colourbench.solvers.spheres.archive import (
    PIVOT,
    Archive,
    colouring_at,
    new_archive,
    pivot_distance,
)
from colourbench.solvers.spheres.guided import (
    GuidedSearch,
    SphereParams,
    next_stop,
)
from colourbench.solvers.spheres.tree import Tree
from colourbench.solvers.tabu import tabucol
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.solvers.tabu.parts.state import State, can_step
from colourbench.validation import Positive

SEARCHING, FOUND, TOO_FAR = range(3)
REVIEW_EVERY, WANTED = 100, 20  # launches, and the new spheres that they should find at most


class LeadInParams(SphereParams):
    quality: Positive | None = Field(
        None, description="The most conflicts of a high-quality colouring. With none, it is found."
    )
    lead_in: Positive = Field(
        1_000_000, description="Iterations of the search that finds the first colouring."
    )


class IntParams(LeadInParams):
    launches: Positive = Field(100, description="Searches from each sphere's centre.")
    launch_limit: Positive = Field(
        10, le=10**6, description="Iterations a vertex that end a search which stays in its sphere."
    )


@dataclass
class _Tour:
    start_cost: int = 0
    launches: int = 0
    found: list[int] = field(default_factory=list)
    """The costs of the spheres since the last review."""


class _Launch(GuidedSearch):
    def restart(self, start: Array) -> None:
        super().restart(start)
        self.news["outcome"] = SEARCHING
        self.news["inside_until"] = self.iteration + self.archive.radius + 1
        self.news["near_until"] = self.iteration + 2 * self.archive.radius + 1

    @property
    def stuck(self) -> bool:
        return bool(self.news["outcome"] != SEARCHING)


@kernel
def _guide(archive: Archive, news: Record, state: State, last_iteration: int, _: int) -> None:
    s, d, radius = borrow(state), borrow(news), archive.radius
    while can_step(s, last_iteration, 0) and d.outcome == SEARCHING:
        until = min(last_iteration, d.near_until)
        stop, level = next_stop(s.now, until, d.inside_until, 0, d.bound)
        tabucol.advance(state, stop, level)
        is_good, now = s.now.cost <= d.bound, s.now.iteration
        if now == d.near_until or (is_good and now >= d.inside_until):
            apart = pivot_distance(archive, state.counts.colour, 2 * radius)
            d.inside_until, d.near_until = now + radius + 1 - apart, now + 2 * radius + 1 - apart
            if is_good and apart > radius:
                d.outcome = FOUND
            elif apart > 2 * radius:
                d.outcome = TOO_FAR


def _explore(task: Task, params: IntParams, search: LocalSearch, start: Array) -> None:
    keeper = task.meter.keeper
    archive = keeper.keep("archive", new_archive(task.graph.vertices, search.k))
    tree, tour = keeper.keep("tree", Tree(archive)), keeper.keep("tour", _Tour())
    news = record(bound=0, outcome=SEARCHING, inside_until=0, near_until=0)
    search.change_search(partial(_Launch, _guide, archive, news, task, params.variant))
    if not tree.spheres:
        tour.start_cost = search.improve(start, 0).cost
        tree.offer(start, tour.start_cost, None)
        news["bound"], tree.origin = params.quality or tour.start_cost, tree.spheres[0]
    while not search.ended:
        sphere = tree.launching = tree.launching or tree.front(params.launches)
        archive.centres[PIVOT], best_before = archive.centres[sphere.place], search.best_cost
        search.improve(colouring_at(archive, sphere.place), params.launch_limit * archive.n)
        tree.origin = sphere if search.best_cost < best_before else tree.origin
        tree.launching, tour.launches = None, tour.launches + 1
        colouring, cost = search.current
        if news["outcome"] == FOUND and cost and tree.offer(colouring, cost, sphere):
            tour.found.append(cost)
        if tour.launches % REVIEW_EVERY == 0 and not params.quality:
            news["bound"], tour.found = _reviewed(int(news["bound"]), tour.found), []
    if task.k or not search.best_cost:
        task.meter.details = {
            "start_cost": tour.start_cost,
            "spheres": tree.spheres[-1].number,
            "launches": tour.launches,
            "quality": int(news["bound"]),
        }
        task.meter.series = tree.described(search.best_colouring, int(search.best_cost))


def _reviewed(bound: int, found: list[int]) -> int:
    if len(found) > WANTED:
        return max(1, min(bound - 1, sorted(found)[WANTED]))
    return bound if found else bound + 1


def _attempt(task: Task, params: IntParams, k: int, start: Array | None) -> LocalSearch:
    """As in the paper, the vertices of a surplus class all take the first colour."""
    if task.meter.keeper.peek("tree"):  # resuming, and past the lead-in
        start = np.zeros(task.graph.vertices, np.int32)
    if start is not None:
        search, first = LocalSearch(task, k, params.variant), np.maximum(start, 0)
    else:
        own = ts_div.DivParams.model_validate(
            params.model_dump(include={"aspiration", "tenure_rule", "tenure_counts"})
        )
        search = ts_div.attempt(task, own, k, None, params.lead_in)
        first = search.best_colouring
    if start is not None or not search.ended:
        _explore(task, params, search, first)
    return search


def _run(task: Task, params: IntParams) -> Array:
    return fixed_or_descending(task, partial(_attempt, task, params), params.lower_bound)


TS_INT = Algorithm(
    "ts-int",
    "TabuCol from sphere to sphere, around one colouring.",
    _run,
    IntParams,
    takes_start=True,
    resumable=True,
    megabytes=1000,
)
