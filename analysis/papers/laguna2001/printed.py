"""Tables 1 to 6, a row for each cell, and the sequential baselines beside them."""

from functools import partial
from statistics import mean
from typing import Any

import pandas as pd

from colourbench.analysis.judging.evidence import not_comparable
from colourbench.analysis.papers import published
from colourbench.analysis.papers.laguna2001.groups import GRASPS, PAPER, RIVALS, Group
from colourbench.analysis.statistics.numbers import Number
from colourbench.analysis.tables.table import Row, Table, columns, judged

BASELINES = ["largest-first", "lf-interchange", "smallest-last", "sl-interchange", "dsatur"]
_WRONG = {("table4", "grasp", n) for n in ("50", "100", "250", "500")} | {("table4", "sa", "100")}
_START = "The paper does not give the k from which sa, tabucol-1987 and ga start, or their effort."
_DENSITY = (
    "The paper gives a density of 0.1, but its edge counts imply 2/11. So we judge our graphs of "
    "density 2/11, and show those of 0.1 beside them."
)
_TIMES = "The paper's seconds are from a 350 MHz Pentium, and are not judged."


def _lines(table: str) -> list[Any]:
    frame = published(PAPER, table).rename(columns={"family": "group", "vertices": "group"})
    return [*frame.astype({"group": str}).itertuples()]


def _group(runs: pd.DataFrame, line: Any, p: str = "2in11") -> Group:
    name = f"{line.group}-{p}" if line.group.isdigit() else line.group
    return Group(runs, name, line.algorithm, line.instances)


def _overall(rows: list[Row], algorithm: str, key: str, combine: Any, digits: int) -> Number | str:
    """The paper's last row weights every group alike."""
    values = [row[key] for row in rows if row["algorithm"] == algorithm]
    return Number(combine(x.value for x in values), f".{digits}f") if all(values) else ""


def _colours(runs: pd.DataFrame, table: str, title: str, notes: list[str]) -> Table:
    rows: list[Row] = []
    is_random = table != "table1"
    for line in _lines(table):
        row: Row = {"group": line.group, "algorithm": line.algorithm}
        row["colours_published"] = Number(line.mean_colours, f".{1 + is_random}f")
        if line.group == "all":
            row |= {
                x: _overall(rows, line.algorithm, x, mean, 2) for x in ("colours_ours", "sparser")
            }
        else:
            group = _group(runs, line)
            row["graphs"] = f"{group.graphs} of {line.instances}"
            row["colours_ours"] = group.mean("colours", 2)
            row["colours_verdict"] = group.ask(
                partial(Group.judge_mean, theirs=line.mean_colours),
                repeats=(table, line.algorithm) == ("table5", "grasp"),
            )
            row["optimum"] = "" if is_random else f"{line.mean_optimum:.1f}"
            row["sparser"] = _group(runs, line, "0.1").mean("colours", 2) if is_random else ""
        rows.append(row)
    return Table(
        name=table,
        title=title,
        columns=[
            *columns("label", group="n" if is_random else "Family", graphs="Graphs run"),
            *([] if is_random else columns("label", optimum="Optimum")),
            *columns("text", algorithm="Algorithm"),
            *judged("colours", "Mean colours"),
            *(columns("number", sparser="Ours, density 0.1") if is_random else []),
        ],
        rows=rows,
        notes=notes,
    )


def _hits(
    runs: pd.DataFrame, table: str, title: str, rivals: list[str] | None, notes: list[str]
) -> Table:
    rows: list[Row] = []
    for line in _lines(table):
        theirs = line.best_found if rivals else line.optima_found
        row: Row = {"group": line.group, "graphs": str(line.instances), "algorithm": line.algorithm}
        row |= {"found_published": str(theirs), "seconds_published": f"{line.cpu_seconds:.2f}"}
        if line.group == "all":
            row["found_ours"] = _overall(rows, line.algorithm, "found_ours", sum, 1)
            row["seconds_ours"] = _overall(rows, line.algorithm, "seconds_ours", mean, 4)
        else:
            group, is_wrong = _group(runs, line), (table, line.algorithm, line.group) in _WRONG
            share = group.hits(rivals) / group.graphs if group.ran else None
            row["found_ours"] = "" if share is None else Number(share * line.instances, ".1f")
            row["found_verdict"] = (
                not_comparable("erratum")
                if is_wrong
                else group.ask(partial(Group.judge_hits, theirs=theirs, rivals=rivals))
            )
            row["seconds_ours"] = group.mean("cpu_seconds", 4)
        rows.append(row)
    return Table(
        name=table,
        title=title,
        columns=[
            *columns("label", group="n" if rivals else "Family", graphs="Graphs"),
            *columns("text", algorithm="Algorithm"),
            *judged("found", "Best found" if rivals else "Optima found"),
            *judged("seconds", "CPU seconds")[:2],
        ],
        rows=rows,
        notes=["Ours is our rate of success times the paper's number of graphs.", *notes, _TIMES],
    )


def unrivalled_tables(runs: pd.DataFrame) -> list[Table]:
    """Those in which an algorithm's values do not depend on the others'."""
    whole = "A family counts only if all its graphs ran."
    return [
        _colours(runs, "table1", "Table 1: colours where the optimum is known", [whole, _START]),
        _hits(runs, "table2", "Table 2: optima found, and time", None, [_START]),
        _colours(runs, "table3", "Table 3: colours on random graphs", [_DENSITY, _START]),
        _colours(runs, "table5", "Table 5: colours of the three GRASPs", [_DENSITY]),
    ]


def tables(runs: pd.DataFrame) -> list[Table]:
    best = "The best is that of this table's algorithms, so a stronger rival lowers a count."
    wrong = (
        "The printed counts of grasp sum to 86 for a total of 46, and sa's 16 cannot fit Table 3."
    )
    rivalled = [
        _hits(runs, "table4", "Table 4: best colourings of random graphs", RIVALS, [best, wrong]),
        _hits(runs, "table6", "Table 6: best colourings of the three GRASPs", GRASPS, [best]),
    ]
    return sorted([*unrivalled_tables(runs), *rivalled], key=lambda table: table.name)


def baselines_table(runs: pd.DataFrame) -> Table:
    sizes = {line.group: line.instances for x in ("table1", "table3") for line in _lines(x)}
    rows: list[Row] = []
    for name, wanted in sizes.items():
        key = f"{name}-2in11" if name.isdigit() else name
        found = {x: Group(runs, key, x, wanted).mean("colours", 2) for x in [*BASELINES, "rlf"]}
        if any(found.values()):
            rows.append({"group": f"G({name}, 2/11)" if name.isdigit() else name, **found})
    return Table(
        name="baselines",
        title="Mean colours of the sequential methods of section 2",
        columns=[
            *columns("label", group="Graphs"),
            *columns("number", **{x: x for x in [*BASELINES, "rlf"]}),
        ],
        rows=rows,
        notes=["The paper describes these, and does not run them."],
    )
