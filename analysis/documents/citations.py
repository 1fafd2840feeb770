"""Which entries of references.bib each of our algorithms comes from."""

import pandas as pd

from colourbench.analysis.statistics.numbers import listed
from colourbench.instances import catalogue

_ALGORITHMS = {
    "welsh1967": "largest-first",
    "matula1983": "smallest-last",
    "brelaz1979": "dsatur",
    "leighton1979": "rlf",
    "johnson1991": "xrlf sa",
    "laguna2001": "grasp grasp-ts grasp-sa",
    "hertz1987": "tabucol-1987",
    "fleurent1996": "ga",
    "bloechliger2008": "dyn-tabucol foo-tabucol dyn-partialcol foo-partialcol",
    "galinier2008": "short-tabu long-tabu amacol",
    "galinier1999": "gh",
    "moalic2018": "head",
    "chiarandini2003": "one-exchange c+1 c+p+1 cp-then-1 1-then-cp kempe penalty",
    "porumbel2010": "porumbel-tabucol ts-div ts-int",
    "crombez2022": "vertex-weighting",
    "colourbench,grelier2025": "edge-weighting",
    "colourbench,crombez2022": "turns",
    "colourbench,morgenstern1996": "annealing",
    "colourbench,crombez2022,biere2024,ignatiev2018": "auto-2",
    "colourbench,crombez2022,morgenstern1996,biere2024,ignatiev2018": "auto",
    "morgenstern1996,colourbench": "mor",
    "malaguti2008,colourbench": "mmt",
    "hertz2008,colourbench": "vss",
    "colourbench": "greedy",
}
SOURCES = {name: key for key, names in _ALGORITHMS.items() for name in names.split()}


def citations_of(runs: pd.DataFrame) -> dict[str, str]:
    ours = runs.loc[~runs["outside"].astype(bool), "solver"].unique()
    return {name: SOURCES[name] for name in ours if name in SOURCES}


def reconstruction_warnings(cited: dict[str, str]) -> list[str]:
    names: list[str] = [name for name in ("mor", "mmt", "vss") if name in cited]
    if len(names) > 1:
        return [
            f"Our {listed(names)} are reconstructions, so their results are not the originals'."
        ]
    return [f"Our {x} is a reconstruction, so its results are not the original's." for x in names]


def has_benchmarks(runs: pd.DataFrame) -> bool:
    return any(name in catalogue.benchmarks() for name in runs["instance"].unique())
