"""Where this installation keeps its files, in a checkout or from a wheel."""

from importlib.util import find_spec
from pathlib import Path

from arrival.base.errors import ArrivalError

PACKAGE = Path(__file__).resolve().parents[1]
PLAYER = PACKAGE / "player"  # The browser's code.
FILE_VARIABLE = "ARRIVAL_FILE"  # Holds the path of the file that the app follows.
ANSWERS_VARIABLE = "ARRIVAL_FILE_ANSWERS"  # Its --even, --origin and --yes, as a JSON object.


def vis_directory() -> Path:
    """The folder of the vis-network that pyvis ships, found without the slow import of pyvis."""
    pyvis = find_spec("pyvis")
    if pyvis is None or pyvis.origin is None:
        raise ArrivalError("This installation has no pyvis. Install arrival-lab again.")
    return Path(pyvis.origin).parent / "lib" / "vis-9.1.2"


def vis_script() -> str:
    return (vis_directory() / "vis-network.min.js").read_text(encoding="utf-8")


def app_directory() -> Path:
    """The folder with app.py, pages/ and sample_instances/."""
    for folder in (PACKAGE / "_app", PACKAGE.parent):
        if (folder / "app.py").is_file():
            return folder
    raise ArrivalError("This installation has no app.py. Install arrival-lab again.")
