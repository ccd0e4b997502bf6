"""What follows if no variable and no cost is negative: only the points that none dominates matter.

Rows are homogeneous, with row·(1, x) >= 0. `sign` is 1 when minimising, so a step -sign in a variable never
does harm.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import TypeAlias

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import minimal_points
from lgoint.exact import IntMatrix, IntVector, Number, negated, quotient
from lgoint.exact.vectors import dense_vector, primitive, unit_vector
from lgoint.gaps.worst.parts import Part
from lgoint.lp.form import BoundedForm
from lgoint.model import System
from lgoint.polyhedra.cones import Cone, generators_of, incidences
from lgoint.polyhedra.homogeneous import homogeneous_row
from lgoint.runtime import checkpoint, watch

_Box: TypeAlias = dict[tuple[int, bool], Number]
"""The tightest bounds, by a variable's place and whether they are lower ones."""


def is_non_negative(system: System) -> bool:
    """Whether no variable is negative at any solution."""
    form = BoundedForm(system)
    doubtful = [j for j in range(form.width) if (lower := form.bounds[j][0]) is None or lower < 0]
    simplex = form.simplex()
    for j in doubtful:
        status = simplex.maximize(negated(unit_vector(j, form.width)), watch())
        if status == "unbounded" or (status == "optimal" and simplex.point()[0][j] < 0):
            return False
    return True


def inequalities(system: System) -> IntMatrix:
    """Each constraint that has a variable, and after an equation its opposite."""
    rows = [(primitive(homogeneous_row(row)), row.relation == "=") for row in system if row.terms]
    return tuple(
        half for row, is_equation in rows for half in ([row, negated(row)] if is_equation else [row])
    )


def signed_places(part: Part) -> list[int]:
    """The places in a row of those variables for which a constraint of the costs says just c >= 0."""
    combiner = part.combiner
    units = [row for row in combiner.worsenings if sum(map(abs, row)) == 1 and combiner.sign in row]
    return sorted({row.index(combiner.sign) for row in units})


def loosened(rows: IntMatrix, places: Collection[int], sign: int) -> IntMatrix:
    """Valid rows with the same dominant, but without the bounds beyond which a point can be moved back.

    That is so if each row that opposes the move holds at the bound, whatever the other variables are. The
    opposite bound must be there or follow from one row, so that no line arises.
    """
    given = _bounds(rows)
    box = _bounds([*rows, *_implied_bounds(rows, given, sign)])
    needless = {
        j
        for (j, is_lower), value in given.items()
        if j in places
        and is_lower == (sign < 0)
        and (j, not is_lower) in box
        and all(
            (least := _least(row, j, box)) is not None and least + row[j] * value >= 0
            for row in rows
            if row[j] * sign > 0
        )
    }
    if not needless:
        return rows
    bounds = (
        _bound_row(j, is_lower, value, len(rows[0]))
        for (j, is_lower), value in box.items()
        if j not in needless or is_lower == (sign > 0)
    )
    return (*(row for row in rows if _only_place(row) is None), *bounds)


def _only_place(row: IntVector) -> int | None:
    support = [j for j in range(1, len(row)) if row[j]]
    return support[0] if len(support) == 1 else None


def _bound_row(place: int, is_lower: bool, value: Number, width: int) -> IntVector:
    row = primitive(dense_vector([(0, -value), (place, 1)], width))
    return row if is_lower else negated(row)


def _bounds(rows: Iterable[IntVector]) -> _Box:
    box: _Box = {}
    for row in rows:
        if (j := _only_place(row)) is not None:
            key, value = (j, row[j] > 0), quotient(-row[0], row[j])
            box[key] = (max if row[j] > 0 else min)(value, box.get(key, value))
    return box


def _implied_bounds(rows: IntMatrix, box: _Box, sign: int) -> Iterator[IntVector]:
    """Those on the good side, from rows in two variables."""
    for row in rows:
        if len(support := [j for j in range(1, len(row)) if row[j]]) == 2:
            for j, k in (support, support[::-1]):
                if row[j] * sign > 0 and (other := box.get((k, row[k] < 0))) is not None:
                    yield _bound_row(j, row[j] > 0, quotient(-row[0] - row[k] * other, row[j]), len(row))


def _least(row: IntVector, place: int, box: _Box) -> Number | None:
    """The row's least value in the box, without its term at `place`."""
    terms = [(entry, box.get((j, entry > 0))) for j, entry in enumerate(row) if entry and j not in (0, place)]
    if any(bound is None for _, bound in terms):
        return None
    return row[0] + sum(entry * bound for entry, bound in terms if bound)


def undominated(generators: Cone, rows: IntMatrix, places: Sequence[int], sign: int) -> Rows:
    """The vertices of the polyhedron of `rows` at which a tight row blocks the good step in each variable."""
    points = generators.rays.take(generators.rays.with_sign(0, 1))
    directions = generators_of(Cone(generators.rays.take(generators.rays.with_sign(0, 0)), generators.lines))
    tight, kept = incidences(Rows(rows, points.width), points), (1 << len(points)) - 1
    for j in places:
        checkpoint()
        if not directions.with_sign(j, -sign):
            blocked = 0
            for row, mask in zip(rows, tight, strict=True):
                blocked |= mask if row[j] * sign > 0 else 0
            kept &= blocked
    return points.take([k for k, bit in enumerate(reversed(f"{kept:b}")) if bit == "1"])


def best_solutions(part: Part, most: int) -> IntMatrix | None:
    """The solutions (1, z) that no single step improves; None if over `most`, or not to be listed."""
    program, sign, size = part.program, part.combiner.sign, len(part.variables)
    rows = inequalities(program.system)
    if len(program.integers) < size or (upper := _upper_bounds(part, rows)) is None:
        return None
    if sign > 0:
        found = minimal_points(Rows(rows, 1 + size), upper, most, watch())
        return None if found is None else found.tuples()
    mirrored = [(row[0] + sum(map(int.__mul__, row[1:], upper)), *negated(row[1:])) for row in rows]
    found = minimal_points(Rows(mirrored, 1 + size), upper, most, watch())
    return None if found is None else tuple((1, *map(int.__sub__, upper, z[1:])) for z in found.tuples())


def _upper_bounds(part: Part, rows: IntMatrix) -> list[int] | None:
    """Those of the solutions that no step improves."""
    simplex, size = part.combiner.relaxation, len(part.variables)
    upper, unbounded = [0] * size, []
    for j in range(size):
        if simplex.maximize(unit_vector(j, size), watch()) == "optimal":
            numerators, denominator = simplex.point()
            upper[j] = numerators[j] // denominator
        elif part.combiner.sign > 0 and all(row[1 + j] >= 0 for row in rows):
            unbounded.append(j)
        else:
            return None
    for row in rows:
        least = row[0] + sum(entry * bound for entry, bound in zip(row[1:], upper, strict=True) if entry < 0)
        for j in unbounded:
            if row[1 + j]:
                upper[j] = max(upper[j], -(least // row[1 + j]))
    return upper
