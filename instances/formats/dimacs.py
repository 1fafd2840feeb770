"""DIMACS graph files, text and binary."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from colourbench.errors import InputError, at_line, shortened
from colourbench.files import decode
from colourbench.instances.graph import MAX_VERTICES, Graph

# Runs of ordinary edge lines are converted in bulk; any other line is read by itself.
# The group must not be possessive: Python 3.11.2 would keep the part of a line that failed.
_EDGE_LINES = re.compile(r"(?:e[ \t]++[0-9]{1,9}+[ \t]++[0-9]{1,9}+[ \t]*+\n){1,10000}")
_BINARY_START = re.compile(rb"[ \t]*([0-9]{1,9})[ \t\r]*\n(?=[cp])")
_P_LINE = re.compile(r"(?im)^[^\S\n]*p[^\S\n]+(edges?|col|cnf)[^\S\n]+[-+]?[0-9]")
_MARKED = re.compile(r"(?im)^[ \t]*(e[ \t]+[0-9]+[ \t]+[0-9]|c.*\n(?s:.){500000})")
_UNMARKED = re.compile(r"(?im)^[ \t]*([^\sc#%endvx]|[endvx]\S)")
_ANY_EDGE = re.compile(r"(?im)^[ \t]*(e[ \t]+[0-9]|p[ \t]|[0-9]+[ \t]+[0-9])")
_SUFFIXES = re.compile(r"(\.col|\.dimacs|\.txt)?(\.b)?(\.gz|\.xz|\.bz2)?$", re.IGNORECASE)
_IGNORED = {"n", "d", "v", "x"}  # vertex weights, and the geometry that made the graph
_HEADER = "'p edge VERTICES EDGES'"


def graph_name(path: Path) -> str:
    return _SUFFIXES.sub("", path.name) or path.name


def is_binary(data: bytes) -> bool:
    """An edge list may begin with a count too, and then with a name that has a c or a p."""
    start = _BINARY_START.match(data)
    return bool(start and re.search(rb"(?im)^p[ \t]+(edge|col)|\A.*\nc .{0,999}\Z", data))


def looks_like_text(head: str) -> bool:
    """Whether the start of a file has a p line, or DIMACS lines and no others."""
    return bool(_P_LINE.search(head) or (_MARKED.search(head) and not _UNMARKED.search(head)))


def read_text(path: Path, text: str) -> Graph:
    reader = _TextReader(path)
    reader.read(text)
    graph = Graph.from_edges(reader.vertices, np.concatenate(reader.blocks), graph_name(path))
    listed = sum(map(len, reader.blocks))
    # Some generators count both directions of an edge that they list once.
    doubled = reader.promised == 2 * listed == 2 * graph.edges and text.endswith("\n")
    if listed < reader.promised and not doubled:
        raise reader.error(
            f"the file ends after {listed:,} of the {reader.promised:,} edges that its p line "
            "promises; it is truncated, or the p line needs correcting"
        )
    return graph.numbered_from_one()


def dimacs_lines(graph: Graph) -> Iterator[str]:
    """A clean file, some lines at a time."""
    yield f"p edge {graph.vertices} {graph.edges}\n"
    for start in range(0, graph.edges, 100_000):
        ends = graph.edge_list[start : start + 100_000] + 1
        yield "e %d %d\n" * len(ends) % tuple(ends.ravel().tolist())


@dataclass
class _TextReader:
    path: Path
    line: int = 0
    vertices: int = -1
    promised: int = 0
    blocks: list[NDArray[np.int32]] = field(default_factory=list)

    def error(self, cause: str) -> InputError:
        return at_line(self.path, max(1, self.line), cause)

    def read(self, text: str) -> None:
        position = 0
        if (header := _P_LINE.search(text)) and not _ANY_EDGE.search(text, 0, header.start()):
            position = header.start()  # past any title
            self.line += text.count("\n", 0, position)
        single: list[int] = []
        while position < len(text):
            if self.vertices >= 0 and (run := _EDGE_LINES.match(text, position)):
                self._edge_lines(run[0])
                position = run.end()
                continue
            end = text.find("\n", position)
            end = len(text) if end < 0 else end
            self.line += 1
            single += self._one_line(text[position:end], unfinished=end == len(text))
            position = end + 1
        if self.vertices < 0:
            raise self.error(f"the file ends with no p line; expected {_HEADER}")
        self.blocks.append(np.array(single, np.int32).reshape(-1, 2))

    def _edge_lines(self, lines: str) -> None:
        ends = np.fromstring(lines.replace("e", ""), np.int32, sep=" ")
        outside = np.flatnonzero((ends < 1) | (ends > self.vertices))
        if len(outside):
            self.line += 1 + int(outside[0]) // 2
            raise self._out_of_range(int(ends[outside[0]]))
        self.line += len(ends) // 2
        self.blocks.append(ends.reshape(-1, 2) - 1)

    def _one_line(self, line: str, unfinished: bool) -> list[int]:
        """The 0-based ends of the edge on this line, if it holds one."""
        kind, *words = line.lower().strip("\ufeff\x1a").split() or ["c"]
        if kind[0] in "c#%" or kind in _IGNORED:
            return []
        if kind == "p":
            self._header(words)
            return []
        if kind != "e":
            raise self.error(f"expected a DIMACS line (c, p, e or n), found {shortened(line)}")
        if self.vertices < 0:
            raise self.error(f"an edge comes before any p line; expected {_HEADER}")
        if len(words) < 2:
            cause = "the file is truncated" if unfinished else "an edge needs two vertices"
            raise self.error(f"{cause}: {shortened(line)}")
        if len(words) > 3:  # a third number is a weight, which colouring ignores
            raise self.error(f"expected one edge on the line, found {shortened(line)}")
        ends = [self._number(word) for word in words[:2]]
        for end in ends:
            if not 1 <= end <= self.vertices:
                raise self._out_of_range(end)
        return [end - 1 for end in ends]

    def _header(self, words: list[str]) -> None:
        if self.vertices >= 0:
            raise self.error("a second p line; a file holds one graph")
        if len(words) != 3 or words[0] not in {"edge", "edges", "col"}:
            raise self.error(f"expected {_HEADER}, found {shortened(' '.join(['p', *words]))}")
        self.vertices, self.promised = map(self._number, words[1:])
        if min(self.vertices, self.promised) < 0:
            raise self.error("the p line holds a negative count")
        if self.vertices > MAX_VERTICES:
            raise self.error(f"{self.vertices:,} vertices is over the limit of {MAX_VERTICES:,}")

    def _number(self, word: str) -> int:
        if not re.fullmatch(r"[-+]?[0-9]{1,30}", word):
            raise self.error(f"{shortened(word)} is not a whole number")
        return int(word)

    def _out_of_range(self, vertex: int) -> InputError:
        hint = "; DIMACS numbers vertices from 1" if vertex == 0 else ""
        return self.error(f"vertex {vertex} is out of range 1..{self.vertices}{hint}")


def read_binary(path: Path, data: bytes) -> Graph:
    """After the preamble, row i of the lower triangle is i // 8 + 1 bytes, high bit first."""
    first_line = data.index(b"\n") + 1
    preamble, matrix = first_line, first_line + int(data[:first_line])
    if matrix > len(data):
        raise at_line(
            path, 1, f"the file is truncated inside its {matrix - preamble}-byte preamble"
        )
    reader = _TextReader(path, line=1)
    reader.read(decode(data[preamble:matrix]))
    bits = np.frombuffer(data, np.uint8, offset=matrix)
    start = 0
    for v in range(reader.vertices):
        end = start + v // 8 + 1
        if end > len(bits):
            raise reader.error(
                f"the file is truncated: the binary matrix after this line stops at vertex "
                f"{v + 1} of {reader.vertices}"
            )
        others = np.flatnonzero(np.unpackbits(bits[start:end])[:v]).astype(np.int32)
        reader.blocks.append(np.column_stack([others, np.full_like(others, v)]))
        start = end
    if bits[start:].tobytes().strip():
        raise reader.error(f"the binary matrix is too long for {reader.vertices} vertices")
    graph = Graph.from_edges(reader.vertices, np.concatenate(reader.blocks), graph_name(path))
    return graph.numbered_from_one()
