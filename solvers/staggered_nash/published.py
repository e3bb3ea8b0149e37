"""The paper's numbers. Only `replicate` reads them."""

from solvers.staggered_nash.business_cycle import BusinessCycle

STEADY_STATE = {
    "unemployment": 0.07,
    "hiring_rate": 0.035,
    "worker_share": 0.44,
    "labour_share": 0.65,
    "investment_share": 0.24,
    "consumption_share": 0.75,
    "hiring_share": 0.01,
}
"""Table 2."""

DIRECT_SPILLOVER = 0.47
INDIRECT_SPILLOVER = 0.015
"""Appendix A9."""

WAGE_OVER_CONTRIBUTION = 0.956
REPLACEMENT_RATIO = 0.42
"""Section 4.1."""

BUSINESS_CYCLES = {
    "paper": BusinessCycle.from_rows(
        relative_volatility=(1.00, 0.56, 0.57, 0.35, 4.46, 5.83, 9.88, 0.71),
        autocorrelation=(0.84, 0.95, 0.65, 0.90, 0.90, 0.83, 0.88, 0.76),
        output_correlation=(1.00, 0.66, -0.56, 0.77, -0.77, 0.91, 0.94, 0.97),
    ),
    "four_quarters": BusinessCycle.from_rows(
        relative_volatility=(1.00, 0.47, 0.58, 0.44, 5.66, 7.25, 12.47, 0.64),
        autocorrelation=(0.85, 0.96, 0.68, 0.91, 0.91, 0.86, 0.90, 0.74),
        output_correlation=(1.00, 0.56, -0.59, 0.78, -0.78, 0.94, 0.95, 0.95),
    ),
}
"""Table 3."""

RELATIVE_VOLATILITIES = {
    "no_spillover": (1.00, 0.70, 0.48, 0.18, 2.35, 3.18, 5.25, 0.84),
    "flexible": (1.00, 0.88, 0.09, 0.10, 1.25, 1.58, 2.74, 0.93),
    "conventional": (1.00, 0.93, 0.02, 0.06, 0.72, 1.01, 1.63, 0.95),
    "no_horizon": (1.00, 0.53, 0.53, 0.39, 5.13, 6.70, 11.37, 0.67),
}
"""Table 4. Its first row repeats Table 3."""

AGAINST_PRODUCTIVITY = {
    "conventional": {"mean_wage": (0.98, 1.00, 0.98), "labour_share": (-0.02, -0.96, 0.02)},
    "hagedorn_manovskii": {"mean_wage": (0.49, 1.00, 0.49), "labour_share": (-0.51, -1.00, 0.51)},
    "paper": {"mean_wage": (0.50, 0.62, 0.80), "labour_share": (-0.51, -0.64, 0.80)},
}
"""Table 5: elasticity, correlation and relative volatility against output per worker."""
