"""What the text of sections 3 and 4 says about Figures 2 to 5."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
from scipy import stats

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import Claim, Finding, Outcome, Outcomes, Side, side_of
from colourbench.analysis.judging.duels import lower_first
from colourbench.analysis.papers.chiarandini2003.minima import TABLE_2_ORDER as ALL
from colourbench.analysis.statistics.rank_tests import compare_samples

ONE, KEMPE, PENALTY, VLSN = ALL[:1], ALL[1:2], ALL[2:3], ALL[3:]
SPARSE = ["DSJC250.1", "DSJC500.1", "DSJC1000.1"]
DENSE = ["DSJC250.9", "DSJC500.9"]
QUEENS = [f"queen{n}_{n}" for n in (10, 11, 12, 15, 16)]
SCHOOL = ["school1_nsh"]
TIMED = [*SPARSE, *DENSE, "DSJC250.5", "DSJC500.5", "DSJR500.5", *QUEENS[2:4], "le450_15d", *SCHOOL]
UNTIMED = ["DSJR500.1", "qg.order30", "wap06a", "latin_square_10"]
DESCENDED = [*dict.fromkeys([*TIMED, *QUEENS, *UNTIMED])]
FEWEST = 7  # with fewer runs, no pair of seven algorithms can differ significantly
SEEDS, DESCENTS = 10, 50  # with fewer, no difference does not make a tie
ALIKE = 0.7  # Spearman's correlation
NOTES = [
    "As in the paper, one algorithm is better than another on a graph only if the Kruskal-Wallis "
    "test and the Holm-corrected Wilcoxon test say so. A group is represented by its member with "
    f"the lowest mean. Two rankings are alike if their correlation is at least {ALIKE}. Under a "
    "time limit, a finding is also about how fast each neighbourhood is implemented."
]


def _are_comparable(cells: Sequence[Cell]) -> bool:
    limits = {limit for cell in cells for limit in cell.runs["time_limit"].dropna()}
    return all(cell.is_whole(FEWEST) for cell in cells) and len(limits) < 2


class _Graph:
    """Some neighbourhoods' runs on one graph, under one scheme."""

    def __init__(self, cells: Cells, name: str, labels: Sequence[str] = ALL) -> None:
        own = [cells.at(name, label) for label in labels]
        seeds = DESCENTS if "descent" in own[0].place.experiments else SEEDS
        self.is_ready, self.needs = _are_comparable(own), sum((x.needs for x in own), ())
        self.is_whole = all(cell.is_whole(seeds) for cell in own)
        self.samples = {label: cell.colours for label, cell in zip(labels, own, strict=True)}
        pairs = compare_samples(self.samples) if self.is_ready else []
        self._better = {frozenset([x.first, x.second]): x.better for x in pairs}

    def best(self, group: Sequence[str]) -> str:
        return min(group, key=lambda label: self.samples[label].mean())

    def duel(self, first: str, second: str) -> Side:
        better = self._better[frozenset([first, second])]
        return side_of(better == first, better == second)

    def figures(self, first: str, second: str) -> str:
        own, other = (self.samples[x].mean() for x in (first, second))
        return f"a mean of {own:.1f} colours for {first} against {other:.1f} for {second}"


Judge = Callable[[_Graph], tuple[Side, str]]


def _on(
    scheme: str,
    graphs: list[str],
    judge: Judge,
    rule: Callable[[Outcomes], Finding] = rules.most,
    labels: Sequence[str] = ALL,
) -> Callable[[pd.DataFrame], Finding]:
    def test(runs: pd.DataFrame) -> Finding:
        cells, cases = Cells(runs, scheme), {}
        for name in graphs:
            graph = _Graph(cells, name, labels)
            side, figures = judge(graph) if graph.is_ready else ("open", "")
            side = "open" if side == "tie" and not graph.is_whole else side
            cases[name] = Outcome(side, figures, graph.needs)
        return rule(cases)

    return test


def _beats(winners: list[str], losers: list[str] | None = None) -> Judge:
    """The best of one group against the best of the other, which is by default all the rest."""

    def judge(graph: _Graph) -> tuple[Side, str]:
        pair = graph.best(winners), graph.best(losers or [x for x in ALL if x not in winners])
        return graph.duel(*pair), graph.figures(*pair)

    return judge


def _is_worst(graph: _Graph) -> tuple[Side, str]:
    """A win if all the others are better, and a loss if it is better than one."""
    duels = [graph.duel(other, *ONE) for other in ALL[1:]]
    next_worst = max(ALL[1:], key=lambda label: graph.samples[label].mean())
    side = side_of(set(duels) == {"win"}, "loss" in duels)
    return side, graph.figures(ONE[0], next_worst)


def _better_median(graph: _Graph) -> tuple[Side, str]:
    rival = min(VLSN, key=lambda label: np.median(graph.samples[label]))
    own, other = (np.median(graph.samples[label]) for label in (*ONE, rival))
    side = side_of(own < other, own > other and graph.duel(ONE[0], rival) == "loss")
    return side, f"a median of {own:g} colours for one-exchange against {other:g} for {rival}"


def _ranked_alike(runs: pd.DataFrame) -> Finding:
    schemes, cases = [Cells(runs, scheme) for scheme in ("restart", "descent")], {}
    for name in TIMED:
        graphs = [_Graph(cells, name) for cells in schemes]
        cases[name] = Outcome("open", needs=graphs[0].needs + graphs[1].needs)
        if all(graph.is_ready for graph in graphs):
            means = [[sample.mean() for sample in graph.samples.values()] for graph in graphs]
            is_flat = any(len(set(own)) == 1 for own in means)
            rho = np.nan if is_flat else stats.spearmanr(*means).statistic
            figures = "no ranking, as all tie" if is_flat else f"a correlation of {rho:.2f}"
            cases[name] = Outcome(side_of(rho >= ALIKE, rho < ALIKE), figures, cases[name].needs)
    return rules.most(cases)


def _ils_beats_restarts(runs: pd.DataFrame) -> Finding:
    ils, restart = Cells(runs, "ils"), Cells(runs, "restart")
    pairs = {
        f"{x} on {name}": (ils.at(name, x), restart.at(name, x)) for name in TIMED for x in ALL
    }
    cases = lower_first(
        pairs,
        lambda a, b: (a.colours, b.colours) if _are_comparable([a, b]) else (np.empty(0),) * 2,
        lambda _, colours: f"{colours.mean():.1f} colours",
    )
    return rules.nearly_all(cases)


CLAIMS = [
    Claim("descent-best", "Section 3, Figure 2",
          "In one descent, the best neighbourhood is a very large one (VLSN) or kempe.",
          "figure2", _on("descent", DESCENDED, _beats(VLSN + KEMPE)), ("kempe", "penalty")),
    Claim("descent-sparse", "Section 3, Figure 2; section 4",
          "In one descent, VLSN beats the other three on the sparse random, queen and Leighton "
          "graphs.",
          "figure2", _on("descent", [*SPARSE, *QUEENS, "le450_15d"], _beats(VLSN)),
          ("c+p+1", "kempe")),
    Claim("descent-dense", "Section 4",
          "In one descent, kempe beats VLSN on the dense random graphs.",
          "figure2", _on("descent", DENSE, _beats(KEMPE, VLSN)), ("kempe", "c+p+1")),
    Claim("descent-school", "Section 3, Figure 2",
          "In one descent, kempe beats VLSN on the scheduling graph.",
          "figure2", _on("descent", SCHOOL, _beats(KEMPE, VLSN)), ("kempe", "c+p+1")),
    Claim("descent-worst", "Section 3, Figure 2",
          "In one descent, one-exchange is the worst overall.",
          "figure2", _on("descent", DESCENDED, _is_worst, rules.on_balance),
          ("one-exchange", "c+p+1")),
    Claim("restart-ranking", "Section 3, Figure 3",
          "Random restarts leave the ranking of the neighbourhoods almost unchanged.",
          "figure3", _ranked_alike),
    Claim("ils-beats-restarts", "Section 3, Figure 4",
          "Iterated local search (ILS) beats random restarts in almost every case.",
          "figure4", _ils_beats_restarts),
    Claim("ils-most", "Section 3, Figure 4",
          "In ILS, VLSN is best on most graphs.",
          "figure4", _on("ils", TIMED, _beats(VLSN)), ("c+p+1", "penalty")),
    Claim("ils-sparse", "Section 4",
          "In ILS, VLSN is best on the sparse random graphs.",
          "figure4", _on("ils", SPARSE, _beats(VLSN)), ("c+p+1", "penalty")),
    Claim("ils-dense", "Section 3, Figure 4",
          "In ILS, penalty is best on the dense random graphs.",
          "figure4", _on("ils", DENSE, _beats(PENALTY)), ("penalty", "c+p+1")),
    Claim("ils-school", "Section 3, Figure 4",
          "In ILS, one-exchange has a better median than VLSN on the scheduling graph.",
          "figure4", _on("ils", SCHOOL, _better_median), ("one-exchange", "c+p+1")),
    Claim("tabu-one-exchange", "Section 3, Figure 5",
          "In short tabu searches, one-exchange is best on most graphs.",
          "figure5", _on("tabu", TIMED, _beats(ONE)), ("one-exchange", "c+p+1")),
    Claim("tabu-1-then-cp", "Section 3, Figure 5",
          "In tabu search, 1-then-cp is slightly better than the other VLSN on most graphs.",
          "figure5", _on("tabu", TIMED, _beats(VLSN[-1:], VLSN[:-1])), ("1-then-cp", "c+p+1")),
    Claim("long-tabu-queens", "Section 3, last paragraph",
          "In longer tabu searches from DSATUR's colouring, c+1 can beat one-exchange on the queen "
          "graphs.",
          "long-tabu", _on("long-tabu", QUEENS, _beats(VLSN[:1], ONE), rules.some, [*ONE, VLSN[0]]),
          ("c+1", "one-exchange")),
]  # fmt: skip
