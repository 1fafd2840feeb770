"""Running a search with a live status line, so that Ctrl-C is answered at once."""

import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from time import monotonic, process_time
from typing import TYPE_CHECKING, TypeVar

from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from colourbench.cli.common import stderr

if TYPE_CHECKING:
    from colourbench.solvers.run.meter import Meter

T = TypeVar("T")
INTERRUPTED = 128 + signal.SIGINT
_PATIENCE = 0.7  # seconds for the search to notice a Ctrl-C


class Watcher:
    """The work runs on a second thread, as the compiler cannot be interrupted on the first."""

    def __init__(self) -> None:
        self.stage = "Starting"
        self.measure = "cost"
        self.meter: Meter | None = None
        self._is_overdue: Callable[[], bool] | None = None
        """None until Ctrl-C."""

    def observe(self, meter: "Meter") -> bool:
        self.meter = meter
        return self._is_overdue is None

    def watch(self, work: Callable[[], T]) -> T:
        previous = signal.signal(signal.SIGINT, self._interrupt)
        spinner = Spinner("dots")
        live = Live(spinner, console=stderr, transient=True, redirect_stdout=False)
        future = ThreadPoolExecutor(1).submit(work)
        try:
            if stderr.is_terminal:
                live.start()
            while not wait([future], 0.05).done:
                spinner.update(text=Text(self._status()))
                if self._is_overdue and self._is_overdue():
                    live.stop()
                    self._abandon()
        finally:
            live.stop()
            signal.signal(signal.SIGINT, previous)
        return future.result()

    def _interrupt(self, *_: object) -> None:
        """A search is given CPU time, so that a busy machine does not cost it its result."""
        clock = process_time if self.meter else monotonic
        deadline = clock() + _PATIENCE
        self._is_overdue = self._is_overdue or (lambda: clock() > deadline)

    def _abandon(self) -> None:
        outcome = f"at {self._status()}" if self.meter else "before the search began"
        print(f"interrupted {outcome}", file=sys.stderr, flush=True)
        os._exit(INTERRUPTED)

    def _status(self) -> str:
        if (meter := self.meter) is None or not meter.trace:
            return self.stage
        rate = meter.iterations / max(meter.seconds, 1e-9) / 1e6
        return (
            f"best {self.measure} {meter.trace[-1].value}, {meter.iterations:,} iterations, "
            f"{meter.seconds:.1f} s, {rate:.2f} million a second"
        )
