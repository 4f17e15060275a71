"""The answers that Moodle compares a student's with. It takes the first that fits."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from arrival.base.errors import ArrivalError, quoted
from arrival.export.exercises.markup import html_text, unfiltered
from arrival.export.exercises.wildcards import any_spacing, literal
from arrival.teaching.kinds.task import Shape, Task

_MOST_DIGITS = 12  # Moodle compares numbers as floats, to about 14 digits.
_DBAR = ("dbar", "d-bar", "d bar", "d̄")
_UNTYPABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Option:
    text: str
    is_right: bool
    reply: str = ""  # Markdown.


@dataclass(frozen=True)
class MoodleAnswers:
    type: str
    how: str  # What the student is told about writing the answer.
    settings: Mapping[str, str]
    options: Sequence[Option]


def answers_to(task: Task, key: str) -> MoodleAnswers:
    question = task.question
    hint = question.hint or task.advice
    if task.shape is Shape.CHOICE:
        options = [
            Option(unfiltered(html_text(c)), c == key, (c != key) * (task.reply_to(c) or hint))
            for c in question.choices
        ]
        settings = {"single": "true", "shuffleanswers": "0", "answernumbering": "abc"}
        return MoodleAnswers("multichoice", "", settings, options)
    is_count = task.shape is Shape.COUNT
    is_number = is_count and len(key) <= _MOST_DIGITS
    by_text: dict[str, Option] = {}
    for answer, reply in ((key, ""), *((each.answer, each.text) for each in question.replies)):
        with suppress(ArrivalError):  # A foreseen mistake that is no answer of this kind.
            for text in (
                _counts(task.items(answer)[0], is_number) if is_count else _lists(answer, task)
            ):
                if not _UNTYPABLE.search(text):
                    by_text.setdefault(text, Option(literal(text), answer == key, reply))
    if not any(option.is_right for option in by_text.values()):
        raise ArrivalError(f"The answer {quoted(key)} cannot be typed. Rename its vertices.")
    options, other = [*by_text.values()], Option("*", False, hint)
    if is_number:
        return MoodleAnswers("numerical", "", {}, [*options, other])
    how = "Write all digits." if is_count else "Put commas between them." if "," in key else ""
    case_counts = len({name.casefold() for name in task.a.names}) < len(task.a.names)
    if not is_count:
        words = ("-",) if task.shape is Shape.COUNTS else task.a.names
        for pattern, is_right in any_spacing(_spellings(key, task), words, case_counts):
            if not _UNTYPABLE.search(pattern):
                options.append(Option(pattern, is_right, "" if is_right else hint))
    return MoodleAnswers("shortanswer", how, {"usecase": str(int(case_counts))}, [*options, other])


def _counts(digits: str, is_number: bool) -> Iterator[str]:
    yield digits
    if not is_number:
        yield from (re.sub(r"(?<=\d)(?=(\d{3})+$)", mark, digits) for mark in ", ")


def _lists(answer: str, task: Task) -> Iterator[str]:
    """The usual ways to write some names or counts."""
    yield answer.strip()
    for items in _spellings(answer, task):
        for around in ("{}", "({})", "{},"):
            yield from (around.format(gap.join(items)) for gap in (", ", ",", " "))


def _spellings(answer: str, task: Task) -> list[tuple[str, ...]]:
    """The names or counts of an answer, once for each way to write d̄."""
    items = task.items(answer)
    is_ours = sum(name in _DBAR for name in task.a.names) == 1
    spelled = (tuple(dbar if is_ours and v in _DBAR else v for v in items) for dbar in _DBAR)
    return list(dict.fromkeys(spelled))
