"""Edge lists: two vertices a line, by number or by name. docs/formats.md gives the rules."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from colourbench.delimited import SPACES, Row, delimiter_of, rows, tidied
from colourbench.errors import InputError, at_line, shortened
from colourbench.instances.edge_headers import NUMBER, WHOLE, Shape, shape_of
from colourbench.instances.graph import Graph
from colourbench.instances.numbers import after_line, check_vertex_count, read_numbers

_HEAD = 200  # rows that the shape is judged by
_PADDED = re.compile(r"(?<![0-9.])0[0-9]|[-+.eE]")
_ROUND = re.compile(r"([0-9]+)[.,]0{1,2}|[0-9]\.[0-9]+[eE]\+?[0-9]{1,2}")


def read_edge_list(path: Path, text: str) -> Graph:
    delimiter = delimiter_of(text)
    remaining = rows(path, text, delimiter, comments="#%")
    head = [*islice(remaining, _HEAD)]
    if not head:
        raise at_line(path, 1, "the file holds no edges")
    shape = shape_of(path, head, delimiter)
    if (ends := _plain_numbers(path, text, shape)) is not None:
        return _numbered(path, ends, shape)
    return _named(path, (row for row in chain(head, remaining) if row[0] > shape.skip), shape)


def _plain_numbers(path: Path, text: str, shape: Shape) -> NDArray[np.int64] | None:
    """The quick way, for a table of numbers with no gaps. Any other file is read row by row."""
    start = after_line(text, shape.skip)
    sample = " ".join(row[i] for _, row in shape.sample for i in shape.ends if i < len(row))
    if _PADDED.search(sample) or shape.ends != (0, 1):
        return None
    gaps = [] if shape.delimiter == SPACES else [f"\n{shape.delimiter}", 2 * shape.delimiter]
    if any(text.find(gap, max(0, start - 1)) >= 0 for gap in gaps):
        return None
    try:
        numbers = read_numbers(path, text, shape.skip, shape.delimiter)
    except InputError:
        return None
    if not len(numbers.filled) or (numbers.lengths[numbers.filled] != shape.width).any():
        return None
    table = numbers.values.reshape(-1, shape.width)[:, :2]
    if table.min() < 0 or table.max() >= 2**53:
        return None
    ends = table.astype(np.int64)
    return ends if (ends == table).all() else None


def _numbered(path: Path, ends: NDArray[np.int64], shape: Shape) -> Graph:
    """Numbers that fill half their range are positions, and a gap is a vertex with no edge."""
    promised = shape.counts
    if promised is None and shape.delimiter == SPACES and shape.width == 2 and not shape.has_header:
        (n, m), line = ends[0].tolist(), shape.sample[0][0]
        if m == len(ends) - 1 > 0 and n >= ends[1:].max():
            check_vertex_count(path, line, n)
            if m <= n:
                cause = f"'{n} {m}' could be an edge, or the numbers of vertices and edges"
                raise at_line(path, line, f"{cause}; {_EITHER_WAY}")
            promised, ends = (line, n, m), ends[1:]
    base, last = int(ends.min(initial=1) > 0), int(ends.max(initial=0))
    if promised:
        line, n, m = promised
        if last - base >= n or m not in {None, len(ends)}:
            cause = f"the counts here do not fit the {len(ends):,} edges on vertices up to {last:,}"
            raise at_line(path, line, cause)
        last = n + base - 1
    elif last > 2 * ends.size or 2 * np.count_nonzero(np.bincount(ends.ravel())) < last + 1 - base:
        names, places = np.unique(ends, return_inverse=True)
        return replace(Graph.from_edges(len(names), places.reshape(-1, 2)), names=names.tolist())
    ends -= base
    return replace(Graph.from_edges(last + 1 - base, ends), names=range(base, last + 1))


_EITHER_WAY = "put # before it if it is not an edge, or else the header 'source target' above it"


def _named(path: Path, body: Iterator[Row], shape: Shape) -> Graph:
    spelt: dict[str, int] = {}
    codes, lines, (left, right) = array("i"), array("q"), shape.ends
    for line, fields in body:
        if fields[0][:1] in {"#", "%"} and WHOLE.fullmatch(shape.sample[0][1][left]):
            continue
        if len(fields) != 2 or shape.ends != (0, 1) or not fields[0]:
            shape.check(path, line, fields)
        for name in (fields[left], fields[right]):
            if (code := spelt.get(name)) is None:
                code = spelt[name] = len(spelt)
                lines.append(line)
            codes.append(code)
    names, pairs = [*map(tidied, spelt)], np.frombuffer(codes, np.intc).reshape(-1, 2)
    if None not in (whole := [*map(_whole_number, names)]):
        return _numbered(path, np.array(whole, np.int64)[pairs], shape)
    first_lines = dict(zip(reversed(names), reversed(lines), strict=True))
    ordered = sorted(first_lines, key=_natural)
    places = {name: i for i, name in enumerate(ordered)}
    pairs = np.array([places[name] for name in names], np.int32)[pairs]
    _check_names(
        path, first_lines, dict(zip(ordered, np.bincount(pairs.ravel()), strict=True)), shape
    )
    return replace(Graph.from_edges(len(ordered), pairs), names=ordered)


def _whole_number(name: str) -> int | None:
    """Programs that keep numbers as floats write 7 as 7.0 or 7.000e+00."""
    if WHOLE.fullmatch(name):
        return int(name)
    if (match := _ROUND.fullmatch(name)) and (value := float(match[1] or name)).is_integer():
        return int(value) if value < 2**53 else None
    return None


def _natural(name: str) -> tuple[list[str | tuple[int, str]], str]:
    """v2 comes before v10."""
    parts = enumerate(re.split(r"0*([0-9]+)", name))
    return [(len(part), part) if i % 2 else part for i, part in parts], name


def _check_names(path: Path, lines: dict[str, int], uses: dict[str, int], shape: Shape) -> None:
    """Refuse what would more likely be a misreading than a vertex."""
    words = [name for name in lines if not NUMBER.fullmatch(name)]
    spellings: dict[str, str] = {}
    for name, line in sorted(lines.items(), key=lambda pair: pair[1]):
        if "\ufffd" in name or "\0" in name:
            raise at_line(path, line, "not UTF-8 text; save the file as UTF-8")
        if "\n" in name:
            raise at_line(path, line, "a quotation mark is left open")
        if name[:1] in "#%" and line > shape.skip and not shape.has_header:
            cause = f"{shortened(name)} could be a vertex or a comment"
            raise at_line(path, line, f"{cause}; put a space after the {name[:1]}, or add a header")
        if name.isdecimal() and spellings.setdefault(name.lstrip("0"), name) != name:
            same = spellings[name.lstrip("0")]
            raise at_line(path, line, f"{name!r} and {same!r} may be one vertex; spell it one way")
    odd = words or [name for name in lines if not name.isdecimal()]
    if odd and len(odd) <= 2 < len(lines) - len(odd) + 1 and all(uses[name] == 1 for name in odd):
        cause = f"{shortened(odd[-1])} is not a whole number, unlike the other vertices"
        raise at_line(path, lines[odd[-1]], cause)
    line, first = shape.sample[0]
    if not shape.has_header and len(lines) > 2 and all(uses[tidied(x)] == 1 for x in first[:2]):
        stems = {re.sub("[0-9]+", "0", name) for name in lines if lines[name] != line}
        if len(first) == 2 and not any(re.sub("[0-9]+", "0", x) in stems for x in first):
            cause = f"{shortened(first[0])} and {shortened(first[1])} could be a header or an edge"
            raise at_line(path, line, f"{cause}; {_EITHER_WAY}")
