"""A large clique, whose size no colouring can go under."""

from typing import NamedTuple

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, borrow, inlined, kernel

WORK = 30_000_000  # looks at an edge; a count, not a time, so that every machine finds the same


class _Search(NamedTuple):
    starts: Array
    neighbours: Array
    order: Array
    best: Array
    clique: Array
    pool: Array
    """The vertices that are next to all of the clique."""
    in_pool: Array


def large_clique(graph: Graph, enough: int) -> Array:
    """Grows one greedily from each vertex, highest degree first, until it has `enough` vertices."""
    n, order = graph.vertices, np.argsort(-graph.degrees, kind="stable")
    room = [np.empty(int(graph.degrees.max(initial=0)) + 1, np.int64) for _ in range(3)]
    search = _Search(*graph.adjacency, order, room[0], room[1], room[2], np.zeros(n, np.uint8))
    return np.sort(search.best[: _best_of_all_starts(search, n, enough) if n else 0])


@kernel
def _best_of_all_starts(search: _Search, n: int, enough: int) -> int:
    """Returns the size of the clique that it leaves in `best`."""
    s, work, most = borrow(search), 0, 1
    s.best[0] = s.order[0]
    for start in range(n):
        v = s.order[start]
        if most >= enough or work > WORK or s.starts[v + 1] - s.starts[v] < most:
            break
        s.clique[0], size, left = v, 1, 0
        for i in range(s.starts[v], s.starts[v + 1]):
            w = s.neighbours[i]
            if s.starts[w + 1] - s.starts[w] >= most:
                s.pool[left], s.in_pool[w] = w, 1
                left += 1
        while left and size + left > most:
            s.clique[size], looks = _best_connected(s, left)
            left = _keep_neighbours(s, s.clique[size], left)
            size, work = size + 1, work + looks
        for i in range(left):
            s.in_pool[s.pool[i]] = 0
        if size > most:
            most = size
            for i in range(size):
                s.best[i] = s.clique[i]
    return most


@inlined
def _best_connected(s: _Search, size: int) -> tuple[int, int]:
    """The vertex with the most neighbours in the pool, and the work that it took to find."""
    chosen, most, looks = -1, -1, 0
    for place in range(size):
        v, inside = s.pool[place], 0
        for i in range(s.starts[v], s.starts[v + 1]):
            inside += s.in_pool[s.neighbours[i]]
        looks += s.starts[v + 1] - s.starts[v]
        if inside > most:
            chosen, most = v, inside
        if most == size - 1:
            break
    return chosen, looks


@inlined
def _keep_neighbours(s: _Search, v: int, size: int) -> int:
    """Move v's neighbours to the front of the pool, and drop the rest. Returns how many stay."""
    for i in range(s.starts[v], s.starts[v + 1]):
        s.in_pool[s.neighbours[i]] *= 2
    left = 0
    for i in range(size):
        w = s.pool[left] = s.pool[i]
        s.in_pool[w] >>= 1
        left += s.in_pool[w]
    return left
