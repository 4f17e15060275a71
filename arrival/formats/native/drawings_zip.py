"""Many drawings as one file: a ZIP archive with a folder of instance files."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.native import instance_json
from arrival.formats.reading import MAX_BYTES, check_bytes

FOLDER = "arrival-drawings"
MOST_UNPACKED = 10 * MAX_BYTES  # More than a browser's storage unpacks to.
NOT_ONE_GRAPH = (
    "The file is an archive of drawings from the app, not one graph. Unzip it and name one of its "
    "JSON files, or upload it on the app's Graph page."
)
_FIRST_NAME = 30  # Where the name of an archive's first member begins.
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def is_archive(data: bytes | str) -> bool:
    """Whether `data` is our archive, or one that another program made of its files."""
    if not (isinstance(data, bytes) and data.startswith(b"PK\x03\x04")):
        return False
    if data.startswith(f"{FOLDER}/".encode(), _FIRST_NAME):
        return True
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            is_workbook = "[Content_Types].xml" in archive.namelist()
            return not is_workbook and bool(_members(archive, ".json") + _members(archive, ".zip"))
    except _FAULTS:
        return False


def file_stem(draft: Draft) -> str:
    return re.sub(r"\W+", "-", draft.name.lower()).strip("-")[:40] or "graph"


def write(drafts: Sequence[Draft]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for i, draft in enumerate(drafts, 1):
            member = zipfile.ZipInfo(f"{FOLDER}/{i:03}-{file_stem(draft)}.json")
            member.external_attr = 0o644 << 16
            archive.writestr(member, instance_json.write(draft), zipfile.ZIP_DEFLATED)
    return file.getvalue()


def read(data: bytes) -> list[Draft]:
    check_bytes(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = _members(archive, ".json")
            if not members and (inner := _members(archive, ".zip")):
                raise ArrivalError(
                    f"The archive holds another archive, {quoted(inner[0].filename)}. "
                    "Unzip it once, and upload that one."
                )
            if any(member.flag_bits & 1 for member in members):
                raise ArrivalError("The archive has a password. Zip its files without one.")
            if not members:
                raise ArrivalError("The archive holds no JSON file. Upload its graphs one by one.")
            if sum(member.file_size for member in members) > MOST_UNPACKED:
                raise ArrivalError(
                    f"The archive unpacks to more than the limit of {MOST_UNPACKED >> 20} MB. "
                    "Unzip it, and upload its files one by one."
                )
            return [_draft(archive, member) for member in members]
    except NotImplementedError:
        raise ArrivalError(
            "The archive is damaged, or packed by an unusual method. Zip its files again."
        ) from None
    except _FAULTS:
        raise ArrivalError("The archive is damaged or cut short. Download it again.") from None


def _members(archive: zipfile.ZipFile, extension: str) -> list[zipfile.ZipInfo]:
    """The files in any folder, by their numbers, without the hidden ones that macOS adds."""

    def name(member: zipfile.ZipInfo) -> str:
        return re.split(r"[/\\]", member.filename)[-1].lower()

    def place(member: zipfile.ZipInfo) -> tuple[int, str]:
        return len(name(member)) - len(name(member).lstrip("0123456789")), name(member)

    members = [m for m in archive.infolist() if name(m).endswith(extension) and name(m)[0] != "."]
    return sorted(members, key=place)


def _draft(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Draft:
    with archive.open(member) as file:
        content = file.read(MAX_BYTES + 1)
    try:
        check_bytes(content)
        return instance_json.read(content).draft
    except ArrivalError as error:
        name = quoted(member.filename.removeprefix(f"{FOLDER}/"))
        raise ArrivalError(f"In the archive's {name}: {error}") from None
