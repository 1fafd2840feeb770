"""What the text of sections 3 and 4 says about Figures 2 to 5."""

from collections.abc import Collection, Iterator

import pandas as pd
from scipy import stats

from colourbench.analysis.judging.cells import Cells
from colourbench.analysis.judging.claims import (
    MAJORITY_RULE,
    Cases,
    Claim,
    by_majority,
    first_is_lower,
)
from colourbench.analysis.papers.chiarandini2003.minima import TABLE_2_ORDER as ALL
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.tables.claims import claims_table
from colourbench.analysis.tables.table import Table
from colourbench.workflow.plans.costs import Need

ONE, KEMPE, PENALTY, VLSN = ALL[:1], ALL[1:2], ALL[2:3], ALL[3:]
SPARSE = ["DSJC250.1", "DSJC500.1", "DSJC1000.1"]
DENSE = ["DSJC250.9", "DSJC500.9"]
QUEENS = [f"queen{n}_{n}" for n in range(10, 17)]
_SCHEMES = ["descent", "restart", "ils", "tabu"]
_TIMED = [*SPARSE, *DENSE, "DSJC250.5", "DSJC500.5", "DSJR500.5", "queen12_12", "queen15_15"]
_TIMED += ["le450_15d", "school1_nsh"]
_ALIKE = 0.7  # Spearman's correlation


class _Findings:
    def __init__(self, comparisons: list[Comparison]) -> None:
        self.found: dict[str, dict[str, Comparison]] = {scheme: {} for scheme in _SCHEMES}
        for c in comparisons:
            is_real = c.runs["stands_in_for"].isna().all()
            if c.experiment in _SCHEMES and is_real and len(c.samples) == len(ALL):
                self.found[c.experiment][c.instance] = c

    def beats(
        self,
        scheme: str,
        winners: list[str],
        losers: list[str] | None = None,
        graphs: Collection[str] | None = None,
    ) -> Cases:
        """The best of one group against the best of the other, which is by default all the rest."""
        others = losers or [name for name in ALL if name not in winners]
        return {
            name: _duel(c, _best(c, winners), _best(c, others))
            for name, c in self.found[scheme].items()
            if graphs is None or name in graphs
        }

    def worst(self, scheme: str, loser: str) -> Cases:
        """For if all the others are better; against if it is better than one."""
        cases = {}
        for name, c in self.found[scheme].items():
            duels = [_duel(c, other, loser) for other in ALL if other != loser]
            cases[name] = False if False in duels else all(duels) or None
        return cases

    def improves(self, scheme: str, over: str) -> Cases:
        return first_is_lower({
            f"{label} on {name}": {scheme: c.samples[label], over: earlier.samples[label]}
            for name, c in self.found[scheme].items()
            if (earlier := self.found[over].get(name))
            for label in ALL
        })  # fmt: skip

    def ranks_alike(self, scheme: str, other: str) -> Cases:
        cases: dict[str, bool | None] = {}
        for name in [name for name in self.found[scheme] if name in self.found[other]]:
            means = [[self.found[s][name].samples[x].mean() for x in ALL] for s in (scheme, other)]
            flat = any(len(set(values)) == 1 for values in means)
            cases[name] = None if flat else bool(stats.spearmanr(*means).statistic >= _ALIKE)
        return cases


def _best(c: Comparison, group: list[str]) -> str:
    return min(group, key=lambda label: c.samples[label].mean())


def _duel(c: Comparison, first: str, second: str) -> bool | None:
    better = next(p.better for p in c.pairs if {p.first, p.second} == {first, second})
    return None if better is None else better == first


def _claims(f: _Findings) -> Iterator[Claim]:
    tests = {
        "Descent: a very large neighbourhood (VLSN) or kempe is best.":
            f.beats("descent", VLSN + KEMPE),
        "Descent: VLSN beats one-exchange and penalty on sparse random, queen and Leighton graphs.":
            f.beats("descent", VLSN, ONE + PENALTY, [*SPARSE, *QUEENS, "le450_15d"]),
        "Descent: kempe beats VLSN on dense random graphs.": f.beats("descent", KEMPE, VLSN, DENSE),
        "Descent: kempe beats VLSN on the scheduling graph.":
            f.beats("descent", KEMPE, VLSN, ["school1_nsh"]),
        "Descent: one-exchange is the worst.": f.worst("descent", "one-exchange"),
        "Restarts give fewer colours than one descent.": f.improves("restart", "descent"),
        "Restarts leave the ranking almost unchanged.": f.ranks_alike("restart", "descent"),
        "ILS beats restarts in almost every case.": f.improves("ils", "restart"),
        "ILS: VLSN is best on most graphs.": f.beats("ils", VLSN),
        "ILS: VLSN is best on sparse random graphs.": f.beats("ils", VLSN, graphs=SPARSE),
        "ILS: penalty is best on dense random graphs.": f.beats("ils", PENALTY, graphs=DENSE),
        "ILS: one-exchange beats VLSN on the scheduling graph.":
            f.beats("ils", ONE, VLSN, ["school1_nsh"]),
        "Tabu search: one-exchange is best on most graphs.": f.beats("tabu", ONE),
        "Tabu search: 1-then-cp, with the most 1-exchanges, is the best VLSN on most graphs.":
            f.beats("tabu", VLSN[-1:], VLSN[:-1]),
    }  # fmt: skip
    return (by_majority(text, x)._replace(needs=_needs(text)) for text, x in tests.items())


def _needs(text: str) -> tuple[tuple[Need, ...], ...]:
    """A claim's words name the schemes that it compares."""
    schemes = tuple(scheme for scheme in _SCHEMES if scheme in text.lower())
    return tuple((Need(schemes, name, "*", 0, 10),) for name in _TIMED)


def claims(runs: pd.DataFrame, comparisons: list[Comparison]) -> Table:
    method = (
        "A case is a graph, or an algorithm on a graph. It counts only if its difference is "
        "significant, as in the figures; a group is represented by its member with the lowest "
        f"mean. Two rankings are alike if their correlation is at least {_ALIKE}. Under a time "
        "limit, a finding is also about how fast each neighbourhood is implemented."
    )
    return claims_table(
        _claims(_Findings(comparisons)),
        [MAJORITY_RULE, method, *Cells(runs, "restart").effort_note()],
    )
