"""Blöchliger and Zufferey (2008): PartialCol, and the reactive FOO tenure."""

import pandas as pd

from colourbench.analysis.judging.synopsis import Measure, Synopsis
from colourbench.analysis.papers.bloechliger2008 import (
    other_graphs,
    printed,
    scores,
    statements,
    tallies,
    variants,
)
from colourbench.analysis.tables.table import Table

SYNOPSIS = Synopsis(
    name="Blöchliger and Zufferey (2008)",
    about="PartialCol is a tabu search that leaves some vertices uncoloured, where TabuCol allows "
    "conflicts. The paper compares the two, each with a dynamic tabu tenure (Dyn) and a "
    "reactive one (FOO).",
    claims=["flat300-28", "leighton-15", "leighton-25", "foo-improves", "tabucol-on-random"],
    measure=Measure(
        words="Thousands of iterations to a colouring",
        tables=["table1", "table2", "table3", "table4"],
        keys=["iterations"],
    ),
)
MAIN = (
    "Ties and tabu moves follow the authors' program, FOO follows section 4.2 with b equal to 1 or "
    "2, and the degree-sum objective is run with Dyn."
)
DEPARTS = True  # in its ties and tabu moves
CLAIMS, NOTES = statements.CLAIMS, statements.NOTES


def tables(runs: pd.DataFrame) -> list[Table]:
    return [
        *printed.one_hour_tables(runs),
        printed.table5(runs),
        printed.table6(runs),
        scores.score_table(runs),
        tallies.table(runs),
        other_graphs.easy_table(runs),
        other_graphs.generated_table(runs),
        variants.rules_table(runs),
        variants.degree_sum_table(runs),
        variants.details_table(runs),
    ]


def checks(runs: pd.DataFrame) -> list[Table]:
    return [*printed.one_hour_tables(runs)]
