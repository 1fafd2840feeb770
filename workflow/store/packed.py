"""Packed runs: rows of CSV files, with no colourings. docs/formats.md has the columns."""

import csv
import json
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from io import StringIO
from pathlib import Path

import numpy as np

from colourbench.errors import InputError, at_line
from colourbench.files import decode, read_bytes
from colourbench.workflow.plans.plan import Case

CUT_SHORT = ["iterations", "time"]
"""The ways in which a run ends that a larger budget would have changed."""
_NEEDED = """instance algorithm seed colours legal cost iterations cpu_seconds stop experiment k
    limit iteration_limit time_limit effort solver params stands_in_for record iterations_to_best
    seconds_to_best best_known failure outside cpu trace history series"""
Row = dict[str, str]


def packed_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.rglob("*.csv.xz"), key=lambda path: (len(path.name), path.name))


def packed_text(path: Path) -> StringIO:
    text = decode(read_bytes(path))
    header = next(csv.reader([text.partition("\n")[0]]), [])
    if missing := [name for name in _NEEDED.split() if name not in header]:
        raise at_line(path, 1, f"there is no column {missing[0]!r}, so these are not packed runs")
    return StringIO(text)


def packed_rows(folder: Path) -> Iterator[tuple[str, Row]]:
    """Each with its file and line."""
    csv.field_size_limit(2**31 - 1)
    for path in packed_files(folder):
        reader = csv.DictReader(packed_text(path), restval="")
        yield from ((f"{path}, line {reader.line_num}", row) for row in reader)


def colouring_crc(colouring: Sequence[int]) -> str:
    return f"{zlib.crc32(np.asarray(colouring, '<i4').tobytes()):08x}"


class Packed:
    """The runs that a study need not make again."""

    def __init__(self, folder: Path) -> None:
        self._rows: dict[tuple[str, ...], list[Row]] = defaultdict(list)
        for place, row in packed_rows(folder):
            try:
                k = str(int(float(row["k"] or 0)))
                float(row["effort"]), int(row["seed"]), json.loads(row["params"])
            except ValueError:
                raise InputError(f"{place}: k, effort, seed or params is damaged") from None
            kept = {key: row[key] for key in ("record", "effort", "seed", "stop", "params")}
            self._rows[row["experiment"], row["instance"], row["algorithm"], k].append(kept)

    def lacking(self, case: Case) -> list[int]:
        """The seeds to run. Runs on a smaller budget will do if none of them used it up."""
        rows = self._rows[case.experiment, case.instance.name, case.label, str(case.k or 0)]
        longer = [row for row in rows if float(row["effort"]) > case.effort]
        fullest = {row["seed"]: row for row in sorted(rows, key=lambda row: float(row["effort"]))}
        shorter = [row for row in fullest.values() if float(row["effort"]) < case.effort]
        will_do = not case.start and all(
            row["stop"] not in CUT_SHORT
            and case.params.items() <= json.loads(row["params"]).items()
            for row in shorter
        )
        seeds = {int(row["seed"]) for row in shorter if will_do}
        names = {row["record"] for row in rows}
        wanted = [] if longer else case.seeds
        return [
            seed for seed in wanted if seed not in seeds and case.record_name(seed) not in names
        ]

    def without(self, cases: list[Case]) -> list[Case]:
        """Packed runs have no colourings, so one that another starts from is made again."""
        lacking = [self.lacking(case) for case in cases]
        starts = {
            name
            for case, seeds in zip(cases, lacking, strict=True)
            if seeds and case.start
            for name in case.start.runs.record_names
        }
        kept = (
            case.with_seeds([s for s in case.seeds if s in seeds or case.record_name(s) in starts])
            for case, seeds in zip(cases, lacking, strict=True)
        )
        return [case for case in kept if case.seeds]
