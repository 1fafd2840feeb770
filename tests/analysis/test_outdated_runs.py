"""A change to an algorithm makes just its own runs again, and takes the old ones off verdicts."""

import json
from dataclasses import replace

import pytest
from pydantic import create_model

from colourbench.analysis.reference import current_runs
from colourbench.solvers.registry import ALGORITHMS
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.store.packed import Packed
from colourbench.workflow.studies import first_defaults
from colourbench.workflow.studies.bundled import bundled_studies
from tests.analysis.references import REFERENCE, reference

PAPER = "laguna2001"
QUEENS = "queen12_12", "queen15_15"
FROM_THE_TRIALS = {"ts-int", "best-start", "control-from-start"}


def planned(paper=PAPER):
    return plan_study(bundled_studies()[paper], "paper", None)


def names(cases):
    return {name for case in cases for name in case.record_names}


@pytest.fixture(scope="module")
def before():
    plan = planned()
    packed = Packed(REFERENCE / PAPER, plan.scaled_params)
    return plan, packed, names(packed.without(plan.cases))


def change(monkeypatch, name, revision=0, **fields):
    old = ALGORITHMS[name]
    params = create_model("Changed", __base__=old.params, **fields)
    monkeypatch.setitem(
        ALGORITHMS, name, replace(old, revision=old.revision + revision, params=params)
    )


@pytest.mark.parametrize(
    ("edit", "is_affected"),
    [
        ({"revision": 1}, lambda case: True),
        ({"nbmax": (int, 9000)}, lambda case: "short" not in case.experiment),
        ({"nbmax": (int, 1000)}, lambda case: "short" not in case.experiment),
        ({"added": (int, 3)}, lambda case: False),
    ],
    ids=["revision", "default", "default that some runs had", "new parameter"],
)
def test_exactly_the_affected_runs_are_made_again(before, monkeypatch, edit, is_affected):
    plan, packed, lacking = before
    runs = reference(PAPER)[1]
    judged = current_runs(plan, runs)
    change(monkeypatch, "tabucol-1987", **edit)
    after = planned()
    affected = [x for x in after.cases if x.algorithm == "tabucol-1987" and is_affected(x)]
    others = [x for x in after.cases if x.algorithm != "tabucol-1987" or not is_affected(x)]
    assert names(after.cases) - names(plan.cases) == names(affected) - names(plan.cases)
    assert names(packed.without(after.cases)) == names(affected) | (lacking & names(others))
    is_old = (judged["solver"] == "tabucol-1987") & judged["experiment"].isin(
        {case.experiment for case in affected}
    )
    assert is_old.any() == bool(affected)
    assert current_runs(after, runs).index.equals(judged.index[~is_old])


def test_runs_of_an_old_revision_do_not_stand_in_at_another_effort(monkeypatch):
    paper = "porumbel2010"
    packed, runs = Packed(REFERENCE / paper), reference(paper)[1]
    for name in ALGORITHMS:
        change(monkeypatch, name, revision=5)
    plan = planned(paper)
    assert current_runs(plan, runs).empty
    assert all(packed.lacking(case) == case.seeds for case in plan.cases)


@pytest.mark.parametrize(
    ("old", "new", "affected"),
    [
        ("recolour: 0.25", "recolour: 0.3", {"region"}),
        (
            "apart: 0.5, keep: 3}\n",
            "apart: 0.5, keep: 2}\n",
            {"legal-start", "fixed-quality", *FROM_THE_TRIALS},
        ),
        ("3.5e9, params: *counting", "3.6e9, params: *counting", FROM_THE_TRIALS),
    ],
    ids=["how it is moved", "how it is chosen", "the runs that give it"],
)
def test_a_run_whose_start_has_changed_counts_in_no_verdict(write, old, new, affected):
    paper = "porumbel2010"
    (plan, runs), text = reference(paper), bundled_studies()[paper].read_text()
    assert text.count(old) == 1
    judged = current_runs(plan, runs)
    after = plan_study(write("changed.yaml", text.replace(old, new)), "paper", None)
    dropped = judged.drop(current_runs(after, runs).index)
    assert set(dropped["experiment"]) == affected
    assert not set(dropped["record"]) & names(after.cases)


def test_a_results_folder_reuses_no_record_of_an_earlier_default(cli, write, tmp_path, monkeypatch):
    study = "name: s\ninstances: queen5_5\nalgorithms: [xrlf, rlf]\nseeds: 2\ncompare: false\n"
    cli("run", "runs", "--study", write("s.yaml", study))
    change(monkeypatch, "xrlf", trials=(int, 5))
    cases = plan_study(tmp_path / "s.yaml", "paper", None).cases
    done = {x.label: [(tmp_path / "results" / y).exists() for y in x.record_names] for x in cases}
    assert done == {"xrlf": [False, False], "rlf": [True, True]}
    assert cases[0].params == {"trials": 5}


def test_every_parameter_has_its_first_default_on_file():
    """`make regenerate` adds a new one."""
    listed = json.loads(first_defaults.FILE.read_text())
    assert {name: set(x) for name, x in listed.items()} == {
        name: set(algorithm.params.model_fields) for name, algorithm in ALGORITHMS.items()
    }


def test_the_runs_that_share_a_measured_limit_are_made_together():
    plan = planned("chiarandini2003")
    packed = Packed(REFERENCE / "chiarandini2003")
    timed = [x for x in plan.cases if x.experiment in {"ils", "tabu"} and x.instance.name in QUEENS]
    assert packed.without(timed) == []
    timed[0] = timed[0].with_seeds([*range(1, 12)])
    again = [case for case in timed if case.instance == timed[0].instance]
    assert names(packed.without(timed)) == names(again) < names(timed)
