"""How each algorithm fared over all the comparisons, in numbers and in words."""

from collections import Counter
from math import inf
from typing import NamedTuple

import numpy as np

from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.statistics.friedman import Ranking, ranks_among
from colourbench.analysis.statistics.numbers import counted, format_p, listed, stated_p
from colourbench.analysis.statistics.power import power_warning
from colourbench.analysis.statistics.rank_tests import ALPHA

MOST_RIVALS = 6


class Standing(NamedTuple):
    label: str
    comparisons: int
    """Those in which it has a rival."""
    first: int
    """The comparisons in which it ranks first, alone or not."""
    runs: int
    successes: int
    failed: int
    late: int


def standings(comparisons: list[Comparison]) -> list[Standing]:
    """The best first."""
    sums: dict[str, Counter[str]] = {}
    for c in comparisons:
        ranks, is_contested = ranks_among([*c.samples.values()]), len(c.samples) > 1
        for (label, values), rank in zip(c.samples.items(), ranks, strict=True):
            scores = c.scores(label)
            sums.setdefault(label, Counter()).update(
                comparisons=int(is_contested),
                first=int(is_contested and rank == min(ranks) and values.min() < inf),
                runs=len(values),
                successes=int(np.sum(scores <= c.goal)) if c.goal < inf else 0,
                failed=int(np.sum(scores == inf)),
                late=c.late(label),
            )
    found = (Standing(label, **own) for label, own in sums.items())
    return sorted(found, key=lambda x: (-x.first / max(1, x.comparisons), -x.successes / x.runs))


def conclusion(comparisons: list[Comparison], rankings: list[Ranking]) -> str:
    """A paragraph that states the findings."""
    if not (table := standings(comparisons)):
        return ""
    several = len({c.experiment for c in comparisons}) > 1
    sentences = [*_leader(table, comparisons), *filter(None, [power_warning(comparisons)])]
    sentences += [_across_graphs(r, several) for r in rankings]
    rates = [f"{x.successes / x.runs:.0%} for {x.label}" for x in table[: MOST_RIVALS + 1]]
    sentences.append(f"The share of runs that were successes is {listed(rates)}.")
    for words, counts in (
        ("failed", {x.label: x.failed for x in table}),
        ("answered only after the time limit", {x.label: x.late for x in table}),
    ):
        if parts := [f"{counted(n, 'run')} of {label}" for label, n in counts.items() if n]:
            sentences.append(f"In all, {listed(parts)} {words}.")
    return " ".join(sentences)


def _leader(table: list[Standing], comparisons: list[Comparison]) -> list[str]:
    best, *rivals = table
    if not (rivals and best.first):
        return []
    level = [x.label for x in table if (x.first, x.comparisons) == (best.first, best.comparisons)]
    has = "has" if len(level) == 1 else "each have"
    sentences = [
        f"Of {counted(best.comparisons, 'comparison')}, {listed(level)} {has} the best mean, alone "
        f"or tied, in {best.first}."
    ]
    wins = Counter(win for c in comparisons for win in c.wins)
    unplaced = [c.kruskal_p for c in comparisons if c.kruskal_p < ALPHA and not c.wins]
    if unplaced:
        sentences.append(
            f"In {counted(len(unplaced), 'comparison')} the algorithms differ by the "
            f"Kruskal-Wallis test (the smallest p is {format_p(min(unplaced))}), but no pair "
            "passes Holm's correction."
        )
    if not wins:
        none = "The tests on each graph find no difference that is significant at the 5% level."
        return sentences if unplaced else [*sentences, none]
    if control := next((c.control for c in comparisons if c.control), None):
        return [*sentences, *_against(control, _rivals_of(control, table, comparisons), wins)]
    for other in _rivals_of(best.label, table, comparisons)[:MOST_RIVALS]:
        won, lost = wins[best.label, other], wins[other, best.label]
        sentences.append(
            f"Against {other}, {best.label} is significantly better in {won or 'none'} and worse "
            f"in {lost or 'none'}."
        )
    return sentences


def _rivals_of(label: str, table: list[Standing], comparisons: list[Comparison]) -> list[str]:
    """Those that it has met in a comparison, the best first."""
    met = {other for c in comparisons if label in c.samples for other in c.samples} - {label}
    return [x.label for x in table if x.label in met]


def _against(control: str, others: list[str], wins: Counter[tuple[str, str]]) -> list[str]:
    sentences = [
        f"Against the control, {control}, {x} is significantly better in "
        f"{wins[x, control] or 'none'} and worse in {wins[control, x] or 'none'}."
        for x in others[:MOST_RIVALS]
    ]
    better = sum(bool(wins[x, control]) for x in others)
    count = f"Of all {len(others)} algorithms, {better} beat the control at least once."
    return sentences + [count] * (len(others) > MOST_RIVALS)


def _across_graphs(r: Ranking, names_experiment: bool) -> str:
    place = ", ".join(filter(None, [r.experiment * names_experiment, r.limit]))
    start = f"Across the {len(r.ranks)} graphs{f' ({place})' * bool(place)}, Friedman's test"
    if not r.p < ALPHA:
        return f"{start} finds no difference."
    label, rank = next(iter(r.mean_ranks.items()))
    found = f"finds a difference ({stated_p(r.p)})"
    return f"{start} {found}, and {label} has the best mean rank, {rank:.2f}."
