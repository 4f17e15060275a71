"""The file that a student hands in. It holds answers and no score. See docs/publishing.md."""

import json
import re
from dataclasses import dataclass

from arrival.base.arguments import MAX_SEED
from arrival.base.errors import ArrivalError
from arrival.base.ids import digest
from arrival.formats.reading import decode
from arrival.teaching.questions import Lesson, Question
from arrival.teaching.student.sheet import MAX_ANSWER
from arrival.teaching.student.work import showable
from arrival.teaching.variants import MAX_VARIANTS

LONGEST_NAME = 100

_FORMAT, _VERSION = "arrival-hand-in", 1


@dataclass(frozen=True)
class HandIn:
    lesson: str  # Its `lesson_key`.
    title: str
    seed: int
    variant: int
    name: str
    answers: tuple[tuple[str, bool], ...]  # Each, and whether the student gave up on it.

    @property
    def file_name(self) -> str:
        words = (re.findall(r"\w+", text.lower()) for text in (self.name, self.title))
        return "-".join("-".join(some)[:40] for some in words if some) + "-hand-in.json"

    def written(self) -> str:
        answers = [{"given": given, "gave_up": gave_up} for given, gave_up in self.answers]
        whole = {"format": _FORMAT, "version": _VERSION, **vars(self), "answers": answers}
        return json.dumps(whole, ensure_ascii=False, indent=1) + "\n"


def lesson_key(lesson: Lesson) -> str:
    """An id for what the lesson asks. Rewording its texts does not change it."""
    lines = list(dict.fromkeys(question.graph for question in lesson.questions))
    return digest([(lines.index(q.graph), *_asked(q)) for q in lesson.questions])


def _asked(question: Question) -> tuple[object, ...]:
    about, family = question.about, question.family
    draft = about.draft
    edges = [[v, *heads] for v, heads in draft.switches.items()]
    graph = family.words if family else [edges, draft.origin, *draft.destinations]
    return question.answer, question.choices, graph, tuple(draft.S), about.w, about.search


def hand_in_from(content: bytes) -> HandIn:
    try:
        whole = json.loads(decode(content)[0])
    except (ArrivalError, ValueError, RecursionError):
        if _FORMAT.encode() in content.replace(b"\0", b""):
            raise ArrivalError("The file is damaged or cut short.") from None
        whole = None
    if not isinstance(whole, dict) or whole.get("format") != _FORMAT:
        raise ArrivalError("This is no hand-in. The button 'Hand in' saves one.")
    if isinstance(version := whole.get("version"), int) and version > _VERSION:
        raise ArrivalError("It comes from a later ARRIVAL Lab. Update this one to mark it.")
    match whole:
        case {
            "lesson": str(lesson),
            "title": str(title),
            "seed": int(seed),
            "variant": int(variant),
            "name": str(name),
            "answers": list(answers),
        } if 0 <= seed <= MAX_SEED and 1 <= variant <= MAX_VARIANTS:
            given = tuple(map(_answer, answers))
            return HandIn(lesson, one_line(title), int(seed), int(variant), one_line(name), given)
    raise ArrivalError(
        "The file is damaged: its lesson, variant, name or answers are not as saved."
    )


def one_line(name: str) -> str:
    return " ".join(showable(name).split())[:LONGEST_NAME]


def _answer(entry: object) -> tuple[str, bool]:
    match entry:
        case {"given": str(given), "gave_up": bool(gave_up)} if len(given) <= MAX_ANSWER:
            return showable(given), gave_up
    raise ArrivalError("The file is damaged: an answer is not as saved.")
