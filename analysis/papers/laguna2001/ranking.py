"""What the abstract, section 4 and the conclusion claim of GRASP's rank among the methods."""

from collections.abc import Iterator

import pandas as pd

from colourbench.analysis.judging.claims import Claim, by_majority
from colourbench.analysis.papers.laguna2001.groups import GRASPS, needs_of
from colourbench.analysis.statistics.rank_tests import ALPHA, holm, sign_test

SIZES = {f"n = {n}": f"{n}-2in11" for n in (50, 100, 250, 500)}
FAMILIES = {name: name for name in ("LEI", "REG", "SGB")}  # every method ties on MYC
METHOD = (
    "A case is a size of random graph, or a family. It is for a ranking if a sign test over its "
    "graphs is significant after Holm's correction. It is against if the other method wins so, or "
    "if on all the paper's graphs the claimed winner's mean is no lower."
)


def _lower(
    runs: pd.DataFrame, text: str, first: str, second: str, groups: dict[str, str], by: str
) -> Claim:
    gaps = {}
    for name, group in groups.items():
        own = runs[(runs["group"] == group) & (runs["experiment"] != "parameters")]
        means = own.astype({by: float}).groupby(["instance", "algorithm"])[by].mean().unstack()
        if {first, second} <= set(means):
            gaps[name] = (means[first] - means[second]).dropna()
    tests = holm([sign_test(int((x < 0).sum()), int((x > 0).sum())) for x in gaps.values()])
    cases: dict[str, bool | None] = {}
    for (name, gap), p in zip(gaps.items(), tests, strict=True):
        is_whole = len(gap) >= (25 if name in SIZES else 10)
        leads = bool((gap < 0).sum() > (gap > 0).sum())
        cases[name] = leads if p < ALPHA else False if is_whole and gap.mean() >= 0 else None
    claim = by_majority(text, {name: cases.get(name) for name in groups} if cases else {})
    needs = (needs_of(group, first) + needs_of(group, second) for group in groups.values())
    return claim._replace(needs=tuple(needs))


def claims(runs: pd.DataFrame) -> Iterator[Claim]:
    for rival in ("rlf", "xrlf", "sa", "tabucol-1987"):
        text = f"On the random graphs, grasp uses fewer colours than {rival}."
        yield _lower(runs, text, "grasp", rival, SIZES, "colours")
    large = dict([*SIZES.items()][2:])
    text = "On the larger random graphs, ga uses fewer colours than grasp."
    yield _lower(runs, text, "ga", "grasp", large, "colours")
    yield _lower(
        runs, "On the random graphs, grasp is faster than ga.", "grasp", "ga", SIZES, "cpu_seconds"
    )
    for rival in ("sa", "tabucol-1987", "ga"):
        text = f"Where the optimum is known, grasp uses fewer colours than {rival}."
        yield _lower(runs, text, "grasp", rival, FAMILIES, "colours")
    for variant in GRASPS[1:]:
        gain = _lower(runs, "", variant, "grasp", {"n = 500": SIZES["n = 500"]}, "colours")
        opposite = {"supported": "contradicted", "contradicted": "supported"}
        evidence = {"supported": "It is significantly better.", "contradicted": "It is no better."}
        yield gain._replace(
            text=f"Even at n = 500, {variant} is not significantly better than grasp.",
            evidence=evidence.get(gain.verdict, ""),
            verdict=opposite.get(gain.verdict, gain.verdict),
        )
