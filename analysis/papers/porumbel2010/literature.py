"""Table 3: the paper's fewest colours, beside those that it quotes from others."""

from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells, ask
from colourbench.analysis.judging.evidence import Evidence
from colourbench.analysis.judging.verdicts import Question
from colourbench.analysis.papers import published, results_in
from colourbench.analysis.papers.porumbel2010.results import PAPER, READING
from colourbench.analysis.papers.reconstructed import APART, Reconstructions
from colourbench.analysis.papers.rows import graph_cells, with_stand_ins
from colourbench.analysis.statistics.numbers import NO_VALUE
from colourbench.analysis.tables.table import Row, Table, columns, judged

OURS = "ts-div-or-ts-int"
RUN = ["partialcol", "amacol", "gh"]


def _as_one(runs: pd.DataFrame, label: str, *experiments: str) -> Cells:
    return Cells(runs.assign(algorithm=label), *experiments)


def _best_counts(tables: list[pd.DataFrame]) -> dict[Any, tuple[int, int]]:
    """By graph and k: the successes and runs of the printed row with the highest rate."""
    lines = pd.concat(tables, ignore_index=True)
    lines = lines.iloc[(lines["successes"] / lines["runs"]).argsort(kind="stable")]
    return {(x.instance, x.k): (x.successes, x.runs) for x in lines.itertuples()}  # type: ignore[misc]


def table3(runs: pd.DataFrame) -> Table:
    spheres = runs[runs["solver"].isin(["ts-div", "ts-int"])]
    own = _as_one(spheres, "ts-*", "ts-div", "ts-int", "best-start", "starts")
    literal = _as_one(spheres, "ts-*", "literal", "literal-from-start")
    partialcol, cells = _as_one(runs, "*col", "quoted-partialcol"), Cells(runs, "quoted", "dsatur")
    rebuilt = Reconstructions(runs, "vss", "mor", "mmt")
    counts = _best_counts([published(PAPER, f"table{i}") for i in (1, 2)])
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
        found, other = (
            x.at(instance, "ts-*", k).judge_reached(*counts[instance, k]) for x in (own, literal)
        )
        return Question(
            found._replace(needs=()),
            by_colours(control),
            READING,
            other._replace(needs=()),
            repeats=True,
        )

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
            "Ours is the smallest k that a run reached, of those that Tables 1 and 2 try. "
            "flat300_28_0's k* should be 28.",
            "The other columns are quoted from papers with other budgets, and we run three of them "
            "with those budgets. Our runs stop at the printed colours, so none can be better. The "
            "partialcol column is the best of any search in that paper, TabuCol included; we run "
            "the one that reached that k most often.",
            rebuilt.note,
            *own.effort_note(),
        ],
    )
