"""A paper as the user's runs see it, and as the reference does."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from colourbench.analysis.documents.section import REFERENCE, Section, verdicts_of
from colourbench.analysis.documents.values import Value, values_of
from colourbench.analysis.judging import scorecard
from colourbench.analysis.judging.claims import Judged
from colourbench.analysis.judging.synopsis import Synopsis
from colourbench.analysis.report.shipped import shipped_verdicts

SOURCES = {"own": "Your runs", "reference": "Reference"}


@dataclass
class Side:
    source: str
    section: Section
    has_files: bool
    """Whether its tables and figures lie beside the report."""

    @property
    def heading(self) -> str:
        return SOURCES[self.source]

    @cached_property
    def values(self) -> dict[str, Value]:
        return values_of(self.section.tables)

    @cached_property
    def claims(self) -> dict[str, Judged]:
        """By id."""
        return {claim.id: claim for table in self.section.tables for claim in table.claims}

    @cached_property
    def counts(self) -> Counter[str]:
        """Values by their part of the scorecard, and claims by their verdict."""
        values = verdicts_of(self.section.tables)
        counts = scorecard.count_parts(values) + Counter(x.verdict for x in self.claims.values())
        counts["telling"] = sum(counts[name] for name in scorecard.TELLING)
        counts["other worse"] = sum(
            v.word == "worse" and not (v.telling or v.repeats) for v in values
        )
        counts["other agrees"] = sum(
            v.word == "agrees" and not (v.telling or v.repeats) for v in values
        )
        counts["claims"] = len(self.claims)
        return counts


@dataclass
class Paper:
    sides: list[Side]
    """The user's comes first, if there is one."""

    @property
    def folder(self) -> str:
        return self.sides[0].section.folder

    @property
    def own(self) -> Side | None:
        return self.side("own")

    def side(self, source: str) -> Side | None:
        return next((side for side in self.sides if side.source == source), None)

    @property
    def synopsis(self) -> Synopsis | None:
        return next(filter(None, (side.section.synopsis for side in self.sides)), None)

    @property
    def name(self) -> str:
        return self.synopsis.name if self.synopsis else self.sides[0].section.title


def source_of(section: Section) -> str:
    return "reference" if section.scale == REFERENCE else "own"


def paper_of(section: Section) -> Paper:
    sides, shipped = [Side(source_of(section), section, True)], shipped_verdicts(section.folder)
    if shipped and section.synopsis and section.scale != REFERENCE:
        sides.append(Side("reference", shipped.section, False))
    return Paper(sides)
