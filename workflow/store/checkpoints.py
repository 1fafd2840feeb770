"""A run's checkpoint file, and the signals that ask for one. docs/formats.md has the format."""

import json
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

from colourbench.errors import InputError
from colourbench.files import write_whole
from colourbench.solvers.run.keeper import Keeper, Saved
from colourbench.solvers.run.result import Generation, Improvement, Scored

FORMAT_VERSION = 1
_TUPLES: dict[str, Any] = {"Generation": Generation, "Improvement": Improvement, "Scored": Scored}


def write_checkpoint(path: Path, saved: Saved) -> None:
    arrays: dict[str, Any] = {}

    def stored(array: Any) -> str:
        arrays[name := f"array{len(arrays)}"] = array
        return name

    def encoded(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return {"$array": stored(value)}
        if isinstance(value, dict):
            return {key: encoded(x) for key, x in value.items()}
        if type(value).__name__ in _TUPLES:
            return {f"${type(value).__name__}": [*map(encoded, value)]}
        if isinstance(value, list) and value and isinstance(value[0], np.ndarray):
            return {"$rows": stored(np.array(value))}
        if isinstance(value, list | tuple):
            return [*map(encoded, value)]
        return value.item() if isinstance(value, np.generic) else value

    state = json.dumps({"format_version": FORMAT_VERSION, "state": encoded(saved)}).encode()
    np.savez(data := BytesIO(), state=np.frombuffer(state, np.uint8), **arrays)
    write_whole(path, data.getbuffer())


def read_checkpoint(path: Path) -> Saved | None:
    """None if there is none, or it is damaged."""
    if not path.exists():
        return None
    try:
        with path.open("rb") as file, np.load(file) as arrays:
            document = json.loads(
                arrays["state"].tobytes(), object_hook=lambda x: _decoded(x, arrays)
            )
        version, saved = document["format_version"], dict(document["state"])
    except Exception:  # zipfile and NumPy raise many kinds; the checksums find any damage
        print(f"{path}: damaged, so the run starts again", file=sys.stderr)
        return None
    if version != FORMAT_VERSION:
        raise InputError(f"{path}: format version {version} needs a newer release")
    return saved


def _decoded(value: dict[str, Any], arrays: Any) -> Any:
    kind, content = next(iter(value.items()), ("", ()))
    if kind in {"$array", "$rows"}:
        return arrays[content] if kind == "$array" else [*arrays[content]]
    return _TUPLES[kind[1:]](*content) if kind[1:] in _TUPLES else value


@contextmanager
def checkpointing(path: Path, interval: float) -> Iterator[Keeper]:
    """Saves at the interval, and on SIGTERM or Ctrl-C, which then end the job."""
    due, signals = time.monotonic() + interval, list[int]()

    def store(saved: Saved) -> None:
        nonlocal due
        is_last = bool(signals)
        write_checkpoint(path, saved)
        due = time.monotonic() + interval
        if is_last:
            raise KeyboardInterrupt

    if saved := read_checkpoint(path):
        print(f"{path}: resuming at iteration {saved['meter']['iterations']:,}", file=sys.stderr)
    numbers = [signal.SIGTERM, signal.SIGINT]
    handlers = [signal.signal(number, lambda n, _: signals.append(n)) for number in numbers]
    try:
        yield Keeper(saved, lambda: bool(signals) or time.monotonic() >= due, store)
    finally:
        for number, handler in zip(numbers, handlers, strict=True):
            signal.signal(number, handler)
    if signals:  # the run ended first, and is recorded
        raise KeyboardInterrupt
