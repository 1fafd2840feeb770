"""Benchmark graphs that a rule rebuilds, vertex for vertex, so that they need no download."""

import re

import numpy as np
from numpy.typing import NDArray

from colourbench.instances.graph import Graph


def construct(name: str) -> Graph:
    if board := re.fullmatch(r"queen(\d+)_(\d+)", name):
        return _board(name, int(board[1]), int(board[2]), diagonals=True)
    if order := re.fullmatch(r"qg\.order(\d+)", name):
        return _board(name, int(order[1]), int(order[1]), diagonals=False)
    if steps := re.fullmatch(r"myciel(\d+)", name):
        return _mycielski(name, int(steps[1]) - 1, layers=1)
    if insertions := re.fullmatch(r"(\d+)-Insertions_(\d+)", name):
        return _mycielski(name, int(insertions[2]) - 1, layers=int(insertions[1]) + 1)
    raise LookupError(f"no construction for {name}")


def clique_edges(members: NDArray[np.int64]) -> NDArray[np.int64]:
    return members[np.column_stack(np.triu_indices(len(members), 1))]


def _board(name: str, rows: int, columns: int, diagonals: bool) -> Graph:
    """Squares numbered row by row, joined where a rook (or a queen) moves between them."""
    row, column = np.divmod(np.arange(rows * columns), columns)
    directions = [row, column, row + column, row - column] if diagonals else [row, column]
    lines = [np.flatnonzero(key == line) for key in directions for line in np.unique(key)]
    return Graph.from_edges(rows * columns, np.concatenate([*map(clique_edges, lines)]), name)


def _mycielski(name: str, steps: int, layers: int) -> Graph:
    """Generalised Mycielski steps from a single edge. Layer i's copy of v is i * n + v."""
    n, edges = 2, np.array([[0, 1]])
    for _ in range(steps):
        arcs = np.concatenate([edges, edges[:, ::-1]])
        between = [arcs + np.array([i, i + 1]) * n for i in range(layers)]
        apex = (layers + 1) * n
        crown = np.column_stack([np.arange(apex - n, apex), np.full(n, apex)])
        n, edges = apex + 1, np.concatenate([edges, *between, crown])
    return Graph.from_edges(n, edges, name)
