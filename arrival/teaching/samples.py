"""The instances in `sample_instances/`, by file name."""

from collections.abc import Mapping
from functools import cache

from arrival.base.installation import app_directory
from arrival.base.prepared import prepared
from arrival.editing.draft import Draft
from arrival.formats import read_file

FIRST_VISIT = "tour"

# From the simplest on. Any other file in the folder follows these.
_ORDER = (
    "tour",
    "two-switches",
    "binary-counter",
    "wrong-station",
    "equal-successors",
    "thirds",
    "phi-set",
    "fvs-1",
    "fvs-2",
    "fvs-3",
    "fvs-4",
    "surplus-flow",
    "runs-forever",
    "long-run",
    "staircase",
    "tower",
    "traps-of-traps",
)


@prepared(lambda: None)
@cache
def samples() -> Mapping[str, Draft]:
    files = {path.stem: path for path in (app_directory() / "sample_instances").glob("*.json")}
    names = [name for name in _ORDER if name in files] + sorted(files.keys() - set(_ORDER))
    return {name: read_file(files[name]).draft for name in names}
