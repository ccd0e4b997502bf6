"""That some points and their images under symmetries are all the vertices of a polyhedron.

The bounded edges connect all vertices, so it is enough that no edge at one of the points leaves the set.
A polyhedron with lines is taken orthogonal to them, which its symmetries respect.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import itemgetter

from lgoint.checker.case import refuse_if_hopeless
from lgoint.checker.conversion import dual_generators
from lgoint.checker.fields import require
from lgoint.checker.incidence import Side, products
from lgoint.checker.motzkin import Generators
from lgoint.checker.sets import halves
from lgoint.exact import IntMatrix, IntVector, Vector
from lgoint.exact.linalg import null_space
from lgoint.exact.vectors import format_vector, primitive, transpose, unit_vector
from lgoint.model import System
from lgoint.runtime import checkpoint

_ROWS_PER_VARIABLE = 3


def require_all_vertices(
    system: System, points: Sequence[Vector], symmetries: Sequence[Sequence[int]]
) -> None:
    """The `symmetries` are known to map the polyhedron onto itself."""
    require(points, "no vertex is given")
    rows = {primitive((row[-1], *(-entry for entry in row[:-1]))) for row in halves(system)}
    for line in null_space(system.A, len(system.variables)):
        rows |= {(0, *line), (0, *(-entry for entry in line))}
    known = _images({primitive((1, *point)) for point in points}, symmetries)
    ordered = tuple(sorted(rows))
    for point in points:
        require(known.issuperset(_neighbours(point, ordered)), "a class of vertices is missing")


def _images(found: set[IntVector], symmetries: Sequence[Sequence[int]]) -> set[IntVector]:
    moves = [itemgetter(0, *(1 + j for j in images)) for images in symmetries if images]
    latest = set(found)
    while latest:
        refuse_if_hopeless(len(found), "vertices")
        new: set[IntVector] = set()
        for move in moves:
            checkpoint()
            new.update(map(move, latest))
        latest = new - found
        found |= latest
    return found


def _neighbours(point: Vector, rows: IntMatrix) -> Iterator[IntVector]:
    """As (t, t·x), for rows (b, -a)."""
    start = primitive((1, *point))
    slacks = products(start, rows)
    require(
        min(slacks, default=0) >= 0,
        f"{format_vector(point)} violates a constraint, or is not orthogonal to the lines",
    )
    tight = tuple(row[1:] for row, slack in zip(rows, slacks, strict=True) if not slack)
    edges, lines = _generators(tight, len(point))
    require(not lines, f"{format_vector(point)} is no vertex")
    loose = [(slack, row[1:]) for slack, row in zip(slacks, rows, strict=True) if slack]
    slacks, normals = tuple(slack for slack, _ in loose), [normal for _, normal in loose]
    for edge in edges:
        rates = products(edge, normals)
        steps = [Fraction(slack, -rate) for slack, rate in zip(slacks, rates, strict=True) if rate < 0]
        if steps:
            room, speed = min(steps).as_integer_ratio()
            yield primitive([speed * a + room * b for a, b in zip(start, (0, *edge), strict=True)])


def _generators(rows: IntMatrix, size: int) -> tuple[Sequence[IntVector], Sequence[IntVector]]:
    """The extreme rays and the lines of {x : rows·x >= 0}. Plain Python is quicker for few rows."""
    if len(rows) > _ROWS_PER_VARIABLE * size:
        return dual_generators(Side.of(rows), size)
    # A direction is written as the rates of all rows along it, and then as itself.
    basis = [(*axis, *unit_vector(j, size)) for j, axis in enumerate(transpose(rows, size))]
    cone = Generators(basis, range(len(rows)))
    return [ray[len(rows) :] for ray in cone.rays], cone.lines
