"""A real server and a real browser. Without a browser these tests fail; they are never skipped."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.browser import CHROMIUMS, launch, serve, serve_files
from tests.browser.hosts import App, Site
from tests.browser.visitor import TIMEOUT_MS, Visitor

SCREEN = {"width": 1366, "height": 768}
# Most of these tests' time goes into loading Streamlit's scripts, in pages that live for seconds.
V8_FLAGS = [
    # Each tab finds the code that the last one compiled, and does not parse a script as it arrives.
    "--no-script-streaming",
    "--no-flush-bytecode",
    # Optimising code and collecting garbage cost more than they save.
    "--no-maglev",
    "--no-turbofan",
    "--min-semi-space-size=64",
    "--max-semi-space-size=64",
    "--initial-old-space-size=1024",
]
PLAIN_HOST = "classroom.test"  # This machine, under a name that a browser does not trust.
FLAGS = [
    f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1",
    "--process-per-site",
    f"--js-flags={' '.join(V8_FLAGS)}",
    "--font-render-hinting=none",  # Or the shell's text is wider than a user's.
]

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        # The shell is Chromium without a window's parts, which each new tab would build.
        browser = launch(playwright, *FLAGS, names=("chromium-headless-shell", *CHROMIUMS))
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="session")
def spare_contexts():
    """Browser profiles that no visitor is using. Their caches are warm."""
    return []


@pytest.fixture
def visitors(browser, server, spare_contexts, request):
    """Makes visitors, each in a new tab of a browser profile of its own, with empty storage.

    None may meet an error, or send a request that leaves the machine. `options` are those of
    Playwright's `new_context`, and cost a cold start. Motion is reduced, as its frames cost time,
    unless the test is marked `motion`.
    """
    made = []
    motion = "no-preference" if request.node.get_closest_marker("motion") else "reduce"

    def warm_context(url):
        if spare_contexts:
            context = spare_contexts.pop()
        else:
            context = browser.new_context(viewport=SCREEN)
            # This tab keeps the window and the site's process, with its compiled scripts, alive.
            context.new_page().goto(f"{server.url}/_stcore/health")
        stack.callback(spare_contexts.append, context)
        keeper = context.pages[0]
        stack.callback(lambda: [tab.close() for tab in context.pages if tab is not keeper])
        session = context.new_cdp_session(keeper)
        session.send("Storage.clearDataForOrigin", {"origin": url, "storageTypes": "local_storage"})
        session.detach()
        return context

    def new(url=server.url, color_scheme=None, reduced_motion=motion, **options):
        if options:
            context = stack.enter_context(browser.new_context(**{"viewport": SCREEN, **options}))
        else:
            context = warm_context(url)
        made.append(Visitor(context, url, color_scheme=color_scheme, reduced_motion=reduced_motion))
        return made[-1]

    with ExitStack() as stack:
        yield new
        faults = [fault for visitor in made for fault in visitor.leave()]
    assert not faults


@pytest.fixture
def user(visitors):
    return visitors()


@pytest.fixture(scope="session")
def files(tmp_path_factory):
    """A folder, and the address of a plain file server for it."""
    folder = tmp_path_factory.mktemp("served")
    with serve_files(folder) as url:
        yield folder, url


@pytest.fixture
def site(visitors, files):
    return Site(visitors, *files)


@pytest.fixture(params=["app", "site"])
def host(request, visitors):
    """Each of the two hosts of the student's view."""
    return request.getfixturevalue("site") if request.param == "site" else App(visitors)
