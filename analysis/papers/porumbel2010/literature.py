"""Table 3: the paper's fewest colours, beside those that it quotes from others."""

from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells, ask
from colourbench.analysis.judging.evidence import Evidence
from colourbench.analysis.judging.verdicts import Question
from colourbench.analysis.papers import published, results_in
from colourbench.analysis.papers.porumbel2010.results import PAPER, READING, TABLE2_EXPERIMENTS
from colourbench.analysis.papers.reconstructed import APART, Reconstructions
from colourbench.analysis.papers.rows import graph_cells, with_stand_ins
from colourbench.analysis.statistics.numbers import NO_VALUE
from colourbench.analysis.tables.table import Row, Table, columns, judged

OURS = "ts-div-or-ts-int"
TABLES = {"ts-div": "table1", "ts-int": "table2"}
MAIN = ["ts-div", *TABLE2_EXPERIMENTS, "starts", "legal-start"]
RUN = ["partialcol", "amacol", "gh"]


def _as_one(runs: pd.DataFrame, label: str, *experiments: str) -> Cells:
    return Cells(runs.assign(algorithm=label), *experiments)


def _best_counts(tables: list[pd.DataFrame]) -> dict[Any, tuple[int, int]]:
    """By graph and k: the successes and runs of the printed row with the highest rate."""
    lines = pd.concat(tables, ignore_index=True)
    lines = lines.iloc[(lines["successes"] / lines["runs"]).argsort(kind="stable")]
    return {(x.instance, x.k): (x.successes, x.runs) for x in lines.itertuples()}  # type: ignore[misc]


def _reached(cells: Cells, instance: str, k: int) -> Evidence:
    """Either search can confirm k. A miss is tested on the one that the paper has do best there."""
    if any(cells.at(instance, search, k).wins for search in TABLES):
        return Evidence(as_good=True, enough_runs=True)
    printed = {x: _best_counts([published(PAPER, table)]) for x, table in TABLES.items()}
    rows = {x: counts[instance, k] for x, counts in printed.items() if (instance, k) in counts}
    search = max(rows, key=lambda x: rows[x][0] / rows[x][1])
    return cells.at(instance, search, k).judge_reached(*rows[search])._replace(needs=(), gap=None)


def table3(runs: pd.DataFrame) -> Table:
    spheres = runs[runs["solver"].isin([*TABLES])]
    own = _as_one(spheres, "ts-*", *MAIN)
    searches, literal = Cells(spheres, *MAIN), Cells(spheres, "literal", "literal-from-start")
    partialcol, cells = _as_one(runs, "*col", "quoted-partialcol"), Cells(runs, "quoted", "dsatur")
    rebuilt = Reconstructions(runs, "vss", "mor", "mmt")
    cited = _best_counts([published("bloechliger2008", x) for x in ("table1-4", "table6")])

    def question(instance: str, name: str, k: int) -> Question | Evidence:
        if name in rebuilt.names:
            return APART

        def by_colours(cell: Cell) -> Evidence:
            return cell.judge_colours(k).at_least()

        control = cells.at(instance, "dsatur")
        if name == "partialcol":
            found = partialcol.at(instance, "*col", k).judge_reached(*cited[instance, k])
            return Question(found, by_colours(control), repeats=True)
        if name != OURS:
            return ask(by_colours, cells.at(instance, name), control, repeats=True)
        found, other = (_reached(x, instance, k) for x in (searches, literal))
        return Question(found, by_colours(control), READING, other, repeats=True)

    def fewest(source: Cells, instance: str, label: str) -> int | str:
        found = source.fewest_colours(instance, label)
        return (found or NO_VALUE) if source.targets(instance, label) else ""

    def ours(instance: str, row: Row) -> Row:
        return {
            "colours_ours": fewest(own, instance, "ts-*"),
            "partialcol_ours": fewest(partialcol, instance, "*col"),
            **{f"{name}_ours": cells.at(instance, name).median_colours() for name in RUN[1:]},
            **rebuilt.ours(instance, row),
        }

    rows: dict[str, Row] = {}
    for line in results_in(PAPER, "table3"):
        if not line.colours:
            continue
        row = rows.setdefault(line.instance, graph_cells(line))
        row[f"{(key := line.algorithm.replace(OURS, 'colours'))}_published"] = line.colours
        row[f"{key}_verdict"] = question(line.instance, line.algorithm, line.colours)
    return Table(
        name="table3",
        title="Table 3: fewest colours",
        columns=[
            *columns("label", instance="Graph", best_known="χ, k*"),
            *judged("colours", "TS-Div or TS-Int"),
            *(column for name in RUN for column in judged(name, name)),
            *rebuilt.columns,
        ],
        rows=with_stand_ins([*rows.values()], own, ours),
        notes=[
            "Ours is the smallest k that a run reached, of those that Tables 1 and 2 try. If none "
            "reached the paper's, we test the search that succeeds there most often in the paper. "
            "flat300_28_0's k* should be 28.",
            "The other columns are quoted from papers with other budgets, and we run three of them "
            "with those budgets. Our runs stop at the printed colours, so none can be better. The "
            "partialcol column is the best of any search in that paper, TabuCol included; we run "
            "the one that reached that k most often.",
            rebuilt.note,
            *own.effort_note(),
        ],
    )
