"""Runs that go as a paper's tables say that its own did."""

from functools import cache
from itertools import product

import numpy as np
import pandas as pd

from colourbench.analysis.papers import published
from colourbench.analysis.papers.laguna2001.groups import grouped
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies


@cache
def cases(paper, *experiments):
    planned = plan_study(bundled_studies()[paper], "paper", None).cases
    return [case for case in planned if case.experiment in experiments or not experiments]


def run(case, seed, **outcome):
    return {
        "experiment": case.experiment, "instance": case.instance.name, "algorithm": case.label,
        "solver": case.algorithm, "k": case.k, "seed": seed, "iteration_limit": case.iterations,
        "legal": True, "colours": case.k, "cost": 0, "iterations": 1, "cpu_seconds": 1.0,
        "time_limit": case.time_limit, "history": [], "series": {}, "params": "{}",
    } | outcome  # fmt: skip


def frame(rows):
    runs = pd.DataFrame(rows).assign(
        effort=1, stop="finished", stands_in_for=None, limit="", cpu=""
    )
    return runs.astype({"k": "Int64", "time_limit": float})


def at_fixed_k(case, successes, runs, mean):
    """The successes spread evenly round their mean. One that is over the case's budget fails."""
    lengths = mean * (0.5 + (np.arange(successes) + 0.5) / max(1, successes))
    solved = [run(case, i, iterations=x) for i, x in enumerate(lengths) if x <= case.iterations]
    failure = {"legal": False, "cost": 1, "iterations": case.iterations}
    return solved + [run(case, i, **failure) for i in range(len(solved), runs)]


def _lines(paper, table, *keys):
    return {tuple(x[key] for key in keys): x for _, x in published(paper, table).iterrows()}


def bloechliger2008():
    """A search has no success under the smallest k that is printed for it."""
    paper, rows = "bloechliger2008", []
    hour, ten = (_lines(paper, x, "instance", "algorithm", "k") for x in ("table1-4", "table6"))
    for case in cases(paper, "one-hour", "one-fewer", "rivals", "reversal", "ten-hours"):
        key = case.instance.name, case.algorithm, case.k
        line = (ten if case.experiment == "ten-hours" else hour).get(key)
        if line is not None:
            mean = 1000 * line.get("iterations_thousands", 1)
            rows += at_fixed_k(case, line.successes, line.runs, mean)
        elif key < min(x for x in hour if x[:2] == key[:2]):
            rows += at_fixed_k(case, 0, 50, 0)
    return frame(rows)


def galinier2008():
    """Each printed run stands for four, since three runs a side allow no test."""
    paper, rows = "galinier2008", []
    fixed = _lines(paper, "table1", "instance", "algorithm", "k")
    for case in cases(paper, "fixed-k"):
        line = fixed[case.instance.name, case.algorithm, case.k]
        rows += at_fixed_k(case, 4 * int(line.successes), 12, 1000 * line.iterations_thousands)
    colours = _lines(paper, "table3", "instance", "algorithm")
    for case, seed in product(cases(paper, "challenging", "others", "dsatur"), range(4)):
        if (key := (case.instance.name, case.algorithm)) in colours:
            rows.append(run(case, seed, colours=colours[key].colours))
    return frame(rows)


def chiarandini2003():
    """The runs that miss a printed minimum have one colour more."""
    lines, rows = _lines("chiarandini2003", "table2", "instance", "algorithm"), []
    for case, seed in product(cases("chiarandini2003", "descent"), range(100)):
        line = lines[case.instance.name, case.algorithm]
        rows.append(run(case, seed, colours=line.colours + (seed >= line.success_percent)))
    return frame(rows)


def laguna2001():
    """Within a group, every algorithm finds the same graphs the hardest."""
    paper, planned = "laguna2001", cases("laguna2001", "random", "timed", "families")
    rows = [run(x, seed) for x in planned for seed in x.seeds[:3]]
    runs, kept = grouped(frame(rows)).astype({"colours": float}), []
    means, times = (
        _lines(paper, first, "vertices", "algorithm")
        | _lines(paper, second, "vertices", "algorithm")
        for first, second in [("table5", "table3"), ("table6", "table4")]
    )
    optima = _lines(paper, "table2", "family", "algorithm")
    for (_, group, algorithm), own in runs.groupby(["experiment", "group", "algorithm"]):
        place, key = own["instance"].factorize()[0], (group.removesuffix("-2in11"), algorithm)
        if key in optima:
            kept.append(own.assign(colours=own["optimum"] + (place >= optima[key].optima_found)))
        elif key in means:
            low, higher = divmod(round(25 * means[key].mean_colours), 25)
            kept.append(
                own.assign(colours=low + (place < higher), cpu_seconds=times[key].cpu_seconds)
            )
    return pd.concat(kept, ignore_index=True)


def porumbel2010():
    lines, rows = _lines("porumbel2010", "table2", "instance", "k"), []
    for case in cases("porumbel2010", "ts-int", "best-start", "from-solution"):
        line = lines[case.instance.name, case.k]
        rows += at_fixed_k(case, line.successes, line.runs, 1e6 * line.iterations_millions)
    return frame(rows)
