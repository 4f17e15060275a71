"""All small instances, once up to renaming.

Number the switches as a breadth-first search from the origin meets them, the even edge first. Then
each of the 2n targets, in order, is a switch that was met, the next new one, or a destination.
"""

from collections.abc import Iterator

from arrival.base.arguments import whole_number
from arrival.base.counts import short
from arrival.base.errors import ArrivalError
from arrival.instance import Instance

MOST_SWITCHES = 100

_Table = tuple[tuple[int, int], ...]


def instances(n: int) -> Iterator[Instance]:
    """Every terminating instance of n switches that the origin reaches, once up to renaming.

    >>> [sum(1 for _ in instances(n)) for n in (1, 2, 3)]
    [8, 96, 1868]
    """
    if not 1 <= (n := whole_number(n, "n")) <= MOST_SWITCHES:
        raise ArrivalError(f"n is {short(n)}. Choose n from 1 to {MOST_SWITCHES}.")
    names = (*(f"v{v + 1}" for v in range(n)), "d", "dbar")
    return (Instance(names, table) for table in _tables(n, (), 1) if _terminates(table))


def _tables(n: int, rows: _Table, met: int) -> Iterator[_Table]:
    """Those that begin with these rows, which have met so many switches."""
    for even in _targets(n, met):
        then = met + (even == met < n)
        for odd in _targets(n, then):
            table, now = (*rows, (even, odd)), then + (odd == then < n)
            if len(table) == n:
                yield table
            elif now > len(table):
                yield from _tables(n, table, now)


def _targets(n: int, met: int) -> tuple[int, ...]:
    return *range(min(n, met + 1)), n, n + 1


def _terminates(table: _Table) -> bool:
    n = len(table)
    leaving, before = 3 << n, 0  # A bit for each vertex that reaches a destination.
    while leaving != before:
        before = leaving
        for v in reversed(range(n)):
            even, odd = table[v]
            leaving |= ((leaving >> even | leaving >> odd) & 1) << v
    return leaving == (4 << n) - 1
