"""TS-Int with the B_f that section 5 gives it, beside the B_f that ours finds for itself."""

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.papers import results_in
from colourbench.analysis.papers.porumbel2010.results import PAPER
from colourbench.analysis.tables.table import Row, Table, columns

_HEADINGS = {
    "quality": "Last B_f",
    "success": "Successes",
    "iterations": "Iterations (millions)",
    "cost": "Median f",
}


def _side(key: str, cell: Cell) -> Row:
    return {
        f"{key}_quality": f"{cell.runs['quality'].median():g}",
        f"{key}_success": cell.success(),
        f"{key}_iterations": cell.mean("iterations", 1e6, 1),
        f"{key}_cost": f"{cell.runs['cost'].median():g}",
    }


def table(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["quality"]))
    own, fixed, rows = Cells(runs, "best-start"), Cells(runs, "fixed-quality"), []
    for line in results_in(PAPER, "table2"):
        pair = [x.at(line.instance, line.algorithm, line.k) for x in (own, fixed)]
        if all(cell.is_whole() for cell in pair):
            case: Row = {"instance": line.instance, "k": str(line.k)}
            rows.append(case | _side("own", pair[0]) | _side("fixed", pair[1]))
    return Table(
        name="fixed-quality",
        title="Section 5: TS-Int with a B_f that adapts, and with the one that TS-Div sets",
        columns=[
            *columns("label", instance="Graph", k="k"),
            *columns("number", "B_f adapts", **{f"own_{x}": y for x, y in _HEADINGS.items()}),
            *columns("number", "B_f is fixed", **{f"fixed_{x}": y for x, y in _HEADINGS.items()}),
        ],
        rows=rows,
        notes=[
            "A row of Table 2 is shown once both have had the paper's whole budget, from the same "
            "start. The fixed B_f is the mean that our TS-Div sets on that graph. Last B_f is the "
            "median at the end of a run. Iterations are the mean over the successful runs, and f "
            "is the fewest conflicts of a run."
        ],
    )
