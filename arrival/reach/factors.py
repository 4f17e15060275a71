"""The expected departures from coin switches, in floats: a sparse LU factorisation in NumPy.

Switches that are not joined to each other are eliminated together, those with the fewest paths
through them first. The *core*, which is left once the rows have filled in, is a dense matrix.
A chain of chances needs no pivoting.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arrival.base.budget import Budget

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# BLAS multiplies tiles this small in one thread. More would spin, and take the cores of other jobs.
TILE = 64
SMALL_CORE = 4 * TILE
LARGEST_CORE = 80 * TILE  # 210 MB.
_FULL_ROW = 60  # Entries, on average.
_GOLDEN = 0.618_033_988_749_895  # Its multiples are scattered, and none is near another.


class Sparse:
    """A matrix that has these weights at (row, column)."""

    def __init__(self, rows: Integers, columns: Integers, weights: Floats | Integers) -> None:
        order = np.argsort(rows)
        self._rows, self._starts = np.unique(rows[order], return_index=True)
        self._columns, self._weights = columns[order], weights[order, None]

    def add_product(self, x: NDArray[Any], to: NDArray[Any]) -> None:
        to[self._rows] += np.add.reduceat(x[self._columns] * self._weights, self._starts)


@dataclass(frozen=True)
class _Round:
    """Switches that were eliminated together, and their edges at that time."""

    gone: Integers
    stay: Floats  # The departures from each, until a train gets away.
    outward: Sparse
    inward: Sparse


class Factors:
    """The switches 0 to n - 1 with these edges, each of which is taken by half of the trains."""

    @np.errstate(divide="raise", over="raise", invalid="raise")
    def __init__(self, n: int, tails: Integers, heads: Integers, budget: Budget) -> None:
        self._n, self._tails, self._heads = n, tails, heads
        self._chances: Floats = np.full(len(tails), 0.5)
        self._away = np.ones(n)  # The chance that a train does not come straight back.
        self._core = np.arange(n)
        self._rounds: list[_Round] = []
        self._merge_edges()
        ties = np.arange(n, dtype=np.float64) * _GOLDEN % 1
        while len(self._core) > SMALL_CORE and len(self._tails) < _FULL_ROW * len(self._core):
            budget.check()
            self._eliminate(self._cheap_and_apart(ties))
            self._merge_edges()
        if len(self._core) > LARGEST_CORE:
            raise MemoryError
        self._tiles = self._core_in_tiles()
        _factorise(self._tiles, budget)

    def departures(self, trains: Floats) -> Floats:
        """A column for each column of `trains`, of which there are up to `TILE`."""
        x = trains.copy()
        for each in self._rounds:
            each.outward.add_product(x, to=x)
        padded = np.zeros((len(self._tiles) * TILE, x.shape[1]))
        padded[: len(self._core)] = x[self._core]
        _substitute(self._tiles, padded.reshape(-1, TILE, x.shape[1]))
        x[self._core] = padded[: len(self._core)]
        for each in reversed(self._rounds):
            each.inward.add_product(x, to=x)
            x[each.gone] *= each.stay[:, None]
        return x

    def _merge_edges(self) -> None:
        """Leave one edge a pair, sorted by tail, and no loop."""
        pairs, pair = np.unique(self._tails * self._n + self._heads, return_inverse=True)
        tails, heads = np.divmod(pairs, self._n)
        chances, loop = np.bincount(pair, self._chances).astype(float), tails == heads
        self._away[tails[loop]] -= chances[loop]
        self._tails, self._heads, self._chances = tails[~loop], heads[~loop], chances[~loop]

    def _cheap_and_apart(self, ties: Floats) -> NDArray[np.bool_]:
        """Marks those of the cheaper half that are cheaper than all their neighbours."""
        tails, heads, n = self._tails, self._heads, self._n
        paths = np.bincount(tails, minlength=n) * np.bincount(heads, minlength=n) + ties
        chosen = np.zeros(n, bool)
        chosen[self._core[np.argsort(paths[self._core])[: len(self._core) // 2]]] = True
        chosen[np.where(paths[tails] > paths[heads], tails, heads)] = False
        return chosen

    def _eliminate(self, gone: NDArray[np.bool_]) -> None:
        tails, heads, chances = self._tails, self._heads, self._chances
        into, out = np.flatnonzero(gone[heads]), np.flatnonzero(gone[tails])
        shares = chances[out] / self._away[tails[out]]
        outward = Sparse(heads[out], tails[out], shares)
        inward = Sparse(heads[into], tails[into], chances[into])
        self._rounds.append(_Round(np.flatnonzero(gone), 1 / self._away[gone], outward, inward))
        # Each path through a switch that goes is an edge `first` of `into`, and `second` of `out`.
        start, end = (np.searchsorted(tails[out], heads[into], side) for side in ("left", "right"))
        first = np.repeat(into, end - start)
        second = np.arange(len(first)) + np.repeat(end - np.cumsum(end - start), end - start)
        kept = ~(gone[tails] | gone[heads])
        self._tails = np.concatenate([tails[kept], tails[first]])
        self._heads = np.concatenate([heads[kept], heads[out][second]])
        self._chances = np.concatenate([chances[kept], chances[first] * shares[second]])
        self._core = self._core[~gone[self._core]]

    def _core_in_tiles(self) -> Floats:
        count = -(-len(self._core) // TILE)
        tiles, diagonal = np.zeros((count, count, TILE, TILE)), np.ones(count * TILE)
        diagonal[: len(self._core)] = self._away[self._core]
        for k, part in enumerate(diagonal.reshape(count, TILE)):
            tiles[k, k] = np.diag(part)
        row, column = (np.searchsorted(self._core, ends) for ends in (self._heads, self._tails))
        tiles[row // TILE, column // TILE, row % TILE, column % TILE] = -self._chances
        return tiles


def _factorise(tiles: Floats, budget: Budget) -> None:
    """Block LU in place. The diagonal gets the inverses of L's, and U's is the identity."""
    for k, row in enumerate(tiles):
        row[k] = np.linalg.inv(row[k])
        row[k + 1 :] = row[k] @ row[k + 1 :]
        for lower in tiles[k + 1 :]:
            if lower[k].any():
                budget.check()
                lower[k + 1 :] -= lower[k] @ row[k + 1 :]


def _substitute(tiles: Floats, x: Floats) -> None:
    for k, row in enumerate(tiles):
        x[k] = row[k] @ (x[k] - (row[:k] @ x[:k]).sum(axis=0))
    for k in reversed(range(len(tiles))):
        x[k] -= (tiles[k, k + 1 :] @ x[k + 1 :]).sum(axis=0)
