"""No good answer is lost, no time is free, and a miss is not a fault.

The graph is the path a - b - c. The solvers count their own CPU time, so a busy machine moves
nothing.
"""

import shutil
import sys

import pytest

from colourbench.workflow.read_time_warnings import reading_warnings

SOLVER = """
import os, signal, sys, time

def until(seconds):
    while time.process_time() < seconds: pass

def say(colours):
    with open(sys.argv[1], "w") if sys.argv[1:] else open(1, "w", closefd=False) as file:
        print(colours, file=file)

"""
GOOD, POOR = [0, 1, 0], [0, 1, 2]
both = pytest.mark.parametrize("output", ["", "{output}"])


@pytest.fixture
def solver(write):
    def command(body, output=""):
        write("my study/solver.py", SOLVER + body)
        return f"{sys.executable} -S solver.py {output}"

    return command


@both
@pytest.mark.parametrize(
    ("end", "stop", "ending"),
    [
        ("until(99)", "time", "stopped at the end of its grace"),
        ("time.sleep(99)", "time", "stopped while idle"),
        ("sys.exit(3)", "finished", "exit status 3"),
        ("os.kill(os.getpid(), signal.SIGSEGV)", "finished", "ended by SIGSEGV"),
    ],
)
def test_an_answer_stands_however_the_solver_ends(run, solver, output, end, stop, ending):
    command = solver(f"say('1 2 3'); say('1 2 1'); {end}", output)
    record = run({"command": command, "grace": 0.1}, time_limits=0.5)
    assert (record.colouring, record.failure, record.late) == (GOOD, None, False)
    assert (record.stop, record.ending) == (stop, ending)


@pytest.mark.skipif(not shutil.which("timeout"), reason="needs timeout")
def test_a_solver_under_timeout(run):
    record = run({"command": "echo 1 2 1 > {output}; timeout 0.1 sleep 60"})
    assert (record.colouring, record.failure, record.ending) == (GOOD, None, "exit status 124")


@pytest.mark.parametrize("wrapping", ["%s", "%s | cat", "%s; true"])
def test_a_solver_that_answers_on_sigterm(run, solver, wrapping):
    body = "signal.signal(signal.SIGTERM, lambda *_: say('1 2 1') or sys.exit()); until(99)"
    entry = {"command": wrapping % solver(body), "signal": "TERM", "grace": 20}
    record = run(entry, time_limits=0.4)
    assert (record.colouring, record.failure) == (GOOD, None)
    assert record.ending.startswith("SIGTERM at the limit")
    assert record.cpu_seconds >= 0.4


def test_a_solver_that_dies_of_sigterm_has_timed_out(run, solver):
    record = run(
        {"command": solver("until(99)"), "signal": "sigterm", "grace": 20}, time_limits=0.1
    )
    assert (record.failure.kind, record.legal) == ("time-out", False)


@both
def test_an_improvement_after_the_limit_earns_nothing(run, solver, output):
    command = solver("say('1 2 3'); until(1.2); say('1 2 1')", output)
    record = run({"command": command, "grace": 20}, time_limits=0.8)
    assert (record.colouring, record.late, len(record.trace)) == (POOR, False, 1)


@both
def test_a_first_answer_in_the_grace_is_kept_and_late(run, solver, output):
    command = solver("until(0.4); say('1 2 3'); until(1.2); say('1 2 1')", output)
    record = run({"command": command, "grace": 20}, time_limits=0.2)
    assert (record.colouring, record.late, record.failure) == (POOR, True, None)


def test_a_worse_last_version_does_not_replace_a_better_one(run):
    assert run({"command": "echo 1 2 1; echo 1 2 3; echo 1 1 1"}).colouring == GOOD


@pytest.mark.parametrize(("printed", "cost"), [("1 1 1", 2), ("1 2 -1", 1), ("1 2 3", 1)])
def test_a_miss_at_a_fixed_k_is_scored(run, printed, cost):
    record = run({"command": f"echo {printed}; exit 1"}, k=2)
    assert (record.failure, record.legal, record.cost, record.stop) == (
        None,
        False,
        cost,
        "finished",
    )


FIXED_K = """
import colourbench

def colour(graph, k, seed):
    return colourbench.solve(graph, "dyn-tabucol", k, seed, 200_000).colouring
"""


def test_a_function_is_driven_down_through_k(run, write):
    write("my study/fixed.py", FIXED_K)
    record = run({"function": "fixed.py:colour", "descend": True}, instances="queen7_7")
    values = [value for _, _, value in record.trace]
    assert (record.colours, record.legal, record.stop) == (7, True, "finished")
    assert values == sorted(set(values), reverse=True)
    assert len(values) > 2


@both
def test_a_command_with_k_descends_and_is_stopped_at_each_colouring(run, solver, output, tmp_path):
    body = """
k = int(os.environ["K"])
print(k, file=open("asked", "a"), flush=True)
if k < 7: sys.exit(1)
say(" ".join(str((v // 7 * 2 + v) % 7) for v in range(49)))
until(99)
"""
    record = run({"command": "K={k} " + solver(body, output)}, instances="queen7_7")
    first = record.trace[0][2]
    assert (tmp_path / "my study/asked").read_text().split() == [str(first - 1), "6"]
    assert (record.colours, record.failure, record.stop) == (7, None, "finished")


@pytest.mark.parametrize("command", ["no-such-program {k}", "echo oh {k} >&2; exit 1", "seq {k}"])
def test_a_broken_solver_is_not_credited_with_dsaturs_colouring(run, command):
    record = run({"command": command}, instances="queen7_7")
    assert (record.stop, record.legal) == ("failed", False)


def test_a_limit_that_reading_would_eat_into_gets_a_warning(plan):
    def warned(entry, seconds):
        return reading_warnings(plan(entry, instances="qg.order60", time_limits=seconds).cases)

    assert "qg.order60" in warned({"command": "true {graph}"}, 0.5)[0]
    assert warned({"command": "true {graph}"}, 10) == warned("dyn-tabucol", 0.5) == []
