"""A colouring as classes of vertices: the state of the penalty, Kempe and cycle searches."""

from abc import abstractmethod
from math import inf
from typing import Any, NamedTuple

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, Record, borrow, bound, inlined, kernel, record
from colourbench.solvers.run.stepper import FOREVER, Stepper
from colourbench.solvers.tabu.parts.best import (
    LOG_LENGTH,
    Best,
    log_best,
    new_best,
    note_change,
    save_best,
)
from colourbench.solvers.tabu.parts.counts import (
    Counts,
    clear_counts,
    count,
    join,
    leave,
    new_counts,
)
from colourbench.solvers.tabu.parts.state import WIDE

NOBODY = -1


class Rules(NamedTuple):
    tabu: bool
    """Whether it moves when no move improves, and forbids the way back."""
    patience: int
    """It is stuck after so many iterations with no new lowest objective."""
    wanted: int = 0
    """With a variable number of classes, the colours that the run was asked for, if any."""


class Partition(NamedTuple):
    """Its objective is the conflicts if k is fixed, and otherwise the paper's equation 1.

    Its cost is what the run reports. With a variable k that is the classes of a legal colouring,
    or the vertices outside its `wanted` largest.
    """

    now: Record
    n: int
    k: int
    """Room for so many classes. Some may be empty."""
    variable: bool
    rules: Rules
    counts: Counts
    size: Array
    inside: Array
    """By class: its conflicting edges."""
    first: Array
    following: Array
    preceding: Array
    """These three link the vertices of each class."""
    edited: Array
    """By class: what `now.edits` was when it last changed."""
    due: Array
    """due[c * n + v] is the first iteration in which v may return to c."""
    by_size: Array
    best: Best
    rng: Array


class PartitionSearch(Stepper):
    """A subclass gives the kernel, and the state that only it needs."""

    variable = True
    state: Partition

    def __init__(self, graph: Graph, k: int, rules: Rules, start: Array, rng: Array) -> None:
        n = graph.vertices
        fields = "iteration objective lowest lowest_at conflicts classes edits single larger"
        self.state = Partition(
            record(**dict.fromkeys(fields.split(), 0)),
            n,
            k,
            self.variable,
            rules,
            new_counts(graph, k, WIDE, None),
            size=np.zeros(k, np.int64),
            inside=np.zeros(k, np.int64),
            first=np.zeros(k, np.int32),
            following=np.zeros(n, np.int32),
            preceding=np.zeros(n, np.int32),
            edited=np.zeros(k, np.int64),
            due=np.zeros(k * n, np.int64),
            by_size=np.arange(k),
            best=new_best(n),
            rng=rng,
        )
        advance, self.own = self._kernel_and_state()
        self._begin = bound(_begin, self.state, self.state.counts.colour)
        self._advance = bound(advance, self.state, self.own, 0, 0)
        self.restart(start)

    @abstractmethod
    def _kernel_and_state(self) -> tuple[Any, Any]: ...

    def restart(self, start: Array) -> None:
        self._begin(self.state, np.ascontiguousarray(start, np.int32))

    def advance(
        self, steps: int, target_cost: int = 0, log_below: float = inf
    ) -> list[tuple[int, int]]:
        self.state.best.now["logged"] = 0
        self._advance(self.state, self.own, self.iteration + steps, target_cost)
        return self._logged(log_below)

    @property
    def stuck(self) -> bool:
        return bool(self.iteration - self.state.now["lowest_at"] >= self.state.rules.patience)


@kernel
def _begin(state: Partition, start: Array) -> None:
    clear_counts(state.counts)
    p = borrow(state)
    p.now.conflicts = p.now.classes = p.best.now.logged = 0
    for c in range(p.k):
        p.size[c], p.inside[c], p.first[c] = 0, 0, NOBODY
    for cell in range(p.k * p.n if p.rules.tabu else 0):
        p.due[cell] = 0
    for v in range(p.n):
        _enter(p, v, start[v])
    p.now.objective = 0 if p.variable else p.now.conflicts
    for c in range(p.k if p.variable else 0):
        p.now.objective += p.size[c] * (2 * p.inside[c] - p.size[c])
    p.now.lowest = p.best.now.cost = FOREVER
    p.best.now.changes = p.n
    end_iteration(p)


@inlined
def move(p: Partition, v: int, c: int, tenure: int) -> None:
    """The caller adds its own prediction of the change to the objective."""
    old = p.counts.colour[v]
    _leave(p, v, old)
    _enter(p, v, c)
    note_change(p.best, v)
    if p.rules.tabu:
        p.due[old * p.n + v] = p.now.iteration + 1 + tenure


@inlined
def is_tabu(p: Partition, v: int, c: int) -> bool:
    return bool(p.due[c * p.n + v] > p.now.iteration)


@inlined
def conflicts_of(p: Partition, v: int) -> int:
    return count(p.counts, v, p.counts.colour[v])


@inlined
def _enter(p: Partition, v: int, c: int) -> None:
    join(p.counts, v, c, 1)
    _resize(p, c, 1, count(p.counts, v, c))
    p.preceding[v], p.following[v] = NOBODY, p.first[c]
    if p.first[c] != NOBODY:
        p.preceding[p.first[c]] = v
    p.first[c] = v


@inlined
def _leave(p: Partition, v: int, c: int) -> None:
    leave(p.counts, v, c, 1)
    _resize(p, c, -1, -count(p.counts, v, c))
    before, after = p.preceding[v], p.following[v]
    if before == NOBODY:
        p.first[c] = after
    else:
        p.following[before] = after
    if after != NOBODY:
        p.preceding[after] = before


@inlined
def _resize(p: Partition, c: int, vertices: int, edges: int) -> None:
    p.now.classes += (p.size[c] + vertices > 0) - (p.size[c] > 0)
    p.size[c] += vertices
    p.inside[c] += edges
    p.now.conflicts += edges
    p.now.edits += 1
    p.edited[c] = p.now.edits


@inlined
def can_step(p: Partition, last_iteration: int, target_cost: int) -> bool:
    return bool(
        p.now.iteration < last_iteration
        and p.best.now.cost > target_cost
        and p.now.iteration - p.now.lowest_at < p.rules.patience
        and p.best.now.logged < LOG_LENGTH
    )


@inlined
def end_iteration(p: Partition) -> None:
    """Of the colourings that share the best cost, keep the last."""
    if p.now.objective < p.now.lowest:
        p.now.lowest, p.now.lowest_at = p.now.objective, p.now.iteration
    if p.variable and p.now.conflicts:
        return
    cost = p.now.conflicts
    if p.variable:
        cost = _left_over(p) if p.rules.wanted else p.now.classes
    if cost < p.best.now.cost:
        log_best(p.best, cost, p.now.iteration)
    if cost == p.best.now.cost:
        save_best(p.best, p.counts.colour)


@inlined
def _left_over(p: Partition) -> int:
    order, left = p.by_size, p.n
    for i in range(p.k):  # an insertion sort, as one move hardly disturbs the order
        while i and p.size[order[i]] > p.size[order[i - 1]]:
            order[i], order[i - 1], i = order[i - 1], order[i], i - 1
    for i in range(min(p.k, p.rules.wanted)):
        left -= p.size[order[i]]
    return left
