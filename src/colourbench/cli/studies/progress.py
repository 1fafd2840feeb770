"""`status` and `report`."""

import json
import sys
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from colourbench.cli.common import CpuHoursOption, JsonOption

ResultsOption = Annotated[Path, typer.Option(metavar="DIR", help="The results folder.")]


def status(
    results: ResultsOption = Path("results"),
    study: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="A study file; may repeat. Default: those started here."),
    ] = None,
    scale: Annotated[
        str | None, typer.Option(metavar="S", help="Count for this scale, started or not.")
    ] = None,
    cpu_hours: CpuHoursOption = None,
    as_json: JsonOption = False,
) -> None:
    """Count each study's done, failed and remaining runs. It is safe while they run."""
    from colourbench.workflow.config import read_config
    from colourbench.workflow.plan_selection import choose_plans
    from colourbench.workflow.progress import progress_of, progress_table, stock_of
    from colourbench.workflow.store.layout import Layout

    config = read_config({"study": study, "scale": scale or "quick", "cpu_hours": cpu_hours})
    is_fresh = not results.exists() and results == Path("results")
    layout, is_named = Layout(results), study or scale or cpu_hours or is_fresh
    say = partial(print, file=sys.stderr)
    plans = choose_plans(config, say=say).values() if is_named else layout.current_plans()
    studies = [progress_of(plan, layout, stock_of(plan, layout)) for plan in plans]
    if as_json:
        print(json.dumps([*map(asdict, studies)]))
        return
    print(progress_table(studies))
    for progress in studies:
        if progress.checkpoints:
            print(f"{progress.study}: remaining runs with a checkpoint: {progress.checkpoints:,}")
        for error in progress.errors[:5]:
            print(error)


def report(
    results: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Default: results, or with --reference results/rebuilt."),
    ] = None,
    reference: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Use the packed runs in this folder, and not your own."),
    ] = None,
) -> None:
    """Write the tables, figures and report from the runs so far. It runs no solver."""
    from colourbench.workflow.store.layout import Layout

    layout = Layout(results or Path("results/rebuilt" if reference else "results"))
    if reference:
        from colourbench.analysis.reference import rebuild_reference

        for section in rebuild_reference(str(reference), str(layout.results)):
            print(f"{section.folder}: {section.scale_words}")
    else:
        from colourbench.analysis.jobs import report_so_far

        for section in report_so_far(layout):
            print(f"{section.folder}: {section.missing.title if section.missing else 'Finished'}")
    print(f"Report: {layout.report}")
