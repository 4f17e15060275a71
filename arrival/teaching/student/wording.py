"""What stands beside the canvas: a question, its fields and buttons, the reply and the score."""

from collections.abc import Sequence

from arrival.base.budget import Budget
from arrival.base.counts import parse_count, short
from arrival.replay.frames import Frame, Json
from arrival.replay.text import plain
from arrival.teaching import markdown
from arrival.teaching.kinds.task import Feedback, Shape, Task
from arrival.teaching.kinds.written import lines_in
from arrival.teaching.student.sheet import MAX_ANSWER, Sheet

_GIVE_UP = "Shows the model answer. The question then scores nothing."


def button(label: str, message: Json, **more: object) -> Json:
    """A button that sends `message`. It may be `primary` or `disabled`, and have a `title`."""
    return {"label": label, "message": message, **more}


def question_data(
    sheet: Sheet, feedback: Feedback | None, frame: Frame | None, error: str, in_chapter: bool
) -> Json:
    """The open question. Nothing in it tells the answer before the question is finished."""
    task, work, manner = sheet.task, sheet.work, sheet.task.manner
    is_open, key = not work.finished, ""
    if work.finished:
        found = sheet.ask("Finding the answer", _key, task)
        key, error = found.value or "", error or (found.message if found.value is None else "")
    choices = [{"value": c, "text": markdown.line(c)} for c in task.question.choices]
    given = key if work.right and key and not work.checked else work.given
    listed = "; ".join(lines_in(work.given)) if manner.listed else ""
    shows_key = sheet.watching and key and not manner.is_short
    return {
        "id": sheet.id,
        "time": work.time,
        "finished": work.finished,
        "text": markdown.line(task.question.text),
        "facts": "" if in_chapter else task.facts(),
        "short": {"given": given, "choices": choices} if manner.is_short else None,
        "listed": listed and [manner.listed, listed],
        "form": task.form(work.given) if is_open else None,
        "typed": [manner.typed, task.typed(work.given)] if is_open and manner.typed else None,
        "most": MAX_ANSWER,
        "buttons": _buttons(sheet, in_chapter) if is_open else [],
        "reply": _reply(sheet, feedback, key, error),
        "table": frame.table.to_json() if frame and frame.table else None,
        "key": ["The answer" if task.shape else "One right answer", key] if shows_key else None,
    }


def onward_buttons(sheets: Sequence[Sheet], index: int, id_: str, in_chapter: bool) -> list[Json]:
    """What a student can do once the open question is finished. `id_` is that of all sheets."""
    sheet, buttons = sheets[index], []
    if not sheet.work.finished:
        return []
    others = (i % len(sheets) for i in range(index + 1, index + len(sheets)))
    if left := [i for i in others if not sheets[i].work.finished]:
        onward = {"type": "open", "id": id_, "index": left[0]}
        buttons.append(button("Next question", onward, primary=True))
    if not in_chapter:
        label = "Back to my answer" if sheet.watching else "Watch the model answer"
        buttons.append(button(label, _about(sheet, "watch") | {"watching": not sheet.watching}))
    if not left:
        afresh = {"type": "afresh", "ids": [each.id for each in sheets], "open": id_}
        if in_chapter:
            buttons.append(button("Ask me again", afresh, quiet=True))
        else:
            buttons.append(button("Start afresh", afresh, quiet=True, sure="Forget these answers"))
    return buttons


def score(sheets: Sequence[Sheet]) -> list[str]:
    """The score's headline, and how it came about."""
    works = [sheet.work for sheet in sheets]
    right = [work for work in works if work.right]
    later = sum(work.missed for work in right)
    done = "All done. " * all(work.finished for work in works)
    return [
        f"{done}Score: {len(right)} of {len(works)}.",
        f"{len(right) - later} right at the first check, {later} right later.",
    ]


def _about(sheet: Sheet, verb: str) -> Json:
    return {"type": "answer", "id": sheet.id, "do": verb}


def _buttons(sheet: Sheet, in_chapter: bool) -> list[Json]:
    buttons = [button("Check", _about(sheet, "check"), primary=True)]
    if sheet.task.manner.undoes:
        buttons.append(button("Undo", _about(sheet, "undo"), disabled=not sheet.undos))
        buttons.append(button("Clear", _about(sheet, "clear"), disabled=not sheet.work.given))
    if in_chapter:
        return [*buttons, button("Tell me", _about(sheet, "give up"))]
    return [*buttons, button("Give up", _about(sheet, "give up"), title=_GIVE_UP)]


def _reply(sheet: Sheet, feedback: Feedback | None, key: str, error: str) -> Json | None:
    """A `head` in bold, our own words as text, and `more` from the lesson."""
    task, work = sheet.task, sheet.work
    why = [plain(feedback.frame.say)] if feedback and feedback.frame.say else []
    if error:
        return {"tone": "error", "head": "", "words": [error], "more": []}
    if not work.finished:
        more = markdown.blocks(task.reply_to(work.given)) if feedback else []
        wrong = {"tone": "wrong", "head": "Not quite.", "words": why, "more": more}
        return wrong if feedback else None
    tone, because = "right" if work.right else "told", markdown.blocks(task.question.because)
    if not (task.manner.is_short and key):
        head = "Right." if work.right else "You gave up."
        return {"tone": tone, "head": head, "words": why, "more": because}
    shown: list[markdown.Node] = [key]
    if task.shape is Shape.CHOICE:
        shown = markdown.line(key.rstrip("."))
    elif task.shape is Shape.COUNT:
        shown = [short(parse_count(key), 30)]
    head = "Right:" if work.right else "The answer:"
    return {"tone": tone, "head": head, "words": [*shown, "."], "more": because}


def _key(task: Task, budget: Budget) -> str:
    return task.key(budget)
