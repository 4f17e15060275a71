"""Mermaid flowcharts. What we write has solid even edges and dotted odd ones, each labelled."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.formats.graphs import attributes
from arrival.formats.graphs.digraph import (
    Node,
    Role,
    check_size,
    invisible_note,
    reading_of,
)
from arrival.formats.pasted import unread
from arrival.formats.reading import VERSION, Reading, check_pieces, decode
from arrival.formats.tables.switch_lines import in_quotes, unquoted

_FRONT_MATTER = re.compile(r"\s*+---[ \t]*+\n(.*?)\n[ \t]*+---", re.S)
_TITLE = re.compile(r"^title:(.*)", re.M)
_OURS = re.compile(r"^[ \t]*+%% arrival: (\d++)", re.M)
_GAP = re.compile(r"(?:[\s;]++|%%\{(?:[^%]|%(?!%))*+%%|%%[^\n]*+)*+")
_END = re.compile(r"[^\S\n]*+(?:[;\n]|%%[^\n]*+|\Z)")
_HEADER = re.compile(r"(?:flowchart(?:-elk)?|graph)(?: ++(?:[A-Z]{2}|[<>^v]))?(?=[ \t]*+[;\n%])")
_KEYWORD = re.compile(
    r"accDescr\s*+\{[^}]*+\}?|acc(?:Title|Descr) *+:[^\n]*+|end(?=[ \t]*+(?:[;\n]|\Z))"
    r"|(subgraph|direction|style|classDef|class|click|linkStyle)[ \t]++(?![-=&])"
    r'((?:"[^"\n]*+"|[^;\n])*+)'
)
_ID = r"(?:[^\s\-=~&|;:,<>()\[\]{}\"@%]|-(?![-.>]))++"
_TEXT = r'(?:"[^"]*+"|[^"()\[\]{}\n])*+'
_NODE = re.compile(
    rf"\s*+(?P<id>{_ID})(?:(?P<open>[(\[{{]{{1,3}}+|>)(?P<text>{_TEXT})[)\]}}]{{1,3}}+)?"
    rf'(?::::(?P<class>{_ID}))?(?:@\{{(?P<data>(?:"[^"]*+"|[^"}}])*+)\}})?'
)
_DATUM = re.compile(r"""\b(\w++): *+("[^"]*+"|'[^']*+'|[^,\n]*+)""")
_AND = re.compile(r"[ \t]*+&")
_LINK = re.compile(
    rf"\s*+(?:(?P<id>{_ID})@)?(?P<back>[<ox])?"
    r"(?:(?:--|==|-\.)(?![-=.>]|[ox]\s)"
    r'(?P<inner>(?:"[^"]*+"|(?!--|==|\.-|\.\.)[^"\n])++))??'
    r"(?P<line>--++(?=[>ox])|==++(?=[>ox])|-?\.++-|---++|===++|~~~++)(?P<head>[>ox])?"
    r'(?:[ \t]*+\|(?P<label>(?:"[^"]*+"|[^"|\n])*+)\|)?'
)
_MARKUP = re.compile(r"<(br)\s*+/?>|</?[a-z]++(?:\s[^<>]*+)?>|\bfa[bklrs]?:fa-[\w-]++", re.I)
_EMPHASIS = re.compile(r"\*++|(?<!\w)_++|_(?!\w)")
_ENTITY = re.compile(r"&?#(\w{1,10});")
_TO_ESCAPE = re.compile(r"[^\w ]|^[ _]|[ _]\Z|(?<= )[ _]|(?<=direction) ")
_PROPERTY = re.compile(r"(?<![\w-])([\w-]++) *+: *+((?:\([^()]*+\)|[^,(])*+)")
_MOST_EDGES, _MOST_CHARACTERS = 500, 50_000  # Mermaid's maxEdges and maxTextSize.
_SHAPES = {
    **dict.fromkeys(("(((", "dbl-circ", "double-circle", "fr-circ", "stop"), Role.FINAL),
    **dict.fromkeys(("sm-circ", "small-circle", "start", "f-circ"), Role.START),
}


def read(data: bytes | str, even: str | None = None) -> Reading:
    text, notes = decode(data)
    about, start = {}, 0
    if ours := _OURS.search(text):
        about["arrival"] = ours[1]
    if front := _FRONT_MATTER.match(text):
        start = front.end()
        if title := _TITLE.search(front[1]):
            about["name"] = unquoted(title[1].strip()) or title[1].strip(" '\"")
    chart = _Chart(text, start)
    nodes = [_node(v, found, bool(ours)) for v, found in chart.nodes.items()]
    edges = [attributes.edge_of(*link) for link in chart.links if link[2]["style"] != "invisible"]
    if hidden := len(chart.links) - len(edges):
        notes.append(invisible_note(hidden))
    return reading_of(attributes.graph_of(nodes, edges, about, notes), even)


def write(draft: Draft) -> str:
    ids = {name: f"v{v}" for v, name in enumerate(draft.names)}
    lines = [f"%% arrival: {VERSION}"]
    for name, written in attributes.written_nodes(draft):
        if name in draft.destinations:
            lines.append(f"{ids[name]}((({_quoted(name)}))):::{written['role']}")
        else:
            lines.append(f"{ids[name]}(({_quoted(name)}))")
    if draft.origin is not None:
        lines.append(f'start((" ")) --> {ids[draft.origin]}')
    for tail, head, parity in attributes.written_edges(draft):
        lines.append(f"{ids[tail]} {'-.->' if parity == 'odd' else '-->'}|{parity}| {ids[head]}")
    front = f"---\ntitle: {in_quotes(draft.name)}\n---\n" if draft.name else ""
    return f"{front}flowchart LR\n" + "".join(f"  {line}\n" for line in lines)


def cautions(draft: Draft) -> Iterator[str]:
    """The limits of Mermaid's default settings that our text of `draft` is over."""
    edges = sum(1 for _ in attributes.written_edges(draft)) + (draft.origin is not None)
    sizes = (
        (edges, _MOST_EDGES, "edges", "maxEdges"),
        (len(write(draft)), _MOST_CHARACTERS, "characters", "maxTextSize"),
    )
    for size, most, what, setting in sizes:
        if size > most:
            yield (
                f"Mermaid draws at most {most:,} {what}, and this file has {size:,}. Raise "
                f"{setting} in mermaid.initialize, or use DOT."
            )


class _Chart:
    """The nodes and links of a flowchart, each with its attributes."""

    def __init__(self, text: str, start: int) -> None:
        self.nodes: dict[str, dict[str, str]] = {}
        self.links: list[tuple[str, str, dict[str, str], int]] = []
        self._text, self._at, self._line, self._pieces = text + "\n", 0, 1, 0
        self._subgraphs: set[str] = set()
        self._open: list[tuple[str, set[str]]] = []  # Subgraphs, with the nodes that they name.
        self._by_id: dict[str, dict[str, str]] = {}  # The attributes of the links that have an id.
        self._classes: dict[str, list[str]] = {}  # Those of each node or link.
        self._styles: dict[tuple[str, str], dict[str, str]] = {}  # By the keyword and its target.
        self._move(start)
        self._take(_GAP)
        if not self._take(_HEADER):
            unread.refuse_other_mermaid(text)
        while self._take(_GAP) and self._at < len(self._text):
            self._statement()
        self._apply_styles()
        for tail, head, found, line in self.links:
            if (boxes := self._subgraphs & {tail, head}) and found["style"] != "invisible":
                raise ArrivalError(
                    f"Line {line} links the subgraph {quoted(min(boxes))}. Link a node inside it."
                )
        self.nodes = {v: found for v, found in self.nodes.items() if v not in self._subgraphs}

    def _move(self, end: int) -> None:
        self._line += self._text.count("\n", self._at, end)
        self._at, self._pieces = end, self._pieces + 1
        check_pieces(self._pieces, "words and marks")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self._at):
            self._move(found.end())
        return found

    def _unexpected(self) -> ArrivalError:
        rest = self._text[self._at : self._at + 40].strip().partition("\n")[0]
        return ArrivalError(
            f"Line {self._line} is not a Mermaid node or link at {quoted(rest)}. Write links as "
            'a -->|even| b, and text with brackets in double quotes, as in a["f(x)"].'
        )

    def _statement(self) -> None:
        if self._take(_HEADER):
            raise ArrivalError(f"Line {self._line} starts a second flowchart. Keep one a file.")
        if keyword := self._take(_KEYWORD):
            self._keyword(keyword[1] or keyword[0], keyword[2] or "")
            return
        tails = list(self._group())
        while link := self._take(_LINK):
            if link["back"] in ("o", "x") and link["head"] != link["back"]:
                raise ArrivalError(
                    f"Line {self._line} has {quoted(link[0].strip())}, where Mermaid takes the "
                    f"{link['back']} for the end of a link, not for a node. Put a space after a "
                    f"node of that name, as in {link['back']} --> b, or else remove the letter."
                )
            heads = list(self._group())
            check_size(len(self.nodes), len(self.links) + len(tails) * len(heads))
            found = self._attributes(link)
            for ends in product(tails, heads):
                for tail, head in (ends, ends[::-1]) if link["back"] else (ends,):
                    self.links.append((tail, head, dict(found), self._line))
            if link["id"]:
                self._by_id[link["id"]] = self.links[-1][2]
            tails = heads
        if not self._take(_END):
            raise self._unexpected()

    def _keyword(self, word: str, rest: str) -> None:
        targets, _, value = re.sub(r" *+, *+", ",", rest.strip()).partition(" ")
        if word == "subgraph":
            self._subgraphs.add(rest.partition("[")[0].strip())
            self._open.append((rest.strip(), set()))
        elif word == "end" and self._open:
            title, members = self._open.pop()
            if len(members) == 1:  # A frame round one node says something about it.
                self.nodes[members.pop()]["frame"] = title
        elif word in ("class", "classDef", "style", "linkStyle"):
            stated = dict(_PROPERTY.findall(attributes.checked_default(value, self._line)))
            if value.startswith("interpolate"):
                stated["curve"] = value
            for target in targets.split(","):
                self._move(self._at)  # Each counts towards the limit.
                if word == "class":
                    self._add_class(target, value)
                else:
                    self._styles.setdefault((word, target), {}).update(stated)
                    attributes.check_shared(len(self._styles[word, target]), self._line)

    def _add_class(self, id: str, names: str) -> None:
        self._classes.setdefault(id, []).extend(names.replace(",", " ").split())
        attributes.check_shared(len(self._classes[id]), self._line)

    def _apply_styles(self) -> None:
        """Gives each node and link its classes, and the properties that they and its style set."""

        def styled(id: str, *own: tuple[str, str]) -> dict[str, str]:
            classes = self._classes.get(id, [])
            found = {"class": " ".join(sorted(set(classes)))} if classes else {}
            for source in (*own[:-1], *(("classDef", name) for name in classes), own[-1]):
                found |= self._styles.get(source, {})
            attributes.check_shared(len(found), self._line)
            return {
                "color" if key == "stroke" else key: text.strip() for key, text in found.items()
            }

        for v, found in self.nodes.items():
            found |= styled(v, ("style", v))
        for i, (_, _, found, _) in enumerate(self.links):
            found |= styled(found.get("id", ""), ("linkStyle", "default"), ("linkStyle", str(i)))
            if (dashes := found.pop("stroke-dasharray", None)) and found["style"] != "invisible":
                if re.search("[1-9]", dashes):
                    found |= {"style": "dashed", "pattern": dashes}
                elif found["style"] == "dashed":
                    found["style"] = "solid"

    def _group(self) -> Iterator[str]:
        """The ids in `a & b`."""
        while node := self._take(_NODE):
            data = {k: v.strip("' ") for k, v in _DATUM.findall(node["data"] or "")}
            if node["id"] in self._by_id:
                self._by_id[node["id"]] |= data
            else:
                found = self.nodes.setdefault(node["id"], {})
                check_size(len(self.nodes))
                if self._open:
                    self._open[-1][1].add(node["id"])
                if node["open"]:
                    text = node["text"]
                    slanted = node["open"] == "[" and text[:1] in "/\\" and text[-1:] in "/\\"
                    found |= {"shape": node["open"], "label": text[1:-1] if slanted else text}
                if node["class"]:
                    self._add_class(node["id"], node["class"])
                found |= data
            yield node["id"]
            if not self._take(_AND):
                return
        raise self._unexpected()

    def _attributes(self, link: re.Match[str]) -> dict[str, str]:
        styles = {"-": "solid", "=": "bold", ".": "dashed", "~": "invisible"}
        found = {"style": styles[link["line"][-2]]}
        if not link["head"] and found["style"] != "invisible":
            found["dir"] = "none"
        if link["id"]:
            found["id"] = link["id"]
        if link["head"] in ("o", "x"):
            found["arrowhead"] = {"o": "circle", "x": "cross"}[link["head"]]
        if (length := link["line"].count(".") or len(link["line"]) - 1) > 1:
            found["length"] = str(length)
        if label := link["label"] or link["inner"]:
            found["label"] = attributes.checked_default(_shown(label), self._line)
        return found


def _node(id: str, found: dict[str, str], ours: bool) -> Node:
    shown = {"label": _shown(found["label"])} if "label" in found else {}
    classes = found.get("class", "").split()
    role_class = next((name for name in classes if name in ("origin", "d", "dbar")), "")
    node = attributes.node_of(id, {"role": role_class} | found | shown)
    # In our files, a switch may have the empty name.
    is_blank = node.label == "" and (id == "start" or not ours)
    role = _SHAPES.get(found.get("shape", ""), Role.START if is_blank else None)
    return replace(node, role=node.role or role)


def _shown(text: str) -> str:
    """A label as Mermaid would show it."""
    text = text.strip().removeprefix('"').removesuffix('"')
    if len(text) > 1 and text[0] == text[-1] == "`":
        text = _EMPHASIS.sub("", text[1:-1])
    text = _MARKUP.sub(lambda tag: "\n" if tag[1] else "", text).strip()
    text = _ENTITY.sub(lambda m: f"&#{m[1]};" if m[1].isdigit() else f"&{m[1]};", text)
    return attributes.without_entities(text)


def _quoted(name: str) -> str:
    """Mermaid reads markup and its keyword `direction` even in quotes, and refuses empty ones."""
    escaped = _TO_ESCAPE.sub(lambda m: f"#{ord(m[0])};", name)
    return f'"{escaped or " "}"'
