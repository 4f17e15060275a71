"""What a lesson file means. An exercise may come from a stranger, so all of it has limits."""

import csv
import re
from dataclasses import replace
from pathlib import Path

from arrival.base.errors import ArrivalError, listed, quoted, record_of
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import content_of
from arrival.orders import ORDERS
from arrival.tarski import SEARCHES
from arrival.teaching.kinds.table import is_short, right_choice, task_of
from arrival.teaching.kinds.written import counts_in_line, items_in
from arrival.teaching.lesson_graphs import Generated, graph_named, on_one_line
from arrival.teaching.lesson_syntax import (
    Block,
    LessonLines,
    Line,
    answer_and_reply,
    fields_in,
    lesson_text,
    parse,
)
from arrival.teaching.questions import PAGE_OF, Lesson, Question, Reply, Showing
from arrival.teaching.samples import samples

MAX_CHARACTERS = 60_000
MAX_QUESTIONS = 30
MAX_SWITCHES = 200
PANELS = ("code", "table", "steps", "lattice", "chart")


def read_lesson_file(path: Path) -> Lesson:
    try:
        return read_lesson(lesson_text(content_of(path)), path.parent)
    except ArrivalError as error:
        raise ArrivalError(f"{path.name}: {error}") from None


def read_lesson(source: str, folder: Path | None) -> Lesson:
    """A lesson of a course. It is a chapter if it has one question, with a short answer."""
    lines = fields_in(source)
    has_one = sum(line.key == "question" for line in lines) <= 1
    if has_one and all(is_short(line.value) for line in lines if line.key == "answer"):
        return _chapter(source, folder)
    return read_exercise(source, folder)


def read_exercise(content: bytes | str, folder: Path | None = None) -> Lesson:
    """A lesson whose questions show their own graphs. Only with a `folder` may it name a file."""
    _check_size(len(content) // 4)
    source = lesson_text(content)
    _check_size(len(source))
    lines, rows = parse(source), re.split(r"\r\n|\r|\n", source)
    if len(lines.questions) > MAX_QUESTIONS:
        extra = lines.questions[MAX_QUESTIONS]["question"]
        raise extra.mistake(f"A lesson has up to {MAX_QUESTIONS} questions. Split it here.")
    for key, table in (("order", ORDERS), ("search", SEARCHES)):
        if line := lines.settings.line(key):
            with line.blamed():
                record_of(table, line.value, key)
    graphs = {}
    others = [line for block in lines.questions for line in block.all("about")]
    for line in (lines.settings["graph"], *others):
        with line.blamed():
            graph = graphs[line] = _small_graph(line.value, folder)
        if folder and isinstance(graph, Draft) and line.value not in samples():
            rows[line.number - 1] = f"{line.key}: {on_one_line(graph)}"
    _check_size(len(source := "\n".join(rows)))
    questions = tuple(_varied_question(lines, block, graphs) for block in lines.questions)
    return Lesson(source, lines.settings.value("title"), lines.text, questions)


def _chapter(source: str, folder: Path | None) -> Lesson:
    """A lesson that plays its `show:`. Of a family, everyone gets the first graph."""

    def graph_of(line: Line) -> Draft:
        with line.blamed():
            graph = graph_named(line.value, folder)
            draft = graph.first() if isinstance(graph, Generated) else graph
            draft.instance()
        return draft

    lines = parse(source)
    settings, (block,) = lines.settings, lines.questions
    plays = _showing(settings, with_S(graph_of(settings["graph"]), settings))
    other = block.line("about")
    about = replace(plays, draft=graph_of(other)) if other else plays
    question = _question(block, about, other or settings["graph"])
    return Lesson(source, settings.value("title"), lines.text, (question,), plays)


def _check_size(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise ArrivalError(
            f"The lesson has more than {MAX_CHARACTERS:,} characters, with its graphs. Shorten it."
        )


def _small_graph(words: str, folder: Path | None) -> Draft | Generated:
    graph = graph_named(words, folder)
    n = len(graph.switches) if isinstance(graph, Draft) else graph.switches
    if n > MAX_SWITCHES:
        raise ArrivalError(f"The graph has {n:,} switches. An exercise has up to {MAX_SWITCHES}.")
    if isinstance(graph, Generated):
        generate(graph.family, graph.n)
        if (graph.in_S or 0) > n:
            raise ArrivalError(f"S cannot hold {graph.in_S} of {n} switches. Write fewer.")
    else:
        graph.instance().require_terminating()
    return graph


def _varied_question(
    lines: LessonLines, block: Block, graphs: dict[Line, Draft | Generated]
) -> Question:
    settings = lines.settings
    line = block.line("about") or settings["graph"]
    graph = graphs[line]
    family = graph if isinstance(graph, Generated) else None
    draft = Draft.of(generate(graph.family, graph.n)) if isinstance(graph, Generated) else graph
    if family:
        draft = replace(draft, S=draft.names[: 1 if family.in_S is None else family.in_S])
    names_S = line.key == "graph" and settings.line("s") is not None
    draft = with_S(draft, settings) if names_S else draft
    about = _showing(settings, draft)
    if not settings.line("w") or (line.key == "about" and len(about.w) != len(draft.S)):
        about = replace(about, w=(5,) * len(draft.S))
    return replace(_question(block, about, line), family=family, S=draft.S if names_S else None)


def _question(block: Block, about: Showing, graph: Line) -> Question:
    offered = [_reply(line).answer for line in block.all("choice")]
    choices, answer = tuple(dict.fromkeys(offered)), " ".join(block.value("answer").split())
    right = right_choice(answer)
    if right is not None and len(choices) < len(offered) > right:
        answer = f"choice {choices.index(offered[right]) + 1}"  # A repeated one shows once.
    texts = block.value("hint"), block.value("because")
    question = Question(
        block.value("question"), answer, about, block["answer"], graph, *texts, choices
    )
    question = replace(question, replies=_replies(block))
    with question.line.blamed():
        task_of(question)
    return question


def _showing(settings: Block, draft: Draft) -> Showing:
    show = " ".join(settings.value("show", Showing.show).lower().split())
    if show not in PAGE_OF:
        known = listed(list(PAGE_OF), len(PAGE_OF))
        raise settings["show"].mistake(f"'show' is {quoted(show)}. Write {known}.")
    w: tuple[int, ...] = ()
    if guess := settings.line("w"):
        with guess.blamed():
            w = counts_in_line(guess.value, "w")
    return Showing(
        draft,
        show,
        w,
        settings.value("order", Showing.order),
        settings.value("search", Showing.search),
        panels_in(panels) if (panels := settings.line("panels")) else None,
        settings.value("graph") if settings.value("graph") in samples() else None,
    )


def with_S(draft: Draft, settings: Block) -> Draft:
    if (S := settings.line("s")) is None:
        return draft
    with S.blamed():
        names = items_in(S.value)
        if not all(name in draft.switches for name in names):  # One with a comma has quotes.
            names = [name.strip() for name in next(csv.reader([S.value], skipinitialspace=True))]
        return replace(draft, S=tuple(filter(None, names)))


def _replies(block: Block) -> tuple[Reply, ...]:
    for line in block.all("mistake"):
        if not _reply(line).text:
            raise line.mistake("Write the wrong answer, then |, then what it is told.")
    replies = map(_reply, block.all("choice") + block.all("mistake"))
    return tuple(reply for reply in replies if reply.text)


def _reply(line: Line) -> Reply:
    answer, text = answer_and_reply(line.value)
    if not answer:
        raise line.mistake(f"No answer follows '{line.key}:'. Fill it in.")
    return Reply(answer, text)


def panels_in(line: Line) -> tuple[str, ...]:
    names = tuple(name for name in items_in(line.value.lower()) if name != "none")
    if unknown := [name for name in names if name not in PANELS]:
        raise line.mistake(f"There is no panel {listed(unknown)}. Write {listed(PANELS)} or none.")
    return names
