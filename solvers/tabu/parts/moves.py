"""The table of candidate moves, and the choice of the best one.

Only active vertices (conflicting, or uncoloured) have a row, and the rows lie end to end in the
order of the active list. A cell is the move's change in cost plus a bias, under the tabu bit of
its count. So the unsigned minimum of the table is the best free move, and the signed minimum is
the best tabu one. A vertex's own colour is held tabu, and with no change in cost it never aspires.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from colourbench.solvers.kernel.jit import Array, Record, aligned, inlined, record, shifted, stepped
from colourbench.solvers.kernel.rng import below
from colourbench.solvers.kernel.vectors import (
    LANES,
    STRIP,
    bit_and,
    bit_count,
    bits_below,
    copy_strided,
    either,
    equal,
    filled,
    high_product,
    highest_bit,
    least,
    load,
    minimum,
    nth_bit,
    plus,
    signed_least,
    signed_less,
    signed_minimum,
    store,
    top_bit,
    where,
)
from colourbench.solvers.tabu.parts.counts import Counts, row_of

NO_MOVE = -1


class Moves(NamedTuple):
    now: Record
    k: int
    reciprocal: int
    """2**62 / k, rounded up, to divide by."""
    active: Array
    slot: Array
    """Each vertex's place in `active`, or -1."""
    saving: Array
    """By slot: the cost that the vertex sheds by moving."""
    table: Array
    ties: Array
    """For each vector of the table, the mask of its best moves."""
    ties_before: Array


def new_moves(n: int, k: int, cell: DTypeLike) -> Moves:
    vectors = n * k // LANES + 2
    return Moves(
        record(active=0),
        k,
        reciprocal=-(-(1 << 62) // max(1, k)),
        active=np.zeros(n, np.int32),
        slot=np.full(n, -1, np.int32),
        saving=np.zeros(n, np.int32),
        table=aligned(vectors * LANES, cell),
        ties=np.zeros(vectors, np.int64),
        ties_before=np.zeros(vectors, np.int64),
    )


@inlined
def _bias(moves: Moves) -> int:
    """The largest count that a cell holds, so that a biased change is never negative."""
    return int(top_bit(moves.table) >> 1) - 1


@inlined
def activate(moves: Moves, counts: Counts, v: int, saving: int) -> None:
    """Append v to the active list."""
    slot = moves.now.active
    moves.now.active = slot + 1
    moves.active[slot], moves.slot[v], moves.saving[slot] = v, slot, saving
    row, stride, shift = slot * moves.k, counts.stride, _bias(moves) - saving
    c = 0
    while c < moves.k:  # the last strip runs over into free space
        copy_strided(moves.table, row + c, counts.cells, c * stride + v, stride, shift)
        c += STRIP


@inlined
def deactivate(moves: Moves, v: int) -> None:
    """Take v off the active list. The last vertex takes its place."""
    slot, last = moves.slot[v], moves.now.active - 1
    moves.now.active = last
    moves.active[slot], moves.saving[slot] = moves.active[last], moves.saving[last]
    moves.slot[moves.active[last]] = slot
    moves.slot[v] = -1
    _copy_row(moves, slot, last, 0)


@inlined
def set_saving(moves: Moves, v: int, saving: int) -> None:
    slot = moves.slot[v]
    _copy_row(moves, slot, slot, moves.saving[slot] - saving)
    moves.saving[slot] = saving


@inlined
def _copy_row(moves: Moves, to: int, origin: int, add: int) -> None:
    table, k, c = moves.table, moves.k, 0
    while c + LANES <= k:
        store(table, to * k + c, plus(load(table, origin * k + c), add))
        c += LANES
    rest = plus(load(table, origin * k + c), add)
    store(table, to * k + c, where(bits_below(k - c), rest, load(table, to * k + c)))


@inlined
def refresh_colours(moves: Moves, counts: Counts, first: int, second: int) -> None:
    """Bring two columns of the table up to date with the counts."""
    one, other, row = row_of(counts, first), row_of(counts, second), moves.table
    for slot in range(moves.now.active):
        v, shift = np.uint32(moves.active[slot]), _bias(moves) - moves.saving[slot]
        row[first], row[second] = one[v] + shift, other[v] + shift
        row = stepped(row, moves.k)


@inlined
def refresh_colour(moves: Moves, counts: Counts, c: int) -> None:
    own, cell = row_of(counts, c), shifted(moves.table, c)
    for slot in range(moves.now.active):
        cell[0] = own[np.uint32(moves.active[slot])] + _bias(moves) - moves.saving[slot]
        cell = stepped(cell, moves.k)


@inlined
def is_crowded(moves: Moves, counts: Counts, v: int) -> bool:
    """Whether v's neighbours are far fewer than the active vertices, as in a huge sparse graph."""
    return bool(
        not counts.words and moves.now.active > 4 * (counts.starts[v + 1] - counts.starts[v])
    )


@inlined
def refresh_around(moves: Moves, counts: Counts, v: int, c: int) -> None:
    """Bring one column up to date where a move of v has changed it."""
    refresh_move(moves, counts, v, c)
    for i in range(counts.starts[v], counts.starts[v + 1]):
        refresh_move(moves, counts, counts.neighbours[i], c)


@inlined
def refresh_move(moves: Moves, counts: Counts, v: int, c: int) -> None:
    slot = moves.slot[v]
    if slot >= 0:
        shift = _bias(moves) - moves.saving[slot]
        moves.table[slot * moves.k + c] = counts.cells[c * counts.stride + v] + shift


@inlined
def best_move(
    moves: Moves, colour: Array, aspiration: int, as_run: bool, rng: Array
) -> tuple[int, int]:
    """The vertex and colour of a best admissible move, or NO_MOVE for both.

    A tabu move is admissible if it changes the cost by less than `aspiration`, which is never
    positive. Ties are broken uniformly, or as the authors' program breaks them.
    """
    table, cells = moves.table, moves.now.active * moves.k
    tabu_bit = top_bit(table)
    blank = tabu_bit - 1
    free = tabu = filled(table, blank)
    store(table, cells, free)
    vectors = (cells + LANES - 1) >> 6
    for i in range(vectors):
        lanes = load(table, i * LANES)
        free, tabu = minimum(free, lanes), signed_minimum(tabu, lanes)

    level, kept_bits = least(free), -1
    if signed_less(tabu, tabu_bit + max(0, _bias(moves) + aspiration)):
        level, kept_bits = min(level, signed_least(tabu) - tabu_bit), blank
    if level == blank:
        return NO_MOVE, NO_MOVE

    tied = 0
    for i in range(vectors):
        ties = equal(bit_and(load(table, i * LANES), kept_bits), level)
        moves.ties[i], moves.ties_before[i] = ties, tied
        tied += bit_count(ties)
    moves.ties_before[vectors] = tied

    forgotten = 0
    if as_run and tied > 1 and signed_less(tabu, tabu_bit + level):
        forgotten = _forgotten_ties(moves, colour, level, vectors)
    rank = forgotten + below(rng, tied - forgotten)
    slot, c = _slot_and_colour(moves, _find_tie(moves, vectors, rank))
    return moves.active[slot], c


@inlined
def _vector_of(moves: Moves, vectors: int, rank: int) -> int:
    """The vector of the table that holds the tie with `rank` ties before it, by bisection."""
    i, left = 0, vectors
    while left > 1:
        half = left >> 1
        i, left = either(moves.ties_before[i + half] <= rank, i + half, i), left - half
    return i


@inlined
def _find_tie(moves: Moves, vectors: int, rank: int) -> int:
    i = _vector_of(moves, vectors, rank)
    cell: int = i * LANES + nth_bit(moves.ties[i], rank - moves.ties_before[i])
    return cell


@inlined
def _slot_and_colour(moves: Moves, cell: int) -> tuple[int, int]:
    slot: int = high_product(4 * cell, moves.reciprocal)
    return slot, cell - slot * moves.k


@inlined
def _forgotten_ties(moves: Moves, colour: Array, level: int, vectors: int) -> int:
    """How many ties lie before the last better tabu move that has a tie after it."""
    i = _vector_of(moves, vectors, moves.ties_before[vectors] - 1)
    wanted = bits_below(highest_bit(moves.ties[i]))
    while i >= 0:
        better = signed_less(load(moves.table, i * LANES), top_bit(moves.table) + level) & wanted
        while better:
            lane = highest_bit(better)
            slot, c = _slot_and_colour(moves, i * LANES + lane)
            if colour[moves.active[slot]] != c:
                return int(moves.ties_before[i] + bit_count(moves.ties[i] & bits_below(lane)))
            better &= bits_below(lane)
        i, wanted = i - 1, -1
    return 0
