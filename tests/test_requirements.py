import re
import tomllib
from itertools import chain
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

ROOT = Path(__file__).parents[1]
LINES = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
NEEDED = [Requirement(line) for line in LINES if line and not line.startswith("#")]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
WANTED = [*NEEDED, *map(Requirement, chain(*PROJECT["optional-dependencies"].values()))]
PINS = re.findall(r"^[^#\n].*", (ROOT / "constraints.txt").read_text(encoding="utf-8"), re.M)
TESTED = {canonicalize_name(pin.partition("==")[0]): pin.partition("==")[2] for pin in PINS}


def test_every_requirement_has_a_lower_bound():
    assert [each.name for each in WANTED if "0" in each.specifier] == []


def test_the_constraints_hold_only_names_and_versions():
    assert [pin for pin in PINS if not re.fullmatch(r"[\w.-]+==[\w.]+", pin)] == []


def test_every_requirement_allows_its_tested_version():
    assert [r.name for r in WANTED if TESTED[canonicalize_name(r.name)] not in r.specifier] == []


def test_streamlit_is_capped_at_the_tested_minor_version():
    (streamlit,) = (each for each in NEEDED if each.name == "streamlit")
    tested = Version(TESTED["streamlit"])
    assert f"{tested.major}.{tested.minor + 1}.0" not in streamlit.specifier


def test_the_solver_that_calls_larger_sets_minimum_is_ruled_out():
    (highspy,) = (each for each in NEEDED if each.name == "highspy")
    assert "1.16.0" not in highspy.specifier and "1.16.1" in highspy.specifier
