"""Choosing the colouring that a run starts from, among the results of other runs."""

from functools import lru_cache
from pathlib import Path

from colourbench.solvers.spheres.distance import within_distance
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.store.records import Record, read_needed_record


def start_of(work: Work, seed: int, results: Path) -> list[int] | None:
    """Seed 1 takes the best start, seed 2 the next, and so on round the list."""
    if (source := work.start) is None:
        return None
    paths = tuple(results / name for name in source.runs.record_names)
    starts = _candidates(paths, work.k, source.apart)[: source.keep]
    return starts[(seed - 1) % len(starts)].colouring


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
