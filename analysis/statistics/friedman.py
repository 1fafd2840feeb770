"""Across instances: Friedman's test, Nemenyi's critical difference, and Demšar's diagram."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations
from math import inf, isnan, nan, sqrt
from textwrap import wrap

import numpy as np
from matplotlib import ticker
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy import stats

from colourbench.analysis.figures.style import Palette, inches, wrapped
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.statistics.rank_tests import ALPHA, Pair, format_p, letters
from colourbench.analysis.tables.table import Row, Table, columns, used

CAPTION = (
    "On each graph the algorithms are ranked by their share of failed runs, and then by their "
    "mean; 1 is the best. A bar joins those that do not differ at 5% (Friedman's test, then "
    "Nemenyi's critical difference, CD)."
)


@dataclass(frozen=True)
class Ranking:
    experiment: str
    limit: str
    labels: list[str]
    ranks: NDArray[np.float64]
    """A row for each instance, and a column for each label."""

    @cached_property
    def mean_ranks(self) -> dict[str, float]:
        """Best first."""
        means = zip(self.labels, self.ranks.mean(axis=0).tolist(), strict=True)
        return dict(sorted(means, key=lambda pair: pair[1]))

    @cached_property
    def statistic(self) -> float:
        """Corrected for ties, and undefined if there is nothing else."""
        centred = self.ranks - (len(self.labels) + 1) / 2
        spread = np.sum(centred**2) / (len(self.labels) - 1)
        return float(np.sum(centred.sum(axis=0) ** 2) / spread) if spread else nan

    @cached_property
    def p(self) -> float:
        return float(stats.chi2.sf(self.statistic, len(self.labels) - 1))

    @property
    def critical_difference(self) -> float:
        instances, k = self.ranks.shape
        return _studentised_range(k) * sqrt(k * (k + 1) / (12 * instances))

    @cached_property
    def letters(self) -> dict[str, str]:
        gap = self.critical_difference if self.p < ALPHA else inf
        differing = [
            Pair(self.p, a, b, nan, nan, a)
            for (a, low), (b, high) in combinations(self.mean_ranks.items(), 2)
            if high - low > gap
        ]
        return letters([*self.mean_ranks], differing)


@cache
def _studentised_range(groups: int) -> float:
    return float(stats.studentized_range.isf(ALPHA, groups, inf))


def rankings(comparisons: list[Comparison]) -> Iterator[Ranking]:
    """One for each experiment and limit, over the graphs that had its commonest line-up.

    A graph counts once, however many values of k it was tried with.
    """
    parts = defaultdict(list)
    for c in comparisons:
        if len(c.samples) > 1:
            parts[c.experiment, c.limit].append(c)
    for place, part in parts.items():
        [(labels, _)] = Counter(tuple(c.samples) for c in part).most_common(1)
        by_instance = defaultdict(list)
        for c in part:
            if set(labels) <= set(c.samples):
                by_instance[c.instance].append(_ranks([c.samples[label] for label in labels]))
        if len(by_instance) > 1:
            sums = [np.sum(ranks, axis=0) for ranks in by_instance.values()]
            yield Ranking(*place, [*labels], stats.rankdata(sums, axis=1))


def _ranks(samples: list[NDArray[np.float64]]) -> list[float]:
    """Means are rounded, so that the order of a sum cannot break a tie."""
    keys = [
        (np.mean(x == inf), float(f"{x[x < inf].mean():.12g}") if (x < inf).any() else inf)
        for x in samples
    ]
    return [sum(other < key for other in keys) + (keys.count(key) + 1) / 2 for key in keys]


def friedman_table(found: list[Ranking]) -> Table:
    several = len({r.experiment for r in found}) > 1
    rows: list[Row] = [
        {
            "experiment": r.experiment if several else "",
            "limit": r.limit,
            "instances": str(len(r.ranks)),
            "statistic": "" if isnan(r.statistic) else f"{r.statistic:.4g}",
            "friedman_p": format_p(r.p),
            "critical_difference": f"{r.critical_difference:.2f}",
            "algorithm": label,
            "mean_rank": f"{rank:.2f}",
            "group": r.letters[label],
        }
        for r in found
        for label, rank in r.mean_ranks.items()
    ]
    shown = [
        *columns("label", experiment="Experiment", limit="Limit", instances="Graphs"),
        *columns("label", statistic="χ²", friedman_p="p", critical_difference="CD"),
        *columns("text", algorithm="Algorithm"),
        *columns("number", mean_rank="Mean rank"),
        *columns("text", group="Group"),
    ]
    notes = [CAPTION.replace("A bar joins those that", "Algorithms that share a letter")]
    if any(len(r.ranks) < 10 for r in found):
        notes.append("With under ten graphs the test has little power, and its p-value is rough.")
    title = "Friedman's test across the graphs"
    return Table(
        name="friedman", title=title, columns=used(shown, rows), rows=rows, notes=notes, floats=True
    )


def draw_diagram(r: Ranking, palette: Palette, title: str) -> Figure:
    """The axes' y is in inches below the scale of ranks."""
    k, half = len(r.labels), (len(r.labels) + 1) // 2
    texts = {label: wrapped(f"{label} ({rank:.2f})") for label, rank in r.mean_ranks.items()}
    side = 0.45 + max(map(inches, texts.values()))
    step = 0.08 + 0.14 * max(text.count("\n") + 1 for text in texts.values())
    width = max(6.5, 3.5 + 2 * side)
    test = "every graph is a tie" if isnan(r.p) else f"Friedman p = {format_p(r.p)}"
    head = wrap(f"{title} {len(r.ranks)} graphs; {test}.", int(11 * width))
    foot, bars = wrap(CAPTION, int(17 * width)), _bars(r)
    below = 0.15 + 0.09 * len(bars)
    depth, bottom = below + step * (half - 0.4), 0.2 + 0.13 * len(foot)
    height = bottom + depth + 0.85 + 0.18 * len(head)
    figure = Figure(figsize=(width, height))
    figure.suptitle("\n".join(head), y=1 - 0.1 / height, fontsize=10)
    figure.supxlabel("\n".join(foot), y=0.08 / height, fontsize=7, color="0.3")
    axes = figure.add_axes((side / width, bottom / height, 1 - 2 * side / width, depth / height))
    axes.set(xlim=(1, k), ylim=(depth, 0), yticks=[])
    axes.grid(False)
    axes.spines[["left", "right", "bottom"]].set_visible(False)
    axes.spines["top"].set_color("black")
    axes.xaxis.set_major_locator(ticker.MaxNLocator(12, integer=True))
    axes.tick_params(top=True, labeltop=True, labelbottom=False)
    overhang = 0.15 * (k - 1) / (width - 2 * side)
    for i, (label, rank) in enumerate(r.mean_ranks.items()):
        y = below + step * (i if i < half else k - 1 - i)
        end, away = (1 - overhang, -1) if i < half else (k + overhang, 1)
        axes.plot(
            [rank, rank, end],
            [0, y, y],
            markevery=[2],
            ms=4,
            clip_on=False,
            **palette[label]._asdict(),
        )
        axes.text(
            end + away * overhang / 2,
            y,
            texts[label],
            va="center",
            ha="left" if away > 0 else "right",
        )
    for i, (low, high) in enumerate(bars):
        ends = [low - overhang / 4, high + overhang / 4]
        axes.plot(ends, [0.1 + 0.09 * i] * 2, color="black", lw=2.5, clip_on=False)
    reach, fits = min(k, 1 + r.critical_difference), r.critical_difference <= k - 1
    axes.plot([1, reach], [-0.36] * 2, color="black", lw=1, marker="|", clip_on=False)
    words = f"CD = {r.critical_difference:.2f}{'' if fits else ', longer than the scale'}"
    axes.text(1, -0.45, words)
    return figure


def _bars(r: Ranking) -> list[tuple[float, float]]:
    groups = defaultdict(list)
    for label, own in r.letters.items():
        for letter in re.findall("[a-z]'*", own):
            groups[letter].append(r.mean_ranks[label])
    return [(min(ranks), max(ranks)) for ranks in groups.values() if len(ranks) > 1]
