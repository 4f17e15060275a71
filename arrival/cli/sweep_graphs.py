"""The files and folders that `arrival sweep --graphs` names."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from arrival import formats
from arrival.base.errors import ArrivalError
from arrival.cli.output import tell_note
from arrival.families import FAMILIES
from arrival.instance import Instance


def graphs_in(paths: Sequence[str], ours: Sequence[str]) -> dict[str, Instance]:
    """By the file's name, or its path if that is not enough. A folder's other files get a note.

    `ours` are the files that the sweep writes.
    """
    written = {Path(path).resolve() for path in ours}
    found = {
        path.resolve(): (path, a) for given in paths for path, a in _read(Path(given), written)
    }
    uses = Counter([*(path.name.lower() for path, _ in found.values()), *map(str.lower, FAMILIES)])
    return {
        path.name if uses[path.name.lower()] == 1 else f"{path.parent.as_posix()}/{path.name}": a
        for path, a in found.values()
    }


def _read(given: Path, written: set[Path]) -> Iterator[tuple[Path, Instance]]:
    if not given.is_dir():
        yield given, _instance(given)
        return
    files = [p for p in sorted(given.iterdir()) if p.is_file() and not p.name.startswith(".")]
    count = 0
    for path in (path for path in files if path.resolve() not in written):
        try:
            yield path, _instance(path)
            count += 1
        except ArrivalError as error:
            tell_note(f"Left out {error}")
    if not count:
        raise ArrivalError(f"{given} holds no graph that can be read. Check the path.")


def _instance(path: Path) -> Instance:
    reading = formats.read_file(path)
    for note in reading.notes:
        tell_note(f"{path}: {note}")
    try:
        return reading.draft.instance()
    except ArrivalError as error:
        raise ArrivalError(f"{path}: {error}") from None
