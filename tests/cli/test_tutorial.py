"""The commands of docs/tutorial.md and docs/colouring.md, as they stand there."""

import re
import shutil

import pandas as pd
import pytest

from tests.conftest import ROOT, run_script

PAGE = (ROOT / "docs/tutorial.md").read_text("utf-8")


def test_the_page_shows_the_study_that_it_runs():
    assert (ROOT / "examples/study/study.yaml").read_text("utf-8") in PAGE


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_from_an_empty_folder_to_the_report_and_a_table(tmp_path):
    blocks = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
    has_latex = shutil.which("pdflatex")
    script = "".join(block for block in blocks if has_latex or "pdflatex" not in block)
    run_script(script, tmp_path)
    runs = pd.read_csv(tmp_path / "results/mine/runs.csv")
    assert (len(runs), runs["legal"].all(), runs["algorithm"].nunique()) == (72, True, 4)
    assert (tmp_path / "results/report.html").read_text().count("<img") == 5
    assert "convergence-1.png" in (tmp_path / "provenance.html").read_text()
    assert "Algèbre 1," in (tmp_path / "timetable.csv").read_text("utf-8")
    assert not has_latex or (tmp_path / "paper.pdf").stat().st_size > 50_000


def test_from_a_list_of_exams_to_a_timetable(tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs/colouring.md").read_text("utf-8")
    run_script(
        "{\n" + "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)) + "} >said", tmp_path
    )
    slots = pd.read_csv(tmp_path / "timetable.csv", index_col="vertex")["colour"]
    assert slots["Algebra"] == slots["History"] != slots["French"] == slots["Physics"]
    assert re.search(r"stopped +optimal", (tmp_path / "said").read_text())
    monkeypatch.chdir(tmp_path)
    exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], {})
    assert capsys.readouterr().out == f"{slots.to_dict()}\n"
