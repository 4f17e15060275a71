"""A question bank in Moodle XML: a category for each question, holding its variants."""

import base64
import io
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree as ET

from arrival.base.budget import Budget
from arrival.export import svg
from arrival.export.exercises.closed_forms import ClosedForm, closed
from arrival.export.exercises.figure import Figure, legend
from arrival.export.exercises.markup import html_markdown, html_text, unfiltered
from arrival.export.exercises.moodle_answers import answers_to
from arrival.export.fonts import rendered
from arrival.export.typeface import in_one_typeface
from arrival.export.view import View, names_in
from arrival.replay.text import clipped
from arrival.scene.names import extent_with
from arrival.teaching.kinds.table import task_of
from arrival.teaching.kinds.task import Task
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import Variant

_MOST_PIXELS = 2400
_MOST_READ_OFF = 25  # Switches. A larger graph is also given in words.
# A slash would start a category within, and Moodle strips what looks like a tag.
_IN_A_CATEGORY = str.maketrans("/<>&", "∕‹›＆")


def changes(exercise: Lesson) -> list[str]:
    """A note on each question that Moodle gets in another form."""
    tasks = (closed(task_of(question)) for question in exercise.questions)
    return [
        f"Question {i} asks for {task.asks} in Moodle, which can mark only one right answer."
        for i, task in enumerate(tasks, 1)
        if isinstance(task, ClosedForm)
    ]


def write(exercise: Lesson, made: Sequence[Variant], budget: Budget) -> Iterator[str]:
    title = html_text(" ".join(clipped(exercise.title, 100).translate(_IN_A_CATEGORY).split()))
    text = html_markdown(exercise.text)
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    for i, first in enumerate(made[0].tasks):
        category = ET.Element("question", type="category")
        _add(category, "category", f"$course$/{title.strip() or 'ARRIVAL'}/Question {i + 1}")
        yield _written(category)
        asked, figure, png = text + html_markdown(closed(first).question.text), None, b""
        for variant in made:
            task = closed(variant.tasks[i])
            key = variant.keys[i] if first.shape else task.key(budget)
            if figure != (figure := Figure.of(task, budget)):
                png = _png(figure) if task.draft.switches else b""
            name = f"Question {i + 1}, variant {variant.number}"
            yield _written(_question(name, asked, task, key, figure, png))
    yield "</quiz>\n"


def _question(
    name: str, asked: str, task: Task, key: str, figure: Figure, png: bytes
) -> ET.Element:
    answers = answers_to(task, key)
    question = ET.Element("question", type=answers.type)
    _add(question, "name", name)
    paragraphs = [html_text(f"{task.facts()} {answers.how}".strip())]
    if png:
        edges = html_text(figure.in_words())
        alt = edges.replace('"', "&quot;")
        paragraphs += [
            f'<img src="@@PLUGINFILE@@/graph.png" alt="{alt}" style="max-width: 100%">',
            html_text(legend(figure.has_S, figure.has_state, "A short, thick bar")),
            edges if task.a.n > _MOST_READ_OFF else "",
        ]
    body = asked + "".join(f"<p>{unfiltered(words)}</p>" for words in paragraphs if words)
    holder = _add_html(question, "questiontext", body)
    if png:
        file = ET.SubElement(holder, "file", name="graph.png", path="/", encoding="base64")
        file.text = base64.b64encode(png).decode()
    _add_html(question, "generalfeedback", html_markdown(task.question.because))
    for tag, value in {"defaultgrade": "1", **answers.settings}.items():
        ET.SubElement(question, tag).text = value
    for option in answers.options:
        answer = _add(question, "answer", option.text)
        answer.set("fraction", "100" if option.is_right else "0")
        answer.set("format", "html" if answers.type == "multichoice" else "moodle_auto_format")
        _add_html(answer, "feedback", html_markdown(option.reply))
        if answers.type == "numerical":
            ET.SubElement(answer, "tolerance").text = "0"
    return question


def _add(parent: ET.Element, tag: str, text: str) -> ET.Element:
    element = ET.SubElement(parent, tag)
    ET.SubElement(element, "text").text = text
    return element


def _add_html(parent: ET.Element, tag: str, html: str) -> ET.Element:
    element = _add(parent, tag, html)
    element.set("format", "html")
    return element


def _written(question: ET.Element) -> str:
    ET.indent(question)
    return ET.tostring(question, encoding="unicode") + "\n"


def _png(figure: Figure) -> bytes:
    """With few colours, since Moodle limits the size of an upload."""
    from PIL import Image

    scene = View(figure.draft).scene()
    names = names_in(scene, [figure.picture])
    corner, far = extent_with(scene, names, svg.MARGIN)
    zoom = min(1.0, _MOST_PIXELS / max((far - corner).real, (far - corner).imag))
    drawing = in_one_typeface(svg.drawing(scene, names, figure.picture))
    image, file = Image.open(io.BytesIO(rendered(drawing, zoom))).convert("RGB"), io.BytesIO()
    image.quantize(64, Image.Quantize.FASTOCTREE).save(file, "PNG")
    return file.getvalue()
