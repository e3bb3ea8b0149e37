"""The US economy from 1964 to 2005, as the paper's Table 3 reports it: quarterly, in logs, HP-filtered."""

from solvers.staggered_nash.business_cycle import BusinessCycle

US_ECONOMY = BusinessCycle.from_rows(
    relative_volatility=(1.00, 0.52, 0.51, 0.60, 5.15, 6.30, 11.28, 0.61),
    autocorrelation=(0.87, 0.91, 0.73, 0.94, 0.91, 0.91, 0.91, 0.79),
    output_correlation=(1.00, 0.56, -0.20, 0.78, -0.86, 0.91, 0.90, 0.71),
)
