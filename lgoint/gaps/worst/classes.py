"""The vertices of a relaxation, up to the symmetries that also keep the integer marks and the costs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from lgoint.exact import IntMatrix, negated
from lgoint.exact.vectors import primitive
from lgoint.model import Program, System
from lgoint.polyhedra.homogeneous import constraint_cone
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.runtime import Steps
from lgoint.symmetry.permutations import Group
from lgoint.symmetry.sides import Sides

_QUICK_CONVERSION, _FEW_VERTICES = 150_000, 300
_USEFUL_ORDER, _ORDER_PER_SHARE, _LARGEST_SHARE = 100, 16, 192


@dataclass(frozen=True)
class VertexClasses:
    """One vertex (t, t·x) of each class."""

    group: Group
    whole: IntMatrix
    fractional: IntMatrix


def sides_of(program: Program, costs: System) -> Sides:
    marks = (0, *(int(j in program.integers) for j in range(len(program.variables))))
    inequalities, equations = (list(map(primitive, rows.tuples())) for rows in constraint_cone(costs))
    cone = [("cost", row) for row in (*inequalities, *equations, *map(negated, equations))]
    return Sides(Polyhedron(program.system), [("integers", marks), *cone], _QUICK_CONVERSION)


def has_few_vertices(sides: Sides) -> bool:
    return sides.quick_dual is not None and len(sides.quick_dual.rays) <= _FEW_VERTICES


def share_of_classes(group: Group) -> int:
    """Its part in a race with the methods that need no symmetry. A class costs as much as many vertices."""
    return min(group.order // _ORDER_PER_SHARE, _LARGEST_SHARE) if group.order >= _USEFUL_ORDER else 0


def class_steps(sides: Sides, integers: Sequence[int]) -> Steps[VertexClasses]:
    orbits, _ = yield from sides.orbit_steps(of_facets=False)
    vertices = sorted(vertex for block in orbits if (vertex := min(block.sample))[0])
    fractional = tuple(x for x in vertices if any(x[1 + j] % x[0] for j in integers))
    return VertexClasses(sides.group, tuple(sorted(set(vertices).difference(fractional))), fractional)
