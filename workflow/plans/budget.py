"""Spending CPU hours on the papers: which cases get their full effort, and how many seeds."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from colourbench.workflow.plans.batching import overhead_seconds
from colourbench.workflow.plans.costs import Key, Step, key_of
from colourbench.workflow.plans.plan import Case

STUDY_SECONDS = 15  # for its tables and figures
LEAST_SHARE = 0.08  # of what has been spent, which is due to every paper that can use it


class Offer(NamedTuple):
    """What one paper has to sell."""

    quick: Sequence[Case]
    full: Mapping[Key, Case]
    """A step is passed over if it needs a case that is not here."""
    steps: Sequence[Step]


class Purchase(NamedTuple):
    paper: str
    step: Step
    price: float
    """The least budget that includes it, in seconds."""


class Bill:
    """Counts each run once, however many cases or papers share it."""

    def __init__(self) -> None:
        self._seeds: dict[str, int] = {}
        self.seconds = 0.0

    def extra(self, case: Case, seeds: int) -> float:
        new = max(0, seeds - self._seeds.get(case.identity, 0))
        return new * (case.seconds + overhead_seconds(case))

    def add(self, case: Case, seeds: int) -> None:
        self.seconds += self.extra(case, seeds)
        self._seeds[case.identity] = max(seeds, self._seeds.get(case.identity, 0))


def purchases(offers: Mapping[str, Offer]) -> Iterator[Purchase]:
    """In an order that no budget affects, so that a larger one only adds runs."""
    bill, spent = Bill(), dict.fromkeys(offers, 0.0)
    for offer in offers.values():
        bill.seconds += STUDY_SECONDS
        for case in offer.quick:
            bill.add(case, len(case.seeds))
    queues = {
        paper: deque(step for step in offer.steps if step.seeds.keys() <= offer.full.keys())
        for paper, offer in sorted(offers.items())
    }
    while heads := {paper: queue[0] for paper, queue in queues.items() if queue}:
        costs = {
            paper: sum(bill.extra(offers[paper].full[key], n) for key, n in step.seeds.items())
            for paper, step in heads.items()
        }
        due = [x for x in heads if spent[x] + costs[x] <= LEAST_SHARE * bill.seconds]
        worthy = [x for x in due if heads[x].worth] or heads
        paper = max(worthy, key=lambda x: (heads[x].worth / max(costs[x], 1e-9), -costs[x]))
        yield Purchase(paper, queues[paper].popleft(), bill.seconds + costs[paper] / 2)
        spent[paper] += costs[paper]
        for key, seeds in heads[paper].seeds.items():
            bill.add(offers[paper].full[key], seeds)


def cases_within(seconds: float, offers: Mapping[str, Offer]) -> dict[str, list[Case]]:
    """Each paper's quick cases, and the full ones that the budget buys."""
    bought: dict[str, dict[Key, int]] = {paper: {} for paper in offers}
    for paper, step, price in purchases(offers):
        if price > seconds:
            break
        for key, seeds in step.seeds.items():
            bought[paper][key] = max(seeds, bought[paper].get(key, 0))
    return {paper: _merged(offers[paper], seeds) for paper, seeds in bought.items()}


def _merged(offer: Offer, bought: dict[Key, int]) -> list[Case]:
    cases = []
    for case in offer.quick:
        if (key := key_of(case)) in bought and case.identity == offer.full[key].identity:
            bought[key] = max(bought[key], len(case.seeds))
        else:
            cases.append(case)
    wanted = ((case, bought[key]) for key, case in offer.full.items() if key in bought)
    return cases + [case.with_seeds([*range(1, seeds + 1)]) for case, seeds in wanted]
