"""The very large-scale neighbourhoods: cyclic and path exchanges, combined with the 1-exchange."""

from math import inf
from typing import Any, NamedTuple

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.jit import Array, Record, borrow, inlined, kernel, record
from colourbench.solvers.kernel.rng import below
from colourbench.solvers.neighbourhoods import cycles
from colourbench.solvers.neighbourhoods.cycles import Cycles, Limits
from colourbench.solvers.neighbourhoods.improvement import renew
from colourbench.solvers.neighbourhoods.partition import (
    Partition,
    PartitionSearch,
    Rules,
    can_step,
    conflicts_of,
    end_iteration,
    is_tabu,
    move,
)
from colourbench.solvers.run.stepper import FOREVER
from colourbench.solvers.tabu.parts.counts import count
from colourbench.solvers.tabu.parts.tenure import one_to_ten_plus

BEST_OF_ALL, LARGER_FIRST, SINGLE_FIRST = range(3)


class Combination(NamedTuple):
    paths: bool
    order: int


class Exchanges(NamedTuple):
    single: Record
    """The best 1-exchange, and whether the search for a larger one is under way."""
    combination: Combination
    larger: Cycles


class ExchangeSearch(PartitionSearch):
    variable = False

    def __init__(
        self,
        graph: Graph,
        k: int,
        rules: Rules,
        start: Array,
        rng: Array,
        combination: Combination,
        limits: Limits,
    ) -> None:
        self._combination, self._limits = combination, limits._replace(length=min(limits.length, k))
        super().__init__(graph, k, rules, start, rng)

    def _kernel_and_state(self) -> tuple[Any, Exchanges]:
        larger = cycles.new_cycles(self.state.n, self.state.k, self._limits)
        single = record(change=0, vertex=0, colour=0, waiting=0)
        return advance, Exchanges(single, self._combination, larger)

    def advance(
        self, steps: int, target_cost: int = 0, log_below: float = inf
    ) -> list[tuple[int, int]]:
        """It may return in the middle of a long iteration, which then does not count yet."""
        larger = self.own.larger
        if larger.now["used"] + self.state.n + 1 >= larger.now["room"]:
            self.own = self.own._replace(larger=cycles.enlarged(larger))
        return super().advance(steps, target_cost, log_below)

    def take_tally(self) -> dict[str, int]:
        """The moves of each kind since the last call."""
        now = self.state.now
        tally = {"one_exchanges": int(now["single"]), "larger_moves": int(now["larger"])}
        now["single"] = now["larger"] = 0
        return tally


@kernel
def advance(partition: Partition, own: Exchanges, last_iteration: int, target_cost: int) -> None:
    p, e = borrow(partition), borrow(own)
    single, larger, order = e.single, e.larger, e.combination.order
    larger.now.work = 0
    while can_step(p, last_iteration, target_cost):
        p.now.iteration += 1
        if not single.waiting:
            renew(p, larger.graph)
            _best_single(p, larger, single)
            cycles.begin_search(larger, 0 if order == LARGER_FIRST else min(0, single.change))
        if not (order == SINGLE_FIRST and single.change < 0):
            single.waiting = not cycles.search(p, larger, e.combination.paths)
            if single.waiting:
                p.now.iteration -= 1
                return
        if larger.now.length:
            _apply(p, larger)
            p.now.larger += 1
        elif single.change < (FOREVER if p.rules.tabu else 0):
            larger.exchange[0], larger.now.last_class = single.vertex, single.colour
            larger.now.length, larger.now.change = 1, single.change
            _apply(p, larger)
            p.now.single += 1
        end_iteration(p)


@inlined
def _best_single(p: Partition, larger: Cycles, single: Record) -> None:
    """Of a conflicting vertex. A tabu move is allowed if it gives a new best."""
    single.change, tied = FOREVER, 0
    for i in range(larger.graph.now.conflicting):
        v = larger.graph.conflicting[i]
        for c in range(p.k):
            change = count(p.counts, v, c) - conflicts_of(p, v)
            if change > single.change or c == p.counts.colour[v]:
                continue
            if p.now.objective + change < p.now.lowest or not is_tabu(p, v, c):
                tied = 1 if change < single.change else tied + 1
                if below(p.rng, tied) == 0:
                    single.change, single.vertex, single.colour = change, v, c


@inlined
def _apply(p: Partition, larger: Cycles) -> None:
    p.now.objective += larger.now.change
    tenure, last = one_to_ten_plus(p.now.objective, p.rng), larger.now.length - 1
    for i in range(last + 1):
        c = larger.now.last_class if i == last else p.counts.colour[larger.exchange[i + 1]]
        move(p, larger.exchange[i], c, tenure)
