"""The workflow's config."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import ValidationError, field_validator, model_validator

from colourbench.errors import InputError
from colourbench.files import HOME
from colourbench.validation import Amount, Model, Positive, explain
from colourbench.workflow.studies.schema import Scale, Several, Text
from colourbench.workflow.studies.yaml_file import YamlFile


class Config(Model):
    """config/config.yaml explains each key, and gives its default."""

    scale: Scale | None
    cpu_hours: Amount | None
    reference: Text | None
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

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.cpu_hours and self.scale not in {None, "quick"}:
            raise ValueError(f"give scale={self.scale} or cpu_hours, not both")
        return self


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
