"""A large clique, whose size no colouring can go under."""

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, inlined, kernel

WORK = 30_000_000  # looks at an edge; a count, not a time, so that every machine finds the same


def large_clique(graph: Graph, enough: int) -> Array:
    """Grows one greedily from each vertex, highest degree first, until it has `enough` vertices."""
    order = np.argsort(-graph.degrees, kind="stable")
    return np.sort(_best_of_all_starts(*graph.adjacency, order, enough))


@kernel
def _best_of_all_starts(starts: Array, neighbours: Array, order: Array, enough: int) -> Array:
    n, work = len(order), 0
    best, clique, pool = order[:1].copy(), np.empty(n + 1, np.int64), np.empty(n, np.int64)
    in_pool = np.zeros(n, np.uint8)
    for v in order:
        if len(best) >= enough or work > WORK or starts[v + 1] - starts[v] < len(best):
            break
        clique[0], size, left = v, 1, 0
        for w in neighbours[starts[v] : starts[v + 1]]:
            if starts[w + 1] - starts[w] >= len(best):
                pool[left], in_pool[w] = w, 1
                left += 1
        while left and size + left > len(best):
            clique[size], looks = _best_connected(starts, neighbours, pool[:left], in_pool)
            left = _keep_neighbours(starts, neighbours, clique[size], pool[:left], in_pool)
            size, work = size + 1, work + looks
        for w in pool[:left]:
            in_pool[w] = 0
        if size > len(best):
            best = clique[:size].copy()
    return best


@inlined
def _best_connected(
    starts: Array, neighbours: Array, pool: Array, in_pool: Array
) -> tuple[int, int]:
    """The vertex with the most neighbours in the pool, and the work that it took to find."""
    chosen, most, looks = -1, -1, 0
    for v in pool:
        inside = 0
        for w in neighbours[starts[v] : starts[v + 1]]:
            inside += in_pool[w]
        looks += starts[v + 1] - starts[v]
        if inside > most:
            chosen, most = v, inside
        if most == len(pool) - 1:
            break
    return chosen, looks


@inlined
def _keep_neighbours(starts: Array, neighbours: Array, v: int, pool: Array, in_pool: Array) -> int:
    """Move v's neighbours to the front of the pool, and drop the rest. Returns how many stay."""
    for w in neighbours[starts[v] : starts[v + 1]]:
        in_pool[w] *= 2
    left = 0
    for i in range(len(pool)):
        w = pool[left] = pool[i]
        in_pool[w] >>= 1
        left += in_pool[w]
    return left
