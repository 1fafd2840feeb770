"""A campaign's results in a form small enough to commit, and the report rebuilt from it."""

import json
import lzma
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd

from colourbench.analysis.documents.csv_files import frame_csv
from colourbench.analysis.documents.report import render_report
from colourbench.analysis.documents.section import Section, tally
from colourbench.analysis.judging.verdicts import Reason, Word
from colourbench.analysis.runs.from_records import COUNTS, collect_runs
from colourbench.analysis.study import analyse
from colourbench.errors import InputError
from colourbench.files import write_whole
from colourbench.workflow.plans.plan import Plan
from colourbench.workflow.store.layout import Layout

_NESTED = ["trace", "history", "series"]
_TEXTS = dict.fromkeys(["limit", "scale", "stands_in_for", "failure"], "str")


def pack_reference(results: str, reference: str) -> None:
    """Each study's runs, without their colourings; its tables; and its figures as PNG."""
    layout, sections = Layout(Path(results)), []
    for plan in layout.current_plans():
        (runs, lost), folder = collect_runs(plan, layout), Path(reference, plan.folder)
        if lost:
            raise InputError(f"{plan.name} is unfinished: {len(lost):,} runs are missing")
        sections.append(Section.model_validate_json(layout.section(plan.folder).read_bytes()))
        nested = {name: runs[name].map(lambda x: json.dumps(x, default=list)) for name in _NESTED}
        outline = plan.model_copy(update={"cases": [], "batches": {}})
        write_whole(folder / "study.json", outline.model_dump_json(indent=1) + "\n")
        write_whole(
            folder / "runs.csv.xz",
            lzma.compress(runs.assign(**nested).to_csv(index=False).encode()),
        )
        for name in sections[-1].files():
            if name.endswith((".csv", ".png")):
                shutil.copyfile(layout.study(plan) / name, folder / name)
    write_whole(Path(reference, "scorecard.csv"), scorecard_csv(sections))


def scorecard_csv(sections: Iterable[Section]) -> str:
    rows = [
        {"study": section.folder, "table": table.name}
        | {word: tally([table])[word] for word in [*get_args(Word), *get_args(Reason)]}
        for section in sections
        for table in section.tables
        if table.verdicts()
    ]
    return frame_csv(pd.DataFrame(rows))


def read_reference(folder: Path) -> tuple[Plan, pd.DataFrame]:
    """The plan has no cases: it only says how the runs are to be shown."""
    runs = pd.read_csv(folder / "runs.csv.xz", dtype=_TEXTS)
    runs = runs.assign(**{name: runs[name].map(json.loads) for name in _NESTED})
    runs["trace"] = pd.Series([np.reshape(x, (-1, 2)) for x in runs["trace"]], dtype=object)
    runs = runs.fillna({"limit": ""}).astype(dict.fromkeys(COUNTS, "Int64"))
    return Plan.model_validate_json((folder / "study.json").read_bytes()), runs


def rebuild_reference(reference: str, out: str) -> None:
    folders = [path.parent for path in sorted(Path(reference).glob("*/runs.csv.xz"))]
    sections = [analyse(*read_reference(folder), Path(out, folder.name)) for folder in folders]
    write_whole(Path(out, "scorecard.csv"), scorecard_csv(sections))
    write_whole(Path(out, "report.html"), render_report(sections, Path(out)))
