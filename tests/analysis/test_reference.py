"""results/reference, which holds the papers at standard scale."""

import re
from importlib import import_module

import pandas as pd
import pytest

from colourbench.analysis.documents.csv_files import table_csv
from colourbench.analysis.reference import read_reference
from colourbench.analysis.statistics.comparisons import compare_runs
from colourbench.workflow.studies.bundled import bundled_studies
from tests.conftest import ROOT

REFERENCE = ROOT / "results/reference"


@pytest.mark.parametrize("name", bundled_studies())
def test_the_tables_follow_from_the_runs_and_survive_losing_some(name, real_graphs):
    plan, runs = read_reference(REFERENCE / name)
    paper = import_module(f"colourbench.analysis.papers.{name}")
    tables = paper.tables(runs)
    claims = (
        [paper.claims(runs, compare_runs(runs, plan.labels))] if hasattr(paper, "claims") else []
    )
    for table in tables + claims:
        stored = (REFERENCE / name / f"{table.name}.csv").read_text("utf-8")
        assert table_csv(table, plan.scale) == stored
    cases = runs.groupby(["experiment", "instance", "algorithm"]).ngroup()
    assert len(paper.tables(runs[cases % 5 == 0])) == len(tables)


def test_the_readme_has_the_scorecards_totals():
    totals = pd.read_csv(REFERENCE / "scorecard.csv").groupby("study").sum().iloc[:, 1:5]
    printed = re.findall(
        r"\(docs/(\w+)\.md\) \|([ \d|]+)\|", (ROOT / "README.md").read_text("utf-8")
    )
    assert {name: [*map(int, row.split("|"))] for name, row in printed if row.strip()} == {
        name: [*row] for name, row in totals.iterrows()
    }
