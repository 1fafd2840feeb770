"""The spheres that TS-Int has found, each under the one that it was found from."""

import heapq
from dataclasses import dataclass

import numpy as np

from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.run.keeper import Saved
from colourbench.solvers.spheres.archive import Archive, colouring_at, is_full, thin
from colourbench.solvers.spheres.distance import distance_rows
from colourbench.solvers.spheres.sieve import Sieve

DRAWN = 60  # spheres that the result describes, besides the way to its best colouring


@dataclass(eq=False)
class Sphere:
    number: int
    cost: int
    parent: "Sphere | None"
    place: int
    """In the archive; 0 once it has been dropped."""
    launches: int = 0

    def __lt__(self, other: "Sphere") -> bool:
        return (self.cost, self.number) < (other.cost, other.number)


class Tree:
    """The spheres, and the queue of those that are still to be explored."""

    def __init__(self, archive: Archive) -> None:
        self.archive, self.count, self._sieve = archive, 0, Sieve(archive)
        self.spheres: list[Sphere] = []
        self.queue: list[Sphere] = []
        self.origin: Sphere | None = None
        """The one whose launch met the best colouring."""
        self.launching: Sphere | None = None

    def offer(self, colouring: Array, cost: int, parent: Sphere | None) -> bool:
        if is_full(self.archive):
            places = {old: new for new, old in enumerate(thin(self.archive).tolist(), 1)}
            for sphere in self.spheres:
                sphere.place = places.get(sphere.place, 0)
            self.spheres = [sphere for sphere in self.spheres if sphere.place]
            self.queue = sorted(sphere for sphere in self.queue if sphere.place)
            self._sieve.forget()
        if place := self._sieve.record_if_new(colouring, cost):
            self.count += 1
            self.spheres.append(Sphere(self.count, cost, parent, place))
            heapq.heappush(self.queue, self.spheres[-1])
        return bool(place)

    def front(self, launches: int) -> Sphere:
        """The best sphere that has a launch left. When none has, they all get another turn."""
        self.queue = self.queue or sorted(self.spheres)
        sphere = self.queue[0]
        sphere.launches += 1
        if sphere.launches % launches == 0:
            heapq.heappop(self.queue)
        return sphere

    def described(self, best: Array, cost: int) -> dict[str, list[int]]:
        """The first spheres and those that led to the best colouring, which comes last."""
        origin = self.origin
        assert origin
        shown = set(self.spheres[:DRAWN])
        ancestor: Sphere | None = origin
        while ancestor and ancestor.place and len(shown) < 2 * DRAWN:
            shown.add(ancestor)
            ancestor = ancestor.parent
        spheres = sorted(shown, key=lambda sphere: sphere.number)
        table = np.array([*(colouring_at(self.archive, s.place) for s in spheres), best])
        return {
            "numbers": [*(s.number for s in spheres), 0],
            "parents": [*(s.parent.number if s.parent else 0 for s in spheres), origin.number],
            "costs": [*(s.cost for s in spheres), cost],
            "distances": [d for row in distance_rows(table) for d in row.tolist()],
        }

    def saved(self) -> Saved:
        """Spheres go by their numbers. One that was dropped still counts as a parent."""
        ends = [*self.spheres, *filter(None, [self.origin])]
        known = {s.number: s for end in ends for s in (end.parent, end) if s}
        rows = [
            (number, s.cost, s.parent.number if s.parent else 0, s.place, s.launches)
            for number, s in sorted(known.items())
        ]
        return {
            "count": self.count,
            "spheres": np.array(rows),
            "queue": np.array([sphere.number for sphere in self.queue], int),
            "origin": self.origin and self.origin.number,
            "launching": self.launching and self.launching.number,
        }

    def restore(self, saved: Saved) -> None:
        known: dict[int, Sphere] = {}
        for number, cost, parent, place, launches in saved["spheres"].tolist():
            known[number] = Sphere(number, cost, known.get(parent), place, launches)
        self.count, self.spheres = saved["count"], [s for s in known.values() if s.place]
        self.queue = [known[number] for number in saved["queue"].tolist()]
        self.origin, self.launching = known[saved["origin"]], known[saved["launching"]]
