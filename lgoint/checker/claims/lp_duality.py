"""That a program is the dual of another, and that constraints are an irreducible infeasible subsystem.

The dual is checked against its definition, entry by entry; its names are no part of the claim. Constraints
are irreducibly infeasible if they add up to a contradiction, and all but any one of them have a common point.
Where the points are not given, it is enough that the sum is the only linear dependence among the left-hand
sides.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from lgoint.checker.bounds import read_program
from lgoint.checker.case import SYSTEM, Case, Claim
from lgoint.checker.engines import FLINT
from lgoint.checker.fields import require
from lgoint.checker.problems import read_system
from lgoint.checker.rows import read_point, require_contradiction
from lgoint.checker.sets import part_of
from lgoint.exact import Number
from lgoint.exact.linalg import on_flint, rank
from lgoint.exact.vectors import scale_to_integers
from lgoint.model import Constraint, Program, System
from lgoint.results.blocks import counted
from lgoint.runtime import checkpoint, watched

_RELATIONS = {1: ">=", -1: "<=", 0: "="}
_PRIME = 2**31 - 1


def check_dual(case: Case) -> str:
    primal, answer = read_program(case, lambda model: Program(model).relaxation()), case.answer
    rows, dual = primal.system.rows, read_system(answer)
    priced = answer["primal_rows"].indices(len(rows), len(dual.variables))
    signs = _sign_conditions(primal.system, set(range(len(rows))).difference(priced))
    case.checked("each constraint has a dual variable or is a sign condition")
    direction = 1 if primal.sense == "max" else -1
    require(answer["sense"].choice(("max", "min")) != primal.sense, "the dual has the same sense")
    costs, constant = answer["objective"].vector(len(priced)), answer["constant"].number()
    require(
        (costs, constant) == (tuple(rows[i].rhs for i in priced), primal.constant),
        "the dual's objective is not that of the right-hand sides",
    )
    require(not answer["integers"].items(), "the dual has integer variables")
    columns: list[list[tuple[int, Number]]] = [[] for _ in primal.variables]
    for k, i in enumerate(priced):
        checkpoint()
        for j, entry in rows[i].terms:
            columns[j].append((k, entry))
    expected = [
        (tuple(column), _RELATIONS[direction * signs.get(j, 0)], primal.objective[j])
        for j, column in enumerate(columns)
    ]
    expected += [
        (((k, 1),), _RELATIONS[direction * rows[i].sign], 0)
        for k, i in enumerate(priced)
        if rows[i].relation != "="
    ]
    require(
        len(dual) == len(expected),
        f"the dual has {counted(len(dual), 'constraint')}, expected {len(expected)}",
    )
    for number, (row, parts) in enumerate(zip(dual, expected, strict=True), 1):
        require((row.terms, row.relation, row.rhs) == parts, f"row {number} of the dual is wrong")
    case.checked("the matrix is transposed, costs and right-hand sides change places, and the signs agree")
    sizes = f"{counted(len(rows), 'constraint')} in {counted(len(primal.variables), 'real variable')}"
    return f"the answer is the dual of the linear program ({sizes})"


def check_infeasible_subsystem(case: Case) -> str:
    system, answer = read_program(case, _rows_alone).system, case.answer
    if answer["feasible"].flag():
        require(not answer["rows"].items(), "a feasible system has no infeasible subsystem")
        read_point(system, case.proof["point"])
        case.checked("the point satisfies every constraint")
        return "the constraints have a real solution, so no subsystem is infeasible over the reals"
    rows = part_of(system, answer["rows"].indices(len(system))).rows
    multipliers = case.proof["multipliers"].vector(len(rows))
    require_contradiction(System.from_rows(rows, system.variables), multipliers, "proof.multipliers")
    case.checked("a sum of multiples of these constraints is a contradiction")
    if (witnesses := case.proof.get("witnesses")) is None:
        require(all(multipliers), "a constraint of the subsystem has the multiplier 0")
        require(_are_independent(rows[1:]), "the left-hand sides have a second linear dependence")
        case.recomputed("that without any one of them the left-hand sides are linearly independent", FLINT)
    else:
        for k, witness in enumerate(witnesses.items(len(rows))):
            read_point(System.from_rows(rows[:k] + rows[k + 1 :], system.variables), witness)
        case.checked("for each of them, a point satisfies all the others")
    size = f"{len(rows)} of {counted(len(system), 'constraint')}"
    return f"the subsystem ({size}) is infeasible and irreducible over the reals"


def _sign_conditions(system: System, indices: set[int]) -> dict[int, int]:
    """For each variable that one of these constraints restricts: 1 for x >= 0, and -1 for x <= 0."""
    signs: dict[int, int] = {}
    for index in sorted(indices):
        row = system.rows[index]
        is_sign = len(row.terms) == 1 and row.relation != "=" and not row.rhs and row.terms[0][0] not in signs
        require(is_sign, f"{system.row_label(index)} has no dual variable")
        [(j, entry)] = row.terms
        signs[j] = 1 if (entry > 0) == (row.relation == ">=") else -1
    return signs


def _are_independent(rows: Sequence[Constraint]) -> bool:
    """The rank modulo a prime is quick, and never above the true one."""
    matrix = [scale_to_integers(row.coefficients) for row in watched(rows, 1)]
    return not rows or on_flint(_modular_rank, matrix) == len(rows) or rank(matrix) == len(rows)


def _modular_rank(matrix: Any) -> int:
    from flint import nmod_mat

    return int(nmod_mat(matrix, _PRIME).rank())


def _rows_alone(model: System | Program) -> Program:
    return Program(Program(model).system)


CLAIMS = {
    "dual": Claim(check_dual, f"{SYSTEM} sense objective constant integers primal_rows"),
    "infeasible-subsystem": Claim(check_infeasible_subsystem, "feasible rows"),
}
