"""Each algorithm's place in the palette, which it keeps in every study of a results folder."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

COLOURS = 8


def read_looks(path: Path) -> dict[str, int]:
    try:
        return {str(label): abs(int(x)) for label, x in json.loads(path.read_bytes()).items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def assign_looks(
    labels: Sequence[str], together: Sequence[set[str]], known: Mapping[str, int]
) -> dict[str, int]:
    """First fit, such that the labels of one figure differ. Those in `known` go first."""
    looks: dict[str, int] = {}
    for label in sorted(labels, key=lambda label: label not in known):
        groups = (group for group in together if label in group)
        taken = {looks[other] for group in groups for other in group if other in looks}
        unused = set(range(COLOURS)) - {*looks.values(), *known.values()}
        wishes = [known[label]] if label in known else []
        wishes += [*sorted(unused), *range(len(taken) + 1)]
        looks[label] = next(look for look in wishes if look not in taken)
    return {label: looks[label] for label in labels}
