"""Spending CPU hours on the papers: which cases get their full effort, and how many seeds.

The order follows from the studies, their costs and the priorities alone. No budget and no result
affects it, so it is the same on every machine, and a larger budget only adds runs.
"""

import csv
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from colourbench.files import HOME
from colourbench.workflow.plans.batching import overhead_seconds
from colourbench.workflow.plans.costs import key_of
from colourbench.workflow.plans.plan import Case, Plan

STUDY_SECONDS = 15  # for its tables and figures
FIRST_SEEDS = {True: 15, False: 3}  # at a fixed k, and not: enough for most verdicts
LATER = 8  # how much dearer a step counts if it serves only a reading, and if it only adds seeds
SHARED_HOURS = 4  # that a paper has on average before the priorities are bought
PRIORITIES = HOME / "config/priorities.csv"


class Offer(NamedTuple):
    quick: Plan
    full: Plan
    """With only the cases that can be run here."""


class Purchase(NamedTuple):
    paper: str
    cases: list[Case]
    price: float
    """The least budget that includes it, in seconds."""


def _seconds(cases: list[Case], held: Mapping[str, int]) -> float:
    new = ((x, len(x.seeds) - held.get(x.identity, 0)) for x in cases)
    return sum(max(0, seeds) * (case.seconds + overhead_seconds(case)) for case, seeds in new)


def steps_of(plan: Plan) -> list[list[Case]]:
    """The cheapest first. A step is some seeds of one case, with the runs that they start from."""
    swaps = [swap for reading in plan.readings for swap in reading.swaps]
    of_readings = {(x.by_experiment, x.by_label) for x in swaps}
    sources = {(case.identity, case.instance.name): case for case in reversed(plan.cases)}
    priced = []
    for case in plan.cases:
        weight = LATER if (case.experiment, case.label) in of_readings else 1
        start = [sources[runs.identity, case.instance.name] for runs in case.start_chain]
        first = case.with_seeds(case.seeds[: FIRST_SEEDS[bool(case.k)]])
        priced.append((weight * _seconds([*start, first], {}), [*start, first]))
        if first.seeds != case.seeds:
            priced.append((weight * LATER * _seconds([*start, case], {}), [*start, case]))
    return [step for _, step in sorted(priced, key=lambda pair: pair[0])]


def _priorities(queues: Mapping[str, Iterable[list[Case]]]) -> Iterator[tuple[str, list[Case]]]:
    """The first step of each case that is listed, in the order of the list."""
    first = {(x, *key_of(y[-1])): y for x in queues for y in reversed([*queues[x]])}
    for row in csv.DictReader(PRIORITIES.read_text("utf-8").splitlines()):
        key = row["paper"], row["experiment"], row["instance"], row["algorithm"], int(row["k"])
        if key in first:
            yield row["paper"], first[key]


def purchases(offers: Mapping[str, Offer]) -> Iterator[Purchase]:
    """After the quick scale, the papers share the time equally, but for the priorities.

    A shared run is paid for once.
    """
    held, total = dict[str, int](), STUDY_SECONDS * float(len(offers))

    def buy(cases: list[Case]) -> float:
        cost = _seconds(cases, held)
        held.update({x.identity: max(len(x.seeds), held.get(x.identity, 0)) for x in cases})
        return cost

    total += sum(buy([case]) for _, offer in sorted(offers.items()) for case in offer.quick.cases)
    queues = {paper: deque(steps_of(offer.full)) for paper, offer in sorted(offers.items())}
    spent, listed = dict.fromkeys(queues, 0.0), deque(_priorities(queues))
    while waiting := [paper for paper, queue in queues.items() if queue]:
        if listed and total >= 3600 * SHARED_HOURS * len(offers):
            paper, step = listed.popleft()
            cost = buy(step)
        else:
            paper = min(waiting, key=lambda x: spent[x] + _seconds(queues[x][0], held))
            cost = buy(step := queues[paper].popleft())
            spent[paper] += cost
        yield Purchase(paper, step, total + cost / 2)
        total += cost


def cases_within(seconds: float, offers: Mapping[str, Offer]) -> dict[str, list[Case]]:
    """Each paper's quick cases, and the full ones that the budget buys."""
    found = {x: {(key_of(c), c.identity): c for c in offers[x].quick.cases} for x in offers}
    for paper, cases, price in purchases(offers):
        if price > seconds:
            break
        for case in cases:
            old = found[paper].get(key := (key_of(case), case.identity), case)
            found[paper][key] = max(case, old, key=lambda x: len(x.seeds))
    return {paper: [*cases.values()] for paper, cases in found.items()}
