"""Packed runs: the committed ones, and a small reference that is grown, merged and damaged."""

import lzma

import pandas as pd
import pytest

from colourbench import InputError
from colourbench.analysis.documents.csv_files import table_csv
from colourbench.analysis.reference import pack_reference, read_reference, reference_verdicts
from colourbench.analysis.report.shipped import shipped_verdicts
from colourbench.analysis.runs.sources import keep_sources, restore_sources
from colourbench.analysis.study import paper_tables
from colourbench.files import write_whole
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.store.packed import packed_rows
from colourbench.workflow.store.records import read_record
from colourbench.workflow.store.replay import can_be_replayed, packed_faults
from colourbench.workflow.studies.bundled import bundled_studies
from docs.quotes import PAGES, quoted
from docs.quotes.findings import closeness
from tests.analysis.references import REFERENCE, reference

STUDY = """\
name: s
instances: [queen8_8]
algorithms: [dyn-tabucol, ts-int]
k: 8
boxplots: false
curves: false
experiments:
  - {name: first, algorithms: dyn-tabucol, iterations: 500, seeds: 2}
  - {name: then, algorithms: ts-int, iterations: 300, start_from: {experiment: first}, seeds: %d}
"""


@pytest.mark.parametrize("name", bundled_studies())
def test_the_tables_follow_from_the_runs_and_survive_losing_some(name):
    plan, runs = reference(name)
    verdicts = reference_verdicts(plan, runs)
    assert verdicts.model_dump() == shipped_verdicts(name).model_dump()
    tables = verdicts.section.tables
    assert tables[-1].name == "claims"
    for table in tables:
        stored = (REFERENCE / name / f"{table.name}.csv").read_text("utf-8")
        assert table_csv(table, plan.scale) == stored
    cases = runs.groupby(["experiment", "instance", "algorithm"]).ngroup()
    assert len(paper_tables(plan, runs[cases % 5 == 0])) == len(tables)
    assert len(paper_tables(plan, runs[:1])) == len(tables)


def test_the_manual_quotes_the_reference_as_it_is():
    assert sum("<!-- quote" in page.read_text("utf-8") for page in PAGES) >= 6
    for page in PAGES:
        assert quoted(page) == page.read_text("utf-8"), page


def test_the_findings_count_the_means_that_their_table_of_gaps_lacks():
    rows = pd.concat(pd.read_csv(REFERENCE / f"porumbel2010/table{x}.csv") for x in (1, 2))
    tested = rows["iterations_reason"].fillna("too few runs") == "too few runs"
    words = rows[tested & rows["iterations_gap"].isna()]["iterations_verdict"].dropna()
    assert f"leaves out {len(words)} means" in closeness("porumbel2010")
    assert f"worse on {sum(words == 'worse')} of them" in closeness("porumbel2010")
    assert "leaves out" not in closeness("laguna2001")


@pytest.mark.parametrize("name", bundled_studies())
def test_a_short_run_of_each_experiment_and_algorithm_replays(name, real_graphs):
    rows = (row for _, row in packed_rows(REFERENCE / name) if float(row["cpu_seconds"]) < 0.1)
    chosen = {(row["experiment"], row["solver"]): row for row in rows}
    assert len(chosen) > 1
    assert {key: [*packed_faults(row)] for key, row in chosen.items()} == {x: [] for x in chosen}
    assert all(map(can_be_replayed, chosen.values()))


def test_a_long_run_that_gives_a_start_is_kept_whole_and_not_made_again(cli, write, tmp_path):
    plan = plan_study(write("s.yaml", STUDY % 1), "paper", None)
    cli("run", "runs", "--study", "s.yaml", "--results", "here")
    (short, long), [then] = (case.record_names for case in plan.cases)
    keep_sources(plan, {short: 1, long: 100, then: 100}, tmp_path / "here", tmp_path / "ref")
    restore_sources(tmp_path / "ref", tmp_path / "there")
    assert [*(tmp_path / "there").rglob("*.json")] == [tmp_path / "there" / long]
    cli("run", "runs", "--study", "s.yaml", "--results", "there")
    here, there = (tmp_path / x for x in ("here", "there"))
    assert (here / long).read_bytes() == (there / long).read_bytes()
    assert read_record(here / then).start == read_record(there / then).start


def test_a_kept_run_is_not_replaced_by_a_later_one_of_its_name(write, tmp_path):
    plan = plan_study(write("s.yaml", STUDY % 1), "paper", None)
    name = plan.cases[0].record_names[0]
    for machine in ("first", "later"):
        write_whole(tmp_path / machine / name, machine.encode())
        keep_sources(plan, {name: 100}, tmp_path / machine, tmp_path / "ref")
    restore_sources(tmp_path / "ref", tmp_path / "there")
    assert (tmp_path / "there" / name).read_text() == "first"


def test_a_packed_run_is_kept_whole_once_another_starts_from_it(cli, write, tmp_path, monkeypatch):
    study = write("s.yaml", (STUDY % 1).split("  - {name: then")[0])
    monkeypatch.setattr("colourbench.analysis.reference.bundled_studies", lambda: {"s": study})
    monkeypatch.setattr("colourbench.analysis.runs.sources.LONG", 0)
    cli("run", "runs", "--study", "s.yaml", "--results", "here")
    kept = []
    for _ in range(2):
        pack_reference(str(tmp_path / "here"), str(tmp_path / "ref"))
        kept.append(len([*(tmp_path / "ref").rglob("*.json.xz")]))
        write("s.yaml", STUDY % 1)
    assert kept == [0, 2]
    assert len([*packed_rows(tmp_path / "ref" / "s")]) == 2


def test_a_lacking_run_needs_the_sources_of_its_sources_too(cli, write, tmp_path):
    last = "  - {name: last, iterations: 9, start_from: {experiment: then, take: start}, seeds: %d}"
    for seeds, machine in [(1, "here"), (2, "there")]:
        write("s.yaml", STUDY % 2 + last % seeds)
        cli("run", "runs", "--study", "s.yaml", "--results", machine, "--config", "reference=ref")
        pack_reference(tmp_path / machine, tmp_path / "ref")
    made = sorted(row["experiment"] for _, row in packed_rows(tmp_path / "ref/s"))
    assert made == ["first"] * 2 + ["last"] * 4 + ["then"] * 2


def test_a_reference_grows_by_new_files_on_any_machine(cli, write, tmp_path):
    def grow(seeds, machine):
        write("s.yaml", STUDY % seeds)
        cli("run", "runs", "--study", "s.yaml", "--results", machine, "--config", "reference=ref")
        pack_reference(tmp_path / machine, tmp_path / "ref")
        return {path: path.read_bytes() for path in tmp_path.glob("ref/s/*.csv.xz")}

    first, second = grow(1, "here"), grow(3, "there")
    assert first.items() < second.items()
    made = sorted(path.name[:8] for path in tmp_path.glob("there/runs/*/ts-int/*"))
    assert made == ["k8-seed2", "k8-seed3"]
    pack_reference(tmp_path / "there", tmp_path / "ref")
    assert len([*tmp_path.glob("ref/s/*.csv.xz")]) == 2
    assert cli("verify", "ref", "--replay").stdout == "5 checked, 0 faulty\n"
    assert "2 checked" in cli("verify", "ref", "--replay", "--sample", 2).stdout
    cli("report", "--reference", "ref", "--results", "out")
    assert len(pd.read_csv(tmp_path / "out/s/runs.csv")) == 5
    assert "From packed reference runs" in (tmp_path / "out/report.html").read_text()
    assert (
        "your own results"
        in cli("report", "--reference", "ref", "--results", "here", status=2).stderr
    )

    runs = pd.read_csv(newest := max(second), dtype=str)
    runs.assign(cost=["0", runs["cost"][1]], colouring_crc=[runs["colouring_crc"][0], "0"]).to_csv(
        newest, index=False
    )
    said = cli("verify", "ref", "--replay", status=1).stdout
    assert f"{newest.name}, line 2: " in said
    assert "5 checked, 2 faulty" in said


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b",seed,", b",sead,", "line 1: there is no column 'seed'"),
        (b",True,", b",maybe,", "line 2: legal has to be True or False"),
        (b",True,0,", b",True,none,", "line 2: cost has to be a number"),
        (b"", b"", "truncated or damaged"),
    ],
)
def test_a_damaged_file_is_named_with_its_line_and_cause(write, old, new, message):
    rows = lzma.decompress((REFERENCE / "laguna2001/runs.csv.xz").read_bytes()).split(b"\n")[:3]
    content = lzma.compress(b"\n".join(rows).replace(old, new, 1))
    path = write("laguna2001/x.csv.xz", content if old else content[:-20])
    with pytest.raises(InputError, match=f"x.csv.xz.*{message}"):
        read_reference(path.parent)
