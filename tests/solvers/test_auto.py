from itertools import combinations

import networkx as nx
import pytest

from colourbench import load, solve
from colourbench.instances.catalogue.generators import gnp, leighton
from colourbench.solvers.bounds.clique import large_clique


@pytest.mark.parametrize("seed", range(20))
def test_the_clique_is_one_and_is_within_a_vertex_of_the_largest(seed):
    graph = gnp(40, 0.05 + seed / 25, seed)
    theirs, ours = nx.Graph(graph.edge_list.tolist()), large_clique(graph, 99).tolist()
    assert all(theirs.has_edge(u, v) for u, v in combinations(ours, 2))
    assert len(ours) >= nx.max_weight_clique(theirs, None)[1] - 1


@pytest.mark.parametrize(
    ("graph", "colours"), [(load("queen7_7"), 7), (leighton(200, 9, 2000, 1), 9)]
)
def test_the_default_stops_at_a_cliques_size(graph, colours):
    result = solve(graph, iterations=10**8)
    assert (result.colours, result.stop, len(result.series["clique"])) == (
        colours,
        "optimal",
        colours,
    )


def test_it_goes_on_where_no_clique_proves_anything():
    assert solve(load("myciel4"), iterations=999_999).stop == "iterations"


def test_it_does_not_look_for_fewer_colours_than_a_clique_has():
    result = solve(load("queen7_7"), k=6)
    assert (result.legal, result.stop, result.iterations) == (False, "impossible", 0)
