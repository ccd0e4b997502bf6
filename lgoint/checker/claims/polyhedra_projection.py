"""Projections. A polyhedron is one if its constraints hold on the other and its generators lift into that."""

from __future__ import annotations

from lgoint.checker.case import FACETS, GENERATORS, GIVEN_ROWS, Case, Claim, as_set
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Field, require
from lgoint.checker.sets import (
    Shape,
    halves,
    member,
    read_rows,
    read_span,
    require_needed,
    require_valid,
    rows_in_question,
    spread,
    targets,
)
from lgoint.model import System


def check_projection(case: Case) -> str:
    system = _projection(case, case.problem(as_set), case.answer, are_facets=True)
    return f"both lists describe the projection onto ({', '.join(system.variables)}), with nothing to spare"


def check_elimination(case: Case) -> str:
    system = _projection(case, rows_in_question(case, is_about_set=True), case.proof, are_facets=False)
    require_needed(system, case.proof["needed"])
    case.checked("for each new constraint, a point violates no other")
    return (
        f"the new constraints describe the projection onto ({', '.join(system.variables)}), "
        "none redundant; the steps that led there were not checked"
    )


def _projection(case: Case, source: Shape, generators: Field, are_facets: bool) -> System:
    onto = case.question["onto"].indices(len(source.variables))
    variables = tuple(source.variables[j] for j in onto)
    system, span = read_rows(case.answer, variables), read_span(generators, variables)
    require_valid(source, [spread(row, variables, source) for row in halves(system)], case.proof)
    wanted = targets(span)
    for (height, vector), field in zip(wanted, case.proof["lifts"].items(len(wanted)), strict=True):
        lift = member(source, field, height)
        require(tuple(lift[j] for j in onto) == vector, f"{field.place} does not lie over its generator")
    case.checked(
        "each constraint of the projection holds on the polyhedron, and each generator lifts into it"
    )
    with case.recomputing("that these constraints and generators describe the same set"):
        found = Recomputed(system, span)
        found.require_generators(span)
        if are_facets:
            found.require_facets(system)
    return system


CLAIMS = {
    "projection": Claim(check_projection, f"{GENERATORS} {FACETS}", "onto"),
    "elimination": Claim(check_elimination, FACETS, f"onto {GIVEN_ROWS}"),
}
