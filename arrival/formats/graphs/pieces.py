"""The pieces of a graph that no edge joins: which is the graph itself, and which a legend."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from arrival.formats.graphs.marks import ReadEdge

Leaving = Mapping[str, Sequence[ReadEdge]]


def main_and_legend(
    leaving: Leaving, stated: Collection[str], pointed: Collection[str], ends: Mapping[str, int]
) -> tuple[set[str], list[str]]:
    """The vertices of the main piece, and those of the legends and titles beside it.

    `stated` are marked as origins, and `pointed` have a start arrow. `ends` are marked or named as
    destinations, each with its side.
    """
    origins = {*stated, *pointed}

    def forks(piece: list[str]) -> int:
        return sum(len(leaving[v]) > 1 for v in piece)

    def sinks(piece: list[str]) -> list[str]:
        return [v for v in piece if all(edge.head == v for edge in leaving[v])]

    def claim(piece: list[str]) -> tuple[int, ...]:
        size, stops = forks(piece), sinks(piece)
        is_marked, has_end = any(v in origins for v in piece), any(v in ends for v in stops)
        return size > 0, is_marked, bool(stops), size > 1, has_end and len(piece) > 1, size

    pieces = list(_pieces(leaving))
    main = max(pieces, key=claim, default=[])
    stops = [v for v in main if not leaving[v] or (v in ends and sinks([v]))]
    # Beside a graph that is unfinished, a loose piece may be one more part of it.
    is_open = any(len(leaving[v]) == 1 and not leaving[v][0].is_both() for v in {*main} - {*stops})
    if not forks(main) or len(stops) > 2 or is_open:
        return set(main), []
    wanted = () if any(v in origins for v in main) else stated
    lacking = {0, 1} - {ends.get(v) for v in stops} if len(stops) < 2 else set()
    best = claim(main)
    legend = [
        v
        for piece in pieces
        if forks(piece) < 2 and claim(piece) < best and (not forks(piece) or len(piece) > 1)
        if not any(ends.get(v) in lacking for v in sinks(piece))
        if not any(v in wanted for v in piece)
        for v in piece
    ]
    return set(main), legend


def _pieces(leaving: Leaving) -> Iterator[list[str]]:
    joined: dict[str, list[str]] = {v: [] for v in leaving}
    for v, edges in leaving.items():
        for edge in edges:
            joined[v].append(edge.head)
            joined[edge.head].append(v)
    seen: set[str] = set()
    for first in leaving:
        if first not in seen:
            piece = [first]
            seen.add(first)
            for v in piece:
                new = [w for w in dict.fromkeys(joined[v]) if w not in seen]
                seen.update(new)
                piece += new
            yield piece
