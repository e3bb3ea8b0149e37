import os

import pytest
from playwright.sync_api import expect

from benchmarks import dashboard

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if dashboard.CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(dashboard.MISSING)
    with dashboard.chromium() as chromium:
        yield chromium


@pytest.fixture
def page(browser, site):
    """A projector-sized tab. The test fails if a script throws or anything is asked of another host."""
    tab, faults = browser.new_page(base_url=site, viewport={"width": 1280, "height": 720}), []
    tab.on("pageerror", faults.append)
    tab.on(
        "request",
        lambda request: request.url.startswith((site, "blob:", "data:")) or faults.append(request.url),
    )
    yield tab
    tab.close()
    assert faults == []
