"""The workflow's config, and the plans that it asks for: all that the rules need to know."""

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError, field_validator

from colourbench.errors import InputError, suggestion
from colourbench.files import digest, source_digest, write_whole
from colourbench.instances import catalogue
from colourbench.instances.download import download_folder
from colourbench.instances.loading import is_at_hand
from colourbench.solvers.kernel_cache import kernel_key
from colourbench.validation import Amount, Model, explain
from colourbench.workflow.layout import Layout
from colourbench.workflow.looks import assign_looks, read_looks
from colourbench.workflow.plan import Plan, Work
from colourbench.workflow.planning import bundled_studies, plan_study
from colourbench.workflow.study import Scale, Several, Text


class Config(Model):
    """config/config.yaml holds the defaults and explains each key."""

    scale: Scale
    results: Text
    study: Several[Text] | None
    instances: Text | None
    batch_seconds: Amount | None

    @field_validator("results")
    @classmethod
    def _usable_folder(cls, results: str) -> str:
        if "{" in results or "}" in results:
            raise ValueError("Snakemake cannot use a folder with braces in its name")
        if Path(results).is_file():
            raise ValueError(f"{results} is a file, not a folder")
        return results


class Campaign:
    def __init__(self, given: Mapping[str, Any]) -> None:
        try:
            config = Config.model_validate(dict(given))
        except ValidationError as error:
            place, cause = explain(error)
            raise InputError(f"config: {place[0]}: {cause}") from None
        if config.instances:  # the jobs inherit it
            os.environ["COLOURBENCH_INSTANCES"] = str(Path(config.instances).expanduser().resolve())
        self.layout = Layout(Path(config.results).expanduser())
        seconds = config.batch_seconds or (10 if config.scale == "quick" else 60)
        self.plans: dict[str, Plan] = {}
        for name in config.study or bundled_studies():
            plan = plan_study(_study_file(name), config.scale, seconds)
            if self.plans.setdefault(plan.folder, plan) is not plan:
                raise InputError(f"{name}: another study is also named {plan.name!r}")
        self._looks = read_looks(self.layout.looks)
        for plan in self.plans.values():
            plan.looks = assign_looks(plan.labels, plan.line_ups(), self._looks)
            self._looks = plan.looks | self._looks
        self._downloads = _missing_graphs(self.plans.values())
        self._analysis_code = source_digest("analysis")

    def write_plans(self) -> None:
        """Jobs read these, so that editing a study file cannot disturb a running campaign."""
        write_whole(self.layout.looks, json.dumps(self._looks))
        for plan in self.plans.values():
            write_whole(self.layout.plan(plan), plan.model_dump_json())

    def compiled(self, plan: Plan) -> Path:
        return (
            self.layout.jobs(plan.folder) / f"{digest([kernel_key(), *plan.algorithms])}.compiled"
        )

    def measured(self, plan: Plan) -> Path:
        """Says that the plan's measured time limits are stored."""
        names = digest(runs.limit_name for runs in plan.timing_runs())
        return self.layout.jobs(plan.folder) / f"{names}.measured"

    def timing_manifests(self, plan: Plan) -> list[Path]:
        return self._manifests_with(plan, plan.timing_runs())

    def _manifests_with(self, plan: Plan, works: Iterable[Work]) -> list[Path]:
        names = (name for work in works for name in work.record_names)
        return [self.layout.manifest(plan.folder, batch) for batch in plan.batches_with(names)]

    def prerequisites(self, study: str, batch: str) -> list[Path]:
        plan = self.plans[study]
        works = plan.batches[batch]
        return [
            self.compiled(plan),
            *([self.measured(plan)] if any(work.timed_by for work in works) else []),
            *self._manifests_with(plan, (work.start.runs for work in works if work.start)),
        ]

    def downloads(self, study: str, batch: str) -> list[Path]:
        names = {work.instance.name for work in self.plans[study].batches[batch]}
        return [download_folder() / f"{name}.col.xz" for name in sorted(names & self._downloads)]

    def manifests(self, plan: Plan) -> list[Path]:
        return [self.layout.manifest(plan.folder, batch) for batch in plan.batches]

    def marker(self, plan: Plan) -> Path:
        """Says that this code has analysed this plan, and lists the files that it wrote."""
        return self.layout.jobs(plan.folder) / f"{digest([plan.key, self._analysis_code])}.analysed"

    def products(self, plan: Plan) -> list[Path]:
        """Which figures a study gets depends on its results, so they are known only afterwards."""
        marker = self.marker(plan)
        names = marker.read_text("utf-8").splitlines() if marker.exists() else []
        files = [self.layout.study(plan) / name for name in ["runs.csv", "pairwise.csv", *names]]
        return [self.layout.section(plan.folder), *files]

    def analyses(self, targets: Iterable[str] = ()) -> list[Path]:
        """The files of the studies among `targets`, or of them all if there is none."""
        plans = [self.plans[t] for t in sorted(targets) if t in self.plans] or self.plans.values()
        return [path for plan in plans for path in [self.marker(plan), *self.products(plan)]]


def _study_file(name: str) -> Path:
    if name in bundled_studies():
        return bundled_studies()[name]
    if not (path := Path(name).expanduser()).exists():
        nearby = [*bundled_studies(), *(file.name for file in path.parent.glob("*.y*ml"))]
        raise InputError(f"{name}: no such study file{suggestion(path.name, nearby)}")
    return path


def _missing_graphs(plans: Iterable[Plan]) -> set[str]:
    names = {c.instance.name for plan in plans for c in plan.cases if not c.instance.path}
    return {name for name in names if (entry := catalogue.lookup(name)) and not is_at_hand(entry)}
