"""Scoring a colouring from the edge list alone. Nothing here is shared with the kernels."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colourbench.instances.graph import Graph


class Score(NamedTuple):
    legal: bool
    colours: int
    cost: int


def score(graph: Graph, colouring: NDArray[np.int32]) -> Score:
    """The cost is the conflicting edges plus the uncoloured vertices, which are negative."""
    first, second = colouring.take(graph.edge_list).T
    clashing = first[first == second]
    cost = int(np.count_nonzero(clashing >= 0) + np.count_nonzero(colouring < 0))
    return Score(cost == 0, len(np.unique(colouring[colouring >= 0])), cost)
