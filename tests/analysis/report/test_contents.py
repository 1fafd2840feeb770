"""What the report says of the user's runs and of the reference."""

import re
from importlib import import_module

import pandas as pd
import pytest

from colourbench import InputError
from colourbench.analysis import jobs
from colourbench.analysis.documents.values import values_of
from colourbench.analysis.report import shipped, side_by_side
from colourbench.analysis.report.agreement import draw_agreement, points_of
from colourbench.analysis.report.overlap import overlap_of
from colourbench.analysis.report.sides import paper_of
from colourbench.analysis.statistics.comparisons import compare_values
from colourbench.analysis.tables.winners import winners_table
from colourbench.files import write_whole
from colourbench.workflow.store.layout import Layout
from colourbench.workflow.studies.bundled import bundled_studies
from tests.analysis.references import REFERENCE, reference
from tests.analysis.report.conftest import PAPER, as_own


@pytest.mark.parametrize("name", bundled_studies())
def test_a_synopsis_names_claims_and_values_that_the_paper_has(name):
    synopsis = import_module(f"colourbench.analysis.papers.{name}").SYNOPSIS
    [side] = paper_of(shipped.shipped_verdicts(name).section).sides
    assert {*synopsis.claims} <= side.claims.keys()
    for claim in side.claims.values():
        assert bool(claim.why) == (claim.verdict != "supported"), claim.id
        assert (REFERENCE / name / f"{claim.shown_in}.csv").exists() or claim.shown_in in {
            path.stem for path in (REFERENCE / name).glob("*.png")
        }, claim.id
    assert len(points_of(side.values.values(), synopsis.measure)) >= 4
    assert len(side.values) == sum(len(table.verdicts()) for table in side.section.tables)


@pytest.mark.parametrize("name", bundled_studies())
def test_a_picture_fills_the_marks_of_the_values_that_count_as_telling(name):
    measure = import_module(f"colourbench.analysis.papers.{name}").SYNOPSIS.measure
    values = values_of(shipped.shipped_verdicts(name).section.tables).values()
    points = points_of(values, measure)
    drawn = [x for x in values if x.key in measure.keys and x.ours != "–"]
    telling = [x.verdict.word for x in drawn if side_by_side.is_telling(x.verdict)]
    words = [x for x in ("agrees", "better", "worse") if any(p.verdict.word == x for p in points)]
    marks = draw_agreement(points, points, measure).axes[0].collections
    for word, own in zip(words, marks, strict=True):
        assert sum(alpha for *_, alpha in own.get_facecolors()) == telling.count(word)


def test_a_list_with_mean_iterations_says_how_a_smaller_mean_can_be_worse():
    papers = [
        paper_of(shipped.shipped_verdicts(x).section) for x in ("bloechliger2008", "laguna2001")
    ]
    notes = [side_by_side.values_table(paper, "", side_by_side.is_worse).notes for paper in papers]
    assert notes == [[side_by_side.MEANS], []]


@pytest.mark.parametrize("name", bundled_studies())
def test_a_value_keeps_its_name_whatever_has_run(name):
    paper = import_module(f"colourbench.analysis.papers.{name}")
    runs = reference(name)[1]
    whole = values_of(shipped.shipped_verdicts(name).section.tables)
    part = values_of(paper.tables(runs[runs["instance"].factorize()[0] % 3 == 0]))
    assert part.keys() <= whole.keys()
    assert {x: part[x].published for x in part} == {x: whole[x].published for x in part}


def test_each_side_counts_only_its_own_runs(paper_report):
    page = paper_report.read_text("utf-8")
    own, theirs = re.findall(r'<div class="panel (\w+)">.*?class="lead">(.*?)</p>', page, re.S)[:2]
    counts = pd.read_csv(REFERENCE / "scorecard.csv").groupby("study").sum().loc[PAPER]
    good = counts["telling agrees"]
    assert (own[0], theirs[0]) == ("own", "reference")
    assert re.search(rf"\b{good} (of \d+ )?telling values reproduce", theirs[1])
    assert int(re.search(r"(\d+) of", own[1])[1]) < good - 10
    assert re.search(rf"{counts['telling worse'] + 1} (is|are) worse", own[1])
    assert "gave another result" in page
    assert "flat300_26_0/amacol" in page


def test_a_paper_opens_with_the_values_that_reproduce_without_being_telling(paper_report):
    values = values_of(shipped.shipped_verdicts(PAPER).section.tables).values()
    agreeing = sum(x.verdict.word == "agrees" and not x.verdict.repeats for x in values)
    counts = pd.read_csv(REFERENCE / "scorecard.csv").groupby("study").sum().loc[PAPER]
    others = agreeing - counts["telling agrees"]
    page = paper_report.read_text("utf-8")
    assert f"Of the values that are not telling, {others} reproduce." in page


def test_the_verdicts_that_the_counts_leave_out_are_marked(paper_report):
    tables = re.findall(r"<table.*?</table></div>\s*<div class=\"notes\">.*?</div>",
                        paper_report.read_text("utf-8"), re.DOTALL)  # fmt: skip
    marked = [x for x in tables if "‡</small>" in x]
    assert 0 < len(marked) < len(tables)
    assert marked == [x for x in tables if "<p>‡ This value repeats" in x]
    assert not re.search(r' telling"[^>]*>\w+</span><small[^>]*>‡', "".join(marked))


def test_with_no_runs_of_a_graph_the_users_side_stays_empty():
    runs = reference(PAPER)[1]
    table = side_by_side.values_table(paper_of(as_own(runs[:1])), "", side_by_side.is_telling)
    assert len(table.rows) > 60
    assert {row.get("own_value", "") for row in table.rows} <= {"", "–"}
    assert all(row["reference_value"] for row in table.rows)


def test_shared_runs_are_identical_only_if_counts_and_colourings_are(write, tmp_path):
    runs = pd.read_csv(min(REFERENCE.glob(f"{PAPER}/runs-0028-*.csv.xz")), dtype=str)
    runs = runs.drop_duplicates("record")[:6].reset_index(drop=True)
    (tmp_path / "ref").mkdir()
    runs.assign(time_limit=[1, *[None] * 5]).to_csv(tmp_path / "ref/runs.csv.xz", index=False)
    runs.loc[[0, 1], "iterations"] = "123456789"
    runs.loc[2, "colouring_crc"] = "00000000"
    runs.loc[3, "record"] = "another"
    found = overlap_of(write("runs.csv", runs.to_csv(index=False)), tmp_path / "ref")
    assert found == (2, [*runs["record"][1:3]], 1)


@pytest.mark.parametrize("has_readings", [True, False])
def test_verdicts_from_before_there_were_readings_are_not_shown_as_todays(has_readings, tmp_path):
    section, layout = (
        shipped.shipped_verdicts(PAPER).section.model_copy(deep=True),
        Layout(tmp_path),
    )
    section.tables[-1].claims *= has_readings
    write_whole(layout.section(PAPER), section.model_dump_json())
    for name in section.files():
        write_whole(tmp_path / PAPER / name, "")
    assert len([*jobs._sections(layout)]) == has_readings


def test_damaged_verdicts_are_named(monkeypatch, write):
    monkeypatch.setattr(shipped, "SHIPPED", write(f"{PAPER}/verdicts.json", "{").parent.parent)
    with pytest.raises(InputError, match=r"verdicts\.json: it is damaged"):
        shipped.shipped_verdicts(PAPER)


INF = float("inf")


@pytest.mark.parametrize(
    ("a", "b", "c", "sign", "wanted"),
    [
        ([5] * 6, [7, 8] * 3, [9] * 6, 1, ["a", "5", "b", "7.5", "2.5", "yes"]),
        ([5, 6], [6, 7], [6, 7], 1, ["a", "5.5", "b and c", "6.5", "1", "no"]),
        ([-9] * 6, [-9] * 6, [-4] * 6, -1, ["a and b", "9", "c", "4", "5", "yes"]),
        ([3, INF], [9, 9], [INF] * 2, 1, ["b", "9", "a", "3 (1 of 2 runs)", "–", "no"]),
        ([4, 4], [4, 4], [4, 4], 1, ["all tie", "4", "", "", "", ""]),
        ([INF], [INF], [INF], 1, ["no run has a result", "", "", "", "", ""]),
    ],
)
def test_who_won_and_by_how_much(a, b, c, sign, wanted):
    rows = [(label, x) for label, values in zip("abc", (a, b, c), strict=True) for x in values]
    runs = pd.DataFrame(rows, columns=["algorithm", "value"])
    runs = runs.assign(experiment="", instance="g", k=None, limit="")
    [row] = winners_table(compare_values(runs, [*"abc"], "colours", sign)).rows
    keys = ["winner", "winner_mean", "next", "next_mean", "lead", "significant"]
    assert [row[key] for key in keys] == wanted
