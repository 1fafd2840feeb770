"""An experiment on whether chance explains where we differ from Blöchliger and Zufferey.

    python benchmarks/further_seeds.py

Prints Markdown. The seeds begin above the study's. Nothing is timed, so the figures are the same on
every machine.
"""

import numpy as np
from scipy.stats import sem

from colourbench import load, solve

FIRST_SEED = 1001
ITERATIONS = 10**9
CASES = [  # algorithm, graph, k, runs
    ("dyn-tabucol", "le450_25c", 26, 100),
    ("foo-partialcol", "le450_25c", 27, 100),
    ("foo-partialcol", "le450_25d", 27, 100),
    ("foo-tabucol", "r250.1c", 65, 300),
    ("dyn-tabucol", "DSJC1000.5", 89, 50),
]
READINGS = [{"rules": "as-described"}, {"rules": "as-run", "schedule": "program"}]


def thousands(algorithm: str, name: str, k: int, runs: int) -> list[float]:
    graph = load(name)
    results = [
        solve(graph, algorithm, k, seed, ITERATIONS, params={"rules": "as-run"})
        for seed in range(FIRST_SEED, FIRST_SEED + runs)
    ]
    assert all(result.legal for result in results)
    return [result.iterations / 1000 for result in results]


def successes_on_r1000_1c(params: dict[str, str]) -> int:
    """Of 20 runs of foo-partialcol with 99 colours, on the paper's budget."""
    graph = load("r1000.1c")
    return sum(
        solve(graph, "foo-partialcol", 99, seed, 54_100_000, params=params).legal
        for seed in range(FIRST_SEED, FIRST_SEED + 20)
    )


if __name__ == "__main__":
    print("| Algorithm | Graph | k | Runs | Mean ± standard error | Median |")
    print("|---|---|--:|--:|--:|--:|")
    for case in CASES:
        found = thousands(*case)
        figures = [f"{np.mean(found):,.0f} ± {sem(found):,.0f}", f"{np.median(found):,.0f}"]
        print(f"| {' | '.join([*map(str, case), *figures])} |", flush=True)
    for params in READINGS:
        print(f"\nr1000.1c with {params}: {successes_on_r1000_1c(params)} of 20 succeed.")
