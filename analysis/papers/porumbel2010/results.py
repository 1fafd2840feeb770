"""What TS-Div and TS-Int colour: Tables 1 to 3."""

from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.verdicts import Evidence, Verdict, not_comparable
from colourbench.analysis.papers import published
from colourbench.analysis.papers.rows import known_cell, whole, with_stand_ins
from colourbench.analysis.statistics.numbers import NO_VALUE
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged

PAPER = "porumbel2010"
OURS = "ts-div-or-ts-int"
QUOTED = ["vss", "partialcol", "amacol", "mor", "gh", "mmt"]
_CASE = columns("label", instance="Graph", best_known="χ, k*", k="k")
_EFFORT = [
    *judged("success", "Success"),
    *judged("iterations", "Iterations (millions)"),
    *columns("number", "CPU hours", hours_published="Paper", hours_ours="Ours"),
    *columns("number", effort="Budget"),
]
_BUDGET = (
    "Means are over the successful runs. Budget is our share of the iterations that the paper's "
    "50 hours gave on that graph. f is conflicting edges; Lowest f is ours."
)


def _at_most(value: int, is_upper_bound: bool) -> str:
    return f"<{value}" if is_upper_bound else str(value)


def _printed(line: Any, cell: Cell) -> Row:
    mean = 1e6 * line.iterations_millions
    return {
        "instance": line.instance,
        "best_known": known_cell(line),
        "k": str(line.k),
        "success_published": f"{line.successes} of {line.runs}",
        "success_verdict": cell.judge_success(line.successes, line.runs),
        "iterations_published": str(line.iterations_millions),
        "iterations_verdict": cell.judge_iterations(mean, line.successes, line.runs),
        "hours_published": _at_most(line.cpu_hours, line.cpu_hours_is_upper_bound),
    }


def _ours(cell: Cell) -> Row:
    return {
        "success_ours": cell.success(),
        "iterations_ours": cell.mean("iterations", 1e6, 1),
        "hours_ours": cell.mean("cpu_seconds", 3600, 4),
        "lowest_cost": cell.lowest_cost(),
        "effort": cell.effort(),
    }


def table1(runs: pd.DataFrame) -> Table:
    cells, rows = Cells(runs, "ts-div"), []
    line: Any
    for line in published(PAPER, "table1").itertuples():
        rows.append(_printed(line, cells.at(line.instance, "ts-div", line.k)))
        if line.instance == "DSJC250.5":
            rows[-1]["iterations_verdict"] = not_comparable("erratum")
    return Table(
        name="table1",
        title="Table 1: TS-Div",
        columns=[*_CASE, *_EFFORT, *columns("number", lowest_cost="Lowest f")],
        rows=with_stand_ins(
            rows, cells, lambda name, row: _ours(cells.at(name, "ts-div", int(row["k"])))
        ),
        notes=[_BUDGET, "DSJC250.5's two 1s may have lost a < sign, so its mean is not judged."],
    )


def table2(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["start_cost"]))
    cells, rows = Cells(runs[runs["start_cost"] != 0], "ts-int"), []

    def ours(instance: str, row: Row) -> Row:
        cell = cells.at(instance, "ts-int", int(row["k"]))
        return _ours(cell) | {"start_ours": whole(cell.runs["start_cost"].median())}

    line: Any
    for line in published(PAPER, "table2").itertuples():
        rows.append(_printed(line, cells.at(line.instance, "ts-int", line.k)))
        rows[-1]["start_published"] = str(line.start_conflicts)
        rows[-1]["start_legal_colours"] = whole(line.start_legal_colours)
        if line.iterations_is_upper_bound:  # there is no mean to test
            rows[-1]["iterations_published"] = _at_most(line.iterations_millions, True)
            del rows[-1]["iterations_verdict"]
    return Table(
        name="table2",
        title="Table 2: TS-Int",
        columns=[
            *_CASE,
            *columns("number", "Paper", start_legal_colours="From legal"),
            *judged("start", "f at the start")[:2],
            *_EFFORT,
            *columns("number", lowest_cost="Lowest f"),
        ],
        rows=with_stand_ins(rows, cells, ours),
        notes=[
            _BUDGET,
            "Ours start from the best colouring of an earlier run: a failed TS-Div, or one that "
            "looked for the legal colouring with more colours. With less effort that may have "
            "failed too. The paper shows the starts that worked best, and we do not choose ours "
            "by the outcome.",
        ],
    )


def table3(runs: pd.DataFrame) -> Table:
    cells = Cells(
        runs.assign(algorithm=OURS)[runs["algorithm"].str.startswith("ts-")],
        "ts-div",
        "ts-int",
        "starts",
    )
    tried: Any = (
        pd.concat([published(PAPER, f"table{i}") for i in (1, 2)])
        .groupby(["instance", "k"])
        .first()
    )

    def judge(instance: str, k: int) -> Evidence | Verdict:
        cell = cells.at(instance, OURS, k)
        if len(cell.solved):
            return Verdict("agrees")
        return cell.judge_success(*tried.loc[(instance, k), ["successes", "runs"]])

    def ours(instance: str, _: Row) -> Row:
        fewest = cells.fewest_colours(instance, OURS)
        return {"colours_ours": str(fewest or NO_VALUE) if cells.targets(instance, OURS) else ""}

    rows: dict[str, Row] = {}
    line: Any
    for line in published(PAPER, "table3").dropna(subset="colours").itertuples():
        start = {"instance": line.instance, "best_known": known_cell(line)}
        row, key = rows.setdefault(line.instance, start), line.algorithm.replace(OURS, "colours")
        row[f"{key}_published"] = str(line.colours)
        quoted = not_comparable("quoted")
        row[f"{key}_verdict"] = quoted if key in QUOTED else judge(line.instance, line.colours)
    return Table(
        name="table3",
        title="Table 3: fewest colours",
        columns=[
            *_CASE[:2],
            *judged("colours", "TS-Div or TS-Int"),
            *columns("number", "Quoted", **{f"{name}_published": name for name in QUOTED}),
            *(Column(key=f"{x}_verdict", heading=x, kind="verdict", printed=False) for x in QUOTED),
        ],
        rows=with_stand_ins([*rows.values()], cells, ours),
        notes=[
            "Ours is the smallest k that a run reached, of those that Tables 1 and 2 try. The "
            "other columns are quoted from papers with other budgets. Its partialcol column is the "
            "best of any search in that paper, TabuCol included. flat300_28_0's k* should be 28.",
            *cells.effort_note(),
        ],
    )
