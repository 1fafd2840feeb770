"""The plateau tenure, the survey, TS-Div and TS-Int, against the twin and plain bookkeeping."""

from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.distance import squareform

from colourbench import Graph, InputError, load, solve
from colourbench.instances.catalogue.generators import gnp
from colourbench.solvers import solving
from colourbench.solvers.constructive.greedy import random_colouring
from colourbench.solvers.kernel.rng import seeded
from colourbench.solvers.registry import ALGORITHMS
from colourbench.solvers.run import meter
from colourbench.solvers.spheres import archive, ts_div
from colourbench.solvers.spheres.guided import PORUMBEL_TABUCOL
from colourbench.solvers.tabu.search import TabuSearch
from tests.solvers.spheres.test_distance import by_assignment
from tests.twin import Dyn, Plateau, Twin

GRAPH = gnp(60, 0.5, 3)


def twin_of(graph, k, seed):
    rng = seeded(seed)
    start = random_colouring(graph, k, rng)
    edges = graph.edge_list.tolist()
    twin = Twin(graph.vertices, edges, k, start.tolist(), int(rng[0]), False, "dyn", False)
    twin.scheme = Plateau(twin)
    return twin, start, rng


def test_the_tenure_grows_on_a_plateau_as_the_twins_does():
    graph = Graph.from_edges(21, [*combinations(range(21), 2)])
    twin, start, rng = twin_of(graph, 20, 1)
    search = TabuSearch(graph, 20, PORUMBEL_TABUCOL, start, rng)
    for _ in range(35):
        for _ in range(100):
            twin.step()
        search.advance(100)
        assert search.current[0].tolist() == twin.colour
    assert twin.scheme.unchanged > 3000


@pytest.mark.parametrize(("graph", "k"), [(GRAPH, 11), (gnp(5, 1, 0), 4)])
@pytest.mark.parametrize("aspiration", [True, False])
@pytest.mark.parametrize("counts", ["edges", "vertices"])
def test_each_reading_and_the_census_follow_the_twin(counts, aspiration, graph, k):
    twin, _, _ = twin_of(graph, k, 4)
    twin.scheme.by_vertices = counts == "vertices"
    twin.aspires, twin.scheme.extra = aspiration, 0 if aspiration else -1
    near, path = [], []
    while twin.cost() and twin.iteration < 3000:
        twin.step()
        path.append(twin.cost())
        near += [tuple(twin.colour)] * (twin.cost() == 1)
    params = {"aspiration": aspiration, "tenure_counts": counts, "census": True}
    result = solve(graph, "porumbel-tabucol", k, seed=4, iterations=3000, params=params)
    assert (result.iterations, result.colouring.tolist()) == (len(path), twin.best_colouring)
    assert result.details == {"near_visits": len(near), "near_colourings": len(set(near))}
    assert len(set(near)) > 1


@pytest.mark.parametrize("rule", ["from-1", "from-0", "dyn"])
@pytest.mark.parametrize("aspiration", [True, False])
def test_the_tenure_can_be_chosen_apart_from_the_aspiration(aspiration, rule):
    twin, _, _ = twin_of(GRAPH, 10, 4)
    twin.aspires, twin.scheme.extra = aspiration, -(rule == "from-0")
    twin.scheme = Dyn(twin.rng) if rule == "dyn" else twin.scheme
    for _ in range(800):
        twin.step()
    params = {"aspiration": aspiration, "tenure_rule": rule}
    result = solve(GRAPH, "porumbel-tabucol", 10, seed=4, iterations=800, params=params)
    assert result.colouring.tolist() == twin.best_colouring


def test_a_census_of_spheres_counts_a_colouring_only_if_no_counted_one_is_near():
    graph = Graph.from_edges(40, [*combinations(range(12), 2)])
    twin, centres = twin_of(graph, 11, 4)[0], []
    for _ in range(300):
        twin.step()
        if twin.cost() == 1 and all(by_assignment(x, twin.colour) > 4 for x in centres):
            centres.append(list(twin.colour))
    counts = [
        solve(graph, "porumbel-tabucol", 11, 4, 300, params={"census": True, "census_unit": unit})
        for unit in ("spheres", "colourings")
    ]
    assert 1 < len(centres) == counts[0].details["near_colourings"]
    assert len(centres) < counts[1].details["near_colourings"]


@pytest.mark.parametrize("watch", [{"census": True}, {"mean_quality": True}])
def test_watching_ts_div_changes_no_move(watch):
    plain, watched = (solve(GRAPH, "ts-div", 10, iterations=50_000, params=x) for x in ({}, watch))
    assert plain.details.items() < watched.details.items()
    assert np.array_equal(plain.colouring, watched.colouring)


def test_more_work_for_distances_raises_the_boundary():
    means = [
        solve(GRAPH, "ts-div", 9, iterations=200_000, params={"mean_quality": True} | more).details
        for more in ({"distance_allowance": 0.1}, {}, {"distance_allowance": 100})
    ]
    assert means[0]["mean_quality"] < means[1]["mean_quality"] < means[2]["mean_quality"]


@pytest.mark.parametrize("limit", [2, 10])
def test_a_launch_that_stays_in_its_sphere_ends_at_its_limit(limit):
    """One triangle among many lone vertices, which never move."""
    graph = Graph.from_edges(100, [(0, 1), (1, 2), (0, 2)])
    params, start = {"launch_limit": limit}, np.arange(100) % 2
    result = solve(graph, "ts-int", 2, iterations=10_000, params=params, start=start)
    assert result.details["launches"] == 100 // limit


def test_ts_div_equals_algorithm_2_with_every_distance_computed(monkeypatch):
    """B_f is held at 7: its first value, with a review that never comes and no debt."""
    news = ts_div.new_news(10**9, bound=7, next_review=10**9)
    monkeypatch.setattr(ts_div, "new_news", lambda allowance: news)
    monkeypatch.setattr(solving, "warm_up", lambda algorithm: None)
    twin, _, _ = twin_of(GRAPH, 10, 2)
    spheres, pivot, pivot_cost, reentries = [], None, 0, []
    for _ in range(1500):
        twin.step()
        colour, cost = list(twin.colour), twin.cost()
        if cost <= 7 and (not pivot or by_assignment(pivot, colour) > 6):
            pivot, pivot_cost = colour, cost
            if any(by_assignment(centre, colour) <= 6 for centre in spheres):
                twin.scheme.extra += 1
                reentries.append(twin.iteration)
            else:
                twin.scheme.extra = 0
                spheres.append(pivot)
        if cost < pivot_cost:
            pivot[:], pivot_cost = colour, cost
    result = solve(GRAPH, "ts-div", 10, seed=2, iterations=1500)
    assert len(spheres) > 10 and len(reentries) > 2
    assert result.colouring.tolist() == twin.best_colouring
    assert result.details == {
        "spheres": len(spheres),
        "reentries": len(reentries),
        "first_reentry": reentries[0],
        "quality": 7,
    }


def test_ts_div_makes_the_plain_moves_until_it_re_enters_a_sphere(monkeypatch):
    made = []
    restart = TabuSearch.restart
    monkeypatch.setattr(TabuSearch, "restart", lambda x, y: made.append(x) or restart(x, y))
    first = solve(GRAPH, "ts-div", 10, iterations=200_000).details["first_reentry"]

    def end_of(name, iterations):
        solve(GRAPH, name, 10, iterations=iterations)
        return made[-1].current[0].tolist(), made[-1].state.rng[0]

    assert end_of("ts-div", first) == end_of("porumbel-tabucol", first)
    assert end_of("ts-div", first + 5000) != end_of("porumbel-tabucol", first + 5000)


@pytest.mark.parametrize(
    ("name", "params"),
    [
        ("ts-div", {"restart_every": 30_000}),
        ("ts-int", {"lead_in": 100}),
        ("porumbel-tabucol", {"lead_in": 1000, "survey": 300}),
    ],
)
@pytest.mark.parametrize("room", [archive.MAX_BYTES, 1])
def test_slices_change_nothing_even_with_a_full_archive(name, params, room, monkeypatch):
    monkeypatch.setattr(archive, "MAX_BYTES", room)
    first = solve(GRAPH, name, 10, iterations=70_000, params=params)
    monkeypatch.setattr(meter, "SLICE_SECONDS", 3e-5)
    again = solve(GRAPH, name, 10, iterations=70_000, params=params)
    assert (first.details, first.series) == (again.details, again.series)
    assert first.details.get("spheres", first.details.get("surveyed")) > 8
    assert np.array_equal(first.colouring, again.colouring)


@pytest.mark.parametrize("counts", ["edges", "vertices"])
def test_with_restarts_plain_search_is_ts_div_until_that_meets_a_sphere_again(counts):
    def run(name, **params):
        params |= {"tenure_counts": counts}
        return solve(gnp(200, 0.5, 1), name, 15, seed=2, iterations=2000, params=params)

    guided, plain = (run(x, restart_every=100) for x in ("ts-div", "porumbel-tabucol"))
    assert not guided.details["reentries"]
    assert np.array_equal(guided.colouring, plain.colouring)
    assert plain.cost > run("porumbel-tabucol").cost


def test_the_survey_measures_the_colourings_that_the_twin_visits():
    params = {"quality": 6, "survey": 250, "every": 10}
    result = solve(GRAPH, "porumbel-tabucol", 10, seed=4, iterations=10**6, params=params)
    twin, _, _ = twin_of(GRAPH, 10, 4)
    while twin.cost() > 6:
        twin.step()
    edges = GRAPH.edge_list.tolist()
    twin = Twin(60, edges, 10, twin.colour, twin.rng.state, False, "dyn", False)
    twin.scheme, visited = Plateau(twin), []
    while len(visited) < 250:
        visited += [list(twin.colour)] if twin.cost() <= 6 else []
        twin.step()
    exact = [by_assignment(a, b) for a, b in combinations(visited[::10], 2)]
    assert result.series["histogram"] == np.bincount(exact, minlength=61).tolist()
    assert result.series["distances"] == [
        by_assignment(*p) for p in combinations(visited[::100], 2)
    ]
    assert (result.stop, result.details) == ("finished", {"quality": 6, "surveyed": 250})


def test_ts_ints_spheres_are_apart_and_each_lies_near_its_parent():
    start = solve(GRAPH, "porumbel-tabucol", 10, iterations=300).colouring
    tree = solve(GRAPH, "ts-int", 10, iterations=30_000, params={"quality": 7}, start=start).series
    apart, numbers = squareform(tree["distances"])[:-1, :-1], tree["numbers"][:-1]
    assert len(numbers) > 20
    assert apart[np.triu_indices(len(numbers), 1)].min() > 6
    assert max(tree["costs"][1:]) <= 7
    for i, parent in enumerate(tree["parents"][1:-1], 1):
        assert apart[i, numbers.index(parent)] <= 2 * 6 + 1
        assert parent < numbers[i]


def test_ts_int_recovers_a_planted_colouring_from_a_quarter_away():
    planted, edges = np.arange(300) % 28, gnp(300, 0.5, 1).edge_list
    graph = Graph.from_edges(300, edges[planted[edges[:, 0]] != planted[edges[:, 1]]])
    for seed in range(5):
        random, start = np.random.default_rng(seed), planted.copy()
        moved = random.choice(300, 75, replace=False)
        start[moved] = (start[moved] + random.integers(1, 28, 75)) % 28
        assert solve(graph, "ts-int", 28, seed, iterations=10**5, start=start).legal


@pytest.mark.parametrize("name", [name for name, a in ALGORITHMS.items() if a.takes_start])
def test_a_search_begins_at_its_start(name):
    graph = load("queen8_8")
    legal = solve(graph, "dyn-tabucol", 9, iterations=10**6).colouring
    at_once = solve(graph, name, 9, iterations=0, start=10 * legal + 1)
    assert np.array_equal(at_once.colouring, legal)
    assert solve(graph, name, iterations=0, start=legal).colours == 9
    fewer = solve(graph, name, 8, iterations=0, start=legal)
    assert fewer.colouring.max() < 8
    assert by_assignment(legal, fewer.colouring + 1) <= np.bincount(legal).min()
    for spoilt in (np.zeros(64, int), np.full(64, -1)):
        assert solve(graph, name, 12, iterations=10**5, start=spoilt).legal
        assert solve(graph, name, iterations=0, start=spoilt).legal


@pytest.mark.parametrize(
    ("name", "start", "message"),
    [
        ("dsatur", [0] * 60, "dsatur cannot start from a given colouring; these can: dyn-tabucol"),
        ("ts-int", [0] * 59, "59 colours for the 60 vertices"),
        ("ts-int", [0.5] * 60, "a whole number for each vertex"),
        ("ts-int", [[0], [0, 1]], "a whole number for each vertex"),
    ],
)
def test_a_bad_start_is_refused(name, start, message):
    with pytest.raises(InputError, match=message):
        solve(GRAPH, name, 10, iterations=1, start=start)
