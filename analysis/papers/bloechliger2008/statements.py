"""What the abstract, sections 5.3 and 6 and the conclusion claim."""

from collections.abc import Callable
from itertools import product
from math import inf
from typing import Any

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cells
from colourbench.analysis.judging.claims import Claim, Finding, Outcome, Outcomes, side_of
from colourbench.analysis.judging.duels import COLOUR_METHOD, RACE_METHOD, RACE_RUNS, race, reaches
from colourbench.analysis.judging.evidence import compare_successes
from colourbench.analysis.papers import published
from colourbench.analysis.papers.bloechliger2008 import lookup, other_graphs, scores, tallies
from colourbench.analysis.papers.bloechliger2008.lookup import PAPER, SEARCHES, rival_of
from colourbench.analysis.statistics.rank_tests import ALPHA

Sides = list[tuple[str, str]]
Test = Callable[[pd.DataFrame], Finding]

PARTIALCOL_FIRST = [(name, rival_of(name)) for name in SEARCHES[:2]]
TABUCOL_FIRST = [(second, first) for first, second in PARTIALCOL_FIRST]
DYN_FIRST = [(name, name.replace("dyn", "foo")) for name in SEARCHES[::2]]
FOO_FIRST = [(second, first) for first, second in DYN_FIRST]
FIFTEEN, TWENTY_FIVE = {"le450_15c": 15, "le450_15d": 15}, {"le450_25c": 26, "le450_25d": 26}
DEGREE_SUM = "dyn-partialcol degree-sum"
NOTES = [
    "The paper ranks two searches on a graph by their fewest colours, and then by their successes. "
    "We go up through its values of k, and the first at which Fisher's test tells their successes "
    "apart decides the graph.",
    RACE_METHOD,
    COLOUR_METHOD,
]


def _races(graphs: dict[str, int], sides: Sides, *experiments: str) -> Test:
    def test(runs: pd.DataFrame) -> Finding:
        cells = Cells(runs, *experiments)
        pairs = {
            f"{first} on {name}" if len(sides) > 1 else name: (
                cells.at(name, first, k),
                cells.at(name, second, k),
            )
            for (name, k), (first, second) in product(graphs.items(), sides)
        }
        # They minimise conflicts, uncoloured vertices, or the sum of their degrees.
        return rules.every(race(pairs, same_cost=False))

    return test


def _on_graph(cells: Cells, name: str, pair: tuple[str, str], printed: pd.DataFrame) -> Outcome:
    targets, case = sorted(set(printed["k"])), Outcome("open")
    often = min(printed["k"][printed["rate"] >= 0.2], default=targets[-1])
    needs = sum((cells.at(name, x, often).needs for x in pair), ())
    for k in targets:
        first, second = (cells.at(name, x, k) for x in pair)
        if not (first.is_whole() and second.is_whole()):
            continue
        figures = f"{first.success()} against {second.success()} with {k} colours"
        test = compare_successes((first.wins, len(first.runs)), (second.wins, len(second.runs)))
        leads, lags = ((p or 0) < ALPHA / 2 for p in (test.p_better, test.p_worse))
        if leads or lags:
            return Outcome(side_of(leads, lags), figures, needs)
        is_tie = k <= often and first.wins and min(len(first.runs), len(second.runs)) >= RACE_RUNS
        if case.side == "open" and (is_tie or not case.figures):
            case = Outcome("tie" if is_tie else "open", figures)
    return case._replace(needs=needs)


def _ranked(stems: tuple[str, ...], sides: Sides, rule: Callable[[Outcomes], Finding]) -> Test:
    def test(runs: pd.DataFrame) -> Finding:
        cells, rates, cases = lookup.one_hour(runs).cells, scores.published_rates(), {}
        for name, pair in product(rates["instance"].unique(), sides):
            if name.startswith(stems):
                own = rates[(rates["instance"] == name) & rates["algorithm"].isin(pair)]
                cases[f"{pair[0]} on {name}"] = _on_graph(cells, name, pair, own)
        return rule(cases)

    return test


def _record(runs: pd.DataFrame) -> Finding:
    cell = lookup.one_hour(runs).cells.at("flat300_28_0", "foo-partialcol", 28)
    return rules.every({"flat300_28_0": reaches(cell, RACE_RUNS)})


def _never_fifteen(runs: pd.DataFrame) -> Finding:
    cells, cases = Cells(runs, "degree-sum"), {}
    for name, k in FIFTEEN.items():
        case = reaches(cells.at(name, DEGREE_SUM, k), 5)
        is_open = case.side == "open"
        cases[name] = case if is_open else case._replace(side=side_of(case.side == "loss", True))
    return rules.every(cases)


def _longer(runs: pd.DataFrame) -> Finding:
    """A graph is a win if ten hours save one of the four searches a colour."""
    hour, ten, cases = lookup.one_hour(runs).cells, lookup.ten_hours(runs).cells, {}
    fewest: Any = scores.published_rates().groupby(["instance", "algorithm"])["k"].min()
    graphs: Any = published(PAPER, "table6").groupby("instance", sort=False)
    for name, lines in graphs:
        saved, is_known, needs = [], True, []
        for search in SEARCHES:
            short = hour.at(name, search, fewest[name, search])
            long = [ten.at(name, search, k) for k in sorted(set(lines["k"]))]
            before, after = (x.fewest_colours(name, search) or inf for x in (hour, ten))
            saved += [search] * (after < before and short.is_whole())
            is_known &= all(cell.is_whole() for cell in [short, *long])
            needs += [*short.needs, *(need for cell in long for need in cell.needs)]
        cases[name] = Outcome("open", "", tuple(needs))
        if saved or is_known:
            figures = f"{len(saved)} of the four searches save a colour"
            cases[name] = Outcome(side_of(saved, True), figures, tuple(needs))
    return rules.most(cases)


CLAIMS = [
    Claim("flat300-28", "Abstract; section 6.2",
          "FOO-PartialCol colours flat300_28_0 with 28 colours, which is optimal.",
          "table2", _record),
    Claim("leighton-15", "Section 6.2",
          "On le450_15c and le450_15d, PartialCol finds 15 colours quickly, and TabuCol rarely or "
          "never.",
          "boxplots-reversal-1", _races(FIFTEEN, PARTIALCOL_FIRST, "reversal"),
          PARTIALCOL_FIRST[0]),
    Claim("leighton-25", "Section 6.2",
          "On le450_25c and le450_25d, TabuCol finds 26 colours easily, and PartialCol does not.",
          "boxplots-reversal-1", _races(TWENTY_FIVE, TABUCOL_FIRST, "reversal"), TABUCOL_FIRST[0]),
    Claim("degree-sum-25", "Section 5.3",
          "With the degree-sum objective, PartialCol colours le450_25c and le450_25d with 26 "
          "colours within seconds.",
          "degree-sum", _races(TWENTY_FIVE, [(DEGREE_SUM, SEARCHES[0])], "reversal", "degree-sum"),
          (DEGREE_SUM, SEARCHES[0])),
    Claim("degree-sum-15", "Section 5.3",
          "With the degree-sum objective, PartialCol can no longer colour le450_15c and le450_15d "
          "with 15 colours.",
          "degree-sum", _never_fifteen),
    Claim("foo-improves", "Section 7",
          "FOO can improve both TabuCol and PartialCol. The tables show this best on r250.1c.",
          "table2", _races({"r250.1c": 64}, FOO_FIRST, "one-hour", "rivals"), FOO_FIRST[0]),
    Claim("comparable", "Section 6.2",
          "In one hour, TabuCol and PartialCol give comparable results over the 20 graphs.",
          "scores", _ranked(("",), TABUCOL_FIRST, rules.level), TABUCOL_FIRST[0],
          rests_on="success"),
    Claim("dyn-beats-foo", "Section 6.2",
          "In one hour, Dyn seems slightly better than FOO.",
          "scores", _ranked(("",), DYN_FIRST, rules.on_balance), DYN_FIRST[0],
          rests_on="success"),
    Claim("tabucol-on-random", "Section 6.2",
          "On the 12 random and geometric graphs, TabuCol is generally better than PartialCol.",
          "table5", _ranked(("DSJ", "r"), TABUCOL_FIRST, rules.on_balance), TABUCOL_FIRST[0],
          rests_on="success"),
    Claim("partialcol-on-flat", "Section 6.2",
          "On the flat graphs, PartialCol seems the more suitable.",
          "table5", _ranked(("flat",), PARTIALCOL_FIRST, rules.on_balance), PARTIALCOL_FIRST[1],
          rests_on="success"),
    Claim("generated-alike", "Section 6.2",
          "On every small or sparse generated graph, the four searches use the same colours.",
          "generated", other_graphs.generated_alike),
    Claim("generated-ranking", "Section 6.2",
          "On the other generated graphs, TabuCol beats PartialCol on average, and Dyn beats FOO "
          "slightly.",
          "generated", other_graphs.generated_ranking, TABUCOL_FIRST[0]),
    Claim("against-mor", "Section 6.3",
          "PartialCol equals MOR on nine named graphs, and is worse on seven and better on four.",
          "tallies", tallies.as_printed("mor")),
    Claim("against-gh", "Section 6.3",
          "PartialCol beats GH on flat300_28_0, equals it on six graphs, and is worse on seven.",
          "tallies", tallies.as_printed("gh")),
    Claim("against-mmt", "Section 6.3",
          "PartialCol beats MMT on flat300_28_0 alone, equals it on ten graphs, and is worse on "
          "nine.",
          "tallies", tallies.as_printed("mmt")),
    Claim("ten-hours", "Section 6.4",
          "Ten hours improve the results of one hour on most of the ten graphs.",
          "table6", _longer),
]  # fmt: skip
