"""The irreducible non-negative vectors of a lattice, by Pottier's completion.

The entries are made non-negative one after another. Write a vector as a sum of those so far, with the least
total size of the terms in the new entry. If each sum of a positive and a negative term is a sum of terms of
one sign, that leaves no opposite signs. So such sums are added, by rising degree in the earlier entries,
unless a known vector can be taken from them with no change of sign.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from lgoint.checker.arrays import (
    BLOCK,
    Array,
    blocks,
    compact,
    holding,
    joined,
    largest,
    matrix,
    narrowed,
    row_sums,
    tuples,
)
from lgoint.checker.reduction import Reducers
from lgoint.exact import IntVector
from lgoint.runtime import Steps, Withdrawn, charge

_MOST_ENTRIES = 2**24


def completed(lattice: Array) -> Steps[Array]:
    """From a basis in Hermite form."""
    basis, done = lattice[:0], list[int]()
    for line in lattice:
        j = int(np.flatnonzero(line)[0])
        # The later rows are 0 in this entry. A vector counts with both its remainders modulo this row.
        basis, line = (holding((largest(basis) + 2) * 2 * largest(line), part) for part in (basis, line))
        basis = basis - (basis[:, j] // line[j])[:, None] * line
        basis = yield from _cut(narrowed(np.vstack([basis, basis[basis[:, j] != 0] - line])), done, j)
        basis, done = np.vstack([basis, line]), [*done, j]
    while len(waiting := np.flatnonzero((basis < 0).any(axis=0))):
        pairs = (basis > 0).sum(axis=0) * (basis < 0).sum(axis=0)
        j = int(waiting[pairs[waiting].argmin()])
        basis, done = (yield from _cut(narrowed(basis), done, j)), [*done, j]
    return basis


def _cut(basis: Array, done: list[int], j: int) -> Steps[Array]:
    degrees, degree = row_sums(basis[:, done]), 0
    while True:
        rising, falling = (
            _by_degree(basis[side], degrees[side]) for side in (basis[:, j] > 0, basis[:, j] < 0)
        )
        charge(100_000 + 20 * basis.size + 100 * len(rising) * len(falling))
        yield
        degree = min((a + b for a in rising for b in falling if a + b > degree), default=0)
        if not degree:
            kept: Array = basis[basis[:, j] >= 0]
            return kept
        reducers, new = Reducers(_sizes(basis.T, done, j), degrees), set[IntVector]()
        pairs = ((part, falling[degree - a]) for a, part in rising.items() if degree - a in falling)
        for sums in (batch.T for batch in joined(_sums(pairs), BLOCK // 16) if len(batch)):
            left = reducers.irreducible(_sizes(sums, done, j), row_sums(sums[done].T))
            new.update(tuples(sums[:, left].T))
            if (len(basis) + len(new)) * basis.shape[1] > _MOST_ENTRIES:
                raise Withdrawn("there are too many vectors to hold")
            charge(3 * sums.size + 100 * len(left) * len(sums))
            yield
        basis = np.vstack([basis, matrix(sorted(new), basis.shape[1])])
        degrees = row_sums(basis[:, done])


def _by_degree(vectors: Array, degrees: Array) -> dict[int, Array]:
    """As columns, in a type that holds their sums."""
    order = np.argsort(degrees, kind="stable")
    values, starts = np.unique(degrees[order], return_index=True)
    columns = compact(2 * largest(vectors), vectors[order].T)
    return dict(zip(values.tolist(), np.split(columns, starts[1:], axis=1), strict=False))


def _sums(pairs: Iterable[tuple[Array, Array]]) -> Iterator[Array]:
    """Each column of the first plus each of the second, as rows."""
    for first, second in pairs:
        for part in blocks(first.T, 8 * second.shape[1]):
            yield (part.T[:, :, None] + second[:, None, :]).reshape(len(first), -1).T


def _sizes(columns: Array, done: list[int], j: int) -> Array:
    """The earlier entries, and both signs' parts of the new one."""
    return np.vstack([columns[done], np.maximum(columns[j], 0), np.maximum(-columns[j], 0)])
