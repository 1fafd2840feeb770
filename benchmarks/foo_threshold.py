"""An experiment on why our FOO does worse than the paper's on the geometric graphs.

    python benchmarks/foo_threshold.py

Prints Markdown. FOO lengthens the tenure when the cost has varied by at most b. Here it has to vary
by less than b, as in the authors' program. Nothing is timed, and the seeds begin above the study's.
"""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from colourbench import load, solve
from colourbench.solvers.kernel.jit import Array, Record, inlined
from colourbench.solvers.tabu.parts import tenure
from colourbench.workflow.plans.costs import key_of
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies

SEEDS = range(1001, 1021)
CASES = [  # graph, algorithm, k
    ("r250.5", "foo-partialcol", 67),
    ("r1000.1c", "foo-partialcol", 99),
    ("r1000.5", "foo-partialcol", 253),
    ("r1000.5", "foo-tabucol", 255),
    ("r1000.5", "foo-tabucol", 254),
    ("DSJR500.5", "foo-partialcol", 128),
    ("DSJR500.5", "foo-tabucol", 128),
    ("le450_25d", "foo-partialcol", 27),
    ("le450_25d", "foo-tabucol", 26),
]

_as_written = tenure._draw_parameters


@inlined
def _strict(t: Record, rng: Array) -> None:
    _as_written(t, rng)
    t.threshold -= 1


def main(scratch: Path) -> None:
    plan = plan_study(bundled_studies()["bloechliger2008"], "paper", None)
    budgets = {key_of(case): case.iterations for case in plan.cases}
    graphs = {name: load(name) for name, _, _ in CASES}
    os.environ["COLOURBENCH_CACHE"] = str(scratch)  # so that the altered kernels are not kept
    tenure._draw_parameters = _strict
    print("| Graph | Algorithm | k | Successes | Their mean iterations, thousands |")
    print("|---|---|--:|--:|--:|")
    for name, algorithm, k in CASES:
        budget, params = budgets["one-hour", name, algorithm, k], {"rules": "as-run"}
        results = [solve(graphs[name], algorithm, k, x, budget, params=params) for x in SEEDS]
        found = [result.iterations / 1000 for result in results if result.legal]
        figures = f"{len(found)} of {len(SEEDS)} | {np.mean(found):,.0f}"
        print(f"| {name} | {algorithm} | {k} | {figures} |", flush=True)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        main(Path(folder))
