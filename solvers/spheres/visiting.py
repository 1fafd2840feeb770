"""The plain tabu search, stopped at each good colouring so that Python can look at it."""

from dataclasses import dataclass, field
from functools import partial
from hashlib import blake2b
from typing import Any, Protocol

import numpy as np

from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.run.algorithm import Task
from colourbench.solvers.run.keeper import Saved
from colourbench.solvers.tabu.parts.state import State
from colourbench.solvers.tabu.search import TabuSearch, Variant

MOST_SEEN = 5_000_000  # distinct colourings that a census tells apart


class Visitor(Protocol):
    quality: int
    """The most conflicts of a colouring that it wants to see."""

    @property
    def is_done(self) -> bool: ...

    def visit(self, colouring: Array, cost: int, iteration: int) -> None: ...


class VisitingSearch(TabuSearch):
    def __init__(
        self, visitor: Visitor, task: Task, k: int, variant: Variant, start: Array
    ) -> None:
        self._visitor = visitor
        super().__init__(task.graph, k, variant, start, task.rng)

    def _bind(self) -> None:
        super()._bind()
        self._advance = partial(self._to_next_visit, self._advance)

    def _to_next_visit(self, advance: Any, state: State, last: int, _: int) -> None:
        before, quality = self.iteration, self._visitor.quality
        advance(state, *((before + 1, 0) if state.now["cost"] <= quality else (last, quality)))
        if before < self.iteration and state.now["cost"] <= quality:
            self._visitor.visit(*self.current, self.iteration)

    @property
    def stuck(self) -> bool:
        return self._visitor.is_done


@dataclass
class Census:
    """Counts the colourings with one conflict, as in section 6.3.3."""

    quality: int = 1
    is_done: bool = False
    visits: int = 0
    seen: set[int] = field(default_factory=set)
    """A 64-bit hash of each."""

    def visit(self, colouring: Array, cost: int, iteration: int) -> None:
        if cost == 1:
            self.visits += 1
            if len(self.seen) < MOST_SEEN:
                self.seen.add(int.from_bytes(blake2b(colouring.data, digest_size=8).digest()))

    def saved(self) -> Saved:
        return {"visits": self.visits, "seen": np.fromiter(self.seen, np.uint64)}

    def restore(self, saved: Saved) -> None:
        self.visits, self.seen = saved["visits"], set(saved["seen"].tolist())
