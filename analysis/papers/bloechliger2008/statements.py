"""What the abstract, section 6 and the conclusion claim."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import inf
from typing import Any

import pandas as pd

from colourbench.analysis.judging.cells import Cell, Cells
from colourbench.analysis.judging.claims import MAJORITY_RULE, Claim, by_balance, by_majority
from colourbench.analysis.judging.duels import COLOUR_METHOD, RACE_METHOD, Pairs, race
from colourbench.analysis.judging.evidence import compare_successes
from colourbench.analysis.papers import published
from colourbench.analysis.papers.bloechliger2008 import lookup, other_graphs, scores
from colourbench.analysis.papers.bloechliger2008.lookup import PAPER, SEARCHES, rival_of
from colourbench.analysis.statistics.rank_tests import ALPHA
from colourbench.analysis.tables.claims import claims_table
from colourbench.analysis.tables.table import Table

PARTIALCOLS, TABUCOLS = SEARCHES[:2], SEARCHES[2:]
RECORD_RUNS = 6
SEEN_RATE = 0.2  # a race is too short to see a rarer success
HARDEST_METHOD = (
    "Where a claim names no k, two searches meet at the smallest k at which one of them succeeds "
    "in a fifth of the paper's runs."
)
_race = partial(
    race, same_cost=False
)  # conflicts, uncoloured vertices, or the sum of their degrees


def _record(cells: Cells) -> Claim:
    text = "FOO-PartialCol colours flat300_28_0 with 28 colours, and TabuCol does not."
    sides = {x: cells.at("flat300_28_0", x, 28) for x in ["foo-partialcol", *TABUCOLS]}
    needs = (tuple(need for cell in sides.values() for need in cell.needs(RECORD_RUNS)),)
    if not all(len(cell.runs) for cell in sides.values()):
        return Claim(text, "", "not run", needs)
    ours, *rivals = sides.values()
    wins, runs = sum(cell.wins for cell in rivals), sum(len(cell.runs) for cell in rivals)
    test = compare_successes((ours.wins, len(ours.runs)), (wins, runs))
    verdict = "undecided"
    if wins or (ours.is_whole(2 * RECORD_RUNS) and not ours.wins):
        verdict = "contradicted"
    elif all(cell.is_whole() for cell in rivals) and (test.p_better or 0) < ALPHA:
        verdict = "supported"
    evidence = "; ".join(f"{name} {cell.success()}" for name, cell in sides.items())
    return Claim(text, f"Successes: {evidence}.", verdict, needs)


def _pairs(cells: Cells, graphs: dict[str, int], sides: list[tuple[str, str]]) -> Pairs:
    return {
        f"{first} on {name}": (cells.at(name, first, k), cells.at(name, second, k))
        for (name, k), (first, second) in product(graphs.items(), sides)
    }


def _against_rivals(winners: list[str]) -> list[tuple[str, str]]:
    return [(name, rival_of(name)) for name in winners]


def _hardest(cells: Cells, stems: tuple[str, ...], sides: list[tuple[str, str]]) -> Pairs:
    """The paper ranks by colours first. At a larger k, the quicker search may be the worse one."""
    rates = scores.published_rates()
    pairs: dict[str, tuple[Cell, Cell]] = {}
    for name, pair in product(rates["instance"].unique(), sides):
        if name.startswith(stems):
            own = rates[(rates["instance"] == name) & rates["algorithm"].isin(pair)]
            k = min(own["k"][own["rate"] >= SEEN_RATE], default=own["k"].max())
            pairs |= _pairs(cells, {name: int(k)}, [pair])
    return pairs


def _scores(cells: Cells) -> Iterator[Claim]:
    """Each graph that the paper's tables do not tie is a case, at the winner's smallest k."""
    rates = scores.published_rates()
    line: Any
    for line in published(PAPER, "scores").itertuples():
        pairs = {}
        for name, (sign, k) in scores.outcomes(rates, line.first, line.second, line.by).items():
            if sign:
                first, second = [line.first, line.second][::sign]
                pairs[name] = cells.at(name, first, int(k)), cells.at(name, second, int(k))
        score = f"{line.wins}-{line.losses}-({line.ties}) by {line.by}"
        text = f"{line.first} scores {score} against {line.second}: the same one wins each graph."
        yield _race(text, pairs)


def _longer(hour: Cells, ten: Cells) -> Claim:
    cases: dict[str, bool | None] = {}
    needs, fewest = [], scores.published_rates().groupby(["instance", "algorithm"])["k"].min()
    groups: Any = published(PAPER, "table6").groupby(["instance", "algorithm"], sort=False)
    for (name, algorithm), lines in groups:
        long = [ten.at(name, algorithm, k) for k in lines["k"]]
        k = fewest.to_dict()[name, algorithm]
        short = hour.at(name, algorithm, k)
        needs.append(short.needs(10) + tuple(n for cell in long for n in cell.needs(5)))
        before = hour.fewest_colours(name, algorithm) or inf
        after = ten.fewest_colours(name, algorithm) or inf
        is_known = short.is_whole() and (after < before or all(cell.is_whole() for cell in long))
        cases[f"{algorithm} on {name}"] = after < before if is_known else None
    claim = by_majority(
        "Ten hours improve most of the results of one hour.", cases if ten.efforts else {}
    )
    return claim._replace(needs=tuple(needs))


def _claims(runs: pd.DataFrame) -> Iterator[Claim]:
    hour, leighton = lookup.one_hour(runs).cells, Cells(runs, "reversal", "degree-sum")
    fifteen, twenty_five = {"le450_15c": 15, "le450_15d": 15}, {"le450_25c": 26, "le450_25d": 26}
    schemes = [(name, name.replace("dyn", "foo")) for name in SEARCHES[::2]]
    degree_sum = "dyn-partialcol degree-sum", "dyn-partialcol"
    yield _record(hour)
    for text, pairs in {
        "PartialCol beats TabuCol on le450_15c and le450_15d, with 15 colours.":
            _pairs(leighton, fifteen, _against_rivals(PARTIALCOLS)),
        "This is reversed on le450_25c and le450_25d, with 26 colours.":
            _pairs(leighton, twenty_five, _against_rivals(TABUCOLS)),
        "The degree-sum objective lets PartialCol colour le450_25c and le450_25d with 26.":
            _pairs(leighton, twenty_five, [degree_sum]),
        "With that objective, PartialCol loses its 15-colourings of le450_15c and le450_15d.":
            _pairs(leighton, fifteen, [degree_sum[::-1]]),
        "FOO can improve both searches, as it does on r250.1c.":
            _pairs(hour, {"r250.1c": 64}, [pair[::-1] for pair in schemes]),
        "TabuCol is generally better on the random and geometric graphs.":
            _hardest(hour, ("DSJ", "r"), _against_rivals(TABUCOLS)),
        "PartialCol suits the flat graphs better.":
            _hardest(hour, ("flat",), _against_rivals(PARTIALCOLS)),
    }.items():  # fmt: skip
        yield _race(text, pairs)
    yield _race(
        "Dyn is slightly better than FOO, on balance.", _hardest(hour, ("",), schemes), by_balance
    )
    yield from _scores(hour)
    yield _longer(hour, lookup.ten_hours(runs).cells)
    yield from other_graphs.generated_claims(runs)


def claims(runs: pd.DataFrame) -> Table:
    rules = "All the searches follow the as-run rules, and are compared by iterations, not seconds."
    notes = [MAJORITY_RULE, RACE_METHOD, HARDEST_METHOD, COLOUR_METHOD, rules]
    return claims_table(_claims(runs), notes)
