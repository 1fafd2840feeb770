"""The workflow's config, and the plans that it asks for."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError, field_validator

from colourbench.errors import InputError
from colourbench.files import HOME
from colourbench.validation import Amount, Model, Positive, explain
from colourbench.workflow.plans.plan import Plan
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.studies.bundled import bundled_studies, study_file
from colourbench.workflow.studies.schema import Scale, Several, Text
from colourbench.workflow.studies.yaml_file import YamlFile


class Config(Model):
    """config/config.yaml explains each key, and gives its default."""

    scale: Scale
    results: Text
    study: Several[Text] | None
    instances: Text | None
    batch_seconds: Amount | None
    checkpoint_seconds: Amount
    max_minutes: Positive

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
    defaults = YamlFile(HOME / "config/config.yaml").data
    try:
        config = Config.model_validate(defaults | {str(k).lower(): x for k, x in given.items()})
    except ValidationError as error:
        place, cause = explain(error)
        raise InputError(": ".join(["config", *map(str, place[:1]), cause])) from None
    if config.instances:  # the jobs inherit it
        os.environ["COLOURBENCH_INSTANCES"] = str(Path(config.instances).expanduser().resolve())
    return config
