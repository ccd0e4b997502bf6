"""Both descriptions of a polyhedron, recomputed: no short proof is known that such a list is complete.

A point x is the ray (1, x) of a cone, a direction r the ray (0, r), and a·x <= b the ray (b, -a) of the dual
cone. An engine lists the extreme rays of the dual of one side, and those show which of that side are extreme.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, partial
from math import comb

from lgoint.checker.engines import CDD, credit, own_or_normaliz, takes_cdd
from lgoint.checker.fields import require
from lgoint.checker.incidence import DIFFERENT, Side, are_dual, irredundant, products
from lgoint.exact import IntMatrix, IntVector, Number, cddlib, negated, normaliz, quotient
from lgoint.exact.linalg import echelon_form
from lgoint.exact.vectors import primitive, unit_vector
from lgoint.model import Constraint, Relation, System, sparse_terms
from lgoint.results import Span
from lgoint.runtime import cached_property, checkpoint, watched

_QUICK_WORK = 20_000


class Recomputed:
    """The irredundant descriptions of a polyhedron. Make it inside `Case.recomputing`.

    `claimed` is the other description, if the certificate has one. Either may then be converted into the
    other, whichever is quicker. A wrong claim may be rejected at once, but only `require_generators` and
    `require_facets` accept one.
    """

    def __init__(self, polyhedron: System | Span, claimed: System | Span | None = None) -> None:
        self.variables = polyhedron.variables
        width = len(self.variables) + 1
        self._trivial_row = unit_vector(0, width)
        self._has_rows = isinstance(polyhedron, System)
        self._homogenised = [(part, homogenised(part)) for part in (polyhedron, claimed) if part is not None]
        sides = [self._side(polyhedron)]
        # A polyhedron is known by its cone only if it is not empty.
        span, system = (claimed, polyhedron) if self._has_rows else (polyhedron, claimed)
        if claimed is not None and isinstance(span, Span) and span.points and isinstance(system, System):
            sides.append(self._side(claimed))
        start, found = _converted(sides, width)
        if start:
            require(_generates(sides[0], found, sides[1], width), DIFFERENT)
            self._has_rows = not self._has_rows
        self._given, self._other = sides[start], found
        self.is_empty = not any(ray[0] for ray in (self._other if self._has_rows else self._given).rays)

    @cached_property
    def span(self) -> Span:
        """A point of each minimal face, the extreme rays, and a basis of the lines."""
        rays, lines = self._generators
        fraction = cache(quotient)
        points = tuple(
            ray[1:] if ray[0] == 1 else tuple([fraction(entry, ray[0]) for entry in ray[1:]])
            for ray in watched(rays)
            if ray[0]
        )
        directions = tuple(ray[1:] for ray in rays if not ray[0])
        return Span(self.variables, points, directions, tuple(line[1:] for line in lines))

    @cached_property
    def system(self) -> System:
        """A basis of the equations, and the facets; 0 <= -1 for the empty set."""
        facets, equations = self._constraints
        rows = [self._row(line, "=") for line in equations]
        rows += [self._row(facet, "<=") for facet in watched(facets)]
        return System.from_rows(rows, self.variables)

    @cached_property
    def _generators(self) -> Side:
        if self.is_empty:
            return Side((), ())
        return self._other if self._has_rows else irredundant(self._given, self._other)

    @cached_property
    def _constraints(self) -> Side:
        if self.is_empty:
            return Side((negated(self._trivial_row),), ())
        rays, lines = irredundant(self._given, self._other) if self._has_rows else self._other
        trivial, *facets = _canonical(Side((self._trivial_row, *rays), lines)).rays
        return Side(tuple(facet for facet in facets if facet != trivial), lines)

    def require_generators(self, span: Span) -> None:
        """`span` describes the polyhedron, with nothing to spare."""
        require(span.points or not (span.rays or span.lines), "there are rays or lines but no point")
        _require_same(self._cone(span), self._generators, "vertices and rays", "lines")

    def require_facets(self, system: System) -> None:
        """`system` describes the polyhedron, with nothing to spare."""
        _require_same(self._cone(system), self._constraints, "facets", "equations")

    def _cone(self, part: System | Span) -> Side:
        return next((cone for known, cone in self._homogenised if known is part), None) or homogenised(part)

    def _side(self, part: System | Span) -> Side:
        rays, lines = self._cone(part)
        return Side((self._trivial_row, *rays) if isinstance(part, System) else rays, lines)

    def require_bounded(self) -> None:
        require(not self.span.rays and not self.span.lines, "the polyhedron is unbounded")

    def _row(self, ray: IntVector, relation: Relation) -> Constraint:
        return Constraint(self.variables, sparse_terms([-entry for entry in ray[1:]]), relation, ray[0])


def homogenised(polyhedron: System | Span) -> Side:
    """The rays and the lines of the cone over generators, or of the dual cone for constraints."""
    if isinstance(polyhedron, Span):
        rays = [(1, *point) for point in polyhedron.points] + [(0, *ray) for ray in polyhedron.rays]
        return Side(_primitive(rays), _primitive((0, *line) for line in polyhedron.lines))
    rows = [(row.relation == "=", row.to_vector()) for row in polyhedron]
    duals = [(is_equation, (row[-1], *(-a for a in row[:-1]))) for is_equation, row in rows]
    return Side(*(_primitive(ray for kind, ray in duals if kind == wanted) for wanted in (False, True)))


def _primitive(vectors: Iterable[Sequence[Number]]) -> IntMatrix:
    return tuple(map(primitive, watched(vectors)))


def dual_generators(cone: Side, width: int) -> Side:
    """The extreme rays and the lines of a cone's dual. Call it inside `Case.recomputing`."""
    return _converted([cone], width)[1]


def _converted(sides: list[Side], width: int) -> tuple[int, Side]:
    """The index of one of the cones, and the extreme rays and the lines of its dual."""
    size = len(sides[0].rays) + len(sides[0].lines)
    is_quick = size < 200 and comb(size, min(size, width) // 2) * size * width <= _QUICK_WORK
    if takes_cdd(is_quick):
        credit(CDD)
        return 0, Side(*cddlib.extreme_rays(*sides[0], width, is_quick=is_quick))
    from lgoint.checker.orders import first_conversion

    shorter = min(range(len(sides)), key=lambda k: len(sides[k].rays))
    return own_or_normaliz(
        first_conversion(sides, width),
        partial(normaliz.extreme_rays, *sides[shorter], width),
        lambda found: (shorter, Side(*found)),
    )


def _generates(cone: Side, found: Side, dual: Side, width: int) -> bool:
    """Whether `cone` is that of the extreme rays and the lines which were `found` for the dual of `dual`."""
    if not are_dual(cone, dual):
        return False
    # The lines must be spanned by the listed ones and by rays among them, in both directions.
    spanned = echelon_form(cone.lines)[0]
    if len(spanned) < len(found.lines):
        level = tuple(ray for ray in watched(cone.rays) if not any(products(ray, dual.rays)))
        rays, lines = dual_generators(Side(level, spanned), width)
        if rays or len(lines) + len(found.lines) != width:
            return False
    listed, needed = (_canonical(Side(rays, found.lines)).rays for rays in (cone.rays, found.rays))
    return set(listed).issuperset(needed)


def _canonical(cone: Side) -> Side:
    """The lines in reduced echelon form, and the rays, in order, with zeros in its pivot columns."""
    lines, pivots = echelon_form(cone.lines)
    rays = cone.rays
    for line, j in zip(lines, pivots, strict=True):
        checkpoint()
        rays = _primitive(
            [line[j] * a - ray[j] * b for a, b in zip(ray, line, strict=True)] if ray[j] else ray
            for ray in rays
        )
    return Side(rays, lines)


def _require_same(listed: Side, found: Side, rays: str, lines: str) -> None:
    ours, theirs = _canonical(listed), _canonical(found)
    require(
        ours.lines == theirs.lines, f"the {lines} do not span the same space as those that the checker finds"
    )
    require(len(ours.lines) == len(listed.lines), f"the {lines} are linearly dependent")
    missing = len(set(theirs.rays) - set(ours.rays))
    require(
        not missing, f"the list of {rays} lacks {missing} of the {len(theirs.rays)} that the checker finds"
    )
    require(
        len(ours.rays) == len(theirs.rays),
        f"the list of {rays} has more than the {len(theirs.rays)} that the checker finds",
    )
