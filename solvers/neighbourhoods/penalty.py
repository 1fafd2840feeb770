"""Johnson et al.'s penalty function (equation 1): one vertex moves, to any class or a new one."""

from typing import Any, NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import Array, borrow, inlined, kernel
from colourbench.solvers.kernel.rng import below, next_at_random
from colourbench.solvers.neighbourhoods.partition import (
    NOBODY,
    Partition,
    PartitionSearch,
    can_step,
    conflicts_of,
    end_iteration,
    is_tabu,
    move,
)
from colourbench.solvers.run.stepper import FOREVER
from colourbench.solvers.tabu.parts.counts import count
from colourbench.solvers.tabu.parts.tenure import one_to_ten_plus


class Scan(NamedTuple):
    classes: Array
    leaving: Array
    """By vertex: half the change that taking it out of its class makes."""


class PenaltySearch(PartitionSearch):
    def _kernel_and_state(self) -> tuple[Any, Scan]:
        return advance, Scan(np.arange(self.state.k), np.zeros(self.state.n, np.int64))


@kernel
def advance(partition: Partition, own: Scan, last_iteration: int, target_cost: int) -> None:
    p, scan = borrow(partition), borrow(own)
    while can_step(p, last_iteration, target_cost):
        p.now.iteration += 1
        c, least = _choose_class(p, scan)
        if least < (FOREVER if p.rules.tabu else 0):
            v = _choose_vertex(p, scan, c, max(least, -1))
            p.now.objective += 2 * _half_change(p, scan, v, c)
            move(p, v, c, one_to_ten_plus(2 * p.now.classes, p.rng))
        end_iteration(p)


@inlined
def _choose_class(p: Partition, scan: Scan) -> tuple[int, int]:
    """The first class, in a random order, that an improving move enters; or else the best."""
    for v in range(p.n):
        own = p.counts.colour[v]
        scan.leaving[v] = (p.size[own] - 1) * (1 - conflicts_of(p, v)) - p.inside[own]
    chosen, least, met_empty = NOBODY, FOREVER, False
    for i in range(p.k):
        c = next_at_random(p.rng, scan.classes, i, p.k)
        if p.size[c] or not met_empty:
            met_empty |= p.size[c] == 0
            lowest = FOREVER
            for v in range(p.n):
                lowest = min(lowest, _half_change(p, scan, v, c))
            if lowest < least:
                chosen, least = c, lowest
            if least < 0:
                break
    return chosen, least


@inlined
def _choose_vertex(p: Partition, scan: Scan, c: int, at_most: int) -> int:
    chosen, met = NOBODY, 0
    for v in range(p.n):
        if _half_change(p, scan, v, c) <= at_most:
            met += 1
            chosen = v if below(p.rng, met) == 0 else chosen
    return chosen


@inlined
def _half_change(p: Partition, scan: Scan, v: int, c: int) -> int:
    """FOREVER for no move at all, and for a tabu move that gives no new lowest objective."""
    size, leaving = p.size[c], scan.leaving[v]
    change: int = leaving + p.inside[c] - size + (size + 1) * count(p.counts, v, c)
    only_renames = (size == 0) & (leaving == 0) & (p.following[v] + p.preceding[v] == 2 * NOBODY)
    forbidden = is_tabu(p, v, c) & (p.now.objective + 2 * change >= p.now.lowest)
    return FOREVER if (p.counts.colour[v] == c) | only_renames | forbidden else change
