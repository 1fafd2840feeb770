"""Finding the runs that a study's `time_limit_from` and `start_from` speak of."""

from colourbench.errors import InputError, unknown
from colourbench.solvers.registry import check_takes_start, find_algorithm
from colourbench.validation import Place
from colourbench.workflow.plans.choices import Choices
from colourbench.workflow.plans.instance import Instance
from colourbench.workflow.plans.plan import Case, Start, Work
from colourbench.workflow.studies.schema import StartSource, TimeSource


def timing_runs(source: TimeSource, choices: Choices, instance: Instance, place: Place) -> Work:
    place = (*place, "time_limit_from", "algorithm")
    choice = choices.find(source.algorithm, place)
    if choice.outside or choice.needs_budget:
        cause = f"{source.algorithm} does not end by itself, so cannot be timed"
        raise choices.file.error(place, cause)
    return choice.work(instance, None, list(range(1, source.runs + 1)))


def start_for(work: Work, source: StartSource, earlier: dict[str, list[Case]]) -> Start | None:
    """`earlier` holds the cases of each experiment before this one, even those with no seeds.

    None if the scale leaves the source's runs out.
    """
    if work.outside:
        raise InputError(f"{work.algorithm} cannot start from a given colouring; only ours can")
    check_takes_start(find_algorithm(work.algorithm))
    if source.experiment not in earlier:
        raise InputError(unknown("earlier experiment", source.experiment, earlier))
    found = [
        case
        for case in earlier[source.experiment]
        if case.instance == work.instance
        and source.algorithm in {None, case.label}
        and source.k in {None, case.k}
    ]
    found = [case for case in found if case.k == work.k] or found
    if len(found) != 1:
        hint = "name one algorithm and k, with one budget" if found else "nothing to start from"
        raise InputError(
            f"{source.experiment} has {len(found)} such cases on {work.instance.name}; {hint}"
        )
    runs = Work(**{key: getattr(found[0], key) for key in Work.model_fields})
    start = Start(runs=runs, apart=source.apart, keep=source.keep, recolour=source.recolour)
    return start if runs.seeds else None
