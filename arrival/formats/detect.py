"""Which reader a file needs. Content that is unmistakable overrules the extension."""

import re

from arrival.base.errors import ArrivalError, quoted
from arrival.formats import json_syntax
from arrival.formats.native import drawings_zip, exported_page
from arrival.formats.pasted import markdown, unread
from arrival.formats.reading import decode
from arrival.formats.tables import table_file

_BY_EXTENSION = {
    ".json": "json",
    ".dot": "dot",
    ".gv": "dot",
    ".graphml": "graphml",
    ".gml": "gml",
    ".gexf": "gexf",
    ".jff": "jflap",
    **dict.fromkeys((".mmd", ".mermaid"), "mermaid"),
    **dict.fromkeys((".csv", ".tsv", ".txt"), "text"),
}
_BY_XML_ROOT = {"graphml": "graphml", "gexf": "gexf", "structure": "jflap"}
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook. Save it as plain .xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
}

_GAP = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
_DOT_ID = r'(?:"(?:[^"\\]|\\.)*+"|[\w.-]++)'
_DOT = re.compile(rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}{_DOT_ID}?{_GAP}\{{", re.I | re.S)
_GML = re.compile(
    rf'{_GAP}(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++){_GAP}){{0,20}}graph{_GAP}\[', re.I | re.S
)
_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(!DOCTYPE\s++)?(?:[\w.-]++:)?([\w.-]++)", re.S
)
_JSON = re.compile(r'\s*+\{\s*+(?:"(?:[^"\\]|\\.)*+"\s*+:|\})')
_MERMAID = re.compile(
    r"(?:\s*+---[ \t]*+\n(?>.*?\n[ \t]*+---))?(?:\s++|%%\{(?:[^%]|%(?!%))*+%%|%%[^\n]*+)*+"
    r"(?:flowchart(?:-elk)?(?: ++[A-Z]{2})?|graph ++(?:T[BD]|BT|LR|RL)|graph(?=\s*+[^\n]*?-->))"
    r"[ \t]*+[;\n%]",
    re.S,
)
# Links are often copied without the line above them.
_MERMAID_LINK = re.compile(
    r"^[ \t]*+\w++(?:(?:\[|\(\()[^\n\])]*+[\])]++ *+-->| *+(?:-\.->|-->(?: *+\|| *+\w++(?:\[|\(\())"
    r"|-- *+\w++ *+-->))",
    re.M,
)
_OWN_KEY = re.compile(r"""["'](?:switch(?:es)?|nodes|version)["']\s*+:""", re.I)
_HOLDS_VALUES = re.compile(r'\A\s*+\[\s*+[(\[{]|(?<!destinations")[:=]\s*+[(\[{]')
_JSON_KEY = re.compile(r"""["'](?:switches|nodes)["']\s*:\s*[\[{]""")


def fenced(data: bytes | str) -> tuple[str | None, list[str]]:
    """The code in a Markdown fence, if `data` has one, and notes on it."""
    try:
        text, notes = decode(data)
        if _opening(text):
            return None, []
    except ArrivalError:
        return None, []  # It is no Markdown, and `reader_for` says what it is.
    code = markdown.code_in(text, _is_graph, notes)
    return code, notes if code is not None else []


def reader_for(data: bytes | str, extension: str) -> str:
    """One of json, node-link, dot, graphml, gml, gexf, jflap, mermaid, page, xlsx and text."""
    if isinstance(data, bytes):
        if drawings_zip.is_archive(data):
            raise ArrivalError(drawings_zip.NOT_ONE_GRAPH)
        if data.startswith(b"PK\x03\x04"):
            return "xlsx"
        for start, what in _UNREAD.items():
            if data.startswith(start):
                raise ArrivalError(f"The file is {what}.")
    named = _BY_EXTENSION.get(extension)
    try:
        text, _ = decode(data)
    except ArrivalError:
        # XML may declare an encoding of its own.
        if named and named in _BY_XML_ROOT.values():
            return named
        if not (isinstance(data, bytes) and data.startswith(b"<?xml")):
            raise
        text = data.decode("latin-1")
    kind = _evident(text)
    if kind is None and named != "text":
        kind = "text" if table_file.is_likely(text) else named or _resembled(text)
    return _json_kind(text) if kind == "json" else kind or "text"


def _is_graph(code: str) -> bool:
    """Whether a code block is more likely the graph than its neighbours are."""
    return bool(_evident(code)) or table_file.is_labelled(code)


def _evident(text: str) -> str | None:
    kind = _opening(text)
    if kind is None and _MERMAID_LINK.search(text) and not table_file.is_labelled(text):
        return "mermaid"
    return kind


def _opening(text: str) -> str | None:
    if _JSON.match(text):
        return "json"
    if _DOT.match(text):
        return "dot"
    if _GML.match(text):
        return "gml"
    if _MERMAID.match(text):
        return "mermaid"
    if root := _XML_ROOT.match(text):
        if root[2].lower() == "html" and exported_page.INSTANCE_TAG in text:
            return "page"
        if root[2].lower() in _BY_XML_ROOT:
            return _BY_XML_ROOT[root[2].lower()]
        if root[1] or root[2].lower() in ("html", "svg") or text.lstrip().startswith("<?xml"):
            unread.refuse_evident(text)
            unread.refuse_likely(text, "")
            raise ArrivalError(
                f"The file is XML or HTML that starts with {quoted(f'<{root[2]}>')}, and no graph "
                "format does. Export the graph as GraphML, GEXF or JFLAP."
            )
    return None


def _resembled(text: str) -> str | None:
    """The reader that can best say what is wrong with a damaged file."""
    if _JSON_KEY.search(text):
        return "json"
    if re.search(r"^[ \t]*+(?:strict )?digraph\b", text, re.M):
        return "dot"
    root = re.search(f"<({'|'.join(_BY_XML_ROOT)})\\b", text)
    return root and _BY_XML_ROOT[root[1]]


def _json_kind(text: str) -> str:
    if not _OWN_KEY.search(text) and _HOLDS_VALUES.search(text):
        return "text"
    if '"nodes"' not in text:
        return "json"
    top = json_syntax.parse(text)
    if isinstance(top, dict) and "switches" in top:
        return "json"
    if isinstance(top, dict) and "nodes" in top:
        return "node-link"
    unread.refuse_likely(text, "")
    return "json"
