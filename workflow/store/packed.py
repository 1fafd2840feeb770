"""Packed runs: rows of CSV files, with no colourings. docs/formats.md has the columns."""

import csv
import json
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from io import StringIO
from pathlib import Path

import numpy as np

from colourbench.errors import InputError, at_line
from colourbench.files import decode, read_bytes
from colourbench.solvers.registry import ALGORITHMS
from colourbench.solvers.renamed import current_name
from colourbench.workflow.plans.plan import Case
from colourbench.workflow.studies.first_defaults import changed

CUT_SHORT = ["iterations", "time"]
"""The ways in which a run ends that a larger budget would have changed."""
_NEEDED = """instance algorithm seed colours legal cost iterations cpu_seconds stop experiment k
    limit iteration_limit time_limit effort solver params stands_in_for record iterations_to_best
    seconds_to_best best_known failure outside cpu trace history series"""
_KEPT = "record effort seed stop solver revision params time_limit"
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


def is_outdated(
    solver: str, revision: int, params: str, case: Case | None, scaled: Collection[str] = ()
) -> bool:
    """Whether today's algorithm, with the parameters that its case has today, makes other runs.

    `scaled` are the parameters in which a run on less effort may differ.
    """
    name, revision = current_name(solver, revision)
    if (case and case.outside) or name not in ALGORITHMS:
        return False
    if revision != ALGORITHMS[name].revision:
        return True
    if not case:
        return False
    then, now = changed(name, json.loads(params)), case.params
    differing = {key for key in then.keys() | now.keys() if then.get(key, ...) != now.get(key, ...)}
    return name != case.algorithm or not differing <= {*scaled}


class Packed:
    """The runs that a study need not make again."""

    def __init__(self, folder: Path, scaled: Collection[str] = ()) -> None:
        """`scaled` are the parameters that a smaller scale may set otherwise."""
        self._rows: dict[tuple[str, ...], list[Row]] = defaultdict(list)
        self._scaled = scaled
        for place, row in packed_rows(folder):
            try:
                k, row["revision"] = (str(int(float(row.get(x) or 0))) for x in ("k", "revision"))
                float(row["effort"]), int(row["seed"]), json.loads(row["params"]).keys()
                float(row["time_limit"] or 0)
            except (ValueError, AttributeError):
                cause = "k, revision, effort, seed, time_limit or params is damaged"
                raise InputError(f"{place}: {cause}") from None
            kept = {key: row[key] for key in _KEPT.split()}
            self._rows[row["experiment"], row["instance"], row["algorithm"], k].append(kept)

    def _current(self, case: Case, scaled: Collection[str]) -> list[Row]:
        rows = self._rows[case.experiment, case.instance.name, case.label, str(case.k or 0)]
        made = {(row["solver"], row["revision"], row["params"]) for row in rows}
        old = {x for x in made if is_outdated(x[0], int(x[1]) or 1, x[2], case, scaled)}
        return [row for row in rows if (row["solver"], row["revision"], row["params"]) not in old]

    def lacking(self, case: Case) -> list[int]:
        """The seeds to run. Runs on a smaller budget will do if none of them used it up."""
        rows, alike = self._current(case, self._scaled), self._current(case, ())
        if any(float(row["effort"]) > case.effort for row in rows):
            return []
        longest = {row["seed"]: row for row in sorted(rows, key=lambda row: float(row["effort"]))}
        shorter = [row for row in longest.values() if float(row["effort"]) < case.effort]
        will_do = not case.start and all(x["stop"] not in CUT_SHORT and x in alike for x in shorter)
        seeds = {int(row["seed"]) for row in shorter if will_do}
        names = {row["record"] for row in rows}
        return [x for x in case.seeds if x not in seeds and case.record_name(x) not in names]

    def _measured(self, case: Case) -> set[str]:
        """The time limits that its runs had, the latest for each."""
        latest = {row["record"]: row["time_limit"] for row in self._current(case, ())}
        return {latest[name] for name in case.record_names if name in latest}

    def without(self, cases: list[Case]) -> list[Case]:
        """Packed runs have no colourings, so one that another starts from is made again.

        So are the runs that share a measured time limit with one that is lacking, or that differ
        in it, since it has to be measured once, on the machine that makes them all.
        """
        lacking = [self.lacking(case) for case in cases]
        limits: dict[object, set[str]] = defaultdict(set)
        for case, seeds in zip(cases, lacking, strict=True):
            if unit := _shared_limit(case):
                limits[unit] |= {"new", "anew"} if seeds else self._measured(case)
        starts = {
            name
            for case, seeds in zip(cases, lacking, strict=True)
            if seeds
            for runs in case.start_chain
            for name in runs.record_names
        }
        kept = (
            case
            if len(limits[_shared_limit(case)]) > 1
            else case.with_seeds(
                [s for s in case.seeds if s in seeds or case.record_name(s) in starts]
            )
            for case, seeds in zip(cases, lacking, strict=True)
        )
        return [case for case in kept if case.seeds]


def _shared_limit(case: Case) -> object:
    """The same for the cases that have to be given the same CPU seconds."""
    return case.timed_by and (case.timed_by.limit_name, case.time_limit)
