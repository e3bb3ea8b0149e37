"""The steady state without inflation, in closed form (Appendix B)."""

from dataclasses import dataclass, replace

from solvers.contract import NoSolution


@dataclass(frozen=True, kw_only=True)
class Economy:
    """The parameters, under their ids, and what follows from them without solving anything."""

    bargaining_power: float
    contract_length: float
    unemployment_flow: float
    hiring_cost: float
    matching_efficiency: float
    matching_elasticity: float
    exogenous_separation: float
    discount_factor: float
    capital_share: float
    depreciation: float
    productivity_persistence: float
    productivity_volatility: float
    spillovers: bool
    horizon_effect: bool
    inflation_target: float
    indexation: float

    @property
    def stickiness(self) -> float:
        """λ, the chance that a contract outlasts the month."""
        return 1.0 - 1.0 / self.contract_length

    @property
    def survival(self) -> float:
        """ρ, the chance that a job outlasts the month."""
        return 1.0 - self.exogenous_separation

    @property
    def worker_horizon(self) -> float:
        """Δ = 1/(1 − ρλβ), what a unit of the contract wage is worth to the worker (26)."""
        return 1.0 / (1.0 - self.survival * self.stickiness * self.discount_factor)

    @property
    def firm_horizon(self) -> float:
        """Σ = 1/(1 − λβ), what it costs the firm, which also pays it to later hires (25)."""
        return 1.0 / (1.0 - self.stickiness * self.discount_factor)

    @property
    def worker_share(self) -> float:
        """χ = η/(η + (1 − η)Σ/Δ), bargaining power net of the horizon effect (31)."""
        ratio = self.firm_horizon / self.worker_horizon if self.horizon_effect else 1.0
        return self.bargaining_power / (self.bargaining_power + (1.0 - self.bargaining_power) * ratio)

    @property
    def rental_rate(self) -> float:
        """z = 1/β − 1 + δ (21)."""
        return 1.0 / self.discount_factor - 1.0 + self.depreciation

    @property
    def output_per_worker(self) -> float:
        """y/n = (k/y)^(α/(1 − α)), where k/y = α/z (11)."""
        return float(
            (self.capital_share / self.rental_rate) ** (self.capital_share / (1.0 - self.capital_share))
        )

    @property
    def marginal_product(self) -> float:
        """fn = (1 − α)y/n."""
        return (1.0 - self.capital_share) * self.output_per_worker

    @property
    def investment_share(self) -> float:
        """I/y = δk/y."""
        return self.depreciation * self.capital_share / self.rental_rate

    @property
    def erosion(self) -> float:
        """π̃, the monthly fall of a contract's real wage at the inflation target."""
        return (1.0 - self.indexation) * self.inflation_target / 12.0


@dataclass(frozen=True, kw_only=True)
class SteadyState:
    job_finding: float
    unemployment: float
    wage: float
    firm_surplus: float
    """J, the value of one more worker."""
    worker_surplus: float
    """H, the value of a job over unemployment."""
    contribution: float
    """fn + κx²/2: the worker's marginal product, and the hiring costs that she saves."""
    hiring_share: float
    """Hiring costs over output."""


def steady_state(economy: Economy) -> SteadyState:
    """Hiring replaces separations, x = 1 − ρ. So (10) fixes J, (12) the wage, and (33) job finding."""
    hiring, share, discount = economy.exogenous_separation, economy.worker_share, economy.discount_factor
    marginal_cost = economy.hiring_cost * hiring
    contribution = economy.marginal_product + marginal_cost * hiring / 2.0
    firm_surplus = marginal_cost / discount
    wage = contribution - (1.0 - economy.survival * discount) * firm_surplus
    job_finding = (wage - share * contribution - (1.0 - share) * economy.unemployment_flow) / (
        share * marginal_cost
    )
    check_job_finding(job_finding)
    return SteadyState(
        job_finding=job_finding,
        unemployment=hiring / (hiring + job_finding),
        wage=wage,
        firm_surplus=firm_surplus,
        worker_surplus=share / (1.0 - share) * firm_surplus,
        contribution=contribution,
        hiring_share=marginal_cost * hiring / 2.0 / economy.output_per_worker,
    )


def check_job_finding(job_finding: float) -> None:
    if job_finding <= 0.0:
        raise NoSolution(
            "no_equilibrium",
            "Firms cannot afford to replace the workers who leave, even at the wage that workers accept when "
            "no other job is to be found. Lower the flow value of unemployment, the hiring cost or "
            "workers' bargaining power.",
        )
    if job_finding > 1.0:
        raise NoSolution(
            "no_equilibrium",
            f"Labour is so cheap that the chance of finding a job would have to be {job_finding:.1%} "
            "a month, and it cannot exceed 100%. Raise workers' bargaining power, the flow value of "
            "unemployment or the hiring cost.",
        )


def calibrated(economy: Economy, job_finding: float, relative_flow: float) -> Economy:
    """The economy whose κ and b give a job-finding rate and a ratio of b to the worker's contribution."""
    hiring, share = economy.exogenous_separation, economy.worker_share
    kept = (1.0 - share) * (1.0 - relative_flow)
    carrying = 1.0 / economy.discount_factor - economy.survival + share * job_finding
    marginal_cost = kept * economy.marginal_product / (carrying - kept * hiring / 2.0)
    contribution = economy.marginal_product + marginal_cost * hiring / 2.0
    return replace(
        economy, hiring_cost=marginal_cost / hiring, unemployment_flow=relative_flow * contribution
    )


def steady_state_errors(economy: Economy, rest: SteadyState) -> dict[str, float]:
    """The errors of (9), (18) and (30), and of the flows into and out of unemployment."""
    discount, hiring, share = economy.discount_factor, economy.exogenous_separation, economy.worker_share
    flow_profit = economy.marginal_product - rest.wage + economy.hiring_cost * hiring**2 / 2.0
    firm = flow_profit + economy.survival * discount * rest.firm_surplus
    staying = (economy.survival - rest.job_finding) * discount * rest.worker_surplus
    worker = rest.wage - economy.unemployment_flow + staying
    return {
        "job_creation": abs(discount * firm / (economy.hiring_cost * hiring) - 1.0),
        "nash_bargain": abs(worker / (worker + firm) - share),
        "worker_flows": abs(rest.job_finding * rest.unemployment / (1.0 - rest.unemployment) / hiring - 1.0),
    }
