"""The CPU hours of the paper scale, from the speeds measured in results/reference.

python benchmarks/paper_scale.py
"""

from math import inf
from pathlib import Path

import pandas as pd

from colourbench.analysis.reference import read_reference
from colourbench.workflow.plans.plan import Case, Work
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies

REFERENCE = Path(__file__).parent.parent / "results/reference"


class Measured:
    def __init__(self, runs: pd.DataFrame) -> None:
        self.by_solver = dict([*runs.groupby(["instance", "solver"])])
        self.by_graph = dict([*runs.groupby("instance")])

    def own(self, work: Work) -> pd.DataFrame:
        name = work.instance.name
        return self.by_solver.get((name, work.algorithm), self.by_graph[name])

    def seconds(self, case: Case) -> tuple[float, float]:
        """For one run: what to expect, and the most that it can take."""
        runs = self.own(case)
        same = runs[(runs["experiment"] == case.experiment) & (runs["algorithm"] == case.label)]
        same = same[same["k"].fillna(0) == (case.k or 0)]
        most = inf
        if case.timed_by:
            descents = self.own(case.timed_by).query("experiment == 'descent'")
            unit = (descents if len(descents) else runs)["cpu_seconds"].mean()
            most = unit * len(case.timed_by.seeds) if len(descents) else _limit(same)
        elif case.time_limit:
            most = case.time_limit
        elif case.iterations and runs["iterations"].sum():
            most = case.iterations * runs["cpu_seconds"].sum() / runs["iterations"].sum()
        if (
            len(same)
            and not (same["stop"].isin(["iterations", "time"]) & (same["effort"] < 1)).any()
        ):
            seen = same["cpu_seconds"].mean()
            return seen, seen
        most = runs["cpu_seconds"].mean() if most == inf else most
        return most * case.typical, most


def _limit(runs: pd.DataFrame) -> float:
    return float((runs["time_limit"] / runs["effort"]).mean())


def main() -> None:
    print(
        "| Study | Runs | Expected CPU hours | If no unmeasured run ends early |\n|---|--:|--:|--:|"
    )
    rows = []
    for name, path in bundled_studies().items():
        measured, plan = (
            Measured(read_reference(REFERENCE / name)[1]),
            plan_study(path, "paper", 300),
        )
        seconds = {
            run: measured.seconds(case) for case in plan.cases for run in case.record_names[:1]
        }
        each = {
            run: seconds[case.record_names[0]] for case in plan.cases for run in case.record_names
        }
        rows.append((name, len(each), *(pd.DataFrame(each.values()).sum() / 3600)))
    rows.append(("All", *map(sum, [*zip(*rows, strict=True)][1:])))
    for name, runs, expected, most in rows:
        print(f"| {name} | {runs:,} | {expected:.1f} | {most:.1f} |")


if __name__ == "__main__":
    main()
