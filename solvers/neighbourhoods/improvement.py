"""The improvement graph. An arc (i, j) puts i in j's class and takes j out of it.

It costs i's neighbours in that class, less one if j is among them, less i's present conflicts.
The paper subtracts j's conflicts instead. Every cycle costs the same either way, but here a
negative arc leaves a conflicting vertex, and those are few. Each class also has a dummy node,
which takes nobody out: an arc into one ends a path exchange.

All the arcs from i into one class follow from one count. So a node's row lists classes, cheapest
first, and is built only when a search reaches the node.
"""

from typing import NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import Array, Record, inlined, record
from colourbench.solvers.kernel.rng import next_at_random
from colourbench.solvers.neighbourhoods.partition import Partition, conflicts_of, is_tabu
from colourbench.solvers.tabu.parts.counts import count


class Improvement(NamedTuple):
    now: Record
    conflicting: Array
    """In a random order."""
    gain: Array
    """By class: the most conflicts that an exchange can shed by taking a vertex out of it."""
    rows: Array
    row_length: Array
    row_made: Array
    buckets: Array


def new_improvement(n: int, k: int) -> Improvement:
    return Improvement(
        record(conflicting=0, total_gain=0, top_gain=0, version=0),
        conflicting=np.zeros(n, np.int32),
        gain=np.zeros(k, np.int64),
        rows=np.zeros(n * k, np.int32),
        row_length=np.zeros(n, np.int32),
        row_made=np.zeros(n, np.int64),
        buckets=np.zeros(n + 2, np.int32),
    )


@inlined
def renew(p: Partition, g: Improvement) -> None:
    """Call it once an iteration, before anything else."""
    g.now.version += 1
    g.now.conflicting = g.now.total_gain = g.now.top_gain = 0
    for c in range(p.k):
        g.gain[c], v = 0, p.first[c] if p.inside[c] else -1
        while v >= 0:
            g.conflicting[g.now.conflicting] = v
            g.now.conflicting += conflicts_of(p, v) > 0
            g.gain[c], v = max(g.gain[c], conflicts_of(p, v)), p.following[v]
        g.now.total_gain += g.gain[c]
        g.now.top_gain = max(g.now.top_gain, g.gain[c])
    for i in range(g.now.conflicting):
        next_at_random(p.rng, g.conflicting, i, g.now.conflicting)


@inlined
def row_of(p: Partition, g: Improvement, v: int) -> int:
    """List, from rows[v * k], the classes that v may enter in an improving exchange. How many?"""
    if g.row_made[v] != g.now.version:
        most = min(g.now.total_gain, p.counts.starts[v + 1] - p.counts.starts[v])
        for neighbours in range(most + 2):  # a counting sort
            g.buckets[neighbours] = 0
        for c in range(p.k):
            if _may_enter(p, v, c, most):
                g.buckets[count(p.counts, v, c) + 1] += 1
        for neighbours in range(most + 1):
            g.buckets[neighbours + 1] += g.buckets[neighbours]
        for c in range(p.k):
            if _may_enter(p, v, c, most):
                g.rows[v * p.k + g.buckets[count(p.counts, v, c)]] = c
                g.buckets[count(p.counts, v, c)] += 1
        g.row_made[v], g.row_length[v] = g.now.version, g.buckets[most]
    length: int = g.row_length[v]
    return length


@inlined
def _may_enter(p: Partition, v: int, c: int, most: int) -> bool:
    if count(p.counts, v, c) > most or c == p.counts.colour[v]:
        return False
    return not (p.rules.tabu and is_tabu(p, v, c))
