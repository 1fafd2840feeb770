"""From the cases of a claim to its verdict under one reading. docs/verdicts.md has the rules."""

from scipy import stats

from colourbench.analysis.judging.claims import ClaimWord, Finding, Outcomes, Side, sides, tally
from colourbench.analysis.statistics.numbers import listed
from colourbench.analysis.statistics.rank_tests import ALPHA, sign_test

NAMED = 4  # cases that a reason names
USUAL_SHARE = 0.8  # of the cases, for a claim that our results are as printed


def _named(cases: Outcomes, side: Side, words: str) -> list[str]:
    found = [(name, x.figures) for name, x in cases.items() if x.side == side and x.figures]
    shown = [f"{name} ({figures})" for name, figures in found[:NAMED]]
    more = [f"{len(found) - NAMED} more"] * (len(found) > NAMED)
    return [f"{words} {listed(shown + more)}"] if found else []


def _weighed(cases: Outcomes, holds: object, fails: object, needed: str) -> Finding:
    if not any(case.figures for case in cases.values()):
        return Finding("not run", "None of its cases has run.", cases)
    n = sides(cases)
    is_split = n["win"] and n["loss"] and not n["open"]
    verdict: ClaimWord = "contradicted" if fails else "supported" if holds else "undecided"
    verdict = "mixed" if verdict == "undecided" and is_split else verdict
    if len(cases) == 1:
        [(name, case)] = cases.items()
        lacking = ", and it needs more runs" * (case.side == "open")
        return Finding(verdict, f"For {name} we have {case.figures}{lacking}.", cases)
    named = _named(cases, "loss", "it loses on") or _named(cases, "tie", "it ties on")
    named = named or _named(cases, "open", "more runs are needed for")
    if verdict == "supported" or not named:
        named = _named(cases, "win", "it wins on") if n["win"] <= NAMED else []
    tallied = f"It has {tally(cases)}, and {needed}"
    return Finding(verdict, "; ".join([tallied, *named]) + ".", cases, f"{tallied}.")


def most(cases: Outcomes) -> Finding:
    n, half = sides(cases), len(cases) / 2
    return _weighed(cases, n["win"] > half, n["loss"] > half, f"needs {len(cases) // 2 + 1} wins")


def every(cases: Outcomes) -> Finding:
    n = sides(cases)
    needed = f"needs {-(-9 * len(cases) // 10)} wins with no loss"
    return _weighed(cases, 10 * n["win"] >= 9 * len(cases), n["loss"], needed)


def nearly_all(cases: Outcomes) -> Finding:
    n, spare = sides(cases), len(cases) // 10
    needed = f"needs {len(cases) // 2 + 1} wins with at most {spare} losses"
    holds = 2 * n["win"] > len(cases) and n["loss"] <= spare
    return _weighed(cases, holds, n["loss"] > 2 * spare, needed)


def some(cases: Outcomes) -> Finding:
    """For a claim that something can happen."""
    n = sides(cases)
    return _weighed(cases, n["win"], n["loss"] == len(cases), "needs one win")


def on_balance(cases: Outcomes) -> Finding:
    """Whatever the open cases turn out to be."""
    n = sides(cases)
    lead = n["win"] - n["loss"]
    needed = "needs more wins than losses and open cases together"
    return _weighed(cases, lead > n["open"], -lead > n["open"], needed)


def level(cases: Outcomes) -> Finding:
    """Neither side leads by a sign test, whatever the open cases turn out to be."""
    n = sides(cases)
    ahead, behind = sorted([n["win"], n["loss"]], reverse=True)
    holds = sign_test(ahead + n["open"], behind) >= ALPHA and 2 * n["open"] < len(cases)
    fails = ahead > behind + n["open"] and sign_test(ahead, behind + n["open"]) < ALPHA
    return _weighed(cases, holds, fails, "needs neither side to lead in a sign test")


def count_of(cases: Outcomes, printed: float | None = None) -> Finding:
    """A count of wins, so a tie is against it. With none printed, it is four cases in five.

    It fails if even winning every open case would leave it significantly short.
    """
    n, wanted = sides(cases), printed or USUAL_SHARE * len(cases)
    chance = stats.binom.cdf([n["win"], n["win"] + n["open"]], len(cases), wanted / len(cases))
    holds = n["win"] >= wanted - len(cases) / 10 and chance[0] >= ALPHA
    return _weighed(cases, holds, chance[1] < ALPHA, f"needs about {wanted:.0f} wins")


def cannot_refute(finding: Finding, because: str) -> Finding:
    """For a test that can bear a claim out, but that a true claim could fail."""
    if finding.verdict != "contradicted":
        return finding
    return finding._replace(verdict="undecided", why=f"{finding.why[:-1]}, but {because}.")


def of_our_program(finding: Finding) -> Finding:
    return cannot_refute(finding, "times of our program cannot refute those of the authors'")
