"""The order in which a budget buys a paper's cases: the most worth for its cost first."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence

from goals import Goal

from colourbench.analysis.judging.needs import Cases
from colourbench.workflow.plans.budget import Bill
from colourbench.workflow.plans.costs import Key, Step
from colourbench.workflow.plans.plan import Case


def ordered(
    goals: list[Goal], full: Sequence[Case], quick: Sequence[Case], free: dict[Key, int]
) -> Iterator[Step]:
    """`free`: the seeds that the quick scale runs as good as in full."""
    cases, bill, have = Cases(full), Bill(), dict(free)
    for case in quick:
        bill.add(case, len(case.seeds))
    merged: dict[tuple[tuple[Key, int], ...], float] = defaultdict(float)
    for worth, needs in goals:
        merged[tuple(sorted(cases.seeds(needs).items()))] += worth
    waiting = {i: Step(worth, dict(x)) for i, (x, worth) in enumerate(merged.items()) if x}
    users = defaultdict(set)
    for i, step in waiting.items():
        for key in step.seeds:
            users[cases.by_key[key].identity].add(i)

    def cost(step: Step) -> float:
        wanted = ((key, n) for key, n in step.seeds.items() if n > have.get(key, 0))
        return sum(bill.extra(cases.by_key[key], n) for key, n in wanted)

    def covered(step: Step) -> list[int]:
        """The goals that this one would reach, itself among them."""
        near = {i for key in step.seeds for i in users[cases.by_key[key].identity]} & waiting.keys()
        return [
            i
            for i in sorted(near)
            if all(
                n <= max(have.get(x, 0), step.seeds.get(x, 0)) for x, n in waiting[i].seeds.items()
            )
        ]

    def price(i: int) -> float:
        return cost(waiting[i]) / sum(waiting[j].worth for j in covered(waiting[i]))

    heap = sorted((price(i), i) for i in waiting)
    while heap:
        listed, i = heapq.heappop(heap)
        if i not in waiting:
            continue
        if price(i) > listed:
            heapq.heappush(heap, (price(i), i))
            continue
        new = {key: n for key, n in waiting[i].seeds.items() if n > have.get(key, 0)}
        worth = sum(waiting.pop(j).worth for j in covered(waiting[i]))
        if new:
            yield Step(worth, new)
        for key, seeds in new.items():
            have[key] = seeds
            bill.add(cases.by_key[key], seeds)
        for j in {j for key in new for j in users[cases.by_key[key].identity]} & waiting.keys():
            heapq.heappush(heap, (price(j), j))
