"""The whole records of the reference's long runs that other runs start from.

Packed runs have no colourings. Without these, a new start would need its source's hours again.
"""

import lzma
from pathlib import Path

from colourbench.files import read_bytes, write_whole
from colourbench.workflow.plans.plan import Plan

FOLDER = "sources"
LONG = 60  # CPU seconds


def keep_sources(plan: Plan, seconds: dict[str, float], results: Path, folder: Path) -> None:
    """Of the records in `seconds`, the long ones that a case of `plan` starts from."""
    for name in {x for case in plan.cases if case.start for x in case.start.runs.record_names}:
        if seconds.get(name, 0) >= LONG and not (kept := folder / FOLDER / f"{name}.xz").exists():
            write_whole(kept, lzma.compress(read_bytes(results / name)))


def restore_sources(folder: Path, results: Path) -> None:
    for path in (folder / FOLDER).rglob("*.json.xz"):
        if not (record := results / path.relative_to(folder / FOLDER).with_suffix("")).exists():
            write_whole(record, read_bytes(path))
