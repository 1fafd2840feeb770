"""Kempe chain interchanges, which keep a colouring legal, under equation 2.

Each pair of classes remembers its best chain until one of the two changes, or a tabu ends.
"""

from typing import Any, NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import (
    Array,
    Record,
    borrow,
    entry,
    inlined,
    kernel,
    record,
    records,
)
from colourbench.solvers.kernel.rng import below, next_at_random
from colourbench.solvers.neighbourhoods.partition import (
    NOBODY,
    Partition,
    PartitionSearch,
    can_step,
    end_iteration,
    move,
)
from colourbench.solvers.run.stepper import FOREVER
from colourbench.solvers.tabu.parts.counts import count, neighbours_in
from colourbench.solvers.tabu.parts.tenure import one_to_ten_plus


class Chains(NamedTuple):
    now: Record
    pairs: Array
    order: Array
    chain: Array
    visited: Array
    """By vertex: the value of `now.visit` when a chain last reached it."""


class KempeSearch(PartitionSearch):
    def _kernel_and_state(self) -> tuple[Any, Chains]:
        n, (first, second) = self.state.n, np.triu_indices(self.state.k, 1)
        pairs = records(len(first), "first", "second", "change", "vertex", "seen", "until")
        pairs["first"], pairs["second"] = first, second
        now = record(visit=0, pairs=len(pairs))
        scratch = np.zeros(n, np.int32), np.zeros(n, np.int64)
        return advance, Chains(now, pairs, np.arange(len(pairs)), *scratch)


@kernel
def advance(partition: Partition, own: Chains, last_iteration: int, target_cost: int) -> None:
    p, chains = borrow(partition), borrow(own)
    while can_step(p, last_iteration, target_cost):
        p.now.iteration += 1
        chosen, least = _choose_pair(p, chains)
        if least < (FOREVER if p.rules.tabu else 0):
            pair, tenure = entry(chains.pairs, chosen), one_to_ten_plus(p.now.classes, p.rng)
            chains.now.visit += 1
            for i in range(_trace(p, chains, pair, pair.vertex)):
                move(p, chains.chain[i], _other(p, pair, chains.chain[i]), tenure)
            p.now.objective += least
        end_iteration(p)


@inlined
def _choose_pair(p: Partition, chains: Chains) -> tuple[int, int]:
    """The first pair, in a random order, with an improving chain; or else the best."""
    chosen, least = NOBODY, FOREVER
    for i in range(chains.now.pairs):
        index = next_at_random(p.rng, chains.order, i, chains.now.pairs)
        pair = entry(chains.pairs, index)
        if p.size[pair.first] and p.size[pair.second]:
            edited = max(p.edited[pair.first], p.edited[pair.second])
            if pair.seen < edited or pair.until <= p.now.iteration:
                _evaluate(p, chains, pair)
            if pair.change < least:
                chosen, least = index, pair.change
            if least < 0:
                break
    return chosen, least


@inlined
def _evaluate(p: Partition, chains: Chains, pair: Record) -> None:
    """Find the pair's best chain that is not tabu. One that holds both classes is no move."""
    pair.change, pair.seen, pair.until, tied = FOREVER, p.now.edits, FOREVER, 0
    first_size, second_size = p.size[pair.first], p.size[pair.second]
    chains.now.visit += 1
    for c in (pair.first, pair.second):
        v = p.first[c]
        while v != NOBODY:
            length = 0 if chains.visited[v] == chains.now.visit else _trace(p, chains, pair, v)
            if 0 < length < first_size + second_size:
                shift, due = _shift_and_due(p, chains, pair, length)
                change = 2 * shift * (first_size - second_size - shift)
                if due > p.now.iteration:
                    pair.until = min(pair.until, due)
                elif change <= pair.change:
                    tied = 1 if change < pair.change else tied + 1
                    if tied == 1 or below(p.rng, tied) == 0:
                        pair.change, pair.vertex = change, v
            v = p.following[v]


@inlined
def _shift_and_due(p: Partition, chains: Chains, pair: Record, length: int) -> tuple[int, int]:
    """The vertices that the second class would gain, and when the chain stops being tabu."""
    shift = due = 0
    for i in range(length):
        v = chains.chain[i]
        shift += 1 if p.counts.colour[v] == pair.first else -1
        if p.rules.tabu:
            due = max(due, p.due[_other(p, pair, v) * p.n + v])
    return shift, due


@inlined
def _trace(p: Partition, chains: Chains, pair: Record, start: int) -> int:
    """List the chain that holds `start`. Returns its length."""
    chains.chain[0], chains.visited[start], length, done = start, chains.now.visit, 1, 0
    whole = p.size[pair.first] + p.size[pair.second]
    while done < length < whole:
        v, done = chains.chain[done], done + 1
        other = _other(p, pair, v)
        for i in range(
            neighbours_in(p.counts, v, other, other) if count(p.counts, v, other) else 0
        ):
            w = p.counts.found[i]
            if chains.visited[w] != chains.now.visit:
                chains.chain[length], chains.visited[w], length = w, chains.now.visit, length + 1
    return length


@inlined
def _other(p: Partition, pair: Record, v: int) -> int:
    other: int = pair.first + pair.second - p.counts.colour[v]
    return other
