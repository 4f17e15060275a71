"""A real server and a real browser. Without a browser these tests fail; they are never skipped."""

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.browser import launch, serve
from tests.browser.visitor import Visitor

SCREEN = {"width": 1366, "height": 768}

expect.set_options(timeout=20_000)


def pytest_collection_modifyitems(items):
    """A starved browser can miss a gesture, so these tests get a second try. pytest reports it."""
    for item in items:
        if "visitors" in item.fixturenames:
            item.add_marker(pytest.mark.flaky(reruns=1))


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="session")
def warm_context(browser):
    """Its cache outlives a test, which saves loading Streamlit's scripts each time."""
    return browser.new_context(viewport=SCREEN)


@pytest.fixture
def visitors(browser, server):
    """Makes visitors. None may meet an error, or send a request that leaves the machine."""
    made, fresh = [], []

    def new(url=server.url, context=None, **options):
        if context is None:
            fresh.append(context := browser.new_context(**{"viewport": SCREEN, **options}))
        made.append(Visitor(context, url))
        return made[-1]

    yield new
    faults = [fault for visitor in made for fault in visitor.leave()]
    for context in fresh:
        context.close()
    assert not faults


@pytest.fixture
def user(visitors, warm_context):
    user = visitors(context=warm_context)
    stored = {"origin": user.url, "storageTypes": "local_storage"}
    warm_context.new_cdp_session(user.page).send("Storage.clearDataForOrigin", stored)
    return user
