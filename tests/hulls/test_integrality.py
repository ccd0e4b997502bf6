import json
from fractions import Fraction
from itertools import combinations
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import combination, dot
from lgoint.hulls.integrality import generators, question
from tests.strategies import (
    huge_integers,
    matrices,
    small_rationals,
    substitute,
    systems,
    unimodular_matrices,
    vectors,
)


def assert_agrees_with_hull(problem, integers=None):
    verdict = lg.is_integral(problem, integers=integers)
    assert lg.verify(verdict)
    assert json.loads(verdict.to_json())["integral"] == bool(verdict) == (" is not " not in str(verdict))
    assert bool(verdict) == (lg.integer_hull(problem, integers=integers) == lg.Polyhedron(problem))
    if face := verdict.certificate:
        *left, right = combination(
            face.farkas, [(*row.coefficients, row.rhs) for row in face.system], len(face.point) + 1
        )
        assert right % 1
        assert dot(left, face.point) == right
        assert all(not (entry % 1 if j in verdict.integers else entry) for j, entry in enumerate(left))
        whole = lg.Polyhedron(problem)
        on_face = [(v, *(not face.system.rows[i].slack(v) for i in face.tight_rows)) for v in whole.vertices]
        assert sum(all(flags) for _, *flags in on_face) == 1


def marks(width):
    return st.one_of(st.none(), vectors(width, st.booleans()))


@given(systems(3, 5, small_rationals), st.booleans(), st.data())
def test_rows_agree_with_the_hull(system, tries_vertices, data):
    objectives = question._objectives if tries_vertices else lambda *_: ()
    with patch.object(question, "_objectives", objectives):
        assert_agrees_with_hull(system, data.draw(marks(len(system.variables))))


@given(st.integers(1, 3), st.sampled_from([0, 10**5]), st.data())
def test_generators_agree_with_the_hull(width, few_facets, data):
    blocks = [data.draw(matrices(width, 0, count, small_rationals)) for count in (5, 2, 1)]
    polyhedron = lg.Polyhedron.from_generators(*blocks, variables="xyz"[:width].replace("", " ").split())
    with patch.object(generators, "_FEW_FACETS", few_facets):
        assert_agrees_with_hull(polyhedron, data.draw(marks(width)))


@given(systems(3, 5), st.data())
def test_a_unimodular_map_and_a_far_shift_keep_the_answer(system, data):
    width = len(system.variables)
    matrix = data.draw(unimodular_matrices(width, huge_integers))
    verdict = lg.is_integral(substitute(system, matrix, data.draw(vectors(width, huge_integers))))
    assert bool(verdict) == bool(lg.is_integral(system))
    assert lg.verify(verdict)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x <= 1/2; x >= 1", True),
        ("2x + 3y <= 1", True),
        ("2x + 4y <= 1", False),
        ("2x + 4y <= 1; int x", True),
        ("0 <= x <= 1; 0 <= 2y <= 1; int x", True),
        ("0 <= x <= 1; 0 <= 2y <= 1; int y", False),
    ],
)
def test_small_cases(text, expected):
    verdict = lg.is_integral(text)
    assert bool(verdict) == expected
    assert lg.verify(verdict, text)


def test_fractional_polytopes_with_too_many_vertices_to_list():
    names, random = [f"x{j}" for j in range(60)], Random(1)
    cube = f"0 <= {', '.join(names)} <= 1"
    edges = [f"{u} + {v} <= 1" for u, v in random.sample(list(combinations(names, 2)), 120)]
    for rows in (edges, [f"{' + '.join(names)} <= 119/2"]):
        verdict = lg.is_integral([cube, *rows])
        assert not verdict
        assert lg.verify(verdict)


def test_polytopes_with_too_many_facets_to_list():
    random = Random(2)
    points = [[random.randint(0, 1) for _ in range(24)] for _ in range(90)]
    middle = [Fraction(a + b, 2) for a, b in zip(*points[:2], strict=True)]
    assert lg.is_integral(lg.Polyhedron.from_generators([middle, *points]))
    verdict = lg.is_integral(lg.Polyhedron.from_generators([middle, *points[1:]]))
    assert verdict.certificate.point == tuple(middle)
    assert lg.verify(verdict).recomputed == ()


def test_a_limit_says_what_was_tried(monkeypatch):
    def stop(*_):
        raise lg.LimitReached("stop")

    monkeypatch.setattr(question, "checkpoint", stop)
    with pytest.raises(lg.LimitReached, match="No fractional face was among the 2 LP optima"):
        lg.is_integral("0 <= 2x <= 2")


def test_the_reason_is_a_fixed_value_whatever_is_printed():
    verdict = lg.is_integral("x + y <= 1; x, y >= 0")
    assert verdict.reason == "the matrix is totally unimodular and the right sides are integers"
    assert str(verdict).endswith("the right-hand sides are integers.")


def test_linear_programs_go_on_while_the_faces_are_listed(monkeypatch):
    def endless(cone):
        while True:
            yield 0

    monkeypatch.setattr(question, "_objectives", lambda *_: ())
    monkeypatch.setattr(question, "conversion_steps", endless)
    cycle = "; ".join(f"x{j} + x{(j + 1) % 21} <= 1; x{j} >= 0" for j in range(21))
    assert set(lg.is_integral(cycle).certificate.point) == {Fraction(1, 2)}
