"""The Graph page while a part is tested: the entries, their trains, and the canvas."""

from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.changes.parts import Part, usual_entry
from arrival.changes.sending import Arrived, arrived
from arrival.host.streamlit_host import Block
from arrival.replay.bench import bench_replay
from arrival.replay.frames import Json
from arrival.replay.reasons.coins import coins_story
from arrival.replay.reasons.part_picture import Bench
from arrival.replay.text import clipped
from arrival.scene.marks import Marks
from arrival.teaching.lecture.recipes import of_part
from arrival.ui.bench.results import show_results
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.widgets import as_text, bound, picks
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import MAX_ENTRIES

_USUAL_TRAINS = "12"


def open_bench(lab: Lab, message: Json) -> None:
    """What was typed stays, as long as it is the same part."""
    settings, names = lab.settings, list(message["names"])
    if set(names) != set(settings.part):
        settings.trains, settings.train, settings.expected = {}, "", ""
    settings.part, settings.testing, settings.why = names, True, ""


def _close(lab: Lab) -> None:
    lab.settings.testing = False
    lab.select(lab.settings.part)


def show_bench(lab: Lab, row: Block) -> None:
    part = Part.of(lab.draft, lab.settings.part)
    bench = Bench(lab.draft.names, part)
    typed = {v: text for v, text in lab.settings.trains.items() if v in part.switches}
    if not typed and (entry := usual_entry(lab.draft, part)) is not None:
        typed = {entry: _USUAL_TRAINS}
    marks = Marks(more=bench.marks([*typed]))
    if lab.settings.why == "coins" and len(typed) == 1:
        _show_reason(lab, row, bench, next(iter(typed)), marks)
        return
    with row:
        if typed:
            _entry_fields(lab, part, typed)
        st.button("Back to drawing", on_click=_close, args=(lab,))
    left, right = st.columns([7, 3])
    with right, st.container(key="side", gap="xsmall"):
        _tell_of_faults(part)
        sent = _sent(lab, part, typed)
        if sent:
            show_results(lab, part, [*typed], sent[1])
    story = sent and lab.jobs.ask("Moving the trains", bench_replay, bench, *sent).value
    with left:
        if sent and story:
            source = sorted(part.switches), [(v, hex(count)) for v, count in sent[0].items()]
            recipe = of_part("part", _named(lab), sent[0])
            canvas(lab, ShownReplay(story, source, recipe, is_brief=True), marks=marks)
        else:
            canvas(lab, marks=replace(marks, counts=sent and bench.counts(sent[1].flow)))


def _show_reason(lab: Lab, row: Block, bench: Bench, entry: str, marks: Marks) -> None:
    row.button("Back", on_click=setattr, args=(lab.settings, "why", ""))
    story = lab.jobs.ask("Preparing the reason", coins_story, bench, entry).value
    source = sorted(bench.part.switches), entry
    recipe = of_part("why coins", _named(lab), {entry: 1})
    canvas(lab, ShownReplay(story, source, recipe) if story else None, marks=marks)


def _named(lab: Lab) -> list[str]:
    return [name for name in lab.settings.part if name in lab.draft.switches]


def _entry_fields(lab: Lab, part: Part, typed: dict[str, str]) -> None:
    def choose(entries: list[str]) -> None:
        lab.settings.trains = {v: typed.get(v, _USUAL_TRAINS) for v in entries}

    def store(entry: str, text: str) -> None:
        lab.settings.trains = typed | lab.settings.trains | {entry: text}

    entries = bound("entries", [*typed], choose)
    options = [*part.switches]
    picks(st.multiselect, "Entries", options, max_selections=MAX_ENTRIES, width=260, **entries)
    for entry, text in typed.items():
        st.text_input(
            as_text(f"Trains into {clipped(entry)}"),
            autocomplete="off",
            help="Any whole number, such as 12, 1e30 or 2^100." if len(typed) == 1 else None,
            width=150,
            **bound(f"trains {entry}", text, partial(store, entry)),
        )


def _tell_of_faults(part: Part) -> None:
    if part.trapping:
        st.warning(
            "**This part traps trains.** "
            + as_text(f"No exit can be reached from {listed(part.trapping)}.")
        )
    elif not part.switches:
        st.info("No switch of this part has an edge yet. Go back, and draw some.")


def _sent(lab: Lab, part: Part, typed: dict[str, str]) -> tuple[dict[str, int], Arrived] | None:
    try:
        trains = {v: parse_count(text, f"The count at {quoted(v)}") for v, text in typed.items()}
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return None
    done = lab.jobs.ask("Sending the trains", arrived, part, trains).value if trains else None
    return (trains, done) if done else None
