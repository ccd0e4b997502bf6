"""Certificates for total dual integrality. Whether vectors are a Hilbert basis is a case of it."""

from __future__ import annotations

from collections.abc import Iterator

from lgoint.checker.claims.tdi import cone_of, integer_dual, is_filled, normals
from lgoint.checker.face_graph import FaceGraph
from lgoint.checker.peeling import Peeling
from lgoint.checker.rows import tight_rows
from lgoint.exact import IntVector, Vector
from lgoint.exact.vectors import is_integer_vector, scale_to_integers
from lgoint.hilbert.question import hilbert_basis
from lgoint.hilbert.separation import Descent
from lgoint.lp.solver import solve_lp
from lgoint.mip.bound_proof import prove_bound
from lgoint.model import Context, System
from lgoint.model.factors import factors_of
from lgoint.results import Certificate, Json, answer_of, exact_json
from lgoint.runtime import finish
from lgoint.runtime.scheduler import within, work_done
from lgoint.tdi.dual import integer_multipliers
from lgoint.tdi.faces import Faces
from lgoint.tdi.generators import HilbertBasisVerdict
from lgoint.tdi.perfect import PackingGraph
from lgoint.tdi.result import TOTALLY_UNIMODULAR, FractionalDual, TDIVerdict
from lgoint.tdi.walk import Walk
from lgoint.unimodular.proof import unimodularity
from lgoint.unimodular.short_cut import decomposition_of

_PLAIN_WORK = 3_000_000
"""The checker is far slower than the kernel, so for it symmetries and other structure pay much sooner."""
_WORK_FOR_A_CONVERSION = 3
"""The checker does better with one conversion, unless that takes the kernel so many times the walk's work."""


def certify_tdi(verdict: TDIVerdict, context: Context) -> Certificate:
    system, witness = verdict.system, verdict.certificate
    if witness is not None:
        proof = {} if witness.farkas is not None else _no_sum_proof(system, witness)
        return Certificate("tdi", system, answer_of(verdict, "tdi", "certificate"), proof)
    if not verdict.is_feasible:
        proof, is_counted = {"farkas": exact_json(solve_lp(system).farkas)}, True
    else:
        proof, is_counted = _yes_proof(system, verdict.reason)
    keys = ["reason"] if verdict.reason else []
    if is_counted and verdict.minimal_faces is not None:
        keys.append("minimal_faces")
    return Certificate("tdi", system, answer_of(verdict, "tdi", *keys), proof)


def _no_sum_proof(system: System, witness: FractionalDual) -> Json:
    vectors, width = normals(system, witness.tight_rows), len(system.variables)
    grading = witness.grading or (0,) * width
    if all(map(is_integer_vector, vectors)):
        descent = Descent(list(map(scale_to_integers, vectors)), width, grading)
        if forms := descent.separators(witness.objective):
            return {"separators": exact_json(forms)}
    return {"derivations": prove_bound(integer_dual(vectors, grading, witness.objective), None)}


def _yes_proof(system: System, reason: str | None) -> tuple[Json, bool]:
    """For a feasible TDI system; and whether the proof shows the number of minimal faces."""
    if reason == TOTALLY_UNIMODULAR:
        return unimodularity(system) | {"point": exact_json(solve_lp(system).x)}, False
    faces, start = Faces(system), work_done()
    walk = Walk(faces, _PLAIN_WORK)
    steps = walk.steps()
    if not reason:
        within(_PLAIN_WORK, steps)
    is_short = walk.is_over
    if not is_short and PackingGraph.of(faces.halves, faces.width):
        return {"perfect_graph": True}, True
    if not is_short and len(factors := factors_of(system)) > 1:
        return _product_proof(system, factors)
    finish(steps)
    assert walk.is_over
    # Integer constraints that are a Hilbert basis contain the least one.
    needs_sums = bool(walk.opened) and not all(map(is_integer_vector, system.A))
    if not (is_short or needs_sums or walk.generators):
        within(_WORK_FOR_A_CONVERSION * (work_done() - start), walk.convert())
    points, cone = walk.visited(), None if needs_sums else walk.generators
    proof = {
        "symmetries": [list(images) for images in walk.symmetries],
        "faces": exact_json(points),
        "at_once": cone is not None,
        "combinations": exact_json(dict.fromkeys(_combinations(system, points, walk) if needs_sums else ())),
    }
    if walk.skips_dominated:
        proof["undominated"] = True
    if cone is not None:
        proof["generators"] = {
            "vertices": exact_json(faces.points(cone.points)),
            "rays": exact_json([ray[1:] for ray in cone.recession.rays.tuples()]),
            "lines": exact_json([line[1:] for line in cone.lines.tuples()]),
        }
    return proof, cone is not None or not walk.skips_dominated


def _product_proof(system: System, factors: list[tuple[IntVector, System]]) -> tuple[Json, bool]:
    listed, is_counted = [], True
    for columns, factor in factors:
        proof, has_count = _yes_proof(
            factor, None if decomposition_of(factor) is None else TOTALLY_UNIMODULAR
        )
        listed.append({"columns": list(columns)} | proof)
        is_counted &= has_count
    return {"point": exact_json(solve_lp(system).x), "factors": listed}, is_counted


def _combinations(system: System, points: list[Vector], walk: Walk) -> Iterator[Vector]:
    """Integer multipliers for the Hilbert basis of each face that the checker's peeling leaves open."""
    graph = FaceGraph(system, skips_dominated=walk.skips_dominated)
    peeling = Peeling(graph.normals)
    for point, corner in zip(
        points, graph.corners(points, graph.classes(points, walk.symmetries)), strict=True
    ):
        for vectors in peeling.open_faces(corner):
            if all(map(is_integer_vector, vectors)) or is_filled(vectors, cone_of(vectors, system)):
                continue
            multiples, tight = set(map(scale_to_integers, vectors)), tight_rows(system, point)
            targets = (target for target in hilbert_basis(vectors) if target not in multiples)
            yield from filter(None, (integer_multipliers(system, tight, target) for target in targets))


def _hilbert_basis_test(verdict: HilbertBasisVerdict, context: Context) -> Certificate:
    return certify_tdi(verdict._cone, context)


def embedded(verdict: TDIVerdict) -> Json:
    inner = certify_tdi(verdict, Context())
    return {"question": inner.question, "answer": inner.answer, "proof": inner.proof}


MAKERS = {"tdi": certify_tdi, "hilbert-basis-test": _hilbert_basis_test}
