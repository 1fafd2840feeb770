"""One run of a user's solver. Whatever it does, the outcome is a result."""

import json
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from colourbench.errors import InputError
from colourbench.files import decode
from colourbench.instances.colourings import read_colouring
from colourbench.instances.formats.dimacs import dimacs_lines
from colourbench.instances.graph import Graph
from colourbench.instances.scoring import score
from colourbench.solvers.kernel.jit import Array
from colourbench.solvers.run.result import Improvement, Result
from colourbench.solvers.run.starts import checked_start
from colourbench.solvers.solving import Settings
from colourbench.workflow.outside import commands
from colourbench.workflow.outside.description import Failure, Outside

IMPORT_SECONDS = 120
LOG_BYTES = 2000
_ENDED_BY_OTHERS = {signal.SIGTERM, signal.SIGKILL, signal.SIGINT, signal.SIGHUP}


class _Answer(NamedTuple):
    colouring: Array
    failure: Failure | None = None


def allowed_seconds(solver: Outside, time_limit: float) -> float:
    """A solver needs a moment to start, to notice the limit, and to write its answer."""
    return time_limit + (0.5 + time_limit / 10 if solver.grace is None else solver.grace)


def run_outside(graph: Graph, solver: Outside, settings: Settings) -> tuple[Result, Failure | None]:
    assert settings.time_limit
    allowed = allowed_seconds(solver, settings.time_limit)
    with tempfile.TemporaryDirectory(prefix="colourbench-", ignore_cleanup_errors=True) as folder:
        scratch = Path(folder)
        command = _prepare(scratch, graph, solver, settings)
        ending, trace = _supervise(command, scratch, solver, allowed, graph, settings.k)
        log = _tail(scratch / "stderr")
        if failure := _fault_of_process(ending, settings.time_limit, allowed, log):
            answer = _Answer(_blank(graph), failure)
        else:
            prints = solver.command and "output" not in commands.placeholders(solver.command)
            answer = _answer_in(scratch / ("stdout" if prints else "output"), graph, settings.k)
    legal, colours, cost = score(graph, answer.colouring)
    value, seconds = cost if settings.k else colours, ending["cpu"]
    trace = [step for step in trace if step.value >= value and not answer.failure]
    if not trace or trace[-1].value > value:
        trace.append(Improvement(0, seconds, value))
    result = Result(
        legal=legal,
        colours=colours,
        cost=cost,
        iterations=0,
        cpu_seconds=seconds,
        stop="failed" if answer.failure else "solved" if settings.k else "finished",
        colouring=answer.colouring,
        trace=tuple(step._replace(cpu_seconds=min(step.cpu_seconds, seconds)) for step in trace),
    )
    return result, answer.failure and answer.failure.model_copy(update={"log": log})


def _prepare(scratch: Path, graph: Graph, solver: Outside, settings: Settings) -> list[str]:
    given = settings.model_dump(include={"seed", "time_limit", "k", "iterations"})
    if not solver.command:
        bare = Graph(graph.name, graph.vertices, graph.edge_list, graph.names)
        (scratch / "call").write_bytes(
            pickle.dumps((bare, solver.function, given, settings.params))
        )
        return [sys.executable, "-P", "-m", f"{__package__}.caller", str(scratch)]
    with (scratch / "graph.col").open("w") as file:
        file.writelines(dimacs_lines(graph))
    paths = {"graph": scratch / "graph.col", "output": scratch / "output"}
    return commands.shell_arguments(solver.command, settings.params | given | paths)


def _supervise(
    command: list[str], scratch: Path, solver: Outside, allowed: float, graph: Graph, k: int | None
) -> tuple[dict[str, Any], list[Improvement]]:
    """How it ended, and the improvements among the answers that it wrote on the way."""
    supervisor = [sys.executable, "-P", str(Path(__file__).with_name("supervisor.py"))]
    limits = [str(allowed), str(0 if solver.command else IMPORT_SECONDS)]
    trace: list[Improvement] = []
    with subprocess.Popen(
        [*supervisor, str(scratch), *limits, *command],
        cwd=solver.folder,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        for event in map(json.loads, process.stdout or ()):
            if "why" in event:
                return event, trace
            colouring, _ = _answer_in(copy := scratch / event["copy"], graph, k)
            copy.unlink()
            legal, colours, cost = score(graph, colouring)
            value = cost if k else colours
            if (legal or (k and colours)) and (not trace or value < trace[-1].value):
                trace.append(Improvement(0, max(0, event["cpu"]), value))
    raise InputError("the process that watched the solver was stopped; the run will be redone")


def _fault_of_process(
    ending: dict[str, Any], limit: float, allowed: float, log: str
) -> Failure | None:
    why, status = ending["why"], ending["status"]
    if why == "idle":
        return Failure(kind="time-out", cause=f"it sat idle for longer than its {limit:g} s limit")
    if why == "cpu" or ending["cpu"] > allowed:
        cause = f"it used more than {allowed:g} CPU seconds, for a limit of {limit:g}"
        return Failure(kind="time-out", cause=cause)
    if why == "flood":
        return Failure(kind="crash", cause="it wrote more than a gigabyte")
    if not status:
        return None
    cause = f"exit status {status}"
    with suppress(ValueError):  # a shell reports a signal as 128 more than its number
        number = signal.Signals(-status if status < 0 else status - 128)
        cause = f"ended by {number.name}"
        if number in _ENDED_BY_OTHERS:
            time.sleep(1)  # if a scheduler is ending the whole job, our own signal comes next
    last_words = log.rpartition("\n")[2].strip()[:200]
    return Failure(kind="crash", cause=f"{cause}: {last_words}" if last_words else cause)


def _answer_in(path: Path, graph: Graph, k: int | None) -> _Answer:
    if not (path.is_file() and (path.stat().st_size or not graph.vertices)):
        return _Answer(_blank(graph), Failure(kind="no answer", cause="it gave no colouring"))
    try:
        colouring = checked_start(np.array(read_colouring(path, graph), np.int64), graph)
    except InputError as error:
        cause = str(error).replace(str(path), "its output", 1)
        return _Answer(_blank(graph), Failure(kind="no answer", cause=cause))
    legal, colours, _ = score(graph, colouring)
    if k and colours > k:
        cause = f"it has {colours} colours, and k is {k}"
        return _Answer(_blank(graph), Failure(kind="illegal colouring", cause=cause))
    return _Answer(colouring, None if legal else _illegal(graph, colouring))


def _illegal(graph: Graph, colouring: Array) -> Failure:
    first, second = colouring[graph.edge_list.T]
    if len(clashes := graph.edge_list[(first == second) & (first >= 0)]):
        u, v = (graph.names[end] for end in clashes[0])
        cause = f"conflicting edges: {len(clashes):,}, such as {u} to {v}"
    else:
        cause = f"uncoloured vertices: {np.sum(colouring < 0):,}"
    return Failure(kind="illegal colouring", cause=cause)


def _blank(graph: Graph) -> Array:
    return np.full(graph.vertices, -1, np.int32)


def _tail(path: Path) -> str:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - LOG_BYTES))
        text = decode(b"\n\n" + file.read())
    return "".join(c for c in text if c.isprintable() or c == "\n").strip()
