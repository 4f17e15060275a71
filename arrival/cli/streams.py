"""Standard output, which gets the whole of a command's result, and nothing else."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

_reserved: TextIO | None = None


def results() -> TextIO | None:
    """The stream for a command's result, or None while that is `sys.stdout`."""
    return _reserved


@contextmanager
def for_a_command() -> Iterator[None]:
    """Within this, a write is whole or raises, and any character can be written."""
    global _reserved
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Not every terminal can spell every name.
            stream.reconfigure(errors="backslashreplace")
    stdout = sys.stdout
    # As under PYTHONUNBUFFERED. Without a buffer, Python drops the rest of a short write.
    if isinstance(getattr(stdout, "buffer", None), io.FileIO):
        sys.stdout = _buffered(stdout.fileno())
    try:
        yield
    finally:
        sys.stdout, _reserved = stdout, None


def reserve_stdout() -> None:
    """Keep standard output for `results`. What anyone else writes to it goes to standard error.

    The descriptor is not handed back, since a user's code may write until the process has ended.
    """
    global _reserved
    if _reserved or sys.stdout is None:
        return
    aside = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    _reserved = sys.stdout
    with suppress(io.UnsupportedOperation):  # A caller has put a stream of its own there.
        if sys.stdout.fileno() == 1:
            sys.stdout.flush()
            _reserved = _buffered(os.dup(1))
            os.dup2(aside.fileno(), 1)
    sys.stdout = aside


def drop_unwritten() -> None:
    """Left in its buffer, Python would try the write that failed again on exit."""
    if stream := _reserved or sys.stdout:
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                stream.close()


def _buffered(descriptor: int) -> TextIO:
    encoding, errors = sys.stdout.encoding, sys.stdout.errors
    return open(descriptor, "w", buffering=1, encoding=encoding, errors=errors, closefd=False)
