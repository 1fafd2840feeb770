"""Choosing the colouring that a run starts from, among the results of other runs."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from colourbench.solvers.spheres.distance import within_distance
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.store.records import Record, read_needed_record


def start_of(work: Work, seed: int, results: Path) -> list[int] | None:
    """Seed 1 takes the best start, seed 2 the next, and so on round the list."""
    if (source := work.start) is None:
        return None
    paths = tuple(results / name for name in source.runs.record_names)
    starts = _candidates(paths, None if source.recolour else work.k, source.apart)[: source.keep]
    colouring = starts[(seed - 1) % len(starts)].colouring
    return _recoloured(colouring, source.recolour, seed) if source.recolour else colouring


def _recoloured(colouring: list[int], share: float, seed: int) -> list[int]:
    """`RandomState`'s stream is frozen, so a seed gives the same start for good."""
    random, colours = np.random.RandomState(seed % 2**32), np.array(colouring, int)
    k = max(2, colours.max(initial=0) + 1)
    chosen = random.permutation(len(colours))[: int(share * len(colours))]
    colours[chosen] = (colours[chosen] + random.randint(1, k, len(chosen))) % k
    return [int(colour) for colour in colours]


@lru_cache(maxsize=1)
def _candidates(paths: tuple[Path, ...], k: int | None, apart: float) -> list[Record]:
    """Best first. A run that has solved this very k leaves nothing to do, so is a last resort."""
    records = [read_needed_record(path) for path in paths]
    unsolved = [r for r in records if not (k and r.legal and r.colours <= k)]
    kept: list[Record] = []
    for record in sorted(unsolved or records, key=lambda r: (r.cost, r.colours)):
        radius = apart * record.instance.vertices
        if not (
            apart and any(within_distance(record.colouring, x.colouring, radius) for x in kept)
        ):
            kept.append(record)
    return kept
