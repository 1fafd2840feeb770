"""These kernels against another install's, such as an earlier commit's, in alternating turns.

    python benchmarks/versus.py OTHER/.venv/bin/python [--avx2] [--turns N] [--only TEXT]

Prints our speed as a multiple of theirs. It exits with 1 if a run's moves differ.
"""

import argparse
import json
import os
import subprocess
import sys
from statistics import geometric_mean, median

from speed import CASES

OTHERS = [
    ("DSJC500.1", 12),
    ("le450_15c", 15),
    ("DSJC250.5", 28),
    ("r250.5", 65),
    ("DSJR500.1c", 84),
    ("wap06a", 40),
]
WORKER = """
import functools, json, sys, zlib
import colourbench
load = functools.cache(colourbench.load)
for line in sys.stdin:
    name, algorithm, k, seed, steps, rules = json.loads(line)
    result = colourbench.solve(load(name), algorithm, k, seed, steps, params={"rules": rules})
    moves = [result.iterations, zlib.crc32(result.colouring), result.trace[-1].iteration]
    print(json.dumps([result.cpu_seconds, moves]), flush=True)
"""


def ask(worker: subprocess.Popen[str], *run: object) -> tuple[float, list[int]]:
    assert worker.stdin and worker.stdout
    print(json.dumps(run), file=worker.stdin, flush=True)
    seconds, moves = json.loads(worker.stdout.readline())
    return seconds, moves


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python")
    parser.add_argument("--avx2", action="store_true")
    parser.add_argument("--turns", type=int, default=5)
    parser.add_argument("--iterations", type=int, default=300_000)
    parser.add_argument("--only", default="", help="such as 'partialcol as-run'")
    given = parser.parse_args()
    if given.avx2:
        os.environ.update(NUMBA_CPU_NAME="x86-64-v3", NUMBA_CPU_FEATURES="")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    workers = [
        subprocess.Popen([x, "-P", "-c", WORKER], **pipes) for x in (given.python, sys.executable)
    ]
    names = [name for name, _ in CASES + OTHERS]
    print(f"| | {' | '.join(names)} | Speed cases | Others |\n|---{'|--:' * (len(names) + 2)}|")
    for algorithm in ("dyn-tabucol", "dyn-partialcol"):
        for rules in (x for x in ("as-described", "as-run") if given.only in f"{algorithm} {x}"):
            gains = []
            for name, k in CASES + OTHERS:
                ratios = []
                for seed in range(1, given.turns + 1):
                    run = name, algorithm, k, seed, given.iterations, rules
                    (theirs, moves), (ours, own) = (ask(worker, *run) for worker in workers)
                    if moves != own:
                        sys.exit(f"other moves: {run}")
                    ratios.append(theirs / ours)
                gains.append(median(ratios))
            gains += [geometric_mean(gains[: len(CASES)]), geometric_mean(gains[len(CASES) :])]
            print(f"| {algorithm} {rules} | {' | '.join(f'{x:.2f}' for x in gains)} |", flush=True)


if __name__ == "__main__":
    main()
