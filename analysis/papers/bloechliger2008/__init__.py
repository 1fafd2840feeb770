"""Blöchliger and Zufferey (2008): PartialCol, and the reactive FOO tenure."""

import pandas as pd

from colourbench.analysis.papers.bloechliger2008 import (
    other_graphs,
    printed,
    readings,
    scores,
    statements,
)
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.tables.table import Table


def tables(runs: pd.DataFrame) -> list[Table]:
    return [
        *printed.one_hour_tables(runs),
        printed.table5(runs),
        printed.table6(runs),
        scores.score_table(runs),
        other_graphs.easy_table(runs),
        other_graphs.generated_table(runs),
        readings.rules_table(runs),
        readings.degree_sum_table(runs),
    ]


def claims(runs: pd.DataFrame, comparisons: list[Comparison]) -> Table:
    return statements.claims(runs)
