import json
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from tests import brute_force
from tests.strategies import huge_integers, small_rationals, substitute, systems, unimodular_matrices, vectors

any_system = systems(4, 7, small_rationals) | systems(3, 5, small_rationals | huge_integers)


def both_descriptions(polyhedron):
    return [getattr(polyhedron, name) for name in ("vertices", "rays", "lines", "inequalities", "equations")]


@given(any_system, st.randoms())
def test_every_way_to_a_polyhedron_gives_the_same_descriptions(system, rng):
    polyhedron = lg.Polyhedron(system, engine="native")
    rows = rng.sample(system.rows, len(system))
    vertices, rays, lines = polyhedron.vertices, polyhedron.rays, polyhedron.lines
    moved = [[entry + sum(line[j] for line in lines) for j, entry in enumerate(point)] for point in vertices]
    others = [
        lg.Polyhedron(system),
        lg.Polyhedron(lg.System.from_rows(rows + rows[:2], system.variables), engine="native"),
        lg.Polyhedron(polyhedron.to_system()),
        lg.Polyhedron.from_generators(vertices, rays, lines, variables=system.variables),
        lg.Polyhedron.from_generators(
            [*moved, *vertices[:1]],
            [*rays, *([sign * 2 * entry for entry in line] for line in lines for sign in (1, -1))],
            variables=system.variables,
            engine="native",
        ),
    ]
    for other in others:
        assert both_descriptions(other) == both_descriptions(polyhedron)
        assert other == polyhedron
        assert hash(other) == hash(polyhedron)
        assert (other.dimension, other.is_bounded) == (polyhedron.dimension, not (rays or lines))


@given(any_system, st.data())
def test_the_facets_describe_the_set_and_none_can_go(system, data):
    polyhedron = lg.Polyhedron(system)
    described = polyhedron.to_system()
    for point in [*polyhedron.vertices, data.draw(vectors(len(system.variables), small_rationals))]:
        assert (point in polyhedron) == all(row.holds_at(point) for row in described)
    for dropped in range(len(described)):
        rows = described.rows[:dropped] + described.rows[dropped + 1 :]
        assert lg.Polyhedron(lg.System.from_rows(rows, system.variables)) != polyhedron
    if not polyhedron.is_empty:
        assert polyhedron.dimension == len(system.variables) - len(polyhedron.equations)


@given(systems(), st.data())
def test_a_unimodular_map_keeps_the_counts_and_the_integer_minimal_faces(system, data):
    size = len(system.variables)
    image = substitute(system, data.draw(unimodular_matrices(size)), data.draw(vectors(size, huge_integers)))

    def shape(polyhedron):
        denominators = [all(entry.denominator == 1 for entry in point) for point in polyhedron.vertices]
        return list(map(len, both_descriptions(polyhedron))), sorted(denominators)

    assert shape(lg.Polyhedron(image)) == shape(lg.Polyhedron(system))


@given(any_system)
def test_json_holds_the_same_numbers(system):
    polyhedron = lg.Polyhedron(system)
    data = json.loads(polyhedron.to_json())
    read = {key: tuple(tuple(map(Fraction, row)) for row in data[key]) for key in data if key in KEYS}
    vertices, rays, lines, inequalities, equations = both_descriptions(polyhedron)
    rows = [tuple(row.to_vector() for row in part) for part in (inequalities, equations)]
    assert [read[key] for key in KEYS] == [vertices, rays, lines, *rows]
    assert list(vertices) == sorted(vertices)
    assert all(str(Fraction(entry)) == entry for point in data["vertices"] for entry in point)


KEYS = ["vertices", "rays", "lines", "inequalities", "equations"]


@pytest.mark.parametrize("engine", ["auto", "cdd", "native"])
@pytest.mark.parametrize(
    ("text", "vertices", "rays", "lines", "rows"),
    [
        ("x >= 1; x <= 0", (), (), (), ["0 <= -1"]),
        ("x - y <= -1; y - x <= 0", (), (), (), ["0 <= -1"]),
        ("x, y >= 0", ((0, 0),), ((0, 1), (1, 0)), (), ["-x <= 0", "-y <= 0"]),
        ("x + y <= 1", ((1, 0),), ((-1, 0),), ((1, -1),), ["x + y <= 1"]),
        ("0x <= 1", ((0,),), (), ((1,),), []),
        ("2x >= 1; 2x <= 1", ((Fraction(1, 2),),), (), (), ["2x = 1"]),
        ("x + y = 1; x >= 0", ((0, 1),), ((1, -1),), (), ["x + y = 1", "-x <= 0"]),
    ],
)
def test_special_shapes(engine, text, vertices, rays, lines, rows):
    polyhedron = lg.Polyhedron(text, engine=engine)
    assert (polyhedron.vertices, polyhedron.rays, polyhedron.lines) == (vertices, rays, lines)
    assert [str(row) for row in polyhedron.to_system()] == rows


def test_a_minimal_face_is_shown_by_an_integer_point():
    (point,) = lg.Polyhedron("6x + 10y + 15z = 1").vertices
    assert brute_force.dot(point, (6, 10, 15)) == 1
    assert all(type(entry) is int for entry in point)


def test_no_variables():
    assert lg.Polyhedron(lg.System([], [], variables=[])).vertices == ((),)
    assert json.loads(lg.Polyhedron([[]], [1]).to_json())["vertices"] == [[]]
    assert lg.Polyhedron([[]], [-1]).is_empty


@pytest.mark.parametrize("engine", ["auto", "cdd"])
def test_numbers_of_thousands_of_digits(engine):
    big = 10**5000 + 1
    polyhedron = lg.Polyhedron([[2], [-1]], [big, 0], engine=engine)
    assert polyhedron.vertices == ((0,), (Fraction(big, 2),))
    assert f"1{'0' * 4999}1/2" in str(polyhedron)


def test_made_from_each_kind_of_input():
    A, b = [[1, 1], [-1, 0], [0, -1]], [1, 0, 0]
    x, y = sympy.symbols("x y")
    expected = lg.Polyhedron("x + y <= 1; x, y >= 0")
    for matrix in (A, np.array(A), np.array(A, dtype=float), sympy.Matrix(A), scipy.sparse.csr_matrix(A)):
        assert lg.Polyhedron(matrix, np.array(b)) == expected
    assert lg.Polyhedron([x + y <= 1, x >= 0, y >= 0]) == expected
    assert lg.Polyhedron("max x; x + y <= 1; x, y >= 0") == expected


def test_equality_matches_variables_by_name():
    text = "0 <= x <= 1; 0 <= y <= 2"
    assert lg.Polyhedron(text) == lg.Polyhedron(text, variables=["y", "x"])
    assert lg.Polyhedron(text) != lg.Polyhedron("0 <= y <= 1; 0 <= x <= 2", variables=["y", "x"])
    assert lg.Polyhedron("x >= 1; x <= 0") != lg.Polyhedron("x + y >= 1; x + y <= 0")


def test_comparison_is_inclusion():
    square, triangle = (
        lg.Polyhedron("0 <= x, y <= 1"),
        lg.Polyhedron.from_generators([[0, 0], [1, 0], [0, 1]]),
    )
    assert (triangle <= square, square >= triangle, square <= triangle) == (True, True, False)


def test_is_immutable_and_pickles():
    polyhedron = lg.Polyhedron("x + y <= 1; x >= 0")
    assert polyhedron.vertices == pickle.loads(pickle.dumps(polyhedron)).vertices
    with pytest.raises(AttributeError):
        polyhedron.variables = ("a", "b")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: lg.Polyhedron("x <= 1", engine="lrs"), "unknown engine"),
        (lambda: lg.Polyhedron.from_generators([[0, 0]], [[1]]), "the rays, row 1 has length 1, expected 2"),
        (lambda: lg.Polyhedron.from_generators([]), "pass variables"),
        (lambda: (1, 2) in lg.Polyhedron("x <= 1"), "the point has length 2"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(lg.InputError, match=message):
        make()


@given(st.data(), st.sampled_from([(0, 1), (-1, 1), (-1, 0, 1), (-2, -1, 0), (0, Fraction(1, 2), 1)]))
def test_the_vertices_among_small_points_are_those_that_a_conversion_finds(data, entries):
    points = data.draw(st.lists(st.tuples(*[st.sampled_from(entries)] * 3), min_size=1, max_size=9))
    hull = lg.Polyhedron.from_generators(points)
    assert hull.vertices == lg.Polyhedron(hull.to_system()).vertices


def test_zero_one_points_are_vertices_without_a_conversion(monkeypatch):
    monkeypatch.delattr("lgoint.polyhedra.representations.Representations._irredundant_cone")
    assert len(lg.families.cut_polytope(8).vertices) == 128
