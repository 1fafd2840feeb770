"""A priority queue over places 0..n-1: a tree whose every node holds the higher of its children.

Ties go to the lowest place, so entrants placed in a random order have their ties broken at random.
"""

import numpy as np

from colourbench.solvers.kernel.jit import Array, allocating, borrow, inlined, prefetch

OUT = -1


def tournament_of(priorities: Array) -> Array:
    """For Python to make, which spares a first run the compiling."""
    leaves = 1 << max(0, len(priorities) - 1).bit_length()
    tree = np.full(2 * leaves, OUT)
    tree[leaves : leaves + len(priorities)] = priorities
    while leaves := leaves // 2:
        below = tree[2 * leaves : 4 * leaves]
        np.maximum(below[::2], below[1::2], out=tree[leaves : 2 * leaves])
    return tree


@allocating
def new_tournament(places: int) -> Array:
    return np.full(_nodes(places), OUT)


@inlined
def clear_tournament(tree: Array, places: int) -> int:
    """Make the front of a tree an empty one for fewer places. Returns its length."""
    nodes = _nodes(places)
    for node in range(nodes):
        tree[node] = OUT
    return nodes


@inlined
def _nodes(places: int) -> int:
    leaves = 1
    while leaves < places:
        leaves *= 2
    return 2 * leaves


@inlined
def priority_of(tree: Array, place: int) -> int:
    priority: int = tree[(len(tree) >> 1) + place]
    return priority


@inlined
def prefetch_path(tree: Array, place: int) -> None:
    """The levels above these are small enough to stay in the cache."""
    for level in range(4):
        prefetch(borrow(tree), (len(tree) >> 1) + place >> level)


@inlined
def set_priority(tree: Array, place: int, value: int) -> None:
    node = (len(tree) >> 1) + place
    while node and tree[node] != value:
        tree[node] = value
        value = max(value, tree[node ^ 1])
        node >>= 1


@inlined
def set_leaf(tree: Array, place: int, value: int) -> None:
    """For many changes at once. The tree is wrong until `rank_all`."""
    tree[np.uint64((len(tree) >> 1) + place)] = value


@inlined
def rank_all(tree: Array) -> None:
    level = len(tree) >> 2
    while level:
        above, below = tree[level : 2 * level], tree[2 * level : 4 * level]
        for i in range(level):
            above[i] = max(below[2 * i], below[2 * i + 1])
        level >>= 1


@inlined
def top_priority(tree: Array) -> int:
    priority: int = tree[1]
    return priority


@inlined
def winner(tree: Array) -> int:
    node, leaves = 1, len(tree) >> 1
    while node < leaves:
        node = 2 * node + (tree[2 * node] < tree[2 * node + 1])
    return node - leaves
