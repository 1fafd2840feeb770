"""Downloading a benchmark graph into the cache."""

import lzma
import os
import tempfile
import time
from pathlib import Path
from queue import Empty, Queue
from threading import Thread

from colourbench.errors import InputError
from colourbench.files import cache_folder, write_whole
from colourbench.instances.catalogue.entries import Entry
from colourbench.instances.formats.detection import read_graph

COLLECTION = (
    "https://raw.githubusercontent.com/Cyril-Grelier/gc_instances/"
    "68e2563a82af68a42ef2ce397317d80b78a5b2a1/original_graphs"
)
WAITS = (0.0, 0.5, 2.0)  # seconds before each attempt
TIMEOUT = 20
PROBE_SECONDS = 5


class _Failed(Exception):
    """One attempt failed, for the reason given."""


class _Refused(_Failed):
    """The server's answer is final: another attempt would get the same."""


def download_folder() -> Path:
    return cache_folder() / "graphs"


def _address(name: str) -> str:
    return f"{(os.environ.get('COLOURBENCH_MIRROR') or COLLECTION).rstrip('/')}/{name}.col"


def why_unreachable(name: str) -> str | None:
    """None if the server offers this graph. It answers within `PROBE_SECONDS`."""
    answer: Queue[str | None] = Queue()

    def probe() -> None:
        try:
            _get(_address(name), whole=False)
            answer.put(None)
        except _Failed as failure:
            answer.put(str(failure))

    Thread(target=probe, daemon=True).start()  # a name look-up obeys no time-out
    try:
        return answer.get(timeout=PROBE_SECONDS)
    except Empty:
        return f"no answer in {PROBE_SECONDS} s (are you offline?)"


def download(entry: Entry) -> Path:
    """Fetch a graph. Only one with the catalogue's fingerprint reaches the cache."""
    url = _address(entry.name)
    for wait in WAITS:
        time.sleep(wait)
        try:
            data = _checked(entry, _get(url))
        except _Failed as failure:
            cause = str(failure)
            if isinstance(failure, _Refused):
                break
        else:
            path = download_folder() / f"{entry.name}.col.xz"
            write_whole(path, lzma.compress(data, preset=1))
            return path
    raise InputError(
        f"cannot download {entry.name} from {url}: {cause}. To work offline, put "
        f"{entry.name}.col in a folder and name that folder in COLOURBENCH_INSTANCES."
    )


def _get(url: str, whole: bool = True) -> bytes:
    import requests  # a tenth of a second that most jobs need not pay

    try:
        response = requests.get(url, timeout=TIMEOUT, stream=not whole)
    except (requests.ConnectionError, requests.Timeout):
        raise _Failed("no connection (are you offline?)") from None
    except ValueError:
        raise _Refused("that is not an http or https address") from None
    except requests.RequestException:
        raise _Failed("the transfer broke off") from None
    if not response.ok:
        passing = response.status_code >= 500 or response.status_code in {408, 429}
        raise (_Failed if passing else _Refused)(f"the server answered {response.status_code}")
    with response:
        return response.content if whole else b""


def _checked(entry: Entry, data: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "download.col")
        path.write_bytes(data)
        try:
            graph = read_graph(path)
        except InputError:
            raise _Failed("what arrived is not a whole DIMACS file") from None
    if graph.fingerprint != entry.fingerprint:
        raise _Failed("the graph that arrived does not have the catalogue's fingerprint")
    return data
