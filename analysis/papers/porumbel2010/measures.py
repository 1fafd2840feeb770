"""Two things that the paper measures of its searches: TS-Int's tree, and TS-Div's boundary B_f."""

import json

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import Finding, Outcome, side_of
from colourbench.analysis.papers import published
from colourbench.analysis.papers.porumbel2010.results import PAPER
from colourbench.analysis.tables.table import Row, Table, columns

DEGREES, BOUNDARIES = (10, 40), (5, 20)
"""The first is the paper's 20, within a factor of two."""
RUNS = 3


def _cells(runs: pd.DataFrame, experiment: str) -> Cells:
    details = ["spheres", "launches", "mean_quality", "params"]
    return Cells(runs.reindex(columns=runs.columns.union(details)), experiment)


def _degree(cell: Cell) -> float | None:
    """The new spheres that are found from one, over the runs that explored one in full."""
    each = cell.runs["params"].map(lambda params: json.loads(params)["launches"])
    explored = (cell.runs["launches"] / each).astype(float)
    is_whole = explored >= 1
    found = (cell.runs["spheres"] - 1)[is_whole].sum()
    return float(found / explored[is_whole].sum()) if is_whole.any() else None


def tree_degree(runs: pd.DataFrame) -> Finding:
    cell = _cells(runs, "tree").at("le450_25c", "ts-int", 25)
    case = Outcome("open", needs=cell.needs)
    if (degree := _degree(cell)) is not None:
        side = side_of(DEGREES[0] <= degree <= DEGREES[1], True) if cell.is_whole() else "open"
        case = Outcome(side, f"a mean degree of {degree:.1f}", case.needs)
    return rules.every({"le450_25c": case})


def boundary(runs: pd.DataFrame) -> Finding:
    """B_f drifts as the archive grows, so it counts only at full effort."""
    cells, cases = _cells(runs, "ts-div"), {}
    for name, k in published(PAPER, "table1")[["instance", "k"]].to_numpy():
        cell = cells.at(name, "ts-div", k)
        cases[name] = Outcome("open", needs=cell.needs)
        if pd.notna(mean := cell.runs["mean_quality"].astype(float).mean()):
            side = "open" if cell.cut else side_of(BOUNDARIES[0] <= mean <= BOUNDARIES[1], True)
            cases[name] = Outcome(side, f"a mean of {mean:.1f}{cell.shortfall()}", cell.needs)
    return rules.most(cases)


def table(runs: pd.DataFrame) -> Table:
    rows: list[Row] = []
    own = runs[runs["experiment"].str.contains("tree|boundary|^ts-div$")]
    places = own[["experiment", "instance", "algorithm", "k"]].drop_duplicates()
    for experiment, name, search, k in places.sort_values(["algorithm", "instance"]).to_numpy():
        cell, is_tree = _cells(own, experiment).at(name, search, k), search == "ts-int"
        value = _degree(cell) if is_tree else cell.runs["mean_quality"].mean()
        rows.append({
            "measure": "Degree of the tree" if is_tree else "Mean B_f",
            "claim": "20" if is_tree else "5 to 20",
            "instance": name,
            "k": str(k),
            "experiment": experiment,
            "ours": "" if pd.isna(value) else f"{value:.1f}",
            "iterations": f"{cell.runs['iterations'].mean() / 1e6:.1f}",
        })  # fmt: skip
    return Table(
        name="measures",
        title="Sections 4.3 and 5: the boundary B_f, and the degree of TS-Int's tree",
        columns=[
            *columns("label", measure="Measure", claim="The paper says", instance="Graph", k="k"),
            *columns("text", experiment="Experiment"),
            *columns("number", ours="Ours", iterations="Iterations a run (millions)"),
        ],
        rows=rows,
        notes=["The tree holds only colourings with one conflict, as in the paper's Figure 3."],
    )
