"""The reference: runs packed small enough to commit, and the tables and report made from them."""

import json
import shutil
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from llvmlite.binding import get_host_cpu_name

from colourbench.analysis.documents.csv_files import frame_csv, table_csv
from colourbench.analysis.documents.section import REFERENCE, Section, verdicts_of
from colourbench.analysis.judging import scorecard
from colourbench.analysis.report.page import render_report
from colourbench.analysis.report.shipped import Verdicts, write_verdicts
from colourbench.analysis.runs.from_packed import KEY, append_packed, read_packed
from colourbench.analysis.runs.from_records import collect_runs
from colourbench.analysis.runs.sources import keep_sources
from colourbench.analysis.study import analyse, new_section, paper_tables
from colourbench.analysis.tables.table import Table
from colourbench.errors import InputError
from colourbench.files import write_whole
from colourbench.solvers.kernel.cache import kernel_key
from colourbench.workflow.plans.costs import key_of
from colourbench.workflow.plans.palette import assign_looks
from colourbench.workflow.plans.plan import Case, Plan, read_plan
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.store.layout import Layout
from colourbench.workflow.store.packed import colouring_crc, is_outdated, packed_files, packed_rows
from colourbench.workflow.store.records import read_record
from colourbench.workflow.studies.bundled import bundled_studies


def pack_reference(results: str, reference: str) -> None:
    """Append the runs that the reference lacks. Lucky runs end first, so only whole cases."""
    layout = Layout(Path(results))
    for plan in layout.current_plans():
        (runs, lost), folder = collect_runs(plan, layout), Path(reference, plan.folder)
        whole = (case for case in plan.cases if not lost.keys() & case.record_names)
        wanted = {(c.experiment, c.label, name) for c in whole for name in c.record_names}
        if not wanted:
            continue
        if plan.folder in bundled_studies():  # a run can become a source after it was packed
            seconds = dict(zip(runs["record"], runs["cpu_seconds"], strict=True))
            seconds = {name: seconds[name] for *_, name in wanted}
            keep_sources(_whole_plan(plan.folder), seconds, layout.results, folder)
        if (runs := _unpacked(runs, wanted, folder)).empty:
            continue
        records = [read_record(layout.results / name) for name in runs["record"]]
        runs = runs.assign(
            revision=[record.revision for record in records],
            start=[json.dumps(record.start) if record.start else "" for record in records],
            colouring_crc=[colouring_crc(record.colouring) for record in records],
            machine=f"{get_host_cpu_name()} {kernel_key()}",
        )
        if plan.folder not in bundled_studies():
            outline = plan.model_copy(update={"cases": [], "batches": {}})
            write_whole(folder / "study.json", outline.model_dump_json(indent=1) + "\n")
        append_packed(folder, runs)


def _whole_plan(paper: str) -> Plan:
    return plan_study(bundled_studies()[paper], "paper", None)


def _unpacked(runs: pd.DataFrame, wanted: set[tuple[str, str, str]], folder: Path) -> pd.DataFrame:
    """A run whose measured time limit is not the packed one's replaces it."""
    limits = {
        tuple(x[key] for key in KEY): float(x["time_limit"] or 0) for _, x in packed_rows(folder)
    }
    keys = runs[KEY].itertuples(index=False, name=None)
    pairs = zip(keys, runs["time_limit"].fillna(0), strict=True)
    return runs[[key in wanted and limits.get(key) != limit for key, limit in pairs]]


def study_folders(reference: Path) -> list[Path]:
    if not reference.is_dir():
        raise InputError(f"{reference}: no such folder")
    if not (found := [x for x in sorted(reference.iterdir()) if x.is_dir() and packed_files(x)]):
        raise InputError(f"{reference}: no folder in it holds packed runs (PAPER/*.csv.xz)")
    return found


def read_reference(folder: Path) -> tuple[Plan, pd.DataFrame]:
    """All its runs, of which only the `current_runs` are to be judged."""
    if folder.name in bundled_studies():
        plan = _whole_plan(folder.name)
    elif (folder / "study.json").exists():
        plan = read_plan(folder / "study.json")
    else:
        raise InputError(f"{folder}: it is not named after a paper, and has no study.json")
    runs = read_packed(folder)
    labels = [*dict.fromkeys([*plan.labels, *runs["algorithm"]])]
    looks = assign_looks(labels, plan.line_ups(), plan.looks)
    return plan.model_copy(update={"scale": REFERENCE, "labels": labels, "looks": looks}), runs


def current_runs(plan: Plan, runs: pd.DataFrame) -> pd.DataFrame:
    """Without those of an earlier revision, or whose parameters or start the study has changed."""
    cases = {key_of(case): case for case in plan.cases}
    names = runs["stands_in_for"].fillna(runs["instance"])
    revisions = runs.reindex(columns=["revision"])["revision"].fillna(1).astype(int)
    keys = zip(runs["experiment"], names, runs["algorithm"], runs["k"].fillna(0), strict=True)
    made = [*zip(runs["solver"], revisions, runs["params"], keys, runs["effort"] < 1, strict=True)]
    old = {x for x in set(made) if is_outdated(*x[:3], cases.get(x[3]), plan.scaled_params * x[4])}
    is_whole = (runs["effort"] == 1) & runs["stands_in_for"].isna()
    named = zip(made, is_whole, runs["seed"], runs["record"], strict=True)
    is_current = [
        x not in old and not (whole and _began_elsewhere(cases.get(x[3]), seed, record))
        for x, whole, seed, record in named
    ]
    return runs if all(is_current) else runs[is_current]


def _began_elsewhere(case: Case | None, seed: int, record: str) -> bool:
    """A record's name holds a hash of the runs that gave its start, and of how it was chosen."""
    return bool(case and case.start and record != case.record_name(seed))


def scorecard_csv(tables: Iterable[tuple[str, list[Table]]]) -> str:
    """From each study's folder and tables."""
    rows = []
    for study, table in ((study, table) for study, own in tables for table in own):
        if verdicts := verdicts_of([table]):
            counts = scorecard.count(verdicts) + scorecard.count_parts(verdicts)
            rows.append([study, table.name, *(counts[name] for name in scorecard.COLUMNS)])
    return frame_csv(pd.DataFrame(rows, columns=["study", "table", *scorecard.COLUMNS]))


def rebuild_reference(reference: str, out: str) -> list[Section]:
    """Every table and figure, and the report. No solver runs, and no stored table is read."""
    if Layout(Path(out)).jobs().exists():
        raise InputError(f"{out}: it holds your own results; choose another folder for these")
    studies = {folder.name: read_reference(folder) for folder in study_folders(Path(reference))}
    sections = [
        analyse(plan, runs, Path(out, name), judged=current_runs(plan, runs))
        for name, (plan, runs) in studies.items()
    ]
    write_whole(Path(out, "scorecard.csv"), scorecard_csv((s.folder, s.tables) for s in sections))
    write_whole(Path(out, "report.html"), render_report(sections, Path(out)))
    return sections


def reference_verdicts(plan: Plan, runs: pd.DataFrame) -> Verdicts:
    section = new_section(plan, runs)
    section.tables = paper_tables(plan, current_runs(plan, runs))
    return Verdicts(section=section)


def refresh_tables(reference: str) -> None:
    """Bring the papers' tables and the scorecard, which are kept beside the runs, up to date."""
    made = []
    for folder in (x for x in study_folders(Path(reference)) if x.name in bundled_studies()):
        write_verdicts(folder, verdicts := reference_verdicts(*read_reference(folder)))
        made.append((folder.name, verdicts.section.tables))
        for table in verdicts.section.tables:
            write_whole(folder / f"{table.name}.csv", table_csv(table, REFERENCE))
    write_whole(Path(reference, "scorecard.csv"), scorecard_csv(made))


def refresh_figures(reference: str, out: str = "") -> None:
    """The same for the figures and the other tables. `out` keeps the whole report, if given."""
    with nullcontext(out) if out else TemporaryDirectory() as scratch:
        for section in rebuild_reference(reference, scratch):
            for old in Path(reference, section.folder).glob("*.png"):
                old.unlink()
            for name in (name for name in section.files() if name.endswith((".csv", ".png"))):
                shutil.copyfile(
                    Path(scratch, section.folder, name), Path(reference, section.folder, name)
                )
