"""Porumbel, Hao and Kuntz (2010): search-space cartography, TS-Div and TS-Int."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.figure import Figure

from colourbench.analysis.figures.picture import Picture
from colourbench.analysis.figures.style import Palette
from colourbench.analysis.judging.synopsis import Measure, Synopsis
from colourbench.analysis.papers.porumbel2010 import (
    causes,
    census,
    clusters,
    contests,
    literature,
    maps,
    measures,
    results,
    statements,
)
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.tables.table import Table

SYNOPSIS = Synopsis(
    name="Porumbel, Hao and Kuntz (2010)",
    about="The paper argues that good colourings lie in clusters. It builds two tabu searches on "
    "that: TS-Div avoids the regions that it has seen, and TS-Int searches one region "
    "thoroughly.",
    claims=["clusters", "ts-div-beats-tabu", "ts-int-beats-tabu", "quarter", "dsjc1000-9"],
    measure=Measure(
        words="Fewest colours of TS-Div or TS-Int", tables=["table3"], keys=["colours"]
    ),
)
MAIN = (
    "The tenure follows the conflicting vertices, as in the paper that section 2.2 takes it from. "
    "Its random part is 0 to 9, and no tabu move is allowed. TS-Int makes 100 searches from a "
    "sphere, and its B_f adapts. A count is of distinct colourings."
)
DEPARTS = True  # in the tenure, and in TS-Int's B_f
CLAIMS, NOTES = statements.CLAIMS, statements.NOTES


def tables(runs: pd.DataFrame) -> list[Table]:
    return [
        results.table1(runs),
        results.table2(runs),
        causes.table(runs),
        literature.table3(runs),
        *contests.tables(runs),
        clusters.table(runs),
        census.table(runs),
        measures.table(runs),
        results.regions_table(runs),
    ]


def checks(runs: pd.DataFrame) -> list[Table]:
    """Too few printed values are cheap enough to rule a reading out."""
    return []


def figures(
    runs: pd.DataFrame, comparisons: list[Comparison], palette: Palette
) -> Iterator[tuple[Picture, Figure]]:
    yield from maps.figure1(runs)
    yield from clusters.figure2(runs, palette["porumbel-tabucol"].color)
    yield from maps.figure3(runs)
