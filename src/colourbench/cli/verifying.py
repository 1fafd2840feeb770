"""`verify`."""

import random
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from colourbench.cli.common import with_progress
from colourbench.errors import InputError

T = TypeVar("T")


def verify(
    path: Annotated[
        Path,
        typer.Argument(help="A run's JSON file, a results folder, or a folder of packed runs."),
    ],
    graph: Annotated[
        str | None,
        typer.Option("--graph", metavar="GRAPH", help="Use this graph, if its file has moved."),
    ] = None,
    replay: Annotated[
        bool, typer.Option("--replay", help="Also make each run again, and compare the colourings.")
    ] = False,
    sample: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Check only N runs, drawn at random.")
    ] = None,
) -> None:
    """Score stored colourings again against their graphs. Exits with 1 on any fault."""
    from colourbench.workflow.store.packed import packed_files

    is_packed = path.is_dir() and not (path / "jobs").is_dir() and packed_files(path)
    if is_packed and replay:
        found, skipped = _replay_packed(path, sample)
    elif is_packed and not any(path.rglob("runs/*")):
        raise InputError(f"{path}: packed runs have no colourings to score; add --replay")
    else:
        found, skipped = _verify_records(path, graph, replay, sample)
    for messages in filter(None, found):
        print("\n".join(messages))
    faulty = sum(map(bool, found))
    print(f"{len(found):,} checked, {faulty:,} faulty")
    if skipped:
        print(f"{skipped:,} not replayed: users' solvers, or earlier revisions of ours")
    raise typer.Exit(1 if faulty else 0)


def _drawn(items: list[T], sample: int | None) -> list[T]:
    """In their order, so that runs on one graph stay together."""
    places = random.sample(range(len(items)), min(len(items), sample or len(items)))
    return [items[i] for i in sorted(places)]


def _verify_records(
    path: Path, graph: str | None, replay: bool, sample: int | None
) -> tuple[list[list[str]], int]:
    """Each run's faults, and how many runs could not be replayed."""
    from colourbench.instances.loading import load
    from colourbench.workflow.store.records import read_record
    from colourbench.workflow.store.verification import can_be_replayed, record_files, verify_file

    files, given = _drawn(record_files(path), sample), load(graph) if graph else None
    found = [verify_file(file, given, replay) for file in with_progress(files, "Verifying")]
    sound = (file for file, messages in zip(files, found, strict=True) if replay and not messages)
    return found, sum(not can_be_replayed(read_record(file)) for file in sound)


def _replay_packed(path: Path, sample: int | None) -> tuple[list[list[str]], int]:
    from colourbench.workflow.store.packed import packed_rows
    from colourbench.workflow.store.replay import can_be_replayed, packed_faults

    rows = [*packed_rows(path)]
    able = [(place, row) for place, row in rows if can_be_replayed(row)]
    found = [
        [f"{place}: {fault}" for fault in packed_faults(row)]
        for place, row in with_progress(_drawn(able, sample), "Replaying")
    ]
    return found, len(rows) - len(able)
