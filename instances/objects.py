"""Graphs from NetworkX and SciPy. Neither is imported: whoever holds one has done that."""

import sys
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from colourbench.errors import InputError, shortened
from colourbench.instances.graph import MAX_VERTICES, Graph


def from_object(source: Any) -> Graph:
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(source, networkx.Graph):
        places = {node: i for i, node in enumerate(source)}
        ends = np.fromiter(map(places.__getitem__, chain.from_iterable(source.edges())), np.int32)
        graph = Graph.from_edges(len(places), ends.reshape(-1, 2), str(source.name or "graph"))
        return replace(graph, names=list(places))
    if sparse and sparse.issparse(source):
        n = source.shape[0]
        if source.shape != (n, n) or n > MAX_VERTICES:
            cause = f"is square, with at most {MAX_VERTICES:,} rows"
            raise InputError(f"a graph's matrix {cause}; this has the shape {source.shape}")
        return Graph.from_edges(n, np.column_stack(source.tocsr().nonzero()))
    raise InputError(
        "expected a graph's name or path, a NetworkX graph or a SciPy sparse matrix, "
        f"not {shortened(source)}"
    )
