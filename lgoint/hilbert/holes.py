"""Holes: integer points of the cone of some rational vectors that are no non-negative integer combination.

The vectors are a Hilbert basis iff there is no hole. Their lattice must then hold the integer points of their
span, and likewise for those in the lineality space. Given that, it is enough to test the rays and the
parallelepiped points of a triangulation modulo the lines, or else the least Hilbert basis. A pulling
triangulation finds a frequent hole at once; a partial placing one, or completion, has much less to test.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import gcd

from lgoint._kernel.core import Rows
from lgoint._kernel.hilbert import first_remainder
from lgoint.exact import IntMatrix, IntVector, Number, Vector, dot, negated, quotient, simplify
from lgoint.exact.linalg import null_space, solve_linear
from lgoint.exact.vectors import (
    combination,
    common_denominator,
    identity,
    is_integer_vector,
    primitive,
    scale_to_integers,
    transpose,
)
from lgoint.hilbert.completion import completed_basis
from lgoint.hilbert.methods import favours_completion, within_memory
from lgoint.hilbert.monoid import monoid_weights
from lgoint.hilbert.parallelepipeds import generating_points
from lgoint.hilbert.pointed import PointedCone
from lgoint.hilbert.separation import support_of
from lgoint.hilbert.subdivision import largest_plain_volume, subdivide
from lgoint.lattice.coordinates import Coordinates, scaled_lattice
from lgoint.lattice.hermite import lattice_basis
from lgoint.polyhedra.cones import Cone, conversion_steps, irredundant
from lgoint.runtime import Method, Steps, cached_property, charge, finish, race, watch
from lgoint.runtime.scheduler import TURN, restarted

_FAVOURITE_SHARE, _OTHER_SHARE = 6, 2
_FIXED_WORK, _ENTRY_WORK, _SIMPLEX_WORK = 1_000_000, 2_000, 300


@dataclass(frozen=True)
class Hole:
    """A hole, and why it is one.

    `grading`, if given, is not negative on any vector, which bounds how often those on which it is positive
    can be used. `farkas`, if given, is fractional on `point` and integral on all vectors; with a grading, on
    those of grade 0, which is then also the grade of `point`.
    """

    point: IntVector
    grading: IntVector | None = None
    farkas: Vector | None = None


def find_hole(vectors: Sequence[Vector], width: int) -> Hole | None:
    """The first hole found, or None if the vectors are a Hilbert basis.

    >>> find_hole([(1, 0), (1, 2), (2, 3)], 2).point
    (1, 1)
    """
    return finish(hole_search(vectors, width))


def hole_search(vectors: Sequence[Vector], width: int, facets: Rows | None = None) -> Steps[Hole | None]:
    """`find_hole` as a method. An inner normal for each of the cone's `facets` saves a conversion."""
    vectors = list(dict.fromkeys(filter(any, vectors)))
    basis, scale = scaled_lattice(vectors)
    charge(_FIXED_WORK + _ENTRY_WORK * len(vectors) * width)
    if hole := _lattice_hole(vectors, basis, scale):
        return hole
    if len({max(vector, negated(vector)) for vector in vectors}) == len(basis):
        # Independent up to sign: the coefficients of a point are unique, and the lattice makes them integers.
        return None
    given = Cone.of(vectors, (), width)
    if facets is None:
        dual = yield from conversion_steps(given)
    else:
        dual = Cone(facets, Rows(null_space(basis, width), width))
    grading = primitive([sum(column) for column in transpose(dual.rays.tuples(), width)])
    level = [vector for vector in vectors if dot(grading, vector) == 0]
    if hole := lattice_hole(level):
        return Hole(hole.point, grading, hole.farkas)
    rising = [vector for vector in vectors if dot(grading, vector)]
    monoid = _Monoid(PointedCone.of(irredundant(given, dual), dual), rising, level, width)
    point = yield from monoid.first_hole()
    return None if point is None else Hole(point, grading)


def in_whole_cone(hole: Hole, face: Sequence[Vector], vectors: Sequence[Vector]) -> Hole:
    """A hole of `vectors`, given one of those among them that lie in a `face` of their cone.

    Only vectors of a face add up to a point in it. A steep enough grading says so.
    """
    if set(filter(any, vectors)) <= set(face):
        return hole
    if plainer := lattice_hole(vectors):
        return plainer
    width = len(hole.point)
    support, grading = support_of(face, vectors, width), hole.grading or (0,) * width
    grade = dot(grading, hole.point)
    heights = ((dot(support, vector), dot(grading, vector)) for vector in vectors)
    steepness = 1 + max(((grade - own) // height for height, own in heights if height), default=0)
    return Hole(hole.point, primitive(combination((1, steepness), (grading, support), width)), hole.farkas)


def lattice_hole(vectors: Sequence[Vector]) -> Hole | None:
    """A hole that is not even an integer combination, if there is one."""
    return _lattice_hole(vectors, *scaled_lattice(vectors))


def _lattice_hole(vectors: Sequence[Vector], basis: IntMatrix, scale: int) -> Hole | None:
    if scale == 1 and all(next(filter(None, row)) == 1 for row in basis):
        return None
    width = len(basis[0])
    span = Coordinates.axes(width).split(basis)[0].vectors.tuples()
    if lattice_basis([*basis, *(scale_to_integers(point, scale) for point in span)]) == basis:
        return None
    functionals = (_solve(basis, scale_to_integers(unit, scale)) for unit in identity(len(span)))
    farkas, outside = next((w, x) for w in functionals for x in span if dot(w, x).denominator != 1)
    # Adding integral multiples of the vectors moves the point into the cone, and not into the lattice.
    weights = _solve(transpose(vectors, width), outside)
    periods = map(common_denominator, vectors)
    point = combination([y % period for y, period in zip(weights, periods, strict=True)], vectors, width)
    return Hole(scale_to_integers(point), farkas=tuple(simplify(entry % scale) for entry in farkas))


def _solve(rows: Sequence[Vector], rhs: Vector) -> Vector:
    solution = solve_linear(rows, rhs, len(rows[0]))
    assert solution is not None
    return solution


class _Monoid:
    """The sums of `rising` and `level` vectors, where the latter generate the cone's integer lines."""

    def __init__(self, cone: PointedCone, rising: list[Vector], level: list[Vector], width: int) -> None:
        self.cone, self.rising, self.level, self.width = cone, rising, level, width
        self.is_integral = all(map(is_integer_vector, rising + level))
        # Integer points known to be combinations, in the cone's coordinates.
        self.members = cone.coordinates.project(Rows(map(scale_to_integers, rising), width))

    def first_hole(self) -> Steps[IntVector | None]:
        facets, rays = (Cone(rows, rows.take([])) for rows in (self.cone.facets, self.cone.rays))
        methods = [self._by_placing(), self._by_completion(facets)]
        favourite, other = map(within_memory, methods[::-1] if favours_completion(facets, rays) else methods)
        return race(
            Method(self._by_pulling()),
            Method(favourite, _FAVOURITE_SHARE, spent=TURN),
            Method(other, _OTHER_SHARE, spent=TURN),
        )

    def _by_pulling(self) -> Steps[IntVector | None]:
        size = self.cone.dimension
        for batch in self.cone.triangulation():
            charge(len(batch) * size * (_SIMPLEX_WORK + len(self.cone.facets)))
            if not self.is_integral:
                batch = [simplex for simplex in batch if not self._is_filled(simplex)]
            search = partial(self._search, self.cone.rays, batch, largest_plain_volume(size))
            hole, oversized = yield from restarted(search)
            if hole is not None:
                return hole
            for position in oversized:
                for piece, _ in subdivide(self.cone.rays.take(batch[position]).tuples()):
                    yield
                    hole, _ = self._search(Rows(piece, size), [range(size)], None)
                    if hole is not None:
                        return hole
            yield
        return None

    def _by_placing(self) -> Steps[IntVector | None]:
        if (hole := self._hole_among(self.cone.rays)) or self.cone.dimension <= 1:
            return hole
        for points, _ in generating_points(self.cone):
            # Their order is that of the threads.
            if len(points) and (hole := self._hole_among(points.sorted(watch()))):
                return hole
            yield
        return None

    def _by_completion(self, facets: Cone) -> Steps[IntVector | None]:
        basis, _ = yield from completed_basis(facets)
        return self._hole_among(basis)

    def _hole_among(self, points: Rows) -> IntVector | None:
        return self._search(points, [], None)[0]

    @cached_property
    def _shortest_on_rays(self) -> list[Vector]:
        """For each extreme ray, the shortest vector along it."""
        shortest: dict[IntVector, tuple[Number, Vector]] = {}
        for vector, member in zip(self.rising, self.members.tuples(), strict=False):
            entry = quotient(gcd(*member), common_denominator(vector)), vector
            shortest[primitive(member)] = min(entry, shortest.get(primitive(member), entry))
        return [shortest[ray][1] for ray in self.cone.rays.tuples()]

    def _is_filled(self, simplex: Sequence[int]) -> bool:
        """Whether the vectors on its rays alone leave no hole, as short fractional ones may at any volume."""
        vectors = [*(self._shortest_on_rays[ray] for ray in simplex), *self.level]
        charge(_FIXED_WORK)
        return lattice_hole(vectors) is None

    def _search(
        self, rays: Rows, simplices: Sequence[Sequence[int]], max_volume: int | None
    ) -> tuple[IntVector | None, list[int]]:
        """A hole in the simplicial cones, or the positions of those that were too large to search."""
        while True:
            rest, oversized = first_remainder(
                rays, simplices, max_volume, self.cone.facets, self.members, watch()
            )
            if rest is None:
                return None, oversized
            candidate = Rows([rest], rays.width)
            (point,) = self.cone.lift(candidate)
            # Integer vectors are all members, and none can be taken from the remainder.
            if self.is_integral or monoid_weights(self.rising, self.level, point) is None:
                return point, []
            self.members = self.members.stack(candidate)
