"""Chvátal–Gomory closures and ranks.

Let Q be P with some cuts added. Q holds the closure, as each cut is a rounded sum of constraints. It is the
closure if no cut at all removes one of its points. For integer c and δ, c·x <= δ is a cut only if qδ - c·p >=
1 - q at each point p/q of P and c·r <= 0 on each ray. So that is an integer program in (δ, c), for each
fractional point of Q, with a proof that it is infeasible. Leaving out generators of P only makes that harder
to prove.
"""

from __future__ import annotations

from collections.abc import Sequence

from lgoint.checker.bounds import marks_named, read_marked_program, require_infeasible, with_integers
from lgoint.checker.case import FACETS, GENERATORS, SYSTEM, Case, Claim, within
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Field, require
from lgoint.checker.lattices import hermite_basis
from lgoint.checker.problems import read_system
from lgoint.checker.rows import implied_row, read_point
from lgoint.checker.sets import fractional_point, halves, read_rows, read_span, system_of, targets
from lgoint.exact import IntVector, Vector, dot
from lgoint.exact.vectors import is_integer_vector, primitive, transpose
from lgoint.model import Constraint, Program, System
from lgoint.results import Span

_ROUND = f"{GENERATORS} {FACETS} {within('cuts', 'row multipliers')}"
_RECOMPUTED = "the generators of the constraints, before and after each round of cuts"


def check_closures(case: Case) -> str:
    program = read_marked_program(case)
    spans, _ = _require_rounds(case, program, case.answer["rounds"])
    is_hull = fractional_point(spans[-1], program.integers) is None
    require(case.answer["is_hull"].flag() == is_hull, "answer.is_hull is wrong")
    count = len(spans) - 1
    subject = "polyhedron is the closure" if count == 1 else f"polyhedra are the first {count} closures"
    ending = f"{'is' if is_hull else 'is not'} the {_hull(program)}"
    source = f"the input{marks_named(program) or ','}"
    return f"the listed {subject} of {source} and what is left {ending}" if count else f"the input {ending}"


def check_rank(case: Case) -> str:
    program, row = read_marked_program(case), None
    if asked := case.question.get("inequality"):
        system = read_system(asked)
        require(
            len(system) == 1 and system.variables == program.variables, f"{asked.place} is not one constraint"
        )
        row = system.rows[0]
    subject = ("the polyhedron" if row is None else str(row)) + marks_named(program)
    rank = case.answer.get("rank")
    if given := case.answer.get("violating_point"):
        point = read_point(program.system, given, program.integers)
        require(
            row is not None and not row.holds_at(point), f"{given.place} violates no constraint in question"
        )
        require(rank is None, "a constraint that fails on the hull has no rank")
        case.checked("the point is a solution, integer where it must be, and violates the constraint")
        return f"{subject} has no Chvátal rank: it fails on the {_hull(program)}"
    spans, is_stalled = _require_rounds(case, program, case.proof["rounds"])
    reached = (
        fractional_point(span, program.integers) is None if row is None else _holds(row, span)
        for span in spans
    )
    first = next((number for number, is_reached in enumerate(reached) if is_reached), None)
    if rank is None:
        require(first is None, f"the rank is {first}")
        require(is_stalled, "the last round is not one without cuts")
        return f"{subject} has no Chvátal rank: the closures stop shrinking before that"
    require(
        rank.count() == first, "the rounds do not reach the goal" if first is None else f"the rank is {first}"
    )
    return f"the Chvátal rank of {subject} is {first}"


def integer_part(height: int, vector: Vector, integers: Sequence[int]) -> IntVector:
    """(q, p) for a point whose integer variables are p/q; (0, r) for a direction."""
    return primitive((height, *(vector[j] for j in integers)))


def cut_program(point: IntVector, generators: Sequence[IntVector], basis: Sequence[Vector]) -> Program:
    """The cuts (δ, -c), as integer combinations of `basis`, with qδ - c·p <= -1 at the `point` (q, p)."""
    A = [[dot(row, vector) for row in basis] for vector in (point, *generators)]
    b = [-1, *(min(1 - generator[0], 0) for generator in generators)]
    return Program(System(A, b, ["<=", *[">="] * len(generators)]), integers=True)


def _require_rounds(case: Case, program: Program, rounds: Field) -> tuple[list[Span], bool]:
    """The generators of the input and of each closure, and whether the last round has no cuts."""
    variables, system = program.variables, program.system
    spans, is_stalled = [read_span(case.proof["start"], variables)], False
    with case.recomputing(_RECOMPUTED):
        Recomputed(system, spans[0]).require_generators(spans[0])
    steps = rounds.items()
    for step, proofs in zip(steps, case.proof["uncut"].items(len(steps)), strict=True):
        cuts = [_read_cut(field, system, program.integers) for field in step["cuts"].items()]
        case.checked("each cut is a sum of constraints, integer on the left and rounded down on the right")
        span, facets = read_span(step, variables), read_rows(step, variables)
        _require_uncut(spans[-1], span, program.integers, proofs)
        case.checked("each fractional vertex that is left has a proof that no cut removes it")
        with case.recomputing(_RECOMPUTED):
            closure = Recomputed(
                System.from_rows((*system, *system_of(cuts, (), variables)), variables), span
            )
            closure.require_generators(span)
            closure.require_facets(facets)
        spans.append(span)
        system, is_stalled = facets, not cuts
    return spans, is_stalled


def _read_cut(field: Field, system: System, integers: tuple[int, ...]) -> Vector:
    row = field["row"].vector(len(system.variables) + 1)
    left, right = implied_row(system, field["multipliers"].vector(len(system)), field.place)
    require(left == row[:-1], f"the multipliers of {field.place} do not add up to its left-hand side")
    require(is_integer_vector(left), f"the left-hand side of {field.place} is not integer")
    require(
        all(j in integers for j, entry in enumerate(left) if entry),
        f"{field.place} has a continuous variable",
    )
    require(
        row[-1] == right // 1, f"the right-hand side of {field.place} is not that of the sum, rounded down"
    )
    return row


def _require_uncut(before: Span, after: Span, integers: tuple[int, ...], proofs: Field) -> None:
    """No cut of `before` removes a point of `after`. None removes an integer one."""
    generators = [integer_part(*target, integers) for target in targets(before)]
    points = [point for x in after.points if (point := integer_part(1, x, integers))[0] > 1]
    width = len(integers) + 1
    for point, proof in zip(points, proofs.items(len(points)), strict=True):
        face = [generators[k] for k in proof["generators"].indices(len(generators))]
        basis, vectors = proof["basis"].matrix(width), (point, *face)
        require(face, f"{proof.place} names no generators")
        require(
            hermite_basis([tuple(dot(row, vector) for vector in vectors) for row in basis])
            == hermite_basis(transpose(vectors, width)),
            f"{proof.place}.basis does not give all integer rows",
        )
        require_infeasible(cut_program(point, face, basis), proof)


def _holds(row: Constraint, span: Span) -> bool:
    return all(
        dot(half[:-1], x) <= height * half[-1] for half in halves([row]) for height, x in targets(span)
    )


def _hull(program: Program) -> str:
    if len(program.integers) == len(program.variables):
        return "integer hull"
    return f"hull {with_integers(program.variables, program.integers)}"


CLAIMS = {
    "chvatal-closure": Claim(check_closures, f"is_hull {within('rounds', _ROUND)}", "relax"),
    "chvatal-rank": Claim(check_rank, "rank violating_point", f"relax {within('inequality', SYSTEM)}"),
}
