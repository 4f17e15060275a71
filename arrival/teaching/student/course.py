"""The menu of a course's lessons, and the ids under which a student's work is kept."""

from collections.abc import Mapping

from arrival.base.ids import digest
from arrival.replay.frames import Json
from arrival.teaching.questions import Lesson
from arrival.teaching.student.wording import button
from arrival.teaching.student.work import Answers

PREFIX = "exercise-"

# Our questions that were reworded and kept their answer, with the words that their ids rest on.
_GROWS = (
    "A graph grows from 100 to 10,000 switches. With the best φ for each, how many times as large"
)
_FIRST_WORDS = {f"{_GROWS} is φn + 1/φ?": f"{_GROWS} is ⅔ φn + 1/φ?"}


def chapter_id(chapter: Lesson) -> str:
    """The id of a chapter's question. One that is changed is asked anew, but not one that moves."""
    (question,) = chapter.questions
    text = _FIRST_WORDS.get(question.text, question.text)
    return digest(chapter.title, text, tuple(question.answer.split()))


def variant_id(exercise: Lesson, seed: int, number: int) -> str:
    """What the ids of a variant's questions start with."""
    return PREFIX + digest(exercise.source, seed, number if exercise.varies else 1)


def course_menu(lessons: Mapping[str, Lesson], address: str, answers: Answers) -> Json:
    """The lessons by address, with the one that is open. Picking one sends a "lesson" message."""
    ids = {name: chapter_id(lesson) for name, lesson in lessons.items() if lesson.plays}
    done = {name for name, id_ in ids.items() if answers.work(id_).finished}
    begun = [id_ for id_ in ids.values() if answers.work(id_).given or answers.work(id_).finished]
    buttons = []
    if begun and address == next(iter(lessons)):
        afresh = {"type": "afresh", "ids": begun}
        buttons.append(button("Start afresh", afresh, quiet=True, sure="Forget all my answers"))
    return {
        "lessons": [
            [name, f"{i}. {lesson.title}{' ✓' * (name in done)}"]
            for i, (name, lesson) in enumerate(lessons.items(), 1)
        ],
        "open": address,
        "buttons": buttons,
    }
