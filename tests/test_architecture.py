import ast
import re
import runpy
import subprocess
import sys

import pytest

import colourbench
from tests.conftest import ROOT

# Each part may import only those before it. Parts in one group may not import each other.
ORDER = {
    "": "instances solvers workflow analysis cli",
    "instances": "roll graph scoring,colourings,objects formats catalogue loading",
    "solvers": """kernel run constructive,bounds descent tabu
        sampling,memetic,neighbourhoods,spheres,weighting portfolio,reconstructed,toolkit
        registry,renamed solving""",
    "workflow": """studies published,outside plans store,read_time_warnings,workers adaptive
        config,progress,jobs,reuse terminal plan_selection,engine
        campaign""",
    "analysis": """runs,statistics judging tables figures documents papers,replication,report,tuning
        readings study,csv_study unfinished reference,jobs
        growing,loading,packs""",
}


def modules():
    for folder in ("instances", "solvers", "workflow", "analysis", "src/colourbench/cli"):
        for path in (ROOT / folder).rglob("*.py"):
            yield path, path.relative_to((ROOT / folder).parent).with_suffix("").parts


def imported_by(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), "imports are absolute"
            stem = [node.module] if isinstance(node, ast.ImportFrom) else []
            names = (".".join([*stem, alias.name]).split(".") for alias in node.names)
            yield from (name[1:] for name in names if name[0] == "colourbench")


def runs_backwards(module, target):
    depth = int(module[0] == target[0])
    groups = ORDER.get(module[0] if depth else "", "").split()
    rank = {part: i for i, group in enumerate(groups) for part in group.split(",")}
    if not rank or module[depth] == "__init__" or module[depth] == target[depth]:
        return False
    return rank.get(target[depth], -1) >= rank[module[depth]]


def test_imports_run_one_way():
    edges = [(module, x) for path, module in modules() for x in imported_by(path.read_text())]
    assert len(edges) > 500
    assert [edge for edge in edges if runs_backwards(*edge)] == []


@pytest.mark.parametrize(
    ("module", "line"),
    [
        ("solvers.kernel.jit", "from colourbench.solvers.run.meter import Meter"),
        ("solvers.memetic.gh", "from colourbench.solvers import spheres"),
        ("workflow.plans.plan", "def f():\n  import colourbench.analysis.study"),
    ],
)
def test_an_import_against_the_direction_is_seen(module, line):
    assert runs_backwards(module.split("."), *imported_by(line))


def test_every_room_has_its_place_in_the_order_and_on_the_page():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    for path, (top, room, *_) in modules():
        if top in ORDER and room != "__init__":
            assert room in re.findall(r"\w+", ORDER[top]), path
            assert room in page, path


def test_no_folder_is_a_heap():
    for folder in {path.parent for path, _ in modules()}:
        assert len([*folder.glob("[!_]*.py")]) <= 10, folder


@pytest.mark.parametrize(
    ("python", "system", "machine", "libc", "words"),
    [
        ((3, 11), "Linux", "x86_64", ("glibc", "2.36"), None),
        ((3, 13), "Darwin", "arm64", ("", ""), None),
        ((3, 14), "Linux", "x86_64", ("glibc", "2.36"), "make PYTHON=python3.13"),
        ((3, 9), "Linux", "aarch64", ("glibc", "2.36"), "this is Python 3.9"),
        ((3, 12), "Darwin", "x86_64", ("", ""), "Intel Macs"),
        ((3, 12), "Linux", "x86_64", ("glibc", "2.17"), "glibc 2.28"),
        ((3, 12), "Linux", "x86_64", ("", ""), "glibc 2.28"),
        ((3, 12), "Windows", "AMD64", ("", ""), "WSL"),
    ],
)
def test_make_names_a_platform_that_has_no_wheels(python, system, machine, libc, words):
    check = runpy.run_path(ROOT / ".ci/check_platform.py")
    said = check["obstacle"](python, system, machine, libc)
    assert words in said if words else not said
    allowed = f"python>=3.{check['OLDEST'][1]},<3.{check['NEWEST'][1] + 1}\n"
    assert allowed in (ROOT / "environment.yml").read_text()


def test_a_solver_job_imports_nothing_heavy():
    code = "import sys, colourbench.workflow.jobs as j\nj.compile_kernels('--all')\n"
    code += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pandas", "matplotlib", "scipy.stats"} & set(loaded)


def test_every_public_name_resolves():
    assert [
        getattr(colourbench, name).__name__ for name in colourbench.__all__
    ] == colourbench.__all__
