"""Box-plots, a panel for each comparison, with letters that show which differences are real."""

from collections.abc import Callable, Iterator
from math import inf, isnan
from operator import attrgetter

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from colourbench.analysis.figures.picture import PairTests, Picture
from colourbench.analysis.figures.style import (
    HEADING,
    Palette,
    inches,
    page_width,
    placed_figure,
    titled,
    wrapped,
)
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.statistics.friedman import ranks_among
from colourbench.analysis.statistics.numbers import NO_VALUE, counted, format_p, percent, stated_p
from colourbench.analysis.statistics.rank_tests import as_ranges

WIDE, NARROW = 3, 2  # panels across a screen, and across a printed page
_PANELS_A_PAGE = {WIDE: 12, NARROW: 6}
_LEAST_PANEL = 1.7  # inches
MOST_TESTED = 16  # algorithms in a panel, beyond which only pairwise.csv has their p-values
_LABEL_DROP = 0.27  # inches from a panel to the label under it
_BOXES = "Boxes span the quartiles, with a mark at the median and whiskers to the extremes. "
_TESTS = "(Kruskal-Wallis, then Holm-corrected Wilcoxon, at 5%)"
_LETTERS = f"Algorithms that share no letter differ significantly {_TESTS}; a is the best."
_CONTROL = f"The words say how each algorithm stands against the control {_TESTS}."
FIXED_K_CAPTION = (
    " The fraction is the runs that found a colouring within the smallest budget of the panel; the "
    "others are drawn at that budget, the dashed line. Cases that no run solved are left out."
)
FAILED_CAPTION = " The fraction is the runs that did not fail; the others are at the dashed line."
_EFFORTS = {"iterations": "iterations to a colouring", "cpu_seconds": "CPU seconds to a colouring"}


def paged(
    comparisons: list[Comparison], across: int = WIDE, rows: int | None = None
) -> Iterator[list[Comparison]]:
    """In pages of about equal size, with at most so many rows of panels."""
    if comparisons:
        count = -(-len(comparisons) // (across * rows if rows else _PANELS_A_PAGE[across]))
        size = -(-len(comparisons) // (count * across)) * across
        yield from (comparisons[start : start + size] for start in range(0, len(comparisons), size))


def worth_drawing(comparisons: list[Comparison]) -> list[Comparison]:
    shown = [c for c in comparisons if c.best < inf]
    return [c for c in shown if c.pairs] or shown


def caption(page: list[Comparison]) -> str:
    words = _BOXES + (_CONTROL if any(c.control for c in page) else _LETTERS)
    if any(len(c.samples) > MOST_TESTED for c in page):
        words += " The best is at the top."
    if any(c.is_race for c in page):
        return words + FIXED_K_CAPTION
    return words + FAILED_CAPTION * any(c.has_failures for c in page)


def effort_caption(page: list[Comparison], is_pooled: bool = False) -> str:
    """Which panels show runs that a smaller budget cut short, or how many of the comparisons that
    are pooled in one. Empty if there are none."""
    short = {c.heading: c.cut_effort for c in page if c.cut_effort < 1}
    if not short:
        return ""
    shares = " to ".join(dict.fromkeys(percent(x(short.values())) for x in (min, max)))
    panels = "every panel" if len(short) == len(page) else "; ".join(short)
    if is_pooled:
        panels = f"{len(short)} of {counted(len(page), 'comparison')}"
    return (
        f" Runs were cut short, at {shares} of their full budget, in {panels}. Longer runs may do "
        "better, and the tables show them where there are any."
    )


def picture_of(page: list[Comparison], name: str, title: str, legend: str = "") -> Picture:
    """`legend` explains the names of the rows."""
    tests = [_tests(c) for c in page if 1 < len(c.samples) <= MOST_TESTED and not c.control]
    words = f"{legend} {caption(page)}{effort_caption(page)}".strip()
    return Picture(name=name, title=title, caption=words, tests=tests)


def _tests(c: Comparison) -> PairTests:
    labels, found = [*c.samples], {(x.first, x.second): format_p(x.holm_p) for x in c.pairs}
    rows = [[found[x, label] or NO_VALUE for x in labels[:i]] for i, label in enumerate(labels)]
    return PairTests(heading=c.heading, labels=labels, p_values=rows[1:])


def draw_page(
    page: list[Comparison],
    palette: Palette,
    heading: Callable[[Comparison], str] = attrgetter("heading"),
    across: int = WIDE,
) -> Figure:
    """Call it, and save the figure, under `STYLE`.

    Panels are placed in inches: matplotlib's layout engines take longer than all the drawing.
    """
    labels = {wrapped(label) for c in page for label in c.samples}
    is_tall = any(len(c.samples) > MOST_TESTED for c in page)
    box = max(0 if is_tall else 0.26, 0.14 * max(label.count("\n") + 1 for label in labels))
    above = 0.18 + 0.15 * max(titled(heading(c)).count("\n") + 1 for c in page)
    left = 0.25 + max(map(inches, labels))
    right = 0.3 + 0.6 * any(c.is_race or c.has_failures for c in page)
    right += 0.07 * max(len(own) for c in page for own in ["", *_notes(c).values()])
    if left + right >= 2.3:  # long labels would make the page too wide
        across = min(across, NARROW)
    if set_width := page_width():
        across = max(1, min(across, int(set_width // (left + _LEAST_PANEL + right))))
    rows = [page[i : i + across] for i in range(0, len(page), across)]
    boxes = [max(len(c.samples) for c in row) for row in rows]
    panel = max(left + (2.5 if across == WIDE else 2) + right, 6.5 / len(rows[0]))
    panel = set_width / len(rows[0]) if set_width else panel
    width = panel * len(rows[0])
    top = height = sum(0.58 + above + box * count for count in boxes)
    figure = placed_figure(width, height)
    for row, count in zip(rows, boxes, strict=True):
        top -= 0.58 + above + box * count
        for i, comparison in enumerate(row):
            x, y, inner = i * panel + left, top + 0.58, max(0.3, panel - left - right)
            axes = figure.add_axes((x / width, y / height, inner / width, box * count / height))
            _draw_panel(axes, comparison, palette)
            axes.set_title(titled(heading(comparison)), **HEADING)
            axes.xaxis.set_label_coords(0.5, -_LABEL_DROP / (box * count))
            axes.yaxis.set_label_coords(0, 0.5)  # it has none, so no place need be found
            axes.set_ylim(count + 0.5, 0.5)  # downwards, and boxes of equal thickness
    return figure


def _notes(c: Comparison) -> dict[str, str]:
    """Its letters, with a long run of them as a range."""
    if len(c.samples) <= MOST_TESTED or c.control:
        return c.letters
    return {label: as_ranges(own) for label, own in c.letters.items()}


def _draw_panel(axes: Axes, c: Comparison, palette: Palette) -> None:
    samples, notes = c.samples, _notes(c)
    if len(samples) > MOST_TESTED:
        ranks = dict(zip(samples, ranks_among([*samples.values()]), strict=True))
        samples = {label: samples[label] for label in sorted(ranks, key=ranks.__getitem__)}
        palette = dict.fromkeys(samples, next(iter(palette.values())))
    everything = np.concatenate([*c.samples.values()])
    solved = everything[np.isfinite(everything)]
    is_log = c.is_race or 0 < 30 * solved.min() < solved.max()
    is_whole = bool((solved % 1 == 0).all())
    margin = max(0.6 * is_whole, 0.06 * np.ptp(solved)) or abs(solved[0]) / 10
    failed_at = 2 * solved.max() if is_log else solved.max() + 2.5 * margin
    failed_at = c.ceiling if c.ceiling < inf else failed_at
    floor = (1 if c.measure == "iterations" else 1e-6) if c.is_race else -inf  # for the log scale
    drawn = [c.sign * np.where(v < inf, v, failed_at).clip(min=floor) for v in samples.values()]
    boxes = axes.boxplot(
        drawn,
        orientation="horizontal",
        whis=(0, 100),
        widths=0.6,
        showfliers=False,
        patch_artist=True,
        medianprops={"color": "black", "linewidth": 1.6},
        tick_labels=[*map(wrapped, samples)],
    )
    for place, (box, (label, values)) in enumerate(
        zip(boxes["boxes"], samples.items(), strict=True), 1
    ):
        box.set(facecolor=(palette[label].color, 0.55), linewidth=0.6)
        axes.plot(np.median(drawn[place - 1]), place, ms=5, zorder=3, **palette[label]._asdict())
        share = f"{np.isfinite(values).sum()}/{len(values)}  " * (c.is_race or c.has_failures)
        note = share + notes.get(label, "")
        axes.text(1.02, place, note, transform=axes.get_yaxis_transform(), va="center")
    axes.grid(False, axis="y")
    if c.has_failures:
        axes.axvline(c.sign * failed_at, color="0.3", linestyle="--", linewidth=0.8)
    low, high = min(map(np.min, drawn)), max(map(np.max, drawn))
    if is_log:
        log_axis(axes, low / 1.6, high * 1.6, counts=is_whole)
    else:
        axes.set_xlim(low - margin, high + margin)
        ticks = 7 if is_whole and max(-low, high) < 1000 else 4
        axes.xaxis.set_major_locator(ticker.MaxNLocator(ticks, integer=is_whole, min_n_ticks=1))
        axes.xaxis.set_major_formatter("{x:.7g}")
    if c.has_failures and not (c.is_race or is_log):  # the line is at no real value
        axes.set_xticks([x for x in axes.get_xticks() if _among(c.sign * x, solved, margin)])
    p = stated_p(c.kruskal_p)
    test = "" if isnan(c.kruskal_p) else f" ({'' if page_width() else 'Kruskal-Wallis '}{p})"
    axes.set_xlabel((_EFFORTS[c.measure] if c.is_race else c.measure) + test, fontsize="small")


def _among(x: float, values: np.ndarray, margin: float) -> bool:
    return bool(values.min() - margin <= x <= values.max() + margin)


def log_axis(axes: Axes, low: float, high: float, counts: bool = False) -> None:
    axes.set(xscale="log", xlim=(low, high))
    steps = (1,) if high > 75 * low else (1, 2, 5)
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=steps, numticks=6 if len(steps) < 2 else 9))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.xaxis.set_major_formatter(ticker.EngFormatter(sep="") if counts else "{x:g}")
