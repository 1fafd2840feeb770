"""`compare`."""

from pathlib import Path
from typing import Annotated

import typer


def compare(
    runs: Annotated[Path, typer.Argument(metavar="RUNS.csv", help="One row a run.")],
    value: Annotated[
        str, typer.Option(metavar="COLUMN", help="What to compare. Empty means a failed run.")
    ] = "colours",
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("comparison"),
    instance: Annotated[str, typer.Option(metavar="COLUMN", help="Names the graph.")] = "instance",
    algorithm: Annotated[
        str, typer.Option(metavar="COLUMN", help="Names the algorithm.")
    ] = "algorithm",
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="Compare within each of its values; may repeat."),
    ] = None,
    maximise: Annotated[bool, typer.Option("--maximise", help="Higher is better.")] = False,
) -> None:
    """Test, tabulate and plot the runs in any CSV file."""
    from colourbench.analysis.csv_study import compare_file

    section = compare_file(runs, out, value, instance, algorithm, by or (), maximise)
    print(f"{section.method}\nReport: {out / 'report.html'}")
