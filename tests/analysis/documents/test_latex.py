import csv
import shutil
import subprocess

import pytest

from colourbench.analysis.documents.csv_files import table_csv
from colourbench.analysis.documents.latex import table_latex
from colourbench.analysis.judging.verdicts import Verdict
from colourbench.analysis.tables.table import Table, columns, judged

TEXTS = [
    "<b>_x&50%$",
    "=1+1",
    "a; b",
    r"\input{x}~^#",
    "[1] *",
    'say "a, b"',
    "-2.5",
    "Zoë--ą α 数",
]
TABLE = Table(
    name="t",
    title="Odd & awkward: χ × 100%",
    columns=[*columns("text", name="Name_"), *judged("x", "Group #1")],
    rows=[{"name": text, "x_verdict": Verdict("not comparable", "erratum")} for text in TEXTS],
    notes=["50% of $5"],
)


def test_csv_keeps_text_as_text():
    rows = [*csv.DictReader(table_csv(TABLE, "quick").splitlines())]
    assert [row["name"] for row in rows] == [text.replace("=1", "'=1") for text in TEXTS]
    assert [rows[0][key] for key in ("x_verdict", "x_reason", "scale")] == [
        "not comparable",
        "erratum",
        "quick",
    ]


def test_latex_keeps_text_as_text():
    text = table_latex(TABLE, "Scale: quick.")
    assert r"\textless{}b\textgreater{}\_x\&50\%\$ & " in text
    assert r"\textbackslash{}input\{x\}" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(write, tmp_path):
    preamble = r"\documentclass{article}\usepackage{booktabs,longtable}\begin{document}"
    write("t.tex", f"{preamble}\n{table_latex(TABLE, 'Scale: quick.')}\\end{{document}}")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, capture_output=True, input=b""
    )
    assert done.returncode == 0, done.stdout
