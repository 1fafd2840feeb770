"""Filling in the report's templates."""

from base64 import b64encode
from collections import Counter
from functools import partial
from io import BytesIO
from pathlib import Path
from statistics import median
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from colourbench import __version__
from colourbench.analysis.documents.section import Section
from colourbench.analysis.judging.claims import MOST_CASES
from colourbench.analysis.report import side_by_side
from colourbench.analysis.report.overlap import overlap_of
from colourbench.analysis.report.sides import SOURCES, Paper, paper_of, source_of
from colourbench.analysis.statistics.numbers import counted, listed, stated_p
from colourbench.workflow.reuse import SHIPPED

LONG_TABLE = 16  # rows, beyond which a table starts folded


class Agreement(NamedTuple):
    address: str
    median_ratio: float


def render_report(sections: list[Section], results: Path) -> str:
    papers = [paper_of(section) for section in sections if section.tables]
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "counted": counted,
        "duration": _duration,
        "commas": "{:,}".format,
        "listed": listed,
        "stated_p": stated_p,
    }
    environment.globals |= {
        "side_by_side": side_by_side,
        "agreements": _agreements,
        "embedded": partial(_embedded, results),
        "overlap": lambda x: overlap_of(results / x.folder / "runs.csv", SHIPPED / x.folder),
        "source_of": source_of,
        "LONG_TABLE": LONG_TABLE,
        "MOST_CASES": MOST_CASES,
        "SOURCES": SOURCES,
    }
    return environment.get_template("page.jinja").render(
        studies=[section for section in sections if not section.tables],
        papers=papers,
        totals=_totals(papers),
        version=__version__,
    )


def _totals(papers: list[Paper]) -> dict[str, Counter[str]]:
    """By source."""
    totals: dict[str, Counter[str]] = {}
    for side in (side for paper in papers for side in paper.sides):
        totals.setdefault(side.source, Counter()).update(side.counts)
    return totals


def _agreements(paper: Paper) -> dict[str, Agreement]:
    """A picture for each source that has something to draw, all on the same axes."""
    from matplotlib import rc_context  # a report on users' own studies draws nothing

    from colourbench.analysis.figures.style import STYLE
    from colourbench.analysis.report.agreement import draw_agreement, points_of

    if not paper.synopsis:
        return {}
    measure, made = paper.synopsis.measure, {}
    points = {side.source: points_of(side.values.values(), measure) for side in paper.sides}
    frame = [point for own in points.values() for point in own]
    for source, own in points.items():
        if own:
            with rc_context(STYLE):
                figure = draw_agreement(own, frame, measure)
                figure.suptitle(
                    SOURCES[source], x=0.01, y=0.965, ha="left", va="top", weight="bold"
                )
                figure.savefig(data := BytesIO(), format="png", dpi=170)
            ratio = median(point.ratio for point in own)
            made[source] = Agreement(_address(data.getvalue()), ratio)
    return made


def _embedded(results: Path, folder: str, name: str) -> str:
    return _address((results / folder / f"{name}.png").read_bytes())


def _address(png: bytes) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}"


def _duration(hours: float) -> str:
    if hours >= 1:
        return f"{hours:,.1f} CPU hours"
    return f"{60 * hours:.1f} CPU minutes" if hours >= 1 / 60 else "under a CPU minute"
