"""The parameter experiment of section 4, and what the paper says of GRASP's improvement phase."""

import json

import pandas as pd
from scipy import stats

from colourbench.analysis.judging.claims import Claim
from colourbench.analysis.papers.laguna2001.groups import GRASPS, needs_of
from colourbench.analysis.statistics.numbers import format_p
from colourbench.analysis.statistics.rank_tests import ALPHA, sign_test
from colourbench.analysis.tables.table import Row, Table, columns
from colourbench.workflow.plans.costs import Need

CHOSEN = {"g_iter": 15, "c_iter": 15, "c_size": 3, "no_imp_iter": 0.5}
HELPS = 0.03
METHOD = (
    "About 3% is taken as 1.5% to 6%, against a 95% interval. The sign test on the parameters is "
    "corrected for the choice of the best among the other combinations."
)
FACTOR = 2  # how far from 3% is still "about"


def _grid(runs: pd.DataFrame) -> pd.DataFrame:
    runs = runs[runs["experiment"] == "parameters"]
    values = pd.DataFrame([*map(json.loads, runs["params"])], runs.index, [*CHOSEN])
    return pd.concat([runs, values], axis=1).astype({"colours": float})


def levels_table(runs: pd.DataFrame) -> Table:
    grid, rows = _grid(runs), list[Row]()
    for name, chosen in CHOSEN.items():
        for level, part in grid.groupby(name):
            rows.append({
                "parameter": name,
                "level": f"{level:g}",
                "chosen": "yes" if level == chosen else "",
                "mean_colours": f"{part['colours'].mean():.3f}",
                "mean_seconds": f"{part['cpu_seconds'].mean():.4f}",
            })  # fmt: skip
    return Table(
        name="parameters",
        title="GRASP's parameters",
        columns=[
            *columns("label", parameter="Parameter"),
            *columns(
                "number", level="Level", mean_colours="Mean colours", mean_seconds="CPU seconds"
            ),
            *columns("text", chosen="The paper's choice"),
        ],
        rows=rows,
        notes=[
            f"Each row averages the other parameters' levels, on {grid['instance'].nunique()} "
            "graphs. The paper's levels are lost, so ours lie either side of its choice."
        ],
    )


def _chosen_is_best(runs: pd.DataFrame) -> Claim:
    text, grid = "The chosen parameters are the best of the 81 combinations.", _grid(runs)
    table = grid.pivot_table("colours", "instance", [*CHOSEN]) if len(grid) else pd.DataFrame()
    if (chosen := tuple(CHOSEN.values())) not in table:
        return Claim(text, "", "not run")
    means = table.mean()
    gaps = table[chosen] - table[means.idxmin()]
    wins, losses = int((gaps > 0).sum()), int((gaps < 0).sum())
    p = sign_test(wins, losses)
    evidence = (
        f"{(means < means[chosen]).sum()} of {len(means)} combinations have a lower mean on "
        f"{len(table)} graphs: at best {means.min():.2f} against {means[chosen]:.2f}. The best "
        f"wins on {wins} graphs and loses on {losses} (sign test, p = {format_p(p)})."
    )
    return Claim(text, evidence, "contradicted" if p * (len(means) - 1) < ALPHA else "undecided")


def _helps(runs: pd.DataFrame, words: str) -> Claim:
    text = f"The improvement phase helps in about 3% of GRASP's iterations: {words}."
    if not (made := int(runs["iterations"].sum())):
        return Claim(text, "", "not run")
    helped = int(runs["improved"].sum())
    low, high = stats.binomtest(helped, made).proportion_ci(1 - ALPHA)
    evidence = f"{helped:,} of {made:,} iterations: {helped / made:.1%} ({low:.1%} to {high:.1%})."
    if low > HELPS * FACTOR or high < HELPS / FACTOR:
        return Claim(text, evidence, "contradicted")
    is_about = low >= HELPS / FACTOR and high <= HELPS * FACTOR
    return Claim(text, evidence, "supported" if is_about else "undecided")


def claims(runs: pd.DataFrame) -> list[Claim]:
    random, known = (
        runs[runs["group"].str.endswith("2in11")],
        runs[runs["experiment"] == "families"],
    )
    grid = (Need(("parameters",), "*", "*", 0, 1),)
    return [
        *(
            _helps(random[random["algorithm"] == x], f"{x} on random graphs")._replace(
                needs=(needs_of("*-2in11", x),)
            )
            for x in GRASPS
        ),
        _helps(known[known["algorithm"] == "grasp"], "grasp on the four families"),
        _chosen_is_best(runs)._replace(needs=(grid,)),
    ]
