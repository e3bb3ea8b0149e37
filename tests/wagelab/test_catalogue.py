"""What must hold for every model, and so for any new one."""

import json
import re
from pathlib import Path

import pytest

import wagelab
from pages.shared.page import model_pages
from solvers.contract import Number
from wagelab.catalogue import load_model, model_ids
from wagelab.runner import study_curves

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.parametrize("name", model_ids())


def test_presets_and_experiments_are_valid_scenarios(name):
    model = load_model(name)
    assert model.preset_values("paper") == {p.id: p.paper for p in model.parameters}
    for preset in model.presets:
        assert wagelab.Scenario(name, set=preset.changes).parameters.keys() == model.preset_values().keys()
    for experiment in model.experiments:
        assert wagelab.Scenario.experiment(name, experiment.id).model == name
    assert all(p.low < p.high and p.unit for p in model.parameters if isinstance(p, Number))


def test_the_default_scenario_gives_everything_that_is_declared(name):
    model, shock = load_model(name), load_model(name).shocks[0]
    scenario = wagelab.Scenario(name, grid="fast", horizon=5, shocks=[{"id": shock.id, "size": shock.size}])
    result = wagelab.run(scenario)
    assert json.loads(result.to_json()) == result.to_dict()
    assert {m.id for m in model.moments[:6]} <= result.moments.keys()
    assert {len(result.responses[r.id]) for r in model.responses} == {5}
    for chart in model.charts:
        curves = result.curves | (study_curves(scenario, chart.study) if chart.study else {})
        assert {series.curve for series in chart.series} <= curves.keys()
        assert {mark.at for mark in chart.marks} <= (result.moments | scenario.parameters).keys()


def test_it_has_a_page_and_a_manual_page_and_nothing_shared_names_it(name):
    assert name in [page.model_id for page in model_pages()]
    assert (ROOT / "docs" / "models" / f"{name}.md").exists()
    shared = [
        "pages/shared/*.py",
        "assets/*.js",
        "wagelab/[a-z]*.py",
        "solvers/contract/*.py",
        "solvers/numerics/*.py",
    ]
    files = [file for pattern in shared for file in ROOT.glob(pattern)]
    assert [file for file in files if re.search(rf"\b{name}\b", file.read_text("utf-8"))] == []
