"""Reading and writing instance files. Each format has a module with `read` and `write`."""

import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path

from arrival.draft import Draft
from arrival.errors import ArrivalError, listed, quoted
from arrival.formats import instance_json
from arrival.formats.reading import MAX_BYTES, Reading
from arrival.instance import Instance

__all__ = ["MAX_BYTES", "Reading", "load", "read", "read_file", "write"]

_WRITERS: Mapping[str, Callable[[Draft], str]] = {"json": instance_json.write}


def read(data: bytes | str, filename: str = "") -> Reading:
    """The draft that a file holds, with notes on what was assumed. Errors start with `filename`."""
    try:
        return instance_json.read(data)
    except ArrivalError as error:
        raise ArrivalError(f"{filename}: {error}" if filename else str(error)) from None


def read_file(path: str | os.PathLike[str]) -> Reading:
    """As `read`, for the file at `path`."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)  # Enough to know that it is too large.
    except FileNotFoundError:
        raise ArrivalError(f"{path}: There is no such file. Check the path.") from None
    except OSError as error:
        if os.path.isdir(path):
            raise ArrivalError(f"{path}: This is a directory. Name a file in it.") from None
        raise ArrivalError(
            f"{path}: The file cannot be read ({error.strerror}). Check its path and permissions."
        ) from None
    return read(data, os.fspath(path))


def load(path: str | os.PathLike[str]) -> Instance:
    """The instance in the file at `path`. The reader's notes come as warnings."""
    reading = read_file(path)
    for note in reading.notes:
        warnings.warn(f"{Path(path).name}: {note}", stacklevel=2)
    return reading.draft.instance()


def write(draft: Draft, format: str = "json") -> str:
    """The text of a file that `read` turns back into `draft`."""
    if format not in _WRITERS:
        raise ArrivalError(
            f"There is no format {quoted(format)}. Choose among {listed(list(_WRITERS))}."
        )
    return _WRITERS[format](draft)
