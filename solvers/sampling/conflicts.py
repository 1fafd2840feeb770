"""A colouring, each vertex's neighbours by colour, and a list of the vertices in conflict."""

from typing import NamedTuple

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, Record, inlined, record
from colourbench.solvers.kernel.rng import below
from colourbench.solvers.tabu.parts.best import Best, new_best, note_change
from colourbench.solvers.tabu.parts.counts import check_size


class Conflicts(NamedTuple):
    now: Record
    n: int
    k: int
    starts: Array
    neighbours: Array
    colour: Array
    counts: Array
    """counts[v * k + c]"""
    active: Array
    slot: Array
    best: Best
    rng: Array


def new_conflicts(graph: Graph, k: int, rng: Array) -> Conflicts:
    n = graph.vertices
    check_size(graph, k)
    colour, counts, active, slot = (np.zeros(length, np.int32) for length in (n, n * k, n, n))
    now = record(iteration=0, cost=0, active=0)
    return Conflicts(now, n, k, *graph.adjacency, colour, counts, active, slot, new_best(n), rng)


@inlined
def fill_conflicts(s: Conflicts, start: Array) -> None:
    s.now.cost = s.now.active = 0
    for v in range(s.n):
        s.colour[v], s.slot[v] = start[v], -1
        for c in range(s.k):
            s.counts[v * s.k + c] = 0
        for i in range(s.starts[v], s.starts[v + 1]):
            s.counts[v * s.k + start[s.neighbours[i]]] += 1
        s.now.cost += s.counts[v * s.k + start[v]]
        _list(s, v)
    s.now.cost //= 2


@inlined
def change_of(s: Conflicts, v: int, c: int) -> int:
    return int(s.counts[v * s.k + c] - s.counts[v * s.k + s.colour[v]])


@inlined
def random_move(s: Conflicts) -> tuple[int, int]:
    """A vertex in conflict, and any other colour; its own, if there is no other."""
    v = int(s.active[below(s.rng, s.now.active)])
    c = s.colour[v] + 1 + below(s.rng, s.k - 1)
    return v, c - s.k if c >= s.k else c


@inlined
def recolour(s: Conflicts, v: int, new: int) -> None:
    old = s.colour[v]
    s.now.cost += change_of(s, v, new)
    s.colour[v] = new
    note_change(s.best, v)
    _list(s, v)
    for i in range(s.starts[v], s.starts[v + 1]):
        w = s.neighbours[i]
        s.counts[w * s.k + old] -= 1
        s.counts[w * s.k + new] += 1
        if s.colour[w] == old or s.colour[w] == new:
            _list(s, w)


@inlined
def _list(s: Conflicts, v: int) -> None:
    """A vertex that enters is appended, and the last takes the place of one that leaves."""
    in_conflict = s.counts[v * s.k + s.colour[v]] > 0
    if in_conflict and s.slot[v] < 0:
        s.active[s.now.active], s.slot[v] = v, s.now.active
        s.now.active += 1
    elif s.slot[v] >= 0 and not in_conflict:
        s.now.active -= 1
        last = s.active[s.slot[v]] = s.active[s.now.active]
        s.slot[last] = s.slot[v]
        s.slot[v] = -1
