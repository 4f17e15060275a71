"""Many drawings as one file: a ZIP archive with a folder of instance files."""

import io
import re
import zipfile
from collections.abc import Sequence

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.native import instance_json
from arrival.formats.native.archives import FAULTS, is_zip, members, unzipped, zipped
from arrival.formats.reading import check_bytes

FOLDER = "arrival-drawings"
NOT_ONE_GRAPH = (
    "The file is an archive of drawings from the app, not one graph. Unzip it and name one of its "
    "JSON files, or upload it on the app's Graph page."
)
_FIRST_NAME = 30  # Where the name of an archive's first member begins.


def is_archive(data: bytes | str) -> bool:
    """Whether `data` is our archive, or one that another program made of its files."""
    if not (isinstance(data, bytes) and is_zip(data)):
        return False
    if data.startswith(f"{FOLDER}/".encode(), _FIRST_NAME):
        return True
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            is_workbook = "[Content_Types].xml" in archive.namelist()
            return not is_workbook and bool(members(archive, ".json", ".zip"))
    except FAULTS:
        return False


def file_stem(draft: Draft) -> str:
    return re.sub(r"\W+", "-", draft.name.lower()).strip("-")[:40] or "graph"


def write(drafts: Sequence[Draft]) -> bytes:
    return zipped(
        (f"{FOLDER}/{i:03}-{file_stem(draft)}.json", instance_json.write(draft))
        for i, draft in enumerate(drafts, 1)
    )


def read(data: bytes) -> list[Draft]:
    if not (files := unzipped(data, ".json")):
        raise ArrivalError("The archive holds no JSON file. Upload its graphs one by one.")
    return [_draft(*file) for file in files]


def _draft(name: str, content: bytes) -> Draft:
    try:
        check_bytes(content)
        return instance_json.read(content).draft
    except ArrivalError as error:
        name = quoted(name.removeprefix(f"{FOLDER}/"))
        raise ArrivalError(f"In the archive's {name}: {error}") from None
