"""DSATUR (Brélaz, 1979): always colour the vertex that sees the most different colours.

Ties go to the most uncoloured neighbours, and then to a random order fixed by the seed.
"""

from typing import NamedTuple

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, borrow, kernel, prefetch, shifted
from colourbench.solvers.kernel.rng import permutation
from colourbench.solvers.kernel.tournament import (
    OUT,
    prefetch_path,
    priority_of,
    set_priority,
    top_priority,
    tournament_of,
    winner,
)
from colourbench.solvers.kernel.vectors import lowest_bit
from colourbench.solvers.run.algorithm import Algorithm, Params, Task

_ONE_COLOUR = 1 << 32  # a priority is the saturation, above 32 bits of uncoloured degree


class _Queue(NamedTuple):
    starts: Array
    neighbours: Array
    order: Array
    place: Array
    """Each uncoloured vertex's place in `order`."""
    colour: Array
    waiting: Array


def dsatur(graph: Graph, k: int, rng: Array) -> Array:
    """A vertex that none of the k colours fits stays uncoloured."""
    n, order = graph.vertices, permutation(graph.vertices, rng)
    place, colour = np.empty(n, np.int32), np.full(n, -1, np.int32)
    place[order] = np.arange(n)
    priority = tournament_of(graph.degrees[order])
    queue = _Queue(*graph.adjacency, order, place, colour, np.empty(n + 1, np.int32))
    seen = np.zeros(n, np.int64)  # seen[c // 64 * n + place[v]] has a bit for each colour next to v
    while not _colour_on(queue, priority, seen, n, k):
        seen = np.concatenate([seen, np.zeros_like(seen)])
    return colour


@kernel
def _colour_on(queue: _Queue, priority: Array, seen: Array, n: int, k: int) -> bool:
    """False if it has to stop, because `seen` has no room for the next colour."""
    q = borrow(queue)
    while top_priority(priority) != OUT:
        at, word = winner(priority), 0
        while borrow(seen)[word * n + at] == -1:
            word += 1
            if word * n == len(seen):
                return False
        v, sees = q.order[at], shifted(borrow(seen), word * n)
        set_priority(priority, at, OUT)
        c = 64 * word + lowest_bit(~sees[at])
        bit = 1 << (c & 63) if c < k else 0
        if bit:
            q.colour[v] = c
        q.place[v], count = OUT, 0
        for i in range(q.starts[v], q.starts[v + 1]):
            at = q.waiting[count] = q.place[q.neighbours[i]]
            count += at != OUT
        for i in range(count):
            prefetch(sees, q.waiting[i])
            prefetch_path(priority, q.waiting[i])
        for i in range(count):
            at = q.waiting[i]
            gain = _ONE_COLOUR if bit & ~sees[at] else 0
            sees[at] |= bit
            set_priority(priority, at, priority_of(priority, at) + gain - 1)
    return True


def _run(task: Task, params: Params) -> Array:
    return dsatur(task.graph, task.k or task.graph.vertices, task.rng)


DSATUR = Algorithm("dsatur", "Most saturated vertex first (Brélaz, 1979).", _run, iterative=False)
