"""What the abstract, sections 3 and 4 and the conclusion claim."""

from math import sqrt

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.claims import Claim, Finding, Outcome, side_of
from colourbench.analysis.judging.evidence import FEWEST
from colourbench.analysis.papers.laguna2001 import parameters
from colourbench.analysis.papers.laguna2001.groups import GRASPS, KNOWN, SIZES, grouped, needs_of
from colourbench.analysis.statistics.gaps import Z

MARGINAL = 0.03  # colours that the paper's GRASP-TS saves, which it does not call significant
NOTES = [
    "On the random graphs, the paper's measure is the mean over all 100. We test the sum of the "
    "gaps, graph by graph, against the same gaps with random signs. Where the optimum is known, "
    "its measure is the number of optima, and the error of ours comes from the seeds.",
    f"The paper's own GRASP-TS saves {MARGINAL} colours on average, so a variant improves "
    "significantly only if it is shown to save more than that.",
    parameters.METHOD,
]


def _lower(
    runs: pd.DataFrame, first: str, second: str, experiment: str = "random", by: float = 0
) -> Outcome:
    """In colours, or in the experiment `timed` in seconds. A win is a mean lower by over `by`."""
    column = "colours" if experiment == "random" else "cpu_seconds"
    needs = sum((needs_of(size, x, experiment) for size in SIZES for x in (first, second)), ())
    own = grouped(
        runs[(runs["experiment"] == experiment) & runs["algorithm"].isin([first, second])]
    )
    own = own[own["group"].isin(SIZES)].astype({column: float})
    table = own.groupby(["instance", "algorithm"])[column].mean().unstack().dropna()
    is_unlike = column == "cpu_seconds" and own["cpu"].nunique() > 1
    if table.shape != (sum(SIZES.values()), 2) or is_unlike:
        return Outcome("open", needs=needs)
    gaps, means = table[first] - table[second], table.mean()
    doubt = Z * sqrt((gaps**2).sum())
    figures = f"{means[first]:.2f} colours for {first} against {means[second]:.2f} for {second}"
    if column == "cpu_seconds":
        figures = f"a time for {first} that is {means[first] / means[second]:.0%} of {second}'s"
    return Outcome(side_of((gaps + by).sum() < -doubt, gaps.sum() > doubt), figures, needs)


def _ranking(runs: pd.DataFrame) -> Finding:
    return rules.every({x: _lower(runs, "grasp", x) for x in ("rlf", "xrlf", "sa", "tabucol-1987")})


def _ga_has_fewer_colours(runs: pd.DataFrame) -> Finding:
    return rules.every({"the 100 random graphs": _lower(runs, "ga", "grasp")})


def _ga_takes_longer(runs: pd.DataFrame) -> Finding:
    case = _lower(runs, "grasp", "ga", "timed")
    return rules.of_our_program(rules.every({"the 100 random graphs": case}))


def _no_gain(runs: pd.DataFrame) -> Finding:
    cases = {variant: _lower(runs, variant, "grasp", by=MARGINAL) for variant in GRASPS[1:]}
    for variant, case in cases.items():
        if case.side != "open":
            cases[variant] = case._replace(side=side_of(case.side != "win", True))
    return rules.every(cases)


def _most_optima(runs: pd.DataFrame) -> Finding:
    own, cases = grouped(runs[runs["experiment"] == "families"]), {}
    own = own[own["group"].isin(KNOWN)].astype({"colours": float})
    own = own.assign(found=(own["colours"] <= own["optimum"]).astype(float))
    for rival in ("sa", "tabucol-1987", "ga"):
        needs = sum((needs_of(family, x) for family in KNOWN for x in ("grasp", rival)), ())
        sides = [own[own["algorithm"] == x].groupby("instance")["found"] for x in ("grasp", rival)]
        cases[rival] = Outcome("open", needs=needs)
        if all((side.size() >= FEWEST).sum() == sum(KNOWN.values()) for side in sides):
            ours, theirs = (side.mean().sum() for side in sides)
            doubt = Z * sqrt(sum((side.var() / side.size()).sum() for side in sides))
            figures = f"{ours:.1f} optima for grasp against {theirs:.1f}"
            cases[rival] = Outcome(
                side_of(ours > theirs + doubt, ours < theirs - doubt), figures, needs
            )
    return rules.every(cases)


CLAIMS = [
    Claim("most-optima", "Section 4, Table 2",
          "Where the optimum is known, GRASP finds it on more graphs than SA, TABUCOL or GA.",
          "table2", _most_optima, ("grasp", "sa")),
    Claim("random-ranking", "Section 4, Table 3",
          "On the random graphs, GRASP uses fewer colours on average than RLF, XRLF, SA and "
          "TABUCOL.",
          "table3", _ranking, ("grasp", "rlf")),
    Claim("ga-fewer-colours", "Section 4, Table 3",
          "On the random graphs, GA uses slightly fewer colours on average than GRASP.",
          "table3", _ga_has_fewer_colours, ("ga", "grasp")),
    Claim("ga-more-time", "Section 4, Table 4",
          "On the random graphs, GRASP takes less time than GA. The paper has 27% of its time.",
          "table4", _ga_takes_longer, ("grasp", "ga")),
    Claim("limited-variants", "Section 5",
          "If the improvement phase is limited, tabu search and annealing do not significantly "
          "improve on its simple descent.",
          "table5", _no_gain, ("grasp", "grasp-ts")),
    Claim("three-percent", "Section 4, last paragraph",
          "The improvement phase gives a better colouring about 3% of the time.",
          "improvement", parameters.helps_in_three_percent),
    Claim("improvement-time", "Section 3, last paragraph",
          "The improvement phase takes under 20% of an iteration's time, on average.",
          "improvement", parameters.takes_little_time),
    Claim("best-parameters", "Section 4",
          "The chosen parameters are the best of 81 combinations.",
          "parameters", parameters.chosen_is_best),
]  # fmt: skip
