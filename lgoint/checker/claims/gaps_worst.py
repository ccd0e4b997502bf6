"""The worst integrality gap over a cone of objectives.

One objective shows that the gap can be so large. For the converse, say when minimising: if a vertex x is
t·z + r + g, with z a mean of solutions, r a ray and g a sum of the cone's constraints, then c·x >= t·(integer
optimum) for each c of the cone that has an optimum. And each such c has one at a vertex. A proof by
`parts` shows the same for all points at once.
"""

from __future__ import annotations

from collections.abc import Sequence

from lgoint.checker.bounds import marks_named, read_program, rows_and_marks
from lgoint.checker.case import SYSTEM, Case, Claim, within
from lgoint.checker.claims.gaps import OPTIMA, check_optima
from lgoint.checker.claims.mip import OUTCOME, check_outcome
from lgoint.checker.decomposition import require_unimodular_system
from lgoint.checker.dominants import require_dominated
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.problems import read_system
from lgoint.checker.rows import implied_row, require_point, require_ray
from lgoint.checker.sets import halves
from lgoint.checker.vertex_classes import require_all_vertices
from lgoint.exact import Number, Vector, dot, format_number, negated, quotient
from lgoint.exact.vectors import combination, format_vector, primitive
from lgoint.model import Program, System
from lgoint.model.program import Sense
from lgoint.results.blocks import counted


def check_worst_case_gap(case: Case) -> str:
    program, answer = read_program(case, rows_and_marks), case.answer
    costs, sense = _read_question(case, program)
    objective = answer["objective"].vector(len(costs.variables))
    require_point(costs, objective, "the objective")
    asked = Program(program.system, objective, sense, integers=program.integers)
    numbers, _ = check_optima(case, asked, answer["gap"], case.proof["gap"])
    lp, ip, ratio = numbers["lp_value"], numbers["ip_value"], numbers["ratio"]
    subject = (
        f"when {sense}imising over {_cone_name(case, costs)}{marks_named(program) or ','} the worst-case gap"
    )
    status, stated = answer["status"].choice(("finite", "infinite", "undefined")), answer.get("ratio")
    require((stated and stated.number()) == ratio, "answer.ratio is not that of the objective")
    require((status == "finite") == (ratio is not None), "answer.status does not fit the objective's ratio")
    if ratio == 1 and (tree := case.proof.get("decomposition")):
        require_unimodular_system(case, program.system, tree, has_integer_rhs=True)
        return f"{subject} is 1"
    if ratio is not None and (parts := case.proof.get("parts")):
        assert lp is not None
        assert ip is not None
        require_dominated(case, asked, costs, quotient(lp, ip), parts)
        return f"{subject} is {format_number(ratio)}"
    if ratio is not None:
        factors = _check_vertices(case, asked, costs, case.proof["integer_vertices"].matrix(len(objective)))
        require(all(t <= ratio and t * ratio >= 1 for t in factors), "a vertex may have a larger gap")
        return f"{subject} is {format_number(ratio)}"
    if any(objective):
        if lp is None or ip is None or lp == ip:
            raise Rejected("the objective has no two different optima")
        require((status == "undefined") == bool(lp and ip), "answer.status does not fit the two optima")
        # The cone may hold objectives of both kinds, so the status is that of this objective alone.
        why = "which differ in sign" if status == "undefined" else "of which just one is 0"
        optima = f"the optima {format_number(lp)} and {format_number(ip)}, {why}"
        return f"{subject} is no finite ratio: the objective {format_vector(objective)} has {optima}"
    require(status == "undefined", "the zero objective has no infinite gap")
    if ip is None:
        return f"{subject} is undefined, as there is no integer solution"
    origin, factor = _check_bound(asked, costs, case.proof["origin"])
    require(not any(origin) and factor > 0, "proof.origin does not bound the integer optima by 0")
    require(not any(_check_vertices(case, asked, costs, ())), "a vertex may have an optimum other than 0")
    return f"{subject} is undefined, as each objective has the optimum 0, or none"


def check_point_gaps(case: Case) -> str:
    program = read_program(case, rows_and_marks)
    costs, sense = _read_question(case, program)
    program, points = Program(program, sense=sense), case.question["points"].matrix(len(costs.variables))
    require(points, "no point is given")
    entries = zip(
        points, case.answer["points"].items(len(points)), case.proof["points"].items(len(points)), strict=True
    )
    ratios = [_check_point(case, program, costs, *entry) for entry in entries]
    finite, stated = [ratio for ratio in ratios if ratio], case.answer.get("ratio")
    ratio = max(finite) if len(finite) == len(ratios) else None
    require((stated and stated.number()) == ratio, "answer.ratio is not the largest of the ratios")
    case.second_input("points")
    over = f"when {sense}imising over {_cone_name(case, costs)}{marks_named(program) or ','}"
    largest = f"the largest is {format_number(ratio)}" if ratio else "not all are finite"
    return f"{over} the worst gap at each point of question.points is as stated, and {largest}"


def _check_point(
    case: Case, program: Program, costs: System, point: Vector, answer: Field, proof: Field
) -> Number | None:
    require_point(program.system, point, f"the point of {answer.place}")
    status, ratio = answer["status"].choice(("finite", "infinite", "undefined")), None
    factor: Number = 1
    found = "finite"
    if field := answer.get("objective"):
        objective = field.vector(len(point))
        require_point(costs, objective, field.place)
        asked = Program(program.system, objective, program.sense, integers=program.integers)
        _, optimum = check_outcome(case, asked, answer["ip_solution"], proof["ip"], "")
        value, found = dot(objective, point), "undefined"
        if optimum is None:
            require(not any(objective), f"{field.place} has no optimum")
        else:
            beats = value < optimum if program.sense == "min" else value > optimum
            require(beats, f"under {field.place} the point does not beat the integer optimum")
            if value * optimum > 0:
                factor, found = quotient(value, optimum), "finite"
            elif value * optimum == 0:
                found = "infinite"
    require(status == found, f"{answer.place}.status does not fit the objective")
    if status == "finite":
        require(
            _check_bound(program, costs, proof["bound"]) == (point, factor), "a point may have a larger gap"
        )
        case.checked("a convex combination of solutions bounds each finite gap")
        ratio = max(factor, quotient(1, factor))
    stated = answer.get("ratio")
    require((stated and stated.number()) == ratio, f"{answer.place}.ratio is not that of the objective")
    return ratio


def _read_question(case: Case, program: Program) -> tuple[System, Sense]:
    costs, sense = read_system(case.question["costs"]), case.question["sense"].choice(("max", "min"))
    require(costs.variables == program.variables, "the costs are in other variables than the program")
    require(not any(costs.b), "the costs are not a cone")
    return costs, "max" if sense == "max" else "min"


def _cone_name(case: Case, costs: System) -> str:
    signs = {row.terms[0][0] for row in costs if len(row.terms) == 1 and row.sign * row.terms[0][1] < 0}
    is_orthant = len(signs) == len(costs) == len(costs.variables) and all(r.relation != "=" for r in costs)
    if is_orthant:
        return "c >= 0"
    case.second_input("costs")
    return f"the cone of the {counted(len(costs), 'constraint')} in question.costs"


def _check_vertices(case: Case, program: Program, costs: System, whole: Sequence[Vector]) -> list[Number]:
    """The factors of the bounds, once these and the `whole` vertices cover every vertex."""
    for point in whole:
        require_point(program.system, point, "an integer vertex", program.integers)
    bounds = [_check_bound(program, costs, field) for field in case.proof["bounds"].items()]
    case.checked(
        f"a convex combination of solutions bounds each of {counted(len(bounds), 'vertex', 'vertices')}"
    )
    symmetries = [_check_symmetry(program, costs, field) for field in case.proof["symmetries"].items()]
    if symmetries:
        case.checked("the symmetries keep the relaxation, the integer marks and the cone")
    with case.recomputing("the edges at the given vertices, which all lead to their images"):
        require_all_vertices(program.system, [*whole, *(vertex for vertex, _ in bounds)], symmetries)
    return [factor for _, factor in bounds]


def _check_bound(program: Program, costs: System, field: Field) -> tuple[Vector, Number]:
    size = len(program.variables)
    vertex, factor = field["vertex"].vector(size), field["factor"].number()
    solutions, direction = field["solutions"].matrix(size), field["direction"].vector(size)
    weights = field["weights"].vector(len(solutions))
    is_convex = min(weights, default=0) >= 0 and (sum(weights) == 1 or not factor)
    require(is_convex and factor >= 0, f"{field.place} is no multiple of a convex combination")
    for solution in solutions:
        require_point(program.system, solution, f"a solution in {field.place}", program.integers)
    require_ray(program.system, direction, field["direction"].place)
    excess = combination([1, -1, *(-factor * w for w in weights)], [vertex, direction, *solutions], size)
    multipliers = field["multipliers"]
    never_positive, _ = implied_row(costs, negated(multipliers.vector(len(costs))), multipliers.place)
    sign = -1 if program.sense == "min" else 1
    require(never_positive == tuple(sign * entry for entry in excess), f"{field.place} does not add up")
    return vertex, factor


def _check_symmetry(program: Program, costs: System, field: Field) -> tuple[int, ...]:
    """A permutation has finite order, so one that maps a set into itself maps it onto itself."""
    size = len(program.variables)
    images = field["images"].indices(size, size)
    require({images[j] for j in program.integers} == set(program.integers), f"{field.place} moves a mark")
    require(
        not unmatched_images(costs, images), f"{field.place} does not permute the constraints of the cone"
    )
    unmatched = unmatched_images(program.system, images)
    for row, multipliers in zip(unmatched, field["multipliers"].items(len(unmatched)), strict=True):
        left, right = implied_row(program.system, multipliers.vector(len(program.system)), multipliers.place)
        require(
            left == row[:-1] and right <= row[-1], f"{multipliers.place} does not give the constraint's image"
        )
    return images


def unmatched_images(system: System, images: Sequence[int]) -> list[Vector]:
    """The rows (a, b) that a permutation makes of the system's, and that are not among them."""
    rows = set(map(primitive, halves(system)))
    return sorted({(*(row[j] for j in images), row[-1]) for row in rows} - rows)


CLAIMS = {
    "worst-case-gap": Claim(
        check_worst_case_gap,
        f"status ratio objective {within('gap', OPTIMA)}",
        f"sense {within('costs', SYSTEM)}",
    ),
    "point-gaps": Claim(
        check_point_gaps,
        "ratio " + within("points", f"status ratio objective {within('ip_solution', OUTCOME)}"),
        f"sense points {within('costs', SYSTEM)}",
    ),
}
