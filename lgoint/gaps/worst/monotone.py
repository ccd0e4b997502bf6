"""What follows if no variable and no cost is negative: only the points that none dominates matter.

Rows are homogeneous, with row·(1, x) >= 0. `sign` is 1 when minimising, so a step -sign in a variable never
does harm.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import minimal_points
from lgoint.exact import IntMatrix, IntVector, Number, Vector, negated, quotient
from lgoint.exact.bitmasks import members
from lgoint.exact.vectors import combination, primitive, unit_vector
from lgoint.gaps.worst.parts import Part
from lgoint.lp.form import BoundedForm
from lgoint.model import System
from lgoint.polyhedra.cones import Cone, generators_of, incidences
from lgoint.polyhedra.homogeneous import homogeneous_row
from lgoint.runtime import checkpoint, watch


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


def loosened(rows: IntMatrix, places: Iterable[int], sign: int) -> IntMatrix:
    """The rows of the polyhedron plus the rays in which some of the variables get worse.

    If only a bound stops such a ray, it goes, and the other rows also hold with the variable at that bound
    (Fourier and Motzkin). That is done where it adds no rows but bounds, as for covering and stable sets.
    """
    for j in places:
        checkpoint()
        stops, others = ([row for row in rows if row[j] * side > 0] for side in (-sign, sign))
        if not stops or not others or not all(map(_is_bound, stops)):
            continue
        stop, bounds = min(stops, key=_room), _tightest_bounds(rows)
        sums = (combination([abs(stop[j]), abs(row[j])], [row, stop], len(row)) for row in others)
        new = [primitive(row) for row in sums if not _follows(row, bounds)]
        if all(map(_is_bound, new)):
            rows = tuple(dict.fromkeys([*(row for row in rows if row not in stops), *new]))
    return rows


def _is_bound(row: IntVector) -> bool:
    return sum(map(bool, row[1:])) == 1


def _room(bound: IntVector) -> Number:
    """The r of x + r >= 0, or of -x + r >= 0."""
    return quotient(bound[0], abs(sum(bound[1:])))


def _tightest_bounds(rows: IntMatrix) -> dict[tuple[int, bool], Number]:
    """Their `_room`, by the variable's place and whether its entry is positive."""
    bounds = sorted(filter(_is_bound, rows), key=_room, reverse=True)
    return {(j, row[j] > 0): _room(row) for row in bounds for j in range(1, len(row)) if row[j]}


def _follows(row: Vector, bounds: dict[tuple[int, bool], Number]) -> bool:
    """Whether a sum of the `bounds` implies the row."""
    sizes = {(j, entry > 0): max(entry, -entry) for j, entry in enumerate(row) if j and entry}
    return sizes.keys() <= bounds.keys() and row[0] >= sum(size * bounds[key] for key, size in sizes.items())


def undominated(generators: Cone, rows: IntMatrix, places: Sequence[int], sign: int) -> Rows:
    """The vertices of the polyhedron of `rows` at which a tight row blocks the good step in each variable."""
    points, directions = generators.points, generators_of(generators.recession)
    tight, kept = incidences(Rows(rows, points.width), points), (1 << len(points)) - 1
    for j in places:
        checkpoint()
        if not directions.with_sign(j, -sign):
            blocked = 0
            for row, mask in zip(rows, tight, strict=True):
                blocked |= mask if row[j] * sign > 0 else 0
            kept &= blocked
    return points.take(members(kept))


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
