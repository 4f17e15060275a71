"""Ways to get a graph into the lab, and out of it."""

import re

import streamlit as st

from arrival.draft import MAX_VERTICES, Draft
from arrival.errors import ArrivalError
from arrival.families import FAMILIES, generate
from arrival.formats import read, write
from arrival.ui.lab import Lab


def generate_menu(lab: Lab) -> None:
    state = st.session_state

    def make() -> None:
        state["generate"] = False
        name = state["family"]
        if FAMILIES[name].default_k is not None:
            name += f"-{state[f'K of {name}']}"
        try:
            lab.open(Draft.of(generate(name, state["size"], state["family seed"])))
            lab.settings.method = "phi"
        except ArrivalError as error:
            lab.error = str(error)

    with st.popover("Generate", icon=":material/casino:", key="generate", on_change="rerun"):
        name = st.selectbox("Family", list(FAMILIES), key="family")
        family = FAMILIES[name]
        st.caption(family.description, width=400)
        with st.container(horizontal=True):
            st.number_input("Switches", 1, MAX_VERTICES, 12, key="size", width=125)
            st.number_input("Seed", 0, 10**9, key="family seed", width=125)
            if (k := family.default_k) is not None:
                st.number_input("K", family.min_k, 1000, k, key=f"K of {name}", width=125)
        st.button("Generate graph", type="primary", on_click=make)


def upload_menu(lab: Lab) -> None:
    # A new key empties the uploader, so that the same file can be uploaded again.
    key = f"file {st.session_state.get('uploads', 0)}"

    def take() -> None:
        file = st.session_state[key]
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
        st.session_state["upload"] = False
        try:
            reading = read(file.getvalue(), file.name)
            lab.open(reading.draft, notes=reading.notes)
        except ArrivalError as error:
            lab.error = str(error)

    with st.popover("Upload", icon=":material/upload:", key="upload", on_change="rerun"):
        st.file_uploader("An instance as JSON", key=key, on_change=take)


def download_button(lab: Lab) -> None:
    stem = re.sub(r"\W+", "-", lab.draft.name.lower()).strip("-")[:60] or "graph"
    st.download_button(
        "Download",
        lambda: write(lab.draft),
        f"{stem}.json",
        "application/json",
        icon=":material/download:",
        on_click="ignore",
    )
