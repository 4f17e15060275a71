"""A course as static files. Each has a name that changes with it, so no cache serves an old one."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from arrival.base.budget import Budget
from arrival.base.ids import digest, new_id
from arrival.base.installation import PLAYER, vis_script
from arrival.experiments.pool import open_pool
from arrival.export.player_code import joined, styles
from arrival.export.publishing import python_zip, runtime
from arrival.export.publishing.book import (
    ENTRY,
    addressed,
    compact,
    document,
    font_faces,
    recorded_pages,
)
from arrival.export.publishing.exercise import exercise_files, own_families
from arrival.export.publishing.folder import INDEX, OURS, SiteFolder
from arrival.replay.frames import Json
from arrival.teaching.lecture.entries import Entry, blaming
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS

# Not every server knows .mjs as a script.
_RUNTIME = {
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide-lock.json",
}
_CREDITS = f"""Pyodide {runtime.VERSION}: Mozilla Public License 2.0. https://github.com/pyodide/pyodide
Python: Python Software Foundation License. https://www.python.org
vis-network: Apache License 2.0 or MIT. Source Sans Pro: SIL Open Font License 1.1.
"""


def publish_site(
    target: Path,
    title: str,
    entries: Sequence[Entry],
    seed: int,
    given_runtime: Path | None,
    budget: Budget,
    numbers: Sequence[int] = range(1, MAX_VARIANTS + 1),
) -> list[str]:
    """Returns notes. Nothing is written until all is ready. Only tests ask for fewer `numbers`."""
    site = _Site(SiteFolder(target))
    book: Json = {"pages": []}
    if any(_exercise_in(entry) for entry in entries):
        book["python"] = site.add_python(runtime.runtime_folder(given_runtime))
    for address, entry in addressed(entries):
        if exercise := _exercise_in(entry):
            with blaming(entry.name):
                folder = site.add_exercise(exercise, seed, numbers, budget)
            book["pages"].append({"address": address, "title": exercise.title, "folder": folder})
        else:
            (page,) = recorded_pages(address, entry, seed, budget)
            asked = page.data["open"]["lesson"].get("question") or {}
            file = site.add("page.json", compact(page.data))
            book["pages"].append(page.listed(file=file, question=asked.get("id")))
    head = f"""<style>{font_faces(site.add)}</style>
<link rel="stylesheet" href="{site.add("player.css", styles().encode())}">
<script defer src="{site.add("vis-network.js", vis_script().encode())}"></script>
<script defer src="{site.add("player.js", _classic(joined(ENTRY)).encode())}"></script>"""
    site.folder.replace_with(site.files | {INDEX: document(title, book | {"isSite": True}, head)})
    return site.notes


def _exercise_in(entry: Entry) -> Lesson | None:
    lesson = entry.lesson
    return lesson if isinstance(lesson, Lesson) and not lesson.plays else None


def _classic(module: str) -> str:
    """A page from file:// loads no module, and could not say how to serve it."""
    return '(() => {\n"use strict";\n' + module.rpartition("export const")[0] + "})();\n"


class _Site:
    def __init__(self, folder: SiteFolder) -> None:
        self.folder = folder
        self.files: dict[str, bytes] = {}
        self.notes: list[str] = []

    def add(self, name: str, content: bytes) -> str:
        stem, _, extension = name.rpartition(".")
        path = f"{OURS}/{stem}-{hashlib.blake2b(content, digest_size=8).hexdigest()}.{extension}"
        self.files[path] = content
        return path

    def add_python(self, source: Path) -> Json:
        folder = f"{OURS}/pyodide-{runtime.VERSION}/"
        self.files |= {folder + new: (source / old).read_bytes() for old, new in _RUNTIME.items()}
        self.files[f"{folder}credits.txt"] = _CREDITS.encode()
        library, is_compiled = python_zip.python_zip(source)
        self.notes += [python_zip.NOT_COMPILED] * (not is_compiled)
        worker = self.add("worker.js", (PLAYER / "published" / "worker.js").read_bytes())
        return {"runtime": folder, "library": self.add("python.zip", library), "worker": worker}

    def add_exercise(
        self, lesson: Lesson, seed: int, numbers: Sequence[int], budget: Budget
    ) -> str:
        """One that has not changed is not worked out again. A plug-in's family may have."""
        edition = new_id() if own_families(lesson) else python_zip.code_id()
        folder = f"{OURS}/exercise-{digest(edition, lesson.source, seed, [*numbers])}"
        if not (files := self.folder.kept(folder)):
            with open_pool(None if lesson.varies else 1, None) as pool:
                made = exercise_files(lesson, seed, numbers, pool, budget)
                files = {f"{folder}/{name}": content for name, content in made}
        self.files |= files
        return f"{folder}/"
