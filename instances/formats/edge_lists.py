"""Edge lists: two vertices a line, by number or by name. docs/graphs.md gives the rules."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count, islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from colourbench.delimited import SPACES, Row, blocks, delimiter_of, rows
from colourbench.errors import InputError, at_line
from colourbench.instances.formats.edge_headers import EITHER_WAY, WHOLE, Shape, shape_of
from colourbench.instances.formats.numbers import after_line, check_vertex_count, read_numbers
from colourbench.instances.formats.vertex_names import Spelt, named_graph, whole_numbers
from colourbench.instances.graph import Graph

_HEAD = 200  # rows that the shape is judged by
_PADDED = re.compile(r"(?<![0-9.])0[0-9]|[-+.eE]")


def read_edge_list(path: Path, text: str) -> Graph:
    delimiter = delimiter_of(text)
    remaining = rows(path, text, delimiter, comments="#%")
    head = [*islice(remaining, _HEAD)]
    if not head:
        raise at_line(path, 1, "the file holds no edges")
    shape = shape_of(path, head, delimiter)
    if (ends := _plain_numbers(path, text, shape)) is not None:
        return _numbered(path, ends, shape)
    body = (row for row in chain(head, remaining) if row[0] > shape.skip)
    spelt = _plain_names(text, shape) or _row_by_row(path, body, shape)
    if whole := whole_numbers(spelt.names):
        return _numbered(path, np.array(whole, np.int64)[spelt.pairs], shape)
    return named_graph(path, spelt, shape)


def _plain_numbers(path: Path, text: str, shape: Shape) -> NDArray[np.int64] | None:
    """The quick way, for a table of numbers with no gaps."""
    start = after_line(text, shape.skip)
    sample = " ".join(row[i] for _, row in shape.sample for i in shape.ends if i < len(row))
    if _PADDED.search(sample) or shape.ends != (0, 1):
        return None
    gaps = [f"\n{shape.delimiter}", 2 * shape.delimiter, "\n#", "\n%"]
    if shape.delimiter != SPACES and any(text.find(gap, max(0, start - 1)) >= 0 for gap in gaps):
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


def _plain_names(text: str, shape: Shape) -> Spelt | None:
    """The quick way, for two bare names on every line."""
    mark, codes, parts = shape.delimiter, defaultdict[bytes, int](count().__next__), []
    others = bytes(set(range(256)) - {*f'{mark}\n\t"#%'.encode()})
    for block in blocks(text, after_line(text, shape.skip)):
        data = block.encode()
        if data.translate(None, others) != f"{mark}\n".encode() * data.count(b"\n"):
            return None
        words = data[:-1].replace(b"\n", mark.encode()).split(mark.encode())
        parts.append(np.fromiter(map(codes.__getitem__, words), np.int32, len(words)))
    names = [name.decode().strip() for name in codes]
    if "" in names or shape.ends != (0, 1) or not parts:
        return None
    pairs = np.concatenate(parts).reshape(-1, 2)
    return Spelt(names, pairs, range(shape.skip + 1, shape.skip + 1 + len(pairs)))


def _row_by_row(path: Path, body: Iterator[Row], shape: Shape) -> Spelt:
    codes, ends, lines = defaultdict[str, int](count().__next__), array("i"), array("i")
    (left, right), first = shape.ends, shape.sample[0][1]
    are_numbers = WHOLE.fullmatch(first[left])
    for line, fields in body:
        if (
            are_numbers
            and fields[0][:1] in {"#", "%"}
            and (shape.delimiter == SPACES or not fields[1:])
        ):
            continue
        if len(fields) != 2 or shape.ends != (0, 1) or not fields[0]:
            shape.check(path, line, fields)
        ends.extend((codes[fields[left]], codes[fields[right]]))
        lines.append(line)
    return Spelt([*codes], np.frombuffer(ends, np.intc).reshape(-1, 2), lines)


def _numbered(path: Path, ends: NDArray[np.int64], shape: Shape) -> Graph:
    """Numbers that fill half their range are positions, and a gap is a vertex with no edge."""
    promised = shape.counts
    if promised is None and shape.delimiter == SPACES and shape.width == 2 and not shape.has_header:
        (n, m), line = ends[0].tolist(), shape.sample[0][0]
        if m == len(ends) - 1 > 0 and n >= ends[1:].max():
            check_vertex_count(path, line, n)
            if m <= n:
                cause = f"'{n} {m}' could be an edge, or the numbers of vertices and edges"
                raise at_line(path, line, f"{cause}; {EITHER_WAY}")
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
