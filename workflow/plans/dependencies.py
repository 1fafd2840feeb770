"""Finding the runs that a study's `time_limit_from`, `start_from` and `readings` speak of."""

from colourbench.errors import InputError, unknown
from colourbench.solvers.registry import check_takes_start, find_algorithm
from colourbench.validation import Place
from colourbench.workflow.plans.algorithm_specs import Choices
from colourbench.workflow.plans.instance import Instance
from colourbench.workflow.plans.plan import Case, Reading, Start, Swap, Work
from colourbench.workflow.studies.schema import ReadingEntry, StartSource, TimeSource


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
    if work.is_clocked:
        raise InputError(f"{work.algorithm} cannot start from a given colouring; only ours can")
    if work.seeks_k or any(case.seeks_k for case in earlier.get(source.experiment, ())):
        raise InputError("runs with `k: smallest` can neither give a start nor take one")
    if not work.outside:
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
    if any(case.tuned_by for case in found):
        raise InputError("the runs of a tuned algorithm cannot give a start")
    if len(found) != 1:
        hint = "name one algorithm and k, with one budget" if found else "nothing to start from"
        raise InputError(
            f"{source.experiment} has {len(found)} such cases on {work.instance.name}; {hint}"
        )
    runs = Work(**{key: getattr(found[0], key) for key in Work.model_fields})
    if source.take == "start" and runs.seeds and not runs.start:
        raise InputError(f"{source.experiment} has no start_from, so it has no start to take")
    start = Start(runs=runs, **source.model_dump(exclude={"experiment", "algorithm", "k"}))
    return start if runs.seeds else None


def reading_for(entry: ReadingEntry, labels: dict[str, list[str]]) -> Reading:
    """`labels` holds those of each experiment, whether or not the scale runs them."""
    known = {label for own in labels.values() for label in own}
    others = (name for names in entry.experiments.values() for name in names)
    for name in [*entry.experiments, *others, *(entry.without or ())]:
        if name not in labels:
            raise InputError(unknown("experiment", name, labels))
    for label in [*entry.algorithms, *entry.algorithms.values()]:
        if label not in known:
            raise InputError(unknown("label", label, sorted(known)))
    replaced = {by: label for label, by in entry.algorithms.items()}
    swaps = [
        Swap(experiment=name, label=replaced.get(label, label), by_experiment=by, by_label=label)
        for name, stand_ins in entry.experiments.items()
        for by in stand_ins
        for label in [x for x in labels[by] if x in replaced] or labels[by] * (name != by)
    ]
    swaps += [
        Swap(experiment=name, label=label, by_experiment="", by_label="")
        for name in entry.without or ()
        for label in dict.fromkeys(swap.label for swap in swaps)
    ]
    if not swaps:
        raise InputError("it changes no run; give the experiments that stand in for others")
    return Reading(
        name=entry.name, says=entry.says, fair=entry.fair, claims=entry.claims or [], swaps=swaps
    )
