"""Ready-made scenarios, among them the two Argentina experiments of Section 4."""

from typing import Any

from solvers.contract import Experiment

_DEVALUATION = 48
"""Month 0 is January 1998, so this is January 2002."""

# Productivity falls by 1.25% a year until 2002 and by 3% during it, then recovers.
_SLUMP = {
    "id": "productivity",
    "path": [round(-0.0125 * month / 12, 6) for month in range(1, _DEVALUATION + 1)]
    + [round(-0.05 - 0.03 * month / 12, 6) for month in range(1, 13)],
    "half_life": 14,
}

# Monthly inflation climbs to 10% in four months, to everybody's surprise, then fades with a half-life of 2.
_SURGE = {
    "id": "inflation",
    "path": [0.0] * _DEVALUATION + [0.3, 0.6, 0.9, 1.2],
    "half_life": 2,
    "announced": _DEVALUATION,
}


def _argentina(name: str, label: str, description: str, option: str, *shocks: dict[str, Any]) -> Experiment:
    """With the surge, the baseline is the slump alone."""
    scenario = {"set": {"outside_option": option}, "horizon": 96, "shocks": shocks}
    baseline = scenario | {"shocks": [_SLUMP]} if _SURGE in shocks else None
    return Experiment(f"argentina_{name}", f"Argentina 2001: {label}", description, scenario, baseline)


EXPERIMENTS = (
    Experiment(
        "four_percent", "A 4% inflation target",
        "Inflation erodes wages that are too high, and layoffs become rarer.",
        {"set": {"inflation_target": 0.04}},
    ),
    _argentina(
        "slump", "the slump alone",
        "From January 1998 (month 0) productivity slides for five years, with no inflation to ease wages.",
        "printed", _SLUMP,
    ),
    _argentina(
        "inflation", "slump, then inflation",
        "The same slump, with the surprise inflation after the devaluation of January 2002 (month 48).",
        "printed", _SLUMP, _SURGE,
    ),
    _argentina(
        "slump_corrected", "the slump, corrected",
        "With a term that the paper omits from the outside option, the slump does far less harm.",
        "consistent", _SLUMP,
    ),
    _argentina(
        "inflation_corrected", "inflation, corrected",
        "The surprise inflation of January 2002 (month 48), with the corrected outside option.",
        "consistent", _SLUMP, _SURGE,
    ),
)  # fmt: skip
