"""From an entry's `tune` to a checked tuning."""

import json
from collections.abc import Iterable
from itertools import product

from colourbench.errors import InputError, suggestion, warn
from colourbench.files import digest
from colourbench.workflow.plans.algorithm_specs import Choice
from colourbench.workflow.plans.plan import Case, Tuning, Work
from colourbench.workflow.studies.schema import TuneEntry
from colourbench.workflow.studies.spaces import Dimension

RULES = 1
"""Raise it whenever a seed would give another race."""


def space_for(choice: Choice, entry: TuneEntry) -> dict[str, Dimension]:
    """One of our algorithms knows which of its parameters are whole, and what they may be."""
    if not (algorithm := choice.algorithm):
        return entry.space
    space, fields = {}, algorithm.params.model_fields
    for given, x in entry.space.items():
        if (name := given.lower()) not in fields:
            hint = suggestion(name, fields) or "; it takes none"
            raise InputError(f"{given}: unknown parameter{hint}")
        kind = "real" if "float" in str(fields[name].annotation) else "whole"
        space[name] = x if x.values else x.model_copy(update={"type": x.type or kind})
        for value in x.values or [x.low, x.high, space[name].at(0.5371)]:
            algorithm.parse(choice.params | {name: value})
    return space


def tuning_for(label: str, choice: Choice, entry: TuneEntry, cases: Iterable[Case]) -> Tuning:
    fields = (({key: getattr(x, key) for key in Work.model_fields}) for x in cases)
    training = [Work(**x).changed(seeds=[], seeks_k=False) for x in fields]
    if not training:
        raise InputError("this scale has none of its graphs")
    if any(work.sources for work in training):
        raise InputError("it needs iterations or time_limits of its own, and takes no start_from")
    space = space_for(choice, entry)
    ranges = json.dumps({name: x.model_dump() for name, x in space.items()})
    name = digest([*(x.identity for x in training), ranges, f"{entry.runs} {entry.seed} {RULES}"])
    given = entry.model_dump(include={"runs", "seed", "cores"})
    return Tuning(name=name, label=label, space=space, training=training, **given)


def note_overlap(tuning: Tuning, cases: Iterable[Case]) -> None:
    """A graph is known by its fingerprint, under whatever name."""
    tested = {case.instance for case in cases if case.tuned_by == tuning.name}
    pairs = product(tested, tuning.training)
    tuning.also_tested = sorted(
        {x.name for x, y in pairs if x.fingerprint == y.instance.fingerprint}
    )
    for name in tuning.also_tested:
        warn(f"{name} is a training graph of {tuning.label} and a test graph, which favours it")
