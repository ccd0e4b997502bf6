"""A "yes" for TDI by classes of minimal faces: true proofs pass, and gaps in them fail."""

from dataclasses import replace

import pytest
from hypothesis import given

import lgoint as lg
from lgoint.checker.face_graph import FaceGraph
from lgoint.results.json import exact_json
from lgoint.tdi import proof as tdi_maker
from lgoint.tdi.faces import Faces
from tests.tdi_systems import (
    degenerate_systems,
    forests,
    hurried,
    matchings,
    monotone_systems,
    packing_systems,
    scaled,
    side_by_side,
)


def by_all_faces(system):
    points = lg.Polyhedron(system).vertices
    proof = {"faces": exact_json(points), "combinations": []}
    return lg.Certificate("tdi", system, {"tdi": True, "minimal_faces": len(points)}, proof)


def changed(certificate, **parts):
    return replace(certificate, proof=certificate.proof | parts)


@given(degenerate_systems() | monotone_systems())
def test_verdicts_pass_and_a_false_yes_fails(system):
    verdict = lg.is_tdi(system)
    with hurried(1), pytest.MonkeyPatch.context() as patch:
        patch.setattr(tdi_maker, "_PLAIN_WORK", 1)
        proof = lg.certificate(verdict)
    assert lg.verify(proof)
    for at_once in (False, True):
        assert verdict or not lg.verify(changed(by_all_faces(system), at_once=at_once))
        uncounted = replace(by_all_faces(system), answer={"tdi": True})
        assert verdict or not lg.verify(changed(uncounted, at_once=at_once, undominated=True))
        if "faces" in proof.proof and not proof.proof["combinations"]:
            assert lg.verify(replace(changed(proof, at_once=at_once), answer={"tdi": True}))


@given(degenerate_systems())
def test_the_edges_are_those_of_the_polyhedron(system):
    points, graph = lg.Polyhedron(system).vertices, FaceGraph(system)
    tight = [frozenset(i for i, row in enumerate(system) if not row.slack(point)) for point in points]
    whole = lg.Polyhedron(system)
    directions = [
        frozenset(i for i, row in enumerate(system) if row.slack(ray) == row.sign * row.rhs)
        for ray in whole.rays
    ]
    for point, own in zip(points, tight, strict=True):
        ends = [
            end
            for end, other in zip(points, tight, strict=True)
            if sum(own & other <= third for third in tight + directions) == 2 and end != point
        ]
        assert {end for _, end in graph.edges(point)} - {None} == graph.classes(ends, []).keys()


@pytest.mark.parametrize("at_once", [False, True])
@pytest.mark.parametrize("system", [matchings(6), forests(5)])
def test_each_class_and_the_symmetries_are_needed(system, at_once, monkeypatch):
    monkeypatch.setattr(Faces, "monotone_bounds", lambda self: {})
    proof = changed(lg.certificate(lg.is_tdi(system)), at_once=at_once)
    faces, graph = proof.proof["faces"], FaceGraph(system)
    assert len(faces) <= 10
    assert lg.verify(proof)
    assert not lg.verify(changed(proof, symmetries=[]))
    for k in range(len(faces)):
        rest = faces[:k] + faces[k + 1 :]
        count = len(graph.classes([tuple(map(int, point)) for point in rest], proof.proof["symmetries"]))
        shorter = replace(changed(proof, faces=rest), answer={"tdi": True, "minimal_faces": count})
        assert not lg.verify(shorter)


def test_a_symmetry_of_the_polyhedron_alone_is_rejected():
    system = lg.System.parse("x <= 1; 2y <= 2; x + y >= 1")
    proof = changed(by_all_faces(system), faces=[["1", "0"], ["1", "1"]], symmetries=[[1, 0]])
    assert "does not permute the constraints" in str(lg.verify(proof))


@pytest.mark.parametrize(("point", "failure"), [("1/2", "no minimal face"), ("2", "violates")])
def test_only_minimal_faces_count(point, failure):
    proof = changed(by_all_faces(lg.System.parse("0 <= x <= 1")), faces=[[point], ["0"]])
    assert failure in str(lg.verify(proof))


@pytest.mark.parametrize("factor", [0, 2])
def test_a_spoilt_odd_set_is_noticed(factor):
    system = matchings(5)
    index = next(i for i, row in enumerate(system) if len(row.terms) == 10)
    assert lg.verify(by_all_faces(system))
    assert not lg.verify(by_all_faces(scaled(system, index, factor)))


@pytest.mark.parametrize("text", ["x + y <= 0; x - y <= 0", "2x <= 0; y <= 0", "x/2 <= 0; y <= -1"])
def test_unimodularity_is_checked(text):
    proof = lg.certificate(lg.is_tdi("x + y <= 0; x <= 0"))
    assert proof.answer["reason"] == "totally-unimodular"
    assert lg.verify(proof)
    assert not lg.verify(replace(proof, problem=lg.System.parse(text)))


@pytest.mark.parametrize("flag", [False, True])
def test_a_reason_needs_its_own_proof(flag):
    """Both systems are TDI, and neither is that of a graph."""
    for claim in (by_all_faces(matchings(5)), lg.certificate(lg.is_tdi("x + y <= 2; x <= 0"))):
        assert lg.verify(claim)
        false = replace(changed(claim, perfect_graph=flag), answer={"tdi": True, "reason": "perfect-graph"})
        assert not lg.verify(false)


def test_hilbert_basis_verdicts_have_certificates():
    assert "not totally" in lg.verify(lg.is_hilbert_basis([[1, 0], [1, 2], [2, 3]])).proved
    assert lg.verify(lg.is_hilbert_basis([[1, 0], [1, 1], [1, 2]]))


@given(packing_systems())
def test_a_graph_passes_iff_it_is_perfect(system):
    claim = lg.Certificate("tdi", system, {"tdi": True}, {"perfect_graph": True})
    assert bool(lg.verify(claim)) == bool(lg.is_tdi(system, method="walk"))


@pytest.mark.parametrize("at_once", [False, True])
def test_each_undominated_face_is_needed(at_once):
    system = matchings(4)
    perfect = exact_json([point for point in lg.Polyhedron(system).vertices if sum(point) == 2])
    proof = {"faces": perfect, "at_once": at_once, "undominated": True, "combinations": []}
    claim = lg.Certificate("tdi", system, {"tdi": True}, proof)
    assert lg.verify(claim)
    assert not lg.verify(replace(claim, answer={"tdi": True, "minimal_faces": 3}))
    assert not lg.verify(changed(claim, undominated=False))
    for faces in (perfect[1:], [["0"] * 6], []):
        assert not lg.verify(changed(claim, faces=faces))


def test_factors_must_be_apart_and_each_tdi(monkeypatch):
    monkeypatch.setattr(tdi_maker, "_PLAIN_WORK", 1)
    system = side_by_side(matchings(5), forests(4))
    proof = lg.certificate(lg.is_tdi(system))
    assert proof.answer["minimal_faces"] == 26 * 38
    assert lg.verify(proof)
    first, second = proof.proof["factors"]
    for factors in ([first], [first, second, second], [first, first | {"columns": second["columns"]}]):
        assert not lg.verify(changed(proof, factors=factors))
    assert not lg.verify(replace(proof, problem=scaled(system, 0, 2)))
    linked = lg.System([*system.A, [1] * 16], [*system.b, 9], variables=system.variables)
    assert "lies in no factor" in str(lg.verify(replace(proof, problem=linked)))
