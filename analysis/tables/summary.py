"""Every comparison in one table, and every pair of algorithms in another."""

import numpy as np
import pandas as pd

from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.statistics.numbers import figure_text, format_p
from colourbench.analysis.statistics.rank_tests import Pair
from colourbench.analysis.tables.table import Column, Row, Table, columns, used


def pairwise_frame(comparisons: list[Comparison]) -> pd.DataFrame:
    rows = [
        (c.instance, *pair, c.experiment, c.k, c.limit, c.measure)
        for c in comparisons
        for pair in c.pairs
    ]
    names = ["instance", *Pair._fields, "experiment", "k", "limit", "measure"]
    return pd.DataFrame(rows, columns=names).astype({"k": "Int64"})


def summary_table(comparisons: list[Comparison]) -> Table:
    rows: list[Row] = []
    for c in comparisons:
        for label, values in c.samples.items():
            solved = values[np.isfinite(values)]
            rows.append({
                **place_cells(c),
                "measure": c.measure.replace("cpu_", "CPU "),
                "kruskal_p": format_p(c.kruskal_p),
                "algorithm": label,
                "success": f"{len(solved)} of {len(values)}",
                "best": figure_text(c.sign * values.min()),
                "median": figure_text(c.sign * np.median(values)),
                "worst": figure_text(c.sign * values.max()),
                "group": c.letters.get(label, ""),
            })  # fmt: skip
    shown = [
        *place_columns(comparisons),
        *columns("label", measure="Measure", kruskal_p="K-W p"),
        *columns("text", algorithm="Algorithm"),
        *columns("number", success="Success", best="Best", median="Median", worst="Worst"),
        *columns("text", group="Group"),
    ]
    return Table(
        name="summary",
        title="Every comparison",
        columns=used(shown, rows),
        rows=rows,
        notes=[
            "Algorithms that share no letter differ: Kruskal-Wallis (K-W) and the Holm-corrected "
            "Wilcoxon test both reject at 5%. The letter a goes to the best. A failed run ranks "
            "below every success."
        ],
    )


def place_cells(c: Comparison) -> Row:
    return {
        "experiment": c.experiment,
        "instance": c.instance,
        "k": str(c.k or ""),
        "limit": c.limit,
    }


def place_columns(comparisons: list[Comparison]) -> list[Column]:
    every = columns("label", experiment="Experiment", instance="Graph", k="k", limit="Limit")
    return every if len({c.experiment for c in comparisons}) > 1 else every[1:]
