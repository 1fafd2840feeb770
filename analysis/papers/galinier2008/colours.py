"""The fewest colours that each algorithm reaches: Tables 2 and 3."""

from functools import partial

import pandas as pd

from colourbench.analysis.judging.cells import Cells, ask
from colourbench.analysis.judging.evidence import not_comparable
from colourbench.analysis.judging.published import judge_colours
from colourbench.analysis.papers import results_in
from colourbench.analysis.papers.galinier2008.fixed_k import PAPER
from colourbench.analysis.papers.rows import GRAPH, graph_cells, whole, with_stand_ins
from colourbench.analysis.statistics.numbers import Work
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged
from colourbench.workflow.published.printed import Printed

ALGORITHMS = ["dsatur", "short-tabu", "long-tabu", "amacol"]
EXPERIMENTS = ("challenging", "others", "dsatur")
IMPOSSIBLE = {"1-Insertions_4": 5, "2-Insertions_4": 5}
"""Printed with 4 colours; these are their chromatic numbers."""
READING = "the memory is refilled when It_max grows"
_CHOSEN_ON = "le450_15c", "le450_15d"
_LITERAL = "literal", "literal-others"
_MISPRINT = "DSJR500.1c", "amacol"
_METHOD = (
    "Ours is the median over seeds, with the range where they differ. The paper has one run a "
    "cell, so a steady gap of one colour is too few runs to call. The control is DSATUR."
)


def _ours(cells: Cells, instance: str, algorithms: list[str]) -> Row:
    row: Row = {}
    for name in algorithms:
        cell = cells.at(instance, name)
        row |= {f"{name}_ours": cell.median_colours(), f"{name}_range": cell.colour_range()}
    return row


def _columns(algorithm: str) -> list[Column]:
    *values, verdict = judged(algorithm, algorithm)
    return [*values, *columns("number", algorithm, **{f"{algorithm}_range": "Range"}), verdict]


def _printed(
    line: Printed, cells: Cells, literal: Cells, wrong: bool, repeats: bool = False
) -> Row:
    name, algorithm = line.instance, line.algorithm
    question = ask(
        partial(judge_colours, line),
        cells.at(name, algorithm),
        None if algorithm == "dsatur" else cells.at(name, "dsatur"),
        (READING, literal.at(name, algorithm)) if algorithm == "amacol" else None,
        repeats,
        chose=algorithm == "amacol" and name in _CHOSEN_ON,
    )
    verdict = not_comparable("erratum") if wrong else question
    return {f"{algorithm}_published": line.colours, f"{algorithm}_verdict": verdict}


def table2(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["it_max", "stage_iterations"]))
    cells, literal = Cells(runs, *EXPERIMENTS), Cells(runs, *_LITERAL)

    def ours(instance: str, _: Row) -> Row:
        found = cells.at(instance, "amacol").solved
        return {
            **_ours(cells, instance, [*ALGORITHMS, "gh", "head"]),
            "it_max_ours": whole(found["it_max"].dropna().quantile(0.5, "lower")),
            "iterations_ours": Work(found["stage_iterations"].dropna().quantile(0.5) / 1000, ".0f"),
        }

    rows: dict[str, Row] = {}
    for line in results_in(PAPER, "table2"):
        row = rows.setdefault(line.instance, graph_cells(line))
        row |= _printed(line, cells, literal, (line.instance, line.algorithm) == _MISPRINT)
        if line.algorithm == "amacol":
            row["it_max_published"] = line.typed["it_max"]
            row["iterations_published"] = line.typed["iterations"]
    return Table(
        name="table2",
        title="Table 2: fewest colours on the challenging graphs",
        columns=[
            *GRAPH,
            *(column for name in ALGORITHMS for column in judged(name, name)),
            *columns("number", "It_max", it_max_published="Paper", it_max_ours="Ours"),
            *columns("number", "Iter.", iterations_published="Paper", iterations_ours="Ours"),
            *columns("number", "Also ours", gh_ours="gh", head_ours="head"),
        ],
        rows=with_stand_ins([*rows.values()], cells, ours),
        notes=[
            "Ours are medians over seeds; Table 3 has their ranges. Iter. is the thousands of "
            "iterations that amacol made with its last It_max at its best k. Neither is judged.",
            "As printed, It_max and Iter. are swapped for flat300_26_0 and the flat1000 graphs, "
            "and doubtful for flat300_28_0 and DSJC250.5. The 85 for DSJR500.1c is 86 in Tables 3 "
            "and 4. The 98 for latin_square_10 was its best known value, not its chromatic number.",
            *cells.effort_note(),
        ],
    )


def table3(runs: pd.DataFrame) -> Table:
    cells, literal = Cells(runs, *EXPERIMENTS), Cells(runs, *_LITERAL)
    challenging = {x.instance for x in results_in(PAPER, "table2")}
    rows: dict[str, Row] = {}
    for line in results_in(PAPER, "table3"):
        row = rows.setdefault(line.instance, graph_cells(line))
        row["chromatic"] = line.typed["chromatic_number"]
        repeats = line.instance in challenging and (line.instance, line.algorithm) != _MISPRINT
        row |= _printed(
            line, cells, literal, (line.colours or 0) < IMPOSSIBLE.get(line.instance, 0), repeats
        )
    return Table(
        name="table3",
        title="Table 3: fewest colours on all graphs",
        columns=[
            *columns("label", instance="Graph", vertices="|V|", chromatic="χ"),
            *(column for name in ALGORITHMS for column in _columns(name)),
        ],
        rows=with_stand_ins(
            [*rows.values()], cells, lambda name, _: _ours(cells, name, ALGORITHMS)
        ),
        notes=[
            _METHOD,
            "χ is as printed. 1-Insertions_4 and 2-Insertions_4 need 5 colours, so the printed "
            "4-colourings are impossible.",
            *cells.effort_note(),
        ],
    )
