"""Ready-made scenarios."""

from solvers.contract import Experiment

EXPERIMENTS = (
    Experiment(
        "better_matching", "Matching twice as efficient",
        "Workers climb the ladder faster, marginal products draw together, and fewer people are out of work.",
        {"set": {"matching_efficiency": 0.5}},
    ),
    Experiment(
        "no_ladder", "No on-the-job search",
        "Firms can hire only the non-employed, and nobody moves to a firm that needs workers more.",
        {"set": {"employed_search": 0.0}},
    ),
    Experiment(
        "great_recession", "The Great Recession",
        "As in the paper, discount rates jump, with a half-life of two years, by enough to add five points to "
        "non-employment. The ladder stalls.",
        {"horizon": 120, "shocks": [{"id": "interest_rate", "size": 0.1, "half_life": 24}]},
    ),
)  # fmt: skip
