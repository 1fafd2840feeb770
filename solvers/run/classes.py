"""Small operations on the classes of a colouring. Uncoloured vertices stay uncoloured."""

import numpy as np

from colourbench.solvers.kernel.jit import Array, kernel
from colourbench.solvers.kernel.rng import next_at_random


@kernel
def renumbered(colour: Array) -> tuple[Array, int]:
    """The same classes, in the same order, with no gaps; and how many there are."""
    top = 0
    for c in colour:
        top = max(top, c)
    name, used = np.full(top + 2, -1), 0  # uncoloured vertices land in the spare last cell
    for c in colour:
        name[c] = 0
    for c in range(top + 1):
        name[c], used = used, used + (name[c] == 0)
    name[-1], result = -1, colour.copy()
    for v in range(len(colour)):
        result[v] = name[colour[v]]
    return result, used


@kernel
def emptied(colour: Array, k: int, wanted: int, rng: Array) -> Array:
    """A copy with so many of the k classes uncoloured, chosen at random."""
    order, name, result = np.arange(k), np.arange(k), colour.copy()
    for i in range(wanted):
        name[next_at_random(rng, order, i, k)] = -1
    for v in range(len(colour)):
        result[v] = name[colour[v]]
    return result


def largest_classes(colour: Array, k: int) -> Array:
    """A copy with all but its k largest classes uncoloured."""
    rank = np.argsort(np.argsort(-np.bincount(colour[colour >= 0]), kind="stable"))
    kept: Array = np.append(np.where(rank < k, rank, -1), -1).astype(np.int32)[colour]
    return kept
