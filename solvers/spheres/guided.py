"""What TS-Div and TS-Int share: the paper's tabu search, woken whenever it may have news."""

from functools import partial
from math import inf
from typing import Any, Literal

from pydantic import Field

from colourbench.solvers.constructive.greedy import random_colouring
from colourbench.solvers.descent import DescentParams
from colourbench.solvers.kernel.jit import Array, Record, bound, inlined, record_values, set_record
from colourbench.solvers.run.algorithm import Task
from colourbench.solvers.run.keeper import Saved
from colourbench.solvers.spheres.archive import Archive
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.solvers.tabu.parts.tenure import (
    BOUNDED,
    BY_VERTICES,
    DYN,
    LITERAL_PLATEAU,
    PLATEAU,
)
from colourbench.solvers.tabu.search import TabuSearch, Variant

PORUMBEL_TABUCOL = Variant(False, PLATEAU)
LITERAL_TABUCOL = Variant(False, LITERAL_PLATEAU, aspires_under=0)
_SCHEMES = {"from-1": PLATEAU, "from-0": LITERAL_PLATEAU, "dyn": DYN, "5-to-15": BOUNDED}


class SphereParams(DescentParams):
    aspiration: bool = Field(
        True, description="False is the paper to the letter: none, and a tenure from 0."
    )
    tenure_rule: Literal["from-1", "from-0", "dyn", "5-to-15"] | None = Field(
        None, description="Its random part, or another rule. With none, it follows `aspiration`."
    )
    tenure_counts: Literal["edges", "vertices"] = Field(
        "edges", description="Which conflicts the tenure follows. Galinier and Hao's are vertices."
    )

    @property
    def variant(self) -> Variant:
        variant = PORUMBEL_TABUCOL if self.aspiration else LITERAL_TABUCOL
        if self.tenure_counts == "vertices":
            variant = variant._replace(threshold=BY_VERTICES)
        return variant._replace(scheme=_SCHEMES[self.tenure_rule]) if self.tenure_rule else variant


class GuidedSearch(TabuSearch):
    """`guide(archive, news, state, last_iteration, target_cost)` calls the TabuCol kernel."""

    def __init__(
        self, guide: Any, archive: Archive, news: Record, task: Task, variant: Variant, start: Array
    ) -> None:
        self._guide, self.archive, self.news = guide, archive, news
        super().__init__(task.graph, archive.k, variant, start, task.rng)

    def saved(self) -> Saved:
        return {**super().saved(), "news": record_values(self.news)}

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        set_record(self.news, saved["news"])

    def _bind(self) -> None:
        super()._bind()
        own = self.archive, self.news
        guide = bound(self._guide, *own, self.state, 0, 0, kind=self.state.counts.cells.dtype)
        self._advance = partial(guide, *own)


def restarting(search: LocalSearch, start: Array, every: float, limit: float = inf) -> None:
    """From `start`, and then from a new random colouring after every so many iterations."""
    search.improve(start, min(every, limit))
    while not search.ended and search.iterations < limit:
        start = random_colouring(search.task.graph, search.k, search.task.rng)
        search.improve(start, min(every, limit - search.iterations))


@inlined
def next_stop(now: Record, until: int, safe_until: int, before: int, after: int) -> tuple[int, int]:
    """The iteration and the cost at which the kernel should return, after one step at least.

    The cost to wake at is `before` until the search could have left its sphere, and then `after`.
    """
    level = after
    if now.iteration + 1 < safe_until:
        until, level = min(until, safe_until), before
    return (now.iteration + 1, 0) if now.cost <= level else (until, max(0, level))
