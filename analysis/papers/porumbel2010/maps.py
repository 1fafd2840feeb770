"""Colourings as points in space: a search's path in Figure 1, and TS-Int's tree in Figure 3."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.figure import Figure
from scipy.spatial.distance import squareform

from colourbench.analysis.figures.picture import Picture
from colourbench.analysis.figures.style import (
    HEADING,
    sized_figure,
)
from colourbench.analysis.papers.porumbel2010.clusters import quality_caption, surveys
from colourbench.analysis.statistics.embedding import embed, embed_closely
from colourbench.analysis.statistics.numbers import counted, percent

PATH_ITERATIONS = {"DSJC1000.1": 60_000, "le450_25c": 25_000}
FEWEST_POINTS = 40
_PATH = Picture(
    name="figure1",
    title="Figure 1: high-quality colourings along one search",
    caption=(
        "Every 100th high-quality colouring, placed by classical multidimensional scaling of the "
        "partition distances, in vertices. It spans the paper's iterations, or as many more as 40 "
        "points need. Kruskal calls a stress over 0.2 poor, and one under 0.1 fair."
    ),
)
_TREE = Picture(
    name="figure3",
    title="Figure 3: the spheres of one TS-Int run",
    caption=(
        "Sphere centres are numbered in the order of their discovery, and joined to the centre "
        "whose search found them. Shown are the first few, and in bold the way to the run's best "
        "colouring, the star. The plane keeps their distances, in vertices, as well as it can. The "
        "paper's figure is of a simplified run, with a stress of 0.05."
    ),
)
_FIRST_SPHERES = 10


def _model(run: Any) -> str:
    name: str = run["stands_in_for"] if pd.notna(run["stands_in_for"]) else run["instance"]
    return name


def figure1(runs: pd.DataFrame) -> Iterator[tuple[Picture, Figure]]:
    shown = [group.iloc[0] for group in surveys(runs) if _model(group.iloc[0]) in PATH_ITERATIONS]
    if not shown:
        return
    figure = sized_figure(10, 5.4)
    for place, run in enumerate(shown, 1):
        iterations = np.array(run["series"]["iterations"])
        iterations = iterations[
            : max(FEWEST_POINTS, (iterations <= PATH_ITERATIONS[_model(run)]).sum())
        ]
        points, stress = embed(_among(run["series"]["distances"], range(len(iterations))), 3)
        axes: Any = figure.add_subplot(1, len(shown), place, projection="3d")
        axes.plot(*points.T, color="0.6", linewidth=0.5)
        dots = axes.scatter(*points.T, c=iterations, s=14, cmap="viridis", depthshade=False)
        reach, middles = max(1, 0.55 * np.ptp(points, 0).max()), (points.min(0) + points.max(0)) / 2
        axes.set(**{f"{x}lim": (m - reach, m + reach) for x, m in zip("xyz", middles, strict=True)})
        axes.set_box_aspect((1, 1, 1), zoom=0.95)
        axes.locator_params(nbins=5)
        bar = figure.colorbar(
            dots, orientation="horizontal", shrink=0.6, pad=0.04, label="iteration"
        )
        bar.ax.xaxis.set_major_formatter(ticker.EngFormatter(sep=""))
        heading = f"{run['instance']}, k = {run['k']}, f ≤ {run['quality']:.0f}"
        axes.set_title(f"{heading}: stress {stress:.2f}", **HEADING)
    yield _PATH.model_copy(update={"caption": _PATH.caption + quality_caption(shown)}), figure


def _among(distances: list[int], chosen: Any) -> Any:
    return squareform(squareform(distances)[np.ix_(chosen, chosen)])


def figure3(runs: pd.DataFrame) -> Iterator[tuple[Picture, Figure]]:
    runs = runs[runs["experiment"].isin(["ts-int", "best-start", "tree"])]
    runs = runs[runs["series"].map(bool)] if len(runs) else runs
    runs = runs[[_model(run) == "le450_25c" for _, run in runs.iterrows()]] if len(runs) else runs
    if not len(runs):
        return
    run = runs.sort_values(["cost", "start_cost"], ascending=[True, False], kind="stable").iloc[0]
    numbers, parents, costs = (np.array(run["series"][x]) for x in ("numbers", "parents", "costs"))
    place = {number: i for i, number in enumerate(numbers[:-1])}
    way = [len(numbers) - 1]
    while parents[way[-1]] in place:
        way.append(place[parents[way[-1]]])
    chosen = sorted({*way, *range(min(_FIRST_SPHERES, len(numbers)))})
    found, stress = embed_closely(_among(run["series"]["distances"], chosen), 2)
    points = dict(zip(chosen, found, strict=True))

    figure = sized_figure(7.5, 6.5)
    axes: Any = figure.add_subplot(aspect="equal", adjustable="datalim")
    for i in chosen:
        if (parent := place.get(parents[i])) in points:
            style: Any = {"color": "black", "lw": 1.6} if i in way else {"color": "0.7", "lw": 0.7}
            axes.plot(*np.transpose([points[parent], points[i]]), **style, zorder=1)
    shades: Any = {
        "cmap": "YlGnBu",
        "vmin": costs[chosen].min() - 1,
        "vmax": costs[chosen].max() + 3,
    }
    dots = axes.scatter(
        *found[:-1].T, c=costs[chosen[:-1]], s=230, edgecolors="black", lw=0.5, **shades
    )
    for i in chosen[:-1]:
        axes.text(*points[i], str(numbers[i]), ha="center", va="center", fontsize=6, zorder=4)
    axes.scatter(*found[-1], marker="*", s=700, facecolors="none", edgecolors="#d55e00", lw=1.3)
    first, caption, shown = counted(costs[0], "conflict"), _TREE.caption, costs[chosen[:-1]]
    if np.ptp(shown):
        ticks = ticker.MaxNLocator(integer=True)
        bar = figure.colorbar(dots, label="conflicts", shrink=0.6, ticks=ticks)
        bar.ax.set_ylim(shown.min() - 0.5, shown.max() + 0.5)
    else:
        caption += f" Every centre shown has {first}."
    heading = f"{run['instance']}, k = {run['k']}: from {first} to {run['cost']}"
    axes.set_title(f"{heading}; stress {stress:.2f}", **HEADING)
    if run["effort"] < 1 and run["cost"]:
        caption += f" This run had {percent(run['effort'])} of its full budget."
    yield _TREE.model_copy(update={"caption": caption}), figure
