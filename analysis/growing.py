"""Growing the reference to a budget of CPU hours, in small parts that are packed as they end."""

import json
import subprocess
import sys
from math import inf
from pathlib import Path

from colourbench.analysis.reference import pack_reference
from colourbench.analysis.runs.sources import restore_sources
from colourbench.errors import InputError
from colourbench.platforms import available_cores
from colourbench.workflow.config import read_config
from colourbench.workflow.plan_selection import offer_of
from colourbench.workflow.plans.budget import Purchase, purchases
from colourbench.workflow.store.packed import Packed
from colourbench.workflow.studies.bundled import bundled_studies

PART_SECONDS = 900  # of each core


def grow_reference(reference: str, results: str, cpu_hours: str, cores: str, *papers: str) -> None:
    """`results` holds the records of the runs that are made here."""
    config = read_config({"cpu_hours": cpu_hours, "study": [*papers] or None})
    assert config.cpu_hours
    offers = {paper: offer_of(paper, set()) for paper in config.study or bundled_studies()}
    for paper in offers:
        restore_sources(Path(reference, paper), Path(results))
    order, hours = [*purchases(offers)], 0.0
    part = PART_SECONDS * (int(cores) if cores.isdigit() else available_cores())
    while hours < config.cpu_hours:
        packed = {x: Packed(Path(reference, x), offers[x].quick.scaled_params) for x in offers}
        hours = min(config.cpu_hours, _next_budget(order, packed, part) / 3600)
        print(f"Bringing {reference} to {hours:.2f} CPU hours", flush=True)
        command = [sys.executable, "-P", "-m", "colourbench", "run", "runs", "--cores", cores]
        command += ["--results", results, "--cpu-hours", repr(hours)]
        command += [f"--study={paper}" for paper in papers]
        command += [
            "--config",
            f"reference={json.dumps(reference)}",
            "--quiet",
            "rules",
            "progress",
        ]
        status = subprocess.run(command).returncode
        if any(Path(results).glob("jobs/*/current.plan")):
            pack_reference(results, reference)
        if status:
            raise InputError("the workflow stopped; the same command carries on from its runs")


def _next_budget(order: list[Purchase], packed: dict[str, Packed], part: float) -> float:
    """The budget that needs about `part` seconds of new runs."""
    new, total = set[str](), 0.0
    for paper, cases, price in order:
        for case in cases:
            names = {*map(case.record_name, packed[paper].lacking(case))} - new
            new |= names
            total += len(names) * case.seconds
        if total >= part:
            return price + 1e-3
    return inf
