"""Writing a file so that a failure leaves what it held."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from arrival.base.errors import ArrivalError


def save(content: bytes | Iterable[bytes], target: str) -> None:
    """Write beside the target, and then rename."""
    path = Path(os.path.realpath(target))
    if path.is_dir():
        raise ArrivalError(f"{target}: This is a directory. Name a file in it.")
    if os.path.exists(target) and not os.path.isfile(target):
        _write(Path(target), content)  # A pipe or a device must not be replaced.
        return
    if not path.parent.is_dir():
        raise ArrivalError(f"{target}: There is no such directory. Create it, or check the path.")
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        # Not in a temporary folder, whose private permissions the file would keep on Windows.
        beside = path.with_name(f".arrival-{secrets.token_hex(8)}")
        try:
            beside.touch(exist_ok=False)
            if path.exists():
                shutil.copymode(path, beside)
            _write(beside, content)
            beside.replace(path)
        finally:
            beside.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(error.errno, f"{target} cannot be written ({error.strerror})") from None


def _write(path: Path, content: bytes | Iterable[bytes]) -> None:
    if isinstance(content, bytes):
        path.write_bytes(content)
    else:
        with path.open("wb") as file:
            file.writelines(content)
