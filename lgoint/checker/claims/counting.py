"""Lattice points and Ehrhart quasi-polynomials.

An integer point and an integer ray show infinitely many points, and branch-and-bound shows none; any other
number is recounted. By Ehrhart's theorem, degree + 1 counts for each residue modulo the vertices' common
denominator determine the quasi-polynomial.
"""

from __future__ import annotations

from itertools import chain

from lgoint.checker.bounds import require_infeasible
from lgoint.checker.brion import dilation_counts
from lgoint.checker.case import GIVEN_ROWS, Case, Claim, as_set, refuse_if_hopeless
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import require
from lgoint.checker.rows import require_point, require_ray
from lgoint.checker.sets import rows_in_question
from lgoint.checker.sweep import count_by_sweep
from lgoint.exact import Number, format_number
from lgoint.exact.vectors import common_denominator, is_integer_vector
from lgoint.model import Program, System
from lgoint.runtime import checkpoint


def check_count(case: Case) -> str:
    system, answer = rows_in_question(case), case.answer
    if answer["count"].text() != "infinite":
        return _require_count(case, system, answer["count"].number())
    point, ray = (answer[key].vector(len(system.variables)) for key in ("point", "ray"))
    require(
        is_integer_vector(point + ray) and any(ray), "the point and the ray must be integer, the ray not 0"
    )
    require_point(system, point, "answer.point")
    require_ray(system, ray, "answer.ray")
    case.checked("the point is an integer solution, and stays one along the ray")
    return "there are infinitely many integer points"


def check_points(case: Case) -> str:
    system, count = rows_in_question(case), case.answer["count"].number()
    points = case.answer["points"].matrix(len(system.variables))
    require(len(set(points)) == len(points) == count, "answer.count is not the number of distinct points")
    for i, point in enumerate(points):
        checkpoint()
        require(is_integer_vector(point), f"answer.points[{i}] is not integer")
        require_point(system, point, f"answer.points[{i}]")
    case.checked("the listed points are distinct integer solutions")
    return f"the list is complete: {_require_count(case, system, count)}"


def _require_count(case: Case, system: System, count: Number) -> str:
    if not count:
        case.checked(f"no integer point, by {require_infeasible(Program(system, integers=True), case.proof)}")
        return "there is no integer point"
    with case.recomputing("the number of integer points, by enumeration or by Brion's theorem"):
        found = count_by_sweep(system)
        if found is None:
            polytope = Recomputed(system)
            polytope.require_bounded()
            found = 0 if polytope.is_empty else dilation_counts(polytope, [1])[0]
    verdict = f"the number of integer points is {format_number(found)}"
    require(count == found, verdict)
    return verdict


def check_ehrhart(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    degree, period = answer["degree"].count(-1), answer["period"].count(1)
    constituents = answer["constituents"].matrix(degree + 1, period)
    is_least = all(constituents[p:] != constituents[:-p] for p in range(1, period) if period % p == 0)
    require(is_least, "there is a smaller period")
    with case.recomputing("by Brion's theorem, the counts of enough dilations"):
        polytope = Recomputed(shape)
        polytope.require_bounded()
        equations = sum(row.relation == "=" for row in polytope.system)
        dimension = -1 if polytope.is_empty else len(shape.variables) - equations
        require(degree == dimension, f"the degree is {dimension}")
        denominator = common_denominator(chain.from_iterable(polytope.span.points))
        require(denominator % period == 0, "the period does not divide the denominator of the vertices")
        refuse_if_hopeless(denominator * (degree + 1), "dilations")
        dilations = range(1, denominator * (degree + 1) + 1)
        for t, count in enumerate(dilation_counts(polytope, dilations) if dilations else (), 1):
            checkpoint()
            value = sum(c * t**k for k, c in enumerate(constituents[t % period]))
            require(value == count, f"for t = {t} the number of integer points is {format_number(count)}")
    subject = f"this quasi-polynomial of degree {degree} and period {period}"
    return f"{subject} counts the integer points of each dilation by a positive integer"


CLAIMS = {
    "lattice-point-count": Claim(check_count, "count point ray", GIVEN_ROWS),
    "lattice-points": Claim(check_points, "count points", GIVEN_ROWS),
    "ehrhart": Claim(check_ehrhart, "degree period constituents"),
}
