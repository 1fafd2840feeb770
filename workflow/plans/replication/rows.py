"""Each row of a published table matched with a graph, an algorithm, a control and a budget."""

from difflib import get_close_matches
from math import ceil
from pathlib import Path

from colourbench.errors import InputError, at_line, shortened, unknown, warn
from colourbench.instances import catalogue
from colourbench.instances.formats.detection import read_graph
from colourbench.solvers.registry import ALGORITHMS
from colourbench.workflow.outside.commands import placeholders
from colourbench.workflow.plans.algorithm_specs import Choices
from colourbench.workflow.published.literature import quoted_graphs
from colourbench.workflow.published.names import algorithm_key, catalogue_name, graph_key, label_for
from colourbench.workflow.published.printed import Printed, Wanted
from colourbench.workflow.published.table import read_table, unused_columns
from colourbench.workflow.studies.schema import AlgorithmEntry, Study
from colourbench.workflow.studies.yaml_file import YamlFile

USUAL_CONTROL = "dsatur"
AMPLE = 20  # times the printed mean, beyond which the test of a mean tells no two runs apart
EVERY_ROW = "*"


class Rows:
    def __init__(self, file: YamlFile, study: Study) -> None:
        assert study.published
        self.file, self.study, self._given = file, study, study.published
        self._path = file.path.parent / Path(self._given.name).expanduser()
        if not self._path.is_file():
            raise file.error(("published",), f"{self._path}: no such file")
        for key in (x for x in ("k", "instances") if getattr(study, x)):
            raise file.error((key,), "the table gives this; put other runs under experiments")
        self.own = [*Choices.read(file, study.algorithms or []).by_label]
        self._labels = [*self.own, *(x for x in ALGORITHMS if x not in self.own)]
        self.sources: dict[str, str] = {}
        """By graph: its name in the catalogue, or its file."""
        self.rows = [*map(self._wanted, self._chosen(read_table(self._path)))]
        used = [x for row in self.rows for x in (row.label, row.control) if x]
        used += [self._label(x, "claims") for claim in study.claims or () for x in claim.labels]
        used += [
            self._label(x, "readings") for y in study.readings or () for x in y.algorithms.values()
        ]
        added = [AlgorithmEntry(name=x) for x in dict.fromkeys(used) if x not in self.own]
        self.algorithms = [*(study.algorithms or []), *added]
        self.choices = Choices.read(file, self.algorithms)
        for row in self.rows:
            self._set_budget(row)
        self._check_something_runs()

    def _label(self, given: str, *place: str) -> str:
        if given not in self._labels:
            raise self.file.error(place, unknown("label", given, self._labels))
        return given

    def _chosen(self, table: list[Printed]) -> list[Printed]:
        def key(name: str) -> str:
            return graph_key(catalogue_name(name) or name)

        if unused := unused_columns(table[0]):
            warn(f"{self._path}: these columns are not used: {', '.join(unused)}")
        graphs, names = {key(x.instance) for x in table}, {x.algorithm for x in table}
        for name in (x for x in self._given.graphs or () if key(x) not in graphs):
            cause = unknown("graph", name, {x.instance for x in table})
            raise self.file.error(("published", "graphs"), cause)
        for name in self._given.algorithms.keys() - {EVERY_ROW}:
            if algorithm_key(name) not in map(algorithm_key, names):
                cause = f"the table has no such rows: {unknown('algorithm', name, names)}"
                raise self.file.error(("published", "algorithms", name), cause)
        wanted = {*map(key, self._given.graphs or ())} or graphs
        return [x for x in table if key(x.instance) in wanted]

    def _wanted(self, printed: Printed) -> Wanted:
        label = self._label_of(printed)
        control = self._given.controls.get(label or "", self.study.control or USUAL_CONTROL)
        row = Wanted(printed=printed, graph=self._graph_of(printed), label=label)
        if label and control != label:
            row.control = self._label(control, "published", "controls")
        return row

    def _label_of(self, printed: Printed) -> str | None:
        given = {
            algorithm_key(x) if x != EVERY_ROW else x: y for x, y in self._given.algorithms.items()
        }
        name = printed.algorithm
        if chosen := given.get(algorithm_key(name), given.get(EVERY_ROW)):
            return None if chosen == "none" else self._label(chosen, "published", "algorithms")
        if found := label_for(name, self._labels) or (
            not name and len(self.own) == 1 and self.own[0]
        ):
            return found
        advice = "name the one to run with --algorithm, or under `published: algorithms:`"
        if not name:
            raise at_line(self._path, printed.line, f"the row names no algorithm; {advice}")
        if get_close_matches(name.lower(), self._labels, cutoff=0.85):
            cause = f"{unknown('algorithm', name, self._labels)} Otherwise {advice}"
            raise at_line(self._path, printed.line, cause)
        return None

    def _graph_of(self, printed: Printed) -> str | None:
        typed = printed.instance
        files = (self._path.parent / f"{typed}{end}" for end in ("", ".col"))
        file = next((x for x in files if len(typed) < 200 and x.is_file()), None)
        try:
            name = catalogue_name(typed)
            name = None if file and name and not catalogue.lookup(typed) else name
            if file and not name:
                known = [x for x, source in self.sources.items() if source == str(file.absolute())]
                name = known[0] if known else read_graph(file).name
                self.sources[name] = str(file.absolute())
        except InputError as error:
            raise at_line(self._path, printed.line, str(error)) from None
        if name:
            self.sources.setdefault(name, name)
        elif graph_key(typed) not in quoted_graphs():
            cause = unknown("graph", typed, catalogue.benchmarks())
            raise at_line(self._path, printed.line, f"{cause} (or put its file beside the table)")
        return name

    def _set_budget(self, row: Wanted) -> None:
        """A limit in seconds held on another machine, so it is never taken for one of ours."""
        printed, choice = row.printed, self.choices.by_label.get(row.label or "")
        solver = choice and not choice.needs_budget and choice.outside
        counts = not (
            solver and solver.command and "iterations" not in placeholders(solver.command)
        )
        if printed.budget and counts:
            row.iterations = printed.budget
        elif choice and not (solver or choice.needs_budget or printed.time_limit):
            row.budget = "paper"
        elif self.study.has_budget or solver:
            row.budget = "study"
        elif (
            printed.k and printed.iterations and printed.runs and printed.successes == printed.runs
        ):
            row.budget, row.iterations = "ample", ceil(AMPLE * printed.iterations)
        else:
            row.budget = "none" if not choice or choice.needs_budget else "study"

    def running(self) -> list[Wanted]:
        has_value = (
            x for x in self.rows if x.printed.k or x.printed.colours or x.printed.mean_colours
        )
        return [x for x in has_value if x.graph and x.label and x.budget != "none"]

    def _check_something_runs(self) -> None:
        if not any(row.label for row in self.rows):
            first = self.rows[0].printed
            cause = (
                f"we have no algorithm {shortened(first.algorithm)}, nor any other of the table's"
            )
            raise at_line(self._path, first.line, f"{cause}; name the one to run with --algorithm")
