"""The two canonical descriptions of a polyhedron, kept in the kernel's form until numbers are asked for.

Both come from cones one dimension up. A point x is the ray (1, x), a direction r the ray (0, r), and an
inequality a·x <= b the ray (b, -a) of the dual cone.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from math import lcm
from typing import Any, ClassVar

from lgoint._kernel.core import Rows
from lgoint.exact import IntMatrix, IntVector, Matrix, Vector, quotient
from lgoint.exact.linalg import echelon_form
from lgoint.exact.vectors import identity, transpose, unit_vector
from lgoint.model import Constraint, Relation, System
from lgoint.polyhedra.cones import Cone
from lgoint.polyhedra.homogeneous import (
    AugmentedRow,
    AugmentedRows,
    ConstraintCone,
    HomogeneousRows,
    constraint_of,
    to_augmented_rows,
    to_homogeneous_rows,
)
from lgoint.polyhedra.point_rows import (
    directions_among,
    points_among,
)
from lgoint.results import BulkRows, Result
from lgoint.results.blocks import Blocks, Constraints, Sentence, Vectors, counted, names
from lgoint.results.text import after_integer
from lgoint.runtime import LimitReached, cached_property, checkpoint, watch


@dataclass(frozen=True, eq=False)
class Generators(Result):
    """One point of each minimal face, the extreme rays, and a lattice basis of the lines; all as (t, x)."""

    kind: ClassVar[str] = "generators"
    variables: tuple[str, ...]
    points: Rows
    directions: Rows
    lineality: Rows
    _infeasible: System | None = field(default=None, repr=False)

    @classmethod
    def of(cls, cone: Cone, variables: tuple[str, ...], system: System | None = None) -> Generators:
        """The canonical form of an irredundant cone over a polyhedron, perhaps that of `system`."""
        if not cone.rays.with_sign(0, 1):
            nothing = Rows((), cone.width)
            return cls(variables, nothing, nothing, nothing, system)
        rays, lines = reduce_generators(cone)
        points, directions = points_among(rays), directions_among(rays)
        return cls(variables, points.sorted(watch(), as_points=True), directions.sorted(watch()), lines)

    @cached_property
    def cone(self) -> Cone:
        """The points, then the directions."""
        return Cone(self.points.stack(self.directions), self.lineality)

    @cached_property
    def vertices(self) -> Matrix:
        return tuple(map(point_of, self.points.tuples()))

    @cached_property
    def rays(self) -> IntMatrix:
        return _without_first(self.directions).tuples()

    @cached_property
    def lines(self) -> IntMatrix:
        return _without_first(self.lineality).tuples()

    def _blocks(self) -> Blocks:
        if not len(self.points):
            return [
                "The polyhedron is empty: it has no vertices, rays or lines.",
                *emptiness_remark(self._infeasible),
            ]
        if len(self.lineality):
            return self.listed("point of a minimal face", "points of minimal faces")
        return self.listed("vertex", "vertices")

    def listed(self, singular: str, plural: str) -> Blocks:
        """The three lists, with these words for the points."""
        yield Sentence("{} {}:", counted(len(self.points), singular, plural), names(self.variables))
        yield Vectors(BulkRows(self.points, as_points=True))
        for noun, rows in (("ray", self.directions), ("line", self.lineality)):
            if len(rows):
                yield Sentence("{}:", counted(len(rows), noun))
                yield Vectors(BulkRows(_without_first(rows)))

    def _json_fields(self) -> dict[str, Any]:
        return {
            "variables": self.variables,
            "vertices": BulkRows(self.points, as_points=True),
            "rays": BulkRows(_without_first(self.directions)),
            "lines": BulkRows(_without_first(self.lineality)),
        }


@dataclass(frozen=True, eq=False)
class Facets(Result):
    """One inequality for each facet, and a basis of the equations; all as (a, b) in coprime integers.

    The equations are solved for the last variables, which then appear in no inequality.
    """

    kind: ClassVar[str] = "facets"
    variables: tuple[str, ...]
    inequality_rows: AugmentedRows
    equation_rows: AugmentedRows
    _infeasible: System | None = field(default=None, repr=False)

    @classmethod
    def of(cls, dual: Cone, variables: tuple[str, ...]) -> Facets:
        """The canonical form of the irredundant dual cone of a non-empty polyhedron."""
        rays, equations = reduce_inequalities(dual)
        # The cone over an unbounded polyhedron may have the facet 0 <= 1.
        trivial = rays.find(Rows([unit_vector(0, dual.width)], dual.width))
        if trivial is not None:
            rays = rays.take([*range(trivial), *range(trivial + 1, len(rays))])
        inequalities = to_augmented_rows(HomogeneousRows(rays)).sorted(watch())
        solved = map(_leading_positive, to_augmented_rows(HomogeneousRows(equations)).tuples())
        return cls(variables, AugmentedRows(inequalities), AugmentedRows(Rows(solved, dual.width)))

    @classmethod
    def of_empty_set(cls, variables: tuple[str, ...], system: System | None = None) -> Facets:
        width = len(variables) + 1
        contradiction = Rows([(0,) * len(variables) + (-1,)], width)
        return cls(variables, AugmentedRows(contradiction), AugmentedRows(Rows((), width)), system)

    @cached_property
    def cone(self) -> ConstraintCone:
        """The same rows as (b, -a)."""
        return ConstraintCone(Cone(*map(to_homogeneous_rows, (self.inequality_rows, self.equation_rows))))

    @cached_property
    def inequalities(self) -> tuple[Constraint, ...]:
        return self._constraints(self.inequality_rows, "<=")

    @cached_property
    def equations(self) -> tuple[Constraint, ...]:
        return self._constraints(self.equation_rows, "=")

    @property
    def is_infeasible(self) -> bool:
        return self.inequality_rows == self.of_empty_set(self.variables).inequality_rows

    def _constraints(self, rows: AugmentedRows, relation: Relation) -> tuple[Constraint, ...]:
        return tuple(constraint_of(self.variables, AugmentedRow(row), relation) for row in rows.tuples())

    def _blocks(self) -> Blocks:
        if self.is_infeasible:
            yield Sentence("The polyhedron is empty: $0 <= -1$ describes it.")
            yield from emptiness_remark(self._infeasible)
            return
        if self.equations:
            yield Sentence("{}:", counted(len(self.equations), "equation"))
            yield Constraints(self.equations)
        if rows := self.inequality_rows:
            spellings = [(name, after_integer(name)) for name in self.variables]
            yield Sentence("{}:", counted(len(rows), "facet"))
            yield Constraints(
                (readable(constraint_of(self.variables, AugmentedRow(row), "<=")) for row in BulkRows(rows)),
                count=len(rows),
                bulk_text=lambda: rows.format_inequalities(spellings, watch()),
            )
        elif not self.equations:
            yield "No facets and no equations: the polyhedron is the whole space."

    def _json_fields(self) -> dict[str, Any]:
        return {
            "variables": self.variables,
            "inequalities": BulkRows(self.inequality_rows),
            "equations": BulkRows(self.equation_rows),
        }


def emptiness_remark(system: System | None) -> Blocks:
    """Further lines if rounded decimals may be why `system` has no solution."""
    if all(value.denominator == 1 for row in system or () for _, value in (*row.terms, (0, row.rhs))):
        return ()
    from lgoint.lp.remarks import rounding_remark
    from lgoint.lp.solver import solve_lp

    assert system is not None
    try:
        return rounding_remark(system, solve_lp(system).farkas)
    except LimitReached:
        return ()


def reduce_generators(cone: Cone) -> Cone:
    """The rays (t, x) in their canonical form modulo the lines, in the same order; and the lines."""
    rays, lines = cone
    if not len(lines):
        return cone
    from lgoint.lattice.coordinates import saturation
    from lgoint.lattice.hermite import lattice_basis

    basis = lattice_basis(saturation(lines.tuples(), cone.width))
    return Cone(rays.times(_integer_projection(basis), watch()).primitive(watch()), Rows(basis, cone.width))


def reduce_inequalities(dual: Cone) -> Cone:
    """The rays (b, -a) in their canonical form modulo the equations, in the same order; and the equations."""
    equations = _solved_for_last(dual.lines.tuples())
    rays = dual.rays.times(_elimination(equations), watch()) if equations else dual.rays
    return Cone(rays.primitive(watch()), Rows(equations, dual.width))


def point_of(ray: IntVector) -> Vector:
    """x for the ray (1, x) or a multiple of it."""
    if ray[0] == 1:
        return ray[1:]
    checkpoint()
    return tuple(quotient(entry, ray[0]) for entry in ray[1:])


def at_origin(cone: Cone) -> Cone:
    """The same directions and lines, with the origin as the only point."""
    apex = Rows([unit_vector(0, cone.width)], cone.width)
    return Cone(apex.stack(cone.recession.rays), cone.lines)


def readable(row: Constraint) -> Constraint:
    """``x >= 0`` for ``-x <= 0``: an inequality with no positive coefficient is turned round."""
    if row.relation != "<=" or not row.terms or any(value > 0 for _, value in row.terms):
        return row
    return Constraint(
        row.variables, tuple((index, -value) for index, value in row.terms), ">=", -row.rhs, row.name
    )


def _without_first(rows: Rows) -> Rows:
    return rows.times(Rows([unit[1:] for unit in identity(rows.width)], rows.width - 1), watch())


def _integer_projection(lines: IntMatrix) -> Rows:
    """The matrix of a projection along `lines`, a lattice basis, that maps integer points to integer points.

    So a minimal face that holds an integer point is represented by one. The Hermite form makes it unique.
    """
    from lgoint.lattice.hermite import lattice_basis

    count, width = len(lines), len(lines[0])
    columns = transpose(lines, width)
    hermite = lattice_basis([(*column, *unit_vector(j, width)) for j, column in enumerate(columns)])
    along_lines = Rows(transpose([row[count:] for row in hermite[:count]], width), count)
    removed = along_lines.times(Rows(lines, width), watch()).tuples()
    return Rows(
        [[int(i == j) - entry for j, entry in enumerate(row)] for i, row in enumerate(removed)], width
    )


def _solved_for_last(equations: IntMatrix) -> IntMatrix:
    echelon, _ = echelon_form([row[::-1] for row in equations])
    return tuple(row[::-1] for row in reversed(echelon))


def _elimination(equations: IntMatrix) -> Rows:
    """The matrix that clears each equation's last variable from a row, scaling it by a positive factor."""
    width = len(equations[0])
    by_pivot = {max(j for j, entry in enumerate(row) if entry): row for row in equations}
    scale = lcm(*(row[pivot] for pivot, row in by_pivot.items()))
    matrix = [[scale * entry for entry in unit] for unit in identity(width)]
    for pivot, row in by_pivot.items():
        matrix[pivot] = [0 if j == pivot else -entry * (scale // row[pivot]) for j, entry in enumerate(row)]
    return Rows(matrix, width)


def _leading_positive(row: IntVector) -> IntVector:
    return row if next(filter(None, row)) > 0 else tuple(-entry for entry in row)
