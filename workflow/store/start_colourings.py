"""Choosing the colouring that a run starts from, among the results of other runs."""

from collections import defaultdict
from functools import lru_cache
from pathlib import Path

import numpy as np

from colourbench.instances.graph import Graph
from colourbench.solvers.kernel.rng import seeded
from colourbench.solvers.spheres.distance import partition_distance, within_distance
from colourbench.solvers.tabu.parts.tenure import DYN
from colourbench.solvers.tabu.search import TabuSearch, Variant
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.store.records import Record, read_needed_record
from colourbench.workflow.store.verification import graph_of

WANDERS = 2000  # searches that try to get to the distance


def start_of(work: Work, seed: int, results: Path) -> list[int] | None:
    """Seed 1 takes the best start, seed 2 the next, and so on round the list."""
    if (source := work.start) is None:
        return None
    paths = tuple(results / name for name in source.runs.record_names)
    is_moved = source.recolour or source.wander
    k = None if is_moved else work.k
    starts = _candidates(paths, source.take, k, source.apart)[: source.keep]
    colouring = starts[(seed - 1) % len(starts)]
    random = np.random.RandomState(seed % 2**32)  # frozen, so a seed gives the same start for good
    if source.wander:
        return _wandered(graph_of(work.instance), colouring, source.wander, random)
    return _recoloured(colouring, int(source.recolour * len(colouring)), random)


def _wandered(
    graph: Graph, origin: list[int], share: float, random: np.random.RandomState
) -> list[int]:
    """Where a tabu search is when it has settled and is so far from the origin.

    A search that falls back to a legal colouring, or leaves too soon, begins again with a larger
    push. If none gets there, the vertices are recoloured at random instead.
    """
    n, far = len(origin), int(share * len(origin))
    k, rng = max(2, max(origin, default=0) + 1), seeded(int(random.randint(2**31)))
    for push in range(WANDERS if far else 0):
        start = np.array(_recoloured(origin, 1 + push * n // WANDERS, random), np.int32).clip(0)
        search, steps = TabuSearch(graph, k, Variant(False, DYN), start, rng), n
        while steps > 0 and search.best_cost and search.iteration < 100 * n:
            search.advance(steps)
            steps = far - partition_distance(origin, search.current[0])  # a move adds at most 1
        if not steps and search.best_cost:
            return [int(colour) for colour in search.current[0]]
    return _recoloured(origin, far, random)


def _recoloured(colouring: list[int], vertices: int, random: np.random.RandomState) -> list[int]:
    if not vertices:
        return colouring
    colours = np.array(colouring, int)
    k = max(2, colours.max(initial=0) + 1)
    chosen = random.permutation(len(colours))[:vertices]
    colours[chosen] = (colours[chosen] + random.randint(1, k, len(chosen))) % k
    return [int(colour) for colour in colours]


@lru_cache(maxsize=1)
def _candidates(paths: tuple[Path, ...], take: str, k: int | None, apart: float) -> list[list[int]]:
    """Best first, and without those that are close to a better one."""
    records = [read_needed_record(path) for path in paths]
    kept: list[list[int]] = []
    for colouring in _best_starts(records) if take == "start" else _best_results(records, k):
        radius = apart * len(colouring)
        if not (apart and any(within_distance(colouring, x, radius) for x in kept)):
            kept.append(colouring)
    return kept


def _best_results(records: list[Record], k: int | None) -> list[list[int]]:
    """A run that has solved this very k leaves nothing to do, so is a last resort."""
    unsolved = [r for r in records if not (k and r.legal and r.colours <= k)]
    return [r.colouring for r in sorted(unsolved or records, key=lambda r: (r.cost, r.colours))]


def _best_starts(records: list[Record]) -> list[list[int]]:
    """By the means of the runs from each: their failures, then cost, colours and iterations."""
    outcomes: dict[tuple[int, ...], list[tuple[int, ...]]] = defaultdict(list)
    for r in records:
        outcomes[tuple(r.start or ())].append((not r.legal, r.cost, r.colours, r.iterations))
    return [[*x] for x in sorted(outcomes, key=lambda x: tuple(np.mean(outcomes[x], axis=0)))]
