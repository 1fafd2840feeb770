import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from colourbench import InputError, distance_histogram, partition_distance, within_distance


def by_assignment(a, b):
    overlaps = np.zeros((max(a) + 1, max(b) + 1), int)
    np.add.at(overlaps, (a, b), 1)
    return len(a) - overlaps[linear_sum_assignment(overlaps, maximize=True)].sum()


def pairs(count):
    """Unrelated and nearby, with equal and unequal numbers of colours, renamed at random."""
    random = np.random.default_rng(0)
    for _ in range(count):
        n = random.choice([3, 8, 30, 200])
        first, second = random.integers(1, min(n, 70) + 1, size=2)
        a, b = random.integers(first, size=n), random.integers(second, size=n)
        b = np.where(random.random(n) < random.choice([0.05, 0.3, 0.6, 1]), b, a)
        yield a, random.permutation(b.max() + 1)[b]


def test_it_equals_scipys_assignment():
    for a, b in pairs(3000):
        assert partition_distance(a, b) == partition_distance(b, a) == by_assignment(a, b)


def test_the_threshold_test_is_exact_on_both_sides():
    for a, b in pairs(500):
        exact = by_assignment(a, b)
        radii = [-1, 0, exact // 2, exact - 1, exact - 0.5, exact, exact + 1, float("inf")]
        assert [within_distance(a, b, r) for r in radii] == [exact <= r for r in radii]


def test_the_histogram_counts_every_pair_once():
    table = np.random.default_rng(1).integers(6, size=(25, 30)) % np.arange(2, 27)[:, np.newaxis]
    exact = [by_assignment(a, b) for i, a in enumerate(table) for b in table[:i]]
    assert distance_histogram(table).tolist() == np.bincount(exact, minlength=31).tolist()
    assert distance_histogram([]).sum() == distance_histogram(table[:1]).sum() == 0


@pytest.mark.parametrize(
    "a",
    [
        [1, 1, 2, 3],
        [-1, -1, 0, 7],
        ["red", "red", "blue", "green"],
        [2**32, 2**32, 0, 2**40],
        np.array([5, 0, 5, 0, 1, 0, 2, 0], np.int32)[::2],
        np.array([9.0, 9.0, 0.5, 1.0]),
    ],
)
def test_colours_may_have_any_names(a):
    assert partition_distance(a, [0, 0, 1, 2]) == 0
    assert partition_distance(a, [0, 1, 1, 1]) == 2


def test_as_many_classes_as_vertices_need_no_table():
    n = 200_000
    assert partition_distance(np.arange(n), np.arange(n) // 2) == n // 2
    assert partition_distance([], []) == 0


@pytest.mark.parametrize(
    ("a", "message"),
    [([0, 1], "2 and 3 vertices"), ([[0, 1, 2]], "a colour for each"), (None, "a colour for each")],
)
def test_bad_colourings_are_refused(a, message):
    with pytest.raises(InputError, match=message):
        partition_distance(a, [0, 1, 2])
