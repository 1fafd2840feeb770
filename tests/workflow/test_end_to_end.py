"""The real Snakemake workflow, on small studies."""

import json
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from colourbench import load, solve
from tests.conftest import ROOT

LABEL = "<b>_x&50%$ {a}; `b`"
STUDY = f"""\
name: my study
instances: [queen6_6, "my graphs/é.col"]
algorithms:
  - dsatur
  - {{name: dyn-tabucol, label: "{LABEL}"}}
seeds: 6
iterations: [2000]
"""
RUN = ["run", "--study", "in here/study.yaml", "--results", "out: put", "--cores", "2"]


def stamps(results):
    return {path: path.stat().st_mtime_ns for path in results.glob("runs/**/*.json")}


def test_a_study_from_its_file_to_the_report_and_again(cli, write, tmp_path):
    write("in here/my graphs/é.col", "p edge 3 2\ne 1 2\ne 2 3\n")
    write("in here/study.yaml", STUDY)
    results = tmp_path / "out: put"
    cli(*RUN, "--dry-run")
    assert not results.exists()

    cli(*RUN)
    runs = pd.read_csv(results / "my_study/runs.csv")
    first = stamps(results)
    assert len(runs) == len(first) == 24
    assert runs.groupby(["instance", "algorithm"])["colours"].max()["queen6_6", LABEL] == 7
    assert pd.read_csv(results / "my_study/pairwise.csv")["better"][0] == LABEL
    assert (results / "my_study/boxplots-1.pdf").read_bytes().startswith(b"%PDF")
    page = (results / "report.html").read_text()
    assert "&lt;b&gt;_x&amp;50%$" in page
    assert "<b>_x" not in page
    assert "24 checked, 0 faulty" in cli("verify", results).stdout
    assert "Nothing to be done" in cli(*RUN).stderr

    (results / "my_study/boxplots-1.png").unlink()
    cli(*RUN)
    assert (results / "my_study/boxplots-1.png").exists()
    assert stamps(results) == first

    damaged = min(first)
    damaged.write_text("{")
    assert str(damaged) in cli("verify", results, status=1).stdout
    write("in here/study.yaml", STUDY.replace("seeds: 6", "seeds: 7"))
    cli(*RUN, "my_study", "--config", "batch_seconds=0.05")
    assert {path for path in first if stamps(results)[path] != first[path]} == {damaged}
    assert len(pd.read_csv(results / "my_study/runs.csv")) == 28

    write("in here/study.yaml", STUDY)  # going back needs no run, but does need new tables
    cli(*RUN)
    assert len(pd.read_csv(results / "my_study/runs.csv")) == 24


def test_a_time_limit_is_measured_once(cli, write, tmp_path):
    study = """
    instances: queen8_8
    algorithms: [c+1, {name: kempe, params: {scheme: ils}}]
    time_limit_from: {algorithm: c+1, runs: 5}
    boxplots: false
    seeds: """
    write("in here/study.yaml", study + "2")
    cli(*RUN)
    results = tmp_path / "out: put"
    [stored] = (json.loads(path.read_text()) for path in results.glob("limits/*.json"))
    timing = [json.loads((results / name).read_text())["cpu_seconds"] for name in stored["runs"]]
    assert (len(timing), sum(timing)) == (5, pytest.approx(stored["cpu_seconds"]))

    (results / stored["runs"][0]).unlink()
    write("in here/study.yaml", study + "3")
    cli(*RUN)
    runs = pd.read_csv(results / "study/runs.csv").query("algorithm == 'kempe'")
    assert runs["time_limit"].tolist() == [stored["cpu_seconds"]] * 3
    assert set(runs["stop"]) == {"time"}


def test_runs_start_from_the_best_distinct_results_of_others(cli, write, tmp_path):
    study = """
    instances: queen8_8
    algorithms: [dyn-tabucol, dyn-partialcol]
    k: 8
    iterations: 40
    boxplots: false
    experiments:
      - {name: first, algorithms: dyn-tabucol, seeds: 6}
      - {name: then, seeds: 3, start_from: {experiment: first, apart: 0.3, keep: 2}}
      - name: near
        algorithms: dyn-tabucol
        seeds: 2
        start_from: {experiment: first, keep: 1, recolour: 0.25}
    """
    write("in here/study.yaml", study)
    cli(*RUN)
    runs = pd.read_csv(tmp_path / "out: put/study/runs.csv")
    records = [json.loads((tmp_path / "out: put" / name).read_text()) for name in runs["record"]]
    best, second, *_ = (r["colouring"] for r in sorted(records[:6], key=lambda r: r["cost"]))
    *starts, near, other = (record["start"] for record in records)
    assert starts == [None] * 6 + [best, second, best] * 2
    assert [(np.array(x) != best).sum() for x in (near, other)] == [16, 16]
    assert near != other
    again = solve(load("queen8_8"), "dyn-tabucol", 8, 2, 40, start=second)
    assert again.colouring.tolist() == records[7]["colouring"]


def test_runs_take_the_start_that_did_best_for_others(cli, write, tmp_path):
    study = """
    instances: queen8_8
    algorithms: dyn-tabucol
    k: 9
    compare: false
    experiments:
      - {name: first, seeds: 3, iterations: 20}
      - name: trials
        seeds: [7, 8, 9, 10, 11, 12]
        iterations: 1e6
        start_from: {experiment: first}
      - {name: then, seeds: 4, iterations: 50, start_from: {experiment: trials, take: start}}
    """
    write("in here/study.yaml", study)
    cli(*RUN)
    runs = pd.read_csv(tmp_path / "out: put/study/runs.csv")
    starts = [json.loads((tmp_path / "out: put" / x).read_text())["start"] for x in runs["record"]]
    assert runs["legal"][3:9].all()
    totals = runs["iterations"][3:9].to_numpy().reshape(2, 3).sum(axis=0)
    order = np.argsort(totals).tolist()
    assert order != [0, 1, 2]
    assert starts[9:] == [starts[3 + i] for i in [*order, order[0]]]


def test_a_folder_that_is_named_after_a_paper_is_no_target(cli):
    papers = ["--study", "laguna2001", "--study", "chiarandini2003", "--cpu-hours", "0.05"]
    done = cli("run", *papers, "--dry-run", "--quiet", "rules", "--directory", "laguna2001")
    budgeted = re.findall(r"(?m)^(\w+) +0\.05 h", done.stdout + done.stderr)
    assert budgeted == ["laguna2001", "chiarandini2003"]


def test_a_bad_study_starts_no_job(cli, write, tmp_path):
    write("in here/study.yaml", STUDY.replace("seeds", "seedz"))
    assert "did you mean 'seeds'" in cli(*RUN, status=2).stderr
    assert "did you mean 'seeds'" in cli(*RUN, "--config", "scale=quick", status=2).stderr
    assert "did you mean 'standard'" in cli("run", "--scale", "standrad", status=2).stderr
    said = cli("run", "--study", "bloechliger", status=2).stderr.splitlines()
    assert "error: bloechliger: no such study file; did you mean 'bloechliger2008'?" in said
    assert [path.name for path in tmp_path.glob("[!.]*")] == ["in here"]


def test_offline_only_the_larger_scales_try_to_download(cli):
    offline = cli("run", "--dry-run", "--cores", 32)
    assert "download_graph" not in offline.stdout
    assert offline.stderr.count("cannot be downloaded") == 1
    assert "download_graph" in cli("run", "--dry-run", "--scale", "standard").stdout


COUNT_TIMERS = """
import atexit, threading
from snakemake.cli import main

timers, start = [], threading.Timer.start
threading.Timer.start = lambda timer: timers.append(timer) or start(timer)
atexit.register(lambda: print(len(timers)))
main()
"""


@pytest.mark.parametrize("rate", [[], ["--max-jobs-per-timespan", "50/1s"]])
def test_snakemakes_timers_run_only_for_a_rate_that_the_user_sets(rate, write, tmp_path):
    write("s.yaml", "instances: queen5_5\nalgorithms: dsatur\nseeds: 1\n")
    command = [sys.executable, "-c", COUNT_TIMERS, "runs", "-s", ROOT / "Snakefile", "-c1", *rate]
    said = subprocess.check_output([*command, "--config", "study=s.yaml"], cwd=tmp_path)
    assert (int(said.split()[-1]) > 0) == bool(rate)
