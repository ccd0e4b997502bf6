"""The signs of the products of many vectors with many rows. Few products do not pay for importing numpy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul
from typing import TYPE_CHECKING

from lgoint.exact import IntMatrix, IntVector, negated
from lgoint.exact.bitmasks import mask_of
from lgoint.runtime import checkpoint

if TYPE_CHECKING:
    from lgoint.checker.arrays import Array

FEW_PRODUCTS = 20_000


def products(vector: Sequence[int], rows: Sequence[IntVector]) -> IntVector:
    checkpoint()
    return tuple([sum(map(mul, vector, row)) for row in rows])


def zeros(vector: IntVector, rows: Sequence[IntVector]) -> int:
    """The bit mask of the rows whose product with `vector` is 0."""
    return mask_of(index for index, product in enumerate(products(vector, rows)) if not product)


def zero_masks(vectors: Sequence[IntVector], rows: Sequence[IntVector]) -> list[int]:
    """The `zeros` of each vector."""
    if len(vectors) * len(rows) <= FEW_PRODUCTS:
        return [zeros(vector, rows) for vector in vectors]
    from lgoint.checker.arrays import packed

    sets = (row for block in _product_blocks(vectors, rows) for row in packed(block == 0))
    return [int.from_bytes(row.tobytes(), "little") for row in sets]


def first_violator(
    vectors: Sequence[IntVector], inequalities: Sequence[IntVector], equations: Sequence[IntVector] = ()
) -> int | None:
    """The index of the first vector outside {x : inequalities·x >= 0, equations·x = 0}."""
    rows = [*inequalities, *equations, *map(negated, equations)]
    if len(vectors) * len(rows) <= FEW_PRODUCTS:
        return next((k for k, x in enumerate(vectors) if min(products(x, rows), default=0) < 0), None)
    violates = (flag for block in _product_blocks(vectors, rows) for flag in (block < 0).any(axis=1).tolist())
    return next((k for k, flag in enumerate(violates) if flag), None)


def are_dual(cone: tuple[IntMatrix, IntMatrix], other: tuple[IntMatrix, IntMatrix]) -> bool:
    """Whether each of two cones, given by rays and lines, lies in the dual of the other."""
    rays, lines = cone
    return first_violator([*rays, *lines, *map(negated, lines)], *other) is None


def _product_blocks(vectors: Sequence[IntVector], rows: Sequence[IntVector]) -> Iterator[Array]:
    from lgoint.checker.arrays import blocks, matrix, times

    left, right = matrix(vectors, len(rows[0])), matrix(rows, len(rows[0]))
    return (times(block, right) for block in blocks(left, min(len(rows), 2**12)))
