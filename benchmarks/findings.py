"""How every benchmark reports."""

from collections.abc import Iterable

Finding = tuple[str, bool]
"""A measurement in words, and whether it meets its target."""


def report(findings: Iterable[Finding]) -> int:
    """Print each finding as it comes. The exit code is 1 if any target is missed."""
    missed = False
    for finding, met in findings:
        print(f"{'met' if met else 'MISSED':<8}{finding}", flush=True)
        missed |= not met
    return int(missed)
