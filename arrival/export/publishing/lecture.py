"""A lecture as one HTML file. It fetches nothing."""

import base64
import gzip
from collections.abc import Sequence

from arrival.base.budget import Budget
from arrival.base.installation import vis_script
from arrival.export.html_page import script_address
from arrival.export.player_code import joined, styles
from arrival.export.publishing.book import (
    ENTRY,
    addressed,
    compact,
    document,
    font_faces,
    recorded_pages,
)
from arrival.teaching.lecture.entries import Entry


def lecture_file(title: str, entries: Sequence[Entry], seed: int, budget: Budget) -> bytes:
    pages = [
        page.listed(packed=base64.b64encode(gzip.compress(compact(page.data), mtime=0)).decode())
        for address, entry in addressed(entries)
        for page in recorded_pages(address, entry, seed, budget)
    ]
    faces = font_faces(lambda _, font: f"data:font/otf;base64,{base64.b64encode(font).decode()}")
    head = f"""<style>{faces}{styles()}</style>
<script src="{script_address(vis_script())}"></script>
<script type="module" src="{script_address(joined(ENTRY))}"></script>"""
    return document(title, {"pages": pages}, head)
