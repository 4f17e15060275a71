"""A replay on its way to the player."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from arrival.base.counts import parse_count
from arrival.base.ids import digest
from arrival.editing.draft import Draft
from arrival.replay.frames import Json, Replay
from arrival.teaching.lecture.recipes import Recipe
from arrival.ui.canvas.component import Handlers
from arrival.ui.canvas.debugger import debugger_data, debugger_handlers
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import edges_of


@dataclass(frozen=True)
class ShownReplay:
    replay: Replay
    source: tuple[object, ...]  # Plain values. While they are equal, the player keeps its place.
    recipe: Recipe  # The same for a lecture.
    actions: Mapping[str, Callable[[int], None]] = field(default_factory=dict)  # Step's buttons.
    trail: tuple[str, ...] = ()  # Where we are, then what a step is: ("probe 7", "iteration").
    extra: Json = field(default_factory=dict)  # For other views of this replay.
    variant: str = ""  # Tells apart replays of the same steps, which share the player's place.
    is_brief: bool = False  # Only its narration shows, below the graph, and it opens at its end.


def player(lab: Lab, shown: ShownReplay, draft: Draft) -> tuple[Json, Handlers]:
    """What the player needs now, and how to answer it."""
    replay, debugged = shown.replay, draft is lab.draft and not shown.is_brief
    source = (*shown.source, shown.variant) if shown.variant else shown.source
    data = lab.stage.replay(replay, draft, source, shown.extra)
    if shown.variant:
        data["place"] = digest(edges_of(draft), shown.source)

    def act(message: Json) -> None:
        if message["label"] in shown.actions:
            shown.actions[message["label"]](parse_count(message["step"], "The step"))

    debugger = debugger_data(lab, replay) if debugged else None  # It may find the next step.
    data |= {
        "goTo": lab.next_step,
        "actions": list(shown.actions),
        "trail": list(shown.trail),
        "debugger": debugger,
        "brief": shown.is_brief,
    }
    handlers = debugger_handlers(lab, replay) if debugged else {}
    return data, {"window": lab.stage.want_window, "action": act, **handlers}
