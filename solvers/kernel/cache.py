"""Machine code on disk, safe for many processes and many kinds of CPU on one file system.

numba's own cache misses an edit to a callee in another file, and two processes that write at once
can leave its index pointing at the wrong code. Here a file's name says all that decides its
content, and it is written whole, so there is no index and no lock.
"""

import pickle
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.serialize import dumps

from colourbench.files import cache_folder, digest, source_digest, write_whole


@cache
def kernel_key() -> str:
    return digest([source_digest("solvers"), numba.__version__, sys.implementation.cache_tag])


class KernelCache(NullCache):  # type: ignore[misc]
    """Takes the place of one dispatcher's cache."""

    def __init__(self, function: Any) -> None:
        self._name = f"{function.__module__}.{function.__qualname__}"

    def _path(self, signature: Any, codegen: Any) -> Path:
        variant = digest([str(signature), str(codegen.magic_tuple())])  # the CPU and its features
        return cache_folder() / "kernels" / kernel_key() / f"{self._name}-{variant}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        try:
            saved = pickle.loads(self._path(signature, context.codegen()).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        return CompileResultCacheImpl.rebuild(self, context, saved)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # nowhere to write: compile anew in each process
            write_whole(self._path(signature, compiled.codegen), dumps(compiled._reduce()))
