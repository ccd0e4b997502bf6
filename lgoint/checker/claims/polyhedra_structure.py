"""Implicit equations, the dimension, redundant constraints, membership and containment.

A point or a polyhedron is outside another if an inequality separates a point from it. Only a "yes" for
constraints inside generators has no short proof: it would show that a list of vertices is complete.
"""

from __future__ import annotations

from dataclasses import replace

from lgoint.checker.case import GIVEN_ROWS, POLYHEDRON, Case, Claim, as_set, within
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Field, require
from lgoint.checker.lattices import is_kernel_basis
from lgoint.checker.problems import read_problem
from lgoint.checker.rows import require_contradiction
from lgoint.checker.sets import (
    Shape,
    affine_hull,
    halves,
    listed,
    member,
    part_of,
    require_dimension,
    require_member,
    require_needed,
    require_valid,
    require_violated,
    rows_in_question,
    rows_named,
    system_of,
    targets,
    tight_everywhere,
)
from lgoint.exact import Matrix, Vector
from lgoint.exact.linalg import null_space, rank
from lgoint.exact.vectors import format_vector, primitive
from lgoint.model import Problem, System, sparse_terms, variable_names
from lgoint.results import Span
from lgoint.results.blocks import counted

_IMPLICIT = "feasible rows multipliers point"
_HULL = (
    "a sum of constraints that reads 0 <= 0 takes each implicit equation, "
    "and a point leaves all other constraints slack"
)
_EMPTY = "multiples of the constraints add up to a contradiction"


def check_implicit_equations(case: Case) -> str:
    system = rows_in_question(case)
    if _implicit_equations(case, system, case.answer) is None:
        return f"{rows_named(case)} has no real solution"
    count = counted(len(case.answer["rows"].items()), "implicit equation")
    return f"over the reals, {rows_named(case)} has just the {count} listed"


def _implicit_equations(case: Case, system: System, field: Field) -> list[int] | None:
    tight = tight_everywhere(system, field)
    require(field["feasible"].flag() == (tight is not None), f"{field.place}.feasible is wrong")
    found = {i for i in (range(len(system)) if tight is None else tight) if system.rows[i].relation != "="}
    require(set(field["rows"].indices(len(system))) == found, "the implicit equations are other constraints")
    case.checked(_EMPTY if tight is None else _HULL)
    return tight


def check_description(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    width = len(shape.variables)
    if isinstance(shape, System):
        _implicit_equations(case, shape, answer["implicit_equations"])
    hull = affine_hull(shape, answer, "implicit_equations")
    dimension = require_dimension(answer["dimension"], hull, width)
    equations, lines = answer["equations"].matrix(width + 1), answer["lines"].matrix(width)
    recession = answer["recession_dimension"].count()
    require(answer["bounded"].flag() == (recession == 0), "answer.bounded contradicts the recession cone")
    if hull is None:
        require(
            not (equations or lines or recession or answer.get("relative_interior_point")), "the set is empty"
        )
        return "the polyhedron is empty"
    is_basis = len(equations) == rank(equations) == rank(equations + hull) == width - dimension
    require(is_basis, "the equations are not a basis of those of the affine hull")
    _require_interior(shape, answer["relative_interior_point"].vector(width), case.proof, hull)

    directions = direction_rows(shape)
    tight = [
        directions.rows[i].coefficients for i in tight_everywhere(directions, case.proof["recession"]) or ()
    ]
    if isinstance(shape, System):
        found, normals = width - rank(tight), shape.A
    else:
        found, normals = rank(directions.A), null_space(tight, width)
    require(recession == found, f"the recession cone has dimension {found}")
    require(
        is_kernel_basis(lines, normals, width), "the lines are not a lattice basis of the lineality space"
    )
    case.checked("the equations, the interior point, the lines and the recession cone, by ranks and sums")
    return f"the description holds: the dimension is {dimension}, and that of the recession cone {recession}"


def direction_rows(shape: Shape) -> System:
    """The recession cone or, from generators, its polar, whose equations give the lines."""
    if isinstance(shape, System):
        return System.from_rows((replace(row, rhs=0) for row in shape), shape.variables)
    rays, lines = ([(*vector, 0) for vector in block] for block in (shape.rays, shape.lines))
    return system_of(rays, lines, shape.variables)


def _require_interior(shape: Shape, point: Vector, proof: Field, hull: Matrix) -> None:
    require_member(shape, point, proof["interior"])
    if isinstance(shape, System):
        is_inside = sum(not row.slack(point) for row in shape) == len(hull)
    else:
        points, rays = (
            {term.items()[1].vector() for term in proof["interior"][key].items()}
            for key in ("points", "rays")
        )
        is_inside = points == listed(shape, "points") and set(map(primitive, rays)) == listed(shape, "rays")
    require(is_inside, "the point is not shown to be in the relative interior")


def check_redundancy(case: Case) -> str:
    system = rows_in_question(case)
    kept, dropped = (case.answer[key].indices(len(system)) for key in ("kept", "dropped"))
    require(
        sorted(kept + dropped) == list(range(len(system))), "each constraint must be either kept or dropped"
    )
    rest = part_of(system, kept)
    if case.answer["feasible"].flag():
        member(system, case.proof["solution"])
        require_valid(rest, halves(system.rows[i] for i in dropped), case.proof)
        case.checked("each dropped constraint is a sum of kept ones")
    else:
        require_contradiction(rest, case.proof["farkas"].vector(len(rest)), "proof.farkas")
        case.checked("multiples of the kept constraints add up to a contradiction")
    require_needed(rest, case.proof["needed"])
    case.checked("for each kept constraint, a point violates no other of them")
    part = f"{len(kept)} of {counted(len(system), 'constraint')} of {rows_named(case)}"
    return f"keeping {part} keeps the real solutions, and no more can go"


_CONTAINMENT = "contained witness separator row"


def check_membership(case: Case) -> str:
    shape = case.problem(as_set)
    point = case.question["point"].vector(len(shape.variables))
    if case.answer["member"].flag():
        require_member(shape, point, case.answer["combination"])
        case.checked("the point is a combination of points and directions of the polyhedron")
        return f"the polyhedron contains {format_vector(point)}"
    _require_outside(case, shape, point, case.answer, case.proof)
    return f"the polyhedron does not contain {format_vector(point)}"


def check_containment(case: Case) -> str:
    outer, inner = _operands(case, "inner")
    verb = "contains" if _contains(case, outer, inner, case.answer, case.proof) else "does not contain"
    return _sentence(outer, verb, "inner")


def check_equality(case: Case) -> str:
    first, second = _operands(case, "second")
    forward = _contains(case, second, first, case.answer["forward"], case.proof["forward"])
    backward = _contains(case, first, second, case.answer["backward"], case.proof["backward"])
    require(
        case.answer["equal"].flag() == (forward and backward), "answer.equal contradicts the containments"
    )
    verb = "equals" if forward and backward else "differs from"
    return _sentence(first, verb, "second")


def _sentence(shape: Shape, verb: str, key: str) -> str:
    other = f"the one that the certificate states under question.{key}"
    return f"as a set of points ({', '.join(shape.variables)}), the polyhedron {verb} {other}"


def _contains(case: Case, outer: Shape, inner: Shape, answer: Field, proof: Field) -> bool:
    if not answer["contained"].flag():
        witness = answer["witness"].vector(len(inner.variables))
        require_member(inner, witness, proof["witness"])
        case.checked("the witness lies in the inner polyhedron")
        _require_outside(case, outer, witness, answer, proof)
        return False
    if isinstance(inner, System) and (farkas := proof.get("farkas")):
        require_contradiction(inner, farkas.vector(len(inner)), farkas.place)
        case.checked("multiples of the inner constraints add up to a contradiction")
    elif isinstance(outer, System):
        require_valid(inner, halves(outer), proof)
        case.checked("each outer constraint holds on the inner polyhedron")
    elif isinstance(inner, Span):
        wanted = targets(inner)
        for (height, vector), field in zip(wanted, proof["combinations"].items(len(wanted)), strict=True):
            require_member(outer, vector, field, height)
        case.checked("each inner generator is a combination of outer ones")
    else:
        with case.recomputing("the outer facets and the inner generators"):
            require_valid(Recomputed(inner).span, halves(Recomputed(outer).system), proof)
    return True


def _require_outside(case: Case, shape: Shape, point: Vector, answer: Field, proof: Field) -> None:
    separator = answer["separator"].vector(len(point) + 1)
    if isinstance(shape, System):
        row = shape.rows[answer["row"].index(len(shape))]
        require(separator in halves([row]), "the separator is not the constraint that is named")
    else:
        require_valid(shape, [separator], proof)
    require_violated(separator, point)
    case.checked("an inequality holds on the polyhedron and fails at the point")


def _operands(case: Case, key: str) -> tuple[Shape, Shape]:
    other = as_set(read_problem(case.second_input(key)))
    return case.problem(lambda problem: _in_variables(problem, other.variables)), other


def _in_variables(problem: Problem, variables: tuple[str, ...]) -> Shape:
    """Matched by name, where constraints need not mention all; or by position, from the default names."""
    shape = as_set(problem)
    own = shape.variables
    if own == variable_names(None, len(variables)) and not set(own) & set(variables):
        own = variables
    is_match = set(own) <= set(variables) and (isinstance(shape, System) or len(own) == len(variables))
    require(is_match, "the two polyhedra have different variables")

    def moved(vector: Vector) -> Vector:
        entries = dict(zip(own, vector, strict=True))
        return tuple(entries.get(name, 0) for name in variables)

    if isinstance(shape, Span):
        return Span(
            variables, *(tuple(map(moved, block)) for block in (shape.points, shape.rays, shape.lines))
        )
    rows = (replace(row, variables=variables, terms=sparse_terms(moved(row.coefficients))) for row in shape)
    return System.from_rows(rows, variables)


CLAIMS = {
    "implicit-equations": Claim(check_implicit_equations, _IMPLICIT, GIVEN_ROWS),
    "description": Claim(
        check_description,
        "dimension bounded equations lines recession_dimension relative_interior_point "
        + within("implicit_equations", _IMPLICIT),
    ),
    "redundancy": Claim(check_redundancy, "feasible kept dropped", GIVEN_ROWS),
    "membership": Claim(
        check_membership, f"member separator row {within('combination', 'target points rays lines')}", "point"
    ),
    "containment": Claim(check_containment, _CONTAINMENT, within("inner", POLYHEDRON)),
    "equality": Claim(
        check_equality,
        f"equal {within('forward', _CONTAINMENT)} {within('backward', _CONTAINMENT)}",
        within("second", POLYHEDRON),
    ),
}
