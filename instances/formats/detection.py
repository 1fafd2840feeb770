"""Reading a graph file of any format."""

import re
from dataclasses import replace
from pathlib import Path

from colourbench.errors import InputError
from colourbench.files import decode, read_bytes
from colourbench.instances.formats import dimacs, matrix_market
from colourbench.instances.formats.edge_lists import read_edge_list
from colourbench.instances.formats.metis import could_be_metis, read_metis
from colourbench.instances.graph import Graph

_HEAD = 1 << 20  # characters in which a format has to show itself
_COMPRESSED = re.compile(r"\.(gz|xz|bz2)$", re.IGNORECASE)
_METIS = {".graph", ".metis", ".mgraph"}
_SUFFIXES = {*_METIS, ".mtx", ".mm", ".csv", ".tsv", ".txt", ".edges", ".edgelist", ".el", ".dat"}
_FOREIGN = re.compile(
    r"\s*(<\?xml|<graphml|<gexf|<!doctype|<html|\*vertices|\*network|graph\s*\[|creator\s+\""
    r"|(strict\s+)?(di)?graph\b.*\{|\{\s*\"|\[\s*[\[{]|PK\x03\x04|%PDF|.NUMPY)",
    re.IGNORECASE,
)


def read_graph(path: Path) -> Graph:
    """The content decides the format where it can, and else the file's name."""
    data = read_bytes(path)
    if dimacs.is_binary(data):
        return dimacs.read_binary(path, data)
    text = decode(data)
    del data
    plain = Path(_COMPRESSED.sub("", path.name))
    suffix, head = plain.suffix.lower(), text[:_HEAD]
    if matrix_market.BANNER.search(head[:1000]):
        graph = matrix_market.read_matrix_market(path, text)
    elif suffix in {".col", ".dimacs", ".clq", ".b"} or dimacs.looks_like_text(head):
        return dimacs.read_text(path, text)
    elif suffix in {".mtx", ".mm"}:
        graph = matrix_market.read_matrix_market(path, text)
    elif suffix in _METIS:
        graph = read_metis(path, text)
    elif _FOREIGN.match(head):
        raise InputError(
            f"{path}: not a DIMACS, Matrix Market or METIS file, nor a list of edges; "
            "save it as CSV, or load it with NetworkX and pass that graph"
        )
    else:
        graph = _metis_or_edges(path, text)
    name = plain.stem if suffix in _SUFFIXES else plain.name
    return replace(graph, name=name)


def _metis_or_edges(path: Path, text: str) -> Graph:
    """METIS has so much to agree with itself that no edge list passes for it."""
    if could_be_metis(text):
        try:
            return read_metis(path, text)
        except InputError:
            pass
    return read_edge_list(path, text)
