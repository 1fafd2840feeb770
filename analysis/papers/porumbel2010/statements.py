"""What the abstract, sections 3 to 6 and the conclusion claim."""

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cells
from colourbench.analysis.judging.claims import Claim, Finding, Outcome, Side
from colourbench.analysis.judging.duels import RACE_METHOD, Pairs, reaches
from colourbench.analysis.papers.porumbel2010 import census, clusters, contests, measures
from colourbench.analysis.papers.porumbel2010.results import PLAIN

REGIONS = {"DSJC250.5": 28, "DSJC500.5": 48, "DSJC1000.5": 86}
PAPERS_ITERATIONS = 1e9  # that 50 hours gave TS-Int, at the least, on such graphs
NOTES = [
    RACE_METHOD,
    "The two contests with plain tabu search are on the nine hard rows of Table 1 and the eight "
    "rows of Table 2, with the paper's budgets. Among failed runs, fewer conflicts rank higher. A "
    "start a quarter of the vertices away is a tie if plain tabu search nearly always gets back "
    "from it too.",
]


def _against_plain(cells: Cells, algorithm: str, graphs: dict[str, int]) -> Pairs:
    return {x: (cells.at(x, algorithm, k), cells.at(x, PLAIN, k)) for x, k in graphs.items()}


def _record(runs: pd.DataFrame) -> Finding:
    cell = Cells(runs, "ts-int", "best-start").at("DSJC1000.9", "ts-int", 223)
    return rules.every({"DSJC1000.9": reaches(cell, 5)})


def _quarter(runs: pd.DataFrame) -> Finding:
    """A run that fails is an exception only if it had the paper's effort."""
    cases = {}
    for name, (own, plain) in _against_plain(Cells(runs, "region"), "ts-int", REGIONS).items():
        side: Side = "open"
        if own.is_whole(5) and own.wins == len(own.runs) and plain.is_whole(5):
            side = "tie" if plain.wins >= 0.9 * len(plain.runs) else "win"
        elif (own.runs["iterations"].drop(own.solved.index) >= PAPERS_ITERATIONS).any():
            side = "loss"
        figures = f"{own.success()} successes, and plain tabu search {plain.success()}"
        needs = own.needs + plain.needs
        cases[name] = Outcome(side, figures if len(own.runs) and len(plain.runs) else "", needs)
    return rules.every(cases)


CLAIMS = [
    Claim("clusters", "Section 3.3",
          "Good colourings lie in clusters: many pairs are near and many far, and under 1% are one "
          "to two diameters apart.",
          "clusters", clusters.hypothesis),
    Claim("ts-div-beats-tabu", "Sections 6.1 and 7",
          "On hard instances, TS-Div is much more effective than plain tabu search.",
          "contest", contests.ts_div_wins, ("ts-div", PLAIN)),
    Claim("ts-int-beats-tabu", "Abstract",
          "TS-Div and TS-Int together outperform plain tabu search. We test what TS-Int adds, from "
          "the same start.",
          "contest-from-start", contests.ts_int_wins, ("ts-int", PLAIN)),
    Claim("quarter", "Section 6.3.2",
          "From within a quarter of the vertices of a solution, every run of TS-Int finds one.",
          "regions", _quarter, ("ts-int", PLAIN)),
    Claim("dsjc1000-9", "Abstract; section 6.2",
          "TS-Int colours DSJC1000.9 with 223 colours.",
          "table2", _record),
    Claim("boundary", "Section 4.3",
          "The boundary B_f that TS-Div sets lies between 5 and 20 conflicts.",
          "measures", measures.boundary),
    Claim("tree-degree", "Section 5",
          "On le450_25c, TS-Int's tree has a mean degree of 20. We accept 10 to 40.",
          "measures", measures.tree_degree),
    Claim("census-random", "Section 6.3.3",
          "On random graphs, the search usually meets 3 to 20 colourings with one conflict before "
          "a legal one.",
          "census", census.on_random),
    Claim("census-flat", "Section 6.3.3",
          "On flat300_28_0, TS-Div can reach a legal 30-colouring without meeting any "
          "colouring with one conflict.",
          "census", census.on_flat),
    Claim("census-leighton", "Section 6.3.3",
          "On the Leighton graphs, TS-Div meets over a million colourings with one conflict.",
          "census", census.on_leighton),
]  # fmt: skip
