"""The methods of the TDI test agree with each other, and with a search for a hole at each vertex."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import dot
from lgoint.hilbert import holes
from lgoint.hilbert.monoid import monoid_weights
from lgoint.hilbert.separation import Descent, support_of
from lgoint.runtime import Withdrawn, finish
from lgoint.tdi import methods
from lgoint.tdi.faces import Faces
from lgoint.tdi.question import _fractional_dual
from tests.strategies import matrices
from tests.tdi.test_tdi import check_witness
from tests.tdi_systems import (
    degenerate_systems,
    holes_at_vertices,
    hurried,
    monotone_systems,
    packing_systems,
    side_by_side,
)


def check(verdict):
    has_hole, count = holes_at_vertices(verdict.system)
    assert bool(verdict) != has_hole
    assert verdict.minimal_faces in (None, count)
    if has_hole:
        check_witness(verdict)


@given(
    degenerate_systems() | monotone_systems(),
    st.sampled_from(["auto", "walk", "conversion"]),
    st.sampled_from([1, 10**9]),
    st.sampled_from([0, 10**9]),
)
def test_the_walks(system, method, plain_work, easy_work):
    with hurried(plain_work, easy_work):
        verdict = lg.is_tdi(system, method=method)
    check(verdict)
    assert verdict.minimal_faces is not None or not verdict or verdict.reason or plain_work == 1


@given(packing_systems())
def test_perfect_graphs(system):
    verdict = lg.is_tdi(system, method="perfect-graph")
    check(verdict)
    assert (verdict.reason == "perfect-graph") == (verdict.minimal_faces is not None) == bool(verdict)
    assert lg.verify(verdict)


@pytest.mark.parametrize(
    "text", ["x + y <= 1; x >= 0", "x + y <= 2; x, y >= 0", "x + y <= 1; x >= 0; 2y >= 0"]
)
def test_only_set_packing_has_a_graph(text):
    with pytest.raises(lg.LimitReached, match="not of the form"):
        lg.is_tdi(text, method="perfect-graph")


@given(degenerate_systems())
def test_sampling_refutes_only_what_is_false(system):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(methods, "_WORK_OF_SAMPLING_ALONE", 5_000_000)
        try:
            verdict = lg.is_tdi(system, method="sampling")
        except lg.LimitReached:
            assume(False)
    check(verdict)
    assert lg.verify(verdict)


@pytest.mark.parametrize(
    ("text", "has_farkas"),
    [
        ("x + y <= 1; y + z <= 1; x + z <= 1; x, y, z >= 0", True),
        ("x <= 0; x + 2y <= 0; 2x + 3y <= 0", False),
    ],
)
def test_sampling_finds_fractional_vertices_and_holes(text, has_farkas):
    verdict = lg.is_tdi(text, method="sampling")
    check_witness(verdict)
    assert (verdict.certificate.farkas is not None) == has_farkas


def test_the_command_takes_a_method(lgoint):
    assert "perfect graph" in lgoint("tdi", "-e", "x + y <= 1; x, y >= 0", "--method", "perfect-graph").stdout
    assert lgoint("tdi", "-e", "x <= 1", "--method", "walk", "--box").exit_code == 2


@given(degenerate_systems(), degenerate_systems())
def test_products(first, second):
    system = side_by_side(first, second)
    faces = Faces(system)
    assume(faces.start is not None and any(map(any, first.A)) and any(map(any, second.A)))
    failure, count, _ = finish(methods._by_factors(system, faces))
    verdict = lg.TDIVerdict(system, failure and _fractional_dual(system, failure), count)
    check(verdict)
    assert lg.verify(verdict)


@given(
    matrices(3, 2, 7, st.integers(-1, 3)), st.permutations(["_by_pulling", "_by_placing", "_by_completion"])
)
def test_each_search_for_a_hole_is_enough(vectors, searches):
    def withdrawn(*_):
        raise Withdrawn()
        yield

    expected = holes.find_hole(vectors, 3) is None
    with pytest.MonkeyPatch.context() as patch:
        for dropped in searches[1:]:
            patch.setattr(holes._Monoid, dropped, withdrawn)
        assert (holes.find_hole(vectors, 3) is None) == expected


@given(matrices(3, 2, 6, st.integers(-1, 3)), st.integers(0, 99))
def test_a_remainder_is_no_sum(vectors, seed):
    descent = Descent(vectors, 3)
    rising = [vector for vector in vectors if dot(descent.grading, vector)]
    level = [vector for vector in vectors if not dot(descent.grading, vector)]
    assert len(lg.Polyhedron.from_generators([(0, 0, 0)], vectors).lines) == lg.exact.linalg.rank(level)
    if rest := finish(descent.remainder(descent.random_point(Random(seed)))):
        assert monoid_weights(rising, level, rest) is None


def test_the_support_of_a_face():
    vectors = [(1, 0, 0), (0, 1, 0), (1, 1, 0), (0, 0, 1), (1, 1, 1)]
    support = support_of([(1, 1, 0)], vectors, 3)
    assert [dot(support, vector) > 0 for vector in vectors] == [False, False, False, True, True]


@pytest.mark.parametrize("nodes", [18, 19])
def test_an_antihole_is_perfect_iff_it_is_even(nodes):
    cliques = nx.find_cliques(nx.complement(nx.cycle_graph(nodes)))
    rows = [" + ".join(f"x{j}" for j in clique) + " <= 1" for clique in cliques]
    verdict = lg.is_tdi("; ".join(rows + [f"x{j} >= 0" for j in range(nodes)]))
    assert bool(verdict) == (nodes % 2 == 0)
    assert lg.verify(verdict)


def test_the_petersen_graph_has_no_three_edge_colouring():
    edges = list(nx.petersen_graph().edges)
    chosen = (own for size in range(6) for own in combinations(edges, size))
    matchings = (own for own in chosen if len({node for edge in own for node in edge}) == 2 * len(own))
    verdict = lg.is_hilbert_basis([[1, *(int(edge in own) for edge in edges)] for own in matchings])
    assert not verdict
    assert "separators" in lg.certificate(verdict).proof
    assert lg.verify(verdict)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("2x = 2", False), ("x + y - z = 3; 2y = 2", False), ("2x = 2; 3x = 3", True)],
)
def test_a_conversion_may_leave_a_face_open_before_any_visit(text, expected):
    assert bool(lg.is_tdi(text, method="conversion")) is expected
