"""Claims that a paper makes in prose, each tested case by case on our runs."""

from collections.abc import Callable, Mapping
from math import isnan
from typing import NamedTuple

from colourbench.analysis.statistics.rank_tests import (
    ALPHA,
    Samples,
    compare_samples,
    holm,
    sign_test,
)
from colourbench.workflow.plans.costs import Need

Cases = Mapping[str, bool | None]
"""By name: whether the case bears a claim out, speaks against it, or shows neither."""

_NAMED = 4  # cases listed by name
MAJORITY_RULE = (
    "A claim is supported if more than half of its cases are for it, and contradicted if more "
    "than half are against it. One that says “every” needs nine cases in ten, and a single one "
    "contradicts it. One that says “on balance” needs a significant sign test."
)


class Claim(NamedTuple):
    text: str
    evidence: str
    verdict: str
    """supported, contradicted, mixed, undecided or not run."""
    needs: tuple[tuple[Need, ...], ...] = ()
    """The runs that each of its cases needs."""


Rule = Callable[[str, Cases], Claim]


def _by_side(cases: Cases) -> dict[str, list[str]]:
    """A side may be one of NumPy's truth values, which are not `True` and `False` themselves."""
    names: dict[str, list[str]] = {"For": [], "Against": [], "Neither": []}
    for name, side in cases.items():
        names["Neither" if side is None else "For" if side else "Against"].append(name)
    return names


def _weighed(text: str, cases: Cases, holds: bool, fails: bool) -> Claim:
    if not cases:
        return Claim(text, "", "not run")
    names = _by_side(cases)
    evidence = " ".join(
        f"{word}: {', '.join(found) if len(found) <= _NAMED else f'{len(found)} of {len(cases)}'}."
        for word, found in names.items()
        if found
    )
    if holds or fails:
        return Claim(text, evidence, "contradicted" if fails else "supported")
    is_split = names["For"] and names["Against"] and 2 * len(names["Neither"]) < len(cases)
    return Claim(text, evidence, "mixed" if is_split else "undecided")


def _sides(cases: Cases) -> tuple[int, int]:
    names = _by_side(cases)
    return len(names["For"]), len(names["Against"])


def by_majority(text: str, cases: Cases) -> Claim:
    wins, losses = _sides(cases)
    return _weighed(text, cases, 2 * wins > len(cases), 2 * losses > len(cases))


def by_balance(text: str, cases: Cases) -> Claim:
    """For a claim about the average case: a sign test on the cases that take a side."""
    wins, losses = _sides(cases)
    differ = sign_test(wins, losses) < ALPHA
    return _weighed(text, cases, differ and wins > losses, differ and wins < losses)


def without_exception(text: str, cases: Cases) -> Claim:
    wins, losses = _sides(cases)
    return _weighed(text, cases, 10 * wins >= 9 * len(cases), losses > 0)


def first_is_lower(pairs: Mapping[str, Samples]) -> Cases:
    """A Wilcoxon test on the two samples of each case, with Holm's correction over the cases."""
    tests = [compare_samples(samples)[0] for samples in pairs.values()]
    corrected = holm([test.holm_p for test in tests])
    return {
        name: None if isnan(p) or p >= ALPHA else test.a12 < 0.5
        for name, test, p in zip(pairs, tests, corrected, strict=True)
    }
