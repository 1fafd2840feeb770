"""Checking a study file, and expanding it into a plan."""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from colourbench.errors import InputError, unknown
from colourbench.instances import catalogue
from colourbench.instances.formats.detection import read_graph
from colourbench.instances.loading import is_at_hand, resolve
from colourbench.solvers.solving import DEFAULT_TIME_LIMIT
from colourbench.validation import Place, explain
from colourbench.workflow.outside.commands import placeholders
from colourbench.workflow.plans.algorithm_specs import Choices
from colourbench.workflow.plans.batching import guess_seconds, pack
from colourbench.workflow.plans.costs import measured_seconds
from colourbench.workflow.plans.dependencies import reading_for, start_for, timing_runs
from colourbench.workflow.plans.instance import Instance, describe
from colourbench.workflow.plans.plan import Case, Origin, Plan, Reading, Tuning, Work, slug
from colourbench.workflow.plans.replication.experiments import expanded
from colourbench.workflow.plans.replication.rows import Rows
from colourbench.workflow.plans.tunings import note_overlap, tuning_for
from colourbench.workflow.published.literature import quoted
from colourbench.workflow.published.printed import Quoted
from colourbench.workflow.studies.bundled import bundled_studies
from colourbench.workflow.studies.figures import Appearance, appearance_of
from colourbench.workflow.studies.schema import (
    SMALLEST,
    AlgorithmEntry,
    Experiment,
    InstanceEntry,
    Reduction,
    Scale,
    Study,
    Targets,
)
from colourbench.workflow.studies.yaml_file import YamlFile

DEFAULT_SEEDS = list(range(1, 11))
RESERVED = {"all", "jobs", "logs", "reference", "report.html", "runs"}

_Levels = list[tuple[Targets, Place]]
"""An instance's entry, its experiment and the study, each with its place in the file."""


def plan_study(
    path: Path, scale: Scale, batch_seconds: float | None, downloads: bool = False
) -> Plan:
    """Raises `InputError`, naming the key and its line, for anything wrong with the study.

    With no `batch_seconds` it has no batches. With `downloads`, the quick scale has no stand-ins.
    """
    return _Planner(YamlFile(path), scale, downloads).plan(batch_seconds)


def _first(*settings: bool | None) -> bool:
    return next(setting for setting in settings if setting is not None)


class _Budget(NamedTuple):
    words: str = ""
    iterations: int | None = None
    time_limit: float | None = None
    timed_by: Work | None = None


class _Planner:
    def __init__(self, file: YamlFile, scale: Scale, downloads: bool) -> None:
        self.file, self.scale = file, scale
        self.downloads = downloads or scale != "quick"
        try:
            self.study = Study.model_validate(file.data)
        except ValidationError as error:
            raise file.error(*explain(error)) from None
        self.table = Rows(file, self.study) if self.study.published else None
        if self.table:
            self.study = expanded(self.table)
        elif self.study.claims:
            raise file.error(("claims",), "claims are about a table; name one under `published`")
        if not self.study.algorithms:
            raise file.error(("algorithms",), "this key is missing")
        self.experiments = self.study.experiments or [Experiment(name="main")]
        designs = [self.study, *self.experiments]
        self.scales = [t.scales for x in designs for t in [x, *(x.instances or ())] if t.scales]
        self.scaled = bool(self.scales)
        self.choices = Choices.read(file, self.study.algorithms)
        self.instances: dict[tuple[str, str | None], Instance | None] = {}
        self.by_name: dict[str, Instance] = {}
        self.tunings: dict[str, Tuning] = {}
        self.files: list[Path] = []
        self.earlier: dict[str, list[Case]] = {}
        self.labels: dict[str, list[str]] = {x.name: [] for x in self.experiments}

    def plan(self, batch_seconds: float | None) -> Plan:
        study, name = self.study, self.study.name or self.file.path.stem
        if slug(name).lower() in RESERVED:
            raise self.file.error(("name",), f"{name!r} is reserved; choose another name")
        if study.paper and study.paper not in bundled_studies():
            raise self.file.error(("paper",), unknown("paper", study.paper, bundled_studies()))
        if study.control and not self.table and study.control not in self.choices.by_label:
            cause = unknown("label", study.control, self.choices.by_label)
            raise self.file.error(("control",), cause)
        self.tunings = {x.label: x for x in self._tunings()}
        for i, experiment in enumerate(self.experiments):
            self.earlier[experiment.name] = [*self._experiment(i, experiment)]
        cases = [case for planned in self.earlier.values() for case in planned if case.seeds]
        if not (cases or self.table):
            raise self.file.error(("scales",), f"the study has no runs at scale {self.scale}")
        for case in cases if self.file.path in bundled_studies().values() else ():
            case.seconds = measured_seconds(name, case) or case.seconds
        used = {case.tuned_by for case in cases}
        tunings = [x for x in self.tunings.values() if x.name in used]
        for tuning in tunings:
            note_overlap(tuning, cases)
        reductions = (x for scales in self.scales for own in scales.values() for x in own)
        return Plan(
            name=name,
            title=study.title or name,
            paper=study.paper,
            scale=self.scale if self.scaled else None,
            labels=list(self.choices.by_label),
            experiments={e.name: e.title or e.name for e in self.experiments},
            plotted=[e.name for e in self.experiments if _first(e.boxplots, study.boxplots, True)],
            traced=[e.name for e in self.experiments if _first(e.curves, study.curves, True)],
            compared=[e.name for e in self.experiments if _first(e.compare, study.compare, True)],
            published=self.table.rows if self.table else [],
            claims=study.claims or [],
            literature=self._literature(cases),
            reused={} if study.reuse else None,
            tunings=tunings,
            appearance=self._appearance(),
            origin=self._origin(),
            control=study.control,
            panels=study.panels,
            readings=[*self._readings()],
            scaled_params=sorted({key.lower() for x in reductions for key in x.params or ()}),
            cases=cases,
            batches=pack(cases, batch_seconds) if batch_seconds else {},
        )

    def _tunings(self) -> Iterator[Tuning]:
        for label, choice in self.choices.by_label.items():
            if not (tune := self._entry(label).tune):
                continue
            here: Place = "algorithms", self.choices.entry_number(label), "tune"
            experiment = Experiment(name="tuning").model_copy(update={"k": tune.k})
            cases: list[Case] = []
            for i, entry in enumerate(tune.instances):
                levels: _Levels = [(entry, (*here, "instances", i)), (tune, here), (self.study, ())]
                own = self.choices.only([label], here).with_params(entry.params, levels[0][1])
                for instance in self._instances(entry, levels[0][1]):
                    cases += self._cases(experiment, entry, instance, own, levels)
            with self.file.blaming(*here):
                tuning = tuning_for(label, choice, tune, cases)
            yield tuning

    def _appearance(self) -> Appearance | None:
        if not self.study.figures:
            return None
        with self.file.blaming("figures"):
            appearance, files = appearance_of(self.study.figures, self.file.path.parent)
        self.files += files
        return appearance

    def _origin(self) -> Origin | None:
        path, study = self.file.path.absolute(), self.study
        if self.file.path in bundled_studies().values():
            return None
        tables = [x.name for x in [study.published, *(study.literature or ())] if x]
        files = [*self.files, *(path.parent / Path(name).expanduser() for name in tables)]
        names = [str(x.absolute()) for x in files if x.is_file()]
        return Origin(path=str(path), text=self.file.text, files=names)

    def _instances(self, entry: InstanceEntry, place: Place) -> list[Instance]:
        with self.file.blaming(*place):
            found = (self._instance(x, entry.format) for x in catalogue.expanded(entry.name))
            return [*filter(None, found)]

    def _literature(self, cases: list[Case]) -> list[Quoted] | None:
        """A graph in a user's file is known by its fingerprint too."""
        names = {x.fingerprint: name for name, x in catalogue.benchmarks().items()}
        own = {case.instance for case in cases}
        graphs = {names.get(x.fingerprint, x.name): x.name for x in sorted(own, key=str)}
        found = []
        for i, entry in enumerate(self.study.literature or ()):
            with self.file.blaming("literature", i):
                found += quoted(entry.name, self.file.path.parent, graphs, entry.algorithms)
        return found if self.study.literature or any(case.seeks_k for case in cases) else None

    def _readings(self) -> Iterator[Reading]:
        labels = {name: [*dict.fromkeys(own)] for name, own in self.labels.items()}
        for i, entry in enumerate(self.study.readings or ()):
            with self.file.blaming("readings", i):
                reading = reading_for(entry, labels)
            yield reading

    def _experiment(self, number: int, experiment: Experiment) -> Iterator[Case]:
        here: Place = ("experiments", number) if self.study.experiments else ()
        shared = self.choices.with_params(experiment.params, here)
        usual = shared.only(experiment.algorithms, here) if experiment.algorithms else shared
        entries = experiment.instances or self.study.instances or []
        if not entries and experiment.instances is None:
            raise self.file.error((*here, "instances"), "this key is missing")
        seen = set()
        for i, entry in enumerate(entries):
            place = (*(here if experiment.instances else ()), "instances", i)
            choices = shared.only(entry.algorithms, place) if entry.algorithms else usual
            instances = self._instances(entry, place)
            choices = choices.with_params(entry.params, place)
            self.labels[experiment.name] += choices.by_label
            levels: _Levels = [(entry, place), (experiment, here), (self.study, ())]
            planned = (self._cases(experiment, entry, x, choices, levels) for x in instances)
            for case in chain.from_iterable(planned):
                if (
                    cell := (case.instance.name, case.label, case.k, case.seeks_k, case.limit)
                ) in seen:
                    cause = f"{case.instance.name} is listed twice for {case.label}"
                    raise self.file.error(place, cause)
                seen.add(cell)
                yield case

    def _instance(self, name: str, format: str | None) -> Instance | None:
        """None for a graph that the quick scale has to leave out."""
        if (name, format) in self.instances:
            return self.instances[name, format]
        found = resolve(name, self.file.path.parent, is_file=bool(format))
        instance: Instance | None
        if isinstance(found, Path):
            instance = describe(read_graph(found, format), found, format)
            self.files.append(found)
        elif self.scaled and not self.downloads and not is_at_hand(found):
            stand_in = catalogue.stand_ins().get(found.name)
            instance = describe(stand_in) if stand_in else None
        else:
            instance = describe(found)
        if instance and self.by_name.setdefault(instance.name, instance) != instance:
            raise InputError(f"another graph is also called {instance.name}; rename this file")
        self.instances[name, format] = instance
        return instance

    def _cases(
        self,
        experiment: Experiment,
        entry: InstanceEntry,
        instance: Instance,
        choices: Choices,
        levels: _Levels,
    ) -> Iterator[Case]:
        reduction, place = self._reduction(entry, instance, levels)
        choices = choices.with_params(reduction.params, place)
        seeds = (experiment.seeds or self.study.seeds or DEFAULT_SEEDS)[: reduction.seeds]
        budgets = self._budgets(instance, reduction.effort, levels)
        targets: Sequence[int | None] = entry.k or experiment.k or self.study.k or (None,)
        source, place = next(((t.start_from, at) for t, at in levels if t.start_from), (None, ()))
        for k, budget, label in product(targets, budgets or [_Budget()], choices.by_label):
            choice = choices.by_label[label]
            if not budgets and choice.needs_budget:
                cause = f"{label} needs a budget on {entry.name}; give time_limits or iterations"
                raise self.file.error(("algorithms", self.choices.entry_number(label)), cause)
            work = choice.work(instance, k or None, seeds)
            work.seeks_k = k == SMALLEST
            work.tuned_by = self.tunings[label].name if label in self.tunings else None
            if not choice.algorithm or choice.algorithm.iterative:
                _, work.iterations, work.time_limit, work.timed_by = budget
            if work.is_clocked:
                work.time_limit = (
                    work.time_limit or self._entry(label).time_limit or DEFAULT_TIME_LIMIT
                )
                self._check_command(work, label)
            if source:
                with self.file.blaming(*place, "start_from"):
                    work.start = start_for(work, source, self.earlier)
                work.seeds = seeds if work.start else []
            yield Case(
                **dict(work),
                experiment=experiment.name,
                label=label,
                limit=budget.words if len(budgets) > 1 else "",
                effort=reduction.effort,
                typical=entry.typical,
                best_known=entry.best_known or catalogue.best_known(instance.fingerprint),
                seconds=min(1, entry.typical / reduction.effort) * guess_seconds(work),
            )

    def _entry(self, label: str) -> AlgorithmEntry:
        return (self.study.algorithms or [])[self.choices.entry_number(label)]

    def _check_command(self, work: Work, label: str) -> None:
        used = placeholders(self._entry(label).command or "")
        if "iterations" in used and work.iterations is None:
            cause = f"it has {{iterations}}, but the study gives none on {work.instance.name}"
            place = "algorithms", self.choices.entry_number(label), "command"
            raise self.file.error(place, cause)

    def _reduction(
        self, entry: InstanceEntry, instance: Instance, levels: _Levels
    ) -> tuple[Reduction, Place]:
        """The first that fits, of those that the innermost level gives for this scale."""
        given = (((t.scales or {}).get(self.scale), place) for t, place in levels)
        reductions, place = next((pair for pair in given if pair[0]), (None, ()))
        for i, r in enumerate(reductions or ()):
            if r.fits(entry.typical, instance.vertices, bool(instance.stands_in_for)):
                return r, (*place, "scales", self.scale, i)
        return Reduction(), ()

    def _budgets(self, instance: Instance, effort: float, levels: _Levels) -> list[_Budget]:
        owner, place = next((level for level in levels if level[0].has_budget), levels[-1])
        if source := owner.time_limit_from:
            return [_Budget("", None, effort, timing_runs(source, self.choices, instance, place))]
        return [
            *(
                _Budget(f"{n:,} iterations", max(1, round(n * effort)))
                for n in owner.iterations or ()
            ),
            *(_Budget(f"{t:.12g} s", None, t * effort) for t in owner.time_limits or ()),
        ]
