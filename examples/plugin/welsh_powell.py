"""A solver in a package of its own, which pyproject.toml registers as an entry point."""

import numpy as np
from numpy.typing import NDArray

from colourbench import Graph


def colour(graph: Graph) -> NDArray[np.int64]:
    """Fill one class at a time, highest degree first."""
    colouring, (u, v) = np.full(graph.vertices, -1), graph.edge_list.T
    while (free := colouring < 0).any():
        fresh = colouring.max() + 1
        for vertex in np.argsort(-graph.degrees, kind="stable"):
            if free[vertex]:
                colouring[vertex] = fresh
                free[v[u == vertex]] = free[u[v == vertex]] = False
    return colouring
