"""A command is charged for reading its graph, and our own solvers are not."""

from collections.abc import Iterable

from colourbench.workflow.plans.plan import Case

SECONDS_AN_EDGE = 2e-7  # in C, with scanf
TOLERATED = 0.05  # of the limit


def reading_warnings(cases: Iterable[Case]) -> list[str]:
    """One for each command for which that matters, with its worst case."""
    worst: dict[str, tuple[float, Case]] = {}
    for case in cases:
        if case.outside and case.outside.command and case.time_limit and not case.timed_by:
            share = SECONDS_AN_EDGE * case.instance.edges / case.time_limit
            if share > worst.get(case.label, (TOLERATED,))[0]:
                worst[case.label] = share, case
    return [
        f"The time of {label} includes reading the graph, which that of our own solvers does not. "
        f"Even in C, reading {case.instance.name} takes about {share:.0%} of the "
        f"{case.time_limit:g} s limit."
        for label, (share, case) in worst.items()
    ]
