"""What TS-Div and TS-Int colour: Tables 1 and 2."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.evidence import not_comparable
from colourbench.analysis.judging.published import Sides, Units, our_cells, printed_cells
from colourbench.analysis.papers import results_in
from colourbench.analysis.papers.rows import graph_cells, whole, with_stand_ins
from colourbench.analysis.tables.table import Row, Table, columns, judged
from colourbench.workflow.published.printed import Printed

PAPER = "porumbel2010"
PLAIN = "porumbel-tabucol"
READING = "a tenure that follows the conflicting vertices"
_CHOSEN_ON = {("DSJC250.5", 28), ("DSJC500.1", 12)}
"""The rows by which we chose that reading."""
_ONE_START = {("flat300_28_0", 28): "ts-int", ("DSJC1000.5", 85): "from-solution"}
"""The rows of Table 2 that have no trials, and their experiments."""
TABLE2_EXPERIMENTS = ("best-start", *_ONE_START.values())
_UNITS = Units(1e6, 1, 3600, 4)
_CASE = columns("label", instance="Graph", best_known="χ, k*", k="k")
_EFFORT = [
    *judged("success", "Success"),
    *judged("iterations", "Iterations (millions)"),
    *columns("number", "CPU hours", hours_published="Paper", hours_ours="Ours"),
    *columns("number", effort="Budget"),
]
_BUDGET = (
    "Means are over the successful runs. Budget is our share of the iterations that the paper's "
    "50 hours gave on that graph. f is conflicting edges; Lowest f is ours. The control is "
    "plain tabu search."
)


def _printed(line: Printed, cells: Cells, literal: Cells) -> Row:
    case = line.instance, line.algorithm, line.k
    plain = cells.at(line.instance, PLAIN, line.k)
    sides = Sides(cells.at(*case), plain, (READING, literal.at(*case)))
    row = printed_cells(line, sides, _UNITS, (line.instance, line.k) in _CHOSEN_ON)
    return graph_cells(line) | row | {"hours_published": line.typed["seconds"]}


def _ours(cell: Cell) -> Row:
    return (row := our_cells(cell, _UNITS)) | {"hours_ours": row["seconds_ours"]}


def table1(runs: pd.DataFrame) -> Table:
    is_twice = (runs["experiment"] == "plain") & (runs["algorithm"] == "ts-div")
    cells, rows = Cells(runs[~is_twice], "ts-div", "plain", "control"), []
    literal = Cells(runs, "literal")
    for line in results_in(PAPER, "table1"):
        rows.append(_printed(line, cells, literal))
        if line.instance == "DSJC250.5":
            rows[-1]["iterations_verdict"] = not_comparable("erratum")
    return Table(
        name="table1",
        title="Table 1: TS-Div",
        columns=[*_CASE, *_EFFORT, *columns("number", lowest_cost="Lowest f")],
        rows=with_stand_ins(
            rows, cells, lambda name, row: _ours(cells.at(name, "ts-div", row["k"]))
        ),
        notes=[_BUDGET, "DSJC250.5's two 1s may have lost a < sign, so its mean is not judged."],
    )


class FromStarts(NamedTuple):
    rows: Cells
    """What Table 2 prints, with its control."""
    trials: Cells
    """The runs that chose a row's start."""
    literal: Cells


def from_starts(runs: pd.DataFrame) -> FromStarts:
    """A run that began at a solution is left out."""
    runs = runs.reindex(columns=runs.columns.union(["start_cost"]))
    runs = runs[runs["start_cost"] != 0]
    places = zip(runs["stands_in_for"].fillna(runs["instance"]), runs["k"].fillna(0), strict=True)
    own = np.array([_ONE_START.get(place, "best-start") for place in places], object)
    is_counted = (runs["experiment"] == own) | (runs["algorithm"] == PLAIN)
    return FromStarts(
        Cells(runs[is_counted], *TABLE2_EXPERIMENTS, "control-from-start"),
        Cells(runs[own == "best-start"], "ts-int"),
        Cells(runs, "literal-from-start"),
    )


def table2(runs: pd.DataFrame) -> Table:
    (cells, trials, literal), rows = from_starts(runs), []

    def ours(instance: str, row: Row) -> Row:
        cell, tried = (x.at(instance, "ts-int", row["k"]) for x in (cells, trials))
        start = whole(cell.runs["start_cost"].median())
        return _ours(cell) | {"start_ours": start, "trials": tried.success()}

    for line in results_in(PAPER, "table2"):
        rows.append(_printed(line, cells, literal))
        rows[-1]["start_published"] = line.typed["start_conflicts"]
        rows[-1]["start_legal_colours"] = line.typed["start_legal_colours"]
    return Table(
        name="table2",
        title="Table 2: TS-Int",
        columns=[
            *_CASE,
            *columns("number", "Paper", start_legal_colours="From legal"),
            *judged("start", "f at the start")[:2],
            *_EFFORT,
            *columns("number", lowest_cost="Lowest f", trials="Trials"),
        ],
        rows=with_stand_ins(rows, cells, ours),
        notes=[
            _BUDGET,
            "A row starts from a failed run of TS-Div, or from a legal colouring with more "
            "colours. If our runs found no such colouring, it starts from the best that they did "
            "find. The paper prints the start that did best. So we try up to three, and Trials "
            "gives the successes from all of them. The row's own runs are new ones, from the "
            "best. We have only one start for flat300_28_0, and for DSJC1000.5 with 85 colours.",
        ],
    )


def regions_table(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["start_cost"]))
    rows: list[Row] = []
    for experiment, words in {"region": "recoloured", "wandered": "wandered"}.items():
        cells, own = Cells(runs, experiment), runs[runs["experiment"] == experiment]
        for name, k in own[["instance", "k"]].drop_duplicates().to_numpy():
            cell, plain = (cells.at(name, x, k) for x in ("ts-int", PLAIN))
            rows.append({
                "start": words,
                "instance": name,
                "k": str(k),
                "start_cost": whole(cell.runs["start_cost"].median()),
                "ts-int": cell.success(),
                "plain": plain.success(),
            })  # fmt: skip
    return Table(
        name="regions",
        title="Section 6.3.2: from a quarter of the vertices away from a solution",
        columns=[
            *columns("label", start="Start", instance="Graph", k="k"),
            *columns("number", start_cost="Its median conflicts"),
            *columns("number", "Successes", **{"ts-int": "TS-Int", "plain": "Plain tabu search"}),
        ],
        rows=rows,
        notes=["The solutions are by head. A run has 10 million iterations at full effort."],
    )
