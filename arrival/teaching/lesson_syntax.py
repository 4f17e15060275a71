"""A lesson's lines, sorted into settings, questions and text. See docs/lesson-files.md."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from arrival.base.errors import ArrivalError, listed
from arrival.formats.reading import decode

OF_LESSON = ("title", "graph", "show", "s", "w", "order", "search", "panels")
_OF_QUESTION = ("question", "answer", "about", "hint", "because")
_REPEATED = ("choice", "mistake")  # These belong to a question too.
FIELD_START = rf"[ \t]*(?:{'|'.join(OF_LESSON + _OF_QUESTION + _REPEATED)})[ \t]*"
_FIELD = re.compile(rf"({FIELD_START}):(.*)", re.I | re.A)
_LINE_END = re.compile(r"\r\n|\r|\n")
_DOCUMENTS = (b"%PDF-", b"{\\rtf", b"PK\x03\x04")  # As word processors save them.
_NOT_TEXT = "The file is not plain text. Save the lesson as plain text, in a .txt file."


@dataclass(frozen=True)
class Line:
    number: int
    key: str
    value: str

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """A mistake that comes to light within names this line."""
        try:
            yield
        except ArrivalError as error:
            raise self.mistake(str(error)) from None

    def mistake(self, cause: str) -> ArrivalError:
        return ArrivalError(f"Line {self.number}: {cause}")


@dataclass
class Block:
    """The lines of the lesson as a whole, or those of one question."""

    lines: list[Line] = field(default_factory=list)

    def add(self, line: Line) -> None:
        if line.key not in _REPEATED and (first := self.line(line.key)):
            raise line.mistake(f"'{line.key}:' stands twice, first on line {first.number}.")
        self.lines.append(line)

    def all(self, key: str) -> list[Line]:
        return [line for line in self.lines if line.key == key]

    def line(self, key: str) -> Line | None:
        return next(iter(self.all(key)), None)

    def value(self, key: str, default: str = "") -> str:
        return line.value if (line := self.line(key)) else default

    def __getitem__(self, key: str) -> Line:
        """A line that `parse` requires."""
        return self.all(key)[0]


@dataclass(frozen=True)
class LessonLines:
    settings: Block
    questions: tuple[Block, ...]
    text: str  # Markdown.


def lesson_text(content: bytes | str) -> str:
    """The text of a lesson file, in whichever encoding it was saved."""
    if isinstance(content, bytes) and content.startswith(_DOCUMENTS):
        raise ArrivalError(_NOT_TEXT)
    try:
        return decode(content)[0]
    except ArrivalError as error:  # These go on to speak of graphs and spreadsheets.
        if str(error).startswith("The file is empty"):
            raise ArrivalError("The file is empty. A lesson starts with a line 'title:'.") from None
        if str(error).startswith("The file is not text"):
            raise ArrivalError(_NOT_TEXT) from None
        raise ArrivalError(re.sub(r"(: | \()in Excel.*", ".", str(error))) from None


def parse(text: str) -> LessonLines:
    lesson = sorted_lines(text)
    require(lesson.settings, ("title", "graph"))
    for question in lesson.questions:
        require(question, ("question", "answer"), question.line("question"))
    return lesson


def sorted_lines(text: str) -> LessonLines:
    """With several questions, each `question:` starts a block. Else lines may stand anywhere."""
    rows, lines = _LINE_END.split(text), fields_in(text)
    several = sum(line.key == "question" for line in lines) > 1
    settings, questions = Block(), [] if several else [Block()]
    for line in lines:
        if several and line.key == "question":
            questions.append(Block())
        if line.key in OF_LESSON:
            settings.add(line)
        elif questions:
            questions[-1].add(line)
        else:
            raise line.mistake(f"'{line.key}:' stands before the first question. Move it down.")
    taken = {line.number for line in lines}
    prose = ("" if number in taken else row for number, row in enumerate(rows, 1))
    return LessonLines(settings, tuple(questions), "\n".join(prose).strip())


def answer_and_reply(value: str) -> tuple[str, str]:
    """Of a `choice:` or `mistake:`. A | between spaces comes first, so an answer can hold |S|."""
    padded = f" {value} "
    answer, _, reply = padded.partition(" | " if " | " in padded else "|")
    return answer.strip(), reply.strip()


def fields_in(text: str) -> list[Line]:
    """A sentence may start with "Choice:" or "Mistake:". Those are fields only where they fit."""
    found = ((number, _FIELD.fullmatch(row)) for number, row in enumerate(_LINE_END.split(text), 1))
    lines = [
        Line(number, made[1].strip().lower(), made[2].strip()) for number, made in found if made
    ]
    in_use = {line.key for line in lines if "|" in line.value}
    if any(line.key == "answer" and line.value.lower().startswith("choice") for line in lines):
        in_use.add("choice")
    return [line for line in lines if line.key not in _REPEATED or line.key in in_use]


def require(block: Block, keys: Sequence[str], start: Line | None = None) -> None:
    for key in keys:
        if (line := block.line(key)) and not line.value:
            raise line.mistake(f"Nothing follows '{key}:'. Fill it in.")
    if missing := [f"{key}:" for key in keys if not block.line(key)]:
        cause = f"There is no line {listed(missing)}. Add it."
        raise start.mistake(cause) if start else ArrivalError(cause)
