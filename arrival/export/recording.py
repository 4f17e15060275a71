"""A replay's steps worked out beforehand, for a page with no Python behind it."""

from arrival.base.budget import Budget
from arrival.base.counts import counted, exact, short
from arrival.export.view import step_not_found
from arrival.replay.frames import Json, Replay, heading
from arrival.scene.lattice.description import described_extra, described_window


def recorded(replay: Replay, extra: Json, steps: range, budget: Budget) -> Json:
    """The "replay" for the stage, its "windows", and a "hint" if those are not all that it has."""
    windows: list[Json] = []
    step, lattice = steps[0], extra.get("lattice")
    while step < steps.stop and (
        frames := described_window(replay, step, lattice, budget)["frames"]
    ):
        windows.append({"start": exact(step), "frames": frames[: steps.stop - step]})
        step += len(windows[-1]["frames"])
        budget.status = counted(step - steps[0], "step")
        budget.check()
    if not windows:
        raise step_not_found()
    # No one is there to answer a click on the lattice.
    extra = extra | ({"lattice": lattice | {"inert": True}} if lattice else {})
    span = {"first": exact(steps[0]), "known": exact(step - 1), "complete": True}
    return {
        "replay": heading(replay) | span | {"id": "", "extra": described_extra(extra)},
        "windows": windows,
        "hint": _part(replay, steps[0], step - 1),
    }


def _part(replay: Replay, first: int, last: int) -> str:
    """What a page says if it does not hold all steps, since its slider ends as if it did."""
    if replay.complete and (first, last) == (0, replay.known):
        return ""
    held = f"steps {short(first, 24)} to {short(last, 24)}"
    if not replay.complete:
        return f"This page holds {held}. The last step was not found."
    return f"This page holds {held} of {short(replay.known)}."
