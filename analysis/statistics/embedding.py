"""Multidimensional scaling: the classical kind, as R's cmdscale does it, and by least stress."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist, squareform

STEPS = 500


class Embedding(NamedTuple):
    points: NDArray[np.float64]
    stress: float
    """Kruskal's: the root of the squared errors in the distances over the squared distances."""


def embed(distances: Sequence[float], dimensions: int) -> Embedding:
    """`distances` are those of each point to the points after it, end to end."""
    given = np.asarray(distances, float)
    squares = squareform(given) ** 2
    centred = squares - squares.mean(0) - squares.mean(1)[:, np.newaxis] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    leading = (vectors * np.sqrt(values.clip(min=0)))[:, ::-1][:, :dimensions]
    points = np.pad(leading, [(0, 0), (0, dimensions - leading.shape[1])])
    points *= np.where(points[0] > 0, -1, 1)  # an axis has no sign of its own
    return _measured(points, given)


def embed_closely(distances: Sequence[float], dimensions: int) -> Embedding:
    """A local minimum of the stress, for a few points. Classical scaling can pile far ones up."""
    given, points = np.asarray(distances, float), embed(distances, dimensions).points
    for _ in range(STEPS):  # Guttman's transform, which unlike a general solver does not drift
        pulls = squareform(given / pdist(points).clip(min=1e-12))
        points = (pulls.sum(1)[:, np.newaxis] * points - pulls @ points) / len(points)
    return _measured(points, given)


def _measured(points: NDArray[np.float64], given: NDArray[np.float64]) -> Embedding:
    error = np.linalg.norm(given - pdist(points))
    return Embedding(points, float(error / np.linalg.norm(given)) if given.any() else 0.0)
