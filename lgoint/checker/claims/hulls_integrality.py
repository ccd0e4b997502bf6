"""Whether a polyhedron is its own mixed-integer hull, which it is iff each face has a mixed-integer point.

If valid constraints that are tight at a point add up to an integer function with a fractional value, the face
on which they are tight has none. A minimal face p + L has one iff the integer functions that vanish on L are
integer at p.
"""

from __future__ import annotations

from lgoint.checker.bounds import program_or_span, rows_and_marks, with_integers
from lgoint.checker.case import Case, Claim, as_set, within
from lgoint.checker.conversion import Recomputed
from lgoint.checker.decomposition import require_unimodular_system
from lgoint.checker.fields import Rejected, require
from lgoint.checker.problems import read_system
from lgoint.checker.rows import require_contradiction, require_point, require_tight_rows
from lgoint.checker.sets import Shape, fractional_point, require_inside, require_member
from lgoint.exact import dot
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import combination, format_vector, is_integer_vector
from lgoint.model import Program, System
from lgoint.results import Span


def check_integrality(case: Case) -> str:
    problem = program_or_span(case, rows_and_marks)
    shape = as_set(problem)
    integers = tuple(sorted(case.question["integers"].indices(len(shape.variables))))
    if isinstance(problem, Program) and integers:
        require(integers == problem.integers, "question.integers are not the problem's integer variables")
    if shape.variables and not integers:
        case.drop_marks()
    claim = "integral"
    if len(integers) < len(shape.variables):
        claim = f"its own hull {with_integers(shape.variables, integers)}"
    if case.answer["integral"].flag():
        _require_integral(case, shape, integers)
        return f"the polyhedron is {claim}"
    return f"the polyhedron is not {claim}: {_require_fractional_face(case, shape, integers)}"


def _require_fractional_face(case: Case, shape: Shape, integers: tuple[int, ...]) -> str:
    face, width = case.answer["certificate"], len(shape.variables)
    point = face["point"].vector(width)
    system = shape if isinstance(shape, System) else read_system(case.proof["system"])
    if isinstance(shape, Span):
        require(system.variables == shape.variables, "proof.system has other variables than the problem")
        require_inside(shape, system, "among the constraints in the proof, a generator")
        require_member(shape, point, case.proof["member"])
    require_point(system, point, face["point"].place)
    tight = require_tight_rows(system, point, face["tight_rows"])
    case.checked("the point lies in the polyhedron, and the listed constraints are valid and tight at it")
    used = {i: y for i, y in enumerate(face["farkas"].vector(len(system))) if y}
    require(set(used) <= set(tight), "the Farkas vector uses a constraint that is not tight")
    total = combination(used.values(), (system.rows[i].coefficients for i in used), width)
    require(
        is_integer_vector(total) and {j for j, entry in enumerate(total) if entry} <= set(integers),
        "the left-hand sides do not add up to integer multiples of integer variables",
    )
    require(dot(total, point) % 1, "the right-hand sides add up to an integer")
    case.checked("the tight constraints add up to an integer left-hand side and a fractional right-hand side")
    noun = "a face"
    if isinstance(shape, System):
        tight_rank = rank([system.rows[i].coefficients for i in tight])
        require(tight_rank == width or tight_rank == rank(system.A), "the face is not minimal")
        case.checked("the tight constraints have the rank of all constraints")
        noun = "the minimal face"
    points = "integer" if len(integers) == width else "such"
    return f"{noun} through {format_vector(point)} has no {points} point"


def _require_integral(case: Case, shape: Shape, integers: tuple[int, ...]) -> None:
    count, farkas = case.answer.get("minimal_faces"), case.proof.get("farkas")
    if isinstance(shape, System) and farkas is not None:
        require_contradiction(shape, farkas.vector(len(shape)), farkas.place)
        require(count is None or count.count() == 0, "an empty polyhedron has no minimal faces")
        case.checked("a sum of multiples of the constraints is a contradiction")
        return
    if count is None and isinstance(shape, System) and (tree := case.proof.get("decomposition")):
        require_unimodular_system(case, shape, tree, has_integer_rhs=True)
        return
    if count is None and not integers:
        case.checked("no variable has to be integer")
        return
    if (
        count is None
        and isinstance(shape, Span)
        and not any(p[j] % 1 for p in shape.points for j in integers)
    ):
        case.checked("the given points are integer where they must be")
        return
    with case.recomputing("the minimal faces, and that each has a point of the required kind"):
        span = Recomputed(shape).span
        require(
            count is None or count.count() == len(span.points), "answer.minimal_faces is not their number"
        )
        if (point := fractional_point(span, integers)) is not None:
            raise Rejected(f"the minimal face through {format_vector(point)} is fractional")


CLAIMS = {
    "integrality": Claim(
        check_integrality,
        f"integral minimal_faces {within('certificate', 'point tight_rows farkas')}",
        "integers",
    )
}
