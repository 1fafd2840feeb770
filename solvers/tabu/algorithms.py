"""The four tabu searches of Blöchliger and Zufferey (2008)."""

from functools import partial
from typing import Literal

import numpy as np
from pydantic import Field

from colourbench.instances.graph import Graph
from colourbench.solvers.constructive.greedy import first_fit
from colourbench.solvers.descent import fixed_or_descending
from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.kernel.rng import seeded
from colourbench.solvers.run.algorithm import Algorithm, Params, Task
from colourbench.solvers.run.starts import without_conflicts
from colourbench.solvers.tabu.local_search import LocalSearch
from colourbench.solvers.tabu.parts import tenure
from colourbench.solvers.tabu.search import TabuSearch, Variant
from colourbench.validation import Positive


class TabuColParams(Params):
    rules: Literal["as-described", "as-run"] = Field(
        "as-described", description="Ties and tabu as the paper says, or as it was run."
    )
    stall_limit: Positive | None = Field(
        None, description="Give up after this many iterations with no new best."
    )


class PartialColParams(TabuColParams):
    objective: Literal["vertices", "degree-sum"] = Field(
        "vertices", description="Count the uncoloured vertices, or sum their degrees."
    )


class _FooParams(Params):
    schedule: Literal["paper", "program"] = Field(
        "paper", description="The paper's FOO, or the other one in its authors' program."
    )


class FooTabuColParams(_FooParams, TabuColParams):
    pass


class FooPartialColParams(_FooParams, PartialColParams):
    pass


def variant_of(params: TabuColParams) -> Variant:
    is_partial = isinstance(params, PartialColParams)
    degree_sum = isinstance(params, PartialColParams) and params.objective == "degree-sum"
    if not isinstance(params, _FooParams):
        scheme = tenure.DYN
    elif params.schedule == "paper":
        scheme = tenure.FOO
    else:
        scheme = tenure.PROGRAM_PARTIALCOL if is_partial else tenure.PROGRAM_TABUCOL
    return Variant(is_partial, scheme, params.rules == "as-run", degree_sum)


def _run(task: Task, params: TabuColParams) -> Array:
    variant = variant_of(params)

    def attempt(k: int, start: Array | None) -> LocalSearch:
        if start is not None and variant.partial and task.k:
            start = without_conflicts(start, task.graph)
        search = LocalSearch(task, k, variant, stall_limit=params.stall_limit)
        search.improve(first_fit(task.graph, k, task.rng, start, force=not variant.partial))
        return search

    return fixed_or_descending(task, attempt)


def compile_wide(is_partial: bool = False) -> None:
    edge, start = Graph.from_edges(2, [(0, 1)]), np.array([0, 1], np.int32)
    TabuSearch(edge, 2, Variant(is_partial, tenure.DYN), start, seeded(0), wide=True).advance(0)


def _algorithm(name: str, summary: str, params: type[TabuColParams]) -> Algorithm:
    compile_all = partial(compile_wide, issubclass(params, PartialColParams))
    return Algorithm(
        name, summary, _run, params, compile_all=compile_all, takes_start=True, resumable=True
    )


DYN_TABUCOL = _algorithm("dyn-tabucol", "TabuCol; the tenure follows the conflicts.", TabuColParams)
FOO_TABUCOL = _algorithm(
    "foo-tabucol", "TabuCol; the tenure reacts to stagnation.", FooTabuColParams
)
DYN_PARTIALCOL = _algorithm(
    "dyn-partialcol", "PartialCol; the tenure follows the uncoloured vertices.", PartialColParams
)
FOO_PARTIALCOL = _algorithm(
    "foo-partialcol", "PartialCol; the tenure reacts to stagnation.", FooPartialColParams
)
