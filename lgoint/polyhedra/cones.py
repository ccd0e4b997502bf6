"""Cones in the kernel's form, and the passage to the dual cone that all conversions come down to.

By Minkowski and Weyl, the dual of a finitely generated cone is finitely generated, and its dual is the
cone again. So one operation turns inequalities into generators and generators into inequalities.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb, inf
from typing import NamedTuple, TypeVar, cast

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import generator_roles, sign_masks
from lgoint.exact import IntVector, Number, cddlib
from lgoint.exact.bitmasks import members
from lgoint.exact.linalg import echelon_form
from lgoint.exact.vectors import scale_to_integers, unit_vector
from lgoint.polyhedra import native_engine
from lgoint.polyhedra.conversion.insertion import double_description, insertion_order
from lgoint.polyhedra.point_rows import all_sums, directions_among, embedding, points_among, stacked
from lgoint.runtime import Steps, finish, watch

ENGINES = ("auto", "cdd", "native")

_CDD_WORK = 20_000
"""cdd answers within some hundredths of a second up to this estimate of its work."""


class Cone(NamedTuple):
    """The non-negative combinations of `rays` plus any combinations of `lines`."""

    rays: Rows
    lines: Rows

    @classmethod
    def of(cls, rays: Iterable[Sequence[Number]], lines: Iterable[Sequence[Number]], width: int) -> Cone:
        return cls(integer_rows(rays, width), integer_rows(lines, width))

    @property
    def width(self) -> int:
        return self.rays.width

    @property
    def points(self) -> Rows:
        """Of the cone over a polyhedron: the rays (t, x) with t > 0."""
        return points_among(self.rays)

    @property
    def recession(self) -> Cone:
        """Of the cone over a polyhedron: the rays (0, r) and the lines."""
        return Cone(directions_among(self.rays), self.lines)


_AnyCone = TypeVar("_AnyCone", bound=Cone)


def integer_rows(vectors: Iterable[Sequence[Number]], width: int) -> Rows:
    """The directions of rational vectors, in the kernel's form."""
    vectors = list(vectors)
    try:
        return Rows(vectors, width)  # type: ignore[arg-type]
    except TypeError:
        return Rows(map(scale_to_integers, vectors), width)


def dual_cone(cone: Cone, engine: str = "native", *, needs_point: bool = False) -> Cone:
    """The extreme rays and a basis of the lines of {y : y·r >= 0 for each ray r, y·l = 0 for each line l}.

    `needs_point` is for the constraints of a polyhedron: if that is empty, the answer may be too.
    """
    is_small = engine != "native" and is_small_for_cdd(cone)
    if engine == "cdd" or is_small:
        rays, lines = cddlib.extreme_rays(
            cone.rays.tuples(), cone.lines.tuples(), cone.width, is_quick=is_small
        )
        return Cone.of(rays, lines, cone.width)
    return Cone(*native_engine.extreme_rays(*cone, needs_point=needs_point))


def conversion_steps(cone: Cone, *, needs_point: bool = False) -> Steps[Cone]:
    """`dual_cone` as a method for the scheduler."""
    return Cone(*(yield from native_engine.extreme_ray_steps(*cone, needs_point=needs_point)))


def dual_within(cone: Cone, *, most_rays: float = inf, total_rays: float = inf) -> Cone | None:
    """`dual_cone` by double description alone.

    None if a step holds over `most_rays`, or all steps together reach `total_rays`.
    """
    dual = double_description(Rows((), cone.width), cone.lines)
    rows = insertion_order(cone.rays)
    for index in range(len(rows)):
        dual.add_inequalities(rows.take([index]), watch())
        total_rays -= dual.ray_count()
        if dual.ray_count() > most_rays or total_rays <= 0:
            return None
    return Cone(dual.rays(), dual.lines())


def is_small_for_cdd(cone: Cone) -> bool:
    """Whether cdd is quick even if the output is as large as McMullen's upper bound theorem allows."""
    count, width = len(cone.rays) + len(cone.lines), cone.width
    words = 1 + max(cone.rays.bit_length(), cone.lines.bit_length()) * width // 64
    work_per_ray = (count + width) * width * words
    if work_per_ray * width > _CDD_WORK:
        return False
    most_rays = max(most_facets(count, dimension) for dimension in range(width))
    return work_per_ray * most_rays <= _CDD_WORK


def irredundant(cone: Cone, dual: Cone) -> Cone:
    """The same cone by its extreme rays and a basis of its lines, given the extreme rays of its dual."""
    extreme, lineality = generator_roles(cone.rays, dual.rays, watch())
    lines, _ = echelon_form(cone.lines.stack(cone.rays.take(lineality)).tuples())
    return Cone(cone.rays.take(extreme).primitive(watch()), Rows(lines, cone.width))


def has_only_box_corners(cone: Cone) -> bool:
    """Whether the generators are points (1, x) in which each coordinate takes at most two of -1, 0 and 1.

    They are then corners of a box, so each is a vertex of their convex hull.
    """
    rays, lines = cone
    if len(lines) or rays.bit_length() > 1 or len(rays.with_sign(0, 1)) < len(rays):
        return False
    return not any(all(rays.with_sign(j, sign) for sign in (-1, 0, 1)) for j in range(1, cone.width))


def incidences(left: Rows, right: Rows) -> list[int]:
    """For each left row, a bit mask of the right rows that are orthogonal to it."""
    return sign_masks(left, right, 0, watch())


def rows_with_product(rows: Rows, vector: Sequence[Number], sign: int) -> tuple[int, ...]:
    """The indices of the rows whose product with `vector` has the sign -1, 0 or 1."""
    return members(sign_masks(integer_rows([vector], rows.width), rows, sign, watch())[0])


def generators_of(cone: Cone) -> Rows:
    """Vectors whose non-negative combinations are the cone: the rays, the lines and their opposites."""
    opposites = [[-entry for entry in line] for line in cone.lines.tuples()]
    return cone.rays.stack(cone.lines).stack(Rows(opposites, cone.width))


def first_violation(generators: Cone, constraints: Cone) -> tuple[IntVector, IntVector] | None:
    """A generator (t, x) and a constraint (b, -a) that it violates."""
    vectors, rows = generators_of(generators), generators_of(constraints)
    # In blocks, so that the masks stay small and a "no" comes early.
    block = 1 + 2**24 // max(len(rows), 1)
    for start in range(0, len(vectors), block):
        some = vectors.take(range(start, min(start + block, len(vectors))))
        for index, mask in enumerate(sign_masks(some, rows, -1, watch())):
            if mask:
                return some.take([index]).tuples()[0], rows.take(members(mask)[:1]).tuples()[0]
    return None


def mapped(cone: _AnyCone, matrix: Rows) -> _AnyCone:
    """The cone of the generators times `matrix`."""
    return cast(_AnyCone, Cone(*(rows.times(matrix, watch()).primitive(watch()) for rows in cone)))


def joined(cones: Sequence[_AnyCone]) -> _AnyCone:
    """The cone of all the generators of one or more cones."""
    rays, lines = stacked([cone.rays for cone in cones]), stacked([cone.lines for cone in cones])
    return cast(_AnyCone, Cone(rays, lines))


def embedded(cone: Cone, variables: Iterable[int], width: int) -> Cone:
    """Points or constraints in some `variables` of a larger space, with zeros for the others."""
    return mapped(cone, embedding([1 + j for j in variables], width))


def product_of(cones: Sequence[Cone], width: int) -> Cone:
    """The cone over a product, from the `embedded` cones over its factors."""
    points = Rows([unit_vector(0, width)], width)
    for cone in cones:
        points = finish(all_sums(points, cone.points))
    return joined([Cone(points, points.take([])), *(cone.recession for cone in cones)])


def most_facets(points: int, dimension: int) -> int:
    if points <= dimension or dimension == 0:
        return points
    low, high = dimension // 2, (dimension + 1) // 2
    return comb(points - high, low) + comb(points - low - 1, high - 1)
