"""An experiment on why our TabuCol is stronger than Galinier, Hertz and Zufferey's.

    python benchmarks/short_tenure.py

Prints Markdown. Nothing is timed, so the figures are the same on every machine.
"""

from statistics import median
from unittest.mock import patch

from colourbench import load, solve
from colourbench.solvers.tabu import ladders
from colourbench.solvers.tabu.parts.tenure import CONFLICTS

# The graphs on which our short-tabu is `better`, with the paper's colours.
PRINTED = {
    "le450_15c": 21,
    "le450_15d": 22,
    "flat300_26_0": 33,
    "latin_square_10": 113,
    "wap03a": 54,
    "ash958GPIA": 6,
}
TENURES = {
    "Counting conflicting vertices, as described": ladders.GALINIER_TABUCOL,
    "Counting conflicting edges": ladders.GALINIER_TABUCOL._replace(scheme=CONFLICTS),
}


def colours(name: str) -> float:
    return median(solve(load(name), "short-tabu", seed=seed).colours for seed in range(1, 6))


if __name__ == "__main__":
    print(f"| Colours of short-tabu | {' | '.join(PRINTED)} |\n|---|{'--:|' * len(PRINTED)}")
    print(f"| The paper | {' | '.join(map(str, PRINTED.values()))} |")
    for words, variant in TENURES.items():
        with patch.object(ladders, "GALINIER_TABUCOL", variant):
            print(f"| {words} | {' | '.join(str(colours(name)) for name in PRINTED)} |")
