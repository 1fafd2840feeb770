from collections import Counter
from itertools import product

import pytest

from colourbench import InputError
from colourbench.workflow.plans.planner import plan_study

STUDY = """\
name: mine
instances: [queen5_5, graphs/own.col]
algorithms:
  - dyn-tabucol
  - {name: dyn-partialcol, label: partial, params: {rules: as-run}}
seeds: 3
time_limits: [1, 10]
"""


@pytest.fixture
def plan(write):
    write("graphs/own.col", "p edge 3 2\ne 1 2\ne 2 3\n")
    return lambda text=STUDY, scale="quick": plan_study(write("study.yaml", text), scale, 60)


def files(plan):
    return {case.record_name(seed) for case, seed in plan.runs()}


def test_a_study_expands_into_the_whole_product(plan):
    runs = plan(STUDY + "k: [4, 5]\n").runs()
    found = [(c.instance.name, c.label, c.k, c.time_limit, seed) for c, seed in runs]
    wanted = product(["queen5_5", "own"], ["dyn-tabucol", "partial"], [4, 5], [1, 10], [1, 2, 3])
    assert sorted(found) == sorted(wanted)


def test_batches_hold_each_run_once_and_about_a_minute_each(plan):
    made = plan(
        STUDY.replace("  - dyn-tabucol", "  - dyn-tabucol\n  - dsatur").replace("10]", "10, 99]")
    )
    batched = [[(w, seed) for w in batch for seed in w.seeds] for batch in made.batches.values()]
    assert sorted(w.record_name(s) for batch in batched for w, s in batch) == sorted(files(made))
    for batch in batched:
        assert len(batch) == 1 or sum(work.time_limit or 0 for work, _ in batch) <= 60
    assert max(map(len, batched)) > 3


TIMED = """\
instances: [queen5_5, queen6_6]
algorithms: [kempe, penalty]
seeds: 3
experiments:
  - {name: once}
  - {name: ils, params: {scheme: ils}, time_limit_from: {algorithm: kempe, runs: 4}}
"""


def test_timed_runs_never_share_a_batch_with_the_runs_that_time_them(plan):
    made = plan(TIMED)
    kinds = [{(w.algorithm, w.params.get("scheme")) for w in b} for b in made.batches.values()]
    assert kinds == [{("kempe", None)}, {("penalty", None)}, {("kempe", "ils"), ("penalty", "ils")}]
    assert [runs.seeds for runs in made.timing_runs()] == [[1, 2, 3, 4]] * 2
    kept = files(made) & files(plan(TIMED.replace("runs: 4", "runs: 5")))
    assert len(kept) == len(files(made)) / 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("algorithm: kempe", "algorithm: kemp", "line 6: .*algorithm: .*did you mean 'kempe'"),
        ("[kempe,", "[{name: dyn-tabucol, label: kempe},", "line 6: .*does not end by itself"),
        ("{scheme: ils}", "{schem: ils}", "line 6: .*did you mean 'scheme'"),
        ("{scheme: ils},", "{scheme: ils}, iterations: 5,", "line 6: .*not both"),
        ("{name: once}", "{name: once, params: {scheme: tabu}}", "kempe needs a budget"),
    ],
)
def test_a_bad_measured_limit_is_refused(plan, old, new, message):
    text = TIMED.replace(old, new)
    with pytest.raises(InputError, match=message):
        plan(text.replace("  - {name: once}", "") if "label" in new else text)


CHAINED = """\
instances: [queen5_5]
algorithms: [ts-div, ts-int, dsatur]
iterations: 100
experiments:
  - {name: first, algorithms: ts-div, k: [4, 5], seeds: 2}
  - {name: then, algorithms: ts-int, k: 4, seeds: 3, start_from: {experiment: first}}
"""


def test_a_run_that_starts_from_others_is_named_after_them_and_batched_later(plan):
    made = plan(CHAINED)
    assert [{w.algorithm for w in b} for b in made.batches.values()] == [{"ts-div"}, {"ts-int"}]
    assert made.cases[-1].start.runs.record_names == made.cases[0].record_names
    for old, new in [
        ("seeds: 2", "seeds: 3"),
        ("first}", "first, k: 5}"),
        ("t}", "t, apart: 0.5}"),
    ]:
        assert not {
            name
            for name in files(made) & files(plan(CHAINED.replace(old, new)))
            if "ts-int" in name
        }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("first}", "frist}", "did you mean 'first'"),
        ("first}", "then}", "unknown earlier experiment 'then'"),
        ("first}", "first, k: 6}", "0 such cases on queen5_5"),
        ("k: 4,", "k: 3,", "2 such cases on queen5_5; name one"),
        ("first}", "first, take: start}", "first has no start_from, so it has no start to take"),
        ("algorithms: ts-int", "algorithms: dsatur", "dsatur cannot start from"),
    ],
)
def test_a_bad_start_from_is_refused(plan, old, new, message):
    with pytest.raises(InputError, match=f"line 6: .*start_from: .*{message}"):
        plan(CHAINED.replace(old, new))


GRID = """\
instances: [gnp-30-0.5-1..3]
algorithms:
  - rlf
  - {name: grasp, label: g, params: {g_iter: 2}, grid: {c_iter: [1, 15], c_size: [2, 3, 4]}}
experiments:
  - {name: all}
  - {name: grid, algorithms: g}
  - {name: one, algorithms: g c_iter=1 c_size=4}
"""


def test_a_grid_gives_a_label_for_each_combination(plan):
    made = plan(GRID)
    assert Counter(case.experiment for case in made.cases) == {"all": 21, "grid": 18, "one": 3}
    assert {case.instance.name for case in made.cases} == {f"gnp-30-0.5-{i}" for i in (1, 2, 3)}
    params = {case.label: case.params for case in made.cases}
    assert params["g c_iter=1 c_size=4"] == {"g_iter": 2, "c_iter": 1, "c_size": 4}
    assert params["g c_iter=15 c_size=3"] == {"g_iter": 2}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("c_size:", "csize:", "line 4: .*grid.csize: .*did you mean 'c_size'"),
        ("[1, 15]", "[1, 0]", "line 4: .*grid.c_iter: should be greater"),
        ("[1, 15]", "[1, 1]", "line 4: .*used twice"),
        ("[1, 15]", "[]", "line 4: .*must not be empty"),
        ("1..3", "3..1", "line 1: .*a range runs upwards"),
        ("30-0.5", "30-3in2", "line 1: .*p at most 1"),
        ("30-0.5", "99999-0.5", "line 1: .*at most 5,000"),
    ],
)
def test_a_bad_grid_or_random_graph_is_refused(plan, old, new, message):
    with pytest.raises(InputError, match=message):
        plan(GRID.replace(old, new))


def test_only_what_decides_a_run_is_in_its_name(plan, write):
    before = files(plan())
    assert files(plan(STUDY.replace("seeds: 3", "seeds: 4"))) > before
    assert files(plan(STUDY.replace("partial,", "other,").replace("mine", "yours"))) == before
    spelt_out = "{name: dyn-tabucol, params: {rules: as-described}}"
    assert files(plan(STUDY.replace("dyn-tabucol", spelt_out))) == before
    changed = files(plan(STUDY.replace("as-run", "as-described")))
    assert before & changed == {name for name in before if "tabucol" in name}
    write("graphs/own.col", "p edge 3 1\ne 1 2\n")
    assert before & files(plan()) == {name for name in before if "queen" in name}


def test_an_instances_parameters_go_to_the_algorithms_that_have_them(plan):
    made = plan(STUDY.replace("queen5_5", "{name: queen5_5, params: {objective: degree-sum}}"))
    found = {(c.instance.name, c.label) for c in made.cases if "objective" in c.params}
    assert found == {("queen5_5", "partial")}
    assert all("rules" in c.params for c in made.cases if c.label == "partial")


SCALED = """\
algorithms: [dyn-tabucol]
instances: [{name: queen5_5, typical: 0.01}, DSJC500.5, anna]
iterations: 1e6
seeds: 50
scales:
  quick:
    - {stand_ins_only: true, seeds: 1, effort: 0.001}
    - {typical_up_to: 0.1, seeds: 5, effort: 0.5}
  standard: {seeds: 20}
"""


def test_scales_cut_seeds_and_effort_and_quick_needs_no_download(plan):
    def shape(scale):
        return [(c.instance.name, len(c.seeds), c.iterations) for c in plan(SCALED, scale).cases]

    assert shape("quick") == [("queen5_5", 5, 500_000), ("stand-in-gnp-500-0.5", 1, 1000)]
    assert shape("standard") == [(name, 20, 10**6) for name in ("queen5_5", "DSJC500.5", "anna")]
    assert shape("paper") == [(name, 50, 10**6) for name in ("queen5_5", "DSJC500.5", "anna")]


def test_quick_uses_a_real_graph_that_is_present(plan, real_graphs):
    assert [case.instance.name for case in plan(SCALED).cases] == ["queen5_5", "DSJC500.5", "anna"]


def test_a_study_with_no_scales_never_gets_a_stand_in(plan):
    made = plan(STUDY.replace("queen5_5", "DSJC500.5"))
    assert (made.scale, made.cases[0].instance.name) == (None, "DSJC500.5")


@pytest.mark.parametrize("label", ["no", "1.10", "2026-01-01", "="])
def test_a_label_stays_as_it_was_typed(plan, label):
    assert plan(STUDY.replace("label: partial", f"label: {label} ")).labels[1] == label


def test_text_pasted_from_a_page_or_typed_on_a_mac(plan):
    assert plan(STUDY.replace(": ", ":\u00a0")) == plan()
    assert plan(STUDY.replace("mine", "e\u0301tude")).folder == "\u00e9tude"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(plan, encoding):
    assert plan(STUDY.replace("\n", "\r\n").encode(encoding)) == plan()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seeds:", "seed:", "line 6: seed: unknown key; did you mean 'seeds'?"),
        ("time_limits", "time_limit", "did you mean 'time_limits'?"),
        ("label:", "lable:", "line 5: algorithms[2].lable: unknown key; did you mean 'label'?"),
        ("- dyn-tabucol", "- dyn-tabu", "line 4: algorithms[1]: unknown algorithm 'dyn-tabu'; did"),
        ("rules:", "rule:", "params.rule: unknown parameter; did you mean 'rules'?"),
        ("as-run", "as_run", "params.rules: unknown value 'as_run'; did you mean 'as-run'?"),
        ("queen5_5", "queen5-5", "line 2: instances[1]: queen5-5: no such file, and no catalogue"),
        ("own.col", "gone.col", "instances[2]: graphs/gone.col: no such file"),
        ("graphs/own.col", "study.yaml", "study.yaml, line 2: expected one edge"),
        ("graphs/own.col", "Queen5_5", "queen5_5 is listed twice"),
        ("label: partial", "label: dyn-tabucol", "'dyn-tabucol' is used twice"),
        ("seeds: 3", "seeds: 0", "line 6: seeds: should be greater than or equal to 1"),
        ("seeds: 3", "seeds: many", "seeds: expected a whole number, found 'many'"),
        ("seeds: 3", "seeds: [1, 1]", "seeds: 1 is listed twice"),
        (
            "seeds: 3",
            "seeds: 3\nseeds: 4",
            "line 7: not valid YAML: the key 'seeds' is given twice",
        ),
        ("seeds: 3", "iterations: 5", "iterations or time_limits, not both"),
        ("seeds: 3", "scales: {quik: {seeds: 1}}", "scales.quik: unknown value 'quik'; did you"),
        ("seeds: 3", "paper: bloechliger", "did you mean 'bloechliger2008'?"),
        ("seeds: 3", "experiments: [{name: a, algorithms: partal}]", "did you mean 'partial'?"),
        ("[1, 10]", "[1, -10]", "line 7: time_limits[2]: should be greater than 0"),
        ("queen5_5", "{name: queen5_5, params: {rule: 1}}", "[1].params.rule: unknown parameter"),
        ("queen5_5", "{name: queen5_5, params: {rules: x}}", "instances[1].params.rules: unknown"),
        ("[1, 10]", "[]", "time_limits: must not be empty"),
        ("time_limits: [1, 10]", "", "dyn-tabucol needs a budget"),
        ("instances: [queen5_5, graphs/own.col]", "", "instances: this key is missing"),
        ("  - dyn-tabucol", "\t- dyn-tabucol", "line 4: not valid YAML: a tab"),
        ("name: ", "My study\nname: ", "line 1: expected 'key: value', found 'My study'; put #"),
        ("[1, 10]", "[0,5]", "found '0'; in a list, a comma parts values"),
        ("[1, 10]", "1,5", "write a number as 1500 or 1.5"),
        ("- dyn-tabucol", "- {label: x}", "line 4: algorithms[1]: give a name, a command or"),
        (
            "- dyn-tabucol",
            "- command: ./absent",
            "line 4: algorithms[1].command: ./absent: no such",
        ),
        ("- dyn-tabucol", "- command: x {sead}", "unknown placeholder {sead}; did you mean 'seed'"),
        ("- dyn-tabucol", "- command: x 'y", "a quotation mark is left open"),
        ("- dyn-tabucol", "- command: x {iterations}", "the study gives none on queen5_5"),
        ("- dyn-tabucol", "- {command: x, params: {a: 1}}", "'a' needs a placeholder"),
        ("- dyn-tabucol", "- function: absent.py:f", "absent.py: no such file"),
        ("- dyn-tabucol", "- function: absent:f", "no such module"),
        ("- dyn-tabucol", "- function: json:lodas", "did you mean 'loads'"),
        ("- dyn-tabucol", "- function: json", "expected FILE.py:NAME"),
        ("- dyn-tabucol", "- {name: rlf, grace: 1}", "only your own solvers"),
        ("mine", "runs", "'runs' is reserved"),
        (STUDY, "- a list", "expected keys and values"),
        (STUDY, "", "the file is empty"),
    ],
)
def test_a_bad_study_is_refused_by_key_and_line(plan, old, new, message):
    with pytest.raises(InputError, match=r"study\.yaml") as refusal:
        plan(STUDY.replace(old, new))
    assert message in str(refusal.value)
