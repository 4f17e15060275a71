"""Streamlit widgets whose value lives in the `Lab`, and users' text kept out of Markdown."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.typing import UploadedFile

from arrival.base.counts import exact, short
from arrival.base.ids import new_id
from arrival.ui.common.explained import with_statements


@dataclass
class _Edition:
    widget: str  # Its key.
    value: Any  # The last that it showed or reported.


def bound(key: str, value: Any, store: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and hand each change to `store`.

    A widget with options takes them through `menu` or `picks`. The value goes as the widget's
    default: one that is set in the session's state is sent once only, and a browser that is still
    loading the widget's code would miss it, and report the default as the user's choice.
    """
    state = st.session_state
    # Streamlit would hand a key's value on to the next page, and then drop it there.
    key = f"{state.get('page')} {key}"
    editions: dict[str, _Edition] = state.setdefault("editions", {})
    # A value that changed elsewhere gets a new widget, and the old one is no longer heard: the
    # browser may still be sending its value, which Streamlit would take for a change by the user.
    if key not in editions or state.get(editions[key].widget, editions[key].value) != value:
        editions[key] = _Edition(f"{key} {new_id()}", value)
    edition = editions[key]
    edition.value = value

    def changed() -> None:
        # Streamlit also calls this when the browser repeats the value of a widget that is gone.
        if edition is editions[key] and state[edition.widget] != edition.value:
            edition.value = state[edition.widget]
            store(edition.value)

    return {"key": edition.widget, "value": value, "on_change": changed}


def bound_to(owner: object, attribute: str) -> dict[str, Any]:
    """As `bound`, for one attribute."""
    return bound(attribute, getattr(owner, attribute), lambda new: setattr(owner, attribute, new))


def index_of(value: Any, options: Sequence[Any]) -> int | None:
    return options.index(value) if value in options else None


def menu(label: str, options: Sequence[Any], *, value: Any, **more: Any) -> None:
    """A select box that is `bound`."""
    st.selectbox(label, options, index_of(value, options), **more)


def picks(
    widget: Callable[..., Any], label: str, options: Sequence[Any], *, value: Any, **more: Any
) -> Any:
    """Pills, a segmented control or a multiselect that is `bound`.

    A single choice stays chosen at a second click.
    """
    if isinstance(value, list):
        return widget(label, options, default=[v for v in value if v in options], **more)
    more |= {"required": True}
    return widget(label, options, default=value if value in options else None, **more)


def file_field(label: str, popover: str, take: Callable[[bytes, str], None]) -> None:
    """Hands each uploaded file and its name to `take`, once, and closes the `popover`."""

    def uploaded(file: UploadedFile | None) -> None:
        if file:
            st.session_state[popover] = False
            take(file.getvalue(), file.name)

    # Bound to no file, it is emptied after each, so that the same file can be uploaded again.
    field = bound(f"{popover} file", None, uploaded)
    st.file_uploader(label, key=field["key"], on_change=field["on_change"], width=440)


def files_field(label: str, popover: str, take: Callable[[list[tuple[str, bytes]]], None]) -> None:
    """As `file_field`, for many files at once, each with its name. It may stand in no popover."""

    def uploaded(files: list[UploadedFile]) -> None:
        if popover:
            st.session_state[popover] = False
        take([(file.name, file.getvalue()) for file in files])

    field = bound(f"{label} files", [], uploaded)
    st.file_uploader(
        label, accept_multiple_files=True, key=field["key"], on_change=field["on_change"], width=440
    )


def as_text(text: str) -> str:
    """Markdown that shows `text` as it is.

    Streamlit finds emoji codes, links and arrows even after unescaping, so a word joiner, which
    has no width, breaks them up.
    """
    text = re.sub(
        r"(?<=[:@])(?=\S)|(?<=[<>~-])(?=[>=-])|(?<=www)(?=\.)", "\u2060", " ".join(text.split())
    )
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def figure(label: str, value: int | str, help: str) -> None:
    """A labelled number. A shortened count is exact in its tooltip."""
    shown = value if isinstance(value, str) else short(value)
    if isinstance(value, int) and "×" in shown:
        help += f"\n\nExactly {exact(value)}"
    st.metric(label, shown, help=with_statements(help))
