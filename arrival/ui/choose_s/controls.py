"""Choosing S, and what the choice costs."""

import streamlit as st

from arrival.base.errors import listed
from arrival.bounds import iterations_bound, longest_way
from arrival.instance import Instance, topological_order
from arrival.multirun import caps_of
from arrival.replay.frames import Json
from arrival.replay.search.replay import can_show
from arrival.sets import Choice, choose, default_phi, offered_sets
from arrival.tarski import probes_bound
from arrival.tarski.searches import MAX_DIMENSIONS
from arrival.ui.common.widgets import as_text, bound, bound_to, figure, menu, picks
from arrival.ui.state.lab import Lab

TOGGLE_HINT = "Click a switch to put it in S, or take it out."

_MOST_NAMED = 4
_ROOM_FOR_TITLES = 44  # Letters. Plug-ins may bring more than a row of buttons holds.
_MOST_LISTED = 200  # Thousands of chips would freeze the page.


def settle_S(lab: Lab, a: Instance) -> tuple[tuple[int, ...], Choice | None]:
    """S by the chosen method, nearest first, and the method's own result if it has one yet."""
    settings, choice = lab.settings, None
    if settings.method != "hand":
        choice = lab.jobs.ask("Choosing S", choose, a, settings.method, settings.phi).value
        # One feedback vertex set is as good as another, and a link must show the one it holds.
        S = a.switches(lab.draft.S)
        as_good = choice and len(S) <= len(choice.S) and topological_order(a, S) is not None
        if choice and not (settings.method == "fvs" and as_good):
            lab.set_S(a.named(choice.S))
    return a.nearest_first(a.switches(lab.draft.S)), choice


def toggle(lab: Lab, click: Json) -> None:
    S, name = lab.draft.S, click["name"]
    if name in lab.draft.switches:
        lab.choose_by_hand([v for v in S if v != name] if name in S else [*S, name])


def method_controls(lab: Lab, a: Instance) -> None:
    settings, rules = lab.settings, offered_sets()
    titles = {"hand": "By hand", **{name: rule.title for name, rule in rules.items()}}
    about = " ".join(rule.about for rule in rules.values())
    label, help_ = "How to choose S", f"S is where trains start and stop in a multi-run. {about}"
    options = {"help": help_, **bound_to(settings, "method")}
    if sum(map(len, titles.values())) > _ROOM_FOR_TITLES:
        menu(label, list(titles), format_func=titles.__getitem__, width=280, **options)
    else:
        titles |= {name: as_text(rule.title) for name, rule in rules.items() if rule.is_own}
        picks(st.segmented_control, label, list(titles), format_func=titles.__getitem__, **options)
    if settings.method in rules and rules[settings.method].takes_phi:
        paper = default_phi(a.n)
        st.slider(
            f"φ (the paper's choice is {paper:.2f})",
            0.01,
            0.99,
            step=0.01,
            width=280,
            help="Algorithm 3 cuts a layer that has fewer than φ times the vertices before it. "
            "A larger φ gives a larger S and shorter ways.",
            **bound(
                "phi",
                settings.phi or min(0.99, max(0.01, round(paper, 2))),
                lambda phi: setattr(settings, "phi", phi),
            ),
        )


def vertex_list(lab: Lab) -> None:
    if len(S := lab.draft.S) > _MOST_LISTED:
        st.caption(as_text(f"S holds {listed(S)}. The list edits up to {_MOST_LISTED} vertices."))
        st.button("Empty S", on_click=lab.choose_by_hand, args=([],))
        return
    picks(
        st.multiselect,
        "Vertices in S",
        list(lab.draft.switches),
        placeholder="None: S is empty",
        **bound("S", list(lab.draft.S), lab.choose_by_hand),
    )


def S_menu(lab: Lab, a: Instance, S: tuple[int, ...]) -> None:
    """S at a glance, and a way to change it without leaving the page."""
    names = ", ".join(a.named(S))
    label = f"S = {{{names}}}" if len(S) <= _MOST_NAMED and len(names) < 25 else f"|S| = {len(S)}"
    with st.popover(as_text(label if S else "S is empty"), key="S menu"):
        method_controls(lab, a)
        vertex_list(lab)


def trade_off(lab: Lab, a: Instance, S: tuple[int, ...], choice: Choice | None) -> None:
    """The figures that grow with S beside those that shrink."""
    if lab.settings.method == "fvs" and choice:
        if choice.optimal:
            st.success("Proved minimum: no smaller set breaks every cycle.")
        else:
            st.info(f"The best set so far. None has fewer than {choice.lower_bound} vertices.")
    acyclic = topological_order(a, S) is not None
    caps = caps_of(a, S, lab.settings.uniform_cap)
    iterations = a.n - len(S) if acyclic else iterations_bound(a, S, 1 + sum(caps))
    with st.container(horizontal=True):
        figure("|S|", len(S), "The number of coordinates of w, which the search must guess.")
        figure(
            "Longest way",
            longest_way(a, S),
            "The most edges that a train needs to reach S or a destination, on a shortest path.",
        )
        figure(
            "Rest acyclic",
            "Yes" if acyclic else "No",
            "Whether every cycle meets S. Then S is a feedback vertex set.",
        )
    with st.container(horizontal=True):
        figure(
            "Probes, at most",
            min(probes_bound(search, caps) for search in ("nested", "fps"))
            if len(S) <= MAX_DIMENSIONS and can_show(caps)
            else "–",
            "Multi-runs that the better of the two bisection searches needs (Lemma 9). "
            f"They handle up to {MAX_DIMENSIONS} vertices in S.",
        )
        figure(
            "Iterations, at most",
            iterations,
            "For each probe. "
            + (
                "In topological order each vertex outside S is picked once (Theorem 12)."
                if acyclic
                else "In the greedy order (Lemma 8)."
            ),
        )
    order = "topological" if acyclic else "greedy"
    st.caption(
        f"The iterations are for each probe, in the {order} order. "
        "The trade-off: each vertex in S multiplies the probes, "
        "but shortens the trains' ways, and so each probe."
    )
