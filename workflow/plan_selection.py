"""From the workflow's config to plans: at a named scale, or within a budget of CPU hours."""

from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from colourbench.errors import InputError
from colourbench.instances import catalogue
from colourbench.instances.catalogue.download import why_unreachable
from colourbench.instances.loading import is_at_hand
from colourbench.workflow.config import Config
from colourbench.workflow.plans.batching import pack
from colourbench.workflow.plans.budget import Offer, cases_within
from colourbench.workflow.plans.plan import Case, Plan, Work
from colourbench.workflow.plans.planner import plan_study
from colourbench.workflow.reuse import with_reused
from colourbench.workflow.store.packed import Packed
from colourbench.workflow.studies.bundled import bundled_studies, study_file

MINUTES_A_CORE = 10
_BATCH_SECONDS = {"quick": 10, "standard": 300, "paper": 300}


def choose_plans(
    config: Config,
    cores: int = 1,
    targets: Iterable[str] = (),
    say: Callable[[str], object] = lambda _: None,
) -> dict[str, Plan]:
    """By folder. A budget goes to the papers among `targets`, or to all if there is none."""
    names, scale = config.study or [*bundled_studies()], config.scale or "quick"
    papers = [name for name in names if name in bundled_studies()]
    papers = [name for name in papers if name in targets] or papers
    hours = config.cpu_hours or (None if config.scale else cores * MINUTES_A_CORE / 60)
    if config.cpu_hours and not papers:
        say("cpu_hours sizes only the bundled papers. Your own studies run as they are written.")
    budgeted = _budgeted(papers, hours, config, say) if hours and papers else {}
    plans: dict[str, Plan] = {}
    for name in names:
        seconds = config.batch_seconds or _BATCH_SECONDS[scale]
        plan = budgeted.get(name) or plan_study(study_file(name), scale, seconds)
        if plan.folder in plans:
            raise InputError(f"{name}: another study is also named {plan.name!r}")
        plans[plan.folder] = plan if plan.reused is None else with_reused(plan, seconds)
    if config.reference:
        return _unpacked(plans, Path(config.reference).expanduser(), config)
    return plans


@cache
def _paper_scale(paper: str) -> Plan:
    return plan_study(bundled_studies()[paper], "paper", None)


def absent_graphs(cases: Iterable[Work]) -> set[str]:
    names = {case.instance.name for case in cases if not case.instance.path}
    return {name for name in names if (entry := catalogue.lookup(name)) and not is_at_hand(entry)}


def offer_of(paper: str, absent: set[str]) -> Offer:
    """The quick scale, and what can be added to it. Stand-ins replace the `absent` graphs."""
    quick = plan_study(bundled_studies()[paper], "quick", None, downloads=not absent)
    cases = [case for case in _paper_scale(paper).cases if case.instance.name not in absent]
    return Offer(quick, _paper_scale(paper).model_copy(update={"cases": cases}))


def _budgeted(
    papers: list[str], hours: float, config: Config, say: Callable[[str], object]
) -> dict[str, Plan]:
    cases = [case for paper in papers for case in _paper_scale(paper).cases]
    absent = absent_graphs(cases)
    cause = why_unreachable(min(absent)) if absent else None
    if not cause:
        absent = set()
    elif config.reference:
        raise InputError(f"the reference needs the real graphs, which cannot be had: {cause}")
    else:
        say(
            f"{len(absent)} benchmark graphs cannot be downloaded: {cause}. Random stand-ins run "
            "in their place, and get no verdicts. COLOURBENCH_INSTANCES can name a folder of them."
        )
        real = {c.instance.name for c in cases} & catalogue.benchmarks().keys() - absent
        if not config.cpu_hours and all(catalogue.benchmarks()[x].constructible for x in real):
            return {}  # no hard graph is here to spend the time on
    offers = {paper: offer_of(paper, absent) for paper in papers}
    return {
        paper: _repacked(offers[paper].quick.model_copy(update={"cpu_hours": hours}), own, config)
        for paper, own in cases_within(3600 * hours, offers).items()
    }


def _repacked(plan: Plan, cases: list[Case], config: Config) -> Plan:
    seconds = config.batch_seconds or min(300, max(10, 90 * (plan.cpu_hours or 0)))
    return Plan(**{**dict(plan), "cases": cases, "batches": pack(cases, seconds)})


def _unpacked(plans: dict[str, Plan], reference: Path, config: Config) -> dict[str, Plan]:
    """Only the runs that the reference lacks."""
    lacking = {
        name: Packed(reference / name, plan.scaled_params).without(plan.cases)
        for name, plan in plans.items()
    }
    return {name: _repacked(plans[name], cases, config) for name, cases in lacking.items() if cases}
