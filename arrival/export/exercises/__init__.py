"""An exercise for marks: LaTeX sheets, the key as CSV, or a Moodle bank. See docs/exercises.md."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, quoted
from arrival.export.exercises import key_table, moodle, sheets
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import Variant, graph_varies, variants

MIMES = {"tex": "application/x-tex", "csv": "text/csv", "xml": "application/xml"}
MAX_MEGABYTES = 100
_BEYOND_CHANCE = 10  # Variants.
_MOST_LISTED = 30


@dataclass(frozen=True)
class Handout:
    content: bytes
    mime: str
    notes: tuple[str, ...]


def exercise_file(
    exercise: Lesson, extension: str, wanted: int, seed: int, address: str, budget: Budget
) -> Handout:
    """`extension` is one of `MIMES`. `address` is that of the app, for the links in the key."""
    if extension not in MIMES:
        raise ArrivalError(f"{quoted(extension)} cannot be written. Choose tex, csv or xml.")
    if extension == "csv":
        key_table.check_address(address)
    notes = moodle.changes(exercise) if extension == "xml" else []
    made = variants(exercise, wanted, seed, budget)
    notes += _shortage(exercise, made, wanted) + _same_answers(made) + _giveaways(made)
    if extension == "tex":
        parts = sheets.write(exercise, made, seed, budget)
    elif extension == "csv":
        parts = key_table.write(exercise, made, seed, address)
    else:
        parts = moodle.write(exercise, made, budget)
    return Handout(_gathered(parts, budget), MIMES[extension], tuple(notes))


def _shortage(exercise: Lesson, made: Sequence[Variant], wanted: int) -> list[str]:
    """Notes on graphs that come more than once. Too few variants of a family are refused."""
    varying = [(i, q) for i, q in enumerate(exercise.questions) if graph_varies(q)]
    if len(made) < wanted and not varying:
        return [
            "No graph of this lesson varies, so there is one variant. For more, name a random "
            "family, as in 'graph: fall 7'."
        ]
    if len(made) < wanted:
        line = varying[0][1].graph
        raise line.mistake(
            f"{quoted(line.value)} gives only {len(made):,} of the {wanted:,} variants that you "
            f"ask for. Ask for up to {len(made):,}, or take more switches or another family."
        )
    shared = [
        str(i + 1)
        for i, task in enumerate(made[0].tasks)
        if i not in dict(varying) and task.draft.switches
    ]
    told = (
        f"The graph of question{'s' * (len(shared) > 1)} {', '.join(shared)} is the same for all "
        "students, and in the practice link. Only a random family varies it."
    )
    graphs = {i: len({each.tasks[i].a.successors for each in made}) for i, _ in varying}
    return [told] * bool(shared and wanted > 1) + [
        f"The {wanted:,} variants have only {count:,} different graphs for question {i + 1}. "
        "More switches give more."
        for i, count in graphs.items()
        if count < wanted
    ]


def _same_answers(made: Sequence[Variant]) -> list[str]:
    """Graphs may differ and still let students copy. Among a few, that may be chance."""
    return [
        f"Question {i + 1} has the same answer in all {len(made):,} variants. Another family may "
        "vary it."
        for i, task in enumerate(made[0].tasks)
        if len(made) >= _BEYOND_CHANCE
        and len({each.keys[i] for each in made}) == 1
        and any(each.tasks[i].draft != task.draft for each in made)
    ]


def _giveaways(made: Sequence[Variant]) -> list[str]:
    """Notes on variants whose graph shows an answer. They stay, since sheets rest on them."""
    notes = []
    for i in range(len(made[0].tasks)):
        reasons = {each.number: why for each in made if (why := each.tasks[i].giveaway())}
        if reasons:
            numbers = ", ".join(map(str, islice(reasons, _MOST_LISTED)))
            numbers += ", …" * (len(reasons) > _MOST_LISTED)
            where = f" in {len(reasons):,} of {len(made):,} variants ({numbers})" * (len(made) > 1)
            notes.append(
                f"Question {i + 1} gives its answer away{where}: {min(reasons.values())}. "
                "Another graph or family, such as 'fall' or 'slide', avoids that."
            )
    return notes


def _gathered(parts: Iterator[str], budget: Budget) -> bytes:
    file = io.BytesIO()
    for part in parts:
        file.write(part.encode(errors="replace"))
        if file.tell() > MAX_MEGABYTES * 10**6:
            raise ArrivalError(
                f"The file would have more than {MAX_MEGABYTES} MB. Ask for fewer variants, or "
                "shorten the lesson."
            )
        budget.status = f"writing {file.tell() // 1000:,} kB"
        budget.check()
    return file.getvalue()
