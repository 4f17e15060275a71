"""The link to an exercise. It holds the whole lesson, since the server stores nothing."""

import base64
import zlib
from urllib.parse import urlencode

from arrival.base.errors import ArrivalError
from arrival.teaching.lessons import MAX_CHARACTERS, read_exercise
from arrival.teaching.questions import Lesson

PAGE = "exercise"
_VERSION = "1"


def parameters(exercise: Lesson, seed: int = 0, number: int | None = None) -> dict[str, str]:
    """A link's parameters. Without the number of a variant, the page asks for a name."""
    code = base64.urlsafe_b64encode(zlib.compress(exercise.source.encode(), 9)).decode()
    held = {"lesson": f"{_VERSION}.{code.rstrip('=')}", "seed": seed, "variant": number}
    return {name: str(value) for name, value in held.items() if value}


def link(address: str, exercise: Lesson, seed: int = 0, number: int | None = None) -> str:
    """The link to an exercise. `address` is that of the app, such as http://localhost:8501."""
    return f"{address.rstrip('/')}/{PAGE}#{urlencode(parameters(exercise, seed, number))}"


def exercise_in(lesson: str) -> Lesson:
    """The exercise in a link's parameter `lesson`."""
    version, _, code = lesson.strip().partition(".")
    if code and version != _VERSION and version.isdecimal():
        raise ArrivalError("This link comes from a later ARRIVAL Lab. Update this one to open it.")
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(code + "=="), 5 * MAX_CHARACTERS)
    except (ValueError, zlib.error):
        content = b""
    if not (inflater.eof or inflater.unconsumed_tail) or not content:
        raise ArrivalError("This link is damaged or cut short. Ask your lecturer for it again.")
    return read_exercise(content)
