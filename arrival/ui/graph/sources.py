"""Ways to get a graph into the lab, and out of it."""

from dataclasses import replace

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.errors import ArrivalError
from arrival.base.ids import new_id
from arrival.families import FAMILIES
from arrival.formats import FORMATS, cautions, left_out, write
from arrival.formats.doubts import Doubt
from arrival.formats.native.drawings_zip import file_stem, is_archive
from arrival.instance import MAX_VERTICES
from arrival.jobs.outcome import State
from arrival.scene.loading import from_family, from_file
from arrival.ui.common.asking import OpenQuestion, put_question
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text, bound, file_field
from arrival.ui.graph.own_drawings import all_drawings_controls
from arrival.ui.state.lab import Lab

_OPENING = "Opening the graph"


def take_incoming(lab: Lab) -> None:
    """Open the graph that was uploaded or generated, once it is read and laid out."""
    if "incoming" not in st.session_state:
        return
    function, *arguments = st.session_state["incoming"]
    outcome = lab.jobs.ask(_OPENING, function, *arguments)
    if outcome.state is State.RUNNING:
        return
    cancelled = (job := lab.jobs.wanted[_OPENING].job) and job.cancelled
    lab.jobs.forget(_OPENING)  # A fault is told at the top of the page, where it stays.
    put_question(None)
    if cancelled:  # A layout cannot be interrupted, so it may have ended all the same.
        lab.error = "Cancelled."
    elif outcome.value is None:
        lab.error = outcome.message
    elif isinstance(outcome.value, Doubt):
        lab.error = ""
        _ask(outcome.value, *arguments)
    elif function is from_file:
        lab.open(outcome.value.draft, drawing=new_id(), notes=outcome.value.notes)
    else:
        lab.open(outcome.value.draft)
    del st.session_state["incoming"]


def _ask(doubt: Doubt, content: bytes | str, name: str, answers: dict[str, str]) -> None:
    def retry(more: dict[str, str]) -> None:
        st.session_state["incoming"] = from_file, content, name, more

    waiting = f"Your {'file' if name else 'text'} is not open yet."
    put_question(OpenQuestion(doubt, waiting, "Do not open", answers, retry))


def generate_menu() -> None:
    state = st.session_state

    def make() -> None:
        fields = _generate_fields(name := state["family"])
        if not any(field.mistake() for field in fields):  # Else the menu tells of it.
            n, seed, *k = (field.read() for field in fields)
            state["generate"] = False
            state["incoming"] = from_family, f"{name}-{k[0]}" if k else name, n, seed

    with st.popover("Generate", icon=":material/casino:", key="generate", on_change="rerun"):
        name = st.selectbox("Family", list(FAMILIES), key="family")
        st.caption(as_text(FAMILIES[name].description), width=400)
        with st.container(horizontal=True):
            fields = [field.show(width=125) for field in _generate_fields(name)]
        st.button("Generate graph", type="primary", on_click=make)
        with st.container(width=400):
            all_right(*fields)


def _generate_fields(name: str) -> list[NumberField[int]]:
    family = FAMILIES[name]
    fields = [
        NumberField("size", "Size" if family.is_own else "Switches", 1, MAX_VERTICES, 12),
        NumberField("family seed", "Seed", 0, MAX_SEED, 0),
    ]
    if family.default_k is not None:
        fields.append(NumberField(f"K of {name}", "K", family.min_k, 1000, family.default_k))
    return fields


def upload_menu() -> None:
    state = st.session_state

    def take(content: bytes | str, name: str = "") -> None:
        if is_archive(content):
            state["archive"] = content
            return
        state["incoming"] = from_file, content, name, {}

    def take_pasted() -> None:
        state["upload"] = False
        take(state["pasted"])

    with st.popover("Upload", icon=":material/upload:", key="upload", on_change="rerun"):
        kinds = "JSON, CSV, TSV, text, Excel, DOT, GraphML, GML, GEXF, JFLAP or Mermaid"
        file_field(f"A file: {kinds}", "upload", take)
        with st.form("paste", border=False, width=440):
            st.text_area("Or paste its text", key="pasted", placeholder="a: a, b\nb: a, d")
            st.form_submit_button("Open text", on_click=take_pasted)


def download_menu(lab: Lab) -> None:
    with st.popover("Download", icon=":material/download:", key="download", on_change="rerun"):
        if not st.session_state["download"]:
            return
        _download_one(lab)
        all_drawings_controls(lab)


def _download_one(lab: Lab) -> None:
    draft = lab.draft
    title = bound("title", draft.name, lambda name: lab.edit(replace(lab.draft, name=name)))
    st.text_input("Title", **title)
    name = st.selectbox(
        "Format",
        list(FORMATS),
        format_func=lambda name: FORMATS[name].title,
        key="format",
        persist_state="session",
    )
    try:
        text = write(draft, name)
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return
    if lost := left_out(draft, name):
        st.caption(f"This format has no place for {', '.join(lost)}.", width=300)
    for caution in cautions(draft, name):
        st.caption(caution, width=300)
    file = file_stem(draft) + FORMATS[name].extension
    label = as_text(f"Save {file}")
    # With a key, it stays the same button when a new title changes its label.
    mime = FORMATS[name].mime
    st.download_button(label, text, file, mime, "save graph", type="primary", on_click="ignore")
