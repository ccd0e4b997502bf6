"""The signs of the products of many vectors with many rows. Few products do not pay for importing numpy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress
from operator import mul
from typing import TYPE_CHECKING, NamedTuple

from lgoint.exact import IntMatrix, IntVector, negated
from lgoint.exact.bitmasks import mask_of, maximal_masks
from lgoint.exact.linalg import echelon_form
from lgoint.runtime import checkpoint

if TYPE_CHECKING:
    from lgoint.checker.arrays import Array

FEW_PRODUCTS = 20_000
DIFFERENT = "the constraints and the generators describe different sets"


class Side(NamedTuple):
    """One description of a cone: its generators, or those of its dual."""

    rays: IntMatrix
    lines: IntMatrix

    @classmethod
    def of(cls, rays: IntMatrix) -> Side:
        """Two opposite rays become a line, which spares a conversion work."""
        paired = set(rays).intersection(map(negated, rays))
        lines = tuple(sorted(ray for ray in paired if ray > negated(ray)))
        return cls(tuple(ray for ray in rays if ray not in paired), lines)

    def as_rays(self) -> IntMatrix:
        """Each line as two opposite rays."""
        return (*self.rays, *self.lines, *map(negated, self.lines))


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
    rows = Side(tuple(inequalities), tuple(equations)).as_rays()
    if len(vectors) * len(rows) <= FEW_PRODUCTS:
        return next((k for k, x in enumerate(vectors) if min(products(x, rows), default=0) < 0), None)
    violates = (flag for block in _product_blocks(vectors, rows) for flag in block.min(axis=1) < 0)
    return next((k for k, flag in enumerate(violates) if flag), None)


def are_dual(cone: Side, other: Side) -> bool:
    """Whether each of two cones lies in the dual of the other."""
    return first_violator(cone.as_rays(), *other) is None


def irredundant(cone: Side, dual: Side) -> Side:
    """A ray is extreme iff no other, outside the lineality space, is orthogonal to more rays of the dual."""
    masks, everywhere = zero_masks(cone.rays, dual.rays), (1 << len(dual.rays)) - 1
    lines = [*cone.lines, *(ray for ray, mask in zip(cone.rays, masks, strict=True) if mask == everywhere)]
    by_zeros = {mask: ray for ray, mask in zip(cone.rays, masks, strict=True) if mask != everywhere}
    return Side(tuple(by_zeros[mask] for mask in _maximal(list(by_zeros))), echelon_form(lines)[0])


def _maximal(masks: list[int]) -> list[int]:
    """Of distinct masks."""
    if len(masks) ** 2 <= 100 * FEW_PRODUCTS:
        return maximal_masks(masks)
    from lgoint.checker.arrays import sets_of_masks, superset_counts

    sets = sets_of_masks(masks)
    return list(compress(masks, superset_counts(sets, sets) == 1))


def _product_blocks(vectors: Sequence[IntVector], rows: Sequence[IntVector]) -> Iterator[Array]:
    from lgoint.checker.arrays import blocks, matrix, times

    left, right = matrix(vectors, len(rows[0])), matrix(rows, len(rows[0]))
    return (times(block, right) for block in blocks(left, min(len(rows), 2**12)))
