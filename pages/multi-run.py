"""Algorithm 2: start many trains at once."""

from contextlib import suppress

from arrival.base.errors import ArrivalError
from arrival.replay.multirun import BY_HAND, multirun_replay
from arrival.replay.reasons import Case
from arrival.teaching.lecture.recipes import of_multirun
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.choose_s.advice import Advice
from arrival.ui.choose_s.controls import S_menu
from arrival.ui.common.bounds_menu import bounds_menu
from arrival.ui.common.toolbar import toolbar
from arrival.ui.common.why import asks_why, show_reason, why_action
from arrival.ui.common.widgets import as_text
from arrival.ui.multirun.orders import ManualMoves, order_controls, orders_menu
from arrival.ui.multirun.w_fields import guess_fields, typed_guess
from arrival.ui.shell import current_lab

MOVE_HINT = "Click a vertex with waiting trains to move them on. Type τ to move only some."
END_HINT = "The multi-run has ended, and its last step shows F(w). Undo takes a move back."

lab = current_lab()
settings, shown, clicks = lab.settings, None, {}
hint = "Click a vertex or a count to inspect it, or to set a breakpoint."
row, messages = toolbar(lab)

if (a := lab.instance) and asks_why(lab, "order"):
    S = Advice(lab, a).S
    w: tuple[int, ...] = ()
    with suppress(ArrivalError):
        w = typed_guess(lab, a.named(S))
    show_reason(lab, row, Case(a, S, w))
elif a:
    advice = Advice(lab, a)
    S = advice.S
    with row:
        S_menu(lab, a, S)
        guess_fields(lab, a.named(S))
    try:
        with row:
            order_controls(lab)
        manual = ManualMoves(lab, a, S, typed_guess(lab, a.named(S)))
        with row:
            orders_menu(lab, manual)
            bounds_menu(lab, a, S)
        order, moves, actions = settings.order, manual.made(0)[1], why_action(lab, "order")
        if order == BY_HAND:
            run, moves = manual.made()
            order = "greedy" if settings.finish else BY_HAND
            finish = {"Let greedy finish": manual.finish} if run.waiting else {}
            actions = {"Undo": manual.undo, **finish, **actions}
            clicks = {"vertex": manual.click}
            hint = MOVE_HINT if run.waiting else END_HINT
        source = S, manual.w, order, settings.seed, moves
        if not advice.pending:
            replay = lab.jobs.ask("Moving the trains", multirun_replay, a, *source).value
            shown = (
                ShownReplay(replay, source, of_multirun(a, *source), actions) if replay else None
            )
            with messages:
                advice.on_multirun(lab.jobs.wanted["Moving the trains"], manual.w)
    except ArrivalError as error:
        messages.error(as_text(str(error)))
    if lab.from_probe:
        row.button(
            f"Back to probe {lab.from_probe:,}",
            icon=":material/undo:",
            on_click=setattr,
            args=(lab, "next_page", "tarski"),
        )
    canvas(lab, shown, hint=hint, on=clicks)
else:
    canvas(lab, hint=hint)
