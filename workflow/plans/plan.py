"""A study expanded into the runs that it needs, and the files that will hold them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Self
from unicodedata import normalize

from pydantic import BaseModel, Field, ValidationError, model_validator

from colourbench.errors import InputError
from colourbench.files import digest
from colourbench.solvers.registry import find_algorithm
from colourbench.solvers.renamed import current_name, first_name
from colourbench.workflow.outside.description import NOT_DECIDING, Outside
from colourbench.workflow.plans.instance import Instance
from colourbench.workflow.published.printed import Quoted, Wanted
from colourbench.workflow.studies.figures import Appearance
from colourbench.workflow.studies.first_defaults import changed, completed
from colourbench.workflow.studies.schema import ClaimEntry
from colourbench.workflow.studies.spaces import Dimension

PUBLISHED = "published"
"""The name of the experiment, and of the table, for a study's published results."""


def slug(text: str) -> str:
    """A user's name for something, made safe as part of a path."""
    return re.sub(r"[^\w.+-]+", "_", normalize("NFC", text)).strip("_.-")[:60] or "unnamed"


class Work(BaseModel):
    """Runs that differ only in their seed."""

    instance: Instance
    algorithm: str
    revision: int
    params: dict[str, object]
    """Only those that differ from their first defaults, so that a new parameter redoes no run."""
    k: int | None
    iterations: int | None
    time_limit: float | None
    seeds: list[int]
    timed_by: "Work | None" = None
    """Runs whose total CPU time is the unit of `time_limit`."""
    start: "Start | None" = None
    outside: Outside | None = None
    seeks_k: bool = False
    """Whether these stand for the runs at a k that a job has yet to find."""
    tuned_by: str | None = None
    """The name of a tuning whose winner has yet to be put into `params`."""

    @model_validator(mode="after")
    def _renamed(self) -> Self:
        """The plan may have been written by an earlier release."""
        if (name := current_name(self.algorithm, self.revision))[0] != self.algorithm:
            self.algorithm, self.revision = name
        return self

    def changed(self, **fields: Any) -> Self:
        """Unlike `model_copy`, it forgets the names that were worked out."""
        return type(self)(**{x: getattr(self, x) for x in type(self).model_fields} | fields)

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """With a candidate's parameters."""
        params = {**self.params, **values}
        if not self.outside:
            parsed = find_algorithm(self.algorithm).parse(completed(self.algorithm, params))
            params = changed(self.algorithm, parsed.model_dump())
        return self.changed(params=params, tuned_by=None)

    @property
    def is_open(self) -> bool:
        """Whether earlier runs have yet to decide what these are."""
        return bool(self.seeks_k or self.tuned_by)

    @property
    def is_clocked(self) -> bool:
        """Whether it is a user's solver that only the clock can stop."""
        return bool(self.outside and not self.outside.toolkit)

    @property
    def cores(self) -> int:
        """Those that each run keeps busy."""
        cores = None if self.outside else self.params.get("cores")
        return cores if isinstance(cores, int) else 1

    @property
    def sources(self) -> list["Work"]:
        """The runs that have to be done first."""
        return [runs for runs in (self.timed_by, self.start and self.start.runs) if runs]

    @property
    def start_chain(self) -> list["Work"]:
        """The runs that give its start, after those that give theirs."""
        return [*self.start.runs.start_chain, self.start.runs] if self.start else []

    @cached_property
    def record_names(self) -> list[str]:
        return [self.record_name(seed) for seed in self.seeds]

    @cached_property
    def _filed_as(self) -> tuple[str, int]:
        return first_name(self.algorithm, self.revision)

    @cached_property
    def identity(self) -> str:
        """Everything but the seed that decides a result."""
        deciding = self.model_dump(include={"params", "k"})
        deciding["algorithm"], deciding["revision"] = self._filed_as
        limits: list[object] = [self.iterations, self.time_limit]
        limits += [self.timed_by.limit_name] if self.timed_by else []
        if start := self.start:
            limits += [digest(start.runs.record_names), start.apart, start.keep]
            limits += [start.recolour] if start.recolour else []
            limits += [{"wander": start.wander}] if start.wander else []
            limits += [{"take": start.take}] if start.take != "result" else []
        limits += [{"smallest k": self.seeds}] if self.seeks_k else []
        limits += [{"tuning": self.tuned_by}] if self.tuned_by else []
        if self.outside:  # a key that is added later leaves the earlier names as they are
            limits += [self.outside.model_dump(exclude=NOT_DECIDING, exclude_defaults=True)]
        return digest([json.dumps([self.instance.fingerprint, deciding, limits], sort_keys=True)])

    @cached_property
    def limit_name(self) -> str:
        """The file for the total CPU time of these runs, relative to the results folder."""
        runs = digest(self.record_names)
        return f"limits/{slug(self.instance.name)}-{self._filed_as[0]}-{runs}.json"

    @cached_property
    def _folder(self) -> str:
        return f"runs/{slug(self.instance.name)}/{slug(self._filed_as[0])}"

    def record_name(self, seed: int) -> str:
        """Relative to the results folder."""
        target = f"k{self.k}-" if self.k else ""
        return f"{self._folder}/{target}seed{seed}-{self.identity}.json"


class Start(BaseModel):
    runs: Work
    apart: float
    """Two starts differ on more than this share of the vertices."""
    keep: int | None
    recolour: float = 0
    """The share of a start's vertices that get another colour at random."""
    wander: float = 0
    """The share of the vertices by which a tabu search moves a start first."""
    take: Literal["result", "start"] = "result"
    """Whether it is the colourings that those runs ended with, or that they began with."""


class Case(Work):
    """Work, and its place in the study."""

    experiment: str
    label: str
    limit: str
    """The budget in words, where the study tries more than one; else empty."""
    effort: float
    """The share of the study's budget that this scale grants."""
    seconds: float
    """One run's CPU time: measured for a paper, and otherwise a rough guess."""
    typical: float = 1
    """The share of the study's budget that a run usually needs."""
    best_known: int | None = None

    def with_seeds(self, seeds: list[int]) -> "Case":
        return self.changed(seeds=seeds)


class Tuning(BaseModel):
    name: str
    """A hash of all that decides it."""
    label: str
    space: dict[str, Dimension]
    runs: int
    seed: int
    cores: int | None
    training: list[Work]
    """One for each graph, k and budget, with no seeds."""
    also_tested: list[str] = []
    """The training graphs that are among the study's own."""

    def trial(self, values: Mapping[str, Any], block: int) -> Work:
        """The graphs take turns, and each block has a seed that no usual study has."""
        work = self.training[block % len(self.training)].with_values(values)
        return work.changed(seeds=[self.seed * 1_000_000 + block + 1])

    def like_works(self) -> list[Work]:
        """As many runs as it makes, for estimates."""
        seeds = [*range(-(-self.runs // len(self.training)))]
        return [work.changed(seeds=seeds) for work in self.training]


class Origin(BaseModel):
    """A study file as it was when it was run, and the files that it names."""

    path: str
    text: str
    files: list[str]


class Swap(BaseModel):
    """One algorithm's runs in an experiment, and those that a reading puts in their place."""

    experiment: str
    label: str
    by_experiment: str
    by_label: str


class Reading(BaseModel):
    name: str
    says: str
    fair: bool = True
    claims: list[str] = []
    """The ids of those that it is run for."""
    swaps: list[Swap] = []


class Plan(BaseModel):
    name: str
    title: str
    paper: str | None
    scale: str | None
    """None for a study that is the same at every scale."""
    cpu_hours: float | None = None
    """The budget that added cases to the scale, for all the studies that share it."""
    labels: list[str]
    looks: dict[str, int] = {}
    """Each label's place in the palette."""
    experiments: dict[str, str]
    """Titles by name."""
    plotted: list[str]
    """The experiments that get box-plots."""
    traced: list[str] = []
    """Those that get convergence and time-to-target curves."""
    compared: list[str]
    """The experiments whose algorithms are tested against each other."""
    control: str | None = None
    """The label that each of the others is tested against, if not all pairs are."""
    panels: int | None = None
    published: list[Wanted] = []
    claims: list[ClaimEntry] = []
    literature: list[Quoted] | None = None
    """None if the study gets no such table."""
    reused: dict[str, dict[str, str]] | None = None
    """By record name: the packed rows that stand for its runs. None if it asks for none."""
    tunings: list[Tuning] = []
    appearance: Appearance | None = None
    origin: Origin | None = Field(None, exclude=True)
    """It decides no job, and so is stored apart."""
    readings: list[Reading] = []
    scaled_params: list[str] = []
    """The parameters that a smaller scale may set otherwise."""
    cases: list[Case]
    batches: dict[str, list[Work]]

    @property
    def folder(self) -> str:
        return slug(self.name)

    @property
    def rule_name(self) -> str:
        """Only letters, digits and underscores, as a scheduler's job names and flags need."""
        return re.sub(r"[^A-Za-z0-9_]", lambda odd: f"_{ord(odd[0]):x}_", self.folder)

    @cached_property
    def key(self) -> str:
        return digest([self.model_dump_json()])

    @cached_property
    def algorithms(self) -> list[str]:
        """Those of ours, which have kernels to compile."""
        works = [work for batch in self.batches.values() for work in batch]
        has_toolkit = any(work.outside and work.outside.toolkit for work in works)
        names = [work.algorithm for work in works if not work.outside]
        return sorted({*names, *["head", "dyn-partialcol"] * has_toolkit})

    @property
    def works(self) -> list[Work]:
        """Its cases, and the kinds of run that its tunings make."""
        return [*self.cases, *(work for x in self.tunings for work in x.training)]

    def line_ups(self) -> list[set[str]]:
        """The labels that can meet in a figure."""
        found: dict[str, set[str]] = {}
        for case in self.cases:
            found.setdefault(case.experiment, set()).add(case.label)
        return [*found.values()]

    def runs(self) -> Iterator[tuple[Case, int]]:
        return ((case, seed) for case in self.cases for seed in case.seeds)

    def timing_runs(self) -> list[Work]:
        return [*{c.timed_by.limit_name: c.timed_by for c in self.cases if c.timed_by}.values()]

    def batches_with(self, record_names: Iterable[str]) -> list[str]:
        return sorted({self._batch_of[name] for name in record_names})

    @cached_property
    def _batch_of(self) -> dict[str, str]:
        works = ((batch, work) for batch, works in self.batches.items() for work in works)
        return {name: batch for batch, work in works for name in work.record_names}


def read_plan(path: Path) -> Plan:
    try:
        return Plan.model_validate_json(path.read_bytes())
    except ValidationError:
        raise InputError(f"{path}: damaged; running its study again will remake it") from None
