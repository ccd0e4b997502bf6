"""The minimal TDI system of a polyhedron, and the constraints to add to a system or to take from it.

That a system is TDI is left to an embedded certificate. It stays so with valid constraints added. With
integer left sides, its level constraints, which are tight everywhere, generate the integer points of their
span. Another constraint is needed iff it is tight somewhere and none but the level constraints has at most
its slack at every generator.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lgoint.checker.case import FACETS, Case, Claim, as_rows, as_set, within
from lgoint.checker.claims.tdi import check_tdi
from lgoint.checker.conversion import Recomputed, homogenised
from lgoint.checker.dominance import Dominance
from lgoint.checker.fields import Field, require
from lgoint.checker.incidence import products
from lgoint.checker.lattices import fills_span
from lgoint.checker.rows import implied_row
from lgoint.checker.sets import halves, part_of, read_rows, require_valid
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import common_denominator, is_integer_vector, scale_to_integers, transpose
from lgoint.model import Constraint, System, sparse_terms
from lgoint.results import Span
from lgoint.results.blocks import counted
from lgoint.results.certificate import problem_json


def check_embedded_tdi(case: Case, system: System, field: Field, expected: bool = True) -> str:
    """`field` holds the parts of a certificate that `system` is TDI, or is not."""
    require(field["answer"]["tdi"].flag() == expected, f"{field.place} proves the opposite")
    inner = Case({"problem": {**problem_json(system), "variables": list(system.variables)}})
    inner.question, inner.answer, inner.proof = field["question"], field["answer"], field["proof"]
    inner.steps, inner.recomputations = case.steps, case.recomputations
    return check_tdi(inner)


def check_minimal_system(case: Case) -> str:
    shape = case.problem(as_set)
    system = read_rows(case.answer, shape.variables)
    require(all(map(is_integer_vector, system.A)), "a left-hand side is not integer")
    check_embedded_tdi(case, system, case.proof["tdi"])
    with case.recomputing("that the constraints describe the polyhedron and that each is needed"):
        span = Recomputed(shape).span
        Recomputed(system).require_generators(span)
        _require_needed(system, range(len(system)), span)
    return (
        "the constraints are a TDI system for the polyhedron, with integer left-hand sides, and none can go"
    )


def check_repair(case: Case) -> str:
    original = case.problem(as_rows)
    added = [_derived_row(original, field) for field in case.answer["added"].items()]
    case.checked("each added constraint is a sum of multiples of the given constraints")
    repaired = System.from_rows((*original, *added), original.variables)
    removable, removed = (case.answer[key].indices(len(original)) for key in ("removable", "removed"))
    require(set(removed) <= set(removable), "a removed constraint is not listed as removable")
    reduced = _require_removal(case, repaired, removed, case.proof["together"])
    singles = rows_to_prove(repaired, removable, removed)
    for row, field in zip(singles, case.proof["singly"].items(len(singles)), strict=True):
        _require_removal(case, repaired, [row], field)
    case.checked("the constraints that go are sums of multiples of those that stay")
    proved = (
        f"with {counted(len(added), 'constraint')} added the system is totally dual integral, "
        "and stays so without any one removable constraint or all removed constraints"
    )
    if not all(map(is_integer_vector, repaired.A)):
        unchecked = "it was not checked that the other constraints are needed"
        return f"{proved}; with fractional left-hand sides, {unchecked}"
    with case.recomputing("the generators, and from them that the other constraints are needed"):
        span = Recomputed(original).span
        _require_needed(repaired, _others(repaired, removable), span)
        _require_needed(reduced, range(len(reduced)), span)
    return f"{proved}; the other constraints are needed"


def rows_to_prove(system: System, removable: Sequence[int], removed: Sequence[int]) -> list[int]:
    """The removable constraints that are neither removed nor a copy of a removed one."""
    covered = {frozenset(halves([system.rows[i]])) for i in removed}
    return [i for i in removable if frozenset(halves([system.rows[i]])) not in covered]


def _derived_row(system: System, field: Field) -> Constraint:
    left, right = field["coefficients"].vector(len(system.variables)), field["rhs"].number()
    field["relation"].choice(("<=",))
    total = implied_row(system, field["multipliers"].vector(len(system)), field.place)
    require(total == (left, right), f"the multipliers of {field.place} do not give its constraint")
    require(is_integer_vector(left), f"the left-hand side of {field.place} is not integer")
    return Constraint(system.variables, sparse_terms(left), "<=", right)


def _require_removal(case: Case, system: System, rows: Sequence[int], field: Field) -> System:
    """The other constraints, which must imply these and be TDI."""
    rest = part_of(system, _others(system, rows))
    require_valid(rest, halves(system.rows[i] for i in rows), field)
    check_embedded_tdi(case, rest, field["tdi"])
    return rest


def _others(system: System, rows: Iterable[int]) -> list[int]:
    return sorted(set(range(len(system))).difference(rows))


def _require_needed(system: System, rows: Iterable[int], span: Span) -> None:
    """None of `rows` can go from a TDI system for `span` that has integer left-hand sides."""
    generators = homogenised(span).rays
    scale = common_denominator(system.b)
    scaled = (scale_to_integers(row.to_vector(), scale) for row in system)
    slacks = [products((rhs, *(-entry for entry in normal)), generators) for *normal, rhs in scaled]
    level = [i for i, own in enumerate(slacks) if not any(own)]
    dominance = Dominance(transpose(list(filter(any, slacks)), 0), len(slacks) - len(level))
    for i in rows:
        if not span.points:
            can_go = Recomputed(part_of(system, _others(system, [i]))).is_empty
        elif any(slacks[i]):
            can_go = all(slacks[i][: len(span.points)]) or dominance.below(slacks[i]).bit_count() > 1
        else:
            can_go = _generates_span(part_of(system, (k for k in level if k != i)), system.rows[i])
        require(not can_go, f"{system.row_label(i)} is not needed")


def _generates_span(system: System, row: Constraint) -> bool:
    """Whether the sums of the left-hand sides are the integer points of a space that holds that of `row`."""
    return (
        rank([*system.A, row.coefficients]) == rank(system.A)
        and fills_span(system.A, len(system.variables))
        and not Recomputed(system).span.rays
    )


CLAIMS = {
    "minimal-tdi-system": Claim(check_minimal_system, FACETS),
    "tdi-repair": Claim(
        check_repair, f"removable removed {within('added', 'coefficients relation rhs multipliers')}"
    ),
}
