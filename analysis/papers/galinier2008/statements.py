"""What the abstract and section 3 claim."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import Claim, Finding, Outcome, side_of
from colourbench.analysis.judging.duels import (
    COLOUR_METHOD,
    RACE_METHOD,
    Pairs,
    Sample,
    fewer,
    lower_first,
    on_colours,
    race,
    reaches,
    same,
)
from colourbench.analysis.papers import published
from colourbench.analysis.papers.galinier2008.colours import EXPERIMENTS
from colourbench.analysis.papers.galinier2008.fixed_k import PAPER, table1_cells
from colourbench.instances import catalogue

HARD = [("DSJC250.5", 28), ("DSJC500.5", 49)]
SMALL, LARGE = (f"fixed it_max={n}" for n in (500, 4000))
RECORDS = {"DSJC250.5": 28, "DSJC500.5": 48, "DSJC1000.5": 84}
GENERATION, EARLY = 100, 100_000
NOTES = [
    RACE_METHOD,
    f"{COLOUR_METHOD} The paper has one run a cell, so one is enough for its count of wins. A "
    "graph is an exception to a claim about every graph only if all the runs of one algorithm are "
    "worse than all those of the other, with three of each at least.",
]


def _at_k(cells: Cells, cases: Any, first: str, second: str) -> Pairs:
    return {f"{x} with {k}": (cells.at(x, first, k), cells.at(x, second, k)) for x, k in cases}


def _against_tabucol(rows: str) -> Callable[[pd.DataFrame], Finding]:
    def test(runs: pd.DataFrame) -> Finding:
        lines = published(PAPER, "table1").dropna(subset="runs")
        cases = lines.query(f"algorithm == 'dyn-tabucol' and {rows}")[["instance", "k"]].to_numpy()
        return rules.every(race(_at_k(table1_cells(runs), cases, "amacol", "dyn-tabucol")))

    return test


def _records(runs: pd.DataFrame) -> Finding:
    cells = Cells(runs, "fixed-k")
    return rules.every({x: reaches(cells.at(x, "amacol", k), 5) for x, k in RECORDS.items()})


def _more_robust(runs: pd.DataFrame) -> Finding:
    pairs = _at_k(Cells(runs, "it-max"), HARD, LARGE, SMALL)

    def failures(first: Cell, second: Cell) -> tuple[Sample, Sample]:
        return 1 - first.runs["legal"].to_numpy(float), 1 - second.runs["legal"].to_numpy(float)

    return rules.most(lower_first(pairs, failures, lambda cell, _: f"{cell.success()} successes"))


def _early_costs(cell: Cell) -> Sample:
    """The lowest that each run had measured by then; 0 if it had ended with a colouring."""
    runs = cell.runs[cell.runs["iteration_limit"] >= EARLY]
    costs = [
        0 if is_legal and length <= EARLY else min((x[2] for x in own if x[1] <= EARLY), default=-1)
        for is_legal, length, own in runs[["legal", "iterations", "history"]].to_numpy()
    ]
    return np.array([cost for cost in costs if cost >= 0], float)


def _falls_sooner(runs: pd.DataFrame) -> Finding:
    pairs = _at_k(Cells(runs, "it-max"), HARD, SMALL, LARGE)
    cases = lower_first(
        pairs,
        lambda first, second: (_early_costs(first), _early_costs(second)),
        lambda _, costs: f"a median of {np.median(costs):g} conflicts",
    )
    return rules.most(cases)


def _sameness(cell: Cell) -> Sample:
    """One less the diversity at a fixed generation, in the runs that got that far."""
    return np.array([1 - x[3] for own in cell.runs["history"] for x in own if x[0] == GENERATION])


def _more_diverse(runs: pd.DataFrame) -> Finding:
    cases = lower_first(
        _at_k(Cells(runs, "it-max"), HARD, LARGE, SMALL),
        lambda first, second: (_sameness(first), _sameness(second)),
        lambda _, sameness: f"a median diversity of {1 - np.median(sameness):.2f}",
    )
    return rules.most(cases)


def _against(runs: pd.DataFrame, other: str, table: str) -> Pairs:
    cells, names = Cells(runs, *EXPERIMENTS), published(PAPER, table)["instance"].unique()
    return {name: (cells.at(name, "amacol"), cells.at(name, other)) for name in names}


def _beats_long_tabu(runs: pd.DataFrame) -> Finding:
    """Where long-tabu has the fewest colours that anyone knows of, AMACOL need not run to tie."""
    pairs = _against(runs, "long-tabu", "table2")
    cases = dict(on_colours(pairs, fewer, fewest=1))
    for name, (_, tabu) in pairs.items():
        entry = catalogue.lookup(name)
        if cases[name].side == "open" and tabu.is_whole(1) and entry and entry.best_known:
            colours = np.median(tabu.colours)
            figures = f"long-tabu has {colours:g} colours, the fewest known"
            tie = Outcome("tie", figures, tabu.needs)
            cases[name] = tie if colours <= entry.best_known else cases[name]
    return rules.count_of(cases, 16)


def _same_as_gh(runs: pd.DataFrame) -> Finding:
    return rules.count_of(on_colours(_against(runs, "gh", "table2"), same), 19)


def _no_more(first: Sample, second: Sample) -> tuple[object, object]:
    return np.median(first) <= np.median(second), first.min() > second.max()


def _never_worse(runs: pd.DataFrame) -> Finding:
    return rules.every(on_colours(_against(runs, "long-tabu", "table3"), _no_more))


def _dsatur_is_optimal(runs: pd.DataFrame) -> Finding:
    cells, cases = Cells(runs, "dsatur"), {}
    optimal = published(PAPER, "table3").query(
        "algorithm == 'dsatur' and colours == chromatic_number"
    )
    for name, k in optimal[["instance", "colours"]].to_numpy():
        cell = cells.at(name, "dsatur")
        cases[name] = Outcome("open", needs=cell.needs)
        if cell.is_whole():
            side = side_of(np.median(cell.colours) <= k, cell.colours.min() > k)
            cases[name] = Outcome(
                side, f"{cell.median_colours()} colours, where {k} is optimal", cases[name].needs
            )
    return rules.every(cases)


CLAIMS = [
    Claim("smaller-k", "Section 3.3",
          "On Table 1's graphs, AMACOL finds colourings with fewer colours than TabuCol does.",
          "table1", _against_tabucol("successes == 0"), ("amacol", "dyn-tabucol")),
    Claim("faster", "Section 3.3",
          "In every row of Table 1 where both succeed, AMACOL is faster than TabuCol.",
          "table1", _against_tabucol("successes > 0"), ("amacol", "dyn-tabucol")),
    Claim("random-records", "Section 3.3",
          "AMACOL colours the three random graphs of density 0.5 with 28, 48 and 84 colours.",
          "table1", _records),
    Claim("it-max-robust", "Section 3.1",
          "A larger It_max solves hard instances more often. We set 4,000 against 500.",
          "boxplots-it-max-1", _more_robust, (LARGE, SMALL)),
    Claim("it-max-quick", "Section 3.1",
          f"A smaller It_max lowers the cost more quickly. We look after {EARLY:,} iterations.",
          "boxplots-it-max-1", _falls_sooner, (SMALL, LARGE)),
    Claim("it-max-diverse", "Section 3.1",
          f"A larger It_max keeps the memory more diverse. We look at generation {GENERATION}.",
          "boxplots-it-max-1", _more_diverse, (LARGE, SMALL)),
    Claim("beats-long-tabu", "Section 3.3",
          "AMACOL uses fewer colours than long-tabu on 16 of the 20 challenging graphs.",
          "table2", _beats_long_tabu, ("amacol", "long-tabu")),
    Claim("same-as-gh", "Section 3.3",
          "AMACOL and GH use the same colours on all the challenging graphs but one.",
          "table2", _same_as_gh),
    Claim("never-worse", "Section 3.3",
          "On every one of the 119 graphs, AMACOL is at least as good as long-tabu.",
          "table3", _never_worse, ("amacol", "long-tabu")),
    Claim("dsatur-optimal", "Section 3.3",
          "DSATUR alone colours 49 of the graphs optimally.",
          "table3", _dsatur_is_optimal),
]  # fmt: skip
