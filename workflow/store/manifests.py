"""A batch's manifest: the records that its job checked, each with a checksum of its file."""

import zlib
from collections.abc import Iterable
from pathlib import Path

from colourbench.workflow.plans.plan import Work


def manifest_text(works: Iterable[Work], results: Path) -> str:
    names = (name for work in works for name in work.record_names)
    return "".join(f"{zlib.crc32((results / name).read_bytes()):08x} {name}\n" for name in names)


def still_holds(manifest: Path, works: Iterable[Work], results: Path) -> bool:
    try:
        return manifest.read_bytes() == manifest_text(works, results).encode()
    except OSError:
        return False
