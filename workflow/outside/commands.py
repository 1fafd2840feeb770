"""A study's command line: its placeholders, and the programs that it names."""

import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from colourbench.errors import InputError

GIVEN = ("graph", "output", "seed", "time_limit", "k", "iterations")
_PARTS = re.compile(r"\{\{(\w+)\}\}|(?<!\$)\{([A-Za-z_]\w*)\}|['\"]|\\.")
_REFERENCES = {"": '"${%d}"', '"': "${%d}", "'": "'\"${%d}\"'"}
_SCRIPTS = {".py", ".sh", ".jar", ".jl", ".r", ".rb", ".pl", ".js"}


def placeholders(command: str) -> list[str]:
    return [*dict.fromkeys(part[2] for part in _PARTS.finditer(command) if part[2])]


def shell_arguments(command: str, values: Mapping[str, object]) -> list[str]:
    """The values go to the shell as its arguments, so it never reads one as code."""
    names, quote = placeholders(command), ""

    def rewritten(part: re.Match[str]) -> str:
        nonlocal quote
        if part[2]:
            return _REFERENCES[quote] % (names.index(part[2]) + 1)
        mark = part[0][-1] if quote == "'" else part[0]  # no backslash guards a closing '
        if mark in {"'", '"'} and quote in {"", mark}:
            quote = "" if quote else mark
        return f"{{{part[1]}}}" if part[1] else part[0]

    script = _PARTS.sub(rewritten, command)
    return ["/bin/sh", "-c", script, "sh", *(_spelt(values[name]) for name in names)]


def _spelt(value: object) -> str:
    """Ten seconds are 10, so that a program may read them as a whole number."""
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def words_of(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError:
        raise InputError("a quotation mark is left open") from None
    if not words:
        raise InputError("must not be empty")
    return words


def programs_in(command: str, folder: Path) -> list[Path]:
    """The executable files and scripts that the command names by their paths."""
    words = words_of(command)
    if re.fullmatch(r"[^=$~{;&|<>(]*/[^=${;&|<>]*", words[0]):
        if not (folder / words[0]).is_file():
            raise InputError(f"{words[0]}: no such program; paths are relative to the study file")
        if not _is_executable(folder / words[0]):
            raise InputError(f"{words[0]}: not executable; try chmod +x")
    read = (word for before, word in zip(["", *words], words, strict=False) if ">" not in before)
    paths = (folder / word for word in read if len(word.encode()) < 255)
    return [p for p in paths if p.is_file() and (_is_executable(p) or p.suffix.lower() in _SCRIPTS)]


def _is_executable(path: Path) -> bool:
    return bool(path.stat().st_mode & 0o111)
