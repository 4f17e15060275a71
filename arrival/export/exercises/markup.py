"""A stranger's text as LaTeX or as Moodle's HTML. Of Markdown, only what styles words is read."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from arrival.export.latex import latex
from arrival.export.svg_elements import as_text
from arrival.teaching.markdown import keeping_products

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_RULES = ("emphasis", "backticks", "escape", "entity", "newline", "list", "fence", "heading")
_UNPRINTABLE = re.compile("[\x7f-\x9f\ud800-\udfff]")
# The first character of what Moodle acts on: formulas, files, blanks, languages and addresses.
_ACTED_ON = re.compile(
    r"\\(?=[(\[a-z])|\$(?=[$@])|@(?=@)|_(?=__)|\[(?=\[|/?tex)|\{(?=[{#:]|\s*mlang|\d*:)|:(?=//)"
    r"|w(?=ww\.)",
    re.I,
)
_WORD_JOINER = "\u2060"
_COMMANDS = {"strong": "textbf", "em": "textit", "code": "texttt"}


@cache
def _parser() -> "MarkdownIt":
    """It loads on use, to keep commands quick."""
    from markdown_it import MarkdownIt

    return keeping_products(MarkdownIt("zero").enable(_RULES))


def tex_text(text: str) -> str:
    """A long word may break, on the page and in the file, since TeX limits a line's length."""
    words = (
        "\\allowbreak%\n".join(latex(word[i : i + 24]) for i in range(0, len(word), 24))
        for word in re.split(r"[\s\x00-\x1f]+", text)
    )
    return "".join(
        ("" if i == 0 else " " if i % 12 else " %\n") + word for i, word in enumerate(words)
    )


def html_text(text: str) -> str:
    """An invisible character breaks up each sign that a filter of Moodle looks for."""
    plain = _UNPRINTABLE.sub(" ", text)
    return as_text(_ACTED_ON.sub(rf"\g<0>{_WORD_JOINER}", plain))


def unfiltered(html: str) -> str:
    """Inline HTML in the one element that Moodle keeps free of emoticons and automatic links."""
    return html and f'<span class="nolink">{html}</span>'


def tex_markdown(text: str) -> str:
    """Lists are indented paragraphs, since LaTeX's own nest only four deep."""
    parts, label, is_heading = [], "", False
    numbers: list[int | None] = []
    for token in _parser().parse(text):
        if token.type.endswith("list_open"):
            numbers.append(int(token.attrs.get("start", 1)) if token.tag == "ol" else None)
        elif token.type.endswith("list_close"):
            numbers.pop()
        elif token.type == "list_item_open":
            number = numbers[-1]
            label = r"\textbullet" if number is None else f"{number}."
            numbers[-1] = None if number is None else number + 1
        elif token.type in ("inline", "fence"):
            words = "%\n{}".join(
                "".join(f"\\{_COMMANDS[s]}{{" for s in styles) + tex_text(run) + "}" * len(styles)
                if run != "\n"
                else "\\leavevmode\\newline"
                for run, styles in _runs(token)
            )
            words = f"\\textbf{{{words}}}" if is_heading else words
            parts.append(f"\\listed{{{len(numbers)}}}{{{label}}}{{{words}}}" if numbers else words)
            label = ""
        is_heading = token.type == "heading_open"
    return "\\par\n".join(parts)


def html_markdown(text: str) -> str:
    parts = []
    for token in _parser().parse(text):
        if token.type in ("inline", "fence"):
            words = "".join(
                "".join(f"<{s}>" for s in styles)
                + html_text(run)
                + "".join(f"</{s}>" for s in styles[::-1])
                if run != "\n"
                else "<br>"
                for run, styles in _runs(token)
            )
            words = unfiltered(words)
            parts.append(f"<pre>{words}</pre>" if token.type == "fence" else words)
        elif not token.hidden:
            start = f' start="{int(token.attrs["start"])}"' if "start" in token.attrs else ""
            parts.append(f"<{token.tag}{start}>" if token.nesting > 0 else f"</{token.tag}>")
    return "".join(parts)


def _runs(block: "Token") -> Iterator[tuple[str, Sequence[str]]]:
    """Each piece of text with its styles, which so never nest deeply. "\\n" breaks the line."""
    if block.type == "fence":
        for line in re.split("(\n)", block.content.rstrip("\n")):
            yield line, ["code"]
    depth: Counter[str] = Counter()
    for token in block.children or ():
        depth[token.tag] += token.nesting
        styles = [style for style in ("strong", "em") if depth[style]]
        if token.type.endswith("break"):
            yield "\n" if token.type == "hardbreak" else " ", ()
        elif token.content:
            yield token.content, styles + ["code"] * (token.type == "code_inline")
