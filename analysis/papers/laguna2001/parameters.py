"""The parameter experiment of section 4, and what the paper says of GRASP's improvement phase."""

import json

import pandas as pd

from colourbench.analysis.judging import rules
from colourbench.analysis.judging.claims import Finding, Outcome, side_of
from colourbench.analysis.judging.evidence import Need
from colourbench.analysis.papers.laguna2001.groups import GRASPS, KNOWN, SIZES, grouped, needs_of
from colourbench.analysis.statistics.gaps import Z, wilson
from colourbench.analysis.statistics.numbers import stated_p
from colourbench.analysis.statistics.rank_tests import ALPHA, sign_test
from colourbench.analysis.tables.table import Row, Table, columns

CHOSEN = {"g_iter": 15, "c_iter": 15, "c_size": 3, "no_imp_iter": 0.5}
ABOUT_THREE, TIME_SHARE = (0.015, 0.06), 0.2
METHOD = (
    "About 3% is taken as 1.5% to 6%, against a 95% interval. The sign test on the parameters is "
    "corrected for the choice of the best among the other combinations."
)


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


def chosen_is_best(runs: pd.DataFrame) -> Finding:
    grid, needs = _grid(runs), (Need(("parameters",), "*", "*", 0),)
    table = grid.pivot_table("colours", "instance", [*CHOSEN]) if len(grid) else pd.DataFrame()
    if (chosen := tuple(CHOSEN.values())) not in table:
        return rules.every({"the grid": Outcome("open", needs=needs)})
    means = table.mean()
    gaps = table[chosen] - table[means.idxmin()]
    wins, losses = int((gaps > 0).sum()), int((gaps < 0).sum())
    p, lower = sign_test(wins, losses), (means < means[chosen]).sum()
    figures = (
        f"{lower} of {len(means)} combinations with a lower mean than the paper's choice, at best "
        f"{means.min():.2f} against {means[chosen]:.2f}; that one wins on {wins} graphs and loses "
        f"on {losses} (sign test, {stated_p(p)})"
    )
    side = side_of(not lower, p * (len(means) - 1) < ALPHA)
    is_whole = len(table) == sum(KNOWN.values())
    return rules.every(
        {f"the {len(table)} graphs": Outcome(side if is_whole else "open", figures, needs)}
    )


def _on_random_graphs(runs: pd.DataFrame, experiment: str, algorithm: str) -> pd.DataFrame:
    own = grouped(runs[(runs["experiment"] == experiment) & (runs["algorithm"] == algorithm)])
    own = own.reindex(columns=own.columns.union(["improved", "improving_seconds"]))
    return own[own["group"].isin(SIZES)]


def _helped(own: pd.DataFrame) -> tuple[int, int]:
    return int(own["improved"].sum()), int(own["iterations"].sum())


def helps_in_three_percent(runs: pd.DataFrame) -> Finding:
    own = _on_random_graphs(runs, "random", "grasp")
    case = Outcome("open", needs=needs_of("*-2in11", "grasp"))
    if len(own):
        (helped, made), (least, most) = _helped(own), ABOUT_THREE
        low, high = wilson(helped, made)
        figures = f"a gain in {helped:,} of {made:,} iterations, or {helped / made:.1%}"
        side = side_of(least <= low and high <= most, high < least or low > most)
        case = Outcome(side if len(own) == sum(SIZES.values()) else "open", figures, case.needs)
    return rules.every({"the random graphs": case})


def _time_shares(own: pd.DataFrame) -> "pd.Series[float]":
    return (own["improving_seconds"] / own["cpu_seconds"]).dropna()


def takes_little_time(runs: pd.DataFrame) -> Finding:
    shares = _time_shares(_on_random_graphs(runs, "timed", "grasp"))
    case = Outcome("open", needs=needs_of("*-2in11", "grasp", "timed"))
    if len(shares) == sum(SIZES.values()):
        mean, doubt = shares.mean(), Z * shares.std() / len(shares) ** 0.5
        side = side_of(mean + doubt < TIME_SHARE, mean - doubt > TIME_SHARE)
        case = Outcome(side, f"a mean share of {mean:.0%}", case.needs)
    return rules.of_our_program(rules.every({"the random graphs": case}))


def improvement_table(runs: pd.DataFrame) -> Table:
    rows: list[Row] = []
    grasps = runs[runs["algorithm"].isin(GRASPS)][["experiment", "algorithm"]]
    for experiment, algorithm in sorted(grasps.drop_duplicates().to_numpy().tolist()):
        if len(own := _on_random_graphs(runs, experiment, algorithm)):
            (helped, made), shares = _helped(own), _time_shares(own)
            rows.append({
                "experiment": experiment,
                "algorithm": algorithm,
                "iterations": str(made),
                "helped": f"{helped / made:.1%}",
                "time": f"{shares.mean():.0%}" if len(shares) else "",
            })  # fmt: skip
    return Table(
        name="improvement",
        title="GRASP's improvement phase on the random graphs",
        columns=[
            *columns("label", experiment="Experiment", algorithm="Algorithm"),
            *columns("number", iterations="Iterations", helped="It saves a colour in"),
            *columns("number", time="Its share of the time"),
        ],
        rows=rows,
        notes=["The paper has about 3% for the first share, and under 20% for the second."],
    )
