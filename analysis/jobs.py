"""The work behind the rules that analyse a study and write the report."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import ValidationError

from colourbench.analysis.report import render_report
from colourbench.analysis.section import Section
from colourbench.files import write_whole
from colourbench.workflow.layout import Layout
from colourbench.workflow.plan import read_plan


def analyse_study(results: str, plan_file: str, marker: str) -> None:
    from colourbench.analysis.runs import collect_runs  # the report has no use for pandas
    from colourbench.analysis.study import analyse

    layout, plan = Layout(Path(results)), read_plan(Path(plan_file))
    for stale in Path(marker).parent.glob("*.analysed"):
        stale.unlink()
    section = analyse(plan, collect_runs(plan, layout), layout.study(plan))
    write_whole(layout.section(plan.folder), section.model_dump_json())
    write_whole(Path(marker), "".join(f"{name}\n" for name in sorted(section.files())))


def write_report(results: str) -> None:
    """Covers every study that has been analysed in this results folder."""
    layout = Layout(Path(results))
    write_whole(layout.report, render_report([*_sections(layout)], layout.results))


def _sections(layout: Layout) -> Iterator[Section]:
    for path in layout.sections():
        try:
            section = Section.model_validate_json(path.read_bytes())
        except ValidationError:  # from another release; running that study again remakes it
            continue
        if all((layout.results / section.folder / name).exists() for name in section.files()):
            yield section
