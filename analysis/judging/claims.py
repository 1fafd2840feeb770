"""Claims that a paper makes in prose, and what one set of runs says of one."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

import pandas as pd
from pydantic import BaseModel

from colourbench.analysis.judging.evidence import Need
from colourbench.analysis.statistics.numbers import counted, listed

Side = Literal["win", "tie", "loss", "open"]
ClaimWord = Literal[
    "supported", "contradicted", "depends on reading", "mixed", "undecided", "not run"
]
Needs = tuple[tuple[Need, ...], ...]
MAIN = "main"
MOST_CASES = 24  # that a result lists, with the losses first


class Outcome(NamedTuple):
    """One case of a claim. A win is for the claim, and an open case lacks runs."""

    side: Side
    figures: str = ""
    """The numbers that decide it. Empty if nothing has run."""
    needs: tuple[Need, ...] = ()


Outcomes = Mapping[str, Outcome]
"""By the case's name."""


class Finding(NamedTuple):
    verdict: ClaimWord
    why: str
    """A sentence with the deciding numbers."""
    cases: Outcomes
    tallied: str = ""
    """`why` without the cases that it names, if it names any."""

    @property
    def needs(self) -> Needs:
        return tuple(case.needs for case in self.cases.values() if case.needs)

    @property
    def is_whole(self) -> bool:
        return not sides(self.cases)["open"]


class Claim(NamedTuple):
    id: str
    """It stays the same in later releases, whatever becomes of the text."""
    where: str
    text: str
    shown_in: str
    """The name of the table or figure that has its runs."""
    test: Callable[[pd.DataFrame], Finding]
    compares: tuple[str, str] | None = None
    """The labels of two algorithms that it sets against each other."""
    rests_on: str = ""
    """The one column of the paper's tables that it speaks of, if there is one."""


class Result(BaseModel):
    """A claim under one reading."""

    reading: str
    says: str
    verdict: ClaimWord
    why: str
    tally: str
    set_aside: str = ""
    """Why the reading decides nothing, if it does not."""
    cases: list[tuple[str, Side, str]] = []


class Judged(BaseModel):
    """A claim under all its readings. The main one is the first."""

    id: str
    where: str
    text: str
    shown_in: str
    verdict: ClaimWord
    why: str
    results: list[Result]


def sides(cases: Outcomes) -> Counter[Side]:
    return Counter(case.side for case in cases.values())


def tally(cases: Outcomes) -> str:
    n = sides(cases)
    parts = [
        counted(n["win"], "win"),
        counted(n["tie"], "tie"),
        counted(n["loss"], "loss", "losses"),
    ]
    return listed(parts + [f"{n['open']} open"] * bool(n["open"]))


def side_of(is_win: object, is_loss: object) -> Side:
    return "win" if is_win else "loss" if is_loss else "tie"
