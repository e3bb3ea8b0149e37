"""A hash of the code behind a model's numbers, so that nothing stored outlives that code."""

import hashlib
from functools import cache
from pathlib import Path

SHARED_PACKAGES = ("contract", "numerics")
_SOLVERS = Path(__file__).parent.parent


@cache
def fingerprint(package: str) -> str:
    """Hash the source of `solvers.<package>` and of the shared packages."""
    digest = hashlib.sha256()
    for name in (package, *SHARED_PACKAGES):
        for source in sorted((_SOLVERS / name).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:16]
