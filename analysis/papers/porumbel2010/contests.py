"""TS-Div and TS-Int against plain tabu search, on the rows and budgets of Tables 1 and 2."""

from math import inf, isnan

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import Finding
from colourbench.analysis.judging.duels import Pairs, race
from colourbench.analysis.papers import results_in
from colourbench.analysis.papers.porumbel2010.results import PAPER, PLAIN, from_starts
from colourbench.analysis.statistics.rates import Tally, rate_ratio
from colourbench.analysis.tables.table import Row, Table, columns

QUICK = {"DSJC250.5", "DSJC500.1", "r1000.1c"}
"""The paper solves these in about the iterations before its first restart. The others are hard."""
TOGETHER = "All at full effort"


def _pairs(cells: Cells, table: str) -> Pairs:
    return {
        f"{x.instance} with {x.k}": (
            cells.at(x.instance, x.algorithm, x.k),
            cells.at(x.instance, PLAIN, x.k),
        )
        for x in results_in(PAPER, table)
        if x.instance not in QUICK
    }


def _from_scratch(runs: pd.DataFrame) -> Pairs:
    return _pairs(Cells(runs, "ts-div", "control"), "table1")


def _from_starts(runs: pd.DataFrame) -> Pairs:
    return _pairs(from_starts(runs).rows, "table2")


def ts_div_wins(runs: pd.DataFrame) -> Finding:
    return rules.most(race(_from_scratch(runs)))


def ts_int_wins(runs: pd.DataFrame) -> Finding:
    """The paper's claim is of the two searches together, so TS-Int alone cannot lose it."""
    found = rules.most(race(_from_starts(runs)))
    return rules.cannot_refute(found, "the plain search owes its start to TS-Div")


def _times(ratio: float) -> str:
    return "" if isnan(ratio) else "∞" if ratio == inf else f"{float(f'{ratio:.2g}'):g}"


def _returns(cells: list[Cell]) -> str:
    """Of the spheres that TS-Div entered, the share that it had recorded before."""
    counts = pd.concat(x.runs for x in cells).reindex(columns=["spheres", "reentries"]).sum()
    return f"{counts['reentries'] / counts.sum():.1%}" if counts.sum() else ""


def _shared(own: Cell, plain: Cell) -> int:
    """The seeds with which both succeeded at the very same iteration."""
    return len(own.solved.merge(plain.solved, on=["seed", "iterations"]))


def _row(pairs: list[tuple[Cell, Cell]]) -> Row:
    tallies = [tuple(Tally(x.wins, float(x.runs["iterations"].sum())) for x in y) for y in pairs]
    ratio = rate_ratio([(own, plain) for own, plain in tallies])
    row: Row = {"ratio": _times(ratio.estimate), "own_returns": _returns([x for x, _ in pairs])}
    row["interval"] = f"{_times(ratio.low)} to {_times(ratio.high)}"
    row["plain_shared"] = str(sum(_shared(*pair) for pair in pairs))
    for key, cells in zip(("own", "plain"), zip(*pairs, strict=True), strict=True):
        runs = pd.concat(x.runs for x in cells)
        millions = runs["iterations"].sum() / 1e6
        row[f"{key}_success"] = f"{sum(x.wins for x in cells)} of {len(runs)}"
        row[f"{key}_iterations"] = f"{millions:.0f}" if millions >= 1 else "<1"
        row[f"{key}_cost"] = f"{runs['cost'].median():g}" if len(pairs) == 1 else ""
    return row


def _table(name: str, search: str, where: str, pairs: Pairs, notes: list[str]) -> Table:
    whole = [pair for pair in pairs.values() if all(x.is_whole() for x in pair)]
    rows = [{"instance": x.place.instance, "k": str(x.place.k), **_row([(x, y)])} for x, y in whole]
    is_div = search == "TS-Div"
    if len(whole) > 1 and is_div:
        rows.append({"instance": TOGETHER, "k": "", **_row(whole)})
    headings = {"success": "Successes", "iterations": "Iterations (millions)", "cost": "Median f"}
    return Table(
        name=name,
        title=f"{search} against plain tabu search, {where}",
        columns=[
            *columns("label", instance="Graph", k="k"),
            *columns("number", search, **{f"own_{x}": y for x, y in headings.items()}),
            *(columns("number", search, own_returns="Returns") if is_div else []),
            *columns("number", "Plain", **{f"plain_{x}": y for x, y in headings.items()}),
            *columns("number", "Ratio of their rates", ratio="Ratio", interval="95% interval"),
            *(columns("number", plain_shared="Shared successes") if is_div else []),
        ],
        rows=rows,
        notes=[
            "A row is shown once both searches have had the paper's whole budget. Iterations are "
            "the total of all runs, and f is the fewest conflicts of a run. A search's rate is its "
            f"successes over its iterations, so a ratio over 1 is in favour of {search}. The "
            "interval's ends are the largest differences that these runs could have missed.",
            *notes,
        ],
    )


def tables(runs: pd.DataFrame) -> list[Table]:
    restarts = (
        "Both restart every 40 million iterations, so they differ only in TS-Div's guidance. That "
        "acts when the search enters a sphere that it has recorded, and Returns is the share of "
        "its entries that do. "
        "Runs with one seed restart from the same colourings, so the intervals err on the wide "
        "side. A success is shared if both reached it with one seed at the same iteration. "
        "A last row for all graphs takes the ratio to be the same on each."
    )
    starts = (
        "Both begin at the same colouring. Where trials of TS-Int chose it, that favours TS-Int. "
        "The interval assumes that a success is as likely late in a run as early, which is only "
        "roughly so from a good start."
    )
    return [
        _table("contest", "TS-Div", "on the hard rows of Table 1", _from_scratch(runs), [restarts]),
        _table("contest-from-start", "TS-Int", "on Table 2", _from_starts(runs), [starts]),
    ]
