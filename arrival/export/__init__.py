"""Pictures, animations, pages and tables of a view. Every picture is drawn from one `Scene`."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.counts import short
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.export import html_page, raster, tables
from arrival.export.file import File
from arrival.export.panels import as_svg, as_tikz
from arrival.export.view import View, check_drawable
from arrival.replay.frames import Replay

__all__ = [
    "EXPORTS",
    "Export",
    "File",
    "View",
    "check_fit",
    "export_file",
    "export_for",
    "render",
    "steps_at",
    "usual_steps",
]


@dataclass(frozen=True)
class Export:
    title: str
    extension: str
    mime: str
    write: Callable[[View, range, Budget], str | File]
    most_steps: int = 1  # More than one makes it an export of a range of steps.

    @property
    def is_picture(self) -> bool:
        return not self.mime.startswith("text/")


EXPORTS: Mapping[str, Export] = {
    "svg": Export("SVG picture", ".svg", "image/svg+xml", as_svg.write),
    "png": Export("PNG picture", ".png", "image/png", raster.write_png),
    "tikz": Export("TikZ picture", ".tex", "application/x-tex", as_tikz.write),
    "html": Export("HTML player", ".html", "text/html", html_page.write, 10_000),
    "gif": Export("Animated GIF", ".gif", "image/gif", raster.write_gif, 100),
    "beamer": Export("Beamer overlays", ".tex", "application/x-tex", as_tikz.write_beamer, 100),
    "flow": Export("CSV of the flow", ".csv", "text/csv", tables.write_flow),
    "trace": Export("CSV of the trace", ".csv", "text/csv", tables.write_trace, 100_000),
    "probes": Export("CSV of the probes", ".csv", "text/csv", tables.write_probes, 100_000),
}


def check_fit(draft: Draft, name: str) -> None:
    """Refuse a picture of too large a graph, before any time goes into its run."""
    if EXPORTS[name].mime != "text/csv":
        check_drawable(draft)


def render(view: View, name: str, first: int, last: int, budget: Budget) -> bytes:
    return export_file(view, name, first, last, budget).content


def export_file(view: View, name: str, first: int, last: int, budget: Budget) -> File:
    """The file for the steps from `first` to `last`, as far as the replay goes."""
    export = EXPORTS[name]
    if "graph" in view.panels:
        check_fit(view.draft, name)
    if view.has_panels and not export.is_picture:
        raise ArrivalError(f"The {export.title} has no panels. Leave them out, or save a picture.")
    if view.replay is None and export.most_steps > 1:
        raise ArrivalError(f"The {export.title} needs a finished graph that terminates.")
    if view.replay and view.replay.complete:
        if first > view.replay.known:
            raise ArrivalError(f"The last step is {short(view.replay.known)}. Choose up to that.")
        last = min(last, view.replay.known)
    if last < first:
        raise ArrivalError("The last step comes before the first. Swap them.")
    if last - first >= export.most_steps:
        raise ArrivalError(
            f"That is {short(last - first + 1)} steps, and the {export.title} holds up to "
            f"{export.most_steps:,}. Choose a shorter range."
        )
    content = export.write(view, range(first, last + 1), budget)
    return File(content.encode()) if isinstance(content, str) else content


def export_for(filename: str) -> str | None:
    """The export that a file's extension asks for. A plain .csv is the instance, not an export."""
    extension = os.path.splitext(filename)[1].lower()
    fitting = (name for name, export in EXPORTS.items() if export.extension == extension)
    return None if extension == ".csv" else next(fitting, None)


def steps_at(replay: Replay, name: str, step: int, length: int) -> tuple[int, int]:
    """The first and the last of up to `length` steps, for an export that is made at `step`.

    An animation or a slide goes on from `step`. From the last step, which has none after it, it
    shows the way there. A page or a table holds the steps on both sides.
    """
    end = max(step, replay.known)
    latest_start = max(0, end - length + 1)
    if EXPORTS[name].is_picture:
        first = step if step < end else latest_start
    else:
        first = min(max(0, step - length // 2), latest_start)
    return first, min(end, first + length - 1)


def usual_steps(view: View, name: str) -> tuple[int, int]:
    """The last step for a picture, and as many as fit from the start for a range."""
    last, most = view.replay.known if view.replay else 0, EXPORTS[name].most_steps
    return (last, last) if most == 1 else (0, min(last, most - 1))
