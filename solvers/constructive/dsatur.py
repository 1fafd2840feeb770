"""DSATUR (Brélaz, 1979): always colour the vertex that sees the most different colours.

Ties go to the most uncoloured neighbours, and then to a random order fixed by the seed.
"""

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, borrow, kernel, prefetch
from colourbench.solvers.kernel.rng import permutation
from colourbench.solvers.kernel.tournament import (
    OUT,
    new_tournament,
    prefetch_path,
    priority_of,
    rank_all,
    set_leaf,
    set_priority,
    winner,
)
from colourbench.solvers.kernel.vectors import lowest_bit
from colourbench.solvers.run.algorithm import Algorithm, Params, Task

_ONE_COLOUR = 1 << 32  # a priority is the saturation, above 32 bits of uncoloured degree


def dsatur(graph: Graph, k: int, rng: Array) -> Array:
    """A vertex that none of the k colours fits stays uncoloured."""
    return _dsatur(*graph.adjacency, k, rng)


@kernel
def _dsatur(starts: Array, neighbours: Array, k: int, rng: Array) -> Array:
    n = len(starts) - 1
    order = permutation(n, rng)
    priority, place = new_tournament(n), np.empty(n, np.int32)
    for i, v in enumerate(order):
        place[v] = i
        set_leaf(priority, i, starts[v + 1] - starts[v])
    rank_all(priority)

    colour, waiting = np.full(n, -1, np.int32), np.empty(n, np.int32)
    seen = [np.zeros(n, np.int64)]  # seen[c // 64][place[v]] has a bit for each colour next to v
    for _ in range(n):
        at, word = winner(priority), 0
        v = order[at]
        set_priority(priority, at, OUT)
        while seen[word][at] == -1:
            word += 1
            if word == len(seen):
                seen.append(np.zeros(n, np.int64))
        sees, c = seen[word], 64 * word + lowest_bit(~seen[word][at])
        bit = 1 << (c % 64) if c < k else 0
        if bit:
            colour[v] = c
        place[v], count = OUT, 0
        for w in neighbours[starts[v] : starts[v + 1]]:
            waiting[count] = place[w]
            count += place[w] != OUT
        for at in waiting[:count]:
            prefetch(borrow(sees), at)
            prefetch_path(priority, at)
        for at in waiting[:count]:
            gain = _ONE_COLOUR if bit & ~sees[at] else 0
            sees[at] |= bit
            set_priority(priority, at, priority_of(priority, at) + gain - 1)
    return colour


def _run(task: Task, params: Params) -> Array:
    return dsatur(task.graph, task.k or task.graph.vertices, task.rng)


DSATUR = Algorithm("dsatur", "Most saturated vertex first (Brélaz, 1979).", _run, iterative=False)
