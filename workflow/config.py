"""The workflow's config, and the plans that it asks for."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError, field_validator

from colourbench.errors import InputError
from colourbench.validation import Amount, Model, Positive, explain
from colourbench.workflow.plans.plan import Plan
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies, study_file
from colourbench.workflow.studies.schema import Scale, Several, Text


class Config(Model):
    """config/config.yaml explains each key."""

    scale: Scale = "quick"
    results: Text = "results"
    study: Several[Text] | None = None
    instances: Text | None = None
    batch_seconds: Amount | None = None
    checkpoint_seconds: Amount = 60
    max_minutes: Positive = 240

    @field_validator("results")
    @classmethod
    def _usable_folder(cls, results: str) -> str:
        if "{" in results or "}" in results:
            raise ValueError("Snakemake cannot use a folder with braces in its name")
        if Path(results).is_file():
            raise ValueError(f"{results} is a file, not a folder")
        return results

    def plans(self) -> dict[str, Plan]:
        """By folder."""
        seconds = self.batch_seconds or {"quick": 10, "standard": 180, "paper": 300}[self.scale]
        plans: dict[str, Plan] = {}
        for name in self.study or bundled_studies():
            plan = plan_study(study_file(name), self.scale, seconds)
            if plans.setdefault(plan.folder, plan) is not plan:
                raise InputError(f"{name}: another study is also named {plan.name!r}")
        return plans


def read_config(given: Mapping[str, Any]) -> Config:
    try:
        config = Config.model_validate(dict(given))
    except ValidationError as error:
        place, cause = explain(error)
        raise InputError(": ".join(["config", *map(str, place[:1]), cause])) from None
    if config.instances:  # the jobs inherit it
        os.environ["COLOURBENCH_INSTANCES"] = str(Path(config.instances).expanduser().resolve())
    return config
