"""A claim under several readings, on a made-up paper with one claim and twelve other values."""

from functools import partial

import pandas as pd
import pytest

from colourbench import InputError
from colourbench.analysis.judging import rules
from colourbench.analysis.judging.cells import Cell, Cells, ask
from colourbench.analysis.judging.claims import Claim
from colourbench.analysis.judging.duels import fewer, on_colours
from colourbench.analysis.readings.claims import judge
from colourbench.analysis.readings.fit import Fit
from colourbench.analysis.tables.table import Table, columns, judged
from colourbench.workflow.plans.planner import plan_study
from tests.analysis.papers.printed_runs import frame, run
from tests.analysis.references import REFERENCE

STUDY = """\
name: s
instances: [queen5_5, gnp-20-0.5-1..12]
algorithms: [rlf, dsatur]
seeds: 3
experiments:
  - name: main
  - {name: other, algorithms: rlf}
readings:
  - name: other
    says: Another RLF.
    experiments: {main: other}
    claims: wins
"""


def rlf_wins(runs):
    cells = Cells(runs, "main")
    pair = cells.at("queen5_5", "rlf"), cells.at("queen5_5", "dsatur")
    return rules.every(on_colours({"queen5_5": pair}, fewer))


def checks(runs):
    """The paper prints 10 colours for rlf on each graph."""
    cells, names = Cells(runs, "main"), ["queen5_5", *(f"gnp-20-0.5-{i}" for i in range(1, 13))]
    test = partial(Cell.judge_colours, colours=10)
    rows = [{"graph": x, "rlf_verdict": ask(test, cells.at(x, "rlf"), None)} for x in names]
    shown = [*columns("label", graph="Graph"), *judged("rlf", "RLF")]
    return [Table(name="table1", title="Table 1", columns=shown, rows=rows)]


@pytest.fixture
def claim_with(write):
    def judged_claim(main, other, misfits=("", 0), study=STUDY):
        """rlf's colours on the claim's graph, where dsatur has 12. None if it has not run."""
        plan, rows = plan_study(write("s.yaml", study), "paper", None), []
        for case, seed in plan.runs():
            name, own = case.instance.name, {"main": main, "other": other}[case.experiment]
            colours = 12 if case.label == "dsatur" else own
            if name != "queen5_5":
                is_off = case.experiment == misfits[0] and int(name.split("-")[-1]) <= misfits[1]
                colours = 15 if is_off else 10
            rows += [run(case, seed, colours=colours)] * (own is not None)
        claim = Claim("wins", "Section 1", "RLF beats DSATUR.", "table1", rlf_wins)
        return judge(claim, "As usual.", Fit(plan.readings, frame(rows), checks))

    return judged_claim


@pytest.mark.parametrize(
    ("main", "other", "verdict"),
    [
        (10, 11, "supported"),
        (13, 14, "contradicted"),
        (10, 14, "depends on reading"),
        (14, 10, "depends on reading"),
        (14, 12, "depends on reading"),
        (12, 12, "undecided"),
        (10, None, "undecided"),
        (14, None, "undecided"),
    ],
)
def test_a_verdict_has_to_hold_under_every_fair_reading(claim_with, main, other, verdict):
    claim = claim_with(main, other)
    assert claim.verdict == verdict
    assert (f"{main} colours against 12" in claim.why) == (verdict != "supported")


def test_a_reading_that_the_paper_does_not_allow_is_shown_and_decides_nothing(claim_with):
    claim = claim_with(14, 10, study=STUDY + "    fair: false\n")
    assert [x.verdict for x in (claim, *claim.results)] == ["contradicted"] * 2 + ["supported"]


@pytest.mark.parametrize(
    ("misfits", "verdict"),
    [
        (("other", 12), "contradicted"),
        (("main", 12), "supported"),
        (("main", 6), "supported"),
        (("main", 5), "depends on reading"),  # the claim's own graph would make it six
    ],
)
def test_only_the_papers_other_values_can_rule_a_reading_out(claim_with, misfits, verdict):
    claim = claim_with(14, 10, misfits)
    assert claim.verdict == verdict
    aside = [x.reading for x in claim.results if "other values rule it out" in x.set_aside]
    assert aside == [misfits[0]] * (misfits[1] > 5)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{main: other}", "{main: otter}", "line 9: .*otter.*did you mean 'other'"),
        ("{main: other}", "{}", "line 9: .*it changes no run"),
        ("claims: wins", "algorithms: {rlf: rfl}", "line 9: .*rfl"),
        ("    says: Another RLF.\n", "", "line 9: .*says"),
    ],
)
def test_a_bad_reading_is_named_with_its_line(write, old, new, message):
    with pytest.raises(InputError, match=message):
        plan_study(write("s.yaml", STUDY.replace(old, new)), "paper", None)


@pytest.mark.parametrize(
    ("paper", "allowed"),
    [
        ("porumbel2010", "not to the letter"),
        ("bloechliger2008", "not to the letter"),
        ("galinier2008", "yes"),
    ],
)
def test_a_main_reading_that_departs_from_the_text_is_not_shown_as_the_papers(paper, allowed):
    table = pd.read_csv(REFERENCE / paper / "readings.csv", index_col="reading")
    assert table.loc["main", "fair"] == allowed
