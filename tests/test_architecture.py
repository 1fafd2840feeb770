import re
import subprocess
import sys

import colourbench
from tests.conftest import ROOT

LAYERS = ["instances", "solvers", "workflow", "analysis", "cli"]


def test_imports_run_one_way():
    for rank, layer in enumerate(LAYERS):
        paths = [*(ROOT / "src/colourbench" / layer).rglob("*.py")]
        assert paths
        for path in paths:
            imported = set(re.findall(r"(?:from|import) colourbench\.(\w+)", path.read_text()))
            assert not imported & set(LAYERS[rank + 1 :]), path


def test_a_solver_job_imports_nothing_heavy():
    code = "import sys, colourbench.workflow.jobs as j\nj.compile_kernels('--all')\n"
    code += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pandas", "matplotlib", "scipy.stats"} & set(loaded)


def test_every_public_name_resolves():
    assert [
        getattr(colourbench, name).__name__ for name in colourbench.__all__
    ] == colourbench.__all__
