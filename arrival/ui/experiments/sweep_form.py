"""How does it grow? The form of a sweep, and its examples."""

from collections.abc import Iterable
from copy import deepcopy
from functools import partial

import streamlit as st
from streamlit.typing import UploadedFile

from arrival.base.errors import ArrivalError
from arrival.experiments.measures import MEASURES
from arrival.experiments.methods import usual_methods
from arrival.families import FAMILIES
from arrival.formats import read
from arrival.host.streamlit_host import Block
from arrival.ui.canvas.canvas import no_canvas
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.toolbar import unlike
from arrival.ui.common.widgets import bound, bound_to, file_field, picks
from arrival.ui.experiments import running
from arrival.ui.experiments.sweeping import TITLE, given_graphs, open_rows, run_afresh
from arrival.ui.experiments.words import words_menu
from arrival.ui.state.experiments import SweepForm
from arrival.ui.state.lab import Lab

_MOST_UPLOADED = 2**20  # Bytes of a graph. It is read at once, and not in a worker.
_EXAMPLES = {
    "Where does the framework overtake simulation?": SweepForm(
        advice="Where a line falls below simulation's, that method has overtaken it.", fit=False
    ),
    "Which φ is best in practice?": SweepForm(
        sizes="16, 20, 24, 28",
        methods=[f"phi={phi}+fps" for phi in (0.05, 0.1, 0.15, 0.2, 0.3)],
        advice="For these sizes, the paper would choose φ from 0.31 down to 0.23.",
        seeds=15,
        seconds=0.5,
        fit=False,
    ),
    "Greedy or round robin?": SweepForm(
        sizes="8, 12, 16, 20, 24",
        methods=["phi+fps+greedy", "phi+fps+round-robin"],
        advice="Both make the same probes, so the lower line is the better order.",
        seeds=10,
        y="iterations",
    ),
}


def show_sweep(lab: Lab, row: Block, messages: Block) -> None:
    state = lab.experiments
    if state.starts:
        state.starts = False
        run_afresh(lab)
    with row:
        st.space("stretch")
        _files_menu(lab)
        words_menu("Families", "Methods", "Measures")
    _fields(lab)
    all_right(*_numbers(lab))
    if (rows := running.result(lab, TITLE)) is not None:
        state.rows = rows
    if state.rows:
        from arrival.ui.experiments.sweep_rows import show_rows  # Its libraries are slow to load.

        show_rows(lab)
    elif not running.is_running(lab, TITLE):
        st.markdown("Choose graphs and methods, and press **Run**. Or try one of these.")
        with st.container(horizontal=True):
            for question in _EXAMPLES:
                st.button(question, on_click=_run_example, args=(lab, question))
    no_canvas(lab)


def _fields(lab: Lab) -> None:
    form, (seeds, seconds) = lab.experiments.form, _numbers(lab)

    def choices(label: str, name: str, options: Iterable[str], **more: object) -> None:
        offered = list(dict.fromkeys([*options, *getattr(form, name)]))
        picks(
            st.multiselect, label, offered, accept_new_options=True, **bound_to(form, name), **more
        )

    with st.container(horizontal=True, vertical_alignment="bottom", key="open-lists"):
        choices("Graphs", "graphs", [*given_graphs(lab), *FAMILIES], width=215)
        st.text_input("Sizes", width=185, **bound_to(form, "sizes"))
        seeds.show(width=60)
        help_ = "A set and a search. You may type others, such as phi=0.3+fps or fvs+kleene+greedy."
        choices("Methods", "methods", usual_methods(), help=help_)
        choices("Measures", "measures", MEASURES, placeholder="More columns", width=170)
        seconds.show(width=100)
        st.button("Run", type="primary", on_click=_run, args=(lab,))


def _files_menu(lab: Lab) -> None:
    state = lab.experiments

    def add(files: list[UploadedFile]) -> None:
        st.session_state["sweep files"], faults = False, []
        for file in files:
            try:
                if file.size > _MOST_UPLOADED:
                    raise ArrivalError(f"{file.name} is over 1 MB. Open it on the Graph page.")
                reading = read(file.getvalue(), file.name)
            except ArrivalError as error:
                faults.append(str(error))
                continue
            state.offered[name := unlike(FAMILIES, file.name)] = reading.draft
            state.form.graphs = list(dict.fromkeys([*state.form.graphs, name]))
            lab.notice = " ".join([lab.notice, *(f"{name}: {n}" for n in reading.notes)]).strip()
        lab.error = " ".join(faults)

    with st.popover("Open files", icon=":material/upload:", key="sweep files", on_change="rerun"):
        field = bound("sweep graphs", [], add)
        about = {"key": field["key"], "on_change": field["on_change"], "width": 440}
        st.file_uploader("Graphs to sweep", accept_multiple_files=True, **about)
        file_field("Or the CSV of an earlier sweep", "sweep files", partial(open_rows, lab))


def _numbers(lab: Lab) -> tuple[NumberField[int], NumberField[float]]:
    form = lab.experiments.form
    seeds = NumberField.of(form, "seeds", "Seeds", 1, 100)
    return seeds, NumberField.of(form, "seconds", "Seconds a run", 0.1, 60.0)


def _run(lab: Lab) -> None:
    if not any(number.mistake() for number in _numbers(lab)):  # Else the page tells of it.
        lab.experiments.form.advice = ""
        run_afresh(lab)


def _run_example(lab: Lab, question: str) -> None:
    lab.experiments.form = deepcopy(_EXAMPLES[question])
    for number in _numbers(lab):
        number.reset()
    run_afresh(lab)
