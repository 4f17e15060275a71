"""A lesson's Markdown, which may come from a stranger, as a tree that `player/lesson/` draws.

A node is text, or a list of a tag, its attributes and its children. No tag or attribute comes from
the text itself, and nothing is fetched: HTML and images stay text.
"""

import html
import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import Element

from arrival.base.prepared import prepared

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

Node = str | list[Any]

_OPERAND = re.compile(r"[0-9A-Za-z)\]²³¹\u0370-\u03ff\u2070-\u209c\u1d2c-\u1d6a]")
_ADDRESS = re.compile(r"""(https?://[^\s<>"]*[^\s<>".,;:!?)\]'])""")
_DEEPEST = 40
# Of MathML's attributes, those that only shape a formula.
_SHAPING = re.compile(
    r"display(style)?|mathvariant|stretchy|fence|form|accent(under)?|[lr]space|width|m..size"
    r"|columnalign|linethickness|movablelimits|scriptlevel"
)


def keeping_products(parser: "MarkdownIt") -> "MarkdownIt":
    """The parser, changed so that no * after an operand starts emphasis, as in 2*n*m or 2**n."""
    from markdown_it.rules_inline import emphasis

    def tokenize(state: "StateInline", silent: bool) -> bool:
        follows_operand = state.pos > 0 and _OPERAND.match(state.src, state.pos - 1)
        known = len(state.delimiters)
        found = emphasis.tokenize(state, silent)
        for delimiter in state.delimiters[known:] if follows_operand else ():
            delimiter.open = False
        return found

    parser.inline.ruler.at("emphasis", tokenize)
    return parser


@prepared(str)
@lru_cache(maxsize=512)
def blocks(text: str) -> list[Node]:
    """Paragraphs, lists, tables and the like. The result is shared, so it must not be changed."""
    return _tree(_parser().parse(text))


@prepared(str)
@lru_cache(maxsize=512)
def line(text: str) -> list[Node]:
    """Words within one line, so that a choice such as "1." or "> 3" starts no list or quote."""
    return _tree(_parser().parseInline(text))


@cache
def _parser() -> "MarkdownIt":
    """The parser loads on use, to keep commands quick."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, double_inline=True)
    return keeping_products(parser.disable("image"))


def _tree(tokens: "list[Token]") -> list[Node]:
    stack: list[list[Any]] = [[]]
    for token in (part for block in tokens for part in block.children or [block]):
        if token.hidden:
            continue
        if token.nesting > 0:
            node = [token.tag, _attributes(token)]
            if len(stack) < _DEEPEST:
                stack[-1].append(node)
            stack.append(node if len(stack) < _DEEPEST else stack[-1])
        elif token.nesting < 0:
            stack.pop()
        else:
            stack[-1] += _leaves(token, in_link=any(node[0] == "a" for node in stack[1:]))
    return stack[0]


def _attributes(token: "Token") -> dict[str, str]:
    known = {name: str(value) for name, value in token.attrs.items()}
    if re.match(r"(?!https?:|mailto:)[^/?#]*:", known.get("href", ""), re.I):
        del known["href"]
    return known


def _leaves(token: "Token", in_link: bool) -> list[Node]:
    if token.type.startswith("math"):
        return [_formula(token.content, "inline" if token.type == "math_inline" else "block")]
    match token.type:
        case "softbreak":
            return [" "]
        case "hardbreak" | "hr":
            return [[token.tag, {}]]
        case "code_inline":
            return [["code", {}, token.content]]
        case "fence" | "code_block":
            return [["pre", {}, token.content.rstrip("\n")]]
    pieces = [token.content] if in_link else _ADDRESS.split(token.content)
    return [["a", {"href": it}, it] if i % 2 else it for i, it in enumerate(pieces) if it]


def _formula(tex: str, display: str) -> Node:
    """TeX as MathML, or as it was typed if it cannot be read."""
    from latex2mathml.converter import convert_to_element

    def node_of(element: Element, depth: int) -> Node:
        if depth > _DEEPEST or not re.fullmatch("m[a-z]+", element.tag):
            raise ValueError(element.tag)
        shaping = {name: value for name, value in element.items() if _SHAPING.fullmatch(name)}
        children = [node_of(child, depth + 1) for child in element]
        return [element.tag, shaping, *filter(None, [html.unescape(element.text or "")]), *children]

    try:
        return node_of(convert_to_element(tex, display=display), 0)
    except Exception:  # The library's errors share no base.
        return ["code", {}, tex.strip()]
