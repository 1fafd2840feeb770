"""The benchmarks' output, and the reference's runs that belong to no paper's verdicts."""

import re
from functools import cache
from math import inf

import pandas as pd

from colourbench.analysis.documents.values import values_of
from colourbench.analysis.runs.from_packed import read_packed
from colourbench.analysis.statistics.rank_tests import compare_samples
from colourbench.workflow.store.packed import packed_rows
from docs.quotes.shared import REFERENCE, ROOT, markdown, tables_of

_CASE = ["instance", "k", "algorithm"]


def _millions(iterations: float) -> str:
    return f"{iterations / 1e6:,.0f}"


def hardest_cells() -> str:
    found, runs = [], read_packed(REFERENCE / "headline")
    for (*case, budget), own in runs.groupby([*_CASE, "iteration_limit"], sort=False):
        won = [*map(_millions, own[own["legal"]]["iterations"])]
        ends = ", ".join(won) or f"It ends with {own['cost'].min()} conflicts"
        found.append([*map(str, case), _millions(budget), f"{len(won)} of {len(own)}", ends])
    headings = ["Graph", "k", "Algorithm", "Budget, millions of iterations", "Successes"]
    return markdown([*headings, "Their iterations, millions"], found)


@cache
def _rebuilt() -> pd.DataFrame:
    """Each cell of a reconstruction, with the seconds of its run."""
    cells = []
    for paper, table in ("bloechliger2008", "table5"), ("porumbel2010", "table3"):
        runs = (x for _, x in packed_rows(REFERENCE / paper) if x["experiment"] == "reconstructed")
        seconds = {(x["instance"], x["solver"]): float(x["cpu_seconds"]) for x in runs}
        cells += [
            (paper, x.key, x.row, int(x.published), x.ours, seconds[x.row, x.key])
            for x in values_of(x for x in tables_of(paper) if x.name == table).values()
            if x.verdict.reason == "reconstruction"
        ]
    found = pd.DataFrame(cells, columns=["paper", "name", "graph", "quoted", "ours", "seconds"])
    found["gap"] = pd.to_numeric(found["ours"], errors="coerce") - found["quoted"]
    return found.assign(reached=found["gap"] <= 0)


def reconstructions_reach() -> str:
    def share(reached: pd.Series) -> str:
        return f"{reached.sum()} of {len(reached)}" if len(reached) else ""

    found = []
    for name, own in _rebuilt().groupby("name", sort=False):
        by_paper = (own[own["paper"] == x]["reached"] for x in ("bloechliger2008", "porumbel2010"))
        counts = map(share, [*by_paper, own.groupby("graph")["reached"].all()])
        found.append([f"`{name}`", *counts, f"{own[own['reached']]['seconds'].max():.0f}"])
    headings = ["Quoted values reached", "Table 5", "Table 3", "Graphs in either"]
    return markdown([*headings, "Longest run that reached one, CPU seconds"], found, numbers=True)


def reconstructions_miss() -> str:
    missed = _rebuilt().query("not reached").drop_duplicates(["name", "graph", "quoted"])
    missed["gap"] = missed["gap"].map("{:+.0f}".format, na_action="ignore").fillna("No colouring")
    found = [
        [f"`{x.name}`", x.graph, str(x.quoted), x.ours, x.gap, f"{x.seconds:.0f}"]
        for x in missed.sort_values(["name", "graph", "quoted"]).itertuples()
    ]
    return markdown(["Not reached", "Graph", "Quoted", "Ours", "Gap", "CPU seconds"], found)


def ablation(name: str) -> str:
    """Successes and CPU seconds for each. A variant whose iterations differ is marked."""
    runs = read_packed(REFERENCE / "ablations").query("experiment == @name")
    runs["length"] = runs["iterations"].where(runs["legal"], inf)
    cells: dict[str, list[str]] = {x: [] for x in sorted({*runs["algorithm"]})}
    for _, case in (cases := runs.groupby(["instance", "k"])):
        variants = dict([*case.groupby("algorithm")])
        pairs = compare_samples({x: y["length"].to_numpy(float) for x, y in variants.items()}, name)
        marks = {
            x.second: " **worse**" if x.better == name else " **better**" for x in pairs if x.better
        }
        for label, own in variants.items():
            wins, seconds = own["legal"].sum(), own["cpu_seconds"].sum()
            each = f", {seconds / wins:.2f} s" if wins else ""
            cells[label].append(f"{wins}{each}{marks.get(label, '')}")
    headings = ["Successes, and the time for each", *(f"{x}, {k}" for x, k in cases.groups)]
    return markdown(headings, [[label, *own] for label, own in cells.items()])


def measured(benchmark: str) -> str:
    return (ROOT / f"benchmarks/output/{benchmark}.md").read_text("utf-8").strip()


def speed() -> str:
    tabucol, partialcol = re.findall(r"Geometric mean \| \| ([\d.]+)×", measured("speed"))
    vectors = "With AVX-512, our" if "with AVX-512" in measured("speed") else "Our"
    return (
        f"{vectors} TabuCol makes **{tabucol} times** the iterations a second of a textbook C "
        f"implementation, and our PartialCol {partialcol} times "
        "([measurements](docs/performance.md))."
    )


def default_solver() -> str:
    (matched, graphs), [proved], (met, hard) = (
        re.findall(r"\d+", re.findall(pattern, measured(benchmark))[0])
        for benchmark, pattern in [
            ("records", r"auto matches \d+ of \d+"),
            ("records", r"auto proves \d+"),
            ("hard", r"as good on \d+ of \d+"),
        ]
    )
    return (
        f"In ten seconds a graph, the default solver matches the best known colours on {matched} "
        f"of {graphs} benchmark graphs, and proves {proved} of them optimal. In a minute on two "
        f"cores, it is as good on {met} of {hard} hard graphs as the best mean that a study of "
        "2024 reached in an hour or more."
    )


QUOTES = [hardest_cells, reconstructions_reach, reconstructions_miss, ablation]
QUOTES += [measured, speed, default_solver]
