"""The DOT language, parsed to nodes and edges in file order.

Graphviz's own parser sorts the edges of a vertex by their heads, which loses the order that tells
even from odd. Nor can it be stopped while it multiplies out `{a b ...} -> {c d ...}`.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from arrival.base.errors import ArrivalError, quoted
from arrival.formats.graphs.attributes import check_shared, checked_default
from arrival.formats.graphs.digraph import check_size, undirected
from arrival.formats.reading import MAX_DEPTH, check_pieces, too_deep

_TOKEN = re.compile(
    r"""(?P<blank>\s++|(?://|\#)[^\n]*+|/\*.*?\*/)
    |(?P<text>"(?:[^"\\]++|\\.)*+")
    |(?P<mark>->|--|[][{};,:=+])
    |(?P<word>-?(?:[\w.]|[^\x00-\x7f\s])++)""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_PORTS = ("tailport", "headport")
_NAMES = ("word", "text", "html")


class Html(str):
    """A value that stood in angle brackets."""


class Arrow(NamedTuple):
    tail: str
    head: str
    attributes: dict[str, str]
    line: int


@dataclass
class Parsed:
    id: str = ""
    strict: bool = False
    attributes: dict[str, str] = field(default_factory=dict)
    nodes: dict[str, dict[str, str]] = field(default_factory=dict)
    arrows: list[Arrow] = field(default_factory=list)
    repeats: list[str] = field(default_factory=list)  # The tail of each edge that `strict` merged.
    frames: dict[str, str] = field(
        default_factory=dict
    )  # The label or rank of a one-node subgraph.


@dataclass
class _Scope:
    """A graph or subgraph. One that is opened again still has its defaults and its nodes."""

    defaults: dict[str, dict[str, str]] = field(default_factory=lambda: {"node": {}, "edge": {}})
    members: dict[str, str] = field(default_factory=dict)  # Each with its port, which is none.
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


# The nodes at one end of an edge, each with its port. A list such as `a, a` may repeat one.
_Group = Collection[tuple[str, str]]


class _Token(NamedTuple):
    kind: str  # One of _NAMES, a keyword, a punctuation mark, or "end".
    text: str
    line: int


def parse(text: str) -> Parsed:
    return _Parser(text).file()


def _tokens(text: str) -> Iterator[_Token]:
    at, line, count = 0, 1, 0
    while at < len(text):
        match = _TOKEN.match(text, at)
        end = match.end() if match else _html_end(text, at, line)
        source = text[at:end]
        count += not source.isspace()
        check_pieces(count, "words and marks")
        if not match:
            yield _Token("html", Html(source[1:-1]), line)
        elif match.lastgroup == "text":
            plain = _ESCAPE.sub(lambda m: {'\\"': '"', "\\\n": ""}.get(m[0], m[0]), source[1:-1])
            yield _Token("text", plain, line)
        elif match.lastgroup == "mark":
            yield _Token(source, source, line)
        elif match.lastgroup == "word":
            yield _Token(source.lower() if source.lower() in _KEYWORDS else "word", source, line)
        at, line = end, line + source.count("\n")
    yield _Token("end", "", line - text.endswith("\n"))


def _html_end(text: str, start: int, line: int) -> int:
    if text[start] == "<":
        depth = 0
        for angle in _ANGLE.finditer(text, start):
            depth += 1 if angle[0] == "<" else -1
            if depth == 0:
                return angle.end()
    for opening, closing in (("<", ">"), ('"', '"'), ("/*", "*/")):
        if text.startswith(opening, start):
            raise ArrivalError(f"Line {line} opens {opening} and never closes it. Add {closing}.")
    raise ArrivalError(
        f"Line {line} is not valid DOT: {quoted(text[start])} cannot stand here. "
        "Write an edge as a -> b, and put unusual names in double quotes."
    )


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.graph = Parsed()
        self.scopes: list[_Scope] = []
        self.keyed: dict[tuple[str, str, str | None], int] = {}  # The place of each named edge.
        self.handled = 0

    def file(self) -> Parsed:
        self.graph.strict = self.accept("strict")
        if self.accept("graph"):
            raise undirected("Write 'digraph' for 'graph', and '->' for '--'.")
        self.expect("digraph")
        if self.next.kind in _NAMES:
            self.graph.id = self.name()
        self.block({"node": {}, "edge": {}}, 0, _Scope())
        self.accept(";")
        if self.next.kind != "end":
            raise ArrivalError(
                f"Line {self.next.line} follows the graph's closing brace. Keep one graph a file."
            )
        return self.graph

    def block(self, outer: dict[str, dict[str, str]], depth: int, scope: _Scope) -> dict[str, str]:
        """Reads `{ ... }`, and returns the nodes that it mentions."""
        if depth > MAX_DEPTH:
            raise too_deep(f"Line {self.next.line}", "braces", "Remove some subgraphs.")
        self.expect("{")
        defaults = {kind: values | scope.defaults[kind] for kind, values in outer.items()}
        own = {} if depth else self.graph.attributes
        self.scopes.append(scope)
        while not self.accept("}"):
            kind, _, line = self.next
            if self.accept("node") or self.accept("edge"):
                if self.next.kind != "[":
                    raise self.unexpected(f"'[' after the keyword '{kind}'")
                stated = {k: checked_default(v, line) for k, v in self.lists().items()}
                scope.defaults[kind] |= stated
                defaults[kind] |= stated
                check_shared(len(defaults[kind]), line)
            elif self.accept("graph"):
                own |= self.lists()
            elif not self.accept(";"):
                first = self.name() if kind in _NAMES else None
                if first is not None and self.accept("="):
                    own[first.lower()] = self.name()
                else:
                    scope.members |= self.statement(first, defaults, depth)
        if depth and len(scope.members) == 1 and (title := own.get("label", own.get("rank"))):
            self.graph.frames[next(iter(scope.members))] = title
        # Each reopening hands all the nodes on again.
        self.handled += len(scope.members)
        check_pieces(self.handled, "nodes in subgraphs")
        return self.scopes.pop().members

    def statement(
        self, first: str | None, defaults: dict[str, dict[str, str]], depth: int
    ) -> dict[str, str]:
        """Reads nodes, a subgraph or a chain of edges, and returns the nodes that it mentions."""
        line = self.next.line
        groups = [self.group(first, defaults, depth)]
        while self.accept("->"):
            groups.append(self.group(None, defaults, depth))
            check_size(0, len(groups) - 1)
        if self.next.kind == "--":
            raise ArrivalError(f"Line {self.next.line} has the undirected edge '--'. Write '->'.")
        attributes = self.lists()
        if len(groups) > 2 or any(len(group) > 2 for group in groups):
            attributes = {key: checked_default(value, line) for key, value in attributes.items()}
        if len(groups) == 1 and first is not None:
            for v, _ in groups[0]:
                self.graph.nodes[v] |= attributes
        for tails, heads in pairwise(groups):
            check_size(0, len(self.graph.arrows) + len(tails) * len(heads))
            for (tail, out), (head, into) in product(tails, heads):
                ports = {key: port for key, port in zip(_PORTS, (out, into), strict=True) if port}
                self.add(Arrow(tail, head, ports | attributes, line), defaults["edge"])
        return {v: "" for group in groups for v, _ in group}

    def add(self, arrow: Arrow, defaults: dict[str, str]) -> None:
        """The same ends name the same edge in a strict graph, and elsewhere with the same key."""
        arrows, key = self.graph.arrows, arrow.attributes.get("key")
        place = len(arrows)
        if self.graph.strict or key is not None:
            name = arrow.tail, arrow.head, None if self.graph.strict else key
            place = self.keyed.setdefault(name, place)
        if place == len(arrows):
            arrows.append(arrow._replace(attributes=defaults | arrow.attributes))
            return
        self.handled += 1
        check_pieces(self.handled, "repeated edges")
        self.graph.repeats += [arrow.tail] * self.graph.strict
        if key is None or key == arrows[place].attributes.get("key"):
            merged = arrows[place].attributes | arrow.attributes
            check_shared(len(merged), arrow.line)
            arrows[place] = arrows[place]._replace(attributes=merged)

    def group(self, first: str | None, defaults: dict[str, dict[str, str]], depth: int) -> _Group:
        if first is None and self.next.kind in ("subgraph", "{"):
            scope = _Scope()
            if self.accept("subgraph") and self.next.kind in _NAMES:
                scope = self.scopes[-1].subgraphs.setdefault(self.name(), scope)
            # A view, since the statement may open the subgraph again, and add to this end too.
            return self.block(defaults, depth + 1, scope).items()
        members = []
        v = self.name() if first is None else first
        while True:
            if v not in self.graph.nodes:
                self.graph.nodes[v] = dict(defaults["node"])
                check_size(len(self.graph.nodes))
            port = []
            while self.accept(":"):
                port.append(self.name())
            members.append((v, ":".join(port)))
            if not self.accept(","):
                return members
            v = self.name()

    def lists(self) -> dict[str, str]:
        """Reads any number of `[key=value, ...]`."""
        attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name("an attribute or ']'").lower()
                self.expect("=")
                attributes[key] = self.name("a value")
                check_shared(len(attributes), self.next.line)
                if not self.accept(","):
                    self.accept(";")
        return attributes

    def name(self, wanted: str = "a name") -> str:
        token = self.next
        if token.kind not in _NAMES:
            raise self.unexpected(wanted)
        self.accept(token.kind)
        parts = [token.text]
        while token.kind == "text" and self.accept("+"):
            parts.append(self.next.text)
            self.expect("text")
        return "".join(parts) if len(parts) > 1 else token.text

    def accept(self, kind: str) -> bool:
        found = self.next.kind == kind
        if found:
            self.next = next(self.tokens)
        return found

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected("text in quotes" if kind == "text" else f"'{kind}'")

    def unexpected(self, wanted: str) -> ArrivalError:
        kind, text, line = self.next
        if kind == "end":
            return ArrivalError(f"The file ends too early, on line {line}. Add the closing '}}'.")
        return ArrivalError(
            f"Line {line} is not valid DOT: it needs {wanted} where {quoted(text)} stands. "
            "Add what is missing, and put unusual names in double quotes."
        )
