"""A snapshot is a graph with its settings. Links and browser storage hold it packed, as text.

That text is the version, a dot, and URL-safe base64 of zlib of JSON. See docs/links.md.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats import MAX_BYTES
from arrival.formats.native import instance_json
from arrival.ui.state.followed_file import FileMark
from arrival.ui.state.settings import Settings, missing_methods, settings_from, stand_ins

VERSION = 1
_ALL_SETTINGS = tuple(asdict(Settings()))


@dataclass(frozen=True)
class Snapshot:
    draft: Draft
    settings: Settings = field(default_factory=Settings)
    sample: str | None = None  # The sample that the graph still is.
    held: tuple[str, ...] = _ALL_SETTINGS  # The settings that its packed text holds.
    notice: str = ""  # On the methods that its packed text names, and that are missing here.
    before: Draft | None = None  # The version that the graph is compared with.
    file: FileMark | None = None  # The followed file that the graph began as.


def pack(snapshot: Snapshot) -> str:
    content = {
        "graph": instance_json.write(snapshot.draft),
        "settings": {name: getattr(snapshot.settings, name) for name in snapshot.held},
        "sample": snapshot.sample,
    }
    if not snapshot.draft.has_chosen_S:
        content["suggest"] = "S"
    if snapshot.before is not None:
        content["before"] = instance_json.write(snapshot.before)
    if snapshot.file:
        content["file"] = ".".join(snapshot.file)
    return deflated(content)


def deflated(content: Mapping[str, object]) -> str:
    small = zlib.compress(json.dumps(content, separators=(",", ":")).encode())
    return f"{VERSION}.{base64.urlsafe_b64encode(small).decode().rstrip('=')}"


def inflated(packed: str, what: str) -> Any:
    """`what` starts the error message."""
    version, _, code = packed.strip().partition(".")
    if code and len(version) < 5 and version.isdecimal() and int(version) > VERSION:
        raise ArrivalError(f"{what} comes from a later ARRIVAL Lab. Update this one to open it.")
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(code + "=="), MAX_BYTES)
        if inflater.unconsumed_tail:
            raise ArrivalError(f"{what} holds more than the limit of {MAX_BYTES >> 20} MB.")
        content = json.loads(text) if inflater.eof and version == str(VERSION) else None
        json.dumps(content, ensure_ascii=False).encode()  # No page can show half a character.
    except (ValueError, zlib.error, RecursionError):
        raise _damaged(what) from None
    return content


def _damaged(what: str) -> ArrivalError:
    return ArrivalError(
        f"{what} is damaged or cut short. Ask for it again, or for the graph as a file."
    )


def unpack(packed: str, what: str = "This link") -> Snapshot:
    match inflated(packed, what):
        case {
            "graph": str(graph),
            "settings": dict(settings),
            "sample": str() | None as sample,
            **more,
        }:
            try:
                draft = instance_json.read(graph).draft
                draft = replace(draft, S_chosen="suggest" not in more)
                notice = stand_ins(missing_methods(settings))
                held = settings_from(settings), sample, tuple(settings)
                return Snapshot(draft, *held, notice, _before(more), _file(more))
            except ArrivalError as error:
                raise ArrivalError(f"{what} cannot be opened. {error}") from None
    raise _damaged(what)


def _before(content: Mapping[object, object]) -> Draft | None:
    text = content.get("before")
    return instance_json.read(text).draft if isinstance(text, str) else None


def _file(content: Mapping[object, object]) -> FileMark | None:
    parts = str(content.get("file")).split(".")
    return FileMark(*parts) if len(parts) == len(FileMark._fields) else None
