"""Total dual integrality.

By complementary slackness the dual optima for an objective are its combinations of the constraints that are
tight at an optimal point. So a feasible system is TDI iff the tight constraints of each minimal face are a
Hilbert basis.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from lgoint.checker.bounds import require_infeasible
from lgoint.checker.case import Case, Claim, as_rows, within
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.decomposition import require_unimodular_system
from lgoint.checker.face_graph import FaceGraph
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.lattices import fills_span, hermite_basis
from lgoint.checker.peeling import Peeling
from lgoint.checker.perfect import perfect_graph_of, stable_set_count
from lgoint.checker.rows import (
    implied_row,
    require_contradiction,
    require_point,
    require_tight_rows,
    tight_rows,
)
from lgoint.checker.sets import halves, read_span
from lgoint.exact import IntVector, Matrix, Vector, dot, negated
from lgoint.exact.bitmasks import mask_of
from lgoint.exact.vectors import (
    format_vector,
    is_integer_vector,
    primitive,
    scale_to_integers,
    transpose,
    unit_vector,
)
from lgoint.model import Constraint, Problem, Program, System, variable_names
from lgoint.results import Span
from lgoint.results.blocks import counted
from lgoint.runtime import checkpoint

_PROOF_OF = {"totally-unimodular": "decomposition", "perfect-graph": "perfect_graph"}


def check_tdi(case: Case) -> str:
    system = case.problem(_as_inequalities)
    if not case.answer["tdi"].flag():
        return _check_no(case, system)
    reason, stated = case.answer.get("reason"), case.answer.get("minimal_faces")
    count = None if stated is None else stated.count()
    if reason is not None:
        key = _PROOF_OF[reason.choice(_PROOF_OF)]
        require(_kind_of(case.proof) == key, f"answer.reason needs a proof by {key}")
    elif count == 0:
        require_contradiction(system, case.proof["farkas"].vector(len(system)), "proof.farkas")
        case.checked("multiples of the constraints add up to a contradiction")
        return "the system is totally dual integral, vacuously: it has no solution"
    if (found := _check_yes(case, system, case.proof, count is not None)) != count and count is not None:
        require(found is not None, "the proof does not show answer.minimal_faces")
        raise Rejected(f"there are {counted(found or 0, 'minimal face')}, not {count}")
    return "the system is totally dual integral"


def _kind_of(proof: Field) -> str:
    """Of several proofs of a "yes", only the first is read."""
    listed = (key for key in ("decomposition", "factors") if proof.get(key))
    return next(listed, "perfect_graph" if _is_set(proof, "perfect_graph") else "faces")


def _is_set(proof: Field, key: str) -> bool:
    return (field := proof.get(key)) is not None and field.flag()


def _check_yes(case: Case, system: System, proof: Field, must_count: bool) -> int | None:
    """Requires that the system is feasible and TDI. Returns the number of minimal faces, if that is shown."""
    kind = _kind_of(proof)
    if kind in ("decomposition", "factors"):
        require_point(system, proof["point"].vector(len(system.variables)), f"{proof.place}.point")
    if kind == "decomposition":
        require_unimodular_system(case, system, proof[kind], has_integer_rhs=False)
        return None
    if kind == "factors":
        parts = zip(_factors(system, proof[kind]), proof[kind].items(), strict=True)
        counts = [_check_yes(case, factor, own, must_count) for factor, own in parts]
        case.checked("the system consists of parts that share no variable")
        return None if None in counts else prod(filter(None, counts))
    if kind == "perfect_graph":
        with case.recomputing(
            "that the constraints hold the cliques of a graph with no odd hole or antihole"
        ):
            graph = perfect_graph_of(system)
            return stable_set_count(graph) if must_count else None
    return _check_faces(case, system, proof)


def _factors(system: System, factors: Field) -> list[System]:
    width = len(system.variables)
    blocks = [factor["columns"].indices(width) for factor in factors.items()]
    owner = {j: k for k, block in enumerate(blocks) for j in block}
    require(len(owner) == sum(map(len, blocks)), "the factors share a variable")
    parts: list[list[Constraint]] = [[] for _ in blocks]
    for row in system:
        for k in (owners := {owner.get(j, -1) for j, _ in row.terms}):
            require(k >= 0 and len(owners) == 1, f"{row} lies in no factor")
            parts[k].append(row)
    require(all(parts), "a factor has no constraint")
    return [
        System(
            [[a[j] for j in block] for a in (row.coefficients for row in rows)],
            [row.rhs for row in rows],
            [row.relation for row in rows],
        )
        for block, rows in zip(blocks, parts, strict=True)
    ]


def _as_inequalities(problem: Problem) -> System:
    """A matrix A stands for Ax <= 0, which is TDI iff its rows are a Hilbert basis."""
    if not isinstance(problem, tuple):
        return as_rows(problem)
    return System(
        problem, [0] * len(problem), variables=variable_names(None, len(problem[0]) if problem else 0)
    )


def _check_faces(case: Case, system: System, proof: Field) -> int | None:
    width, listed, given = len(system.variables), proof.get("faces"), proof.get("symmetries")
    at_once, skips = _is_set(proof, "at_once"), _is_set(proof, "undominated")
    sums = [_integer_sum(system, field) for field in proof["combinations"].items()]
    symmetries = [] if given is None else [field.indices(width, width) for field in given.items()]
    what = "that no edge leaves the listed minimal faces, and that their tight constraints are Hilbert bases"
    with case.recomputing(f"the minimal faces; {what}" if listed is None else what):
        points = Recomputed(system).span.points if listed is None else listed.matrix(width)
        graph = FaceGraph(system, skips_dominated=skips)
        classes = graph.classes(points, symmetries)
        peeling = Peeling(graph.normals)
        span = _generators(system, proof.get("generators")) if at_once else None
        corners = (
            graph.corners(points, classes) if span is None else graph.corners_at_once(points, classes, span)
        )
        for done, (corner, point) in enumerate(zip(corners, points, strict=False)):
            checkpoint("minimal faces", done, len(points))
            for vectors in peeling.open_faces(corner):
                tight = mask_of(tight_rows(system, point))
                usable = [vector for rows, vector in sums if not rows & ~tight]
                require(
                    _is_hilbert_basis(vectors, usable, cone_of(vectors, system)),
                    f"the constraints tight at {format_vector(point)} are not shown to be a Hilbert basis",
                )
    if symmetries:
        case.checked("the symmetries permute the constraints")
    if span is not None:
        return len(span.points)
    return None if skips else len(classes)


def _generators(system: System, listed: Field | None) -> Span:
    if listed is None:
        return Recomputed(system).span
    span = read_span(listed, system.variables)
    Recomputed(system, span).require_generators(span)
    return span


def cone_of(vectors: Sequence[Vector], system: System) -> Cone:
    """The cone of some vectors in the space of `system`."""
    origin = (0,) * len(system.variables)
    return Cone.at_origin(Recomputed(Span(system.variables, (origin,), tuple(vectors))))


def normals(system: System, indices: Sequence[int]) -> list[Vector]:
    """The distinct outer normals of some constraints."""
    return list(dict.fromkeys(row[:-1] for row in halves(system.rows[i] for i in indices) if any(row[:-1])))


def is_filled(vectors: Sequence[Vector], cone: Cone) -> bool:
    """Whether in each simplex the shortest vectors on its rays, and the lines, reach all integer points.

    Their coefficients are unique, so the lattice decides. Fractional vectors may do this at any volume.
    """
    longest_first = sorted(vectors, key=lambda vector: -sum(dot(facet, vector) for facet in cone.facets))
    shortest = {primitive(cone.slacks(primitive(vector))): vector for vector in longest_first}
    rays, level = [shortest[primitive(cone.slacks(ray))] for ray in cone.rays], _level(vectors, cone)
    return all(fills_span([*(rays[k] for k in simplex), *level], cone.width) for simplex in cone.simplices())


def _level(vectors: Sequence[Vector], cone: Cone) -> list[Vector]:
    """Those in the lineality space. They span it positively, so their sums are their whole lattice."""
    return [vector for vector in vectors if not any(cone.slacks(primitive(vector)))]


def _integer_sum(system: System, field: Field) -> tuple[int, IntVector]:
    """The bit mask of the constraints in an integer combination, and its integer left-hand side."""
    multipliers = field.vector(len(system))
    left, _ = implied_row(system, multipliers, field.place)
    require(is_integer_vector((*multipliers, *left)), f"{field.place}, or its sum, is not integer")
    return mask_of(i for i, y in enumerate(multipliers) if y), scale_to_integers(left)


def _is_hilbert_basis(vectors: list[Vector], sums: list[IntVector], cone: Cone) -> bool:
    """The vectors generate `cone`, a face of the cone of which `sums` are known points.

    A sum that lies in a face has only terms from it.
    """
    if not all(map(is_integer_vector, vectors)) and is_filled(vectors, cone):
        return True
    from lgoint.checker.hilbert_bases import IntegerPoints

    points = [*map(scale_to_integers, vectors), *filter(cone.holds, sums)]
    return fills_span(_level(vectors, cone), cone.width) and IntegerPoints(points, cone).generate()


def _check_no(case: Case, system: System) -> str:
    witness, width = case.answer["certificate"], len(system.variables)
    objective, point = witness["objective"].vector(width), witness["point"].vector(width)
    require(is_integer_vector(objective), "the objective is not integer")
    require_point(system, point, "the point")
    value = witness["value"].number()
    require(dot(objective, point) == value, "the objective has another value at the point")
    multipliers = witness["dual"].vector(len(system))
    dual = implied_row(system, multipliers, "the dual optimum")
    require(dual == (objective, value), "the dual optimum does not add up to the objective and its value")
    tight = require_tight_rows(system, point, witness["tight_rows"])
    case.checked(
        "the point and the dual solution have the same value, so a dual optimum uses only tight constraints"
    )

    vectors, given, farkas = normals(system, tight), witness.get("grading"), witness.get("farkas")
    grading = (0,) * width if given is None else given.vector(width)
    require(
        all(dot(grading, vector) >= 0 for vector in vectors), "the grading is negative on a tight constraint"
    )
    if farkas is None and (forms := case.proof.get("separators")) is not None:
        _require_irreducible(objective, vectors, grading, forms.matrix(width))
        case.checked("inequalities show that none of them can be taken from the objective within their cone")
    elif farkas is None:
        kind = require_infeasible(integer_dual(vectors, grading, objective), case.proof)
        case.checked(f"{kind} shows that no integer combination of them gives the objective")
    else:
        w = farkas.vector(width)
        require(dot(grading, objective) == 0, "the grading is not 0 on the objective")
        level = [dot(w, vector) for vector in vectors if not dot(grading, vector)]
        require(is_integer_vector(level), "the Farkas vector is fractional on a tight constraint")
        require(dot(w, objective).denominator > 1, "the Farkas vector is integer on the objective")
        case.checked(
            "a vector is integer on each tight constraint that can be used, but fractional on the objective"
        )
    # As in the command's own text, a covering system is told by its minimum.
    is_covering = {system.rows[i].relation for i in tight if multipliers[i]} - {"="} == {">="}
    c, sense = (negated(objective), "minimised") if is_covering else (objective, "maximised")
    reason = f"c = {format_vector(c)} has no integer dual optimum when {sense}"
    return f"the system is not totally dual integral: {reason}"


def _require_irreducible(point: Vector, vectors: Sequence[Vector], grading: Vector, forms: Matrix) -> None:
    """A sum of positive grade has a term of positive grade, and is at least that in each valid form."""
    require(dot(grading, point) > 0, "the grading is not positive on the objective")
    left = [vector for vector in vectors if dot(grading, vector)]
    for form in forms:
        checkpoint()
        require(all(dot(form, vector) >= 0 for vector in vectors), "a separator is negative on a constraint")
        most = dot(form, point)
        left = [vector for vector in left if dot(form, vector) <= most]
    require(not left, "a tight constraint is in no separator above the objective")


def integer_dual(vectors: Sequence[Vector], grading: Vector, objective: Vector) -> Program:
    """A program with a solution if the objective is a non-negative integer combination of the vectors.

    Those of grade 0 give way to a basis of their lattice, with multipliers of either sign. That loses no
    solution, and makes the program bounded.
    """
    rising = [vector for vector in vectors if dot(grading, vector)]
    columns = [*rising, *hermite_basis([vector for vector in vectors if not dot(grading, vector)])]
    bounds = [unit_vector(k, len(columns)) for k in range(len(rising))]
    system = System(
        [*transpose(columns, len(objective)), *bounds],
        [*objective, *[0] * len(bounds)],
        ["="] * len(objective) + [">="] * len(bounds),
        variables=[f"y{k + 1}" for k in range(len(columns))],
    )
    return Program(system, integers=True)


CLAIMS = {
    "tdi": Claim(
        check_tdi,
        "tdi reason minimal_faces "
        + within("certificate", "objective point value dual tight_rows grading farkas"),
    )
}
