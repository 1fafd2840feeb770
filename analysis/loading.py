"""Runs as data."""

import os
from pathlib import Path

import pandas as pd

from colourbench.analysis.reference import current_runs, read_reference, study_folders
from colourbench.analysis.runs.from_records import NOT_IN_CSV, collect_runs
from colourbench.errors import InputError, shortened, suggestion
from colourbench.workflow.reuse import SHIPPED
from colourbench.workflow.store.layout import Layout
from colourbench.workflow.store.packed import packed_files
from colourbench.workflow.studies.bundled import bundled_studies


def load_runs(source: str | os.PathLike[str]) -> pd.DataFrame:
    """One row for each run of a results folder, or of a paper's reference, with runs.csv's columns.

    `study` names its study, and `source` is `own` or `reference`. A run that serves several
    experiments stands under the first. Raises `InputError` with a message for the user.
    """
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a results folder or a paper's name, not {shortened(source)}")
    folder = SHIPPED / source if source in bundled_studies() else Path(source).expanduser()
    if not folder.is_dir():
        hint = suggestion(source, bundled_studies())
        raise InputError(f"{source}: no such folder, and no paper of that name{hint}")
    layout = Layout(folder)
    if layout.jobs().is_dir() or not packed_files(folder):
        parts = [collect_runs(x, layout)[0].assign(study=x.name) for x in layout.current_plans()]
    else:
        parts = [*map(_packed, [folder] if any(folder.glob("*.csv.xz")) else study_folders(folder))]
    runs = pd.concat([x for x in parts if len(x)] or parts, ignore_index=True)
    runs = runs.reindex(columns=[*dict.fromkeys([*runs.columns, "record", "source"])])
    runs = runs.drop(columns=NOT_IN_CSV, errors="ignore")
    runs["source"] = ["reference" if x == "reference" else "own" for x in runs["source"]]
    return runs.drop_duplicates("record", ignore_index=True)


def _packed(folder: Path) -> pd.DataFrame:
    """`outdated` runs are of an earlier revision, default or start, and count in no verdict."""
    plan, runs = read_reference(folder)
    is_current = runs.index.isin(current_runs(plan, runs).index)
    runs = runs.assign(study=folder.name, source="reference", outdated=~is_current)
    return runs.sort_values("outdated", kind="stable")
