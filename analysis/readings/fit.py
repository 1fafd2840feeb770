"""How well each reading fits the values that a paper prints, and which readings those rule out."""

from collections import Counter
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from typing import NamedTuple

import pandas as pd

from colourbench.analysis.documents.values import Value, values_of
from colourbench.analysis.judging.claims import MAIN, Claim
from colourbench.analysis.judging.evidence import Need
from colourbench.analysis.readings.swaps import changes, has_runs, under
from colourbench.analysis.statistics.numbers import NO_VALUE
from colourbench.analysis.statistics.rank_tests import ALPHA, sign_test
from colourbench.analysis.tables.table import Row, Table, columns
from colourbench.workflow.plans.plan import Reading

Checks = Callable[[pd.DataFrame], list[Table]]
"""Makes the tables whose values can tell one reading from another."""
_DIFFERS = {"better", "worse"}


class _Checked(NamedTuple):
    value: Value
    needs: tuple[Need, ...]


def _checked(tables: list[Table]) -> dict[str, _Checked]:
    questions = (question for table in tables for question in table.questions)
    pairs = zip(values_of(tables).items(), questions, strict=True)
    return {name: _Checked(x, q.ours.needs) for (name, x), q in pairs if not q.repeats}


def _meet(first: Need, second: Need) -> bool:
    names = first.instance, second.instance
    is_same_graph = fnmatchcase(*names) or fnmatchcase(*names[::-1])
    is_same_k = first.k == second.k or -1 in {first.k, second.k}
    return is_same_graph and is_same_k and bool({*first.experiments} & {*second.experiments})


class Fit:
    def __init__(self, readings: list[Reading], runs: pd.DataFrame, checks: Checks) -> None:
        self.readings = readings
        self.runs = {MAIN: runs} | {x.name: under(x, runs) for x in readings if has_runs(x, runs)}
        """By reading, for those that have run."""
        self._main = _checked(checks(runs)) if len(self.runs) > 1 else {}
        self._changed: dict[str, dict[str, _Checked | None]] = {MAIN: {}}
        """By reading, the values that it changes. None for those that it has not run."""
        for reading in readings:
            names = [
                name
                for name, x in self._main.items()
                if any(True for need in x.needs for _ in changes(reading, need))
            ]
            own = self.runs.get(reading.name)
            found = _checked(checks(own)) if names and own is not None else {}
            self._changed[reading.name] = {name: found.get(name) for name in names}

    def _word(self, reading: str, name: str) -> str:
        found = self._changed[reading].get(name, self._main[name])
        return found.value.verdict.word if found else "not comparable"

    def _is_other(self, name: str, claim: Claim, own: Iterable[Need]) -> bool:
        value, needs = self._main[name]
        if claim.rests_on and value.key != claim.rests_on:
            return True
        return not any(_meet(x, y) for x in needs for y in own)

    def ruled_out(
        self, reading: str, rivals: Iterable[str], claim: Claim, own: Iterable[Need]
    ) -> str:
        """Why values other than those of the claim's `own` runs rule it out. Empty if they do not.

        A reading is judged only by the values that it changes, and the main one by the rival's.
        """
        own = {need._replace(algorithm="") for need in own}
        for rival in rivals:
            misses = Counter[bool]()
            for name in self._changed[rival if reading == MAIN else reading]:
                words = self._word(reading, name), self._word(rival, name)
                is_split = "agrees" in words and {*words} & _DIFFERS
                if is_split and self._is_other(name, claim, own):
                    misses[words[0] != "agrees"] += 1
            if misses[True] > misses[False] and sign_test(misses[True], misses[False]) < ALPHA:
                return (
                    f"The paper's other values rule it out: it misses {misses[True]} that the "
                    f"reading “{rival}” fits, and fits {misses[False]} that “{rival}” misses."
                )
        return ""

    def readings_table(self, main: str, departs: bool = False) -> Table:
        """`departs` says that the main reading goes against the paper's text somewhere."""
        fair = "not to the letter" if departs else "yes"
        rows: list[Row] = [{"reading": MAIN, "says": main, "fair": fair}]
        for reading in self.readings:
            names = [
                x
                for x in self._changed[reading.name]
                if self._word(reading.name, x) != "not comparable"
            ]
            rows.append({"reading": reading.name, "says": reading.says})
            rows[-1]["fair"] = "yes" if reading.fair else "no"
            for key, source in {"fits": reading.name, "main_fits": MAIN}.items() if names else ():
                words = Counter(self._word(source, name) for name in names)
                rows[-1][key] = f"{words['agrees']}, {words['better']}, {words['worse']}"
        heading = "Values that it changes: agree, better, worse"
        counts = "The counts are of the published values that have a verdict under the reading."
        return Table(
            name="readings",
            title="The readings of the paper",
            columns=[
                *columns("label", reading="Reading"),
                *columns("prose", says="What it says"),
                *columns("text", fair="The paper allows it"),
                *columns("number", heading, fits="Under it", main_fits="Under main"),
            ],
            rows=rows,
            notes=[counts] * any(row.get("fits") for row in rows),
        )

    def values_table(self) -> Table:
        rows: list[Row] = []
        for name, main in self._main.items():
            found = ((reading, own.get(name)) for reading, own in self._changed.items())
            others = {x: y for x, y in found if y and y.value.ours not in {"", NO_VALUE}}
            for reading, (value, _) in ({MAIN: main} | others).items() if others else ():
                rows.append({
                    "table": value.table.title.partition(":")[0],
                    "row": value.row,
                    "measure": value.measure,
                    "published": value.published,
                    "reading": reading,
                    "ours": value.ours,
                    "outcome": value.verdict.reason or value.verdict.word,
                })  # fmt: skip
        return Table(
            name="under-readings",
            title="Published values under the other readings",
            columns=[
                *columns("label", table="Table", row="Row", measure="Column", published="Paper"),
                *columns("text", reading="Reading"),
                *columns("number", ours="Ours"),
                *columns("text", outcome="Verdict"),
            ],
            rows=rows,
            notes=["Only the main reading's verdicts are counted elsewhere."],
        )
