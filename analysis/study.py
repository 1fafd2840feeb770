"""Everything that is written for one study."""

import json
from collections.abc import Iterable, Sequence
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from colourbench.analysis.documents.citations import (
    citations_of,
    has_benchmarks,
    reconstruction_warnings,
)
from colourbench.analysis.documents.csv_files import frame_csv
from colourbench.analysis.documents.gallery import Outline
from colourbench.analysis.documents.section import REFERENCE, Section
from colourbench.analysis.documents.writing import Drawn, remove_stale, write_findings
from colourbench.analysis.figures.appearance import palette_under
from colourbench.analysis.figures.bounds import bounds_figures
from colourbench.analysis.readings.claims import judge
from colourbench.analysis.readings.fit import Fit
from colourbench.analysis.replication.literature import literature_table
from colourbench.analysis.replication.paper import TableAsPaper
from colourbench.analysis.runs.efforts import comparable, highest_effort_runs
from colourbench.analysis.runs.from_races import Raced
from colourbench.analysis.runs.from_records import NOT_IN_CSV
from colourbench.analysis.statistics.comparisons import Comparison, compare_runs
from colourbench.analysis.statistics.numbers import counted
from colourbench.analysis.tables.bounds import bounds_reached, bounds_table
from colourbench.analysis.tables.claims import claims_table
from colourbench.analysis.tables.failures import failures_table
from colourbench.analysis.tables.table import Table
from colourbench.analysis.tuning.figure import race_figures
from colourbench.analysis.tuning.tables import candidates_table, statement
from colourbench.files import write_whole
from colourbench.workflow.plans.plan import Plan
from colourbench.workflow.read_time_warnings import reading_warnings


def _scale_words(plan: Plan) -> str:
    if plan.scale == REFERENCE:
        return "From packed reference runs."
    if plan.cpu_hours:
        return f"Budget: {plan.cpu_hours:.3g} CPU hours."
    return f"Scale: {plan.scale}." if plan.scale else ""


def new_section(plan: Plan, runs: pd.DataFrame, missing: Table | None = None) -> Section:
    """With no tables or figures yet."""
    words = [_scale_words(plan), f"{missing.title}." if missing else ""]
    section = Section(
        folder=plan.folder,
        title=plan.title,
        scale=plan.scale,
        scale_words=" ".join(words).strip(),
        budget=plan.cpu_hours,
        method="No run has finished yet.",
        missing=missing,
        synopsis=getattr(_paper(plan), "SYNOPSIS", None) if plan.paper else None,
    )
    if plan.published and not plan.cases:
        section.method = "No row of the table could be run."
    if len(runs):
        runs = runs.drop_duplicates("record")
        section.method = _method(runs)
        section.cpu_hours = round(runs["cpu_seconds"].sum() / 3600, 6)
    return section


def analyse(
    plan: Plan,
    runs: pd.DataFrame,
    folder: Path,
    missing: Table | None = None,
    judged: pd.DataFrame | None = None,
    races: Sequence[Raced] = (),
    draws: bool = True,
) -> Section:
    """`judged` are the runs for a paper's own tables and figures, if not all of them."""
    write_whole(folder / "runs.csv", frame_csv(runs.drop(columns=NOT_IN_CSV, errors="ignore")))
    section = new_section(plan, runs, missing)
    section.citations, section.has_benchmarks = citations_of(runs), has_benchmarks(runs)
    warnings = [*reading_warnings(plan.cases), *reconstruction_warnings(section.citations)]
    section.method = " ".join([section.method, *warnings])
    section.stand_ins = runs["stands_in_for"].nunique()
    reached = bounds_reached(runs)
    section.findings = [x for x in [failures_table(runs), bounds_table(reached)] if x.rows]
    if plan.literature is not None:
        section.findings.append(literature_table(plan, runs))
        section.quoted = {x.source: x.title for x in plan.literature}
    if races:
        section.tuned = [*map(statement, races)]
        section.findings.append(candidates_table(races))
        write_whole(folder / "trials.csv", frame_csv(pd.concat(x.trials for x in races)))
    comparisons = _comparisons(plan, runs)
    palette = palette_under(plan.appearance, plan.looks, bool(plan.paper))
    outline = Outline(
        plan.experiments,
        plan.plotted,
        plan.traced,
        palette,
        plan.panels,
        plan.appearance,
        bool(plan.paper),
        draws,
    )
    figures: Iterable[Drawn] = chain(race_figures(races), bounds_figures(reached, plan.title))
    judged = runs if judged is None else judged
    if plan.published or (plan.paper and len(judged)):
        whole = comparisons if judged is runs else _comparisons(plan, judged)
        section.tables = paper_tables(plan, judged)
        if draw := getattr(_paper(plan), "figures", None):
            figures = draw(highest_effort_runs(judged), whole, outline.palette)
    remove_stale(write_findings(section, comparisons, outline, folder, figures), folder)
    return section


def paper_tables(plan: Plan, runs: pd.DataFrame) -> list[Table]:
    """Its claims come last."""
    runs = highest_effort_runs(runs)
    return [*_paper(plan).tables(runs), *claim_tables(plan, runs)]


def claim_tables(plan: Plan, runs: pd.DataFrame) -> list[Table]:
    """The paper's readings, its values under them, and its claims."""
    paper = _paper(plan)
    fit = Fit(plan.readings, runs, paper.checks)
    claims = [judge(claim, paper.MAIN, fit) for claim in paper.CLAIMS]
    departs = getattr(paper, "DEPARTS", False)
    readings = (
        [fit.readings_table(paper.MAIN, departs), fit.values_table()] if plan.readings else []
    )
    return readings + [claims_table(claims, [*paper.NOTES])] * bool(claims)


def _paper(plan: Plan) -> Any:
    if plan.published:
        return TableAsPaper(plan)
    return import_module(f"colourbench.analysis.papers.{plan.paper}")


def _comparisons(plan: Plan, runs: pd.DataFrame) -> list[Comparison]:
    found = compare_runs(comparable(runs[runs["experiment"].isin(plan.compared)]), plan.labels)
    return [c.against(plan.control) for c in found]


def _method(runs: pd.DataFrame) -> str:
    is_reused = runs["source"] == "reference" if "source" in runs else np.zeros(len(runs), bool)
    reused = (
        f"We took {counted(is_reused.sum(), 'run')} from colourbench's reference, where its "
        "developers made them with the same settings and seeds. Their seconds are left out."
    )
    words = [
        "" if is_reused.all() else _own_method(runs[~is_reused]),
        reused * bool(is_reused.any()),
    ]
    return " ".join(filter(None, words))


def _own_method(runs: pd.DataFrame) -> str:
    graphs, seconds = runs["instance"].nunique(), round(runs["cpu_seconds"].sum(), 1)
    times = sorted(runs["time_limit"].dropna().unique())
    limits = [counted(float(f"{t:g}"), "CPU second") for t in times]
    limits += [counted(n, "iteration") for n in sorted(runs["iteration_limit"].dropna().unique())]
    budget = f" A search was limited to {' or '.join(limits)}." if 0 < len(limits) <= 4 else ""
    ours = runs.loc[~runs["outside"].eq(True) & runs["time_limit"].notna(), "params"]
    if any(json.loads(x).get("cores", 1) > 1 for x in ours.unique()):
        budget += " A run on several cores had the time limit on each, and we give their sum."
    systems = runs["system"].dropna().unique() if "system" in runs else []
    machine = "; ".join([*runs["cpu"].unique(), *filter(None, systems)])
    return (
        f"We made {counted(len(runs), 'run')} on {counted(graphs, 'graph')}, in "
        f"{counted(seconds, 'CPU second')} ({machine}).{budget} "
        "Every colouring was checked against its graph."
    )
