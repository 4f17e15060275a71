"""ZIP archives of small files: drawings, the lessons of a lecture, or a class's hand-ins."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable

from arrival.base.errors import ArrivalError, quoted
from arrival.formats.reading import MAX_BYTES, check_bytes

MOST_UNPACKED = 10 * MAX_BYTES  # More than a browser's storage unpacks to.
FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)

Named = tuple[str, bytes]


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def zipped(files: Iterable[tuple[str, bytes | str]]) -> bytes:
    """The same files always give the same bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files:
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def unzipped(data: bytes, *extensions: str) -> list[Named]:
    """The files with these extensions. One that is too large is cut just past the limit."""
    check_bytes(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            wanted = members(archive, *extensions)
            if not wanted and (inner := members(archive, ".zip")):
                raise ArrivalError(
                    f"The archive holds another archive, {quoted(inner[0].filename)}. "
                    "Unzip it once, and upload that one."
                )
            if any(member.flag_bits & 1 for member in wanted):
                raise ArrivalError("The archive has a password. Zip its files without one.")
            if sum(member.file_size for member in wanted) > MOST_UNPACKED:
                raise ArrivalError(
                    f"The archive unpacks to more than the limit of {MOST_UNPACKED >> 20} MB. "
                    "Unzip it, and upload its files one by one."
                )
            return [(member.filename, _content(archive, member)) for member in wanted]
    except NotImplementedError:
        raise ArrivalError(
            "The archive is damaged, or packed by an unusual method. Zip its files again."
        ) from None
    except FAULTS:
        raise ArrivalError("The archive is damaged or cut short. Download it again.") from None


def members(archive: zipfile.ZipFile, *extensions: str) -> list[zipfile.ZipInfo]:
    """The files in any folder, by their numbers, without the hidden ones that macOS adds."""
    names = {member: base_name(member.filename).lower() for member in archive.infolist()}
    found = [m for m, name in names.items() if name.endswith(extensions) and name[:1] not in "."]
    return sorted(found, key=lambda member: by_number(names[member]))


def base_name(path: str) -> str:
    return re.split(r"[/\\]", path)[-1]


def by_number(name: str) -> tuple[int, str]:
    """A key that puts 2-b before 10-a."""
    return len(name) - len(name.lstrip("0123456789")), name


def _content(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        return file.read(MAX_BYTES + 1)
