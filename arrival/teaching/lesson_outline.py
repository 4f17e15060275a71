"""A lesson as the fields of a form, which may be unfinished, and the way back to its file."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from arrival.base.errors import ArrivalError
from arrival.teaching.kinds.table import right_choice
from arrival.teaching.lesson_syntax import FIELD_START, Block, answer_and_reply, sorted_lines

Replies = tuple[tuple[str, str], ...]  # Each answer, and what it is told.

# In Markdown, "\:" shows as a colon. So a sentence that starts like a field can stay text.
_LIKE_FIELD = re.compile(rf"^({FIELD_START}):", re.I | re.A | re.M)
_ESCAPED = re.compile(rf"^({FIELD_START})\\:", re.I | re.A | re.M)


@dataclass(frozen=True)
class QuestionOutline:
    question: str = ""
    answer: str = ""
    about: str = ""
    hint: str = ""
    because: str = ""
    choices: Replies = ()
    mistakes: Replies = ()

    def without_choice(self, place: int) -> "QuestionOutline":
        """The question without its choice at this index. The right choice stays the right one."""
        answer, right = self.answer, right_choice(self.answer)
        if right == place:
            raise ArrivalError(
                f"Choice {place + 1} is the right one. Make another one right, and then remove it."
            )
        if right is not None and right > place:
            answer = f"choice {right}"
        choices = (*self.choices[:place], *self.choices[place + 1 :])
        return replace(self, answer=answer, choices=choices)


@dataclass(frozen=True)
class Outline:
    title: str = ""
    graph: str = ""
    text: str = ""
    questions: tuple[QuestionOutline, ...] = (QuestionOutline(),)
    settings: Mapping[str, str] = field(default_factory=dict)  # The other lines, by key.


def outline_of(source: str) -> Outline:
    """Lines may be empty or missing. One that has no place in the form is a mistake."""
    lesson = sorted_lines(source)
    settings = {line.key: line.value for line in lesson.settings.lines if line.value}
    title, graph = settings.pop("title", ""), settings.pop("graph", "")
    text = _ESCAPED.sub(r"\1:", lesson.text)
    return Outline(title, graph, text, tuple(map(_question, lesson.questions)), settings)


def source_of(outline: Outline) -> str:
    head = [_line("title", outline.title), _line("graph", outline.graph)]
    for key, value in outline.settings.items():
        if value.strip():
            head.append(_line("S" if key == "s" else key, value))
    text = _LIKE_FIELD.sub(r"\1\\:", "\n".join(re.split(r"\r\n|\r|\n", outline.text.strip())))
    questions = ("\n".join(_lines(question)) for question in outline.questions)
    return "\n\n".join(filter(None, ("\n".join(head), text, *questions))) + "\n"


def _question(block: Block) -> QuestionOutline:
    return QuestionOutline(
        **{key: block.value(key) for key in ("question", "answer", "about", "hint", "because")},
        choices=tuple(answer_and_reply(line.value) for line in block.all("choice")),
        mistakes=tuple(answer_and_reply(line.value) for line in block.all("mistake")),
    )


def _lines(question: QuestionOutline) -> Iterator[str]:
    yield _line("question", question.question)
    if question.about.strip():
        yield _line("about", question.about)
    yield _line("answer", question.answer)
    for key, replies in (("choice", question.choices), ("mistake", question.mistakes)):
        for answer, reply in replies:  # Without a |, the line might be taken for text.
            yield _line(key, f"{answer.strip()} | {reply.strip()}")
    for key, value in (("hint", question.hint), ("because", question.because)):
        if value.strip():
            yield _line(key, value)


def _line(key: str, value: str) -> str:
    one_line = re.sub(r"[\r\n]+", " ", value.strip())
    return f"{key}: {one_line}".rstrip()
