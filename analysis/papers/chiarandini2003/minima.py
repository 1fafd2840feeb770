"""Colours over many runs: Tables 2 and 3, the doubt over the latter's columns, and longer runs."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells, ask
from colourbench.analysis.judging.evidence import FEWEST, Evidence, Reason, colour_margin
from colourbench.analysis.judging.published import judge_colours
from colourbench.analysis.judging.verdicts import Question
from colourbench.analysis.papers import published, results_in
from colourbench.analysis.papers.chiarandini2003.graphs import CHOSEN_ON, PAPER
from colourbench.analysis.papers.rows import whole, with_stand_ins
from colourbench.analysis.statistics.gaps import gap
from colourbench.analysis.statistics.numbers import Number, percent, stated_p
from colourbench.analysis.statistics.rank_tests import ALPHA, sign_test
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged
from colourbench.workflow.published.printed import Printed

TABLE_2_ORDER = ["one-exchange", "kempe", "penalty", "c+1", "c+p+1", "cp-then-1", "1-then-cp"]
PRINTED_ORDER = ["one-exchange", "c+1", "c+p+1", "cp-then-1", "1-then-cp", "kempe", "penalty"]
READING = "exchanges of at most 4 vertices"
_KEYS = [*columns("label", instance="Graph"), *columns("text", algorithm="Algorithm")]


def _beside(key: str, group: str) -> list[Column]:
    return judged(key, group)[:2]


def _rows(table: str, cells: Cells, judge: Callable[[Printed], Question]) -> list[Row]:
    def ours(instance: str, row: Row) -> Row:
        found = cells.at(instance, row["algorithm"]).runs
        if not len(found):
            return {}
        best = found[found["colours"] == found["colours"].min()]
        single, larger = found["one_exchanges"].sum(), found["larger_moves"].sum()
        reached = (found["colours"] <= row["colours_published"]).mean()
        return {
            "colours_ours": found["colours"].min(),
            "success_ours": percent(len(best) / len(found)),
            "reached": percent(reached) if instance == row["instance"] else "",
            "iterations_ours": whole(best["iterations_to_best"].mean()),
            "ratio_ours": f"{single / larger:.2f}" if larger else "",
            "runs": str(len(found)),
        }

    rows: list[Row] = []
    for line in results_in(PAPER, table):
        ratio = line.typed.get("one_to_k_exchange_ratio")
        rows.append({
            "instance": line.instance,
            "algorithm": line.algorithm,
            "colours_published": line.colours,
            "colours_verdict": judge(line),
            "success_published": f"{line.typed['success_percent']}%",
            "iterations_published": whole(line.iterations),
            "ratio_published": ratio and Number(float(ratio), ".2f"),
        })  # fmt: skip
    return with_stand_ins(rows, cells, ours)


def _cells(runs: pd.DataFrame, experiment: str) -> Cells:
    return Cells(
        runs.reindex(columns=runs.columns.union(["one_exchanges", "larger_moves"])), experiment
    )


def table2(runs: pd.DataFrame) -> Table:
    cells = _cells(runs, "descent")

    controls, literal = Cells(runs, "dsatur"), Cells(runs, "literal")
    usual = published(PAPER, "table2").groupby("instance")["colours"].median()

    def judge(line: Printed) -> Question:
        name = line.instance
        is_large = line.algorithm in TABLE_2_ORDER[3:]
        return ask(
            partial(judge_colours, line, usual=usual[name]),
            cells.at(name, line.algorithm),
            controls.at(name, "dsatur"),
            (READING, literal.at(name, line.algorithm)) if is_large else None,
            chose=is_large and name in CHOSEN_ON,
        )

    return Table(
        name="table2",
        title="Table 2: the best of many descents",
        columns=[
            *_KEYS,
            *judged("colours", "Fewest colours"),
            *_beside("success", "Runs with so few"),
            *columns("number", reached="Ours at the paper's"),
            *_beside("iterations", "Their iterations"),
            *_beside("ratio", "1-exchanges to larger"),
            *columns("number", runs="Our runs"),
        ],
        rows=_rows("table2", cells, judge),
        notes=[
            "The paper has 100 runs a cell. The verdict tests its share of runs at its minimum "
            "against our share at that many colours or fewer. Iterations are the mean moves to the "
            "minimum, in the runs that reach it. The ratio is over all our runs. Neither is "
            "judged.",
            "The paper limits the length of an exchange but gives no value. The literal reading "
            "here allows 8 vertices, as no limit at all is too slow. The control is DSATUR.",
        ],
    )


def _either_way(cell: Cell, lower: int, higher: int) -> Evidence:
    """A verdict that holds under both orders of the header, and whatever the budget was."""
    best, enough = cell.colours.min(initial=np.inf), len(cell.runs) >= FEWEST
    is_far = enough and not cell.cut and best > higher + 2 * colour_margin(higher)
    for_good: Reason = "no budget" if lower == higher else "erratum"
    return Evidence(
        "not run" if not len(cell.runs) else "less effort" if cell.cut else for_good,
        large_gap="worse" if is_far else None,
        as_good=bool(enough and best <= lower),
        no_better=bool(best >= lower - colour_margin(lower)),
        gap=gap("colours", best - lower, best - higher, best - lower) if not cell.cut else None,
        enough_runs=enough,
        needs=cell.needs,
    )


def table3(runs: pd.DataFrame) -> Table:
    cells = _cells(runs, "tabu-ils")

    controls = Cells(runs, "dsatur")
    printed: Any = published(PAPER, "table3").set_index(["instance", "algorithm"])["colours"]

    def judge(line: Printed) -> Question:
        column = PRINTED_ORDER[TABLE_2_ORDER.index(line.algorithm)]
        values = sorted([line.colours or 0, printed[line.instance, column]])
        return ask(
            lambda cell: _either_way(cell, *values),
            cells.at(line.instance, line.algorithm),
            controls.at(line.instance, "dsatur"),
        )

    limits = runs.loc[runs["experiment"] == "tabu-ils", "time_limit"]
    ours = " or ".join(f"{seconds:g}" for seconds in sorted(set(limits))) or "no"
    return Table(
        name="table3",
        title="Table 3: tabu search within iterated local search",
        columns=[
            *_KEYS,
            *judged("colours", "Fewest colours"),
            *_beside("success", "Runs with so few"),
            *columns("number", reached="Ours at the paper's", runs="Our runs"),
        ],
        rows=_rows("table3", cells, judge),
        notes=[
            f"The paper has 10 runs a cell, and gives no budget. Ours have {ours} CPU seconds. Its "
            "values stand under its printed header, which the next table puts in doubt. Its 33% "
            "for latin_square_10 suggests three runs.",
            "So a cell agrees if we reach the printed colours under both orders of the header, and "
            "are not far below them. It is worse if, with our whole budget, we are far above both. "
            "It is never better, as that could be our budget. The gap is from the lower of the two "
            "printed values, and its range goes to the higher.",
        ],
    )


def long_tabu_table(runs: pd.DataFrame) -> Table:
    own = runs[runs["experiment"] == "long-tabu"].astype({"colours": float})
    rows: list[Row] = [
        {
            "instance": name,
            "time_limit": f"{part['time_limit'].max():.3g}",
            **{str(x): f"{y.mean():.1f}" for x, y in part.groupby("algorithm")["colours"]},
        }
        for name, part in own.groupby("instance")
    ]
    return Table(
        name="long-tabu",
        title="Longer tabu searches from DSATUR's colouring",
        columns=[
            *columns("label", instance="Graph"),
            *columns("number", time_limit="Limit (s)"),
            *columns("number", "Mean colours", **{x: x for x in ("one-exchange", "c+1")}),
        ],
        rows=rows,
        notes=["The paper gives no time. Ours is ten times that of Figure 5."],
    )


def _mismatch(printed: list[int], cells: list[Cell]) -> float:
    """The mean gap in colours, after taking out the part that all columns share."""
    gaps = np.subtract(printed, [cell.runs["colours"].min() for cell in cells])
    return float(np.abs(gaps - np.median(gaps)).mean())


def column_order_table(runs: pd.DataFrame) -> Table:
    cells, rows, differences = Cells(runs, "tabu-ils"), [], []
    printed: Any = published(PAPER, "table3").set_index(["instance", "algorithm"])["colours"]
    for name in printed.index.unique("instance"):
        orders = [
            [cells.at(name, x) for x in order[1:]] for order in (PRINTED_ORDER, TABLE_2_ORDER)
        ]
        if all(len(cell.runs) for cell in orders[0]):
            values = [printed[name, x] for x in PRINTED_ORDER[1:]]
            as_printed, as_table_2 = (_mismatch(values, order) for order in orders)
            differences.append(as_printed - as_table_2)
            rows.append({
                "instance": name,
                "columns_published": " ".join(map(str, values)),
                "ours_printed_order": _minima(orders[0]),
                "mismatch_printed_order": f"{as_printed:.2f}",
                "ours_table2_order": _minima(orders[1]),
                "mismatch_table2_order": f"{as_table_2:.2f}",
            })  # fmt: skip
    return Table(
        name="column-order",
        title="Which order Table 3's columns are in",
        columns=[
            *columns("label", instance="Graph"),
            *columns("text", columns_published="Printed columns 2 to 7"),
            *columns("text", "In the header's order", ours_printed_order="Ours"),
            *columns("number", "In the header's order", mismatch_printed_order="Mismatch"),
            *columns("text", "In Table 2's order", ours_table2_order="Ours"),
            *columns("number", "In Table 2's order", mismatch_table2_order="Mismatch"),
        ],
        rows=rows,
        notes=[
            conclusion(differences),
            f"The header's order is {', '.join(PRINTED_ORDER[1:])}; Table 2's is "
            f"{', '.join(TABLE_2_ORDER[1:])}. Mismatch is the mean gap between the minima, in "
            "colours, less the median gap, which a different budget would explain.",
        ],
    )


def _minima(cells: list[Cell]) -> str:
    return " ".join(str(cell.runs["colours"].min()) for cell in cells)


def conclusion(differences: list[float]) -> str:
    """From the mismatch under the header less that under Table 2's order, for each graph."""
    for_table_2, for_header = sum(d > 0 for d in differences), sum(d < 0 for d in differences)
    p = sign_test(for_table_2, for_header)
    winner = "Table 2's order" if for_table_2 > for_header else "the printed header"
    return (
        f"{f'These runs favour {winner}' if p < ALPHA else 'These runs cannot tell'}: Table 2's "
        f"order fits better on {for_table_2} graphs and the header on {for_header} (sign test, "
        f"{stated_p(p)})."
    )
