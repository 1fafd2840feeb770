"""The clustering hypothesis: Figure 2's histograms, and the same as a number."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.figure import Figure
from numpy.typing import NDArray

from colourbench.analysis.figures.picture import Picture
from colourbench.analysis.figures.style import (
    HEADING,
    sized_figure,
)
from colourbench.analysis.judging import rules
from colourbench.analysis.judging.claims import MAIN, Finding, Outcome, side_of
from colourbench.analysis.judging.evidence import Need
from colourbench.analysis.statistics.numbers import listed, percent
from colourbench.analysis.tables.table import Row, Table, columns

PUBLISHED_QUALITY = {"flat300_28_0": 4, "DSJC250.5": 3, "DSJC1000.1": 4, "le450_25c": 1}
MAIN_SURVEYS = "survey", "short-survey"
CLAIMED_SHARE = 0.01
FEWEST_PAIRS = 1000
DIAMETERS = (0.07, 0.1)  # as shares of the vertices
TITLE = "Figure 2: distances between high-quality colourings"
CAPTION = (
    "Pairs of the colourings that one tabu search visited. Each panel shows the run that got down "
    f"to the fewest conflicts, among those with {FEWEST_PAIRS:,} pairs if any has. The shaded band "
    "lies between one and two cluster diameters of a tenth of the vertices; the paper puts under "
    "1% of the pairs there."
)


def surveys(runs: pd.DataFrame, experiments: Iterable[str] = MAIN_SURVEYS) -> list[pd.DataFrame]:
    """For each graph, the runs that measured a pair: those of the best quality and most first."""
    runs = runs[runs["experiment"].isin([*experiments]) & runs["series"].map(_has_pairs)]
    longest = runs.sort_values("iteration_limit", kind="stable")
    runs = longest.drop_duplicates(["instance", "seed"], keep="last").sort_index()
    return [
        group.sort_values(["quality", "surveyed"], ascending=[True, False], kind="stable")
        for _, group in runs.groupby("instance", sort=False)
    ]


def quality_caption(shown: list[Any]) -> str:
    """Empty if each of the runs got down to the paper's conflicts."""
    short = [
        f"{run['instance']} ({run['quality']:.0f}, for the paper's {printed})"
        for run in shown
        if run["quality"] > (printed := PUBLISHED_QUALITY.get(run["instance"], np.inf))
    ]
    return f" Our colourings have more conflicts on {listed(short)}." if short else ""


def _sample_caption(shown: list[Any]) -> str:
    every = max(json.loads(run["params"])["every"] for run in shown)
    words = f" The paper measures all of 40,000 colourings, and we as few as one in {every}."
    return words if every > 1 else ""


def _has_pairs(series: dict[str, list[int]]) -> bool:
    return any(series.get("histogram", ()))


def share_between(histogram: NDArray[np.int64], diameter: int) -> float:
    """Of the pairs, those farther apart than one diameter and nearer than two."""
    return float(histogram[diameter + 1 : 2 * diameter].sum() / histogram.sum())


def least_share(histogram: NDArray[np.int64]) -> float:
    low, high = (round(share * (len(histogram) - 1)) for share in DIAMETERS)
    return min(share_between(histogram, diameter) for diameter in range(low, high + 1))


def _verdict(run: Any, within: float, least: float, beyond: float) -> str:
    if run.instance not in PUBLISHED_QUALITY:
        return "stand-in"
    if run.quality > PUBLISHED_QUALITY[run.instance]:
        return "lower quality"
    if sum(run.series["histogram"]) < FEWEST_PAIRS:
        return "too few pairs"
    if beyond < CLAIMED_SHARE:
        return "one cluster"
    if least >= CLAIMED_SHARE:
        return "contradicted"
    return "supported" if within > least else "no clusters"


def _rows(runs: pd.DataFrame, experiments: Iterable[str]) -> list[Row]:
    rows: list[Row] = []
    run: Any
    groups = surveys(runs, experiments)
    for run in (run for group in groups for run in group.sort_values("seed").itertuples()):
        histogram = np.array(run.series["histogram"])
        tenth, least = (len(histogram) - 1) // 10, least_share(histogram)
        within, beyond = (
            x.sum() / histogram.sum() for x in np.split(histogram, [tenth + 1, 2 * tenth])[::2]
        )
        rows.append({
            "instance": run.instance,
            "k": str(run.k),
            "quality_published": str(PUBLISHED_QUALITY.get(run.instance, "")),
            "seed": str(run.seed),
            "quality_ours": f"{run.quality:.0f}",
            "colourings": f"{run.surveyed:.0f}",
            "pairs": str(histogram.sum()),
            "within": percent(within),
            "between": percent(share_between(histogram, tenth)),
            "beyond": percent(beyond),
            "least_between": percent(least),
            "verdict": _verdict(run, within, least, beyond),
        })  # fmt: skip
    return rows


def hypothesis(runs: pd.DataFrame) -> Finding:
    """A graph takes the side of most of its surveys that have a verdict."""
    rows, cases = _rows(runs, MAIN_SURVEYS), {}
    for name in PUBLISHED_QUALITY:
        own = [row for row in rows if row["instance"] == name]
        judged = [row for row in own if row["verdict"] in {"supported", "contradicted"}]
        lead = sum(1 if row["verdict"] == "supported" else -1 for row in judged)
        figures = ", ".join(
            row["least_between"] if row in judged else row["verdict"] for row in own
        )
        is_seen = judged or any(row["verdict"] == "one cluster" for row in own)
        side = side_of(lead > 0, lead < 0) if len(own) >= 2 and is_seen else "open"
        cases[name] = Outcome(
            side, figures, (Need(MAIN_SURVEYS[1:], name, "porumbel-tabucol", -1),)
        )
    return rules.most(cases)


def table(runs: pd.DataFrame) -> Table:
    others = {x for x in runs["experiment"].unique() if x.endswith("survey")} - {*MAIN_SURVEYS}
    readings = {MAIN: [*MAIN_SURVEYS]} | {x.removesuffix("-survey"): [x] for x in sorted(others)}
    rows = [row | {"reading": x} for x, own in readings.items() for row in _rows(runs, own)]
    return Table(
        name="clusters",
        title="The clustering hypothesis, tested",
        columns=[
            *columns("label", reading="Reading", instance="Graph", k="k"),
            *columns("label", quality_published="Paper's conflicts"),
            *columns("number", seed="Seed", quality_ours="Our conflicts"),
            *columns("number", colourings="Colourings", pairs="Pairs measured"),
            *columns("number", "Diameters of n/10", within="To 1", between="1 to 2", beyond="2 on"),
            *columns("number", "Best diameter", least_between="1 to 2"),
            *columns("text", verdict="Under 1%?"),
        ],
        rows=rows,
        notes=[
            "The paper finds under 1% of the pairs between one and two cluster diameters, which it "
            "puts at 7% to 10% of the vertices. The verdict takes the diameter in that range that "
            "suits it best. There is none for a run that has few pairs, stayed in one cluster "
            "with under 1% of its pairs beyond two diameters, has no more near pairs than those "
            "between, or did not get down to the paper's conflicts. A survey ends at 40,000 "
            "colourings, a legal one, or its budget. These verdicts count only towards the first "
            "claim."
        ],
    )


def _fullest(group: pd.DataFrame) -> Any:
    """The best run that has enough pairs for a histogram, if any has."""
    has_enough = [sum(x["histogram"]) >= FEWEST_PAIRS for x in group["series"]]
    return group.iloc[int(np.argmax(has_enough))]


def figure2(runs: pd.DataFrame, colour: Any) -> Iterator[tuple[Picture, Figure]]:
    if not (groups := surveys(runs)):
        return
    figure = sized_figure(10, 6.5)
    shown = [*map(_fullest, groups)]
    for place, run in enumerate(shown, 1):
        axes, histogram = (
            figure.add_subplot(-(-len(groups) // 2), 2, place),
            run["series"]["histogram"],
        )
        n, shares = len(histogram) - 1, np.array(histogram) / sum(histogram)
        axes.axvspan(n // 10, 2 * (n // 10), color="0.88", linewidth=0)
        axes.stairs(shares, np.arange(n + 2) - 0.5, fill=True, color=colour, zorder=2)
        axes.set(xlim=(-0.01 * n, n), xlabel="partition distance", ylabel="share of the pairs")
        axes.yaxis.set_major_formatter(ticker.PercentFormatter(1))
        heading = f"{run['instance']}, k = {run['k']}: {run['surveyed']:,.0f} colourings"
        axes.set_title(f"{heading} with f ≤ {run['quality']:.0f}", **HEADING)
    caption = CAPTION + _sample_caption(shown) + quality_caption(shown)
    yield Picture(name="figure2", title=TITLE, caption=caption), figure
