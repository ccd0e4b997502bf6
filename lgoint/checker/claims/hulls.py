"""The integer hull.

A set Q is the mixed-integer hull of P if Q's points are mixed-integer points of P, its rays are rays of P (a
multiple of each is integer), and its constraints hold at all mixed-integer points of P.
"""

from __future__ import annotations

from dataclasses import replace

from lgoint.checker.bounds import marks_named, read_marked_program, require_bound, require_infeasible
from lgoint.checker.case import FACETS, GENERATORS, Case, Claim
from lgoint.checker.claims.polyhedra import describe_lists, read_facets
from lgoint.checker.conversion import Recomputed
from lgoint.checker.irreducible import require_valid_by_search
from lgoint.checker.problems import describe_source
from lgoint.checker.rows import require_point
from lgoint.checker.sets import read_span, require_inside
from lgoint.model import Program, System


def check_hull(case: Case) -> str:
    program = read_marked_program(case)
    span, facets = read_span(case.answer, program.variables), read_facets(case, program.variables)
    # Where there are lines, the listed point of a minimal face need not be one of its mixed-integer points.
    points = case.proof.get("points")
    inner = (
        span if points is None else replace(span, points=points.matrix(len(span.variables), len(span.points)))
    )
    for i, point in enumerate(inner.points, 1):
        require_point(program.system, point, f"point {i}", program.integers)
    require_inside(replace(inner, points=()), program.system)
    if span.points:
        case.checked(
            "the generators are solutions, integer where they must be, and directions of the constraints"
        )
        if search := case.proof.get("search"):
            with case.recomputing("the solutions that no step of the proof puts midway between two others"):
                require_valid_by_search(program, facets, span.points, search)
            case.checked("each listed constraint holds at those, and so at all solutions")
        else:
            _require_valid(case, program, facets)
            case.checked("each listed constraint has a proof that it holds at all such solutions")
    else:
        case.checked(f"{require_infeasible(program, case.proof['empty'])} ends in a contradiction")
    with case.recomputing("that the two lists describe the same set, with nothing to spare"):
        hull = Recomputed(span, facets)
        hull.require_generators(span)
        if points is not None:
            hull.require_generators(inner)
        hull.require_facets(facets)
    marks = marks_named(program)
    return describe_lists(
        f"the {'hull' if marks else 'integer hull'} of {describe_source(program.system)}{marks}", span, facets
    )


def _require_valid(case: Case, program: Program, facets: System) -> None:
    """One proof for each inequality, then two for each equation: of its <= and of its >=."""
    sides = [(row, sense) for row in facets for sense in (["max", "min"] if row.relation == "=" else ["max"])]
    for (row, sense), proof in zip(sides, case.proof["bounds"].items(len(sides)), strict=True):
        require_bound(Program(program, row.coefficients, sense), row.rhs, proof)


CLAIMS = {
    "integer-hull": Claim(check_hull, f"{GENERATORS} {FACETS}", "relax"),
}
