"""A view as a lesson file. It has no question, and more lines for what it shows.

See docs/lesson-files.md. `recipes.py` writes those lines, and `plays.py` follows them.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft
from arrival.teaching.lesson_graphs import Generated, graph_named
from arrival.teaching.lesson_syntax import OF_LESSON, Block, Line, require
from arrival.teaching.lessons import panels_in, with_S
from arrival.teaching.questions import PAGE_OF

SHOWS = (*PAGE_OF, "graph", "traps", "compare", "part")
MOST_STEPS = 10_000

_MORE = "steps phi seed moves guesses caps flow before counts part trains marks"
_KEYS = "|".join((*OF_LESSON, *_MORE.split()))
_FIELD = re.compile(rf"[ \t]*({_KEYS})[ \t]*:(.*)", re.I | re.A)
# In Markdown, "\:" shows as a colon. So a sentence that starts like a field can stay text.
_START = rf"^([ \t]*(?:{_KEYS}|question|answer)[ \t]*)"


@dataclass(frozen=True)
class KeptView:
    source: str  # The file.
    title: str
    text: str  # Markdown.
    draft: Draft
    show: str  # One of `SHOWS`.
    lines: Block
    steps: range | None  # None is all from the start, as far as a page holds them.
    panels: tuple[str, ...] | None
    before: Draft | None


def read_view(source: str, folder: Path | None = None) -> KeptView:
    lines, text = _parts(source)
    require(lines, ("title", "graph"))
    show = " ".join(lines.value("show", "run").lower().split())
    if show not in SHOWS:
        raise lines["show"].mistake(f"'show' is {quoted(show)}. Write {listed(SHOWS, len(SHOWS))}.")
    require(lines, {"compare": ("before",), "part": ("trains",)}.get(show, ()))
    steps, panels, before = map(lines.line, ("steps", "panels", "before"))
    return KeptView(
        source,
        lines.value("title"),
        text,
        with_S(_graph(lines["graph"], folder), lines),
        show,
        lines,
        _steps(steps) if steps else None,
        panels_in(panels) if panels else None,
        _graph(before, folder) if before else None,
    )


def view_source(title: str, text: str, lines: Mapping[str, str]) -> str:
    """The file. Of the `lines`, those without a value are left out."""
    fields = {"title": " ".join(title.split()) or "Untitled", **lines}
    head = "".join(f"{key}: {value}\n" for key, value in fields.items() if value)
    text = re.sub(r"\r\n?", "\n", text).strip()
    text = re.sub(rf"{_START}:", r"\1\\:", text, flags=re.I | re.A | re.M)
    return head + f"\n{text}\n" * bool(text)


def words_of(source: str) -> tuple[str, str]:
    """The title and the text, as `view_source` takes them."""
    lines, text = _parts(source)
    return lines.value("title"), re.sub(rf"{_START}\\:", r"\1:", text, flags=re.I | re.A | re.M)


def reworded(source: str, title: str, text: str) -> str:
    lines = {line.key: line.value for line in _parts(source)[0].lines if line.key != "title"}
    return view_source(title, text, lines)


def _parts(source: str) -> tuple[Block, str]:
    lines, prose = Block(), []
    for number, row in enumerate(source.split("\n"), 1):
        if made := _FIELD.fullmatch(row):
            lines.add(Line(number, made[1].lower(), made[2].strip()))
        prose.append("" if made else row)
    return lines, "\n".join(prose).strip()


def _graph(line: Line, folder: Path | None) -> Draft:
    with line.blamed():
        graph = graph_named(line.value, folder)
        return graph.first() if isinstance(graph, Generated) else graph


def _steps(line: Line) -> range:
    with line.blamed():
        ends = [
            parse_count(end, "A step")
            for end in re.split(r"(?i)\s*(?:to|–|(?<![e^\s])-|\.\.)\s*|\s+-\s+", line.value)
        ]
        if len(ends) > 2 or ends[-1] < ends[0]:
            raise ArrivalError("Write the first step and then the last, as in '3 to 20'.")
        if ends[-1] - ends[0] >= MOST_STEPS:
            raise ArrivalError(f"A view holds up to {MOST_STEPS:,} steps. Choose a shorter range.")
    return range(ends[0], ends[-1] + 1)
