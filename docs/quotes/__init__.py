"""The parts of the manual that quote results/reference or benchmarks/output.

Such a part lies between `<!-- quote NAME ARGUMENTS -->` and `<!-- end -->`. NAME is a function
of a module here, and the arguments are split as a shell would. A test holds the parts up to date.
"""

import re
import shlex
from pathlib import Path

from docs.quotes import findings, measurements, papers
from docs.quotes.shared import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
_QUOTES = {x.__name__: x for module in (findings, measurements, papers) for x in module.QUOTES}
_PART = re.compile(r"(<!-- quote (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def quoted(page: Path) -> str:
    def part(match: re.Match[str]) -> str:
        name, *arguments = shlex.split(match[2])
        return f"{match[1]}{_QUOTES[name](*arguments)}\n{match[3]}"

    return _PART.sub(part, page.read_text("utf-8"))
