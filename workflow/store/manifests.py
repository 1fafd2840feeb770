"""A batch's manifest: the records that its job checked, each with a checksum of its file."""

import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from colourbench.errors import InputError
from colourbench.files import read_bytes
from colourbench.workflow.plans.plan import Work
from colourbench.workflow.store.records import has_failed


class Stored(NamedTuple):
    checksum: int
    failed: bool


Stock = dict[str, Stored | None]
"""A batch's records by name; None for one that is lost or damaged."""


def take_stock(works: Iterable[Work], results: Path) -> Stock:
    """Reads each record once."""
    return {name: _stored(results / name) for work in works for name in work.record_names}


def _stored(path: Path) -> Stored | None:
    try:
        content = read_bytes(path)
        return Stored(zlib.crc32(content), has_failed(path, content))
    except InputError:
        return None


def manifest_text(stock: Stock) -> str:
    return "".join(f"{x.checksum:08x} {name}\n" for name, x in stock.items() if x)


def still_holds(manifest: Path, stock: Stock) -> bool:
    try:
        return all(stock.values()) and manifest.read_bytes() == manifest_text(stock).encode()
    except OSError:
        return False
