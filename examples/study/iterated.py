"""A solver as a Python function: Culberson's iterated greedy.

Returning one colouring would do. A generator is stopped at the time limit, and its best is kept.
"""

import random
from collections.abc import Iterator
from itertools import count

from colourbench import Graph


def colour(graph: Graph, seed: int) -> Iterator[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(graph.vertices)]
    for u, v in graph.edge_list.tolist():
        neighbours[u].append(v)
        neighbours[v].append(u)
    generator = random.Random(seed)
    classes = [[v] for v in range(graph.vertices)]
    while True:
        generator.shuffle(classes)  # first fit, class by class, never needs more colours
        colouring = [-1] * graph.vertices
        for v in (v for members in classes for v in members):
            taken = {colouring[w] for w in neighbours[v]}
            colouring[v] = next(c for c in count() if c not in taken)
        classes = [[] for _ in set(colouring)]
        for v, c in enumerate(colouring):
            classes[c].append(v)
        yield colouring
