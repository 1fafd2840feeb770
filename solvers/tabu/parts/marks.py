"""Tabu marks: setting the bit, and the timing wheel that clears it again.

Each mark waits in a list on the spoke of the iteration when it is due. One that is due in a later
turn of the wheel stays there, so a tenure can have any length. `due` holds the latest word on each
cell: a mark that was overwritten finds another value there, and does nothing.

A mark on a whole row would spend most of its time on `due`, so where it can it signs its cells
with its own number in `owner`, a byte.
"""

from typing import NamedTuple

import numpy as np

from colourbench.solvers.kernel.jit import (
    Array,
    Record,
    aligned,
    entry,
    inlined,
    record,
    records,
    shifted,
)
from colourbench.solvers.kernel.vectors import (
    LANES,
    bit_and,
    bit_or,
    equal,
    load,
    spread,
    spread_equal,
    store,
    top_bit,
    where,
    without,
)
from colourbench.solvers.tabu.parts.counts import Counts, row_of
from colourbench.solvers.tabu.parts.moves import Moves, refresh_colour, refresh_move

SPOKES = 1024
END = 0  # of a list; mark 0 is never used
ANY_VERTEX = -1
SEE_DUE = 0  # as an owner
_MOST_OWNERS = 255
_LOW_BITS = 0xFFFFFFFF


class Wheel(NamedTuple):
    now: Record
    reserve: int
    """The most marks that one move can set."""
    due: Array
    """Laid out like the counts: the low 32 bits of the iteration that frees the move."""
    has_rows: bool
    owner: Array
    """Laid out like the counts if it `has_rows`, and else empty."""
    spokes: Array
    marks: Array


def new_wheel(counts: Counts, reserve: int, has_rows: bool) -> Wheel:
    due, spokes = aligned(len(counts.cells), np.uint32), np.zeros(SPOKES, np.int32)
    marks = records(1, "vertex", "colour", "due", "next")
    owner = aligned(len(counts.cells) * has_rows, np.uint8)
    return enlarged(Wheel(record(free=END, room=0), reserve, due, has_rows, owner, spokes, marks))


def enlarged(wheel: Wheel) -> Wheel:
    """The same wheel with room for at least twice as many marks."""
    used = len(wheel.marks)
    more = np.zeros(used + wheel.reserve + 256, wheel.marks.dtype)
    more["next"] = np.append(np.arange(used + 1, used + len(more)), wheel.now["free"])
    wheel.now["free"] = used
    wheel.now["room"] += len(more)
    return wheel._replace(marks=np.concatenate([wheel.marks, more]))


def standing_marks(wheel: Wheel, counts: Counts, k: int, iteration: int) -> Array:
    """A row for each tabu move: its vertex, its colour, and the iteration that frees it."""
    cells = np.flatnonzero(counts.cells[: k * counts.stride] >> 8 * counts.cells.itemsize - 1)
    c, v = np.divmod(cells, counts.stride)
    due = iteration + (wheel.due[cells].astype(np.int64) - iteration & _LOW_BITS)
    if wheel.has_rows:
        owners = wheel.owner[cells]
        due = np.where(owners == SEE_DUE, due, wheel.marks["due"][owners])
    marks: Array = np.column_stack([v, c, due])[counts.colour[v] != c]
    return marks


@inlined
def clear_wheel(wheel: Wheel) -> None:
    for spoke in range(SPOKES):
        while wheel.spokes[spoke] != END:
            index = wheel.spokes[spoke]
            mark = entry(wheel.marks, index)
            wheel.spokes[spoke], mark.next, wheel.now.free = mark.next, wheel.now.free, index
            wheel.now.room += 1


@inlined
def set_tabu_bit(counts: Counts, v: int, c: int) -> None:
    counts.cells[c * counts.stride + v] |= top_bit(counts.cells)


@inlined
def forbid(wheel: Wheel, counts: Counts, v: int, c: int, due: int) -> None:
    """Make c tabu for v before iteration `due`."""
    set_tabu_bit(counts, v, c)
    wheel.due[c * counts.stride + v] = due
    if wheel.has_rows:
        wheel.owner[c * counts.stride + v] = SEE_DUE
    _queue(wheel, v, c, due)


@inlined
def forbid_neighbours(wheel: Wheel, counts: Counts, v: int, c: int, due: int) -> None:
    """Make c tabu for every neighbour of v before iteration `due`."""
    if not counts.words:
        for i in range(counts.starts[v], counts.starts[v + 1]):
            forbid(wheel, counts, counts.neighbours[i], c, due)
        return
    owner = _owner(wheel.now.free)
    own, owners = row_of(counts, c), shifted(wheel.owner, c * counts.stride)
    adjacent = shifted(counts.matrix, v * counts.words)
    for word in range(counts.words):
        at, bits = word * LANES, adjacent[word]
        store(own, at, bit_or(load(own, at), bit_and(spread(own, bits), top_bit(own))))
        store(owners, at, where(bits, owner, load(owners, at)))
    for word in range(counts.words if owner == SEE_DUE else 0):
        at = c * counts.stride + word * LANES
        store(wheel.due, at, where(adjacent[word], due, load(wheel.due, at)))
    _queue(wheel, ANY_VERTEX, c, due)


@inlined
def _owner(mark: int) -> int:
    return mark if mark <= _MOST_OWNERS else SEE_DUE


@inlined
def _queue(wheel: Wheel, v: int, c: int, due: int) -> None:
    index, spoke = wheel.now.free, due & (SPOKES - 1)
    mark = entry(wheel.marks, index)
    wheel.now.free = mark.next
    wheel.now.room -= 1
    mark.vertex, mark.colour, mark.due, mark.next = v, c, due, wheel.spokes[spoke]
    wheel.spokes[spoke] = index


@inlined
def release_due(wheel: Wheel, counts: Counts, moves: Moves, iteration: int) -> None:
    """Free the moves whose tenure ends as this iteration begins."""
    spoke = iteration & (SPOKES - 1)
    index, waiting = wheel.spokes[spoke], END
    while index != END:
        mark = entry(wheel.marks, index)
        following = mark.next
        if mark.due == iteration:
            _release(wheel, counts, moves, index, iteration & _LOW_BITS)
            mark.next, wheel.now.free = wheel.now.free, index
            wheel.now.room += 1
        else:
            mark.next, waiting = waiting, index
        index = following
    wheel.spokes[spoke] = waiting


@inlined
def _release(wheel: Wheel, counts: Counts, moves: Moves, index: int, due: int) -> None:
    mark = entry(wheel.marks, index)
    v, c, owner = mark.vertex, mark.colour, _owner(index)
    cells, row, count_bits = counts.cells, c * counts.stride, top_bit(counts.cells) - 1
    if v == ANY_VERTEX:
        own, owners = row_of(counts, c), shifted(wheel.owner, row)
        for word in range(counts.words if owner != SEE_DUE else 0):
            at = word * LANES
            freed = bit_and(spread_equal(own, load(owners, at), owner), count_bits + 1)
            store(own, at, without(load(own, at), freed))
        for word in range(counts.words if owner == SEE_DUE else 0):
            at = row + word * LANES
            ended = equal(load(wheel.owner, at), owner) & equal(load(wheel.due, at), due)
            store(cells, at, where(ended, bit_and(load(cells, at), count_bits), load(cells, at)))
        refresh_colour(moves, counts, c)
        return
    is_latest = not wheel.has_rows or wheel.owner[row + v] == SEE_DUE
    if is_latest and wheel.due[row + v] == due and counts.colour[v] != c:
        cells[row + v] &= count_bits
        refresh_move(moves, counts, v, c)
