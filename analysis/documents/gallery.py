"""Which figures any set of runs gets. They are listed first, and drawn later."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.figure import Figure

from colourbench.analysis.documents.section import Section
from colourbench.analysis.figures import boxplots, critical_difference, curves, profiles
from colourbench.analysis.figures.picture import Picture
from colourbench.analysis.figures.style import (
    MOST_CURVES,
    Palette,
    highlighting,
    is_narrow,
    page_width,
    rows_a_page,
)
from colourbench.analysis.statistics import anytime
from colourbench.analysis.statistics.comparisons import Comparison
from colourbench.analysis.statistics.friedman import Ranking
from colourbench.analysis.statistics.standings import standings
from colourbench.workflow.plans.plan import slug
from colourbench.workflow.studies.figures import Appearance

Planned = tuple[Picture, Callable[[], Figure]]
MOST_PANELS = 36
MOST_BOXES = 400


@dataclass(frozen=True)
class Outline:
    experiments: dict[str, str]
    """Titles by name."""
    plotted: Sequence[str]
    traced: Sequence[str]
    palette: Palette
    panels: int | None = None
    """The most comparisons of an experiment that are drawn one by one, if the user has said."""
    appearance: Appearance | None = None
    is_paper: bool = False
    draws: bool = True
    """False if only the tables are wanted."""


def planned_figures(
    section: Section, comparisons: list[Comparison], rankings: list[Ranking], outline: Outline
) -> Iterator[Planned]:
    for name in outline.experiments:
        gallery = _Gallery(section, outline, name, [c for c in comparisons if c.experiment == name])
        yield from gallery.overviews([r for r in rankings if r.experiment == name])
        yield from gallery.box_plots() if name in outline.plotted else ()
        yield from gallery.curves() if name in outline.traced else ()


class _Gallery:
    """The figures of one experiment."""

    def __init__(
        self, section: Section, outline: Outline, name: str, own: list[Comparison]
    ) -> None:
        self._outline, self._name, self._own = outline, name, own
        self._is_paper, self._is_alone = bool(section.tables), len(outline.experiments) == 1
        self._title = section.title if self._is_alone else outline.experiments[name]
        self._across = boxplots.WIDE if self._is_paper else boxplots.NARROW  # a user's are printed
        if width := page_width():
            self._across = 1 if is_narrow() else min(self._across, max(2, int(width // 3.1)))
        self._most = max((len(c.samples) for c in own), default=1)
        self._lines, self._grey = outline.palette, ""
        if self._most > MOST_CURVES and not self._is_paper:
            control = [*filter(None, [own[0].control])]
            is_grey = bool(outline.appearance and outline.appearance.greyscale)
            self._lines = highlighting([*control, *(x.label for x in standings(own))], is_grey)
            whom = "the control and the best algorithms" if control else "the best algorithms"
            self._grey = f" Only {whom} are named, and the others are grey."

    def _picture(self, stem: str, words: str, number: int, caption: str) -> Picture:
        name = f"{stem}-{number}" if self._is_alone else f"{stem}-{slug(self._name)}-{number}"
        return Picture(name=name, title=f"{self._title}: {words}", caption=caption, is_general=True)

    def _limited(self, shown: list[Comparison]) -> tuple[list[Comparison], str]:
        """The first so many, whatever their results; and what the caption says of that."""
        usual = len(shown) if self._is_paper else min(MOST_PANELS, max(4, MOST_BOXES // self._most))
        most = usual if self._outline.panels is None else self._outline.panels
        words = (
            f" Only the first {most} of {len(shown):,} comparisons are drawn; the tables have all."
        )
        return shown[:most], words * (len(shown) > most)

    def _cut(self, limit: str) -> str:
        return boxplots.effort_caption([c for c in self._own if c.limit == limit], is_pooled=True)

    def overviews(self, rankings: list[Ranking]) -> Iterator[Planned]:
        is_traced = self._name in self._outline.traced and not self._is_paper
        for i, s in enumerate(anytime.suites(self._own if is_traced else []), 1):
            more = self._cut(s.limit) + self._grey
            words = f"targets reached on all graphs{_at(s.limit)}"
            made = self._picture("targets", words, i, profiles.TARGETS_CAPTION + more)
            yield made, partial(profiles.draw_targets, s, self._lines)
            if len(s.labels) > 1:
                words, caption = f"performance profiles{_at(s.limit)}", profiles.PROFILE_CAPTION
                made = self._picture("performance-profile", words, i, caption + more)
                yield made, partial(profiles.draw_profile, s, self._lines)
        for i, r in enumerate((r for r in rankings if r.is_worth_drawing), 1):
            words, caption = f"mean ranks{_at(r.limit)}", critical_difference.caption(r)
            made = self._picture("critical-difference", words, i, caption + self._cut(r.limit))
            yield made, partial(critical_difference.draw_diagram, r, self._outline.palette)

    def box_plots(self) -> Iterator[Planned]:
        shown, limit = self._limited(boxplots.worth_drawing(self._own))
        rows = 1 if self._most > boxplots.MOST_TESTED else rows_a_page(1 + 0.27 * self._most)
        pages = [*boxplots.paged(shown, self._across, rows)]
        for i, page in enumerate(pages, 1):
            named = self._picture("boxplots", f"box-plots{_count(i, len(pages))}", i, "")
            made = boxplots.picture_of(page, named.name, named.title)
            made = made.model_copy(update={"is_general": True, "caption": made.caption + limit})
            yield (
                made,
                partial(boxplots.draw_page, page, self._outline.palette, across=self._across),
            )

    def curves(self) -> Iterator[Planned]:
        timed = [*filter(anytime.is_timed, self._own)]
        for kind, column in ((curves.CONVERGENCE, "trace"), (curves.TIME_TO_TARGET, "cpu_seconds")):
            shown, limit = self._limited([c for c in timed if column in c.runs])
            pages = [*boxplots.paged(shown, self._across, rows_a_page(3))]
            for i, page in enumerate(pages, 1):
                words = f"{kind.title.lower()}{_count(i, len(pages))}"
                caption = kind.caption + boxplots.effort_caption(page) + self._grey + limit
                made = self._picture(kind.name, words, i, caption)
                yield made, partial(curves.draw_page, kind, page, self._lines, self._across)


def _at(limit: str) -> str:
    return f" at {limit}" if limit else ""


def _count(number: int, pages: int) -> str:
    return f" ({number} of {pages})" if pages > 1 else ""
