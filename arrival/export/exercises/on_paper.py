"""The room for an answer on a sheet, as LaTeX."""

from arrival.export.exercises.markup import tex_text
from arrival.teaching.kinds.task import Task

_BOX = "\\framebox[8pt]{\\rule{0pt}{2pt}}"


def room_for(task: Task, key: str) -> str:
    room = task.room(key)
    name = min(45, 3 + 2 * max(map(len, task.draft.switches), default=0))  # Millimetres.
    parts = [f"{room.heading}\\par\\nopagebreak\n"] if room.heading else []
    if room.blanks:
        parts += ["\\leavevmode", *(_blank(*blank, name) for blank in room.blanks), "\\par\n"]
    parts += [f"\\listed{{1}}{{{_BOX}}}{{{tex_text(words)}}}\n" for words in room.boxes]
    parts += [f"\\answerline{{{words}}}\n" for words in room.lines]
    return "".join(parts) + "\\par\\nopagebreak\\rule{0pt}{32mm}\\par\n" * room.is_free


def _blank(name: str | None, counts: int, name_width: int) -> str:
    if name is not None:
        start, width = f"\\adjustbox{{max width=30mm}}{{{tex_text(name)}}}", 8
    else:
        start, width = f"\\blank{{{name_width if counts else max(14, name_width)}mm}}", 6
    rest = ", ".join([f"\\blank{{{width}mm}}"] * counts)
    return f"\\mbox{{{start}{rest and ': '}{rest}}}\\quad\n"
