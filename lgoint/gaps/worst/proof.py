"""The certificate of a worst-case gap: one objective's gap, and a bound for each vertex or facet."""

from __future__ import annotations

from math import gcd

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import Sieve
from lgoint.checker.claims.gaps_worst import unmatched_images
from lgoint.checker.dominants import part_rows
from lgoint.exact import IntMatrix, format_number
from lgoint.gaps.proof import certify_gap
from lgoint.gaps.worst.combinations import stretched
from lgoint.gaps.worst.containment import Containment
from lgoint.gaps.worst.points import PointGaps
from lgoint.gaps.worst.record import factor_of
from lgoint.gaps.worst.result import WorstCaseGap
from lgoint.lp.solver import LinearOptimizer
from lgoint.mip.proof import over_given_constraints, solution_answer, solution_proof
from lgoint.model import Context, stated_problem
from lgoint.results import Certificate, Json, exact_json
from lgoint.runtime import watch
from lgoint.unimodular.proof import unimodularity

_BATCH = 8192


def _worst_case_gap(worst: WorstCaseGap, context: Context) -> Certificate:
    program, gap = worst.program, certify_gap(worst.gap, context)
    problem, proof = stated_problem(program, context)
    proof["gap"] = gap.proof
    if worst.is_totally_unimodular:
        proof |= unimodularity(program.system)
    if worst._parts:
        proof["parts"] = [_part(worst, part) for part in worst._parts]
    elif worst.group is not None:
        proof["bounds"] = [bound._json_fields() for bound in worst.bounds]
        proof["symmetries"] = [_symmetry(worst, images) for images in worst.group.generators]
        if worst._origin is None:
            proof["integer_vertices"] = exact_json(worst.integer_vertices)
        else:
            proof["origin"] = worst._origin._json_fields()
    answer = {
        "status": worst.status,
        "ratio": exact_json(worst.ratio),
        "objective": exact_json(worst.gap.lp_solution.program.objective),
        "gap": gap.answer,
    }
    question = {"sense": program.sense, "costs": worst.costs._json_fields()}
    return Certificate(worst.kind, problem, answer, proof, question)


def _part(worst: WorstCaseGap, part: Containment) -> Json:
    rows, worsenings = part_rows(worst.program, worst.costs, part.variables)
    proof = {"variables": part.variables, "side": part.side, "solutions": exact_json(part.solutions)}
    if part.side == "vertices":
        proof["rows"] = _combinations(Rows(part.rows, part.converted.width), rows)
    generators = rows if part.side == "facets" else (*worsenings, *part.solutions)
    return proof | {
        "combinations": _combinations(stretched(part.converted, factor_of(worst.gap)), generators)
    }


def _combinations(targets: Rows, generators: IntMatrix) -> list[str]:
    """For each target, pairs of a generator's index and its weight."""
    sieve, lines = Sieve(targets.width), []
    sieve.add(Rows(generators, targets.width), watch())
    for start in range(0, len(targets), _BATCH):
        batch = targets.take(range(start, min(start + _BATCH, len(targets))))
        for found in sieve.combinations(batch, watch()):
            assert found is not None
            divisor = gcd(*(weight for _, weight in found[0]))
            lines.append(" ".join(f"{k} {format_number(weight // divisor)}" for k, weight in found[0]))
    return lines


def _symmetry(worst: WorstCaseGap, images: tuple[int, ...]) -> Json:
    optimizer = LinearOptimizer(worst.program.system)
    duals = [optimizer.solve(row[:-1]).dual for row in unmatched_images(worst.program.system, images)]
    return {"images": images, "multipliers": exact_json(duals)}


def _point_gaps(result: PointGaps, context: Context) -> Certificate:
    problem, proof = stated_problem(result.program, context)
    answers, proofs = [], []
    for gap in result.gaps:
        answer: Json = {"status": gap.status, "ratio": exact_json(gap.ratio)}
        own: Json = {} if gap.combination is None else {"bound": gap.combination._json_fields()}
        if gap.ip_solution is not None:
            solution = over_given_constraints(gap.ip_solution, context)
            answer |= {
                "objective": exact_json(solution.program.objective),
                "ip_solution": solution_answer(solution),
            }
            own["ip"] = solution_proof(solution)
        answers.append(answer)
        proofs.append(own)
    question = {"sense": result.program.sense, "costs": result.costs._json_fields()}
    question["points"] = exact_json([gap.point for gap in result.gaps])
    answer = {"ratio": exact_json(result.ratio), "points": answers}
    return Certificate(result.kind, problem, answer, proof | {"points": proofs}, question)


MAKERS = {"worst-case-gap": _worst_case_gap, "point-gaps": _point_gaps}
