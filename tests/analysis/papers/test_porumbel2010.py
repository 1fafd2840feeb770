import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist

from colourbench.analysis.documents.section import tally
from colourbench.analysis.papers import published
from colourbench.analysis.papers.porumbel2010 import (
    causes,
    census,
    clusters,
    contests,
    literature,
    maps,
    measures,
    results,
)
from colourbench.analysis.statistics.embedding import embed, embed_closely
from colourbench.solvers.spheres.distance import partition_distance
from colourbench.workflow.store.records import read_record
from tests.analysis.papers.printed_runs import at_fixed_k, cases, frame, run
from tests.analysis.references import reference

PAPER = "porumbel2010"
DOUBLED = {("DSJC1000.5", 86)}
UNTRIED = {("flat300_28_0", 28), ("DSJC1000.5", 85)}


def test_every_printed_row_runs_with_50_hours_at_its_own_speed():
    for table, name in [("table1", "ts-div"), ("table2", "ts-int")]:
        chosen = cases(PAPER, "best-start", "from-solution") if name == "ts-int" else []
        ours = {(c.instance.name, c.k): c for c in [*cases(PAPER, name), *chosen]}
        for line in published(PAPER, table).itertuples():
            case = ours.pop((line.instance, line.k))
            assert len(case.seeds) == line.runs * (2 if (line.instance, line.k) in DOUBLED else 1)
            if line.cpu_hours > 1:
                speed = 1e6 * line.iterations_millions / line.cpu_hours
                assert case.iterations == pytest.approx(50 * speed, rel=0.02)
            if name == "ts-int":
                legal = line.start_legal_colours
                tried = case.start.take == "start"
                sources = {x.k for x in case.start_chain[: -1 if tried else None]}
                assert sources == {line.k if pd.isna(legal) else legal}
                assert tried == ((line.instance, line.k) not in UNTRIED)
                assert case.start_chain[0].algorithm == "ts-div"
                assert not tried or not {*case.seeds} & {*case.start.runs.seeds}
        assert not ours


def test_the_references_rows_from_a_legal_colouring_had_one_to_start_from():
    runs = reference(PAPER)[1].query("effort == 1")
    for case in cases(PAPER, "ts-int"):
        own = runs[runs["record"].isin(case.record_names)]
        if len(own) and (source := case.start.runs).k > case.k:
            assert runs.loc[runs["record"].isin(source.record_names), "legal"].any()


def test_scaling_recovers_points_that_lie_in_three_dimensions():
    distances = pdist(np.random.default_rng(0).random((30, 3)))
    points, stress = embed(distances, 3)
    assert pdist(points) == pytest.approx(distances)
    assert stress == pytest.approx(0, abs=1e-9)


def test_the_stress_of_a_rectangle_on_a_line():
    points, stress = embed(pdist([(0, 0), (4, 0), (0, 3), (4, 3)]), 1)
    assert points.ravel() == pytest.approx([-2, 2, -2, 2])
    assert stress == pytest.approx(((2 * 3**2 + 2 * 1**2) / (2 * (9 + 16 + 25))) ** 0.5)


def test_the_least_stress_of_a_tetrahedron_in_the_plane_is_that_of_a_square():
    distances = [1, 1.001, 1.002, 1.002, 1.001, 1]
    points, stress = embed_closely(distances, 2)
    side = (2 + 2**0.5) / 4
    assert sorted(pdist(points)) == pytest.approx([side] * 4 + [side * 2**0.5] * 2, abs=0.01)
    assert stress < embed(distances, 2).stress
    assert points.mean(axis=0) == pytest.approx([0, 0], abs=1e-9)


@pytest.mark.parametrize(
    ("counts", "quality", "between", "verdict"),
    [
        ({5: 500, 25: 1, 30: 5, 50: 494}, 3, "0.5%", "supported"),
        ({5: 500, 30: 20, 200: 480}, 3, "2%", "contradicted"),
        ({5: 1000}, 3, "0%", "one cluster"),
        ({200: 1}, 3, "0%", "too few pairs"),
        ({5: 500, 200: 500}, 4, "0%", "lower quality"),
    ],
)
def test_the_share_between_one_and_two_diameters(counts, quality, between, verdict):
    run = {"experiment": "survey", "instance": "DSJC250.5", "k": 28, "seed": 1, "surveyed": 9}
    series = {"histogram": [counts.get(d, 0) for d in range(251)]}
    [row] = clusters.table(
        pd.DataFrame([run | {"iteration_limit": 1, "quality": quality, "series": series}])
    ).rows
    assert (row["between"], row["verdict"]) == (between, verdict)


@pytest.mark.parametrize(
    ("quality", "every", "added"),
    [
        (3, 1, ""),
        (3, 40, " The paper measures all of 40,000 colourings, and we as few as one in 40."),
        (5, 1, " Our colourings have more conflicts on DSJC250.5 (5, for the paper's 3)."),
    ],
)
def test_the_histograms_caption_says_where_the_survey_fell_short(quality, every, added):
    run = {"experiment": "survey", "instance": "DSJC250.5", "k": 28, "seed": 1, "surveyed": 9}
    run |= {"iteration_limit": 1, "quality": quality, "params": f'{{"every": {every}}}'}
    runs = pd.DataFrame([run | {"series": {"histogram": [1] * 251}}])
    [(picture, _)] = clusters.figure2(runs, "black")
    assert picture.caption == clusters.CAPTION + added


def test_a_histogram_is_not_of_one_pair_if_another_run_has_enough():
    run = {"experiment": "survey", "instance": "DSJC250.5", "k": 28, "iteration_limit": 1}
    run |= {"params": '{"every": 1}'}
    few = {"seed": 1, "quality": 3, "surveyed": 2, "series": {"histogram": [1] + [0] * 250}}
    many = {"seed": 2, "quality": 4, "surveyed": 50, "series": {"histogram": [5] * 251}}
    [(_, figure)] = clusters.figure2(pd.DataFrame([run | few, run | many]), "black")
    assert figure.axes[0].get_title().endswith("50 colourings with f ≤ 4")


def test_the_control_of_each_row_of_table_2_has_that_rows_start():
    rows = {(x.instance, x.k): x for x in cases(PAPER, "ts-int", "best-start", "from-solution")}
    controls = cases(PAPER, "control-from-start")
    assert len(controls) == 8
    for control in controls:
        own = rows[control.instance, control.k]
        assert (control.start, control.iterations) == (own.start, own.iterations)


def test_the_trials_that_chose_a_start_are_shown_and_not_judged():
    own = {(x.experiment, x.instance.name): x for x in cases(PAPER, "ts-int", "best-start")}
    runs = frame([
        *at_fixed_k(own["ts-int", "le450_25c"], 1, 6, 3e9),
        *at_fixed_k(own["best-start", "le450_25c"], 9, 10, 3e9),
        *at_fixed_k(own["ts-int", "flat300_28_0"], 8, 10, 50),
        *at_fixed_k(own["ts-int", "flat1000_76_0"], 2, 6, 1e9),
        *at_fixed_k(own["best-start", "flat1000_76_0"], 7, 10, 1e9),
        *at_fixed_k(*cases(PAPER, "from-solution"), 3, 10, 1e9),
    ])  # fmt: skip
    rows = results.table2(runs.assign(start_cost=1)).rows
    shown = {x["instance"]: (x["success_ours"], x["trials"]) for x in rows if x["success_ours"]}
    assert shown == {
        "le450_25c": ("9 of 10", "1 of 6"),
        "flat300_28_0": ("8 of 10", ""),
        "DSJC1000.5": ("3 of 10", ""),
        "flat1000_76_0": ("7 of 10", "2 of 6"),
    }


def test_a_fixed_boundary_is_ts_divs_mean_and_all_else_is_as_in_table_2():
    runs = reference(PAPER)[1].query("effort == 1 and algorithm == 'ts-div'")
    rows = {(x.instance, x.k): x for x in cases(PAPER, "best-start")}
    for case in cases(PAPER, "fixed-quality"):
        own = rows[case.instance, case.k]
        assert (case.start, case.iterations, case.seeds) == (
            own.start,
            own.iterations,
            own.seeds[:10],
        )
        means = runs.loc[runs["record"].isin(case.start_chain[0].record_names), "mean_quality"]
        assert case.params == own.params | {"quality": round(means.mean())}


def test_a_row_of_table_2_is_repeated_only_beside_a_change_to_it():
    own = {(x.experiment, x.instance.name): x for x in cases(PAPER, "best-start", "fixed-quality")}
    runs = frame([
        *at_fixed_k(own["best-start", "le450_25c"], 9, 10, 3e9),
        *at_fixed_k(own["best-start", "flat1000_76_0"], 7, 10, 1e9),
        *at_fixed_k(own["fixed-quality", "flat1000_76_0"], 2, 10, 5e8),
    ])  # fmt: skip
    runs["quality"] = np.where(runs["experiment"] == "best-start", 2, 14)
    runs.at[10, "series"] = {"numbers": [1, 2, 0], "distances": [101, 180, 120]}
    runs.at[11, "series"] = {"numbers": [1, 0], "distances": [250]}
    table = causes.table(runs.assign(start_cost=48))
    assert [[str(row[x.key]) for x in table.columns] for row in table.rows] == [
        ["flat1000_76_0", "85", "Nothing", "7 of 10", "1000.0", "48", "0", "2", "180"],
        ["flat1000_76_0", "85", "B_f is TS-Div's", "2 of 10", "500.0", "48", "1", "14", ""],
    ]


def test_the_nearest_solution_is_measured_from_the_start(cli, write, tmp_path):
    write("s.yaml", """\
name: s
instances: [queen8_8]
algorithms: [dyn-tabucol, ts-int]
k: 9
seeds: 1
experiments:
  - {name: first, algorithms: dyn-tabucol, iterations: 1}
  - {name: then, algorithms: ts-int, iterations: 1e6, start_from: {experiment: first}}
""")  # fmt: skip
    cli("run", "runs", "--study", "s.yaml", "--results", "here")
    [record] = map(read_record, (tmp_path / "here").glob("runs/*/ts-int/*.json"))
    own = {x.experiment: x for x in cases(PAPER, "best-start", "longer") if x.k == 223}
    runs = frame([run(x, seed, series=record.series) for x in own.values() for seed in range(5)])
    rows = causes.table(runs.assign(start_cost=1, quality=1)).rows
    assert record.legal and len(record.series["numbers"]) > 2
    assert rows[0]["distance"] == str(partition_distance(record.start, record.colouring))


def test_a_start_that_is_already_legal_is_no_success_of_ts_int():
    run = {"experiment": "best-start", "instance": "le450_25c", "algorithm": "ts-int", "k": 25}
    runs = pd.DataFrame([run | {"colours": 25}] * 10).assign(
        legal=True, effort=1, stop="solved", stands_in_for=None, iterations=0, cpu_seconds=0, cost=0
    )
    assert "agrees" in tally([results.table2(runs.assign(start_cost=1))])
    assert "agrees" not in tally([results.table2(runs.assign(start_cost=0))])


@pytest.mark.parametrize(
    ("colourings", "iterations", "verdict"),
    [(900, 3e8, "undecided"), (900, 5e9, "contradicted"), (300_000, 3e8, "supported")],
)
def test_too_few_near_solutions_count_only_at_the_papers_effort(colourings, iterations, verdict):
    [case] = [x for x in cases(PAPER, "div-census") if x.instance.name == "le450_25c"]
    rows = [run(case, seed, near_colourings=colourings, iterations=iterations) for seed in range(5)]
    assert census.on_leighton(frame(rows)).verdict == verdict


@pytest.mark.parametrize(
    ("met", "side", "verdict"),
    [([2, 4, 0, 3, 2], "win", "supported"), ([2, 4, 1, 3, 2], "tie", "undecided")],
)
def test_a_few_runs_can_show_a_direct_descent_but_not_rule_one_out(met, side, verdict):
    [case] = [x for x in cases(PAPER, "div-census") if x.instance.name == "flat300_28_0"]
    runs = frame(at_fixed_k(case, 5, 5, 1e6)).assign(near_colourings=met)
    finding = census.on_flat(runs)
    assert (finding.cases["flat300_28_0"].side, finding.verdict) == (side, verdict)


@pytest.mark.parametrize(
    ("effort", "cost", "is_said"), [(0.02, 1, True), (1, 1, False), (0.02, 0, False)]
)
def test_the_trees_caption_says_when_the_budget_cut_its_run_short(effort, cost, is_said):
    series = {"numbers": [0, 1, 2], "parents": [-1, 0, 1], "costs": [3, 2, cost]}
    run = {"experiment": "ts-int", "instance": "le450_25c", "stands_in_for": None, "k": 25}
    run |= {"cost": cost, "start_cost": 3, "effort": effort}
    runs = pd.DataFrame([run | {"series": series | {"distances": [50, 90, 60]}}])
    [(picture, _)] = maps.figure3(runs)
    assert picture.caption.endswith(" This run had 2% of its full budget.") == is_said


@pytest.mark.parametrize(
    ("mean", "share", "side"),
    [(17, 1, "win"), (4, 1, "loss"), (17, 0.01, "open"), (4, 0.01, "open")],
)
def test_a_short_run_is_neither_for_the_boundary_nor_against_it(mean, share, side):
    [case] = [x for x in cases(PAPER, "ts-div") if x.instance.name == "le450_25d"]
    runs = frame(at_fixed_k(case, 0, 10, 0)).assign(mean_quality=mean, effort=share)
    runs = runs.assign(stop="iterations", iterations=share * case.iterations)
    found = measures.boundary(runs).cases["le450_25d"]
    assert (found.side, found.figures.endswith(" on 1% of the budget")) == (side, share < 1)


def test_a_race_says_which_side_had_less_than_its_budget():
    own = [x for x in cases(PAPER, "ts-div", "control") if x.instance.name == "le450_25d"]
    runs = frame([row for case in own for row in at_fixed_k(case, 0, 2, 0)])
    runs = runs.assign(effort=np.where(runs["algorithm"] == "ts-div", 0.01, 1), stop="iterations")
    short, whole = contests.ts_div_wins(runs).cases["le450_25d with 25"].figures.split(" against ")
    assert short == whole + " on 1% of the budget"


@pytest.mark.parametrize(
    ("experiment", "successes", "words"),
    [("ts-div", 2, ["agrees"]), ("ts-div", 0, []), ("best-start", 0, ["worse"])],
)
def test_table_3_does_not_hold_ts_divs_failures_against_ts_ints_rate(experiment, successes, words):
    """On le450_25d, the paper's TS-Div has 2 of 10 successes and its TS-Int has 10."""
    [case] = [x for x in cases(PAPER, experiment) if x.instance.name == "le450_25d"]
    runs = frame(at_fixed_k(case, successes, 10, 1e9))
    assert [x.word for x in literature.table3(runs).verdicts() if not x.reason] == words


def test_the_contest_counts_failed_runs_and_leaves_out_short_ones_and_easy_graphs():
    outcomes = {
        ("le450_25c", "ts-div"): (8, 10, 1e9), ("le450_25c", "control"): (1, 5, 1e9),
        ("le450_25d", "ts-div"): (0, 10, 0), ("le450_25d", "control"): (0, 5, 0),
        ("DSJC500.1", "ts-div"): (10, 10, 1e6), ("DSJC500.1", "control"): (5, 5, 1e9),
        ("DSJC500.5", "ts-div"): (1, 10, 1e6), ("DSJC500.5", "control"): (0, 5, 0),
    }  # fmt: skip
    runs = frame([
        row
        for case in cases(PAPER, "ts-div", "control")
        for row in at_fixed_k(case, *outcomes.get((case.instance.name, case.experiment), (0, 0, 0)))
    ])  # fmt: skip
    is_short = runs["instance"] == "DSJC500.5"
    runs = runs.assign(effort=np.where(is_short, 0.01, 1), stop="iterations")
    is_first = runs["instance"] == "le450_25c"
    runs = runs.assign(spheres=np.where(is_first, 75, 295), reentries=np.where(is_first, 25, 5))
    first, second, both = contests.tables(runs)[0].rows
    assert [x["own_returns"] for x in (first, second, both)] == ["25.0%", "1.7%", "7.5%"]
    assert (first["own_iterations"], first["plain_iterations"]) == ("15000", "15000")
    assert (first["ratio"], first["interval"]) == ("8", "1.1 to 350")
    assert (second["ratio"], second["interval"]) == ("", "0 to ∞")
    assert (both["own_success"], both["interval"]) == ("8 of 20", first["interval"])


@pytest.mark.parametrize(("mean", "shared"), [(0.75e9, "1"), (1.25e9, "0"), (1e9, "0")])
def test_a_success_is_shared_only_with_one_seed_at_one_iteration(mean, shared):
    """TS-Div's first two seeds succeed at 0.75e9 and 1.25e9, and the plain search's first."""
    outcomes = {"ts-div": (2, 5, 1e9), "control": (1, 5, mean)}
    own = [x for x in cases(PAPER, *outcomes) if x.instance.name == "le450_25c"]
    runs = frame([row for x in own for row in at_fixed_k(x, *outcomes[x.experiment])])
    assert [row["plain_shared"] for row in contests.tables(runs)[0].rows] == [shared]
