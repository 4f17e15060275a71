import shutil
import sys

import pytest
from hypothesis import HealthCheck, settings

from arrival.base import plugins
from arrival.experiments.measures import MEASURES
from arrival.families import FAMILIES
from arrival.sets import SETS
from arrival.tarski import SEARCHES

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--require-latex",
        action="store_true",
        help="Fail the tests that need LaTeX if it is missing, and do not skip them.",
    )


def pytest_runtest_setup(item):
    if item.get_closest_marker("latex"):
        give_up = pytest.fail if item.config.getoption("--require-latex") else pytest.skip
        for program in ("pdflatex", "pdftoppm"):
            if not shutil.which(program):
                give_up(f"{program} is not installed. .ci/install-packages names the packages.")


@pytest.fixture(autouse=True)
def main_module_stays():
    """AppTest leaves its script as __main__, which any process spawned later would run."""
    main = sys.modules["__main__"]
    yield
    sys.modules["__main__"] = main


@pytest.fixture(autouse=True)
def only_our_records_stay(monkeypatch):
    monkeypatch.setattr(plugins, "_loaded", {})
    monkeypatch.setattr(plugins, "_stamps", {})
    yield
    for table in (SEARCHES, SETS, FAMILIES, MEASURES):
        for name in [name for name, record in table.items() if record.is_own]:
            del table[name]
