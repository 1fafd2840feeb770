"""A study's algorithms by label, each with checked parameters."""

from collections.abc import Iterable
from itertools import product
from math import prod
from typing import Any, NamedTuple

from pydantic import ValidationError

from colourbench.errors import suggestion, unknown
from colourbench.solvers.registry import find_algorithm
from colourbench.solvers.run.algorithm import Algorithm
from colourbench.validation import Place, explain
from colourbench.workflow.outside.description import Outside
from colourbench.workflow.outside.solver import outside_solver
from colourbench.workflow.plans.instance import Instance
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.studies.first_defaults import changed
from colourbench.workflow.studies.schema import AlgorithmEntry
from colourbench.workflow.studies.yaml_file import YamlFile

MAX_GRID = 10_000


class Choice(NamedTuple):
    name: str
    params: dict[str, Any]
    """For our own algorithms, only those that differ from their defaults."""
    outside: Outside | None = None

    @property
    def algorithm(self) -> Algorithm | None:
        return None if self.outside else find_algorithm(self.name)

    @property
    def known_params(self) -> Iterable[str]:
        return self.algorithm.params.model_fields if self.algorithm else self.params

    @property
    def needs_budget(self) -> bool:
        if self.outside:
            return self.outside.toolkit
        return find_algorithm(self.name).needs_budget(self.params)

    def work(self, instance: Instance, k: int | None, seeds: list[int]) -> Work:
        """With no budget yet."""
        params = self.params
        if self.algorithm:
            params = changed(self.name, self.algorithm.parse(params).model_dump())
        return Work(
            instance=instance,
            algorithm=self.name,
            revision=self.algorithm.revision if self.algorithm else 0,
            params=params,
            k=k,
            iterations=None,
            time_limit=None,
            seeds=seeds,
            outside=self.outside,
        )


class Choices:
    def __init__(
        self, file: YamlFile, by_label: dict[str, Choice], entries: dict[str, list[str]]
    ) -> None:
        """`entries`: the labels that each entry of the study gives; more than one for a grid."""
        self.file, self.by_label, self.entries = file, by_label, entries

    @classmethod
    def read(cls, file: YamlFile, entries: list[AlgorithmEntry]) -> "Choices":
        choices = cls(file, {}, {})
        for i, entry in enumerate(entries):
            key = "command" if entry.command else "function" if entry.function else "name"
            with file.blaming("algorithms", i, key):
                name, outside = outside_solver(entry, file.path.parent) or (entry.name, None)
            for key in ("files", "time_limit", "grace", "signal", "descend"):
                if not outside and getattr(entry, key) is not None:
                    raise file.error(("algorithms", i, key), "only your own solvers take this key")
            choice = Choice(str(name) if outside else find_algorithm(str(name)).name, {}, outside)
            choices._add(choice, entry, ("algorithms", i))
        return choices

    def _add(self, choice: Choice, entry: AlgorithmEntry, place: Place) -> None:
        stem, params, grid = entry.label or choice.name, entry.params or {}, entry.grid or {}
        self._checked(choice, params, (*place, "params"))
        if prod(map(len, grid.values())) > MAX_GRID:
            raise self.file.error((*place, "grid"), f"it has over {MAX_GRID:,} combinations")
        labels = []
        for values in product(*grid.values()):
            point = dict(zip(grid, values, strict=True))
            labels.append(" ".join([stem, *(f"{key}={x}" for key, x in point.items())]))
            if labels[-1] in self.by_label or stem in self.entries:
                cause = f"{labels[-1]!r} is used twice; give each entry its own label"
                raise self.file.error(place, cause)
            self.by_label[labels[-1]] = self._checked(choice, params | point, (*place, "grid"))
        self.entries[stem] = labels

    def entry_number(self, label: str) -> int:
        return next(i for i, labels in enumerate(self.entries.values()) if label in labels)

    def find(self, label: str, place: Place) -> Choice:
        if label not in self.by_label:
            raise self.file.error(place, unknown("label", label, [*self.entries, *self.by_label]))
        return self.by_label[label]

    def only(self, labels: list[str], place: Place) -> "Choices":
        """A grid's own label stands for all its combinations."""
        found = {
            label: self.find(label, (*place, "algorithms", i))
            for i, given in enumerate(labels)
            for label in self.entries.get(given, [given])
        }
        return Choices(self.file, found, self.entries)

    def with_params(self, own: dict[str, Any] | None, place: Place) -> "Choices":
        """Each parameter goes to the algorithms that have it."""
        if not own:
            return self
        theirs = {key for x in self.by_label.values() if x.outside for key in x.params}
        own = {key if key in theirs else key.lower(): x for key, x in own.items()}
        known = {key: None for x in self.by_label.values() for key in x.known_params}
        for key in own.keys() - known.keys():
            cause = f"unknown parameter{suggestion(key, known)}"
            raise self.file.error((*place, "params", key), cause)
        chosen = {}
        for label, choice in self.by_label.items():
            added = {key: x for key, x in own.items() if key in choice.known_params}
            chosen[label] = self._checked(choice, choice.params | added, (*place, "params"))
        return Choices(self.file, chosen, self.entries)

    def _checked(self, choice: Choice, params: dict[str, Any], place: Place) -> Choice:
        if not choice.algorithm:
            return choice._replace(params=params)
        try:
            parsed = choice.algorithm.params.model_validate(params)
        except ValidationError as error:
            inner, cause = explain(error, kind="parameter")
            raise self.file.error((*place, *inner), cause) from None
        return choice._replace(params=parsed.model_dump(exclude_defaults=True))
