from dataclasses import replace
from uuid import uuid4

import pytest

import wagelab
from solvers.contract import Solution
from solvers.renegotiation import MODEL
from wagelab import cache, jobs, runner

SCENARIO = {"model": "renegotiation", "set": {"inflation_target": 0.031}}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("WAGELAB_CACHE_DIR", str(tmp_path))
    return tmp_path / "wagelab-results"


def test_a_result_depends_on_its_scenario_alone():
    first = wagelab.run(SCENARIO, cache=False)
    wagelab.run(SCENARIO | {"set": {"cut_rate": 1.2}}, cache=False)
    assert replace(wagelab.run(SCENARIO, cache=False), seconds={}) == replace(first, seconds={})


def test_the_cache_answers_a_repeat_but_not_other_code_or_another_scenario(folder, monkeypatch):
    first = wagelab.run(SCENARIO)
    assert wagelab.run(SCENARIO) == first  # The same seconds, too.
    assert wagelab.run(SCENARIO, cache=False).seconds != first.seconds
    assert wagelab.run(SCENARIO | {"grid": "fast"}).moments != first.moments
    monkeypatch.setattr(cache, "fingerprint", lambda model: "edited")
    assert wagelab.run(SCENARIO).seconds != first.seconds


def test_changing_a_result_does_not_change_the_next(folder):
    wagelab.run(SCENARIO).moments.clear()
    assert wagelab.run(SCENARIO).moments


@pytest.mark.parametrize("damage", [b"", b"\0\0\0\0{", b"\0\0\0\0[]"])
def test_a_damaged_entry_is_solved_again(folder, damage):
    first = wagelab.run(SCENARIO)
    (entry,) = folder.iterdir()
    entry.write_bytes(damage)
    assert wagelab.run(SCENARIO).moments == first.moments


def test_a_cache_folder_that_cannot_exist_does_no_harm(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("WAGELAB_CACHE_DIR", str(tmp_path / "file" / "cache"))
    assert wagelab.run(SCENARIO).status == "solved"


def test_the_cache_is_bounded(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 10)
    for question in range(6000):
        cache.remembered("renegotiation", question, dict)
    assert len(list(folder.iterdir())) < 4000


@pytest.mark.parametrize(("residual", "moment"), [(1e-3, 0.1), (float("nan"), 0.1), (0.0, float("inf"))])
def test_a_solver_that_stops_short_is_not_believed(monkeypatch, residual, moment):
    short = Solution(residuals={"free_entry": residual}, moments={"unemployment": moment}, curves={})
    runner.make_ready(MODEL)
    monkeypatch.setattr(runner, "load_model", lambda name: replace(MODEL, solve=lambda problem: short))
    result = wagelab.run(SCENARIO, cache=False)
    assert (result.status, result.moments) == ("not_converged", {})


def test_a_job_shows_its_steps_and_stops_when_cancelled_leaving_nothing_in_the_cache(folder, monkeypatch):
    monkeypatch.setattr(jobs, "seldom", lambda report, seconds: report)
    ticket, seen = uuid4(), []
    with pytest.raises(jobs.Cancelled), jobs.job(ticket) as report:

        def watch(step):
            report(step)
            seen.append(jobs.latest_step(ticket))
            if len(seen) == 3:
                jobs.cancel(ticket)

        wagelab.run(SCENARIO | {"shocks": [{"id": "inflation", "size": 0.1}]}, progress=watch)
    assert len(seen) == 3
    assert seen[0].startswith("Month 0 of 60")
    assert not list(folder.iterdir())
