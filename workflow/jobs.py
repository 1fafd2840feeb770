"""The work behind the rules that compile, download and solve."""

from pathlib import Path

from colourbench.errors import InputError
from colourbench.files import write_whole
from colourbench.instances.loading import load
from colourbench.solvers.registry import ALGORITHMS
from colourbench.solvers.solving import Settings, run, settings_for, warm_up
from colourbench.workflow.layout import Layout
from colourbench.workflow.limits import measured_seconds, time_limit_of
from colourbench.workflow.outside.running import run_outside
from colourbench.workflow.plan import Work, read_plan
from colourbench.workflow.records import make_record, read_record
from colourbench.workflow.starts import start_of
from colourbench.workflow.verification import faults, graph_of


def compile_kernels(*names: str) -> None:
    """Those of the named algorithms, or with --all of every one."""
    for algorithm in map(ALGORITHMS.__getitem__, ALGORITHMS if names == ("--all",) else names):
        warm_up(algorithm)
        if algorithm.compile_all:
            algorithm.compile_all()


def download_graph(name: str) -> None:
    load(name)


def measure_time_limits(results: str, plan_file: str) -> None:
    for runs in read_plan(Path(plan_file)).timing_runs():
        measured_seconds(runs, Path(results))


def solve_batch(results: str, plan_file: str, batch: str) -> None:
    """Make the batch's runs that are not done yet, then list them all in its manifest."""
    layout, plan = Layout(Path(results)), read_plan(Path(plan_file))
    names = []
    for work in plan.batches[batch]:
        for seed in work.seeds:
            names.append(work.record_name(seed))
            if not _is_done(layout.results / names[-1]):
                _solve(work, seed, layout.results)
    write_whole(layout.manifest(plan.folder, batch), "".join(f"{name}\n" for name in names))


def _is_done(path: Path) -> bool:
    try:
        read_record(path)
    except InputError:
        return False
    return True


def _solve(work: Work, seed: int, results: Path) -> None:
    graph, path = graph_of(work.instance), results / work.record_name(seed)
    if graph.fingerprint != work.instance.fingerprint:
        raise InputError(f"{work.instance.path}: the file changed after the study began")
    time_limit = time_limit_of(work, results)
    if work.outside:
        given = work.model_dump(include={"algorithm", "params", "k", "iterations"})
        settings = Settings(**given, seed=seed, time_limit=time_limit)
        result, failure = run_outside(graph, work.outside, settings)
        record = make_record(work.instance, settings, result, None, work.outside, failure)
    else:
        settings = settings_for(
            work.algorithm, work.k, seed, work.iterations, time_limit, work.params
        )
        start = start_of(work, seed, results)
        record = make_record(work.instance, settings, run(graph, settings, start=start), start)
    if found := list(faults(record, graph)):
        raise RuntimeError(f"{work.algorithm} returned a faulty run for {path}: {'; '.join(found)}")
    write_whole(path, record.model_dump_json() + "\n")
