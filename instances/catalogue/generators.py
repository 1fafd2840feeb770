"""Seeded random graphs of the benchmark families.

They draw from `RandomState`, whose stream NumPy has frozen: a seed gives the same graph for good.
"""

from itertools import combinations

import numpy as np
from numpy.random import RandomState

from colourbench.instances.catalogue.constructions import clique_edges
from colourbench.instances.graph import Graph


def gnp(n: int, p: float, seed: int) -> Graph:
    """G(n, p): each pair is an edge with probability p, as in the DSJC graphs."""
    pairs = clique_edges(np.arange(n))
    return Graph.from_edges(n, pairs[RandomState(seed).random_sample(len(pairs)) < p])


def geometric(n: int, radius: float, seed: int) -> Graph:
    """Points in the unit square, joined when closer than `radius`, as in DSJR and r graphs."""
    points = RandomState(seed).random_sample((n, 2))
    pairs = clique_edges(np.arange(n))
    gaps = points[pairs[:, 0]] - points[pairs[:, 1]]
    return Graph.from_edges(n, pairs[(gaps * gaps).sum(axis=1) < radius * radius])


def geometric_complement(n: int, radius: float, seed: int) -> Graph:
    apart = np.triu(np.ones((n, n), bool), 1)
    apart[*geometric(n, radius, seed).edge_list.T] = False
    return Graph.from_edges(n, np.argwhere(apart))


def flat(n: int, k: int, p: float, seed: int) -> Graph:
    """k hidden classes of equal size, with a share p of the pairs between any two as edges.

    As in Culberson's graphs of flatness 0, the edges between two classes are spread as evenly as
    they can be over the vertices of each, so that degrees do not give the classes away.
    """
    random = RandomState(seed)
    edges = []
    for left, right in combinations(np.array_split(random.permutation(n), k), 2):
        wanted = round(p * len(left) * len(right))
        load = np.zeros(len(right))
        for i, v in enumerate(random.permutation(left)):
            share = (wanted + i) // len(left)
            chosen = np.argsort(load + random.random_sample(len(right)))[:share]
            load[chosen] += 1
            edges += [(v, w) for w in right[chosen]]
    return Graph.from_edges(n, edges)


def leighton(n: int, k: int, edges: int, seed: int) -> Graph:
    """Cliques planted across k hidden classes, until there are at least `edges` edges.

    The first clique has k vertices, so the chromatic number is exactly k. After it, cliques of k,
    2k/3, k/3 and 2 vertices supply 45%, 30%, 10% and 15% of the edges: about the mix in le450_15c.
    """
    if edges > n * n * (k - 1) // (4 * k):
        raise ValueError("a Leighton graph is sparse: ask for at most half the possible edges")
    random = RandomState(seed)
    classes = np.array_split(random.permutation(n), k)
    found: set[tuple[int, int]] = set()
    for size, share in ((k, 0.45), (2 * k // 3, 0.75), (k // 3, 0.85), (2, 1.0)):
        while size >= 2 and len(found) < share * edges:
            clique = [random.choice(classes[c]) for c in random.permutation(k)[:size]]
            found.update(combinations(sorted(clique), 2))
    return Graph.from_edges(n, sorted(found))
