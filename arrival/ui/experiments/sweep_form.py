"""The sweep on the Experiments page: its form, its presets, its table and its chart."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from arrival.base.errors import ArrivalError
from arrival.experiments.methods import usual_methods
from arrival.experiments.sweep import plan, run_all
from arrival.families import FAMILIES
from arrival.orders import ORDERS
from arrival.sets import SetRule, offered_sets
from arrival.tarski import SEARCHES, Search
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text, bound_to, picks
from arrival.ui.experiments import running
from arrival.ui.experiments.sweep_rows import show_rows
from arrival.ui.state.lab import Lab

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
        advice="For these sizes, the paper would choose φ from 0.31 down to 0.23.",
        seeds=15,
        seconds=0.5,
    ),
    "Greedy or round robin?": _Form(
        sizes="8, 12, 16, 20, 24",
        methods=["phi+fps+greedy", "phi+fps+round-robin"],
        advice="Both make the same probes, so the lower line is the better order.",
        seeds=10,
        shown="iterations",
    ),
}


def sweep_controls(lab: Lab) -> None:
    def ask(question: str) -> None:
        st.session_state["sweep"] = replace(_PRESETS[question])
        for number in _numbers():
            number.reset()
        _run(lab)

    for question in _PRESETS:
        st.button(question, on_click=ask, args=(question,))


def sweep_results(lab: Lab) -> None:
    form = _form()
    seeds, seconds = _numbers()
    with st.container(horizontal=True, vertical_alignment="bottom", key="open-lists"):
        picks(
            st.multiselect,
            "Families",
            _with(FAMILIES, form.families),
            accept_new_options=True,
            width=210,
            **bound_to(form, "families"),
        )
        st.text_input("Sizes", width=190, **bound_to(form, "sizes"))
        seeds.show(width=80)
        help_ = "A set and a search. You may type others, such as phi=0.3+fps or fvs+kleene+greedy."
        picks(
            st.multiselect,
            "Methods",
            _with(usual_methods(), form.methods),
            accept_new_options=True,
            help=help_,
            **bound_to(form, "methods"),
        )
        seconds.show(width=110)
        st.button("Run", type="primary", on_click=_run, args=(lab, ""))
    all_right(seeds, seconds)
    if rows := running.result(lab, _TITLE):
        show_rows(lab, rows, form.advice, bound_to(form, "shown"))
    else:
        _introduction()


def _introduction() -> None:
    """What the form's words mean, until there are rows to show in its place."""
    st.markdown(
        "A sweep decides generated graphs with each method, and charts the cost against n. "
        "**Ask one of the three questions**, or choose your own runs and press **Run**."
    )
    left, right = st.columns(2, gap="medium")
    families = {name: family.description.removesuffix(".") for name, family in FAMILIES.items()}
    for column, title, words in ((left, "Family", families), (right, "Method", _glossary())):
        table = {title: [f"**{as_text(word)}**" for word in words], "Meaning": list(words.values())}
        column.table(table, hide_index=True, border="horizontal")


def _glossary() -> dict[str, str]:
    kinds: dict[str, Mapping[str, SetRule | Search]] = {
        "Before the +, how S is chosen": offered_sets(),
        "After the +, the search": SEARCHES,
    }
    words = {
        "simulation": "Follow the train, step by step",
        "auto": "Race the simulation against the least fixed point on traps",
    }
    for place, table in kinds.items():
        titles = [record.title for record in table.values() if not record.is_own]
        titles += ["and those of plug-ins"] * (len(titles) < len(table))
        words[", ".join(table)] = f"{place}: {', '.join(titles)}"
    words[", ".join(ORDERS)] = "After a second +, the order in which a multi-run moves its trains"
    return words


def _form() -> _Form:
    first = next(iter(_PRESETS.values()))
    form: _Form = st.session_state.setdefault("sweep", replace(first, advice=""))
    return form


def _with(options: Iterable[str], chosen: list[str]) -> list[str]:
    return list(dict.fromkeys([*options, *chosen]))


def _numbers() -> tuple[NumberField[int], NumberField[float]]:
    seeds = NumberField.of(_form(), "seeds", "Seeds", 1, 100)
    return seeds, NumberField.of(_form(), "seconds", "Seconds a run", 0.1, 60.0)


def _run(lab: Lab, advice: str | None = None) -> None:
    if any(number.mistake() for number in _numbers()):  # The page tells of it.
        return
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
        running.start(_TITLE, run_all, trials, form.seconds)
