"""Rules out nearly all the centres of an archive at once, before any distance is measured.

Pair off the vertices within each class of a colouring. To move a vertex splits at most one pair,
so a centre that splits more than `radius` pairs is further than `radius` from that colouring.
"""

import numpy as np

from colourbench.solvers.kernel.jit import Array, borrow, inlined, kernel
from colourbench.solvers.spheres.archive import Archive, add_centre, is_within

BLOCK = 128  # centres whose colours of one vertex lie side by side, for vector instructions
STRIDE = 32  # pairs between two looks at whether a block is all ruled out


class Sieve:
    """It is made from the archive as that grows, so a checkpoint need not hold it."""

    def __init__(self, archive: Archive) -> None:
        self._archive, self._known = archive, 1
        self._colours = np.zeros((archive.room // BLOCK + 1, archive.n, BLOCK), np.uint8)
        """Modulo 256, which can only hide a split."""

    def forget(self) -> None:
        """Call this when centres have changed places."""
        self._known = 1

    def record_if_new(self, colouring: Array, cost: int) -> int:
        """As the archive's function of this name."""
        known, self._known = self._known, int(self._archive.now["used"])
        _learn(self._archive, self._colours, known)
        pairs = _paired(colouring, self._archive.k)
        return _record_if_new(self._archive, self._colours, pairs, colouring, cost)


@kernel
def _learn(archive: Archive, colours: Array, known: int) -> None:
    a = borrow(archive)
    for place in range(known, a.now.used):
        classes = archive.centres[place]
        for colour in range(a.k):
            for i in range(classes[colour], classes[colour + 1]):
                colours[place // BLOCK, classes[i], place % BLOCK] = colour & 255


@kernel
def _paired(colour: Array, k: int) -> Array:
    waiting, pairs, count = np.zeros(k, np.int64) - 1, np.empty((len(colour) // 2, 2), np.int64), 0
    for vertex in range(len(colour)):
        other, waiting[colour[vertex]] = waiting[colour[vertex]], vertex
        if other >= 0:
            pairs[count, 0], pairs[count, 1], waiting[colour[vertex]] = other, vertex, -1
            count += 1
    return pairs[:count]


@inlined
def _count_splits(block: Array, pairs: Array, radius: int, splits: Array) -> None:
    """It stops once every count is over `radius`."""
    for lane in range(BLOCK):
        splits[lane] = 0
    for i in range(len(pairs)):
        first, second, near = pairs[i, 0], pairs[i, 1], 0
        for lane in range(BLOCK):
            splits[lane] += block[first, lane] != block[second, lane]
        if i % STRIDE == 0 and i >= radius:
            for lane in range(BLOCK):
                near += splits[lane] <= radius
            if not near:
                return


@kernel
def _record_if_new(archive: Archive, colours: Array, pairs: Array, colour: Array, cost: int) -> int:
    a, splits = borrow(archive), np.empty(BLOCK, np.int32)
    for block in range((a.now.used - 1) // BLOCK, -1, -1):  # the latest are the likeliest
        _count_splits(colours[block], pairs, a.radius, splits)
        for place in range(max(1, block * BLOCK), min(a.now.used, (block + 1) * BLOCK)):
            if splits[place % BLOCK] <= a.radius and is_within(archive, place, colour):
                return 0
    return add_centre(a, borrow(colour), cost)
