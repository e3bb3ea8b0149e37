"""The paper's numbers. Only `replicate` reads them."""

COLUMNS = ("refitted", "peg", "flexible", "risk_neutral")
"""The presets that stand for NK (Taylor), NK (Peg), FL and RN."""

HALF_LIVES = {
    "productivity": (17, 17, 17, 17),
    "labour_productivity": (46, 42, 40, 23),
    "job_finding": (48, 42, 40, 34),
    "unemployment": (49, 43, 40, 36),
}
AUTOCORRELATIONS = {
    "productivity": (0.960, 0.960, 0.960, 0.960),
    "labour_productivity": (0.979, 0.979, 0.982, 0.973),
}
AMPLIFICATION = (1.675, 1.654, 1.525, 0.792)
"""Table 2."""

MEASURED_ELASTICITY = 0.53
TRUE_ELASTICITY = 0.8
SIGN_OF_LEAD = 1.0
"""Section 4.3, where inflation follows high job-to-job moves. It gives neither a lag nor a correlation."""
