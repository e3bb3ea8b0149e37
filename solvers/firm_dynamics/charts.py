"""The charts, and how to read them."""

from solvers.contract import Axis, Chart, Mark, Series

_SIZE = Axis("Firm size (workers)", log=True)
_PRODUCTIVITY = Axis("Firm productivity z")
_RUNG = Axis("Marginal surplus (goods per worker)")
_POACHING = Axis("Net poaching (% of workers per month)", 100)
_EFFICIENCY = Axis("Matching efficiency A", log=True)
_HERE = (Mark("matching_efficiency", "Your economy"),)
_BOUNDARIES = (
    Series("exit_boundary", "Exit boundary", "quit"),
    Series("layoff_boundary", "Layoff boundary", "layoff"),
)


CHARTS = (
    Chart(
        id="firms",
        title="Where the firms are",
        caption="Darker means more firms. They enter on the left and hire their way to the right; bad luck "
        "takes them down to the exit boundary or, if they are large, to layoffs.",
        x=_SIZE,
        y=_PRODUCTIVITY,
        series=(
            Series("firm_density", "Density of firms", style="map"),
            *_BOUNDARIES,
            Series("steady_size", "Hires just replace leavers", "hire", "dashed"),
        ),
    ),
    Chart(
        id="regions",
        title="What firms do, and five simulated lives",
        study="lives",
        caption="Each line follows one entrant until it exits or is 15 years old. A shrinking firm still "
        "hires, but loses more workers than it gains.",
        x=_SIZE,
        y=_PRODUCTIVITY,
        series=(
            Series(
                "regions",
                "What firms do",
                style="map",
                regions=("Exit", "Lay off", "Hire but shrink", "Hire and grow"),
            ),
            Series("histories", "Simulated firms", "main"),
        ),
    ),
    Chart(
        id="surplus",
        title="Joint surplus of a firm and its workers",
        caption="What they gain together by staying in business; at zero the firm exits. The gap between the "
        "lines is what frictions cost a firm that has yet to hire.",
        x=_PRODUCTIVITY,
        y=Axis("Surplus (goods)"),
        series=(
            Series("surplus_best", "Firm of the best size", "main"),
            Series("surplus_small", "Firm of half an entrant's size", "hire"),
        ),
    ),
    Chart(
        id="marginal_surplus",
        title="Marginal surplus: what a worker adds",
        caption="It sets a firm's place on the job ladder. Small productive firms are at the top, and slide "
        "down as they grow.",
        x=_SIZE,
        y=_RUNG,
        series=(
            Series("marginal_surplus_high", "Upper quartile of z", "hire"),
            Series("marginal_surplus_middle", "Median z", "main"),
            Series("marginal_surplus_low", "Lower quartile of z", "layoff"),
        ),
    ),
    Chart(
        id="ladder",
        title="The job ladder: who stands where",
        caption="A worker who meets a vacancy moves if its marginal surplus is higher than in the present "
        "job.",
        x=_RUNG,
        y=Axis("Share at or below (%)", 100),
        series=(
            Series("worker_ranks", "Employed workers", "worker"),
            Series("vacancy_ranks", "Vacancies", "firm"),
        ),
    ),
    Chart(
        id="ladder_flows",
        title="Hires and quits along the ladder",
        caption="Firms higher up post more vacancies, fill them faster and lose fewer workers. They grow "
        "where hires exceed all leavers.",
        x=_RUNG,
        y=Axis("% of the firm's workers per month", 100),
        series=(
            Series("hiring_rate", "Hires", "hire"),
            Series("quit_rate", "Quits to other firms", "move"),
            Series("leaving_rate", "Quits and exogenous separations", "quit", "dashed"),
        ),
    ),
    Chart(
        id="mover_gains",
        title="Gains at job-to-job moves",
        caption="How much more a mover is worth at the new firm than at the old. The model does not say how "
        "wages change.",
        x=Axis("Gain in marginal surplus (goods)"),
        y=Axis("Density of moves"),
        series=(Series("mover_gains", "Job-to-job moves", "move", "bars"),),
    ),
    Chart(
        id="poaching_by_size",
        title="Net poaching by firm size",
        caption="Hires from other firms less quits to them. Size says little about a firm's place on the "
        "ladder, except that the smallest include the entrants.",
        x=Axis("Firm size (workers)"),
        y=_POACHING,
        series=(Series("poaching_by_size", "Net poaching", "move", "bars"),),
    ),
    Chart(
        id="poaching_by_age",
        title="Net poaching by firm age",
        study="lives",
        caption="Young firms are small for their productivity, so they stand high on the ladder and poach "
        "from the old.",
        x=Axis("Firm age (years)"),
        y=_POACHING,
        series=(Series("poaching_by_age", "Net poaching", "move", "bars"),),
    ),
    Chart(
        id="poaching_by_productivity",
        title="Net poaching by labour productivity",
        caption="Hires from other firms less quits to them. Workers flow towards the firms where output per "
        "worker, and so the marginal product, is highest.",
        x=Axis("Fifth of employment, by the firm's output per worker"),
        y=_POACHING,
        series=(Series("poaching_by_productivity", "Net poaching", "move", "bars"),),
    ),
    Chart(
        id="sizes",
        title="The size distribution of firms",
        caption="A straight line on these scales is a Pareto tail. Few firms are large, yet they employ "
        "much of the workforce.",
        x=_SIZE,
        y=Axis("Share above this size (%)", 100, log=True),
        series=(Series("firms_above", "Firms", "firm"), Series("workers_above", "Employment", "worker")),
    ),
    Chart(
        id="growth",
        title="The growth distribution of firms",
        study="lives",
        caption="A simulated year of the firms that survive it. The long right tail is young firms catching "
        "up.",
        x=Axis("Change in size over its mean (% per year)", 100),
        y=Axis("Share of firms (%)", 100),
        series=(Series("firm_growth", "Surviving firms", "firm", "bars"),),
    ),
    Chart(
        id="misallocation",
        title="Output lost to misallocation as frictions vanish",
        study="frictions",
        caption="The loss from unequal marginal products, given the firms and their total employment. Each "
        "point is a steady state on the fast grid.",
        x=_EFFICIENCY,
        y=Axis("Output lost (%)", 100),
        marks=_HERE,
        series=(Series("misallocation_by_efficiency", "Output lost"),),
    ),
    Chart(
        id="frictions",
        title="Output per worker as frictions vanish",
        study="frictions",
        caption="This adds the effects of entry, exit and total employment to that of misallocation.",
        x=_EFFICIENCY,
        y=Axis("Output per worker (goods per month)"),
        marks=_HERE,
        series=(Series("labour_productivity_by_efficiency", "Output per worker"),),
    ),
)
