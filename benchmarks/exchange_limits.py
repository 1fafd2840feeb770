"""An experiment on the two limits of a search for cyclic and path exchanges.

    python benchmarks/exchange_limits.py

Prints Markdown. Only the row of relative times differs from machine to machine.
"""

from statistics import mean

from colourbench import Result, load, solve

GRAPHS = ["queen15_15", "DSJC250.5", "DSJC250.9", "DSJC500.1", "le450_15d"]
LENGTHS = [2, 3, 4, 5, 6, 8]
DEFAULT_LENGTH = 4
SEEDS = range(1, 21)


def descents(length: int, labels: int) -> list[Result]:
    params = {"max_length": length, "max_labels": labels}
    graphs = map(load, GRAPHS)
    return [solve(graph, "c+p+1", seed=seed, params=params) for graph in graphs for seed in SEEDS]


def row(heading: str, cells: list[str]) -> None:
    print(f"| {' | '.join([heading, *cells])} |", flush=True)


if __name__ == "__main__":
    row("`max_length`", [*map(str, LENGTHS)])
    print(f"|---|{'--:|' * len(LENGTHS)}")
    one = {length: descents(length, 1) for length in LENGTHS}
    four = {length: descents(length, 4) for length in LENGTHS}
    for words, found in (("1 label", one), ("4 labels", four)):
        means = (mean(x.colours for x in results) for results in found.values())
        row(f"Mean colours, {words}", [f"{x:.2f}" for x in means])
    seconds = {length: sum(x.cpu_seconds for x in results) for length, results in one.items()}
    row("Relative time, 1 label", [f"{x / seconds[DEFAULT_LENGTH]:.1f}" for x in seconds.values()])
