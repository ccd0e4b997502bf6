"""The peeling lemma against the definition of a Hilbert basis, in the checker and in the solver."""

from itertools import product

from hypothesis import example, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.face_graph import FaceGraph
from lgoint.checker.peeling import Peeling
from tests.brute_force import dot, extreme_rays, null_space


def has_hole(vectors):
    """Whether an integer point of the cone of these non-negative vectors is no sum of them.

    By Carathéodory a first hole lies in a parallelepiped, and so below the sum of all.
    """
    width, sums = len(vectors[0]), set()
    equations = null_space(vectors, width)
    facets = extreme_rays(vectors, [], width)
    for point in product(*(range(sum(column) + 1) for column in zip(*vectors, strict=True))):
        rests = (tuple(a - b for a, b in zip(point, vector, strict=True)) for vector in vectors)
        if not any(point) or not sums.isdisjoint(rests):
            sums.add(point)
        elif all(dot(facet, point) >= 0 for facet in facets) and not any(
            dot(row, point) for row in equations
        ):
            return True
    return False


def open_faces(graph, apex):
    (corner,) = graph.corners([apex], graph.classes([apex], []))
    return Peeling(graph.normals).open_faces(corner)


def vector_lists(width, most):
    vectors = st.tuples(*[st.integers(0, most)] * width).filter(any)
    return st.lists(vectors, min_size=1, max_size=width + 3, unique=True)


@given(vector_lists(2, 4) | vector_lists(3, 2) | vector_lists(4, 1))
@example([(1, 0), (1, 1), (1, 2)])
@example([(1, 0), (1, 1), (1, 3)])
@example([(1, 1, 0, 0), (0, 1, 1, 0), (1, 0, 1, 0), (0, 0, 0, 1)])
def test_there_is_a_hole_iff_an_open_face_has_one(vectors):
    width = len(vectors[0])
    system = lg.System(vectors, [0] * len(vectors))
    graph = FaceGraph(system)
    faces = open_faces(graph, (0,) * width)
    is_basis = not has_hole(vectors)
    assert is_basis == (not any(map(has_hole, faces)))
    assert is_basis == bool(lg.is_tdi(system))
    for at_once in (False, True):
        proof = {"faces": [["0"] * width], "combinations": [], "at_once": at_once}
        assert is_basis == bool(
            lg.verify(lg.Certificate("tdi", system, {"tdi": True, "minimal_faces": 1}, proof))
        )


def test_peeling_leaves_nothing_of_a_cone_with_low_vectors_only():
    graph = FaceGraph(lg.System([(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)], [0] * 4))
    assert not list(open_faces(graph, (0, 0, 0)))
