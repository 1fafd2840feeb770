import bz2
import gzip
import lzma
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from colourbench import InputError, load
from colourbench.instances.catalogue.generators import gnp
from tests.saving import reusing_files

CLEAN = "c a path, and vertex 5 alone\np edge 5 3\ne 1 2\ne 2 3\ne 3 4\n"
EDGES = [[0, 1], [1, 2], [2, 3]]

UNTIDY = {
    "clean": CLEAN,
    "both directions": "p edge 5 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n",
    "header doubled": CLEAN.replace("5 3", "5 6"),
    "header too low": CLEAN.replace("5 3", "5 2"),
    "self-loop": CLEAN.replace("5 3", "5 4") + "e 5 5\n",
    "p col": CLEAN.replace("edge", "col"),
    "n lines": CLEAN.replace("e 2 3", "n 1 7\ne 2 3"),
    "edge weights": CLEAN.replace("e 2 3", "e 2 3 1.5"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs, blanks and capitals": CLEAN.upper().replace(" ", "\t").replace("\n", " \n\n "),
    "no last newline": CLEAN.rstrip(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Latin-1 comment": ("c Blöchliger\n" + CLEAN).encode("latin-1"),
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "xz": lzma.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
}


def binary(n, edges):
    rows = [bytearray(v // 8 + 1) for v in range(n)]
    for u, v in edges:
        rows[v][u // 8] |= 128 >> u % 8
    preamble = f"c test\np edge {n} {len(edges)}\n".encode()
    return b"%d\n" % len(preamble) + preamble + b"".join(rows)


@pytest.mark.parametrize("form", UNTIDY)
def test_untidy_files_give_the_same_graph(write, form):
    graph = load(write("path.col", UNTIDY[form]))
    assert (graph.name, graph.vertices, graph.edge_list.tolist()) == ("path", 5, EDGES)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (CLEAN.replace("e 2 3", "e 2 6"), 4, "vertex 6 is out of range 1..5"),
        (CLEAN.replace("e 3 4", "e 0 4"), 5, "numbers vertices from 1"),
        (CLEAN.replace("e 3 4", "e -3 4"), 5, "vertex -3 is out of range"),
        (CLEAN.replace("e 3 4", "e 3 4294967297"), 5, "out of range"),
        (CLEAN.replace("e 2 3", "e 2 x"), 4, "'x' is not a whole number"),
        (CLEAN.replace("e 2 3", "e 2"), 4, "two vertices"),
        (CLEAN.replace("e 2 3\n", "e 2 3 "), 4, "one edge on the line"),
        (CLEAN.replace("p edge 5 3\n", ""), 2, "before any p line"),
        ("c nothing\n", 1, "no p line"),
        ("", 1, "no p line"),
        (CLEAN[:-2], 5, "truncated"),
        (CLEAN[:-6], 4, "ends after 2 of the 3 edges"),
        ("p edge 5 4\ne 1 2\ne 2 1\n", 3, "ends after 2 of the 4 edges"),
        (CLEAN + "p edge 5 3\n", 6, "second p line"),
        ("p cnf 5 3\n", 1, "expected 'p edge"),
        ("p edge 2000000000 0\n", 1, "over the limit"),
        ("1 2\n2 3\n", 1, "expected a DIMACS line"),
        (binary(5, EDGES)[:-1], 3, "stops at vertex 5 of 5"),
        (binary(5, EDGES)[:8], 1, "truncated"),
        (binary(5, EDGES) + b"\x01", 3, "too long"),
    ],
)
def test_a_bad_file_is_refused_by_line_and_cause(write, content, line, cause):
    with pytest.raises(InputError) as refusal:
        load(write("bad.col", content))
    assert f"bad.col, line {line}: " in str(refusal.value)
    assert cause in str(refusal.value)


@pytest.mark.parametrize("form", ["gzip", "xz", "bzip2"])
def test_a_cut_archive_is_refused(write, form):
    with pytest.raises(InputError, match="truncated or damaged"):
        load(write("cut.col", UNTIDY[form][:-9]))


def test_line_numbers_hold_far_into_a_file(write):
    text = "p edge 2 1\n" + "e 1 2\n" * 250_000 + "c\ne 1 2\ne 1 3\n"
    with pytest.raises(InputError, match="line 250004: vertex 3"):
        load(write("long.col", text))


@pytest.mark.parametrize("n", [1, 8, 9, 70])
def test_binary_files(write, n):
    graph = gnp(n, 0.4, n)
    content = binary(n, graph.edge_list.tolist())
    assert load(write("g.col.b", content)).fingerprint == graph.fingerprint
    assert load(write("g.col.b.gz", gzip.compress(content))).name == "g"


def test_binary_rows_start_at_the_high_bit(write):
    content = b"11\np edge 3 2\n" + bytes([0, 0b1000_0000, 0b0100_0000])
    assert load(write("g.col.b", content)).edge_list.tolist() == [[0, 1], [1, 2]]


@reusing_files
@given(
    st.sampled_from([CLEAN.encode(), binary(5, EDGES)]), st.integers(0, 60), st.binary(max_size=4)
)
def test_damage_gives_a_graph_or_a_message(write, content, at, damage):
    with suppress(InputError):
        graph = load(write("g.col", content[:at] + damage + content[at + 1 :]))
        assert graph.edge_list.max(initial=0) < max(1, graph.vertices)
