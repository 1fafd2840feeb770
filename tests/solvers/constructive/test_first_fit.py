"""greedy and dsatur against plain versions."""

import networkx as nx
import pytest

from colourbench import solve
from colourbench.instances.catalogue.generators import gnp
from colourbench.solvers.kernel.rng import seeded
from tests.twin import SplitMix

CASES = [(n, p, seed) for seed, (n, p) in enumerate([(1, 0), (20, 0.2), (64, 0.5), (150, 0.97)])]


def with_order(n, p, seed):
    graph, rng, order = gnp(n, p, seed), SplitMix(int(seeded(seed)[0])), [*range(n)]
    for i in range(n):
        j = rng.below(i + 1)
        order[i], order[j] = order[j], order[i]
    plain = nx.empty_graph(n)
    plain.add_edges_from(graph.edge_list.tolist())
    return graph, plain, order


@pytest.mark.parametrize(("n", "p", "seed"), CASES)
def test_greedy_equals_networkx_in_the_same_order(n, p, seed):
    graph, plain, order = with_order(n, p, seed)
    expected = nx.greedy_color(plain, lambda *_: order)
    assert dict(enumerate(solve(graph, "greedy", seed=seed).colouring)) == expected


@pytest.mark.parametrize(("n", "p", "seed"), CASES)
@pytest.mark.parametrize("k", [None, 3, 64])
def test_dsatur_follows_brelazs_rule(n, p, seed, k):
    graph, plain, waiting = with_order(n, p, seed)
    colour = {}

    def seen(v):
        return {colour[w] for w in plain[v] if w in colour} - {-1}

    while waiting:
        v = max(waiting, key=lambda v: (len(seen(v)), sum(w not in colour for w in plain[v])))
        colour[v] = min(set(range(k or n)) - seen(v), default=-1)
        waiting.remove(v)
    assert dict(enumerate(solve(graph, "dsatur", k, seed).colouring)) == colour
