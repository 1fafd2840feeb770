"""The win-loss-(tie) scores of section 6.2."""

from collections import Counter
from math import inf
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
from colourbench.analysis.papers.bloechliger2008.printed import ONE_HOUR, PAPER
from colourbench.analysis.tables.table import Row, Table, columns, judged

Score = tuple[int, int, int]


def score(rates: pd.DataFrame, first: str, second: str, by: str) -> Score:
    """Graphs won, lost and tied by `first`, from the success `rate` at each instance and k.

    By colours, the smaller k with a success wins. By successes, the graphs that tie on colours
    go to the higher rate at that k. A graph that neither algorithm colours is left out.
    """
    outcomes: Counter[int] = Counter()
    for _, graph in rates[rates["rate"] > 0].groupby("instance"):
        (k, rate), (other_k, other_rate) = (_best(graph, name) for name in (first, second))
        if by == "colours" and min(k, other_k) < inf:
            outcomes[(k < other_k) - (k > other_k)] += 1
        elif by == "successes" and k == other_k < inf:
            outcomes[(rate > other_rate) - (rate < other_rate)] += 1
    return outcomes[1], outcomes[-1], outcomes[0]


def _best(graph: pd.DataFrame, algorithm: str) -> tuple[float, float]:
    own = graph[graph["algorithm"] == algorithm]
    return min(zip(map(float, own["k"]), map(float, own["rate"]), strict=True), default=(inf, 0))


def published_rates() -> pd.DataFrame:
    table = published(PAPER, "table1-4")
    return table.assign(rate=table["successes"] / table["runs"])


def _text(result: Score) -> str:
    return "{}-{}-({})".format(*result)


def score_table(runs: pd.DataFrame) -> Table:
    cells, hour = Cells(runs, *ONE_HOUR), runs[runs["experiment"].isin(ONE_HOUR)]
    real = hour[hour["stands_in_for"].isna()]
    rates = real.groupby(["instance", "algorithm", "k"])["legal"].mean().reset_index(name="rate")

    def judge(ours: Score, printed: Score, from_tables: Score) -> Evidence | Verdict:
        if cells.stand_ins:
            return not_comparable("stand-in")
        if printed != from_tables:
            return not_comparable("erratum")
        if cells.efforts != [1]:
            return not_comparable("less effort")
        if not sum(ours[:2]):
            return not_comparable("too few runs")
        shares = [(wins, wins + losses) for wins, losses, _ in (ours, printed)]
        return compare_successes(shares[0], shares[1], cut=False)

    rows: list[Row] = []
    line: Any
    for line in published(PAPER, "scores").itertuples():
        match = line.first, line.second, line.by
        printed, ours = (line.wins, line.losses, line.ties), score(rates, *match)
        from_tables = score(published_rates(), *match)
        rows.append({
            **dict(zip(("first", "second", "by"), match, strict=True)),
            "score_from_published_tables": _text(from_tables),
            "score_published": _text(printed),
            "score_ours": _text(ours) if len(real) else "",
            "score_verdict": judge(ours, printed, from_tables),
        })  # fmt: skip
    return Table(
        name="scores",
        title="Section 6.2: win-loss-(tie) scores",
        columns=[
            *columns("text", first="Algorithm", second="Against", by="By"),
            *columns("number", score_from_published_tables="Paper's tables"),
            *judged("score", "Score"),
        ],
        rows=rows,
        notes=[
            "By colours, the smaller k wins a graph. By successes, the graphs tied on colours go "
            "to the higher success rate. Ours count only real graphs that one of the two coloured. "
            "The verdict tests the first algorithm's share of the graphs that are not tied.",
            *cells.effort_note(),
        ],
    )
