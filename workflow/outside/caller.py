"""Calls a user's Python function, in a process of its own: `python -m ...caller SCRATCH`."""

import inspect
import json
import pickle
import signal
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np

from colourbench.errors import shortened
from colourbench.files import write_whole
from colourbench.instances.graph import Graph
from colourbench.instances.scoring import score


class _TimeIsUp(BaseException):
    """Not an `Exception`, so that the user's code does not catch it by accident."""


def _imported(function: str) -> Any:
    home, _, name = function.rpartition(":")
    sys.path.insert(0, str(Path.cwd()))
    if home.endswith(".py"):
        path = Path(home).expanduser().absolute()
        sys.path.insert(0, str(path.parent))
        if path.stem in sys.modules or "." in path.stem:
            sys.exit(f"{path.name} cannot be imported by that name; rename the file")
        home = path.stem
    return attrgetter(name)(import_module(home))


def _arguments(function: Any, given: dict[str, Any], params: dict[str, Any]) -> dict[str, Any]:
    """It is given only those of ours that it names."""
    named = inspect.signature(function).parameters
    takes_any = any(p.kind == p.VAR_KEYWORD for p in named.values())
    for name, value in params.items():
        declared = named.get(name)
        is_text = declared and (
            declared.annotation in (str, "str") or type(declared.default) is str
        )
        params[name] = value if is_text else _typed(value)
    return {name: x for name, x in given.items() if takes_any or name in named} | params


def _typed(value: Any) -> Any:
    """A study file's scalars arrive as text."""
    if isinstance(value, list):
        return [*map(_typed, value)]
    if isinstance(value, dict):
        return {key: _typed(x) for key, x in value.items()}
    for kind in (int, float) if isinstance(value, str) and value[-1:].isdigit() else ():
        with suppress(ValueError):
            return kind(value)
    return {"true": True, "false": False}.get(str(value).lower(), value)


def _colours(answer: Any, graph: Graph) -> Any:
    answer = getattr(answer, "colouring", answer)
    if isinstance(answer, Mapping):
        answer = [answer.get(v, -1) for v in range(graph.vertices)]
    colours = np.asarray(answer if isinstance(answer, np.ndarray) or answer is None else [*answer])
    if colours.ndim != 1 or colours.dtype.kind not in "iubf" or (colours % 1).any():
        sys.exit(f"expected a whole number for each vertex, not {shortened(answer)}")
    return colours.astype(np.int64)


def _follow(
    answers: Iterable[Any], graph: Graph, limit: float, save: Callable[[Any], None]
) -> None:
    """Keep the best that it yields within the limit."""

    def time_is_up(*_: object) -> None:
        raise _TimeIsUp

    best = None
    signal.signal(signal.SIGPROF, time_is_up)
    with suppress(_TimeIsUp):
        signal.setitimer(signal.ITIMER_PROF, limit)
        for answer in answers:
            if len(colours := _colours(answer, graph)) != graph.vertices:
                save(colours)
                break
            _, used, cost = score(graph, colours)
            if best is None or (cost, used) < best:
                best = cost, used
                save(colours)
        signal.setitimer(signal.ITIMER_PROF, 0)


def main(folder: str) -> None:
    scratch = Path(folder)
    graph, name, given, params = pickle.loads((scratch / "call").read_bytes())
    function = _imported(name)
    arguments = _arguments(function, given, params)
    write_whole(scratch / "ready", repr(time.process_time()))

    def save(colours: Any) -> None:
        write_whole(scratch / "output", json.dumps(colours.tolist()))

    graph.edge_list.flags.writeable = False
    answer = function(graph, **arguments)
    if inspect.isgenerator(answer):
        _follow(answer, graph, given["time_limit"], save)
    else:
        save(_colours(answer, graph))


if __name__ == "__main__":
    main(*sys.argv[1:])
