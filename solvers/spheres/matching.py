"""The partition distance, for kernels: the vertices left out when classes are paired off at best.

One colouring is given sorted by class, so that it can be set against many. Each of its classes,
a row, first takes the class of the other that holds most of it, a column. What that leaves out is
a lower bound, which is often enough for a threshold, and is exact if no column was taken twice.
Otherwise each row that went without is placed by a shortest augmenting path. The table of overlaps
is never stored, so memory is linear in the vertices.
"""

from typing import Any, NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import Array, inlined, shifted

FREE = -1


class Matcher(NamedTuple):
    k: int
    """Both colourings use only colours under k."""
    work: Array
    """Its one cell holds the vertices that the last distance looked at."""
    tally: Array
    most: Array
    """By row: its largest overlap, and then its dual value."""
    mate: Array
    owner: Array
    price: Array
    length: Array
    via: Array
    reached: Array


def new_scratch(k: int) -> Array:
    return np.empty(8 * k + 1, np.int32)


@inlined
def matcher(scratch: Array, k: int) -> Matcher:
    """Lay it out in borrowed scratch space."""
    return Matcher(
        k,
        shifted(scratch, 8 * k),
        scratch,
        shifted(scratch, k),
        shifted(scratch, 2 * k),
        shifted(scratch, 3 * k),
        shifted(scratch, 4 * k),
        shifted(scratch, 5 * k),
        shifted(scratch, 6 * k),
        shifted(scratch, 7 * k),
    )


@inlined
def sort_classes(colour: Array, n: int, k: int, classes: Array) -> None:
    """Write k + 1 + n cells: where each class starts in `classes`, the end, and the vertices."""
    for c in range(k + 1):
        classes[c] = 0
    for v in range(n):
        classes[colour[v]] += 1
    end = k + 1
    for c in range(k + 1):
        end += classes[c]
        classes[c] = end
    for v in range(n):
        place = classes[colour[v]] - 1
        classes[colour[v]], classes[place] = place, v


@inlined
def distance(m: Matcher, classes: Array, other: Array, limit: int) -> int:
    """Exact if it is at most `limit`; otherwise some lower bound above the limit."""
    lost = 0
    for c in range(m.k):
        m.tally[c] = 0
    for row in range(m.k):
        lost += _choose_column(m, classes, row, other)
        if lost > limit:
            m.work[0] = classes[row + 1] - classes[0]
            return lost
    m.work[0], clashes = classes[m.k] - classes[0], 0
    for c in range(m.k):
        m.owner[c], m.price[c], m.via[c], m.tally[c] = FREE, 0, FREE, 0
    for row in range(m.k):
        if m.most[row] and m.owner[m.mate[row]] == FREE:
            m.owner[m.mate[row]] = row
        elif m.most[row]:
            m.mate[row], clashes = FREE - 1, clashes + 1
    for row in range(m.k if clashes else 0):
        if m.mate[row] == FREE - 1 and lost <= limit:
            lost += _place(m, classes, row, other)
    return lost


@inlined
def _choose_column(m: Matcher, classes: Array, row: int, other: Array) -> int:
    """Returns the vertices of the row that lie outside its column."""
    start: Any = np.int64(classes[row])
    end: Any = np.int64(classes[row + 1])
    if start < end and other[classes[start]] == other[classes[end - 1]]:  # a likely majority
        column, most, i = other[classes[start]], 0, start
        while i < end:
            most, i = most + (other[classes[i]] == column), i + 1
        if 2 * most >= end - start:
            m.most[row], m.mate[row] = most, column
            return int(end - start - most)
    top = start << 32
    for i in range(start, end):
        # A tally counts on from the row's start, which no earlier row's can pass: none is cleared.
        c = other[classes[i]]
        tally = m.tally[c] = max(np.int64(m.tally[c]), start) + 1
        top = max(top, tally << 32 | c)
    m.most[row], m.mate[row] = (top >> 32) - start, top & 0xFFFFFFFF
    return int(end - (top >> 32))


@inlined
def _place(m: Matcher, classes: Array, first: int, other: Array) -> int:
    """Dijkstra's search for the cheapest way to fit a row in. Returns the vertices that it costs.

    The path ends at a free column, or by leaving some row without one.
    """
    row, base, reached, done = first, 0, 0, 0
    cost, loser, last = int(m.most[first]), first, FREE
    while True:
        reached = _relax(m, classes, row, other, base, reached)
        if done == reached:
            break
        column = _take_nearest(m, done, reached)
        if m.length[column] >= cost:
            break
        row, base, done = m.owner[column], m.length[column], done + 1
        if row == FREE:
            cost, loser, last = base, FREE, column
            break
        if base + m.most[row] < cost:
            cost, loser, last = base + m.most[row], row, column
    m.most[first] -= cost
    for i in range(done):
        column = m.reached[i]
        m.price[column] += cost - m.length[column]
        if m.owner[column] != FREE:
            m.most[m.owner[column]] -= cost - m.length[column]
    m.mate[first] = FREE
    if loser != FREE:
        m.mate[loser] = FREE
    while last != FREE:
        row = m.owner[last] = m.via[last]
        m.mate[row], last = last, m.mate[row]
    for i in range(reached):
        m.via[m.reached[i]] = FREE
    return cost


@inlined
def _relax(m: Matcher, classes: Array, row: int, other: Array, base: int, reached: int) -> int:
    for i in range(classes[row], classes[row + 1]):
        m.tally[other[classes[i]]] += 1
    for i in range(classes[row], classes[row + 1]):
        c = other[classes[i]]
        if m.tally[c]:
            length, m.tally[c] = base + m.most[row] + m.price[c] - m.tally[c], 0
            if m.via[c] == FREE:
                m.reached[reached], reached = c, reached + 1
                m.length[c], m.via[c] = length, row
            elif length < m.length[c]:
                m.length[c], m.via[c] = length, row
    return reached


@inlined
def _take_nearest(m: Matcher, done: int, reached: int) -> int:
    """Move the nearest open column to the front. A free one wins a tie, as it ends the search."""
    best, least = done, 1 << 62
    for i in range(done, reached):
        key = 2 * m.length[m.reached[i]] + (m.owner[m.reached[i]] != FREE)
        best, least = i if key < least else best, min(key, least)
    m.reached[done], m.reached[best] = m.reached[best], m.reached[done]
    return int(m.reached[done])
