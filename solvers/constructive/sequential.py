"""First fit by degrees, with or without interchange (Matula, Marble and Isaacson, 1972).

Ties go to a random order fixed by the seed.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from pydantic import Field

from colourbench.solvers.kernel.jit import Array, borrow, inlined, kernel
from colourbench.solvers.kernel.rng import permutation
from colourbench.solvers.kernel.tournament import (
    OUT,
    new_tournament,
    priority_of,
    set_priority,
    winner,
)
from colourbench.solvers.run.algorithm import Algorithm, Params, Task


class SequentialParams(Params):
    interchange: bool = Field(
        False, description="Swap two colours on some chains, if that saves opening a new one."
    )


def largest_first(task: Task) -> Array:
    order = permutation(task.graph.vertices, task.rng)
    ranked: Array = order[np.argsort(-task.graph.degrees[order], kind="stable")]
    return ranked


def smallest_last(task: Task) -> Array:
    return _smallest_last(*task.graph.adjacency, permutation(task.graph.vertices, task.rng))


@kernel
def _smallest_last(starts: Array, neighbours: Array, ties: Array) -> Array:
    n = len(ties)
    smallness, place, order = new_tournament(n), np.empty(n, np.int64), np.empty(n, np.int64)
    for i, v in enumerate(ties):
        place[v] = i
        set_priority(smallness, i, n - (starts[v + 1] - starts[v]))
    for i in range(n - 1, -1, -1):
        v = order[i] = ties[winner(smallness)]
        set_priority(smallness, place[v], OUT)
        for w in neighbours[starts[v] : starts[v + 1]]:
            if priority_of(smallness, place[w]) != OUT:
                set_priority(smallness, place[w], priority_of(smallness, place[w]) + 1)
    return order


class _Colouring(NamedTuple):
    starts: Array
    neighbours: Array
    colour: Array
    beside: Array
    """By vertex: the last vertex to be coloured that it is adjacent to."""
    taken_at: Array
    chains: Array
    in_chains: Array


def colour_in_order(task: Task, order: Array, interchange: bool) -> Array:
    n = task.graph.vertices
    blanks = (np.full(length, -1, np.int32) for length in (n, n, n + 2, n, n))
    state = _Colouring(*task.graph.adjacency, *blanks)
    _colour_in_order(state, order, task.k or n, interchange)
    return state.colour


@kernel
def _colour_in_order(state: _Colouring, order: Array, k: int, interchange: bool) -> None:
    s, used = borrow(state), 0
    for v in order:
        for i in range(s.starts[v], s.starts[v + 1]):
            s.taken_at[s.colour[s.neighbours[i]] + 1] = s.beside[s.neighbours[i]] = v
        c = 0
        while s.taken_at[c + 1] == v:
            c += 1
        if c == used and interchange:
            c = _freed_colour(s, v, used)
        if c < k:
            s.colour[v], used = c, max(used, c + 1)


@inlined
def _freed_colour(s: _Colouring, v: int, used: int) -> int:
    """The first colour that an interchange can clear from v's neighbours, or else `used`."""
    for first in range(used):
        for second in range(first + 1, used):
            if _interchange(s, v, first, second):
                return first
    return used


@inlined
def _interchange(s: _Colouring, v: int, first: int, second: int) -> bool:
    """Swap the chains that touch v in the first colour, unless one touches it in the second."""
    length = done = 0
    for i in range(s.starts[v], s.starts[v + 1]):
        if s.colour[s.neighbours[i]] == first:
            s.chains[length], s.in_chains[s.neighbours[i]], length = s.neighbours[i], 1, length + 1
    blocked = False
    while done < length and not blocked:
        u, done = s.chains[done], done + 1
        other = first + second - s.colour[u]
        for i in range(s.starts[u], s.starts[u + 1]):
            w = s.neighbours[i]
            if s.colour[w] == other and s.in_chains[w] != 1:
                s.chains[length], s.in_chains[w], length = w, 1, length + 1
                if s.beside[w] == v:
                    blocked = True
                    break
    for i in range(length):
        u = s.chains[i]
        s.in_chains[u], s.colour[u] = 0, s.colour[u] if blocked else first + second - s.colour[u]
    return not blocked


def _run(ordering: Callable[[Task], Array], task: Task, params: SequentialParams) -> Array:
    return colour_in_order(task, ordering(task), params.interchange)


def _algorithm(name: str, summary: str, ordering: Callable[[Task], Array]) -> Algorithm:
    return Algorithm(name, summary, partial(_run, ordering), SequentialParams, iterative=False)


LARGEST_FIRST = _algorithm("largest-first", "First fit, by falling degree.", largest_first)
SMALLEST_LAST = _algorithm("smallest-last", "First fit, in a degeneracy order.", smallest_last)
