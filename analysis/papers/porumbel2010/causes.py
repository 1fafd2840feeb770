"""Rows of Table 2 with one thing changed, which show why ours may differ from the paper's."""

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.papers import results_in
from colourbench.analysis.papers.porumbel2010.results import PAPER
from colourbench.analysis.tables.table import Row, Table, columns

CHANGES = {
    "best-start": "Nothing",
    "fixed-quality": "B_f is TS-Div's",
    "closer-start": "The start",
    "longer": "The budget is TS-Div's",
}


def _nearest_solution(cell: Cell) -> str:
    """The distances of a run's tree begin with the start's, and its best colouring comes last."""
    moved = [x["distances"][len(x["numbers"]) - 2] for x in cell.solved["series"] if x]
    return str(min(moved, default=""))


def _row(change: str, cell: Cell) -> Row:
    return {
        "instance": cell.place.instance,
        "k": str(cell.place.k),
        "change": change,
        **{x: f"{cell.runs[x].median():g}" for x in ("start_cost", "quality", "cost")},
        "success": cell.success(),
        "iterations": cell.mean("iterations", 1e6, 1),
        "distance": _nearest_solution(cell),
    }


def table(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["start_cost", "quality"]))
    cells = {words: Cells(runs, name) for name, words in CHANGES.items()}
    rows: list[Row] = []
    for line in results_in(PAPER, "table2"):
        own = {x: y.at(line.instance, line.algorithm, line.k) for x, y in cells.items()}
        whole = [_row(change, cell) for change, cell in own.items() if cell.is_whole()]
        rows += whole if len(whole) > 1 else []
    return Table(
        name="causes",
        title="Rows of Table 2 with one thing changed (not in the paper)",
        columns=[
            *columns("label", instance="Graph", k="k", change="What is changed"),
            *columns("number", success="Successes", iterations="Iterations (millions)"),
            *columns("number", "Medians", start_cost="First f", cost="Lowest f"),
            *columns("number", "Medians", quality="Last B_f"),
            *columns("number", distance="Nearest solution"),
        ],
        rows=rows,
        notes=[
            "Iterations are the mean over the successful runs, and f is conflicting edges. Nearest "
            "solution is the fewest vertices in which a run's solution differs from its start.",
            "Our TS-Int adapts its B_f, unless it is fixed at the mean that our TS-Div sets on "
            "that graph. A changed start is the best colouring of a failed trial of TS-Int, and "
            "the runs take those trials in turn. TS-Div's budget is the iterations that the "
            "paper's 50 hours gave that search on the graph.",
        ],
    )
