"""Short bases of lattices.

An LLL-reduced basis is nearly orthogonal, so rounding a vector's coordinates in it gives a lattice point
close to the vector (Babai).
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from lgoint.exact import IntMatrix, IntVector
from lgoint.exact.linalg import from_flint, on_flint

LLL_EFFORT = 200
"""The work of a reduction, in eliminations."""


def lll_reduce(rows: Sequence[IntVector]) -> tuple[IntMatrix, IntMatrix]:
    """An LLL-reduced basis of the lattice of independent `rows`, and the unimodular T with T·rows = basis.

    >>> lll_reduce([(1, 0), (100, 1)])
    (((1, 0), (0, 1)), ((1, 0), (-100, 1)))
    """
    return on_flint(_lll_reduce, rows, LLL_EFFORT) if rows else ((), ())


def shorten(vectors: Sequence[IntVector], basis: Sequence[IntVector]) -> IntMatrix:
    """Each vector less a nearby point of the lattice of `basis`, which is independent and best reduced.

    Vectors that differ by a lattice point give the same result.

    >>> shorten([(7, 8)], [(1, 1)])
    ((-1, 0),)
    """
    if not vectors or not basis:
        return tuple(vectors)
    return on_flint(partial(_shorten, len(basis)), [*basis, *vectors], 10)


def shortened(vectors: Any, basis: Any) -> Any:
    """`shorten` on FLINT's matrices."""
    from flint import fmpz_mat

    if basis.nrows() == basis.ncols():
        inverse, scale = basis.inv().numer_denom()
        coordinates = vectors * inverse
    else:
        inverse, scale = (basis * basis.transpose()).inv().numer_denom()
        coordinates = vectors * basis.transpose() * inverse
    rounded = fmpz_mat(
        [[(2 * entry + scale) // (2 * scale) for entry in row] for row in coordinates.tolist()]
    )
    return vectors - rounded * basis


def _shorten(rank: int, matrix: Any) -> IntMatrix:
    from flint import fmpz_mat

    rows = matrix.tolist()
    return from_flint(shortened(fmpz_mat(rows[rank:]), fmpz_mat(rows[:rank])))


def _lll_reduce(matrix: Any) -> tuple[IntMatrix, IntMatrix]:
    reduced, transform = matrix.lll(transform=True)
    return from_flint(reduced), from_flint(transform)
