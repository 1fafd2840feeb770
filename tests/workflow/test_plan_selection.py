"""Budgets of CPU hours, and what the workflow does when it is given no size."""

import socket
from functools import cache
from itertools import pairwise

import pytest

from colourbench import InputError
from colourbench.instances.catalogue import download
from colourbench.workflow import plan_selection
from colourbench.workflow.config import read_config
from colourbench.workflow.plans.batching import overhead_seconds
from colourbench.workflow.plans.costs import key_of, measured_seconds
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies

PAPER = "bloechliger2008"


@pytest.fixture
def online(monkeypatch):
    monkeypatch.setattr(plan_selection, "why_unreachable", lambda name: None)


def plans(cores=1, targets=(), say=print, **config):
    return plan_selection.choose_plans(read_config(config), cores, targets, say)


@cache
def budgeted(hours):
    return plans(cpu_hours=hours)


def runs(found):
    cases = (case for plan in found.values() for case in plan.cases)
    return {x: case.seconds + overhead_seconds(case) for case in cases for x in case.record_names}


def test_a_larger_budget_only_adds_runs_and_each_is_about_spent(online):
    hours = [0.001, 0.3, 1, 5, 40]
    for smaller, larger in pairwise(hours):
        assert runs(budgeted(smaller)).keys() < runs(budgeted(larger)).keys()
        assert sum(runs(budgeted(larger)).values()) == pytest.approx(3600 * larger, rel=0.1)


def test_added_cases_have_full_effort_and_no_paper_is_left_out(online):
    quick = runs(budgeted(0.001))
    for plan in budgeted(0.3).values():
        added = [case for case in plan.cases if set(case.record_names) - quick.keys()]
        assert {case.effort for case in added} == {1}
        assert not any(case.instance.stands_in_for for case in plan.cases)
        for start in filter(None, (case.start for case in plan.cases)):
            assert plan.batches_with(start.runs.record_names)


@pytest.mark.parametrize("paper", bundled_studies())
def test_the_shipped_costs_fit_the_study(paper):
    cases = {key_of(c): c for c in plan_study(bundled_studies()[paper], "paper", None).cases}
    assert all(measured_seconds(paper, case) is not None for case in cases.values())


def test_with_no_size_each_core_gets_ten_minutes_on_the_papers_named(online):
    [plan] = plans(cores=3, study=PAPER).values()
    assert plan.key == plans(cores=64, study=PAPER, cpu_hours=0.5)[PAPER].key
    named = plans(cores=3, targets=["--cores", "3", PAPER], study=[PAPER, "porumbel2010"])
    assert (named[PAPER].key, named["porumbel2010"].cpu_hours) == (plan.key, None)


def test_offline_it_says_so_once_and_runs_the_quick_scale():
    said, two = [], [PAPER, "galinier2008"]
    found = plans(cores=32, say=said.append, study=two)
    assert runs(found) == runs(plans(scale="quick", study=two))
    assert len(said) == 1
    assert "stand-ins" in said[0]


def test_offline_a_budget_goes_to_the_graphs_that_are_here():
    found = plans(cpu_hours=0.05, study="laguna2001")
    assert not plan_selection.absent_graphs(found["laguna2001"].cases)
    assert runs(found).keys() > runs(plans(scale="quick", study="laguna2001")).keys()


def test_a_server_that_never_answers_is_given_up(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setenv("COLOURBENCH_MIRROR", f"http://127.0.0.1:{silent.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(download, "PROBE_SECONDS", 0.05)
        assert "no answer" in download.why_unreachable("anna")


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"cpu_hours": "two"}, "cpu_hours: expected a number"),
        ({"cpu_hours": 0}, "cpu_hours: should be greater than 0"),
        ({"cpu_hours": 1, "scale": "paper"}, "give scale=paper or cpu_hours, not both"),
    ],
)
def test_a_bad_budget_is_refused(config, message):
    with pytest.raises(InputError, match=message):
        read_config(config)
