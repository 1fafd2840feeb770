"""Claims follow the runs: the papers' printed ones, made-up ones, and ours with labels swapped."""

from functools import cache
from importlib import import_module

import pytest

from colourbench.analysis.judging.cells import Cell
from colourbench.analysis.judging.claims import sides
from colourbench.analysis.readings.swaps import under
from colourbench.workflow.studies.bundled import bundled_studies
from tests.analysis.papers import printed_runs
from tests.analysis.papers.printed_runs import cases, frame, run
from tests.analysis.references import reference, runs_of

CLAIMS = {
    (paper, claim.id): claim
    for paper in bundled_studies()
    for claim in import_module(f"colourbench.analysis.papers.{paper}").CLAIMS
}
COMPARING = [key for key, claim in CLAIMS.items() if claim.compares]
WITH_PRINTED_NUMBERS = {
    "bloechliger2008": """flat300-28 leighton-15 leighton-25 foo-improves comparable dyn-beats-foo
        tabucol-on-random partialcol-on-flat against-mor against-gh against-mmt ten-hours""",
    "galinier2008": "smaller-k faster random-records beats-long-tabu never-worse dsatur-optimal",
    "chiarandini2003": "descent-best descent-sparse descent-school descent-worst",
    "laguna2001": "most-optima random-ranking ga-fewer-colours ga-more-time limited-variants",
    "porumbel2010": "dsjc1000-9",
}


@cache
def printed(paper):
    return getattr(printed_runs, paper)()


@pytest.mark.parametrize("paper", bundled_studies())
def test_a_papers_printed_numbers_bear_out_its_claims(paper):
    found = {
        name: x.test(printed(paper)).verdict for (own, name), x in CLAIMS.items() if own == paper
    }
    found.pop("descent-dense", None)
    decided = {name: word for name, word in found.items() if word not in {"not run", "undecided"}}
    assert decided == dict.fromkeys(WITH_PRINTED_NUMBERS[paper].split(), "supported")


def test_chiarandinis_table_2_goes_against_one_claim_that_it_draws_from_a_figure():
    """The table has only minima, and there kempe is six colours behind on both dense graphs."""
    finding = CLAIMS["chiarandini2003", "descent-dense"].test(printed("chiarandini2003"))
    assert finding.verdict == "contradicted"
    assert "89.0 colours for kempe against 83.0 for c+p+1" in finding.why


def made_up(paper, name, wins, cost=lambda case: 1):
    """The runs of the cases that `wins` picks are better by every measure."""
    claim, rows = CLAIMS[paper, name], []
    needs = [need for own in claim.test(printed(paper)).needs for need in own]
    for case in cases(paper, *sorted({x for need in needs for x in need.experiments})):
        won, optimum = wins(case), case.best_known or 9
        for seed in range(1, min(50, max(12, len(case.seeds))) + 1):
            rows.append(run(
                case, seed, legal=won or not case.k, colours=case.k or optimum + (not won),
                cost=0 if won else cost(case), cpu_seconds=2 - won,
                iterations=200_000 + seed if won else case.iterations or 0,
                history=[(100, 1000, 9 - won, 0.5 + won / 4)],
            ))  # fmt: skip
    return frame(rows)


def swapped(runs, first, second):
    return runs.assign(algorithm=runs["algorithm"].replace({first: second, second: first}))


@pytest.mark.parametrize(("paper", "name"), COMPARING)
def test_swapping_two_labels_changes_each_claim_that_compares_them(paper, name):
    claim = CLAIMS[paper, name]
    first, second = claim.compares
    # Where both of another pair would fail, their graphs would stay open.
    loser = {"descent-worst": first}.get(name, second if claim.rests_on == "success" else None)
    runs = made_up(paper, name, lambda case: case.label != loser if loser else case.label == first)
    before, after = claim.test(runs), claim.test(swapped(runs, *claim.compares))
    assert sides(before.cases)["win"] > sides(after.cases)["win"]
    assert before.verdict != after.verdict or name == "comparable"  # which names no winner
    assert after.verdict != "supported"


@pytest.mark.parametrize("paper", bundled_studies())
def test_the_same_swap_in_the_reference_changes_the_evidence(paper):
    runs = runs_of(paper)
    for claim in (CLAIMS[key] for key in COMPARING if key[0] == paper):
        assert claim.test(runs).cases != claim.test(swapped(runs, *claim.compares)).cases, claim.id


@pytest.mark.parametrize("paper", bundled_studies())
def test_the_readings_name_claims_that_the_paper_has_and_each_id_is_its_own(paper):
    ids = [claim.id for claim in import_module(f"colourbench.analysis.papers.{paper}").CLAIMS]
    assert len(ids) == len(set(ids))
    assert {name for reading in reference(paper)[0].readings for name in reading.claims} <= {*ids}


@pytest.mark.parametrize("paper", [x for x in bundled_studies() if x != "laguna2001"])
def test_no_reading_counts_a_run_twice_in_one_cell(paper, monkeypatch):
    """Laguna and Martí's claims are judged by groups of graphs, and have no cells."""
    made, make, runs = [], Cell.__init__, runs_of(paper)
    monkeypatch.setattr(
        Cell, "__init__", lambda cell, *args: made.append(cell) or make(cell, *args)
    )
    for reading in reference(paper)[0].readings:
        own = under(reading, runs)
        for name in reading.claims:
            CLAIMS[paper, name].test(own)
    assert made
    assert [x.place for x in made if x.runs["record"].duplicated().any()] == []


def finding(paper, name, *rules):
    return CLAIMS[paper, name].test(made_up(paper, name, *rules))


@pytest.mark.parametrize(
    ("paper", "name", "winner"),
    [
        ("bloechliger2008", "flat300-28", "partialcol"),
        ("bloechliger2008", "leighton-25", "tabucol"),
        ("bloechliger2008", "degree-sum-15", "foo"),
        ("bloechliger2008", "partialcol-on-flat", "partialcol"),
        ("bloechliger2008", "dyn-beats-foo", "dyn"),
        ("bloechliger2008", "ten-hours", "long"),
        ("galinier2008", "beats-long-tabu", "amacol"),
        ("galinier2008", "dsatur-optimal", "dsatur"),
        ("chiarandini2003", "ils-dense", "penalty"),
        ("porumbel2010", "ts-div-beats-tabu", "ts-div"),
        ("porumbel2010", "dsjc1000-9", "ts-int"),
    ],
)
def test_a_claim_can_be_supported_and_can_be_contradicted(paper, name, winner):
    assert finding(paper, name, lambda case: winner in case.label).verdict == "supported"
    assert finding(paper, name, lambda case: winner not in case.label).verdict == "contradicted"


@pytest.mark.parametrize(
    ("paper", "name"),
    [("porumbel2010", "quarter"), ("laguna2001", "most-optima"), ("laguna2001", "random-ranking")],
)
def test_a_result_that_the_rivals_share_is_neither_for_a_claim_nor_against_it(paper, name):
    found = finding(paper, name, lambda case: True)
    assert (found.verdict, set(sides(found.cases))) == ("undecided", {"tie"})


def test_a_claim_about_two_searches_together_is_not_refuted_by_one_of_them():
    won, lost = (
        finding("porumbel2010", "ts-int-beats-tabu", lambda case, x=x: case.label == x)
        for x in ("ts-int", "porumbel-tabucol")
    )
    assert (won.verdict, lost.verdict) == ("supported", "undecided")
    assert sides(lost.cases)["loss"] == 8


def test_a_search_that_needs_fewer_colours_wins_the_graph_whoever_is_quicker_with_more():
    def wins(case):
        return "partialcol" in case.label if case.k == 28 else "tabucol" in case.label

    found = finding("bloechliger2008", "partialcol-on-flat", wins).cases
    assert {name for name, case in found.items() if case.side == "win"} == {
        f"{scheme}-partialcol on flat300_28_0" for scheme in ("dyn", "foo")
    }


@pytest.mark.parametrize(
    ("paper", "name", "nearer", "expected"),
    [
        ("bloechliger2008", "leighton-25", "partialcol", "undecided"),
        ("bloechliger2008", "degree-sum-25", "degree-sum", "undecided"),
        ("porumbel2010", "ts-div-beats-tabu", "ts-div", "supported"),
    ],
)
def test_failures_are_ranked_only_by_costs_of_one_kind(paper, name, nearer, expected):
    found = finding(paper, name, lambda _: False, lambda case: 9 - (nearer in case.label))
    assert found.verdict == expected
