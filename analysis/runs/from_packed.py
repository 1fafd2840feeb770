"""A study's runs as compressed CSV files, which are small enough to commit."""

import json
import lzma
from pathlib import Path

import numpy as np
import pandas as pd

from colourbench.analysis.runs.from_records import COUNTS
from colourbench.errors import InputError
from colourbench.files import digest, write_whole
from colourbench.workflow.store.packed import packed_files, packed_text

_NESTED = {"trace": "[]", "history": "[]", "series": "{}"}
_TEXTS = "instance algorithm experiment limit scale stands_in_for failure start colouring_crc"
_NUMBERS = ["seed", "cost", "iterations", "cpu_seconds", "effort", *COUNTS]
KEY = ["experiment", "algorithm", "record"]


def append_packed(folder: Path, runs: pd.DataFrame) -> None:
    """No file is ever changed, so campaigns on two machines can be merged by copying."""
    nested = {name: runs[name].map(lambda x: json.dumps(x, default=list)) for name in _NESTED}
    content = runs.assign(**nested).to_csv(index=False).encode()
    name = f"runs-{len(packed_files(folder)):04}-{digest([content])[:8]}.csv.xz"
    write_whole(folder / name, lzma.compress(content))


def read_packed(folder: Path) -> pd.DataFrame:
    runs = pd.concat(map(_read, packed_files(folder)), ignore_index=True)
    if runs.empty:
        raise InputError(f"{folder}: its files hold no runs")
    runs = runs.drop_duplicates([*KEY, "instance", "seed"], keep="last", ignore_index=True)
    runs["trace"] = pd.Series([np.reshape(x, (-1, 2)) for x in runs["trace"]], dtype=object)
    return runs.fillna({"limit": ""}).astype(dict.fromkeys(COUNTS, "Int64"))


def _read(path: Path) -> pd.DataFrame:
    texts = dict.fromkeys(_TEXTS.split(), "str")
    try:
        runs = pd.read_csv(packed_text(path), dtype=texts, low_memory=False)
    except pd.errors.ParserError as error:
        raise InputError(f"{path}: {str(error).strip()}") from None
    for name in _NUMBERS:
        numbers = pd.to_numeric(runs[name], errors="coerce")
        is_wrong = numbers.isna() & (runs[name].notna() | (name not in COUNTS))
        _refuse(path, is_wrong, f"{name} has to be a number")
        runs[name] = np.ceil(numbers) if name in COUNTS else numbers
    _refuse(path, ~runs["legal"].isin([True, False]), "legal has to be True or False")
    try:
        nested = {x: runs[x].fillna(empty).map(json.loads) for x, empty in _NESTED.items()}
    except (TypeError, ValueError):
        raise InputError(f"{path}: a trace, history or series is not JSON") from None
    return runs.assign(**nested).astype({"legal": bool})


def _refuse(path: Path, is_wrong: "pd.Series[bool]", cause: str) -> None:
    if is_wrong.any():
        raise InputError(f"{path}, line {is_wrong.to_numpy().argmax() + 2}: {cause}")
