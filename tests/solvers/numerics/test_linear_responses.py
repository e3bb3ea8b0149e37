from dataclasses import replace

import numpy as np
import pytest

from solvers.contract import News, Path
from solvers.numerics.linear_responses import long_run, respond
from solvers.numerics.linearise import linearise
from solvers.numerics.rational_expectations import Advice, solve
from tests.solvers.linear_cases import tangled_news

DISCOUNT = 0.99


def asset_market(past, now, future, shock):
    return {
        "price": now.price - DISCOUNT * future.price - shock.dividend - 2.0 * shock.bonus,
        "wealth": now.wealth - 0.5 * past.wealth - now.price,
    }


RULE = solve(linearise(asset_market, {"price": 0.0, "wealth": 0.0}, ("dividend", "bonus")), Advice("", ""))


def present_values(news, periods):
    """The price by brute force: in each period, add up the forecast that is then in force."""
    prices, discounts = [], DISCOUNT ** np.arange(4000)
    for period in range(periods):
        latest = [item for item in news if item.period <= period][-1]
        forecasts = {
            name: path.after(period - latest.period).first(4000) for name, path in latest.paths.items()
        }
        prices.append(
            sum({"dividend": 1, "bonus": 2}[name] * path @ discounts for name, path in forecasts.items())
        )
    return prices


@pytest.mark.parametrize(
    "path",
    [
        Path((1.0,), 0.7),
        Path((0.0, 0.0, 1.0)),
        Path((0.0, 1.0), 1.0),
        Path(tuple(np.cos(np.arange(600))), 1.0),
    ],
    ids=["geometric", "foreseen", "held", "longer than the horizon"],
)
@pytest.mark.parametrize("periods", [1, 2, 3, 40])
def test_a_price_is_the_present_value_of_the_whole_forecast(path, periods):
    news = [News(0, {"dividend": path})]
    assert respond(RULE, news, periods)["price"] == pytest.approx(present_values(news, periods), abs=1e-11)


def test_later_news_replaces_the_earlier_forecast():
    news = tangled_news("dividend", "bonus")
    history = respond(RULE, news, 24)
    assert history["price"] == pytest.approx(present_values(news, 24), abs=1e-12)
    assert history.residual() < 1e-12


def test_a_surprise_moves_nothing_before_it_comes():
    news = [News(period, {"dividend": Path((value,))}) for period, value in enumerate([0.0, 0.0, 1.0, 0.0])]
    assert respond(RULE, news, 5)["wealth"].tolist() == [0.0, 0.0, 1.0, 0.5, 0.25]


def test_a_zero_shock_gives_exactly_zero():
    assert not respond(RULE, [News(0, {"dividend": Path((0.0, 0.0), 1.0)})], 10).realised.any()


def test_the_residual_notices_a_wrong_path():
    history = respond(RULE, [News(0, {"dividend": Path((1.0,), 0.5)})], 10)
    assert replace(history, realised=1.001 * history.realised).residual() > 1e-4


def test_a_held_shock_settles_at_the_long_run():
    assert long_run(RULE, "dividend") == pytest.approx([100.0, 200.0])
