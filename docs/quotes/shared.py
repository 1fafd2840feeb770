"""The reference's tables, and Markdown's."""

from functools import cache
from pathlib import Path

import pandas as pd

from colourbench.analysis.judging.claims import Judged
from colourbench.analysis.report.shipped import shipped_verdicts
from colourbench.analysis.tables.table import Table

ROOT = Path(__file__).parents[2]
REFERENCE = ROOT / "results/reference"


def read(name: str) -> pd.DataFrame:
    return pd.read_csv(REFERENCE / f"{name}.csv", dtype=str, keep_default_na=False)


@cache
def tables_of(paper: str) -> list[Table]:
    verdicts = shipped_verdicts(paper)
    assert verdicts
    return verdicts.section.tables


def claims_of(paper: str) -> list[Judged]:
    return tables_of(paper)[-1].claims


def markdown(headings: list[str], rows: list[list[str]], numbers: bool = False) -> str:
    rule = ["---", *["--:" if numbers else "---"] * (len(headings) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, rule, *rows])
