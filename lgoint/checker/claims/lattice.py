"""Normal forms, and equations in integers.

The Hermite and the Smith form are unique: a matrix of that form which unimodular transforms reach from A is
that of A.
"""

from __future__ import annotations

from itertools import pairwise

from lgoint.checker.case import Case, Claim, as_matrix, as_rows
from lgoint.checker.engines import FLINT
from lgoint.checker.fields import require
from lgoint.checker.lattices import is_kernel_basis
from lgoint.exact import Matrix, dot
from lgoint.exact.linalg import determinant
from lgoint.exact.vectors import combination, format_vector, is_integer_vector, transpose
from lgoint.model import Problem, System, variable_names
from lgoint.results.blocks import counted
from lgoint.runtime import watched


def check_hermite_form(case: Case) -> str:
    A, style = case.problem(as_matrix), case.question.get("style")
    by_rows = style is not None and style.choice(("columns", "rows")) == "rows"
    height, width = len(A), len(A[0]) if A else 0 if by_rows else len(case.answer["U"].items())
    H, U = case.answer["H"].matrix(width, height), _unimodular(case, "U", height if by_rows else width)
    rank = _rank_of_form(transpose(H, width) if by_rows else H)
    product = "U·A" if by_rows else "A·U"
    _require_equal(
        _product(U, A, width) if by_rows else _product(A, U, width), H, f"{product} differs from H"
    )
    case.checked(f"{product} = H, U is integer, and H has the form")
    form = "row-style Hermite normal form" if by_rows else "Hermite normal form"
    return f"H, of rank {rank}, is the {form} of the {height} × {width} matrix, and U leads to it"


def check_smith_form(case: Case) -> str:
    A = case.problem(as_matrix)
    height, width = len(A), len(A[0]) if A else len(case.answer["V"].items())
    S = case.answer["S"].matrix(width, height)
    U, V = _unimodular(case, "U", height), _unimodular(case, "V", width)
    require(not any(any(row[:i] + row[i + 1 :]) for i, row in enumerate(S)), "S is not diagonal")
    diagonal = [S[i][i] for i in range(min(height, width))]
    require(min(diagonal, default=0) >= 0, "S has a negative entry")
    for i, (entry, following) in enumerate(pairwise(diagonal), 1):
        require(not (following % entry if entry else following), f"entry {i} of S does not divide the next")
    _require_equal(_product(_product(U, A, width), V, width), S, "U·A·V differs from S")
    case.checked("U·A·V = S, U and V are integer, and S has the form")
    return f"S is the Smith normal form of the {height} × {width} matrix, and U and V lead to it"


def check_integer_solutions(case: Case) -> str:
    if (given := case.question.get("vector")) is None:
        return f"the {_check_solutions(case, case.problem(_as_equations))}"
    generators = case.problem(as_matrix)
    vector = given.vector(len(generators[0]) if generators else None)
    names = variable_names(None, len(generators))
    outcome = _check_solutions(case, System(transpose(generators, len(vector)), vector, "=", variables=names))
    return f"for the factors with which the matrix's rows add up to {format_vector(vector)}, the {outcome}"


def _check_solutions(case: Case, system: System) -> str:
    width = len(system.variables)
    if not case.answer["solvable"].flag():
        y = case.answer["farkas"].vector(len(system))
        require(is_integer_vector(combination(y, system.A, width)), "the sum has a fractional coefficient")
        require(dot(y, system.b).denominator != 1, "the sum has an integer right-hand side")
        case.checked("a sum of the equations is integral on the left and not on the right")
        return "equations have no integer solution"
    point, basis = case.answer["point"].vector(width), case.answer["basis"].matrix(width)
    require(is_integer_vector(point), "the point is not integer")
    require(all(row.holds_at(point) for row in system), "the point is no solution")
    require(is_kernel_basis(basis, system.A, width), "the vectors are no basis of the integer kernel")
    case.checked("the point is an integer solution")
    case.recomputed("the lattice of the integer solutions of Ax = 0", FLINT)
    return f"integer solutions are the point plus the lattice of {counted(len(basis), 'vector')}"


def _as_equations(problem: Problem) -> System:
    """A matrix A stands for Ax = 0."""
    system = System(problem, [0] * len(problem), "=") if isinstance(problem, tuple) else as_rows(problem)
    require(all(row.relation == "=" for row in system), "the problem has an inequality")
    return system


def _unimodular(case: Case, name: str, size: int) -> Matrix:
    matrix = case.answer[name].matrix(size, size)
    require(all(map(is_integer_vector, matrix)), f"{name} is not integer")
    require(determinant(matrix) in (1, -1), f"the determinant of {name} is not 1 or -1")
    case.recomputed(f"that the determinant of {name} is 1 or -1", FLINT)
    return matrix


def _product(left: Matrix, right: Matrix, width: int) -> Matrix:
    return tuple(combination(row, right, width) for row in watched(left, 1))


def _require_equal(left: Matrix, right: Matrix, failure: str) -> None:
    for i, (row, other) in enumerate(zip(left, right, strict=True), 1):
        require(row == other, f"{failure} in row {i}")


def _rank_of_form(H: Matrix) -> int:
    rank = 0
    for i, row in enumerate(H, 1):
        require(not any(row[rank + 1 :]), f"H is not in column echelon form in row {i}")
        if any(row[rank:]):
            pivot = row[rank]
            require(pivot > 0, f"the pivot in row {i} of H is negative")
            require(
                all(0 <= entry < pivot for entry in row[:rank]), f"row {i} of H is not reduced by its pivot"
            )
            rank += 1
    return rank


CLAIMS = {
    "hermite-form": Claim(check_hermite_form, "H U", "style"),
    "smith-form": Claim(check_smith_form, "S U V"),
    "integer-solutions": Claim(check_integer_solutions, "solvable point basis farkas", "vector"),
}
