from itertools import product

import pandas as pd
import pytest

from colourbench.analysis.documents.section import tally
from colourbench.analysis.papers import galinier2008, published
from colourbench.analysis.papers.galinier2008.classes import classify
from colourbench.instances import catalogue
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies

PAPER = "galinier2008"
COLOURS = published(PAPER, "table3").set_index(["instance", "algorithm"])["colours"].to_dict()


@pytest.fixture(scope="module")
def cases():
    return plan_study(bundled_studies()[PAPER], "paper", 60).cases


def test_table_1_runs_at_the_papers_it_max_and_caps(cases):
    ours = {(c.instance.name, c.algorithm, c.k): c for c in cases if c.experiment == "fixed-k"}
    for line in published(PAPER, "table1").dropna(subset="runs").fillna(0).itertuples():
        case = ours.pop((line.instance, line.algorithm, line.k))
        assert case.params.get("it_max", 0) == line.it_max
        assert case.iterations == line.max_iterations_millions * 10**6 + 10 * line.it_max
    assert not ours


def test_every_cell_of_table_3_runs_and_no_bound_is_under_a_known_colouring(cases):
    descents = [case for case in cases if case.k is None]
    assert {(c.instance.name, c.algorithm) for c in descents} >= set(COLOURS)
    for case in descents:
        best_known = catalogue.lookup(case.instance.name).best_known
        assert case.params.get("lower_bound", best_known) == best_known


def test_classifying_the_papers_table_3_gives_its_table_4_but_for_the_errata():
    printed = published(PAPER, "table4").set_index(["group", "algorithm"])["count"].to_dict()
    ours = classify(COLOURS, corrected=False)
    assert ours.total() == 119
    assert {key: ours[key] - n for key, n in printed.items() if ours[key] != n} == {
        ("k?chi", "long-tabu"): -1,  # DSJR500.1c, where 86 is over the record of 85
        ("k>chi", "long-tabu"): 1,
        ("k?chi", "amacol"): -1,  # DSJR500.5, which is listed twice
    }


def test_the_papers_own_colours_agree_but_for_the_errata():
    rows = [
        {"instance": name, "algorithm": algorithm, "colours": colours, "seed": seed}
        for ((name, algorithm), colours), seed in product(COLOURS.items(), range(5))
    ]
    runs = pd.DataFrame(rows).assign(
        experiment="others", k=None, legal=True, effort=1, stop="finished", stands_in_for=None,
        iterations=1, cpu_seconds=1, cost=0,
    )  # fmt: skip
    flat = (runs["instance"] == "flat1000_50_0") & (runs["algorithm"] == "long-tabu")
    runs.loc[flat, "colours"] = 50
    made = {table.name: table for table in galinier2008.tables(runs.astype({"k": "Int64"}))}
    assert tally([made["table3"]]) == {
        "agrees": 469,
        "better": 1,
        "not comparable": 6,
        "erratum": 6,
    }
    assert tally([made["table2"]]) == {"agrees": 78, "better": 1, "not comparable": 1, "erratum": 1}
    assert set(tally([made["table1"]])) == {"not comparable", "not run", "rare success"}
