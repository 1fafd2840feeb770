import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent
CAMPAIGNS = """clusters end_to_end mishaps packs recovery replicating schedulers
    tutorial""".split()  # noqa: SIM905
# Folders and files that `--fast` leaves out too. They need kernels, programs or many runs.
SLOW = """solvers cli outside terminal checkpoints reference spoiling statements calibration power
    plan_selection in_a_browser contents outdated_runs bounds download
    platforms""".split()  # noqa: SIM905

# Only tests that ask for the real graphs see them. Parallel workers inherit the second name.
if _folder := os.environ.pop("COLOURBENCH_INSTANCES", None):
    os.environ["TESTS_REAL_GRAPHS"] = str(Path(_folder).resolve())
REAL_GRAPHS = os.environ.get("TESTS_REAL_GRAPHS")

# No test sees the user's downloads, and none can reach the real collection.
os.environ["COLOURBENCH_CACHE"] = str(ROOT / ".pytest_cache" / "colourbench")
os.environ["COLOURBENCH_MIRROR"] = "tests-are-offline"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--fast", action="store_true", help="only quick tests that need no kernel")


def pytest_sessionstart(session):
    """Compile once, before any parallel workers start."""
    if session.config.getoption("--fast"):
        from colourbench.solvers.kernel.cache import KernelCache

        KernelCache.load_overload = lambda *_: pytest.skip("it needs a kernel")
    elif not hasattr(session.config, "workerinput"):
        subprocess.run(
            [sys.executable, "-m", "colourbench.job", "compile_kernels", "--all", "--cores=2"],
            check=True,
        )


def pytest_ignore_collect(collection_path, config):
    is_slow = collection_path.stem.removeprefix("test_") in [*CAMPAIGNS, *SLOW]
    return (config.getoption("--fast") and is_slow) or None


def pytest_collection_modifyitems(items):
    """Whole campaigns go first, so that no worker is left alone with them at the end."""
    items.sort(key=lambda item: item.path.stem.removeprefix("test_") not in CAMPAIGNS)


@pytest.fixture
def real_graphs(monkeypatch):
    if not REAL_GRAPHS:
        pytest.skip("COLOURBENCH_INSTANCES does not name a folder of the real graphs")
    monkeypatch.setenv("COLOURBENCH_INSTANCES", str(REAL_GRAPHS))
    return Path(REAL_GRAPHS)


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture
def cli(tmp_path, pytestconfig):
    """Runs the command in an empty folder, and insists on its exit status."""
    if pytestconfig.getoption("--fast"):
        pytest.skip("it runs the command")

    def run(*arguments, status=0):
        command = [sys.executable, "-m", "colourbench", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done

    return run


def run_script(script, folder):
    """As a reader of the manual would, with this environment's commands."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-ec", script],
        cwd=folder,
        env={**os.environ, "PATH": path},
        input="",
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
