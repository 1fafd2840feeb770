"""AMACOL's CLEAN: from any set of vertices to a maximal stable set."""

from typing import NamedTuple

import numpy as np

from colourbench.solvers.kernel.bitsets import (
    Adjacency,
    count_neighbours,
    flip,
    list_common,
    list_neighbours,
    remove_neighbours,
)
from colourbench.solvers.kernel.jit import Array, allocating, inlined
from colourbench.solvers.kernel.rng import shuffle
from colourbench.solvers.kernel.tournament import (
    OUT,
    clear_tournament,
    new_tournament,
    priority_of,
    set_priority,
    top_priority,
    winner,
)
from colourbench.solvers.kernel.vectors import bits_below


class Scratch(NamedTuple):
    order: Array
    place: Array
    found: Array
    dropped: Array
    candidates: Array
    tree: Array


@allocating
def new_scratch(n: int, words: int) -> Scratch:
    lists = np.empty((4, n + 1), np.int64)
    return Scratch(lists[0], lists[1], lists[2], lists[3], np.full(words, 0), new_tournament(n))


@inlined
def clean(members: Array, graph: Adjacency, s: Scratch, rng: Array) -> None:
    """Changes `members` in place."""
    n, candidates = len(graph.starts) - 1, s.candidates

    # While there is a conflict, remove the vertex that has the most.
    size = _enter(members, s, rng)
    tree = s.tree[: clear_tournament(s.tree, size)]
    for i in range(size):
        conflicts = count_neighbours(graph, s.order[i], members)
        set_priority(tree, i, conflicts if conflicts else OUT)
    while top_priority(tree) > 0:
        v = s.order[winner(tree)]
        set_priority(tree, s.place[v], OUT)
        flip(members, v)
        _add_to_neighbours(tree, v, -1, members, graph, s)

    for word in range(len(members)):
        candidates[word] = ~members[word]
    if n & 63:
        candidates[n >> 6] &= bits_below(n & 63)
    for i in range(list_common(members, members, s.found)):
        remove_neighbours(graph, s.found[i], candidates)

    # While a vertex can be added, add the one that shuts out the fewest others.
    size = _enter(candidates, s, rng)
    tree = s.tree[: clear_tournament(s.tree, size)]
    for i in range(size):
        set_priority(tree, i, n - count_neighbours(graph, s.order[i], candidates))
    while top_priority(tree) != OUT:
        v = s.order[winner(tree)]
        flip(members, v)
        count = list_neighbours(graph, v, candidates, s.dropped)
        s.dropped[count] = v
        for i in range(count + 1):
            flip(candidates, s.dropped[i])
            set_priority(tree, s.place[s.dropped[i]], OUT)
        for i in range(count):
            _add_to_neighbours(tree, s.dropped[i], 1, candidates, graph, s)


@inlined
def _enter(vertices: Array, s: Scratch, rng: Array) -> int:
    """Give a set's vertices their places in a tournament, at random. Returns how many."""
    size = list_common(vertices, vertices, s.order)
    shuffle(rng, s.order[:size])
    for i in range(size):
        s.place[s.order[i]] = i
    return size


@inlined
def _add_to_neighbours(
    tree: Array, v: int, amount: int, within: Array, graph: Adjacency, s: Scratch
) -> None:
    for i in range(list_neighbours(graph, v, within, s.found)):
        place = s.place[s.found[i]]
        set_priority(tree, place, priority_of(tree, place) + amount)
