"""The partition distance, for Python: of one pair, against a threshold, and of all pairs."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colourbench.errors import InputError, shortened
from colourbench.solvers.kernel.jit import Array, borrow, kernel, shifted
from colourbench.solvers.spheres.matching import distance, matcher, new_scratch, sort_classes

_INT32 = np.dtype(np.int32)


def partition_distance(a: ArrayLike, b: ArrayLike) -> int:
    """The fewest vertices that must change class to turn one colouring into the other.

    The names of the colours do not matter, and the colourings may have different numbers of them.
    Uncoloured vertices (-1) count as one more class.
    """
    return _limited(a, b, 1 << 62)


def within_distance(a: ArrayLike, b: ArrayLike, radius: float) -> bool:
    """Whether the partition distance is at most `radius`. It stops as soon as that is decided."""
    return _limited(a, b, int(max(0, min(radius, 1 << 62)))) <= radius


def distance_histogram(colourings: Iterable[ArrayLike]) -> NDArray[np.int64]:
    """Cell d counts the pairs of colourings at distance d. The matrix is never held."""
    table = _table(colourings)
    counts = np.zeros(table.shape[1] + 1, np.int64)
    for row in distance_rows(table):
        counts += np.bincount(row, minlength=len(counts))
    return counts


def distance_rows(table: Array) -> Iterator[Array]:
    """For each row of a table of colourings, its distances to the rows after it."""
    k = int(table.max(initial=0)) + 1
    scratch, classes = new_scratch(k), np.empty(k + 1 + table.shape[1], np.int32)
    for i in range(len(table) - 1):
        yield _distances_from(table, i, k, scratch, classes)


def _limited(a: ArrayLike, b: ArrayLike, limit: int) -> int:
    first, second = _colouring(a), _colouring(b)
    if (found := _distance(first, second, limit)) >= 0:
        return found
    if len(first) != len(second):
        raise InputError(f"the colourings have {len(first):,} and {len(second):,} vertices")
    return _distance(_renamed(first), _renamed(second), limit)


def _colouring(given: ArrayLike) -> Array:
    if type(given) is np.ndarray and given.dtype is _INT32 and given.strides == (4,):
        return given
    try:
        colours = np.asarray(given)
        if colours.ndim == 1 and colours.dtype.kind in "iu" and colours.size:
            narrow = colours.astype(np.int32)
            return narrow if (narrow == colours).all() else _renamed(colours)
        if colours.ndim == 1:
            return _renamed(colours)
    except (TypeError, ValueError):
        pass
    raise InputError(f"expected a colour for each vertex, not {shortened(given)}")


def _renamed(colours: Array) -> Array:
    return np.unique(colours, return_inverse=True)[1].astype(np.int32)


def _table(colourings: Iterable[ArrayLike]) -> Array:
    rows = [_renamed(_colouring(colouring)) for colouring in colourings]
    if len(sizes := {len(row) for row in rows}) > 1:
        raise InputError(f"the colourings have from {min(sizes):,} to {max(sizes):,} vertices")
    return np.array(rows, np.int32).reshape(len(rows), max(sizes, default=0))


@kernel
def _distance(a: Array, b: Array, limit: int) -> int:
    """-1 if their lengths differ, or a colour lies outside 0..n."""
    n, top = len(a), np.uint32(0)
    if n != len(b):
        return -1
    for v in range(n):
        top = max(top, max(np.uint32(a[v]), np.uint32(b[v])))
    if top > n:
        return -1
    k: Any = np.int64(top) + 1
    scratch = np.empty(9 * k + n + 2, np.int32)
    classes = shifted(borrow(scratch), 8 * k + 1)
    sort_classes(borrow(a), n, k, classes)
    lost = distance(matcher(borrow(scratch), k), classes, borrow(b), limit)
    scratch[0] = lost  # a use, so that it is not freed while it is borrowed
    return int(scratch[0])


@kernel
def _distances_from(table: Array, i: int, k: int, scratch: Array, classes: Array) -> Array:
    (rows, n), cells, m = table.shape, borrow(table), matcher(borrow(scratch), k)
    sort_classes(shifted(cells, i * n), n, k, borrow(classes))
    found = np.empty(rows - i - 1, np.int32)
    for j in range(i + 1, rows):
        found[j - i - 1] = distance(m, borrow(classes), shifted(cells, j * n), n)
    return found
