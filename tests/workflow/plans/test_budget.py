"""The order in which a budget buys runs."""

from itertools import pairwise

import pandas as pd
import pytest

from colourbench.workflow.plan_selection import offer_of
from colourbench.workflow.plans import budget, costs
from colourbench.workflow.plans.budget import Offer, cases_within, purchases, steps_of
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies

STUDY = """\
instances: [{name: queen8_8, iterations: 1e9}, {name: queen9_9, iterations: 1e7}]
algorithms: [dyn-tabucol, ts-int]
k: %d
seeds: 50
scales: {quick: {seeds: 1, effort: 0.0001}}
experiments:
  - {name: main, algorithms: dyn-tabucol}
  - {name: then, algorithms: ts-int, start_from: {experiment: main}}
  - {name: last, algorithms: ts-int, start_from: {experiment: then, take: start}}
"""


@pytest.fixture
def offers(write):
    paths = {name: write(f"{name}.yaml", STUDY % k) for name, k in (("a", 8), ("b", 9))}
    return {
        name: Offer(plan_study(path, "quick", None), plan_study(path, "paper", None))
        for name, path in paths.items()
    }


def test_cheap_cases_come_first_and_each_with_the_runs_that_it_starts_from(offers):
    steps = steps_of(offers["a"].full)
    assert [(x.instance.name, len(x.seeds)) for x in steps[0]] == [("queen9_9", 15)]
    assert (steps[-1][-1].instance.name, len(steps[-1][-1].seeds)) == ("queen8_8", 50)
    for *sources, case in steps:
        wanted = {"main": [], "then": ["main"], "last": ["main", "then"]}[case.experiment]
        assert [x.experiment for x in sources] == wanted
        for source, user in pairwise([*sources, case]):
            assert source.record_names == user.start.runs.record_names


def test_papers_share_the_time_and_enough_of_it_buys_everything(offers):
    bought = [*purchases(offers)]
    assert [x.price for x in bought] == sorted(x.price for x in bought)
    assert {x.paper for x in bought[:2]} == {"a", "b"}
    for name, cases in cases_within(bought[-1].price, offers).items():
        planned = {x for case in offers[name].full.cases for x in case.record_names}
        assert planned <= {x for case in cases for x in case.record_names}


def test_the_priorities_follow_the_shared_hours_in_their_own_order(offers, write, monkeypatch):
    def order():
        return [(x.paper, *costs.key_of(x.cases[-1])[:2], x.price) for x in purchases(offers)]

    usual = order()
    rows = "b,then,queen8_8,ts-int,9\nabsent,main,queen8_8,x,8\na,main,queen8_8,dyn-tabucol,8\n"
    listed = write("first.csv", f"paper,experiment,instance,algorithm,k\n{rows}")
    monkeypatch.setattr(budget, "PRIORITIES", listed)
    monkeypatch.setattr(budget, "SHARED_HOURS", usual[1][-1] / 3600 / 2)
    found = order()
    assert found[:2] == usual[:2]
    assert [x[:3] for x in found[2:4]] == [("b", "then", "queen8_8"), ("a", "main", "queen8_8")]
    assert found[-1][-1] == pytest.approx(usual[-1][-1], rel=0.2)


def test_every_priority_is_a_case_that_32_cores_get_to_in_three_hours():
    bought = cases_within(3600 * 3 * 32, {x: offer_of(x, set()) for x in bundled_studies()})
    whole = {(x, *costs.key_of(case)) for x in bought for case in bought[x] if case.effort == 1}
    assert {*pd.read_csv(budget.PRIORITIES).itertuples(index=False, name=None)} <= whole


def test_the_order_of_the_papers_changes_nothing(offers):
    assert [*purchases(offers)] == [*purchases(dict(reversed(offers.items())))]


def test_a_paper_with_no_measured_costs_plans_from_a_guess(monkeypatch, tmp_path):
    monkeypatch.setattr(costs, "HOME", tmp_path)
    monkeypatch.setattr(costs, "_costs", costs._costs.__wrapped__)
    path = bundled_studies()["galinier2008"]
    offer = Offer(*(plan_study(path, scale, None) for scale in ("quick", "paper")))
    assert not any(costs.measured_seconds(path.stem, x) for x in offer.full.cases[:9])
    cases = cases_within(600, {"new": offer})["new"]
    assert 10 < sum(x.effort == 1 for x in cases) < len(offer.full.cases)
