"""Lines of numbers, converted in bulk."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from colourbench.delimited import blocks
from colourbench.errors import InputError, at_line, shortened
from colourbench.instances.graph import MAX_VERTICES

COMMENT = -1
_COMMENTS = re.compile(r"^[ \t]*[#%].*", re.MULTILINE)
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_SPACES = str.maketrans(dict.fromkeys("\t\x1a\ufeff\u00a0", " "))


@dataclass
class Numbers:
    path: Path
    first_line: int
    values: NDArray[np.float64]
    lengths: NDArray[np.int32]
    """How many values each line has, or COMMENT."""

    @cached_property
    def filled(self) -> NDArray[np.int64]:
        """The places in `lengths` of the lines that hold values."""
        return np.flatnonzero(self.lengths > 0)

    def error(self, place: int, cause: str) -> InputError:
        """About the value at this place."""
        line = np.searchsorted(np.cumsum(self.lengths.clip(min=0)), place, side="right")
        return at_line(self.path, self.first_line + min(int(line), len(self.lengths) - 1), cause)

    def check_vertices(self, ends: NDArray[Any], vertices: int, places: Any) -> None:
        """`ends` have to lie in 1..vertices. `places(i)` is where the i-th is among the values."""
        wrong = (ends < 1) | (ends > vertices) | (ends != np.floor(ends))
        if wrong.any():
            first = int(wrong.argmax())
            found = ends.flat[first]
            hint = "; this format numbers vertices from 1" if found == 0 else ""
            cause = f"vertex {found:.15g} is not one of 1..{vertices}{hint}"
            raise self.error(places(first), cause)


def check_vertex_count(path: Path, line: int, vertices: int) -> None:
    if vertices > MAX_VERTICES:
        raise at_line(path, line, f"{vertices:,} vertices is over the limit of {MAX_VERTICES:,}")


def after_line(text: str, line: int) -> int:
    """Where the next one begins."""
    position = 0
    for _ in range(line):
        position = text.find("\n", position) + 1 or len(text)
    return position


def read_numbers(path: Path, text: str, skip: int, delimiter: str = " ") -> Numbers:
    """Those after the first `skip` lines."""
    values, lengths = [np.empty(0)], [np.empty(0, np.int32)]
    for block in blocks(text, after_line(text, skip)):
        block = _COMMENTS.sub("\x01", block) if "#" in block or "%" in block else block
        block = block.replace(delimiter, " ").translate(_SPACES)
        try:
            found, counts = _convert(block)
        except ValueError:
            raise _first_fault(path, block, skip + 1 + sum(map(len, lengths))) from None
        values.append(found)
        lengths.append(counts)
    return Numbers(path, skip + 1, np.concatenate(values), np.concatenate(lengths))


def _convert(block: str) -> tuple[NDArray[np.float64], NDArray[np.int32]]:
    data = block.encode("ascii")
    others = data.translate(None, b"0123456789 \n\x01")
    if others.translate(None, b".eE+-"):
        raise ValueError
    codes = np.frombuffer(data, np.uint8)
    inside, ends = codes > ord(" "), np.flatnonzero(codes == ord("\n"))
    word_ends = np.flatnonzero(inside[:-1] > inside[1:])
    counts = np.diff(np.searchsorted(word_ends, ends), prepend=0).astype(np.int32)
    counts[codes[ends - 1] == 1] = COMMENT
    if not len(word_ends):
        return np.empty(0), counts
    found = np.fromstring(block.replace("\x01", ""), float if others else np.int64, sep=" ")
    if len(found) != len(word_ends):
        raise ValueError
    return found.astype(float), counts


def _first_fault(path: Path, block: str, first_line: int) -> InputError:
    for number, line in enumerate(block.split("\n"), first_line):
        for word in filter(None, line.split(" ")):
            if line != "\x01" and not _NUMBER.fullmatch(word):
                return at_line(path, number, f"{shortened(word)} is not a number")
    return at_line(path, first_line, "expected lines of numbers")
