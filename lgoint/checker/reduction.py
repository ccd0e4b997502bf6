"""Which vectors are nowhere below some vector of a list. A set of vectors has a column for each."""

from __future__ import annotations

from functools import cache

import numpy as np

from lgoint.checker.arrays import BLOCK, Array, largest, packed, sizes
from lgoint.runtime import charge, checkpoint

_FIRST_STAGE, _GROWTH, _LARGEST_STAGE = 63, 4, 2047
_SMALL = 256
_MOST_TABULATED = 4000
"""Later stages are seldom reached, and their tables would fill the memory."""


class Reducers:
    """Non-negative `vectors` with their degrees. A sum of several has a term of at most half its degree."""

    def __init__(self, vectors: Array, degrees: Array) -> None:
        order = np.argsort(degrees, kind="stable")
        self._vectors, self._degrees = vectors[:, order], degrees[order]
        self._tables: dict[tuple[int, int], tuple[Array | None, Array]] = {}

    def irreducible(self, vectors: Array, degrees: Array, is_brief: bool = False) -> Array:
        """The indices of the non-negative `vectors` that are left.

        One goes if it is at least a reducer of at most half its degree, and only if it exceeds some reducer.
        If `is_brief`, just the shorter reducers are tried.
        """
        vectors = np.ascontiguousarray(vectors)
        left, start, size = np.arange(len(degrees)), 0, _FIRST_STAGE
        # The short ones come first, since they reduce most.
        while start < len(self._degrees) and not (is_brief and start >= _MOST_TABULATED):
            asked = np.flatnonzero(degrees[left] // 2 >= self._degrees[start])
            if not len(asked):
                break
            is_reduced, step = np.zeros(len(left), bool), BLOCK // (size // 64 + 1)
            for part in np.split(asked, range(step, len(asked), step)):
                is_reduced[part[self._reduced(vectors, left[part], degrees[left[part]], start, size)]] = True
            if start >= _MOST_TABULATED:
                self._tables = {key: table for key, table in self._tables.items() if key[1] != start}
            left, start = left[~is_reduced], start + size
            size = min((size + 1) * _GROWTH - 1, _LARGEST_STAGE)
        return left

    def _reduced(self, vectors: Array, indices: Array, degrees: Array, start: int, size: int) -> Array:
        """The places of those `indices` whose vectors are at least one of a stage, and of a larger degree."""
        below = _prefixes(size).take(np.searchsorted(self._degrees[start : start + size], degrees), axis=0)
        places = np.arange(len(indices))
        for j, row in enumerate(vectors):
            checkpoint()
            if j % 8 == 7:
                kept = np.flatnonzero(sizes(below))
                places, indices, below = places[kept], indices[kept], below.take(kept, axis=0)
                if not len(kept):
                    break
            entries = row.take(indices)
            if (j, start) not in self._tables:
                self._tables[j, start] = _table(self._vectors[j, start : start + size], size)
            values, table = self._tables[j, start]
            if values is not None:
                entries = np.searchsorted(values, entries, side="right")
            elif entries.dtype == object:
                entries = np.minimum(entries, _SMALL).astype(int)
            below &= table.take(entries, axis=0, mode="clip")
            charge(3000 + below.size + len(below) * (3 if values is None else 40))
        reduced: Array = places[sizes(below) > 0]
        return reduced


def _table(entries: Array, size: int) -> tuple[Array | None, Array]:
    """The rising entries, and for each k the set of the first k. If all are small, the set of those <= k."""
    order = np.argsort(entries, kind="stable")
    table = np.zeros((len(entries) + 1, size // 64 + 1), np.uint64)
    table[np.arange(1, len(table)), order // 64] = np.uint64(1) << (order % 64).astype(np.uint64)
    np.bitwise_or.accumulate(table, axis=0, out=table)
    charge(30_000 + 5 * table.size)
    if largest(entries) >= _SMALL:
        return entries[order], table
    return None, table[np.searchsorted(entries[order], np.arange(largest(entries) + 1), side="right")]


@cache
def _prefixes(size: int) -> Array:
    """The sets of the first 0, 1, ... `size` indices."""
    return packed(np.tri(size + 1, size, -1, dtype=bool))
