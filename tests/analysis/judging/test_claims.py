import numpy as np

from colourbench.analysis.judging.claims import by_majority


def test_a_comparison_of_numpy_numbers_takes_a_side():
    medians = dict(zip("abc", np.array([137.0, 621.0, 12.0]), strict=True))
    claim = by_majority("few", {name: 3 <= x <= 20 for name, x in medians.items()})
    assert (claim.verdict, claim.evidence) == ("contradicted", "For: c. Against: a, b.")
