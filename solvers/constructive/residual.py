"""The graph of the vertices that are still uncoloured, and one class being built in it.

Its vertices are renumbered, and its lists packed, after each class. They start in a random order,
which breaks ties.
"""

from typing import NamedTuple

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, Record, inlined, record
from colourbench.solvers.kernel.rng import permutation

CANDIDATE, TOUCHED, EXCLUDED, MEMBER = 0, 1, 2, 4
"""A candidate is the paper's V̂, and is touched until its new count is ranked. Excluded is U."""


class Residual(NamedTuple):
    now: Record
    name: Array
    starts: Array
    neighbours: Array
    status: Array
    towards: Array
    """By candidate: its excluded neighbours."""
    touched: Array
    removed: Array
    members: Array
    best: Array
    colour: Array
    rng: Array


def new_residual(graph: Graph, rng: Array) -> Residual:
    n, name = graph.vertices, permutation(graph.vertices, rng)
    (starts, neighbours), degrees = graph.adjacency, graph.degrees[name]
    place, ends = np.empty(n, np.uint32), np.cumsum(degrees)
    place[name] = np.arange(n)
    cells = np.repeat(starts[name] - ends + degrees, degrees) + np.arange(len(neighbours))
    fields = "classes members weight best best_weight touched removed"
    lists = "towards", "touched", "removed", "members", "best"
    return Residual(
        record(vertices=n, **dict.fromkeys(fields.split(), 0)),
        name,
        np.append(0, ends),
        place[neighbours[cells]],
        np.zeros(n, np.uint8),
        **{x: np.zeros(n + 1, np.int32) for x in lists},
        colour=np.full(n, -1, np.int32),
        rng=rng,
    )


@inlined
def degree(r: Residual, v: int) -> int:
    return int(r.starts[v + 1] - r.starts[v])


@inlined
def begin_class(r: Residual) -> None:
    r.now.members = r.now.weight = 0
    for v in range(r.now.vertices):
        r.status[v], r.towards[v] = CANDIDATE, 0


@inlined
def add_member(r: Residual, v: int) -> None:
    """It leaves in `removed` the candidates that v excludes, and in `touched` their neighbours."""
    r.members[r.now.members], r.status[v] = v, MEMBER
    r.now.members += 1
    r.now.weight += degree(r, v)
    removed = touched = 0
    for i in range(r.starts[v], r.starts[v + 1]):
        w = r.removed[removed] = r.neighbours[i]
        removed += r.status[w] < EXCLUDED
        r.status[w] = EXCLUDED
    for j in range(removed):
        for i in range(r.starts[r.removed[j]], r.starts[r.removed[j] + 1]):
            w = r.touched[touched] = r.neighbours[i]
            touched += r.status[w] == CANDIDATE
            r.status[w] |= TOUCHED
            r.towards[w] += 1
    for j in range(touched):
        r.status[r.touched[j]] = CANDIDATE
    r.now.removed, r.now.touched = removed, touched


@inlined
def end_trial(r: Residual) -> None:
    """Keep the first of the classes that take the most edges with them."""
    if not r.now.best or r.now.weight > r.now.best_weight:
        r.now.best, r.now.best_weight = r.now.members, r.now.weight
        for i in range(r.now.members):
            r.best[i] = r.members[i]


@inlined
def colour_best(r: Residual) -> None:
    """Give the best trial the next colour, and take it out of the graph."""
    place, kept, cells = r.towards, 0, 0
    for i in range(r.now.best):
        r.colour[r.name[r.best[i]]] = r.now.classes
    for v in range(r.now.vertices):
        place[v] = kept if r.colour[r.name[v]] < 0 else -1
        kept += place[v] >= 0
    for v in range(r.now.vertices):
        start, end = r.starts[v], r.starts[v + 1]
        if place[v] >= 0:
            r.name[place[v]], r.starts[place[v]] = r.name[v], cells
            for i in range(start, end):
                w = r.neighbours[cells] = place[r.neighbours[i]]
                cells += w >= 0
    r.starts[kept], r.now.vertices, r.now.best = cells, kept, 0
    r.now.classes += 1
