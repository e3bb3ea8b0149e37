"""The renegotiation model against its targets: python -m benchmarks.renegotiation

Everything is warm and uncached, on the standard grid. Times are medians.
"""

import os
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

import numpy as np

import wagelab
from benchmarks import dashboard
from benchmarks.findings import Finding, report
from benchmarks.random_draws import random_problems
from solvers.renegotiation import MODEL

FLOWS = ("unemployment", "job_finding", "separation", "job_to_job")

# From the release of the pointer to the frame after the last chart on screen has been redrawn.
_TIME_A_REDRAW = """() => { window.redrawn = new Promise((resolve) => {
    document.addEventListener('pointerup', ({ timeStamp }) => {
        const shown = [...document.querySelectorAll('.plot')].filter(
            (plot) => plot.checkVisibility() && plot.getBoundingClientRect().top < innerHeight);
        Promise.all(shown.map((plot) => new Promise((drawn) => plot.once('plotly_afterplot', drawn)))).then(
            () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))));
    }, { once: true, capture: true });
}); }"""


def _timed(**scenario: Any) -> tuple[float, wagelab.Result]:
    started = perf_counter()
    result = wagelab.run({"model": MODEL.id, **scenario}, cache=False)
    return perf_counter() - started, result


def _gap_to_fine(result: wagelab.Result) -> float:
    fine = _timed(set=result.scenario["set"], grid="fine")[1]
    return max(abs(result.moments[name] / fine.moments[name] - 1) for name in FLOWS)


def solver_findings() -> Iterator[Finding]:
    paper = _timed()[1]
    steady = median(_timed(set={"inflation_target": target})[0] for target in np.linspace(0, 0.1, 21))
    yield f"steady state {1e3 * steady:.0f} ms (at most 50)", steady <= 0.05
    for shock in MODEL.shocks:
        shocks = [{"id": shock.id, "size": shock.size, "half_life": shock.half_life}]
        seconds = median(_timed(shocks=shocks)[1].seconds["transition"] for _ in range(7))
        yield f"60 months after a shock to {shock.id}: {1e3 * seconds:.0f} ms (at most 500)", seconds <= 0.5
    yield f"standard against fine {(gap := _gap_to_fine(paper)):.2%} (at most 1%)", gap <= 0.01

    draws = [_timed(set=problem.parameters)[1] for problem in random_problems(MODEL)]
    solved = [draw for draw in draws if draw.status == "solved"]
    outcomes = Counter(draw.status for draw in draws)
    yield f"random draws: {dict(outcomes)}", outcomes.keys() <= {"solved", "no_equilibrium"}
    residual = max(max(draw.residuals.values()) for draw in solved)
    yield f"their largest residual {residual:.0e} (at most 1e-08)", residual <= 1e-8
    gaps = np.array([_gap_to_fine(draw) for draw in solved])
    spread = f"median {np.median(gaps):.2%}, largest {gaps.max():.2%}, {(gaps > 0.01).sum()} over 1%"
    yield f"their standard against fine: {spread}", gaps.max() <= 0.01


def _peak_megabytes(process: int) -> float:
    """Of a process and its children, on Linux."""
    peak = re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())[0]
    children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
    return int(peak) / 1024 + sum(_peak_megabytes(int(child)) for child in children)


def page_findings() -> Iterator[Finding]:
    command = [sys.executable, "-m", "wagelab", "serve", "--port", "0"]
    with dashboard.serving(command) as (url, server), dashboard.chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(url + MODEL.id)
        milliseconds = []
        for pixels in range(60, 240, 12):
            dashboard.settle(page)
            page.get_by_role("slider", name="Inflation target").hover(position={"x": pixels, "y": 11})
            page.mouse.down()
            page.evaluate(_TIME_A_REDRAW)
            page.wait_for_timeout(200)
            page.mouse.up()
            milliseconds.append(page.evaluate("window.redrawn"))
        page.get_by_role("tab", name="Shocks").click()
        dashboard.settle(page)
        megabytes = _peak_megabytes(server)
    yield (
        f"slider release to redrawn charts {median(milliseconds):.0f} ms (at most 300)",
        median(milliseconds) <= 300,
    )
    yield f"peak memory of the server {megabytes:.0f} MB (at most 500)", megabytes <= 500


def main() -> int:
    with tempfile.TemporaryDirectory() as os.environ["WAGELAB_CACHE_DIR"]:
        return report(chain(solver_findings(), page_findings()))


if __name__ == "__main__":
    sys.exit(main())
