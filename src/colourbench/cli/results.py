"""`run` and `verify`."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from colourbench.cli.common import with_progress
from colourbench.files import HOME

_SETS_CORES = ("--profile", "--executor", "--jobs", "-j", "-c")


def run(
    context: typer.Context,
    study: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="A study file; may repeat. Default: every paper."),
    ] = None,
    results: Annotated[
        str | None, typer.Option(metavar="DIR", help="Where to write. Default: results.")
    ] = None,
    scale: Annotated[
        str | None, typer.Option(metavar="S", help="quick (the default), standard or paper.")
    ] = None,
    cores: Annotated[
        str | None, typer.Option(metavar="N", help="Jobs at a time. Default: all cores.")
    ] = None,
) -> None:
    """Run studies and write the report. Any other argument goes to Snakemake."""
    given = {"study": study, "results": results, "scale": scale}
    # Snakemake reads each value as YAML, after stripping any quotes that the spaces do not guard.
    settings = [f"{key}= {json.dumps(x, ensure_ascii=False)} " for key, x in given.items() if x]
    arguments = list(context.args)
    for i, word in enumerate(arguments[1:], 1):
        ours = HOME / "profiles" / word.removeprefix("profiles/")
        if arguments[i - 1] == "--profile" and ours.is_dir() and not Path(word).exists():
            arguments[i] = str(ours)
    if own := [i + 1 for i, word in enumerate(arguments) if word in {"--config", "-C"}]:
        arguments[own[-1] : own[-1]] = settings  # a second --config would replace the first
    elif settings:
        arguments += ["--config", *settings]
    if cores or not any(word.startswith(_SETS_CORES) for word in arguments):
        arguments += ["--cores", cores or "all"]
    command = [sys.executable, "-P", "-m", "snakemake", "--snakefile", str(HOME / "Snakefile")]
    os.execv(sys.executable, [*command, *arguments])


def verify(
    path: Annotated[Path, typer.Argument(help="A run's JSON file, or a results folder.")],
    graph: Annotated[
        str | None,
        typer.Option("--graph", metavar="GRAPH", help="Use this graph, if its file has moved."),
    ] = None,
    replay: Annotated[
        bool, typer.Option("--replay", help="Also make each run again, and compare the colourings.")
    ] = False,
) -> None:
    """Score stored colourings again against their graphs. Exits with 1 on any fault."""
    from colourbench.instances.loading import load
    from colourbench.workflow.store.records import read_record
    from colourbench.workflow.store.verification import can_be_replayed, record_files, verify_file

    files, given = record_files(path), load(graph) if graph else None
    found = [verify_file(file, given, replay) for file in with_progress(files, "Verifying")]
    for messages in filter(None, found):
        print("\n".join(messages))
    faulty = sum(map(bool, found))
    print(f"{len(files):,} checked, {faulty:,} faulty")
    sound = (file for file, messages in zip(files, found, strict=True) if replay and not messages)
    if skipped := sum(not can_be_replayed(read_record(file)) for file in sound):
        print(f"{skipped:,} not replayed: users' solvers, or earlier revisions of ours")
    raise typer.Exit(1 if faulty else 0)
