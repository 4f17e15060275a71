"""The player outside the app: in a notebook, or as files."""

import html
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from arrival.budget import Budget
from arrival.counts import parse_count
from arrival.draft import Draft
from arrival.errors import ArrivalError, listed, quoted
from arrival.export import EXPORTS, View, export_for, render, usual_steps
from arrival.formats.saving import save
from arrival.instance import Instance
from arrival.replay.multirun import multirun_replay
from arrival.replay.run import run_replay
from arrival.replay.search import search_replay

_KINDS = ("run", "multi-run", "tarski")
_STEPS_IN_NOTEBOOK = 2_000


@dataclass(frozen=True, repr=False)
class Playback:
    """A replay. A notebook shows it as the player."""

    _view: View

    def save(
        self,
        path: str | os.PathLike[str],
        steps: tuple[int | str, int | str] | int | str | None = None,
        format: str | None = None,
    ) -> None:
        """Write the file that `arrival convert` would, with the same defaults."""
        name = format or export_for(os.fspath(path)) or ""
        if name not in EXPORTS:
            raise ArrivalError(
                f"No export fits {quoted(str(path))}. Choose among {listed(list(EXPORTS), 9)}."
            )
        pair = steps if isinstance(steps, tuple) or steps is None else (steps, steps)
        span = pair and (
            parse_count(str(pair[0]), "The step"),
            parse_count(str(pair[1]), "The step"),
        )
        content = render(self._view, name, *(span or usual_steps(self._view, name)), Budget())
        save(content, os.fspath(path))

    def _repr_html_(self) -> str:
        page = render(self._view, "html", 0, _STEPS_IN_NOTEBOOK, Budget()).decode()
        style = "width: 100%; height: 620px; border: 0"
        frame = f'title="ARRIVAL Lab" style="{style}" allowfullscreen'
        return f'<iframe {frame} srcdoc="{html.escape(page)}"></iframe>'

    def __repr__(self) -> str:
        return f"<Playback of {self._view.replay and self._view.replay.title}>"


def play(
    instance: Instance,
    what: str = "run",
    *,
    vertices: Iterable[str] | None = None,
    trains: Sequence[int] = (),
    order: str = "greedy",
    search: str = "fps",
    time_limit: float | None = None,
) -> Playback:
    """The "run", the "multi-run" of `trains` from S, or the "tarski" search.

    `vertices` names S; the default is the instance's own.
    """
    a, budget = instance, Budget(time_limit)
    S = a.S if vertices is None else a.switches(vertices)
    draft, marks = Draft.of(a), {"S": list(S)}
    match what:
        case "run":
            return Playback(View(draft, run_replay(a, budget)))
        case "multi-run":
            return Playback(View(draft, multirun_replay(a, S, trains, order, 0, (), budget), marks))
        case "tarski":
            replay = search_replay(a, S, search, False, budget)
            return Playback(View(draft, replay, marks, replay.lattice()))
    raise ArrivalError(f"There is no replay {quoted(str(what))}. Choose among {listed(_KINDS)}.")


def picture_of(a: Instance) -> str:
    return render(View(Draft.of(a), marks={"S": list(a.S)}), "svg", 0, 0, Budget()).decode()
