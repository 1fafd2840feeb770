"""Parts of a paper's tables, for its own page."""

import pandas as pd

from colourbench.analysis.documents.values import Value, values_of
from colourbench.analysis.report.side_by_side import is_worse
from docs.quotes.shared import claims_of, markdown, read, tables_of

_PRINTED = ["Table", "Row", "Column", "Paper", "Ours"]


def _printed(value: Value) -> list[str]:
    table = value.table.title.partition(":")[0]
    return [table, value.row, value.measure, value.published, value.ours]


def worse(paper: str) -> str:
    """Telling or not."""
    found = (x for x in values_of(tables_of(paper)).values() if is_worse(x.verdict))
    rows = [[*_printed(x), x.verdict.literal] for x in found]
    headings = [*_PRINTED, "Literal reading"] if any(x[-1] for x in rows) else _PRINTED
    table = markdown(headings, [row[: len(headings)] for row in rows])
    return f"These are all the `worse` cells:\n\n{table}" if rows else "No cell is `worse`."


def claims(paper: str) -> str:
    rows = [
        [f"`{x.id}`: {x.text} ({x.where}.)", x.verdict, x.why or _briefly(x.results[0].why)]
        for x in claims_of(paper)
    ]
    return markdown(["The paper says, in our words", "Verdict", "Why"], rows)


def _briefly(why: str) -> str:
    return why.partition("; it wins")[0].removesuffix(".") + "." if len(why) > 250 else why


def claim(paper: str, name: str) -> str:
    """One claim under each of its readings."""
    [found] = [x for x in claims_of(paper) if x.id == name]
    rows = [[x.reading, x.verdict, f"{x.why} {x.set_aside}".strip()] for x in found.results]
    return markdown(["Reading", f"`{name}`", "Why"], rows)


def readings(paper: str) -> str:
    keys = {"Reading": "reading", "What it says": "says", "The paper allows it": "fair"}
    if read(f"{paper}/readings")["fits"].any():
        keys["Values that it changes: agree, better, worse"] = "fits"
        keys["The same under main"] = "main_fits"
    return rows(f"{paper}/readings", "says != ''", *map("=".join, keys.items()))


def pivot(paper: str, query: str) -> str:
    """The published values that fit a query, with ours under each reading that changes one."""
    found = read(f"{paper}/under-readings").query(query)
    assert len(found), f"no value of {paper} fits {query}"
    keys, names = ["table", "row", "measure", "published"], [*found["reading"].unique()]
    lines = []
    for key, own in found.groupby(keys, sort=False):
        ours = dict(zip(own["reading"], own["ours"], strict=True))
        lines.append([*map(str, key), *(ours.get(name, "") for name in names)])
    return markdown([*_PRINTED[:-1], *names], lines)


def rows(name: str, query: str, *headed: str) -> str:
    """The rows of PAPER/TABLE that fit a query, in the columns given as HEADING=KEY."""
    headings, keys = zip(*(x.rsplit("=", 1) for x in headed), strict=True)
    found = read(name).query(query)[[*keys]].to_numpy().tolist()
    assert found, f"no row of {name} fits {query}"
    return markdown([*headings], found)


def notes(paper: str, table: str, *numbers: str) -> str:
    """They count from 1."""
    [found] = [own.notes for own in tables_of(paper) if own.name == table]
    return "\n\n".join(found[int(number) - 1] for number in numbers)


def values(paper: str, *names: str) -> str:
    known = values_of(tables_of(paper))
    chosen = (known[name] for name in names)
    found = [[*_printed(x), x.verdict.reason or x.verdict.word] for x in chosen]
    return markdown([*_PRINTED, "Verdict"], found)


def laguna_means() -> str:
    both = pd.concat(map(read, ["laguna2001/table1", "laguna2001/table3"])).query("group != 'all'")
    both["group"] = both["group"].str.replace(r"^(?=\d)", "n = ", regex=True)
    both["text"] = both["colours_ours"] + " (" + both["colours_published"] + ")"
    found = [[str(name), *own["text"]] for name, own in both.groupby("group", sort=False)]
    headings = ["Mean colours: ours (the paper's)", *both["algorithm"].unique()]
    return markdown(headings, found, numbers=True)


QUOTES = [worse, claims, claim, readings, pivot, rows, notes, values, laguna_means]
