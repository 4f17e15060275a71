"""One name has one meaning: no two classes share it."""

import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PYTHON = ["arrival/**/*.py", "benchmarks/**/*.py", "examples/**/*.py"]


def defined(pattern, globs):
    sources = (path.read_text(encoding="utf-8") for glob in globs for path in ROOT.glob(glob))
    return [name for source in sources for name in re.findall(pattern, source, re.MULTILINE)]


@pytest.mark.parametrize(
    ("pattern", "globs"),
    [
        (r"^ *class (\w+)[(:\[]", PYTHON),
        (r"\bclass (\w+)(?: extends [\w.]+)? \{", ["arrival/player/**/*.js"]),
    ],
    ids=["Python", "JavaScript"],
)
def test_no_two_classes_share_a_name(pattern, globs):
    names = Counter(defined(pattern, globs))
    assert names and [name for name, count in names.items() if count > 1] == []


def test_there_is_one_largest_seed():
    assert defined(r"^(\w*MAX_SEED\w*)(?::.*)? = ", PYTHON) == ["MAX_SEED"]
