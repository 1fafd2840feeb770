"""Section 6.3.3: how many colourings with one conflict a search meets."""

from collections.abc import Callable

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import Finding, Outcome, Side, side_of
from colourbench.analysis.papers.rows import whole
from colourbench.analysis.tables.table import Row, Table, columns

RANDOM = {"DSJC250.5": 28, "DSJC500.1": 12, "DSJC500.9": 126}
FLAT, LEIGHTON = {"flat300_28_0": 30}, {"le450_25c": 25}
RUNS = 5
PAPERS_ITERATIONS = 24e9  # of its ten runs of TS-Div on le450_25c
_COUNTED = {"div-census": "colourings", "sphere-census": "spheres", "census": "colourings"}


def _cells(runs: pd.DataFrame, experiment: str) -> Cells:
    counts = ["near_visits", "near_colourings"]
    return Cells(runs.reindex(columns=runs.columns.union(counts)), experiment)


def table(runs: pd.DataFrame) -> Table:
    rows: list[Row] = []
    for experiment, unit in _COUNTED.items():
        cells = _cells(runs, experiment)
        own = runs.loc[runs["experiment"] == experiment, ["instance", "algorithm", "k"]]
        for name, search, k in own.drop_duplicates().to_numpy():
            found = (cell := cells.at(name, search, k)).runs
            says = "none" if name in FLAT else "over a million" if name in LEIGHTON else "3 to 20"
            rows.append({
                "instance": name,
                "k": str(k),
                "algorithm": search,
                "unit": unit,
                "claim": "" if name in cells.stand_ins.values() else says,
                "success": cell.success(),
                "visits": whole(found["near_visits"].median()),
                "colourings": whole(found["near_colourings"].median()),
                "most": whole(found["near_colourings"].max()),
                "effort": cell.effort(),
            })  # fmt: skip
    return Table(
        name="census",
        title="Section 6.3.3: colourings with one conflict",
        columns=[
            *columns("label", instance="Graph", k="k"),
            *columns("text", algorithm="Search", unit="Counted in", claim="The paper says"),
            *columns("number", success="Success", effort="Budget"),
            *columns("number", "Our median", visits="Visits", colourings="Distinct"),
            *columns("number", most="Most distinct"),
        ],
        rows=sorted(rows, key=lambda row: row["instance"]),
        notes=[
            "A search counts them until its first legal colouring or its budget. The section "
            "speaks of TS-Div, so only its runs decide the claims."
        ],
    )


def _test(
    graphs: dict[str, int], judge: Callable[[Cell], tuple[Side, str]]
) -> Callable[[pd.DataFrame], Finding]:
    def test(runs: pd.DataFrame) -> Finding:
        cells, cases = _cells(runs, "div-census"), {}
        for name, k in graphs.items():
            cell = cells.at(name, "ts-div", k)
            side, figures = judge(cell) if len(cell.runs) else ("open", "")
            cases[name] = Outcome(side, figures, cell.needs)
        return rules.most(cases)

    return test


def _three_to_twenty(cell: Cell) -> tuple[Side, str]:
    """Runs that were cut short would leave only the quick ones, which have met the fewest."""
    if cell.wins < 3 or cell.cut:
        return "open", f"{cell.success()} successes"
    count = cell.solved["near_colourings"].median()
    return side_of(3 <= count <= 20, True), f"a median of {count:g}"


def _none(cell: Cell) -> tuple[Side, str]:
    """One run shows that it can happen, and a few runs cannot show that it cannot."""
    direct = int((cell.solved["near_colourings"] == 0).sum())
    figures = f"{cell.success()} successes, {direct} of them without one"
    return side_of(direct, False) if direct or cell.wins >= 3 else "open", figures


def _millions(cell: Cell) -> tuple[Side, str]:
    """The count grows with the search, so a smaller one on less effort says nothing."""
    count, length = (cell.runs[x].sum() for x in ("near_colourings", "iterations"))
    is_known = count > 1e6 or length >= PAPERS_ITERATIONS
    figures = f"{count:,.0f} in {length / PAPERS_ITERATIONS:.1%} of the paper's iterations"
    return side_of(count > 1e6, True) if is_known else "open", figures


on_random, on_flat = _test(RANDOM, _three_to_twenty), _test(FLAT, _none)
on_leighton = _test(LEIGHTON, _millions)
