"""Proofs that no solution of a program beats a value, or that it has none.

A sum of multiples of constraints holds at every real solution (weak duality); derivations also use
integrality.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lgoint.checker.case import Case, as_set
from lgoint.checker.conversion import Recomputed
from lgoint.checker.derivations import AT_LEAST, AT_MOST, CONTRADICTION, Derivations, Row
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.problems import read_system
from lgoint.checker.rows import implied_row, require_contradiction
from lgoint.checker.tokens import Tokens
from lgoint.exact import Number
from lgoint.model import Problem, Program, System, sparse_terms
from lgoint.results import Span
from lgoint.results.blocks import counted
from lgoint.results.spool import text_pieces
from lgoint.runtime import InputError


def program_or_span(case: Case, view: Callable[[System | Program], Program]) -> Program | Span:
    """Generators as they are; any other polyhedron or program as `view` sees it."""

    def seen(problem: Problem) -> Program | Span:
        content = problem if isinstance(problem, Program) else as_set(problem)
        return content if isinstance(content, Span) else view(content)

    return case.problem(seen)


def read_program(case: Case, view: Callable[[System | Program], Program]) -> Program:
    """The problem as a program. For generators, the proof holds constraints that describe the same set."""
    problem = program_or_span(case, view)
    if isinstance(problem, Program):
        return problem
    system = read_system(case.proof["system"])
    require(system.variables == problem.variables, "proof.system has other variables than the problem")
    with case.recomputing("that the constraints in the proof describe the set of the given generators"):
        Recomputed(problem, system).require_facets(system)
    return view(system)


def rows_and_marks(model: System | Program) -> Program:
    """The view for a claim about no one objective. All variables are integer if none is marked."""
    program = Program(model)
    return Program(program.system, integers=program.integers or True)


def read_marked_program(case: Case) -> Program:
    """By `rows_and_marks`, unless the question says that no variable is integer."""
    program = read_program(case, rows_and_marks)
    if not case.question["relax"].flag():
        return program
    case.drop_marks()
    return program.relaxation()


def marks_named(program: Program) -> str:
    """Nothing if all variables are integer; else a clause such as ", with x, y integer,"."""
    if len(program.integers) == len(program.variables):
        return ""
    return f", {with_integers(program.variables, program.integers)},"


def with_integers(variables: Sequence[str], integers: Sequence[int]) -> str:
    return f"with {', '.join(variables[j] for j in integers) or 'no variable'} integer"


def require_bound(program: Program, value: Number, proof: Field) -> str:
    """No solution is better than `value`. Returns what the proof consists of."""
    sign = AT_MOST if program.sense == "max" else AT_LEAST
    bound = value - program.constant
    dual = proof.get("dual")
    if dual is None:
        return _require_derived(program, Row.of(sparse_terms(program.objective), sign, bound), proof)
    multipliers = tuple(sign * y for y in dual.vector(len(program.system)))
    left, right = implied_row(program.system, multipliers, dual.place)
    require(
        left == tuple(sign * c for c in program.objective), f"{dual.place} does not add up to the objective"
    )
    require(right <= sign * bound, f"{dual.place} proves only a weaker bound")
    return "a sum of multiples of the constraints"


def require_infeasible(program: Program, proof: Field) -> str:
    """There is no solution. Returns what the proof consists of."""
    farkas = proof.get("farkas")
    if farkas is None:
        return _require_derived(program, CONTRADICTION, proof)
    require_contradiction(program.system, farkas.vector(len(program.system)), farkas.place)
    return "a sum of multiples of the constraints"


def _require_derived(program: Program, goal: Row, proof: Field) -> str:
    field = proof["derivations"]
    derivations, tokens = Derivations.of(program), Tokens(text_pieces(field.lines()))
    try:
        count = derivations.derive(tokens)
        derivations.conclude(goal)
    except Rejected as rejection:
        raise Rejected(f"{field.place}[{max(tokens.line_number - 1, 0)}]: {rejection}") from None
    except InputError as error:
        raise InputError(f"{field.place}[{max(tokens.line_number - 1, 0)}]: {error.cause}") from None
    return f"a branch-and-bound proof of {counted(count, 'line')}"
