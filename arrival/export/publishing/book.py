"""What a lecture and a site share: the list of their pages, and the HTML around it."""

import html
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.export.html_page import inert
from arrival.export.publishing.pages import pages_of
from arrival.export.typeface import font_folder
from arrival.replay.frames import Json
from arrival.replay.terms import MEANINGS
from arrival.teaching.lecture.entries import MOST_ENTRIES, Entry, addresses, blaming

ENTRY = "published/start.js"


@dataclass(frozen=True)
class Page:
    address: str
    title: str
    data: Json

    def listed(self, **where: object) -> Json:
        return {"address": self.address, "title": self.title, **where}


def addressed(entries: Sequence[Entry]) -> Iterator[tuple[str, Entry]]:
    if not 1 <= len(entries) <= MOST_ENTRIES:
        raise ArrivalError(f"Publish 1 to {MOST_ENTRIES} lessons at once, not {len(entries):,}.")
    return zip(addresses(entries), entries, strict=True)


def recorded_pages(address: str, entry: Entry, seed: int, budget: Budget) -> list[Page]:
    with blaming(entry.name):
        pages, title = list(pages_of(entry.lesson, seed, budget)), entry.lesson.title
    if len(pages) == 1:
        return [Page(address, title, pages[0])]
    return [
        Page(f"{address}.{i}" if i > 1 else address, f"{title}, question {i}", page)
        for i, page in enumerate(pages, 1)
    ]


def font_faces(address_of: Callable[[str, bytes], str]) -> str:
    """The app's typeface, which the layout is made for. `address_of` takes each of its files."""
    faces = ""
    for name, weights in (("Regular", "400"), ("Semibold", "600 700")):
        content = (font_folder() / f"SourceSansPro-{name}.otf").read_bytes()
        faces += (
            f'@font-face {{ font-family: "Source Sans"; font-weight: {weights}; '
            f'font-display: swap; src: url("{address_of(f"{name.lower()}.otf", content)}"); }}\n'
        )
    return faces


def compact(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()


def document(title: str, book: Json, head: str) -> bytes:
    """`head` loads the styles and the scripts. `book` has the "pages", and a site's "python"."""
    from arrival.scene.network import look  # pyvis is slow to import.

    data = book | {"title": title, "look": look() | {"terms": MEANINGS}}
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(title)}</title>
<script type="application/json" id="arrival-book">{inert(compact(data).decode())}</script>
{head}
</head>
<body class="al-book"><noscript>This page needs JavaScript.</noscript></body>
</html>
""".encode(errors="replace")
