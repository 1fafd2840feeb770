"""A claim's verdict, from its findings under every reading."""

from typing import get_args

from colourbench.analysis.judging.claims import (
    MAIN,
    MOST_CASES,
    Claim,
    ClaimWord,
    Finding,
    Judged,
    Result,
    Side,
    tally,
)
from colourbench.analysis.readings.fit import Fit
from colourbench.analysis.readings.swaps import under
from colourbench.analysis.statistics.numbers import listed
from colourbench.workflow.plans.plan import Reading

_DECIDED = ["contradicted", "mixed", "supported"]
_ORDER: list[Side] = ["loss", "tie", "win", "open"]
_NOT_ALLOWED = "The paper's text does not allow it."


def judge(claim: Claim, main: str, fit: Fit) -> Judged:
    """`main` says what the main reading is."""
    first = claim.test(fit.runs[MAIN])
    own = [need for needs in first.needs for need in needs]
    results, counting = [], {}
    readings = [Reading(name=MAIN, says=main), *(x for x in fit.readings if claim.id in x.claims)]
    fair = [reading.name for reading in readings if reading.fair]
    for reading in readings:
        finding = first
        if reading.name != MAIN:
            runs = fit.runs.get(reading.name)
            finding = claim.test(under(reading, fit.runs[MAIN]) if runs is None else runs)
            finding = finding if runs is not None else _unrun(finding)
        set_aside = fit.ruled_out(reading.name, fair, claim, own) if reading.fair else _NOT_ALLOWED
        results.append(_result(reading, finding, set_aside))
        if not set_aside:
            counting[reading.name] = finding
    verdict, why = combined(counting or {MAIN: first})
    place = {"id": claim.id, "where": claim.where, "shown_in": claim.shown_in}
    return Judged(**place, text=claim.text, verdict=verdict, why=why, results=results)


def _unrun(finding: Finding) -> Finding:
    """The cases that a reading leaves alone may decide a claim, and then it need not run."""
    if finding.verdict in _DECIDED:
        return finding
    return finding._replace(verdict="not run", why="None of its runs has been made.")


def _result(reading: Reading, finding: Finding, set_aside: str) -> Result:
    has_run = finding.verdict != "not run"
    cases = [
        (name, x.side, x.figures) for name, x in finding.cases.items() if x.figures and has_run
    ]
    if len(cases) >= MOST_CASES:
        cases = sorted(cases, key=lambda case: _ORDER.index(case[1]))[:MOST_CASES]
    return Result(
        reading=reading.name,
        says=reading.says,
        verdict=finding.verdict,
        why=finding.why,
        tally=tally(finding.cases) if has_run else "",
        set_aside=set_aside,
        cases=cases,
    )


def combined(findings: dict[str, Finding]) -> tuple[ClaimWord, str]:
    """From the findings of the readings that count, by their names."""
    names = {
        x: [name for name, y in findings.items() if y.verdict == x] for x in get_args(ClaimWord)
    }
    said = [word for word in [*_DECIDED, "undecided", "not run"] if names[word]]

    def told(word: str) -> str:
        first, *others = names[word]
        why = findings[first].why
        why = findings[first].tallied or why if word == "supported" else why
        if word == "not run":
            return f"It has not been run under {_quoted(names[word])}."
        reason = f"{f'under “{first}”, ' * bool(others)}{why[0].lower()}{why[1:]}"
        return f"It is {word} under {_quoted(names[word])}: {reason}"

    if said == ["supported"]:
        return "supported", ""
    if said == ["not run"]:
        return "not run", "None of its cases has run."
    why = next(iter(findings.values())).why if len(findings) == 1 else " ".join(map(told, said))
    # A reading that has all its runs, and still no verdict, disagrees with one that has a verdict.
    final = {x.verdict for x in findings.values() if x.verdict in _DECIDED or x.is_whole}
    if len(final - {"not run"}) > 1:
        return "depends on reading", why
    return findings[names[said[0]][0]].verdict if len(said) == 1 else "undecided", why


def _quoted(names: list[str]) -> str:
    return listed([f"“{name}”" for name in names])
