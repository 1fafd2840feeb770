"""`status` and `report`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from colourbench.cli.common import JsonOption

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
    as_json: JsonOption = False,
) -> None:
    """Count each study's done, failed and remaining runs. It is safe while they run."""
    from colourbench.workflow.config import read_config
    from colourbench.workflow.progress import progress_of, progress_table, stock_of
    from colourbench.workflow.store.layout import Layout

    layout, config = Layout(results), read_config({"study": study, "scale": scale or "quick"})
    is_fresh = not results.exists() and results == Path("results")
    plans = config.plans().values() if study or scale or is_fresh else layout.current_plans()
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


def report(results: ResultsOption = Path("results")) -> None:
    """Write the tables, figures and report from the runs so far. It runs no solver."""
    from colourbench.analysis.jobs import report_so_far
    from colourbench.workflow.store.layout import Layout

    for section in report_so_far(layout := Layout(results)):
        print(f"{section.folder}: {section.missing.title if section.missing else 'Finished'}")
    print(f"Report: {layout.report}")
