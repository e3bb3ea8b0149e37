"""Ready-made scenarios, among them the two Argentina experiments of Section 4."""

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

_EPISODES = (
    ("argentina_slump", "Argentina 2001: the slump alone", [_SLUMP],
     "From January 1998 (month 0) productivity slides for five years, with no inflation to ease real wages."),
    ("argentina_inflation", "Argentina 2001: slump, then inflation", [_SLUMP, _SURGE],
     "The same slump, with the surprise inflation that followed the devaluation of January 2002 (month 48). "
     "The slump alone is the baseline."),
)  # fmt: skip

_OUTSIDE_OPTIONS = (
    ("printed", "", "", ""),
    (
        "consistent",
        "_corrected",
        " (corrected)",
        " The worker's outside option includes the term the paper omits.",
    ),
)

EXPERIMENTS = (
    Experiment(
        "four_percent", "A 4% inflation target",
        "Inflation erodes wages that are too high, and layoffs become rarer.",
        {"set": {"inflation_target": 0.04}},
    ),
    *(
        Experiment(
            name + suffix, label + mark, description + remark,
            {"set": {"outside_option": option}, "horizon": 96, "shocks": shocks},
            baseline={"set": {"outside_option": option}, "shocks": [_SLUMP]} if _SURGE in shocks else None,
        )
        for option, suffix, mark, remark in _OUTSIDE_OPTIONS
        for name, label, shocks, description in _EPISODES
    ),
)  # fmt: skip
