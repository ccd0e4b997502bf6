"""Each way in which the checker recomputes a Hilbert basis, against brute force and against wrong lists."""

import json
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker import arrays, hilbert_bases, parallelepipeds, reduction
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.exact import normaliz
from lgoint.exact.linalg import determinant, inverse
from lgoint.results import Span
from lgoint.runtime import Withdrawn

needs_normaliz = pytest.mark.skipif(not normaliz.installed(), reason="Normaliz is not installed")
WAYS = ["_by_parallelepipeds", "_by_completion"]


def cone_of(rays):
    width = len(rays[0])
    return Cone.at_origin(
        Recomputed(Span(tuple(f"x{j}" for j in range(width)), ((0,) * width,), tuple(rays)))
    )


def only(patch, way):
    def give_up(*_):
        yield
        raise Withdrawn

    for other in set(WAYS) - {way}:
        patch.setattr(hilbert_bases.IntegerPoints, other, give_up)


def brute_force(rays, cone):
    """For rays with no negative entry."""
    box = product(*(range(sum(sorted(column)[-cone.width :]) + 1) for column in zip(*rays, strict=True)))
    basis = []
    for x in sorted(filter(cone.holds, filter(any, box)), key=sum):
        if not any(cone.holds(tuple(a - b for a, b in zip(x, h, strict=True))) for h in basis):
            basis.append(x)
    return basis


def ray_lists(entries, widths):
    return widths.flatmap(lambda n: st.lists(st.tuples(*[entries] * n).filter(any), min_size=1, max_size=7))


def require_just(basis, cone, spare):
    points = hilbert_bases.IntegerPoints(basis, cone)
    assert points.generate()
    assert points.first_spare() is None
    for k in range(0, len(basis), len(basis) // 12 + 1):
        assert not hilbert_bases.IntegerPoints([*basis[:k], *basis[k + 1 :], spare], cone).generate()
    assert hilbert_bases.IntegerPoints([*basis, spare], cone).first_spare() == len(basis)


@settings(deadline=None)
@given(ray_lists(st.integers(0, 4), st.integers(1, 3)), st.sampled_from(WAYS), st.booleans())
def test_against_brute_force(rays, way, in_small_pieces):
    cone = cone_of(rays)
    basis = brute_force(rays, cone)
    with pytest.MonkeyPatch.context() as patch:
        only(patch, way)
        if in_small_pieces:
            patch.setattr(parallelepipeds, "_PLAIN_VOLUME_PER_RAY", 1)
            patch.setattr(arrays, "BLOCK", 4)
            patch.setattr(reduction, "_FIRST_STAGE", 1)
            patch.setattr(reduction, "_MOST_TABULATED", 1)
        require_just(basis, cone, tuple(a + b for a, b in zip(basis[0], basis[-1], strict=True)))


@settings(deadline=None, max_examples=40)
@given(ray_lists(st.integers(-1, 2), st.integers(3, 5)), st.sampled_from([0, 2**70]))
def test_against_the_solver_with_lines_and_in_skew_coordinates(rays, skew):
    rays = [(x[0] + skew * x[1], *x[1:]) for x in rays]
    basis, cone = (
        list(lg.hilbert_basis(lg.Polyhedron.from_generators([(0,) * len(rays[0])], rays))),
        cone_of(rays),
    )
    with pytest.MonkeyPatch.context() as patch:
        only(patch, "_by_parallelepipeds")
        require_just(basis, cone, (0,) * cone.width)


@given(
    st.integers(1, 5), st.sampled_from([2, 50, 2**20, 2**31, 2**62, 2**80]), st.randoms(use_true_random=True)
)
def test_inverses_are_exact(size, most, random):
    squares = [[[random.randint(-most, most) for _ in range(size)] for _ in range(size)] for _ in range(4)]
    if squares := list(filter(determinant, squares)):
        orders, inverses = parallelepipeds._inverted(arrays.narrowed(np.array(squares, dtype=object)))
        for square, diagonal, scaled in zip(squares, orders.astype(object), inverses.tolist(), strict=True):
            volume = abs(determinant(square))
            assert diagonal.prod() == volume
            assert scaled == [[volume * entry for entry in row] for row in inverse(square)]


def fibonacci_cone():
    """Its determinant is past 2^63, and its basis is short."""
    a, b = 1, 1
    for _ in range(100):
        a, b = b, a + b
    return f"y >= 0; {b}x - {a}y >= 0; z >= 0"


MAGIC = (
    "a + b + c = d + e + f; a + b + c = g + h + i; a + b + c = a + d + g; a + b + c = b + e + h; "
    "a + b + c = a + e + i; a + b + c = c + e + g; a, b, c, d, e, f, g, h, i >= 0"
)


@pytest.mark.parametrize("engine", ["own", pytest.param("normaliz", marks=needs_normaliz)])
@pytest.mark.parametrize(
    "text",
    [
        MAGIC,
        "7x + 5y >= 11z; x, y, z >= 0; 0 <= 0w",
        f"x >= {2**70}y; 7x - {7 * 2**70 - 5}y >= 11z; y, z >= 0",
    ],
)
def test_each_engine_rejects_a_missing_and_a_spare_vector(engine, text):
    certificate = json.loads(lg.certificate(lg.hilbert_basis(text)).to_json())
    basis = certificate["answer"]["basis"]

    def verdict(vectors):
        answer = certificate["answer"] | {"basis": vectors}
        return lg.verify(json.dumps(certificate | {"answer": answer}), engine=engine)

    assert ("Normaliz" in verdict(basis).recomputed[0]) == (engine == "normaliz")
    assert all("not a sum" in verdict(basis[:k] + basis[k + 1 :]).failure for k in range(len(basis))[:3])
    assert "not minimal" in verdict([*basis, [str(2 * int(a)) for a in basis[0]]]).failure


def test_a_huge_simplex_is_subdivided_by_the_basis():
    found = lg.hilbert_basis(fibonacci_cone())
    assert lg.verify(found, engine="own")
