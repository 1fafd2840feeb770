"""What the papers' runs cost, and the order in which a budget buys them.

Both are shipped in config/costs/, so that a plan is the same on every machine.
benchmarks/costs.py makes those files.
"""

import csv
import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from colourbench.files import HOME
from colourbench.workflow.plans.plan import Case

Key = tuple[str, str, str, int]
"""A case's experiment, instance, label and k, which is 0 if it minimises colours."""


class Need(NamedTuple):
    """So many seeds at full effort, of the cases that fit. A name may hold a *; -1 is any k."""

    experiments: tuple[str, ...]
    instance: str
    algorithm: str
    k: int
    seeds: int


class Cost(NamedTuple):
    seconds: float
    """Of an average run at full effort."""
    budget_seconds: float
    """Of one that uses its whole budget."""


class Step(NamedTuple):
    worth: float
    """About the telling cells that it decides."""
    seeds: dict[Key, int]


def key_of(case: Case) -> Key:
    return case.experiment, case.instance.name, case.label, case.k or 0


def cost_key(key: Key) -> Key:
    """Random graphs of one size share a cost, and so do the points of a grid."""
    experiment, instance, label, k = key
    return experiment, re.sub(r"^(gnp-.*)-\d+$", r"\1", instance), re.sub(r" \w+=.*", "", label), k


def _rows(name: str) -> Iterator[tuple[Key, dict[str, str]]]:
    with (HOME / "config/costs" / name).open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            yield (row["experiment"], row["instance"], row["algorithm"], int(row["k"])), row


@cache
def _costs(paper: str) -> dict[Key, Cost]:
    rows = _rows(f"{paper}.csv")
    return {key: Cost(float(row["seconds"]), float(row["budget_seconds"])) for key, row in rows}


def measured_seconds(paper: str, case: Case) -> float | None:
    """For one run, at the case's effort."""
    name = case.instance.stands_in_for or case.instance.name
    cost = _costs(paper).get(cost_key((case.experiment, name, case.label, case.k or 0)))
    return cost and min(cost.seconds, case.effort * cost.budget_seconds)


def steps_of(paper: str) -> list[Step]:
    groups = groupby(_rows(f"{paper}-steps.csv"), lambda x: (x[1]["step"], x[1]["worth"]))
    return [
        Step(float(worth), {key: int(row["seeds"]) for key, row in rows})
        for (_, worth), rows in groups
    ]
