"""The verdicts on each row of a study's published table, or why it has none."""

from functools import partial

import pandas as pd

from colourbench.analysis.judging import evidence
from colourbench.analysis.judging.cells import Cell, Cells, ask
from colourbench.analysis.judging.evidence import Evidence, Reason, not_comparable
from colourbench.analysis.judging.published import (
    Sides,
    Units,
    judge_colours,
    our_cells,
    printed_cells,
)
from colourbench.analysis.judging.verdicts import Question, Verdict
from colourbench.analysis.statistics.comparisons import clocked
from colourbench.analysis.statistics.numbers import Number, Work
from colourbench.analysis.tables.table import Column, Row, Table, columns, judged
from colourbench.workflow.plans.plan import PUBLISHED
from colourbench.workflow.published.printed import Printed, Wanted

_MEASURES = {"colours": "Colours", "success": "Success", "iterations": "Iterations"}
_REASONS: dict[Reason, str] = {
    "too few runs": "Ours is neither shown to be close nor shown to differ.",
    "rare success": "The printed mean is of too few successes to test.",
    "less effort": "Some runs were stopped short of the printed budget.",
    "not run": "Its runs have not been made.",
    "stand-in": "The graph was not at hand.",
}
_NOTES = [
    "Iterations and seconds are means over the successful runs. Seconds are never judged, since "
    "the published ones are from another machine. Colours are means where the table gives a mean, "
    "and else the fewest of many runs or the median against one.",
]


class Lookup:
    """The runs for each row. One graph, algorithm and k may be printed with several budgets."""

    def __init__(self, runs: pd.DataFrame) -> None:
        runs = runs[runs["experiment"] == PUBLISHED]
        # The clock stops a user's solver, whatever its budget of iterations.
        is_cut = clocked(runs) & runs["iteration_limit"].notna() & (runs["stop"] == "time")
        self._runs, self._cells = (
            runs.assign(effort=runs["effort"].mask(is_cut, 0.999)),
            dict[int | None, Cells](),
        )

    def cell(self, row: Wanted, label: str | None) -> Cell:
        if (limit := row.iterations) not in self._cells:
            limits = self._runs["iteration_limit"]
            own = (
                self._runs[(limits.isna() | (limits == limit)).fillna(False)]
                if limit
                else self._runs
            )
            own = own.drop_duplicates(["algorithm", "record"])
            self._cells[limit] = Cells(own, PUBLISHED)
        return self._cells[limit].at(row.graph or "", label or "", row.printed.k or 0)


def published_table(wanted: list[Wanted], runs: pd.DataFrame, title: str) -> Table:
    lookup = Lookup(runs)
    rows = [
        _row(x, Sides(lookup.cell(x, x.label), (x.control and lookup.cell(x, x.control)) or None))
        for x in wanted
    ]
    shown = [
        *columns("label", instance="Graph"),
        *columns("text", algorithm="Algorithm", run_as="Run as"),
        *columns("number", k="k"),
        *(column for key, heading in _MEASURES.items() for column in judged(key, heading)),
        *judged("seconds", "Seconds")[:2],
        Column(key="note", heading="Note", kind="text", stored=False),
        *(
            Column(key=x, heading=x, kind="text", printed=False)
            for x in ("why", "line", "control", "budget")
        ),
    ]
    table = Table(
        name=PUBLISHED, title=title, columns=shown, rows=rows, notes=[*_NOTES], floats=True
    )
    whys: dict[str, int] = {}
    for row in table.rows:
        reasons = (x.reason for x in row.values() if isinstance(x, Verdict) and x.reason)
        said = [str(row["why"]), *(_REASONS.get(x, "") for x in dict.fromkeys(reasons))]
        row["why"] = why = " ".join(filter(None, said))
        row["note"] = why and f"({whys.setdefault(why, len(whys) + 1)})"
    table.notes[:0] = [f"({number}) {why}" for why, number in whys.items()]
    for column in table.columns:  # the CSV file keeps them all
        column.printed &= any(row.get(column.key) for row in table.rows)
    if controls := ", ".join(dict.fromkeys(x.control for x in wanted if x.control)):
        table.notes.append(f"The control is {controls}.")
    return table


def _row(wanted: Wanted, sides: Sides) -> Row:
    printed, cell = wanted.printed, sides.ours
    row: Row = {
        "instance": wanted.graph or printed.instance,
        "algorithm": printed.algorithm or wanted.label,
        "run_as": wanted.label if printed.algorithm not in {"", wanted.label} else "",
        "line": printed.line,
        "control": wanted.control,
        "budget": printed.budget or printed.time_limit,
    }
    row |= _at_fixed_k(printed, sides) if printed.k else _fewest_colours(printed, sides)
    row["seconds_published"] = "" if printed.seconds is None else Number(printed.seconds, ".6g")
    whys = [*_lacking(printed, row)]
    is_mute = cell.runs["outside"].any() and not cell.runs["iterations"].any()
    if is_mute and "iterations_verdict" in row:
        row |= {"iterations_ours": "", "iterations_verdict": not_comparable("quoted")}
        whys.append("Your solver reports no iterations.")
    for key in [x for x in row if isinstance(row[x], Question)]:
        row[key], why = _within_reach(wanted, key, row[key])
        whys.append(why)
    return row | {"why": " ".join(dict.fromkeys(filter(None, whys)))}


def _at_fixed_k(printed: Printed, sides: Sides) -> Row:
    units = Units()
    row = printed_cells(printed, sides, units) | our_cells(sides.ours, units)
    if printed.successes is None:  # all that it says is that some run reached k
        reached = ask(lambda x: x.judge_reached(1, printed.runs or 1), *sides)
        row |= {"success_published": "reached", "success_verdict": reached}
    return row


def _fewest_colours(printed: Printed, sides: Sides) -> Row:
    fewest, mean, found = printed.colours, printed.mean_colours, sides.ours.colours
    if not (fewest or mean):
        return {"colours_verdict": not_comparable("quoted")}
    row: Row = {"colours_published": Number(mean, ".2f") if mean else fewest}
    row["colours_verdict"] = ask(partial(judge_colours, printed), *sides)
    if sides.ours.wins:
        summary = found.mean() if mean else found.min() if (printed.runs or 1) > 1 else None
        row["colours_ours"] = (
            sides.ours.median_colours()
            if summary is None
            else Number(summary, ".2f" if mean else "g")
        )
    if fewest and printed.successes and printed.runs:
        theirs, runs = (printed.successes, printed.runs), sides.ours.runs

        def judge(cell: Cell) -> Evidence:
            ours = int((cell.colours <= fewest).sum()), len(cell.runs)
            return cell.judged(lambda: evidence.compare_successes(ours, theirs))

        row["success_published"] = f"{theirs[0]} of {theirs[1]} at {fewest}"
        row["success_ours"] = f"{(found <= fewest).sum()} of {len(runs)}" * bool(len(runs))
        row["success_verdict"] = ask(judge, *sides)
        if (found <= fewest).any():
            row["seconds_ours"] = Work(runs["seconds_to_best"][found <= fewest].mean(), ".3f")
    return row


def _lacking(printed: Printed, row: Row) -> list[str]:
    whys = {
        "The row has no result.": not (printed.k or printed.colours or printed.mean_colours),
        "Its iterations are only a bound.": "iterations" in printed.bounds,
        "Its iterations are judged only at a fixed k, with the number of successes.": (
            printed.iterations is not None and "iterations_verdict" not in row
        ),
    }
    return [why for why, applies in whys.items() if applies]


def _within_reach(wanted: Wanted, key: str, question: Question) -> tuple[Question | Evidence, str]:
    """What can be said, given what we lack; and why that is no more."""
    printed = wanted.printed
    limit = (
        f"Its limit of {printed.time_limit} was on another machine"
        if printed.time_limit
        else "It gives no budget in iterations"
    )
    if not wanted.graph:
        return not_comparable("quoted"), "We lack this graph; put its file beside the table."
    if not wanted.label:
        return not_comparable("quoted"), f"We have no {printed.algorithm}."
    if wanted.budget == "none":
        return not_comparable("no budget"), f"{limit}. A study can give the runs a budget."
    if wanted.budget == "ample" and key == "success_verdict":
        return not_comparable("no budget"), f"{limit}, so only its mean is judged."
    if wanted.budget != "study" or question.ours.otherwise == "not run":
        return question, ""
    ours = question.ours._replace(
        p_worse=None, p_better=None, large_gap=None, otherwise="no budget"
    )
    limit = "Your solver does not take its budget of iterations" if printed.budget else limit
    why = f"{limit}. On a budget of ours it can agree, but a difference could be that budget's."
    return question._replace(ours=ours), why
