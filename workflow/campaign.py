"""All that the rules need to know."""

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from math import ceil
from pathlib import Path
from typing import Any

from colourbench.errors import InputError, warnings_to
from colourbench.files import digest, source_digest, write_whole
from colourbench.instances.catalogue.download import download_folder
from colourbench.locks import locked
from colourbench.solvers.kernel.cache import kernel_key
from colourbench.workflow.config import read_config
from colourbench.workflow.engine import resources
from colourbench.workflow.plan_selection import absent_graphs, choose_plans
from colourbench.workflow.plans.palette import assign_looks, read_looks
from colourbench.workflow.plans.plan import Plan, Work, read_plan
from colourbench.workflow.progress import progress_of, progress_table, stock_of, trials_left
from colourbench.workflow.store.layout import Layout
from colourbench.workflow.store.manifests import Stock, still_holds
from colourbench.workflow.terminal.commentary import Commentary
from colourbench.workflow.terminal.screen import SCREEN

SPARE_RETRIES = 5


class Campaign:
    def __init__(
        self,
        given: Mapping[str, Any],
        on_node: bool = False,
        cores: int = 1,
        targets: Iterable[str] = (),
    ) -> None:
        """A cluster's node reads the rules again, but takes its plans from the submitting host."""
        self.config = read_config(given)
        self.layout = Layout(Path(self.config.results).expanduser())
        self._index = self.layout.jobs() / f"{digest([self.config.model_dump_json()])}.campaign"
        self._analysis_code, self._downloads = source_digest("analysis"), set[str]()
        if on_node:
            plans = (read_plan(Path(name)) for name in json.loads(self._index.read_bytes()))
            self.plans = {plan.folder: plan for plan in plans}
            return
        with warnings_to(SCREEN.say):
            self.plans = choose_plans(self.config, cores, targets, SCREEN.say)
        self._looks = read_looks(self.layout.looks)
        for plan in self.plans.values():
            plan.looks = assign_looks(plan.labels, plan.line_ups(), self._looks)
            self._looks = plan.looks | self._looks
        self._downloads = absent_graphs(c for plan in self.plans.values() for c in plan.works)

    @cached_property
    def _stock(self) -> dict[str, dict[str, Stock]]:
        """The records as they were at the start, by study and batch."""
        return {folder: stock_of(plan, self.layout) for folder, plan in self.plans.items()}

    def reopen(self) -> None:
        """A batch that has lost a run is no longer done."""
        for folder, plan in self.plans.items():
            for tuning in (x for x in plan.tunings if trials_left(x, self.layout)):
                self.marker(plan).unlink(missing_ok=True)
                self.tuned(plan, tuning.name).unlink(missing_ok=True)
            for batch, stock in self._stock[folder].items():
                if not still_holds(manifest := self.layout.manifest(folder, batch), stock):
                    self.marker(plan).unlink(missing_ok=True)
                    manifest.unlink(missing_ok=True)

    def overview(self, targets: Iterable[str]) -> str:
        plans = self._chosen(targets)
        return progress_table(progress_of(p, self.layout, self._stock[p.folder]) for p in plans)

    def begin(self, targets: Iterable[str]) -> None:
        """Jobs read copies of the plans, so that editing a study file cannot disturb them."""
        self._lock = locked(self.layout.jobs() / "lock", wait=False)
        if not self._lock:
            raise InputError(f"{self.layout.results}: another workflow is at work in this folder")
        write_whole(self.layout.looks, json.dumps(self._looks))
        for plan in self.plans.values():
            write_whole(self.layout.plan(plan), plan.model_dump_json())
        for plan in self._chosen(targets):
            write_whole(self.layout.current_plan(plan.folder), plan.model_dump_json())
            origin = plan.origin.model_dump_json() if plan.origin else "null"
            write_whole(self.layout.origin(plan.folder), origin)
        write_whole(
            self._index, json.dumps([str(self.layout.plan(p)) for p in self.plans.values()])
        )

    def commentary(self, targets: Iterable[str]) -> Commentary:
        return Commentary(self._chosen(targets), self.layout, self._stock)

    def is_finished(self, targets: Iterable[str]) -> bool:
        return all(path.exists() for path in [self.layout.report, *self.analyses(targets)])

    def tidy(self) -> None:
        """Remove what killed jobs had half written."""
        for path in self.layout.results.rglob(f".{'?' * 32}.partial"):
            path.unlink(missing_ok=True)

    def minutes(self, study: str, batch: str, attempt: int) -> int:
        return resources.minutes(self.plans[study].batches[batch], self.config.max_minutes, attempt)

    def megabytes(self, study: str, batch: str, attempt: int) -> int:
        return resources.megabytes(self.plans[study].batches[batch], attempt)

    def threads(self, study: str, batch: str) -> int:
        return self.plans[study].batches[batch][0].cores

    def retries(self) -> int | None:
        """Enough for the longest batch to finish in capped jobs. None leaves it to the profile."""
        batches = [works for plan in self.plans.values() for works in plan.batches.values()]
        batches += [x.like_works() for plan in self.plans.values() for x in plan.tunings]
        jobs = ceil(max(map(resources.whole_minutes, batches), default=0) / self.config.max_minutes)
        return jobs + SPARE_RETRIES if jobs > 1 else None

    def compiled(self, plan: Plan) -> Path:
        return (
            self.layout.jobs(plan.folder) / f"{digest([kernel_key(), *plan.algorithms])}.compiled"
        )

    def measured(self, plan: Plan) -> Path:
        """Says that the plan's measured time limits are stored."""
        names = digest(runs.limit_name for runs in plan.timing_runs())
        return self.layout.jobs(plan.folder) / f"{names}.measured"

    def tuned(self, plan: Plan, name: str) -> Path:
        return self.layout.jobs(plan.folder) / f"{name}.tuned"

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
            *(self.tuned(plan, x) for x in sorted({w.tuned_by for w in works if w.tuned_by})),
            *([self.measured(plan)] if any(work.timed_by for work in works) else []),
            *self._manifests_with(plan, (work.start.runs for work in works if work.start)),
        ]

    def downloads(self, study: str, batch: str) -> list[Path]:
        return self.graphs_for(self.plans[study].batches[batch])

    def graphs_for(self, works: Iterable[Work]) -> list[Path]:
        names = {work.instance.name for work in works}
        return [download_folder() / f"{name}.col.xz" for name in sorted(names & self._downloads)]

    def manifests(self, plan: Plan) -> list[Path]:
        return [self.layout.manifest(plan.folder, batch) for batch in plan.batches]

    def tunings(self, plan: Plan) -> list[Path]:
        return [self.tuned(plan, x.name) for x in plan.tunings]

    def marker(self, plan: Plan) -> Path:
        return self.layout.marker(plan, self._analysis_code)

    def products(self, plan: Plan) -> list[Path]:
        """Which figures a study gets depends on its results, so they are known only afterwards."""
        marker = self.marker(plan)
        names = marker.read_text("utf-8").splitlines() if marker.exists() else []
        files = [self.layout.study(plan) / name for name in ["runs.csv", "pairwise.csv", *names]]
        return [self.layout.section(plan.folder), *files]

    def analyses(self, targets: Iterable[str] = ()) -> list[Path]:
        """The files of the studies among `targets`, or of them all if there is none."""
        plans = self._chosen(targets)
        return [path for plan in plans for path in [self.marker(plan), *self.products(plan)]]

    def _chosen(self, targets: Iterable[str]) -> list[Plan]:
        return [self.plans[t] for t in sorted(targets) if t in self.plans] or [*self.plans.values()]
