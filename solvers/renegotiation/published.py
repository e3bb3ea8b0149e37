"""The model columns of Tables 2 and 3 beside ours. Only `replicate` reads these numbers."""

import numpy as np

from solvers.contract import Row
from solvers.renegotiation.economy import monthly_economy
from solvers.renegotiation.equilibrium import steady_state
from solvers.renegotiation.grid import NODES
from solvers.renegotiation.moments import moments
from solvers.renegotiation.parameters import PARAMETERS
from solvers.renegotiation.wage_changes import Changes, wage_changes

# Table 2 prints two decimals, and its wage changes agree if they are within one unit of the last.
_WAGE_TOLERANCE = 0.01
_RATIO_TOLERANCE = 0.05

_FORCED = (
    "At Table 1 no wage makes workers quit for sure, and the paper's algorithm cycles. Its numbers look like "
    "a run that stopped with quits forced near ŵ = −0.4."
)
_FLOWS = (
    ("job_finding", "Job finding per month", "Table 3", 0.278, ""),
    ("job_to_job", "Job-to-job moves per month", "Table 3", 0.013,
     f"{_FORCED} Without them more underpaid workers stay and search."),
    ("separation", "Separations per month", "Table 3", 0.036, ""),
    ("replacement_ratio", "Replacement ratio", "Table 3", 0.208,
     "The paper does not say which wages its model averages. We follow its data: those just before and after "
     "unemployment. Its figure needs a mean wage 9% below productivity."),
    ("wage_change_frequency", "Renegotiations per month", "Table 3", 0.067,
     f"{_FORCED} That widens the range of wages that get a raise, but closes less than half of this gap; "
     "the rest is unexplained."),
    ("layoff_share", "Layoffs' share of separations", "Section 3.2", 0.34,
     f"{_FORCED} With fewer quits, layoffs are a larger share."),
    ("quit_share", "Quits' share of separations", "Section 3.2", 0.045,
     f"{_FORCED} In equilibrium the underpaid quit only slowly."),
)  # fmt: skip

_STATISTICS = {
    "mean": "mean", "sd": "standard deviation", "kurtosis": "kurtosis", "p10": "10th percentile",
    "p25": "25th percentile", "p50": "median", "p75": "75th percentile", "p90": "90th percentile",
}  # fmt: skip
_WAGE_CHANGES = (
    ("stayer", "Renegotiations", (0.0, 0.07, 5.32, -0.11, -0.03, 0.02, 0.04, 0.06),
     "The paper has many more small raises, as its higher frequency shows. Forced quits move most of these "
     "statistics towards the paper's, but not all the way."),
    ("mover", "Job-to-job moves", (0.09, 0.16, 2.99, -0.19, 0.02, 0.13, 0.20, 0.25),
     "Without forced quits, movers come from lower wages and gain more. The paper also has far more movers "
     "who take a cut, which forced quits do not explain."),
    ("rehired", "Rehired", (-0.06, 0.18, 2.80, -0.28, -0.21, -0.07, 0.06, 0.18),
     "The centre agrees and the upper tail differs a little. The paper's model moments are simulated, and it "
     "does not say how it trims them; we trim 1% at each end, as it does its data."),
)  # fmt: skip


def _trimmed_statistics(changes: Changes) -> list[float]:
    sample = changes.quantiles(0.01 + 0.98 * (np.arange(4000) + 0.5) / 4000)
    kurtosis = np.mean((sample - sample.mean()) ** 4) / sample.var() ** 2
    return [sample.mean(), sample.std(), kurtosis, *np.percentile(sample, [10, 25, 50, 75, 90])]


def _row(name: str, label: str, source: str, paper: float, ours: float, tolerance: float, reason: str) -> Row:
    note = reason if abs(ours - paper) > tolerance else ""
    return Row(
        id=name, label=label, source=source, paper=paper, computed=ours, tolerance=tolerance, note=note
    )


def replicate() -> list[Row]:
    steady = steady_state(monthly_economy({p.id: p.paper for p in PARAMETERS}), NODES["standard"])
    changes = wage_changes(steady)
    found = moments(steady, changes)
    rows = [
        _row(name, label, source, paper, found[name], _RATIO_TOLERANCE * paper, reason)
        for name, label, source, paper, reason in _FLOWS
    ]
    for group, title, published, reason in _WAGE_CHANGES:
        computed = _trimmed_statistics(changes[group])
        for (name, label), paper, ours in zip(_STATISTICS.items(), published, computed, strict=True):
            tolerance = _RATIO_TOLERANCE * paper if name == "kurtosis" else _WAGE_TOLERANCE
            rows.append(
                _row(f"{group}_{name}", f"{title}: {label}", "Table 2", paper, ours, tolerance, reason)
            )
    return rows
