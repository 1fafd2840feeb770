"""Time limits that are measured once, and stored."""

import json
from pathlib import Path

from colourbench.files import write_whole
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.store.records import read_needed_record

SHORTEST = 1e-6


def measured_seconds(runs: Work, results: Path) -> float:
    """The runs' total CPU time. Once it is stored, redoing one of them does not change it."""
    path = results / runs.limit_name
    try:
        return max(SHORTEST, float(json.loads(path.read_bytes())["cpu_seconds"]))
    except (OSError, ValueError, KeyError, TypeError):
        names = runs.record_names
    seconds = round(sum(read_needed_record(results / name).cpu_seconds for name in names), 6)
    stored = {"instance": runs.instance.name, "cpu_seconds": seconds, "runs": names}
    write_whole(path, json.dumps(stored, indent=1) + "\n")
    return max(SHORTEST, seconds)


def time_limit_of(work: Work, results: Path) -> float | None:
    if work.time_limit and work.timed_by:
        return work.time_limit * measured_seconds(work.timed_by, results)
    return work.time_limit
