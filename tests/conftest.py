import shutil
import sys

import pytest
from hypothesis import HealthCheck, settings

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
