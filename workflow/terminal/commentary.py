"""What the workflow tells its user, from the first job to the last screen."""

import time
from collections.abc import Mapping

from colourbench.errors import printable
from colourbench.workflow.plans.plan import Plan
from colourbench.workflow.read_time_warnings import reading_warnings
from colourbench.workflow.store.layout import Layout
from colourbench.workflow.store.manifests import Stock
from colourbench.workflow.terminal import ending
from colourbench.workflow.terminal.display import Display
from colourbench.workflow.terminal.screen import SCREEN
from colourbench.workflow.terminal.tally import Tally
from colourbench.workflow.terminal.troubles import Troubles


class Commentary:
    def __init__(
        self, plans: list[Plan], layout: Layout, stock: Mapping[str, Mapping[str, Stock]]
    ) -> None:
        self._plans, self._layout, self._began = plans, layout, time.time()
        for warning in reading_warnings(case for plan in plans for case in plan.cases):
            SCREEN.say(printable(f"warning: {warning}"))
        SCREEN.log_to(layout.log("snakemake"))
        self._tally = Tally(plans, layout, stock)
        self.troubles = Troubles()
        self._display = Display(self._tally, self.troubles)

    def end(self, has_report: bool) -> None:
        self._display.stop()
        results = [*ending.results_of(self._plans, self._layout)] if has_report else []
        self._say(["", *results], [f"Report: {self._layout.report}"] * has_report)

    def break_off(self) -> None:
        self._display.stop()
        errors = [f"{n:,} times, {cause}" for cause, n in self.troubles.causes.most_common(5)]
        errors += ending.errors_since(self._began, self._layout, SCREEN.log)
        errors += ending.lack_of_room(self._layout.results)
        advice = "Stopped. The finished runs are kept, and the same command carries on from them."
        self._say([""], [*errors, advice])

    def _say(self, above: list[str], below: list[str]) -> None:
        SCREEN.has_ending = True
        failures = ending.failures_of(self._tally, self._layout)
        counts = f"{self._tally.words()}{self.troubles.words()}."
        SCREEN.say(printable("\n".join([*above, counts, *failures, *below])))
