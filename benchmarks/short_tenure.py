"""An experiment on why our TabuCol differs from Galinier, Hertz and Zufferey's.

    python benchmarks/short_tenure.py

Prints Markdown. Nothing is timed, so the figures are the same on every machine.
"""

import os
from statistics import median
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pandas as pd

from colourbench import load, solve
from colourbench.analysis.papers import published
from colourbench.solvers.tabu import ladders
from colourbench.solvers.tabu.parts import tenure

SHOWN = [
    *("le450_15c", "le450_15d", "flat300_26_0", "latin_square_10", "DSJC1000.9", "wap03a"),
    *("queen14_14", "queen15_15", "queen16_16", "queen11_11", "ash958GPIA"),
]
SCHEMES = {
    "Grows with the vertices, as described": tenure.DYN,
    "Grows with the edges": tenure.CONFLICTS,
    "Does not grow": tenure.BOUNDED,
}


def printed(table: str) -> pd.Series:
    rows = published("galinier2008", table).set_index("instance")
    return rows.loc[rows["algorithm"] == "short-tabu", "colours"]


def colours(name: str, scheme: int) -> float:
    variant = ladders.GALINIER_TABUCOL._replace(scheme=scheme)
    with patch.object(ladders, "GALINIER_TABUCOL", variant):
        return median(solve(load(name), "short-tabu", seed=seed).colours for seed in range(1, 6))


def main() -> None:
    hard = list(printed("table2").index)
    found = pd.DataFrame({"The paper": printed("table3").loc[list(dict.fromkeys(SHOWN + hard))]})
    for words, scheme in SCHEMES.items():
        found[words] = [colours(name, scheme) for name in found.index]
    print(f"| Graph | {' | '.join(found.columns)} |\n|---|{'--:|' * len(found.columns)}")
    for name in SHOWN:
        print(f"| {name} | {' | '.join(f'{x:.0f}' for x in found.loc[name])} |")
    means = " | ".join(f"{x:.1f}" for x in found.loc[hard].mean())
    print(f"| Mean of Table 2's {len(hard)} graphs | {means} |")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, patch.object(tenure, "BOUNDS", (0, 9)):
        os.environ["COLOURBENCH_CACHE"] = scratch  # so that the altered kernels are not kept
        main()
