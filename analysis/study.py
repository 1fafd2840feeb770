"""Everything that is written for one study."""

from importlib import import_module
from pathlib import Path

import pandas as pd

from colourbench.analysis.comparisons import compare_runs
from colourbench.analysis.findings import Outline, remove_stale, write_findings
from colourbench.analysis.formats import frame_csv
from colourbench.analysis.performance import failures_table
from colourbench.analysis.runs import NOT_IN_CSV
from colourbench.analysis.section import Section
from colourbench.analysis.style import palette_of
from colourbench.files import write_whole
from colourbench.workflow.plan import Plan


def analyse(plan: Plan, runs: pd.DataFrame, folder: Path) -> Section:
    write_whole(folder / "runs.csv", frame_csv(runs.drop(columns=NOT_IN_CSV)))
    paper = import_module(f"colourbench.analysis.papers.{plan.paper}") if plan.paper else None
    distinct, failures = runs.drop_duplicates("record"), failures_table(runs)
    section = Section(
        folder=plan.folder,
        title=plan.title,
        scale=plan.scale,
        scale_words=f"Scale: {plan.scale}." if plan.scale else "",
        method=_method(distinct),
        stand_ins=runs["stands_in_for"].nunique(),
        tables=paper.tables(runs) if paper else [],
        findings=[failures] if failures.rows else [],
    )
    outline = Outline(plan.experiments, plan.plotted, plan.traced, palette_of(plan.looks))
    comparisons = compare_runs(runs[runs["experiment"].isin(plan.compared)], plan.labels)
    figures = getattr(paper, "figures", lambda *_: ())(runs, outline.palette, section.scale_words)
    remove_stale(write_findings(section, comparisons, outline, folder, figures), folder)
    return section


def _method(runs: pd.DataFrame) -> str:
    graphs, seconds = runs["instance"].nunique(), runs["cpu_seconds"].sum()
    limits = [f"{t:g} CPU seconds" for t in sorted(runs["time_limit"].dropna().unique())]
    limits += [f"{n:,} iterations" for n in sorted(runs["iteration_limit"].dropna().unique())]
    budget = f" A search was limited to {' or '.join(limits)}." if 0 < len(limits) <= 4 else ""
    return (
        f"We made {len(runs):,} runs on {graphs} graph{'s' * (graphs != 1)}, in {seconds:,.1f} CPU "
        f"seconds ({'; '.join(runs['cpu'].unique())}).{budget} "
        "Every colouring was checked against its graph."
    )
