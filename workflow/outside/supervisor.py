"""Runs one command, and answers for every process that it starts.

    python supervisor.py SCRATCH CPU_SECONDS SET_UP_SECONDS COMMAND...

It is a process of its own so that it can adopt orphans, count only their time, and end them even
if the job is killed, which it sees as the end of its standard input. It prints a JSON line for
each version of SCRATCH/output that it copies, and then one that says how the command ended.
"""

import ctypes
import json
import os
import resource
import select
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

_SET_CHILD_SUBREAPER = 36
GLANCE, SURVEY = 0.005, 0.1  # seconds between looks at the output, and at every process
PATIENCE = 2.0  # seconds of waiting that are allowed beyond the CPU limit
MAX_FILE = 1 << 30


class Tree:
    def __init__(self, command: list[str], scratch: Path) -> None:
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
        with (scratch / "stdout").open("wb") as out, (scratch / "stderr").open("wb") as err:
            self._root = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, process_group=0
            )
        self.status: int | None = None
        self.cpu = self.idle = 0.0
        self.surveyed = time.monotonic()

    def reap(self) -> None:
        with suppress(ChildProcessError):
            while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                if ended[0] == self._root.pid:
                    self.status = self._root.returncode = os.waitstatus_to_exitcode(ended[1])

    def survey(self) -> None:
        """Time spent in the queue for a core is neither CPU time nor idleness."""
        cpu, runnable, now = _reaped_seconds(), False, time.monotonic()
        for process in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                cpu += _seconds_of(process)
                runnable |= process.status() == psutil.STATUS_RUNNING
        if not runnable and cpu - self.cpu < (now - self.surveyed) / 10:
            self.idle += min(now - self.surveyed, 10 * SURVEY)  # longer means a suspended machine
        self.cpu, self.surveyed = cpu, now

    def end(self) -> None:
        with suppress(OSError):
            os.killpg(self._root.pid, signal.SIGSTOP)  # so that none starts another meanwhile
        self.survey()
        while processes := psutil.Process().children(recursive=True):
            for process in processes:
                with suppress(psutil.Error):
                    process.kill()
            time.sleep(0.001)
            self.reap()
        with suppress(OSError):
            os.killpg(self._root.pid, signal.SIGKILL)  # orphans, where we cannot adopt them
        self.cpu = max(self.cpu, _reaped_seconds())


def _seconds_of(process: psutil.Process) -> float:
    """With those of the children that it has waited for."""
    times = process.cpu_times()
    own = times.user + times.system
    if sys.platform == "linux":  # its CPU clock is far finer than the hundredths in /proc
        with suppress(OSError):
            own = time.clock_gettime(~process.pid << 3 | 2)
    return own + times.children_user + times.children_system


def _reaped_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _stamp(path: Path) -> tuple[int, int]:
    with suppress(OSError):
        return (facts := path.stat()).st_size, facts.st_mtime_ns
    return 0, 0


def _watch(tree: Tree, scratch: Path, limit: float, set_up: float) -> str:
    """Why it ended: exit, cpu, idle or flood."""
    output, seen, copies = scratch / "output", (0, 0), 0
    while tree.status is None:
        if select.select([sys.stdin], [], [], GLANCE)[0]:
            raise BrokenPipeError
        if (stamp := _stamp(output)) != seen and 0 < stamp[0] < MAX_FILE:
            seen, copies = stamp, copies + 1
            with suppress(OSError):
                shutil.copyfile(output, scratch / f"copy{copies}")
                tree.survey()
                _say(copy=f"copy{copies}", cpu=tree.cpu - _uncounted(scratch))
        if time.monotonic() > tree.surveyed + SURVEY:
            tree.survey()
        tree.reap()
        spare = _uncounted(scratch) or set_up
        if tree.cpu > limit + spare:
            return "cpu"
        if tree.idle > limit + spare + PATIENCE:
            return "idle"
        if max(_stamp(scratch / name)[0] for name in ("output", "stdout", "stderr")) > MAX_FILE:
            return "flood"
    return "exit"


def _uncounted(scratch: Path) -> float:
    """A Python solver's imports are not counted, just as ours are not."""
    with suppress(OSError, ValueError):
        return float((scratch / "ready").read_text())
    return 0.0


def _say(**facts: object) -> None:
    print(json.dumps(facts), flush=True)


def main(folder: str, limit: str, set_up: str, *command: str) -> None:
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    tree = Tree([*command], scratch := Path(folder))
    try:
        try:
            why = _watch(tree, scratch, float(limit), float(set_up))
        finally:
            tree.end()
        _say(why=why, status=tree.status, cpu=max(0, tree.cpu - _uncounted(scratch)))
    except (BrokenPipeError, KeyboardInterrupt):
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)


if __name__ == "__main__":
    main(*sys.argv[1:])
