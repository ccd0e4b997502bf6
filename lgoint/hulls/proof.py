"""The certificate of an integer hull: its two descriptions, and why all solutions satisfy the facets."""

from __future__ import annotations

from collections.abc import Iterator

from lgoint.exact import Vector, dot
from lgoint.exact.linalg import null_space
from lgoint.exact.vectors import primitive
from lgoint.hulls.corner import Corner
from lgoint.hulls.frame import round_frame
from lgoint.hulls.result import IntegerHull
from lgoint.lp.form import BoundedForm
from lgoint.mip.bound_proof import bound_proof, prove_bound
from lgoint.mip.question import solve
from lgoint.model import Context, Program, System, stated_problem
from lgoint.polyhedra.proof import both_descriptions
from lgoint.results import Certificate, Json, exact_json
from lgoint.runtime import checkpoint, watch

_SHORT_PROOF, _GROWTH = 100_000, 4
"""In characters. Up to this length, bounds are not compared with a search."""
_NODE_LENGTH, _NODE_LENGTH_PER_ROW = 60, 2
"""A node of a search takes as long to check as so many characters of a bound."""


def certify_hull(hull: IntegerHull, context: Context) -> Certificate:
    program = Program(hull.relaxation, integers=hull.integers)
    is_pure = len(hull.integers) == len(hull.variables)
    problem, proof = stated_problem(program, context) if is_pure else (program, {})
    if hull.is_empty:
        proof["empty"] = bound_proof(program, None)
    else:
        proof |= _validity(hull, program)
        points = tuple(_mixed_integer_point(hull, point) for point in hull.vertices)
        if points != hull.vertices:
            proof["points"] = exact_json(points)
    answer = both_descriptions(hull)
    return Certificate("integer-hull", problem, answer, proof, {"relax": not hull.integers})


def _validity(hull: IntegerHull, program: Program) -> Json:
    """A bound for each constraint; or, once that promises to be longer, one search that serves them all."""
    sides = [(row, "max") for row in hull.inequalities]
    sides += [(row, sense) for row in hull.equations for sense in ("max", "min")]
    bounds: list[Json] = []
    new_facets, length, next_try = set(hull.cuts).difference(hull.equations), 0, _SHORT_PROOF
    node_length = _NODE_LENGTH + _NODE_LENGTH_PER_ROW * len(program.system)
    for row, sense in sides:
        checkpoint("facets proved", len(bounds), len(sides))
        goal = Program(program, row.coefficients, sense)
        # No sum of constraints gives a new facet, so its linear program is not worth solving.
        bounds.append(
            {"derivations": prove_bound(goal, row.rhs)} if row in new_facets else bound_proof(goal, row.rhs)
        )
        length += sum(map(len, bounds[-1].get("derivations", ())))
        if length > next_try:
            next_try, nodes = _GROWTH * length, length * len(sides) // (len(bounds) * node_length)
            for corner in _corners(hull):
                if search := _search(program, corner, nodes):
                    return {"search": search}
    return {"bounds": bounds}


def _corners(hull: IntegerHull) -> Iterator[Corner]:
    """Coordinates in which the checker can list the irreducible solutions."""
    system = hull.relaxation
    if len(hull.integers) < len(hull.variables) or hull.lines:
        return
    form = BoundedForm(system, hull.integers)
    if (corner := Corner.of_slacks(form, [primitive(ray) for ray in hull.rays])).is_monotone:
        yield corner
    if not hull.rays and (frame := round_frame(system, hull.integers)):
        yield Corner.of(form, frame.forms)


def _search(program: Program, corner: Corner, nodes: int) -> Json | None:
    try:
        search = corner.search(corner.widths, is_for_proof=True)
        if not search.run(nodes, watch("solutions listed")):
            return None
    except OverflowError:
        return None
    axes = []
    for form, start, width in zip(corner.forms, corner.starts, corner.widths, strict=True):
        axis = {"form": exact_json(form), "least": _end(Program(program, form, "min"), start)}
        if width is not None:
            axis["most"] = _end(Program(program, form, "max"), start + width)
        axes.append(axis)
    return {"axes": axes, "steps": exact_json(corner.original_steps(search.steps()))}


def _end(goal: Program, value: int) -> Json:
    return {"value": exact_json(value), **bound_proof(goal, value)}


def _mixed_integer_point(hull: IntegerHull, point: Vector) -> Vector:
    """One in the minimal face of `point`."""
    if all(point[j].denominator == 1 for j in hull.integers):
        return point
    normals = null_space(hull.lines, len(point))
    face = System(normals, [dot(normal, point) for normal in normals], "=", variables=hull.variables)
    found = solve(Program(face, integers=hull.integers)).x
    assert found is not None
    return found


MAKERS = {
    "integer-hull": certify_hull,
    "hull-explanation": lambda explanation, context: certify_hull(explanation.hull, context),
}
