"""Claims that a paper makes in prose, each tested case by case on our runs."""

from collections.abc import Mapping
from math import isnan
from typing import NamedTuple

from colourbench.analysis.statistics.rank_tests import ALPHA, Samples, compare_samples, holm

Cases = Mapping[str, bool | None]
"""By name: whether the case bears a claim out, speaks against it, or shows neither."""

_NAMED = 4  # cases listed by name
MAJORITY_RULE = (
    "A claim is supported if more than half of its cases are for it, and contradicted if more "
    "than half are against it."
)


class Claim(NamedTuple):
    text: str
    evidence: str
    verdict: str
    """supported, contradicted, mixed, undecided or not run."""


def by_majority(text: str, cases: Cases) -> Claim:
    if not cases:
        return Claim(text, "", "not run")
    sides = {"For": True, "Against": False, "Neither": None}
    names = {word: [name for name, x in cases.items() if x is side] for word, side in sides.items()}
    evidence = " ".join(
        f"{word}: {', '.join(found) if len(found) <= _NAMED else f'{len(found)} of {len(cases)}'}."
        for word, found in names.items()
        if found
    )
    if 2 * len(names["For"]) > len(cases):
        return Claim(text, evidence, "supported")
    if 2 * len(names["Against"]) > len(cases):
        return Claim(text, evidence, "contradicted")
    return Claim(text, evidence, "mixed" if names["For"] and names["Against"] else "undecided")


def first_is_lower(pairs: Mapping[str, Samples]) -> Cases:
    """A Wilcoxon test on the two samples of each case, with Holm's correction over the cases."""
    tests = [compare_samples(samples)[0] for samples in pairs.values()]
    corrected = holm([test.holm_p for test in tests])
    return {
        name: None if isnan(p) or p >= ALPHA else test.a12 < 0.5
        for name, test, p in zip(pairs, tests, corrected, strict=True)
    }
