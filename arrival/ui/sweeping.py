"""The sweep on the Experiments page: its form, its presets, its table and its chart."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import streamlit as st

from arrival.draft import Draft
from arrival.errors import ArrivalError
from arrival.experiments.methods import Method
from arrival.experiments.results import as_csv
from arrival.experiments.sweep import Row, disagreements, plan, run_all
from arrival.families import FAMILIES, generate
from arrival.ui import ongoing
from arrival.ui.lab import Lab
from arrival.ui.sweep_chart import FIGURES, sweep_chart, sweep_table
from arrival.ui.widgets import as_text, bound, bound_to

METHODS = (
    "simulation",
    "auto",
    *(f"{S}+{search}" for S in ("phi", "fvs", "traps") for search in ("fps", "nested", "least")),
)
_KEY = "Lines are medians, dashed ones the paper's bounds. A cross ran out of time."
_TITLE = "Sweeping"
_MOST_RUNS = 2_000  # In the app. The command takes more.


@dataclass
class _Form:
    sizes: str
    methods: list[str]
    advice: str
    families: list[str] = field(default_factory=lambda: ["slide"])
    seeds: int = 3
    seconds: float = 1.0
    shown: str = "seconds"  # The figure in the chart.


_PRESETS = {
    "Where does the framework overtake simulation?": _Form(
        sizes="8, 12, 16, 20, 24, 28, 32",
        methods=["simulation", "phi+fps", "auto"],
        advice="Where a line falls below simulation's, that method has overtaken it.",
    ),
    "Which φ is best in practice?": _Form(
        sizes="16, 20, 24, 28",
        methods=[f"phi={phi}+fps" for phi in (0.05, 0.1, 0.15, 0.2, 0.3)],
        advice="The lowest line is the best φ. The paper's falls from 0.31 to 0.23 here.",
        seeds=5,
        seconds=0.5,
    ),
    "Greedy or round robin?": _Form(
        sizes="8, 12, 16, 20, 24",
        methods=["phi+fps+greedy", "phi+fps+round-robin"],
        advice="Both make the same probes, so the lower line is the better order.",
        seeds=5,
        shown="iterations",
    ),
}


def sweep_controls(lab: Lab) -> None:
    def ask(question: str) -> None:
        st.session_state["sweep"] = replace(_PRESETS[question])
        _run(lab)

    for question in _PRESETS:
        st.button(question, on_click=ask, args=(question,))


def sweep_results(lab: Lab) -> None:
    form = _form()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.multiselect(
            "Families",
            _with(FAMILIES, form.families),
            accept_new_options=True,
            width=210,
            **bound_to(form, "families"),
        )
        st.text_input("Sizes", width=190, **bound_to(form, "sizes"))
        st.number_input("Seeds", 1, 100, width=80, **bound_to(form, "seeds"))
        help_ = "A set and a search. You may type others, such as phi=0.3+fps or fvs+kleene+greedy."
        st.multiselect(
            "Methods",
            _with(METHODS, form.methods),
            accept_new_options=True,
            help=help_,
            **bound_to(form, "methods"),
        )
        st.number_input(
            "Seconds a run", 0.1, 60.0, step=0.5, width=110, **bound_to(form, "seconds")
        )
        st.button("Run", type="primary", on_click=_run, args=(lab, ""))
    rows: list[Row] = ongoing.result(lab, _TITLE) or []
    if not rows:
        st.caption("Ask one of the questions above, or choose your own runs and press Run.")
        return
    for difference in disagreements(rows)[:5]:
        st.error(f"**METHODS DISAGREE.** {as_text(difference)}", icon=":material/error:")
    left, right = st.columns(2)
    with left:
        choice = bound("figure", form.shown, lambda shown: setattr(form, "shown", shown))
        st.segmented_control(
            "Figure", list(FIGURES), required=True, label_visibility="collapsed", **choice
        )
        chart = sweep_chart(rows, form.shown)
        st.altair_chart(chart, key="points", on_select=lambda: _picked_point(lab, rows), height=420)
        st.caption(f"{form.advice} {_KEY}")
    with right:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.download_button(
                "Download CSV", as_csv(rows), "sweep.csv", "text/csv", on_click="ignore"
            )
            st.caption("Select a row, or click a point, to open that instance in the lab.")
        st.dataframe(
            sweep_table(rows),
            hide_index=True,
            height=465,
            key="rows",
            selection_mode="single-row",
            on_select=lambda: _picked(lab, rows, st.session_state["rows"]["selection"]["rows"]),
        )


def _form() -> _Form:
    first = next(iter(_PRESETS.values()))
    form: _Form = st.session_state.setdefault("sweep", replace(first, advice=""))
    return form


def _with(options: Iterable[str], chosen: list[str]) -> list[str]:
    return list(dict.fromkeys([*options, *chosen]))


def _run(lab: Lab, advice: str | None = None) -> None:
    form = _form()
    form.advice = form.advice if advice is None else advice
    with lab.reporting():
        trials = plan(form.families, form.sizes, form.seeds, form.methods)
        if len(trials) > _MOST_RUNS:
            raise ArrivalError(
                f"That is {len(trials):,} runs, and the app takes up to {_MOST_RUNS:,}. "
                "Ask for fewer, or use the command arrival sweep."
            )
        lab.error = ""
        ongoing.start(_TITLE, run_all, trials, form.seconds)


def _picked_point(lab: Lab, rows: list[Row]) -> None:
    points = st.session_state["points"]["selection"].get("run") or []
    _picked(lab, rows, [int(point["row"]) for point in points if "row" in point])


def _picked(lab: Lab, rows: list[Row], indices: list[int]) -> None:
    if not indices:
        return
    row = rows[indices[0]]
    a, method = (
        generate(row["family"], int(row["n"]), int(row["seed"])),
        Method.named(row["method"]),
    )
    ongoing.open_in_lab(lab, Draft.of(a), "tarski" if method.set else "run")
    if method.set:
        lab.settings.method = "hand" if method.set == "none" else method.set
        lab.settings.phi = method.phi and min(0.99, max(0.01, method.phi))
        lab.settings.search = method.search
