"""Chiarandini, Dumitrescu and Stützle (2003): seven neighbourhoods under five schemes."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.figure import Figure

from colourbench.analysis.figures import boxplots
from colourbench.analysis.figures.picture import Picture
from colourbench.analysis.figures.style import Palette
from colourbench.analysis.papers.chiarandini2003 import claims, graphs, minima
from colourbench.analysis.statistics.comparisons import compare_runs
from colourbench.analysis.tables.table import Table

_FIGURES = {
    "descent": (2, "one descent"),
    "restart": (3, "random restarts, in equal time"),
    "ils": (4, "iterated local search, in equal time"),
    "tabu": (5, "tabu search, in equal time"),
}


def tables(runs: pd.DataFrame) -> list[Table]:
    return [
        graphs.table1(runs),
        minima.table2(runs),
        minima.table3(runs),
        minima.column_order_table(runs),
        graphs.time_limit_table(runs),
        claims.table(runs),
    ]


def figures(
    runs: pd.DataFrame, palette: Palette, scale_words: str
) -> Iterator[tuple[Picture, Figure]]:
    """All four show the graphs that the timed experiments ran on."""
    shown = runs[runs["instance"].isin(runs.loc[runs["experiment"] == "restart", "instance"])]
    shown = shown.assign(limit=[f"{t:.2g} s" if t > 0 else "" for t in shown["time_limit"]])
    for experiment, (number, words) in _FIGURES.items():
        if page := compare_runs(shown[shown["experiment"] == experiment], [*palette]):
            title = f"Figure {number}: colours after {words}"
            picture = Picture(name=f"figure{number}", title=title, caption=boxplots.caption(page))
            yield picture, boxplots.draw_page(page, palette, f"{title}. {scale_words}")
