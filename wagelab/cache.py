"""Answers kept on disk. A cache that is missing, full or damaged costs time and nothing else."""

import hashlib
import json
import logging
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import IO, Any

from flask_caching.backends import FileSystemCache, SimpleCache
from platformdirs import user_cache_path

from solvers.contract.fingerprint import fingerprint

MOST_ENTRIES = 4000
_log = logging.getLogger("wagelab")


class _Json:
    """Entries are data, never pickles."""

    def dump(self, value: Any, stream: IO[bytes]) -> None:
        stream.write(json.dumps(value, allow_nan=False).encode())

    def load(self, stream: IO[bytes]) -> Any:
        try:
            return json.load(stream)
        except ValueError:
            return None


class _JsonFiles(FileSystemCache):
    serializer: Any = _Json()


def cache_folder() -> Path:
    return Path(os.environ.get("WAGELAB_CACHE_DIR") or user_cache_path("wagelab")).expanduser()


def _entries_folder() -> Path:
    return cache_folder() / "wagelab-results"


@cache
def _open(folder: Path) -> FileSystemCache | SimpleCache:
    try:
        # With a threshold, a full store would read every file at each write. See `_drop_oldest`.
        return _JsonFiles(str(folder), threshold=0, default_timeout=0)
    except OSError as error:
        _log.warning("Caching in memory, since %s cannot be used: %s.", folder, error.strerror)
        return SimpleCache(threshold=200, default_timeout=0)


def store() -> FileSystemCache | SimpleCache:
    """What all processes share."""
    return _open(_entries_folder())


def _drop_oldest(folder: Path) -> None:
    with suppress(OSError):  # Another process may be doing the same.
        entries = sorted(folder.glob("[0-9a-f]" * 64), key=lambda entry: entry.stat().st_mtime)
        for entry in entries[:-MOST_ENTRIES]:
            entry.unlink()


@cache
def _own_source() -> str:
    return hashlib.sha256(
        b"".join(f.read_bytes() for f in sorted(Path(__file__).parent.glob("*.py")))
    ).hexdigest()


def remembered(model: str, question: object, answer: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """The stored answer of today's code to a question about a model, or else a fresh one, which is stored."""
    text = json.dumps([model, fingerprint(model), _own_source(), question], sort_keys=True)
    key = hashlib.sha256(text.encode()).hexdigest()
    if isinstance(stored := store().get(key), dict):
        return stored
    store().set(key, fresh := answer())
    if key.startswith("00"):  # One write in 256.
        _drop_oldest(_entries_folder())
    return fresh
