"""The fewest colours that each algorithm reaches: Tables 2 and 3, and their summary in Table 4."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cells
from colourbench.analysis.judging.verdicts import (
    Evidence,
    Verdict,
    compare_successes,
    not_comparable,
)
from colourbench.analysis.papers import published
from colourbench.analysis.papers.galinier2008.fixed_k import PAPER
from colourbench.analysis.papers.rows import GRAPH, graph_cells, whole, with_stand_ins
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged

ALGORITHMS = ["dsatur", "short-tabu", "long-tabu", "amacol"]
EXPERIMENTS = ("challenging", "others", "dsatur")
IMPOSSIBLE = {"1-Insertions_4": 5, "2-Insertions_4": 5}
"""Printed with 4 colours; these are their chromatic numbers."""
_GROUPS = {"k=chi": "k = χ", "k?chi": "k ? χ", "k>chi": "k > χ"}
_METHOD = (
    "Ours is the median over seeds, with the range where they differ. The paper has one run a "
    "cell, so a steady gap of one colour is too few runs to call."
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


def _printed(line: Any, cells: Cells, wrong: bool) -> Row:
    cell = cells.at(line.instance, line.algorithm)
    verdict = not_comparable("erratum") if wrong else cell.judge_colours(line.colours)
    return {f"{line.algorithm}_published": str(line.colours), f"{line.algorithm}_verdict": verdict}


def table2(runs: pd.DataFrame) -> Table:
    runs = runs.reindex(columns=runs.columns.union(["it_max", "stage_iterations"]))
    cells = Cells(runs, *EXPERIMENTS)

    def ours(instance: str, _: Row) -> Row:
        found = cells.at(instance, "amacol").solved
        return {
            **_ours(cells, instance, [*ALGORITHMS, "gh", "head"]),
            "it_max_ours": whole(found["it_max"].dropna().quantile(0.5, "lower")),
            "iterations_ours": whole(found["stage_iterations"].dropna().quantile(0.5) / 1000),
        }

    rows: dict[str, Row] = {}
    line: Any
    for line in published(PAPER, "table2").itertuples():
        row = rows.setdefault(line.instance, graph_cells(line))
        row |= _printed(line, cells, (line.instance, line.algorithm) == ("DSJR500.1c", "amacol"))
        if line.algorithm == "amacol":
            row["it_max_published"] = whole(line.it_max)
            row["iterations_published"] = whole(line.iterations_thousands)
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
    cells = Cells(runs, *EXPERIMENTS)
    rows: dict[str, Row] = {}
    line: Any
    for line in published(PAPER, "table3").itertuples():
        start = {"instance": line.instance, "vertices": str(line.vertices)}
        row = rows.setdefault(line.instance, start | {"chromatic": whole(line.chromatic_number)})
        row |= _printed(line, cells, line.colours < IMPOSSIBLE.get(line.instance, 0))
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


def classify(colours: Mapping[tuple[str, str], float], corrected: bool) -> Counter[tuple[str, str]]:
    """Graphs by how the best result stands to χ, and by the first algorithm that reaches it."""
    chromatic = published(PAPER, "table3").groupby("instance")["chromatic_number"].first().dropna()
    known: dict[Any, int] = chromatic.to_dict()
    known |= IMPOSSIBLE if corrected else {}
    records = published(PAPER, "table2").groupby("instance").first()
    record = records["best_known"].fillna(records["chromatic_number"]).to_dict()
    counts: Counter[tuple[str, str]] = Counter()
    for name in {name for name, _ in colours}:
        if all((name, algorithm) in colours for algorithm in ALGORITHMS):
            first = min(ALGORITHMS, key=lambda algorithm: colours[name, algorithm])
            best = colours[name, first]
            group = "k=chi" if name in known else "k?chi"
            counts["k>chi" if best > known.get(name, record.get(name, best)) else group, first] += 1
    return counts


def table4(runs: pd.DataFrame) -> Table:
    cells, keys = Cells(runs, *EXPERIMENTS), ["instance", "algorithm"]
    real = runs[runs["experiment"].isin(EXPERIMENTS) & runs["stands_in_for"].isna()]
    medians: Any = real.groupby(keys)["colours"].median().to_dict()
    printed: Any = published(PAPER, "table3").set_index(keys)["colours"].to_dict()
    ours, from_table3 = classify(medians, corrected=True), classify(printed, corrected=False)

    def judge(key: tuple[str, str], count: int) -> Evidence | Verdict:
        if count != from_table3[key] or key in {("k=chi", "dsatur"), ("k=chi", "short-tabu")}:
            return not_comparable("erratum")
        if ours.total() < from_table3.total():
            return not_comparable("stand-in" if cells.stand_ins else "not run")
        if cells.efforts != [1]:
            return not_comparable("less effort")
        return compare_successes((ours[key], ours.total()), (count, ours.total()), cut=False)

    rows = []
    line: Any
    for line in published(PAPER, "table4").itertuples(name=None, index=False):
        key, count = line[:2], line[2]
        rows.append({
            "group": _GROUPS[key[0]],
            "algorithm": key[1],
            "from_published_table3": str(from_table3[key]),
            "graphs_published": str(count),
            "graphs_ours": str(ours[key]),
            "graphs_verdict": judge(key, count),
        })  # fmt: skip
    return Table(
        name="table4",
        title="Table 4: the graphs classified",
        columns=[
            *columns("label", group="Group", algorithm="First to reach the best"),
            *columns("number", from_published_table3="Paper's Table 3"),
            *judged("graphs", "Graphs"),
        ],
        rows=rows,
        notes=[
            f"Ours is derived from the medians of our Table 3, on the {ours.total()} of "
            f"{from_table3.total()} real graphs that ran, with the paper's chromatic numbers and "
            "records. The printed counts sum to 120, and credit short-tabu with two impossible "
            "4-colourings that belong to dsatur's 5.",
            *cells.effort_note(),
        ],
    )
