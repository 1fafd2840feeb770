"""Spheres: colourings kept as centres, and the one that a search is presently measured from."""

from typing import NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import (
    Array,
    Record,
    borrow,
    inlined,
    kernel,
    prefetch,
    record,
    shifted,
)
from colourbench.solvers.run.keeper import Saved
from colourbench.solvers.spheres.matching import (
    Matcher,
    distance,
    matcher,
    new_scratch,
    sort_classes,
)

MAX_BYTES = 1 << 28
AHEAD, LINE = 4, 16  # centres that a scan asks for early, and cells in a cache line
PIVOT = 0  # its place among the centres


class Archive(NamedTuple):
    now: Record
    n: int
    k: int
    radius: int
    room: int
    centres: Array
    """A row for each, sorted by class. Memory is taken only as the rows are written."""
    costs: Array
    scratch: Array

    def saved(self) -> Saved:
        used = int(self.now["used"])
        rows = {"centres": self.centres[:used], "costs": self.costs[:used]}
        return {"work": int(self.now["work"]), **rows}

    def restore(self, saved: Saved) -> None:
        used = self.now["used"] = len(saved["costs"])
        self.now["work"] = saved["work"]
        self.centres[:used], self.costs[:used] = saved["centres"], saved["costs"]


def new_archive(n: int, k: int) -> Archive:
    room = max(8, MAX_BYTES // (4 * (k + 1 + n)))
    centres, costs = np.zeros((room, k + 1 + n), np.int32), np.zeros(room, np.int64)
    return Archive(record(used=1, work=0), n, k, n // 10, room, centres, costs, new_scratch(k))


def is_full(archive: Archive) -> bool:
    return bool(archive.now["used"] == archive.room)


def thin(archive: Archive) -> Array:
    """Keep the better half, in their order. Returns the places that they had."""
    best = 1 + np.argsort(archive.costs[1:], kind="stable")[: archive.room // 2]
    kept = np.sort(best)
    for place, old in enumerate(kept, 1):
        archive.centres[place], archive.costs[place] = archive.centres[old], archive.costs[old]
    archive.now["used"] = 1 + len(kept)
    return kept


def colouring_at(archive: Archive, place: int) -> Array:
    classes, k = archive.centres[place], archive.k
    colouring = np.empty(archive.n, np.int32)
    colouring[classes[k + 1 :]] = np.repeat(np.arange(k), classes[1 : k + 1] - classes[:k])
    return colouring


@inlined
def _centre(a: Archive, place: int) -> Array:
    centre: Array = shifted(a.centres, place * (a.k + 1 + a.n))
    return centre


@inlined
def _fetch(a: Archive, place: int) -> None:
    """What a distance reads of a far centre before it gives up: about its first sixth."""
    centre = _centre(a, place)
    for cell in range(0, a.k // 6 + LINE, LINE):
        prefetch(centre, cell)
    for cell in range(0, a.n // 6 + LINE, LINE):
        prefetch(centre, a.k + 1 + cell)


@inlined
def put(a: Archive, place: int, colour: Array, cost: int) -> None:
    sort_classes(colour, a.n, a.k, _centre(a, place))
    a.costs[place] = cost
    a.now.work += a.n


@inlined
def add_centre(a: Archive, colour: Array, cost: int) -> int:
    put(a, a.now.used, colour, cost)
    a.now.used += 1
    return int(a.now.used - 1)


@inlined
def _distance(a: Archive, m: Matcher, place: int, colour: Array, limit: int) -> int:
    found = distance(m, _centre(a, place), colour, limit)
    a.now.work += m.work[0]
    return found


@kernel
def pivot_distance(archive: Archive, colour: Array, limit: int) -> int:
    a = borrow(archive)
    return _distance(a, matcher(a.scratch, a.k), PIVOT, borrow(colour), limit)


@kernel
def is_within(archive: Archive, place: int, colour: Array) -> bool:
    a = borrow(archive)
    found = _distance(a, matcher(a.scratch, a.k), place, borrow(colour), a.radius)
    return found <= archive.radius


@kernel
def record_if_new(archive: Archive, colour: Array, cost: int) -> int:
    """Its place, or 0 if it lies in a sphere that is already there. The archive must have room."""
    a = borrow(archive)
    m = matcher(a.scratch, a.k)
    for place in range(a.now.used - 1, 0, -1):  # the latest are the likeliest
        _fetch(a, max(0, place - AHEAD))
        if _distance(a, m, place, borrow(colour), a.radius) <= a.radius:
            return 0
    return add_centre(a, borrow(colour), cost)
