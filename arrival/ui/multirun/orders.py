"""The Multi-run page's orders: the named ones, the user's own, and all side by side."""

from collections.abc import Sequence

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.counts import exact, parse_count, short
from arrival.base.errors import ArrivalError
from arrival.experiments.order_comparison import compare_orders
from arrival.instance import Instance
from arrival.multirun import Inflow, MultiRun
from arrival.orders import ORDERS
from arrival.replay.frames import Json
from arrival.replay.multirun import BY_HAND, Moves
from arrival.ui.common.explained import marked
from arrival.ui.common.number_field import NumberField
from arrival.ui.common.widgets import as_text, bound_to, menu
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import MAX_MOVES


def order_controls(lab: Lab) -> None:
    """Raises an error while the seed is wrong."""
    settings = lab.settings
    menu(
        "Order",
        (*ORDERS, BY_HAND),
        format_func=_title,
        width=140,
        help="Which waiting trains move next. Every order ends with the same counts.",
        **bound_to(settings, "order"),
    )
    if settings.order != BY_HAND and ORDERS[settings.order].takes_seed:
        NumberField.of(settings, "seed", "Seed", 0, MAX_SEED).show(width=120).read()
    if settings.order == BY_HAND:
        help_ = "How many of its waiting trains a click on a vertex moves."
        st.text_input("τ", placeholder="all", width=80, help=help_, **bound_to(settings, "tau"))


class ManualMoves:
    """The moves that the user made, as far as they fit the current graph, S and w."""

    def __init__(self, lab: Lab, a: Instance, S: Sequence[int], w: Sequence[int]) -> None:
        self.lab, self.a, self.S, self.w = lab, a, S, w

    def made(self, most: int | None = None) -> tuple[MultiRun, Moves]:
        run, moves = MultiRun(self.a, self.S, self.w), []
        for name, count in self.lab.settings.moves[:most]:
            try:
                move = run.move(self.a.index[name], parse_count(count))
            except (ArrivalError, KeyError):
                break
            moves.append((move.v, move.tau))
        return run, tuple(moves)

    def click(self, message: Json) -> None:
        """A move at an earlier step replaces the moves after it."""
        typed = self.lab.settings.tau.strip()
        run, moves = self.made(None if message["latest"] else parse_count(message["step"]))
        try:
            if len(moves) >= MAX_MOVES:
                raise ArrivalError(
                    f"A multi-run holds up to {MAX_MOVES:,} moves by hand. Let greedy finish."
                )
            v = self.a.index[message["name"]]
            move = run.move(v, parse_count(typed, "τ") if typed else run.t[v])
        except ArrivalError as error:
            st.toast(as_text(str(error)))
            return
        self._keep((*moves, (move.v, move.tau)))
        if not run.waiting:  # The step after the last move tells F(w).
            self.lab.go_to_step(len(moves) + 2)

    def undo(self, _step: int) -> None:
        moves = self.made()[1]
        self._keep(moves if self.lab.settings.finish else moves[:-1])

    def finish(self, _step: int) -> None:
        self._keep(self.made()[1])
        self.lab.settings.finish = True

    def _keep(self, moves: Moves) -> None:
        settings = self.lab.settings
        settings.moves = [[self.a.names[v], exact(tau)] for v, tau in moves]
        settings.finish = False
        self.lab.go_to_step(len(moves))


def orders_menu(lab: Lab, manual: ManualMoves) -> None:
    a, S, w = manual.a, manual.S, manual.w
    with st.popover("Compare orders", key="orders", on_change="rerun"):
        if not st.session_state["orders"]:
            return
        efforts = lab.jobs.ask("Comparing orders", compare_orders, a, S, w, lab.settings.seed).value
        rows = [(name, e.iterations, e.same_profile) for name, e in (efforts or {}).items()]
        run, moves = manual.made()
        if moves and not run.waiting:
            rows.append((BY_HAND, len(moves), tuple(run.x) == Inflow(a, S).profile(w)))
        verdicts = {True: "the same", False: "DIFFERENT", None: "given up"}
        st.caption(marked("Every order ends with the same count on every edge (Theorem 6)."))
        table = {
            "order": [_title(name) for name, _, _ in rows],
            "iterations": [f"{'over ' * (same is None)}{short(count)}" for _, count, same in rows],
            "profile": [verdicts[same] for _, _, same in rows],
        }
        st.table(table, hide_index=True)


def _title(order: str) -> str:
    return "By hand" if order == BY_HAND else ORDERS[order].title
