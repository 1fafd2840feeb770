"""Claims follow the runs: made-up ones that bear a claim out, and the same ones turned round."""

from functools import cache
from importlib import import_module

import pandas as pd
import pytest

from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies


@cache
def cases(paper):
    return plan_study(bundled_studies()[paper], "paper", None).cases


def claim(paper, words, wins, cost=lambda case: 1):
    """The runs of the cases that `wins` picks succeed at once, or have a colour fewer."""
    rows = [
        {
            "experiment": c.experiment, "instance": c.instance.name, "algorithm": c.label,
            "solver": c.algorithm, "k": c.k, "seed": seed, "iteration_limit": c.iterations,
            "legal": wins(c) or not c.k, "colours": c.k or 9 - wins(c),
            "cost": 0 if wins(c) else cost(c),
            "iterations": seed if wins(c) else c.iterations or 0, "history": [], "series": {},
        }
        for c in cases(paper)
        for seed in range(1, 13)
        if not c.experiment.startswith(("literal", "easy", "rules", "others"))
    ]  # fmt: skip
    runs = pd.DataFrame(rows).assign(effort=1, stop="finished", stands_in_for=None, limit="")
    runs = runs.astype({"k": "Int64"})
    table = import_module(f"colourbench.analysis.papers.{paper}").claims(runs, [])
    [row] = [row for row in table.rows if words in row["claim"]]
    return row


def verdict(*args):
    return claim(*args)["verdict"]


@pytest.mark.parametrize(
    ("paper", "words", "winner"),
    [
        ("bloechliger2008", "colours flat300_28_0", "partialcol"),
        ("bloechliger2008", "This is reversed", "tabucol"),
        ("bloechliger2008", "suits the flat", "partialcol"),
        ("bloechliger2008", "Dyn is slightly better", "dyn"),
        ("bloechliger2008", "Ten hours improve", "long"),
        ("bloechliger2008", "generated graphs, TabuCol", "tabucol"),
        ("galinier2008", "fewer colours than long-tabu", "amacol"),
        ("galinier2008", "solves hard instances", "=4000"),
        ("porumbel2010", "TS-Div beats", "ts-div"),
        ("porumbel2010", "with 223", "ts-int"),
        ("porumbel2010", "From there, TS-Int", "ts-int"),
    ],
)
def test_a_claim_can_be_supported_and_can_be_contradicted(paper, words, winner):
    assert verdict(paper, words, lambda case: winner in case.label) == "supported"
    assert verdict(paper, words, lambda case: winner not in case.label) == "contradicted"


def test_a_success_that_the_rival_shares_supports_no_claim_to_beat_it():
    assert verdict("porumbel2010", "every run of TS-Int", lambda case: True) == "supported"
    assert verdict("porumbel2010", "From there, TS-Int", lambda case: True) == "undecided"


def test_a_search_that_needs_fewer_colours_wins_the_graph_whoever_is_quicker_with_more():
    def wins(case):
        on_flat300 = "partialcol" in case.label if case.k == 28 else "tabucol" in case.label
        return case.instance.name == "flat300_28_0" and on_flat300

    assert claim("bloechliger2008", "suits the flat", wins)["evidence"] == (
        "For: dyn-partialcol on flat300_28_0, foo-partialcol on flat300_28_0. Neither: 6 of 8."
    )


@pytest.mark.parametrize(
    ("paper", "words", "nearer", "expected"),
    [
        ("bloechliger2008", "This is reversed", "partialcol", "undecided"),
        ("bloechliger2008", "The degree-sum objective lets", "degree-sum", "undecided"),
        ("porumbel2010", "TS-Div beats", "ts-div", "supported"),
    ],
)
def test_failures_are_ranked_only_by_costs_of_one_kind(paper, words, nearer, expected):
    assert verdict(paper, words, lambda _: False, lambda x: 9 - (nearer in x.label)) == expected
