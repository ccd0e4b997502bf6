"""Certificates for total dual integrality. Whether vectors are a Hilbert basis is a case of it."""

from __future__ import annotations

from collections.abc import Iterator

from lgoint.checker.claims.tdi import cone_of, integer_dual, is_filled, normals
from lgoint.checker.face_graph import FaceGraph
from lgoint.checker.peeling import Peeling
from lgoint.checker.rows import tight_rows
from lgoint.exact import Vector
from lgoint.exact.vectors import is_integer_vector, scale_to_integers
from lgoint.hilbert.question import hilbert_basis
from lgoint.hilbert.separation import Descent
from lgoint.lp.solver import solve_lp
from lgoint.mip.bound_proof import prove_bound
from lgoint.model import Context, System
from lgoint.results import Certificate, Json, answer_of, exact_json
from lgoint.runtime import finish
from lgoint.runtime.scheduler import work_done
from lgoint.tdi.dual import integer_multipliers
from lgoint.tdi.faces import Faces
from lgoint.tdi.factors import factors_of
from lgoint.tdi.generators import HilbertBasisVerdict
from lgoint.tdi.perfect import PackingGraph
from lgoint.tdi.result import TOTALLY_UNIMODULAR, FractionalDual, TDIVerdict
from lgoint.tdi.walk import Walk
from lgoint.unimodular.proof import unimodularity
from lgoint.unimodular.short_cut import decomposition_of

_PLAIN_WORK = 5_000_000
"""The checker is far slower than the kernel, so for it symmetries and other structure pay much sooner."""


def certify_tdi(verdict: TDIVerdict, context: Context) -> Certificate:
    system, witness = verdict.system, verdict.certificate
    if witness is not None:
        proof = {} if witness.farkas is not None else _no_sum_proof(system, witness)
        return Certificate("tdi", system, answer_of(verdict, "tdi", "certificate"), proof)
    if not verdict.is_feasible:
        proof, is_counted = {"farkas": exact_json(solve_lp(system).farkas)}, True
    else:
        proof, is_counted = _yes_proof(system, verdict.reason)
    keys = ["reason"] * bool(verdict.reason) + ["minimal_faces"] * (
        is_counted and verdict.minimal_faces is not None
    )
    return Certificate("tdi", system, answer_of(verdict, "tdi", *keys), proof)


def _no_sum_proof(system: System, witness: FractionalDual) -> Json:
    vectors, width = normals(system, witness.tight_rows), len(system.variables)
    grading = witness.grading or (0,) * width
    if all(map(is_integer_vector, vectors)):
        descent = Descent(list(map(scale_to_integers, vectors)), width, grading)
        if forms := descent.separators(witness.objective):
            return {"separators": exact_json(forms)}
    return {"derivations": prove_bound(integer_dual(vectors, grading, witness.objective), None).splitlines()}


def _yes_proof(system: System, reason: str | None) -> tuple[Json, bool]:
    """For a feasible TDI system; and whether the proof shows the number of minimal faces."""
    if reason == TOTALLY_UNIMODULAR:
        return unimodularity(system) | {"point": exact_json(solve_lp(system).x)}, False
    faces = Faces(system)
    walk = Walk(faces, _PLAIN_WORK)
    steps, enough = walk.steps(), work_done() + _PLAIN_WORK
    is_short = not reason and all(work_done() < enough for _ in steps)
    if not is_short and PackingGraph.of(faces.halves, faces.width):
        return {"perfect_graph": True}, True
    if not is_short and len(factors := factors_of(system)) > 1:
        parts = [
            _yes_proof(own, None if decomposition_of(own) is None else TOTALLY_UNIMODULAR)
            for _, own in factors
        ]
        listed = [{"columns": list(own[0])} | part[0] for own, part in zip(factors, parts, strict=True)]
        return {"point": exact_json(solve_lp(system).x), "factors": listed}, all(part[1] for part in parts)
    finish(steps)
    return _face_proof(system, walk), not walk.skips_dominated


def _face_proof(system: System, walk: Walk) -> Json:
    points = walk.visited()
    # Integer constraints that are a Hilbert basis contain the least one.
    needs_sums = walk.opened and not all(map(is_integer_vector, system.A))
    return {
        "symmetries": [list(images) for images in walk.symmetries],
        "faces": exact_json(points),
        "at_once": not needs_sums and walk.generators is not None,
        **({"undominated": True} if walk.skips_dominated else {}),
        "combinations": exact_json(dict.fromkeys(_combinations(system, points) if needs_sums else ())),
    }


def _combinations(system: System, points: list[Vector]) -> Iterator[Vector]:
    """Integer multipliers for the Hilbert basis of each face that the checker's peeling leaves open."""
    graph = FaceGraph(system)
    peeling = Peeling(graph.normals)
    for point in points:
        for vectors in peeling.open_faces(graph.corner(point)):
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
