"""Certificates for the gap of one objective, and for comparisons between relaxations."""

from __future__ import annotations

from lgoint.checker.sets import halves, spread
from lgoint.gaps.closed_gap import ClosedGap
from lgoint.gaps.comparison import Inclusion, RelaxationComparison
from lgoint.gaps.cut_families import GapByCutFamily
from lgoint.gaps.result import IntegralityGap
from lgoint.mip.lazy import over_more_constraints
from lgoint.mip.proof import certify_solution, over_given_constraints, solution_answer, solution_proof
from lgoint.model import Context, Program, System, extended
from lgoint.polyhedra.witnesses import validity
from lgoint.results import GENERATOR_KEYS, ROW_KEYS, Certificate, Json, answer_of, exact_json


def certify_gap(gap: IntegralityGap, context: Context) -> Certificate:
    lp, ip = (over_given_constraints(solution, context) for solution in (gap.lp_solution, gap.ip_solution))
    answer = {key: exact_json(getattr(gap, key)) for key in ("lp_value", "ip_value", "difference", "ratio")}
    answer |= {"lp_solution": solution_answer(lp), "ip_solution": solution_answer(ip)}
    proof = {"lp": solution_proof(lp), "ip": solution_proof(ip)}
    return Certificate("integrality-gap", ip.program, answer, proof)


def _comparison(result: RelaxationComparison, context: Context) -> Certificate:
    first, second, shared = result.first, result.second, result.variables
    proof = {
        "first_in_second": _inclusion(result.first_in_second, first, second, shared),
        "second_in_first": _inclusion(result.second_in_first, second, first, shared),
    }
    question = {"second": second._json_fields(), "variables": shared}
    return Certificate(result.kind, first, answer_of(result, "relation", *proof), proof, question)


def _inclusion(inclusion: Inclusion, inner: System, outer: System, shared: tuple[str, ...]) -> Json:
    if inclusion.separator is not None:
        return validity(outer, [spread(inclusion.separator.to_vector(), shared, outer)])
    projection = inclusion._projection
    between = outer if projection is None else projection.to_system()
    proof = validity(inner, [spread(row, between.variables, inner) for row in halves(between)])
    if projection is not None:
        proof |= answer_of(projection, *GENERATOR_KEYS, *ROW_KEYS)
        proof["lifts"] = exact_json(inclusion._lifts)
    return proof


def _closed_gap(result: ClosedGap, context: Context) -> Certificate:
    gap = certify_gap(result.gap, context)
    answer, proof = _with_cuts(result, gap)
    question = {"cuts": result.cuts._json_fields()}
    return Certificate(result.kind, gap.problem, gap.answer | answer, gap.proof | {"cuts": proof}, question)


def _by_cut_family(result: GapByCutFamily, context: Context) -> Certificate:
    gap, answers, proofs = certify_gap(result.gap, context), {}, {}
    for name, closed in result.families.items():
        answer, proofs[name] = _with_cuts(closed, gap)
        answers[name] = answer | {"cuts": closed.cuts._json_fields()}
    return Certificate(
        result.kind, gap.problem, gap.answer | {"families": answers}, gap.proof | {"families": proofs}
    )


def _with_cuts(result: ClosedGap, gap: Certificate) -> tuple[Json, Json]:
    assert isinstance(gap.problem, Program)
    # Of the constraints that oracles supply, the gap and the solution each know only some.
    stated = gap.problem.with_system(System.from_rows(gap.problem.system, gap.problem.variables))
    solution = over_more_constraints(result.solution, extended(stated, result.cuts).system)
    cut = certify_solution(solution, Context())
    return {"solution": cut.answer, "share": exact_json(result.share)}, cut.proof


MAKERS = {
    "integrality-gap": certify_gap,
    "relaxation-comparison": _comparison,
    "closed-gap": _closed_gap,
    "gap-by-cut-family": _by_cut_family,
}
