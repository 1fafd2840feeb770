"""The diversity D(M) of a memory of vertex sets."""

import numpy as np

from colourbench.solvers.kernel.bitsets import list_common, overlap
from colourbench.solvers.kernel.jit import Array, inlined, kernel


@kernel
def diversity(sets: Array, n: int, nearest: int) -> float:
    """D(M): one less the mean share of a set that lies in each of its `nearest` most similar."""
    total, found = len(sets), np.full(n + 1, 0)
    # The sets that hold each vertex, as linked lists: most pairs of sets share nothing.
    entries = 0
    for row in range(total):
        entries += overlap(sets[row], sets[row])
    heads, links = np.full(n, -1), np.empty((entries, 2), np.int32)
    for row in range(total):
        for i in range(list_common(sets[row], sets[row], found)):
            entries -= 1
            links[entries, 0], links[entries, 1], heads[found[i]] = row, heads[found[i]], entries

    shared, met, top = np.full(total, 0), np.full(total + 1, 0), np.full(nearest, 0)
    similarity = 0.0
    for row in range(total):
        size, others = list_common(sets[row], sets[row], found), 0
        for i in range(size):
            link = heads[found[i]]
            while link >= 0:
                other = met[others] = links[link, 0]
                others += shared[other] == 0
                shared[other] += 1
                link = links[link, 1]
        shared[row] = 0
        for i in range(others):
            _offer(top, shared[met[i]])
            shared[met[i]] = 0
        for i in range(nearest):
            similarity += top[i] / (nearest * size) if size else 1 / nearest
            top[i] = 0
    return max(0.0, 1 - similarity / total)


@inlined
def _offer(top: Array, value: int) -> None:
    """Keep the largest values, in descending order."""
    if value > top[len(top) - 1]:
        for i in range(len(top)):
            top[i], value = max(top[i], value), min(top[i], value)
