"""The sieve keeps the centres that a scan with SciPy's assignment keeps."""

import numpy as np
import pytest

from colourbench.solvers.spheres.archive import colouring_at, new_archive
from colourbench.solvers.spheres.sieve import BLOCK
from colourbench.solvers.spheres.tree import Tree
from tests.solvers.spheres.test_distance import by_assignment


@pytest.mark.parametrize(
    ("n", "k", "room", "offers"), [(80, 4, 999, 330), (61, 3, 16, 200), (700, 300, 99, 30)]
)
def test_a_colouring_is_kept_if_and_only_if_no_centre_is_within_the_radius(
    n, k, room, offers, monkeypatch
):
    monkeypatch.setattr("colourbench.solvers.spheres.archive.MAX_BYTES", room * 4 * (k + 1 + n))
    rng, archive = np.random.default_rng(n), new_archive(n, k)
    tree, kept = Tree(archive), []
    tree.offer(rng.integers(k, size=n, dtype=np.int32), 1, None)
    for _ in range(offers):
        near = colouring_at(archive, rng.choice(tree.spheres).place)
        moved = rng.choice(n, archive.radius + rng.integers(-1, 3), replace=False)
        near[moved] = (near[moved] + rng.integers(1, k, len(moved))) % k
        colouring = rng.permutation(k).astype(np.int32)[near]
        kept.append(tree.offer(colouring, int(rng.integers(1, 9)), None))
        others = tree.spheres[:-1] if kept[-1] else tree.spheres
        nearest = min(by_assignment(colouring_at(archive, x.place), colouring) for x in others)
        assert kept[-1] == (nearest > archive.radius)
    assert 0.2 < np.mean(kept) < 0.8
    assert tree.count > min(room, BLOCK) or k > 256
