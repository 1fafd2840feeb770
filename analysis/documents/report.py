"""The report: one HTML page that needs no other file."""

from base64 import b64encode
from pathlib import Path
from typing import get_args

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from colourbench import __version__
from colourbench.analysis.documents.section import Section, tally, verdicts_of
from colourbench.analysis.judging import scorecard
from colourbench.analysis.judging.verdicts import Word
from colourbench.analysis.tables.table import REASON_LETTERS


def render_report(sections: list[Section], results: Path) -> str:
    def embedded(folder: str, name: str) -> str:
        data = (results / folder / f"{name}.png").read_bytes()
        return f"data:image/png;base64,{b64encode(data).decode()}"

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html.jinja").render(
        sections=sections,
        total=tally([table for section in sections for table in section.tables]),
        tally=tally,
        parts=lambda tables: scorecard.count_parts(verdicts_of(tables)),
        embedded=embedded,
        words=get_args(Word),
        others=scorecard.PARTS[len(scorecard.TELLING) :],
        reason_letters=REASON_LETTERS,
        version=__version__,
    )
