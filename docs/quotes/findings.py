"""The counts and lists of docs/findings.md, and their summary in the README."""

from collections import Counter
from collections.abc import Iterable
from importlib import import_module

import numpy as np

from colourbench import __version__
from colourbench.analysis.documents.values import Value, values_of
from colourbench.analysis.judging.claims import Judged
from colourbench.analysis.judging.scorecard import count_parts, part_of
from colourbench.analysis.statistics.numbers import counted, listed
from colourbench.files import digest
from colourbench.workflow.store.packed import packed_files, packed_rows
from docs.quotes.shared import REFERENCE, claims_of, markdown, tables_of

_PAPERS = ["bloechliger2008", "galinier2008", "chiarandini2003", "porumbel2010", "laguna2001"]
_WORDS = ["agrees", "better", "worse"]
_LEADS = {
    "supported": ("These claims hold:", "No claim is yet shown to hold."),
    "contradicted": ("These claims do not hold:", "No claim is shown to fail."),
    "depends on reading": ("These claims depend on it:", "No claim's verdict depends on one."),
    "no clear answer": ("These claims have all their runs, but no clear answer:", ""),
    "lacks runs": ("These claims need more runs:", ""),
}
"""By what became of a claim: the words before a list of such claims, and in place of none."""
_ANSWERS = [*_LEADS]
_NEVER = {
    "erratum": "the value conflicts with the paper's other tables or with the graph",
    "quoted": "we lack the algorithm or the graph",
    "no budget": "the paper gives no budget that we can match",
    "rare success": "the paper's mean is of too few successes",
    "too few runs": "the paper made too few runs",
}


def _values(*papers: str) -> list[Value]:
    """Each once, though a paper may print it twice."""
    found = (x for paper in papers for x in values_of(tables_of(paper)).values())
    return [x for x in found if not x.verdict.repeats]


def _words(values: Iterable[Value]) -> list[int]:
    n = Counter(x.verdict.word for x in values)
    return [n[word] for word in _WORDS]


def _answer(claim: Judged) -> str:
    if claim.verdict in _ANSWERS:
        return claim.verdict
    fair = [x for x in claim.results if not x.set_aside] or claim.results[:1]
    is_open = any(x.verdict == "not run" or x.tally.endswith("open") for x in fair)
    return "lacks runs" if is_open else "no clear answer"


def _seconds() -> list[float]:
    rows = (row for paper in _PAPERS for _, row in packed_rows(REFERENCE / paper))
    return [*{row["record"]: float(row["cpu_seconds"]) for row in rows}.values()]


def _paragraphs(text: str) -> str:
    return "\n\n".join(" ".join(part.split()) for part in text.split("\n\n"))


def headline() -> str:
    values = _values(*_PAPERS)
    (agree, better, worse), every = _words(x for x in values if x.verdict.telling), _words(values)
    n = Counter(_answer(claim) for paper in _PAPERS for claim in claims_of(paper))
    return _paragraphs(f"""
        **Most of the papers' results reproduce.** In {sum(_seconds()) / 3600:.1f} CPU hours we
        checked {sum(every):,} published numbers. Ours match {every[0]:,} of them to within a
        [set margin](docs/verdicts.md#the-tests), are better on {every[1]} and are worse on
        {every[2]}. Many of those are easy to match, so we count apart
        the {agree + better + worse} that a simpler or rival algorithm clearly misses. **We match
        {agree} of these,** do better on {better} and do worse on {worse}.

        The papers also make {n.total()} claims in words. **{n["supported"]} hold and
        {n["contradicted"]} do not.** Another {n["depends on reading"]} turn on a detail that the
        paper leaves open, and we cannot decide {n["no clear answer"] + n["lacks runs"]}.""")


def edition() -> str:
    seconds = _seconds()
    files = [x for paper in _PAPERS for x in packed_files(REFERENCE / paper)]
    return _paragraphs(f"""
        > The colourbench developers. *What reproduces in five papers on graph colouring.*
        colourbench {__version__}, reference `{digest([x.read_bytes() for x in files])[:8]}`:
        {len(seconds):,} runs in {sum(seconds) / 3600:.1f} CPU hours.""")


def _link(paper: str) -> str:
    name = import_module(f"colourbench.analysis.papers.{paper}").SYNOPSIS.name
    return f"[{name}]({paper}.md)"


def value_counts() -> str:
    rows = []
    for paper in _PAPERS:
        values = _values(paper)
        telling, parts = _words(x for x in values if x.verdict.telling), _parts(values)
        cells = (f"{x} ({y})" for x, y in zip(_words(values), telling, strict=True))
        rows.append([_link(paper), *cells, str(parts["more CPU time"])])
        rows[-1].append(str(parts["nobody can judge"]))
    headings = ["Printed values (of which telling)", "Agree", "Ours is better", "Ours is worse"]
    return markdown([*headings, "Need more CPU time", "Cannot be tested"], rows, numbers=True)


def _parts(values: list[Value]) -> Counter[str]:
    return count_parts(x.verdict for x in values)


def claim_counts() -> str:
    rows = []
    for paper in _PAPERS:
        n = Counter(map(_answer, claims_of(paper)))
        rows.append([_link(paper), *(str(n[x]) for x in _ANSWERS)])
    headings = ["Claims", "Hold", "Do not hold", "Depend on the reading", "No clear answer"]
    return markdown([*headings, "Need more CPU time"], rows, numbers=True)


def closeness(paper: str) -> str:
    """Of every value with a gap, whatever its verdict, but for those that cannot be tested."""
    kinds = {
        "colours": ("Colours: ours less the paper's", "{:+.2g}"),
        "points": ("Successes or wins: ours less the paper's, in percentage points", "{:+.0f}"),
        "ratio": ("Mean iterations: ours over the paper's", "×{:.2g}"),
    }
    values = [x for x in _values(paper) if x.verdict.reason in {None, "too few runs"}]
    tested = [x.verdict for x in values]
    rows = []
    for kind, (words, spec) in kinds.items():
        if gaps := [x.gap.value for x in tested if x.gap and x.gap.kind == kind]:
            marks = np.quantile(gaps, [0.5, 0.1, 0.9, 0, 1], method="nearest")
            middle, *ends = (_signed(spec.format(x)) for x in marks)
            rows.append([words, str(len(gaps)), middle, *map(" to ".join, (ends[:2], ends[2:]))])
    table = markdown(["The gap", "Values", "Median", "Middle 80%", "All"], rows, numbers=True)
    return "\n\n".join(filter(None, [table, _means_left_out(values)]))


def _means_left_out(values: Iterable[Value]) -> str:
    words = [x.verdict.word for x in values if x.key == "iterations" and not x.verdict.gap]
    if not words:
        return ""
    return (
        f"The table leaves out {counted(len(words), 'mean')} for which we have too few successful "
        f"runs. Ours is shown to be worse on {words.count('worse') or 'none'} of them."
    )


def _signed(text: str) -> str:
    return "0" if text in {"+0", "-0"} else text.replace("-", "−")


def claim_list(paper: str, answer: str) -> str:
    lines = []
    for claim in (x for x in claims_of(paper) if _answer(x) == answer):
        lines.append(f"- {claim.text} ({claim.where}.)")
        if answer == "depends on reading":
            lines[-1] += f" *{_by_reading(claim)}*"
    lead, none = _LEADS[answer]
    return "\n".join([lead, "", *lines]) if lines else none


def _by_reading(claim: Judged) -> str:
    words = {"supported": "holds", "contradicted": "fails", "mixed": "holds in part"}
    names: dict[str, list[str]] = {x: [] for x in [*words.values(), "is undecided"]}
    for result in (x for x in claim.results if not x.set_aside):
        names[words.get(result.verdict, "is undecided")].append(f"`{result.reading}`")
    return f"It {'; it '.join(f'{x} under {listed(own)}' for x, own in names.items() if own)}."


def untested(paper: str) -> str:
    values, sentences = _values(paper), []
    later = [x.table.title.partition(":")[0] for x in values if x.verdict.is_open]
    if later:
        where = listed([f"{table} ({n})" for table, n in Counter(later).items()])
        sentences.append(f"More CPU time could decide {counted(len(later), 'value')}, in {where}.")
    never = Counter(x.verdict.reason for x in values if part_of(x.verdict) == "nobody can judge")
    if never:
        why = listed([f"{_NEVER[reason]} ({n})" for reason, n in never.most_common()])
        sentences.append(f"We cannot test {counted(never.total(), 'value')}, because {why}.")
    if apart := _parts(values)["counted apart"]:
        sentences.append(
            f"The paper quotes {apart} more from algorithms that we have only "
            "[reconstructed](reconstructions.md), and we do not judge those."
        )
    lists = (claim_list(paper, x) for x in ("lacks runs", "no clear answer"))
    return "\n\n".join(filter(None, [" ".join(["**What is untested.**", *sentences]), *lists]))


QUOTES = [headline, edition, value_counts, claim_counts, closeness, claim_list, untested]
