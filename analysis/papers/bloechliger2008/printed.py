"""The results that the paper prints, in its layout, with ours beside them."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.verdicts import Evidence, Verdict, not_comparable
from colourbench.analysis.papers import published
from colourbench.analysis.papers.rows import GRAPH, graph_cells, with_stand_ins
from colourbench.analysis.statistics.numbers import NO_VALUE, percent
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged
from colourbench.instances import catalogue

PAPER = "bloechliger2008"
ONE_HOUR = ("one-hour", "one-fewer")
RUNS = 50
TABLE_ORDER = ["dyn-partialcol", "foo-partialcol", "dyn-tabucol", "foo-tabucol"]
COLUMN_ORDER = ["foo-partialcol", "dyn-partialcol", "foo-tabucol", "dyn-tabucol"]
QUOTED = ["mor", "mmt"]

_K = columns("number", k="k")
_AS_RUN = "Our runs follow the as-run rules, with the paper's time limit turned into iterations."


def one_hour_tables(runs: pd.DataFrame) -> Iterator[Table]:
    cells, printed = Cells(runs, *ONE_HOUR), published(PAPER, "table1-4")
    for number, algorithm in enumerate(TABLE_ORDER, 1):
        yield _one_hour_table(number, algorithm, printed[printed["algorithm"] == algorithm], cells)


def _one_hour_table(number: int, algorithm: str, printed: pd.DataFrame, cells: Cells) -> Table:
    def ours(instance: str, row: Row) -> Row:
        cell = cells.at(instance, algorithm, int(row["k"]))
        return {
            "effort": cell.effort(),
            "lowest_cost": cell.lowest_cost(),
            "success_ours": cell.success(),
            "seconds_ours": cell.mean("cpu_seconds", 1, 3),
            "iterations_ours": cell.mean("iterations", 1000, 1),
        }

    rows = []
    line: Any
    for line in printed.itertuples():
        cell, mean = cells.at(line.instance, algorithm, line.k), 1000 * line.iterations_thousands
        rows.append({
            **graph_cells(line),
            "k": str(line.k),
            "success_published": f"{line.successes} of {line.runs}",
            "success_verdict": cell.judge_success(line.successes, line.runs),
            "seconds_published": str(line.cpu_seconds),
            "iterations_published": f"{line.iterations_thousands:.1f}",
            "iterations_verdict": cell.judge_iterations(mean, line.successes, line.runs),
        })  # fmt: skip
    notes = [
        f"{_AS_RUN} Budget is our share of it. Means are over the successful runs, so ours are "
        "too low where a smaller budget cut some short. Seconds are not judged: the paper's are "
        "from a 2 GHz Pentium 4."
    ]
    if algorithm == "dyn-tabucol":
        notes.append(
            "The paper prints 7198.4 for both DSJC1000.9 (k = 227) and DSJC500.9 (k = 127). One "
            "may be a copied cell, but each fits its graph's speed, so both are judged."
        )
    return Table(
        name=f"table{number}",
        title=f"Table {number}: {algorithm}, one hour a run",
        columns=[
            *GRAPH,
            *_K,
            *judged("success", "Success"),
            *columns("number", "CPU seconds", seconds_published="Paper", seconds_ours="Ours"),
            *judged("iterations", "Iterations (thousands)"),
            *columns("number", "Our runs", effort="Budget", lowest_cost="Lowest cost"),
        ],
        rows=with_stand_ins(rows, cells, ours),
        notes=notes,
    )


def table5(runs: pd.DataFrame) -> Table:
    cells, descents = Cells(runs, *ONE_HOUR), Cells(runs, "gh")
    successes = published(PAPER, "table1-4").set_index(["instance", "algorithm", "k"])["successes"]

    def judge(instance: str, algorithm: str, k: int) -> Evidence | Verdict:
        if algorithm == "gh":
            return descents.at(instance, algorithm).judge_colours(k)
        reached, entry = cells.fewest_colours(instance, algorithm), catalogue.benchmarks()[instance]
        if reached is None or reached > k:
            return cells.at(instance, algorithm, k).judge_success(
                successes[instance, algorithm, k], RUNS
            )
        if entry.proven_optimal and k == entry.best_known:
            return Verdict("agrees")
        below = cells.at(instance, algorithm, k - 1)
        return below.judge_success(0, RUNS) if len(below.runs) else not_comparable("less effort")

    def ours(instance: str, _: Row) -> Row:
        fewest = {a: str(cells.fewest_colours(instance, a) or NO_VALUE) for a in COLUMN_ORDER}
        fewest["gh"] = descents.at(instance, "gh").median_colours()
        return {f"{name}_ours": colours for name, colours in fewest.items()}

    rows: dict[str, Row] = {}
    line: Any
    for line in published(PAPER, "table5").dropna(subset="colours").itertuples():
        row, name = rows.setdefault(line.instance, graph_cells(line)), line.algorithm
        row[f"{name}_published"] = str(line.colours)
        row[f"{name}_verdict"] = (
            not_comparable("quoted") if name in QUOTED else judge(line.instance, name, line.colours)
        )
    quoted = columns("number", "Quoted", **{f"{a}_published": a.upper() for a in QUOTED})
    quoted += [
        Column(key=f"{a}_verdict", heading="", kind="verdict", printed=False) for a in QUOTED
    ]
    return Table(
        name="table5",
        title="Table 5: fewest colours in one hour",
        columns=[*GRAPH, *(c for a in [*COLUMN_ORDER, "gh"] for c in judged(a, a)), *quoted],
        rows=with_stand_ins([*rows.values()], cells, ours),
        notes=[
            f"{_AS_RUN} A dash means that no run succeeded at any k that we tried. The verdict "
            "tests the successes at the paper's k if we miss it, and at one colour fewer if we "
            "reach it, so a k that the paper reached only rarely can differ and still agree.",
            "The paper quotes GH, MOR and MMT from other work, with no budget. Our gh is the "
            "median of descents with up to 250 million iterations at each k"
            f"{''.join(f', on {percent(e)} of their budget' for e in descents.efforts if e < 1)}. "
            "The paper's best known value of 83 for flat1000_76_0 overlooks MMT's 82.",
            *cells.effort_note(),
        ],
    )


def table6(runs: pd.DataFrame) -> Table:
    cells = Cells(runs.assign(algorithm=runs["solver"]), "ten-hours")

    def ours(instance: str, row: Row) -> Row:
        return {f"{a}_ours": cells.at(instance, a, int(row["k"])).success() for a in COLUMN_ORDER}

    rows: dict[tuple[str, int], Row] = {}
    line: Any
    for line in published(PAPER, "table6").itertuples():
        row = rows.setdefault((line.instance, line.k), {**graph_cells(line), "k": str(line.k)})
        doubtful = line.instance.startswith("le450_25") and line.k == 25 and line.successes
        cell = cells.at(line.instance, line.algorithm, line.k)
        row[f"{line.algorithm}_published"] = f"{line.successes} of {line.runs}"
        row[f"{line.algorithm}_verdict"] = (
            not_comparable("erratum") if doubtful else cell.judge_success(line.successes, line.runs)
        )
    return Table(
        name="table6",
        title="Table 6: successes in ten hours",
        columns=[*GRAPH, *_K, *(c for a in COLUMN_ORDER for c in judged(a, a))],
        rows=with_stand_ins([*rows.values()], cells, ours),
        notes=[
            f"{_AS_RUN} A run also ends after two billion iterations without improvement.",
            "The 25-colourings of le450_25c and le450_25d are doubtful: as printed, PartialCol "
            "finds them at least as often as 26-colourings, and it never finds even those in "
            "Tables 1 and 2.",
            *cells.effort_note(),
        ],
    )


def easy_graphs(runs: pd.DataFrame) -> Table:
    easy, rows = runs[runs["experiment"] == "easy"], []
    line: Any
    for line in published(PAPER, "easy").itertuples():
        cell = Cell(easy[easy["instance"] == line.instance])
        rows.append({
            "instance": line.instance,
            "k": str(line.k),
            "success_published": f"{line.successes} of {line.runs}",
            "success_ours": cell.success(),
            "success_verdict": cell.judge_success(line.successes, line.runs),
        })  # fmt: skip
    return Table(
        name="easy",
        title="Section 6.1: easy graphs, one minute a run",
        columns=[GRAPH[0], *_K, *judged("success", "Success, all four algorithms")],
        rows=rows,
        notes=[
            "The paper says that each algorithm colours these in 20 of 20 runs. They are the "
            f"graphs on its list that need no download and whose k is beyond doubt. {_AS_RUN}"
        ],
    )
