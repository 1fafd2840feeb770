"""Demšar's diagram of mean ranks and the critical difference."""

import re
from collections import defaultdict
from math import inf, isnan

from matplotlib import ticker
from matplotlib.figure import Figure

from colourbench.analysis.figures.style import (
    MOST_CURVES,
    Palette,
    inches,
    page_width,
    placed_figure,
    sized_figure,
    wrapped,
)
from colourbench.analysis.statistics.friedman import METHOD, NO_DIFFERENCE, Ranking
from colourbench.analysis.statistics.numbers import stated_p


def _has_rows(r: Ranking) -> bool:
    """Whether the usual diagram would not fit."""
    side = 0.9 + max(inches(wrapped(label)) for label in r.labels)
    return len(r.labels) > MOST_CURVES or (page_width() or inf) < 2 + 2 * side


def caption(r: Ranking) -> str:
    test = "every one is a tie" if isnan(r.p) else f"Friedman's test gives {stated_p(r.p)}"
    marks = "Those whose bars overlap" if _has_rows(r) else "A bar joins those that"
    return f"Over {len(r.ranks)} graphs, {test}. {METHOD} {marks} {NO_DIFFERENCE}."


def _draw_rows(r: Ranking, palette: Palette) -> Figure:
    """For many algorithms: a row each, with a bar as long as the critical difference."""
    texts = [*map(wrapped, r.mean_ranks)]
    figure = sized_figure(6.5, 0.8 + 0.135 * len(texts) * max(x.count("\n") + 1 for x in texts))
    axes, colour = figure.subplots(), next(iter(palette.values())).color
    rows, reach = range(len(texts)), r.critical_difference / 2
    axes.errorbar([*r.mean_ranks.values()], rows, xerr=reach, fmt="o", ms=3, lw=1, color=colour)
    axes.set_yticks(rows, texts)
    axes.set(xlim=(0, len(texts) + 1), ylim=(len(texts), -1))
    axes.set(xlabel=f"mean rank (CD = {r.critical_difference:.2f})")
    axes.tick_params(labeltop=True)
    return figure


def draw_diagram(r: Ranking, palette: Palette) -> Figure:
    """The axes' y is in inches below the scale of ranks."""
    if _has_rows(r):
        return _draw_rows(r, palette)
    k, half = len(r.labels), (len(r.labels) + 1) // 2
    texts = {label: wrapped(f"{label} ({rank:.2f})") for label, rank in r.mean_ranks.items()}
    side = 0.45 + max(map(inches, texts.values()))
    step = 0.08 + 0.14 * max(text.count("\n") + 1 for text in texts.values())
    width = page_width() or max(6.5, 3.5 + 2 * side)
    bars = _bars(r)
    below = 0.15 + 0.09 * len(bars)
    depth, bottom = below + step * (half - 0.4), 0.15
    height = bottom + depth + 0.7
    figure = placed_figure(width, height)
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
