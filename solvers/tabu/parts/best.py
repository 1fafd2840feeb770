"""The best colouring met so far, and the log of improvements."""

from typing import NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import Array, Record, entry, inlined, record, records

LOG_LENGTH = 1024


class Best(NamedTuple):
    now: Record
    n: int
    colour: Array
    changed: Array
    """Vertices moved since the best was saved, so that saving costs less than a whole copy."""
    log: Array


def new_best(n: int) -> Best:
    now = record(cost=0, iteration=0, changes=0, logged=0)
    log = records(LOG_LENGTH, "iteration", "cost")
    return Best(now, n, np.zeros(n, np.int32), np.zeros(n + 1, np.int32), log)


@inlined
def note_change(best: Best, v: int) -> None:
    best.changed[best.now.changes] = v
    best.now.changes = min(best.now.changes + 1, best.n)


@inlined
def save_best(best: Best, colour: Array) -> None:
    changes = best.now.changes
    for i in range(changes):
        v = i if changes == best.n else best.changed[i]
        best.colour[v] = colour[v]
    best.now.changes = 0


@inlined
def log_best(best: Best, cost: int, iteration: int) -> None:
    best.now.cost, best.now.iteration = cost, iteration
    logged = entry(best.log, best.now.logged)
    logged.iteration, logged.cost = iteration, cost
    best.now.logged += 1
