import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import identity
from lgoint.hulls import methods
from lgoint.hulls.frame import round_frame
from lgoint.hulls.relaxation import seems_integral
from lgoint.results.text import render
from tests import brute_force
from tests.strategies import huge_integers, small_rationals, substitute, systems, unimodular_matrices, vectors

RADIUS = 3
METHODS = ("auto", "oracle", "enumeration", "irreducible")


def boxed(system, lower=-RADIUS, upper=RADIUS):
    box = "; ".join(f"{lower} <= {name} <= {upper}" for name in system.variables)
    return lg.System.from_rows(system.rows + lg.System.parse(box, variables=system.variables).rows)


def hull_of(points, like, rays=(), lines=()):
    return lg.Polyhedron.from_generators(points, rays, lines, variables=like.variables)


@given(systems(4, 4, small_rationals).map(lambda system: boxed(system, -2, 2)))
def test_is_the_hull_of_the_listed_integer_points(system):
    expected = hull_of(brute_force.integer_points(system, 2), system)
    for method in METHODS:
        hull = lg.integer_hull(system, method=method)
        assert (hull.vertices, hull.to_system()) == (expected.vertices, expected.to_system())


@given(systems(3, 4, small_rationals))
def test_unbounded_hulls_hold_exactly_the_integer_points(system):
    hull, relaxation = lg.integer_hull(system), lg.Polyhedron(system)
    assert all(point in hull for point in brute_force.integer_points(system, 4))
    assert all(point in relaxation and all(type(entry) is int for entry in point) for point in hull.vertices)
    assert hull.is_empty or (hull.rays, hull.lines) == (relaxation.rays, relaxation.lines)
    assert hull == lg.Polyhedron(hull.to_system())
    assert all(hull == lg.integer_hull(system, method=method) for method in METHODS[1:])


@given(systems(3, 4, small_rationals).map(boxed), st.data())
def test_a_mixed_hull_is_the_hull_of_its_slices(system, data):
    integers = data.draw(st.sets(st.sampled_from(system.variables), min_size=1, max_size=2))
    points = []
    for values in product(range(-RADIUS, RADIUS + 1), repeat=len(integers)):
        fixed = "; ".join(f"{name} = {value}" for name, value in zip(sorted(integers), values, strict=True))
        rows = system.rows + lg.System.parse(fixed, variables=system.variables).rows
        points += lg.Polyhedron(lg.System.from_rows(rows), engine="native").vertices
    for method in METHODS[:3]:
        assert lg.integer_hull(system, integers=integers, method=method) == hull_of(points, system)


@given(systems(3, 4, small_rationals), st.data())
def test_the_methods_agree_on_unbounded_mixed_hulls(system, data):
    integers = data.draw(st.sets(st.sampled_from(system.variables), max_size=2))
    hull = lg.integer_hull(system, integers=integers, method="oracle")
    assert hull == lg.integer_hull(system, integers=integers, method="enumeration")
    assert hull == lg.Polyhedron(hull.to_system())
    assert lg.verify(hull)


@given(systems(3, 4), st.data())
def test_commutes_with_unimodular_maps_and_far_shifts(system, data):
    size = len(system.variables)
    matrix = data.draw(unimodular_matrices(size, st.integers(-40, 40)))
    shift = data.draw(vectors(size, huge_integers))
    expected = lg.Polyhedron(substitute(lg.integer_hull(system).to_system(), matrix, shift))
    assert lg.integer_hull(substitute(system, matrix, shift)) == expected


@given(systems(3, 5, small_rationals))
def test_the_cuts_are_needed_and_enough(system):
    hull, relaxation = lg.integer_hull(system), lg.Polyhedron(system)
    assert lg.Polyhedron(lg.System.from_rows(system.rows + hull.cuts, system.variables)) == hull
    for cut in hull.cuts:
        assert lg.Polyhedron(lg.System.from_rows((*system.rows, cut))) != relaxation
    data = json.loads(hull.to_json())
    assert len(data["new_inequalities"]) + len(data["new_equations"]) == len(hull.cuts)


@given(systems(5, 3), st.data())
def test_listing_the_binary_points_agrees_with_growing_the_hull(system, data):
    shift = data.draw(vectors(len(system.variables), st.just(0) | huge_integers))
    system = substitute(boxed(system, 0, 1), identity(len(shift)), shift)
    assert lg.integer_hull(system, method="enumeration") == lg.integer_hull(system, method="oracle")


@given(unimodular_matrices(3, st.integers(-(10**9), 10**9)), vectors(3, huge_integers))
def test_a_skewed_twin_is_searched_in_coordinates_as_small_as_the_round_one(matrix, shift):
    system = lg.System.parse("3x + 5y + 7z <= 50; x, y, z >= 0")
    frame = round_frame(substitute(system, matrix, shift), (0, 1, 2))
    assert frame.widths == (7, 10, 16)
    assert max(abs(entry) for row in frame.system for entry in row.to_vector()) < 1000


@pytest.mark.parametrize("method", METHODS)
def test_wide_boxes_cost_what_their_vertices_cost(method):
    names = [f"x{j}" for j in range(8)]
    hull = lg.integer_hull(f"0 <= {', '.join(names)} <= 1000000000.5", method=method)
    assert (len(hull.vertices), len(hull.inequalities)) == (256, 16)


def test_the_result_names_its_method():
    knapsack = "2a + 3b + 5c + 8d + 13e <= 1000001; a, b, c, d, e >= 0"
    problems = (knapsack, "x + y + 2z <= 2; bin x, y, z", "3x + 5y + 7z = 100; x, y, z >= 0")
    assert [lg.integer_hull(problem).method for problem in problems] == ["oracle", "enumeration", "plane"]
    with pytest.raises(lg.InputError, match="two dimensions"):
        lg.integer_hull(knapsack, method="plane")
    with pytest.raises(lg.InputError, match="unknown method"):
        lg.integer_hull(knapsack, method="fast")


def test_a_cube_of_twelve_dimensions():
    hull = lg.integer_hull("bin " + ", ".join(f"x{j}" for j in range(12)))
    assert (len(hull.vertices), len(hull.inequalities), hull.cuts) == (4096, 24, ())


def test_the_text_marks_the_cuts_and_names_the_rows():
    text = str(lg.integer_hull("budget: 2x + 2y <= 3; x, y >= 0"))
    assert "x >= 0      # row 2" in text
    assert "x + y <= 1  # new cut" in text
    assert "budget" not in text


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("1 <= 3x - 3y <= 2", "has solutions, but none is integer"),
        ("1 <= x <= 0", "no solution at all"),
        (lg.Polyhedron.from_generators([["1/2"], [3]]), "x1 <= 3  # facet of the input"),
        ("0 <= x <= 1", "Nothing is cut off"),
        ("0 <= x <= 1/2; 0 <= y <= 1", "x = 0  # new"),
    ],
)
def test_the_text_explains_special_cases(problem, words):
    assert words in str(lg.integer_hull(problem))


def test_takes_the_marked_variables_or_all():
    text = "0 <= x <= 3/2; 0 <= y <= 3/2"
    assert max(lg.integer_hull(text).vertices) == (1, 1)
    assert max(lg.integer_hull(text + "; int x").vertices) == (1, Fraction(3, 2))
    assert max(lg.integer_hull(lg.Polyhedron.from_generators([["1/2"], ["7/2"]])).vertices) == (3,)


def cube_with(*rows, size=11):
    names = ", ".join(f"x{j}" for j in range(size))
    return lg.System.parse("; ".join([f"0 <= {names} <= 1", *rows]))


@pytest.mark.parametrize("rows", [(), ("x0 + x1 <= 1",), ("x0 = x1",)])
def test_the_many_points_of_an_integral_polytope_are_not_converted(monkeypatch, rows):
    monkeypatch.delattr(methods, "conversion_steps")
    system = cube_with(*rows)
    hull, relaxation = lg.integer_hull(system, method="enumeration"), lg.Polyhedron(system)
    assert (hull.vertices, hull.to_system()) == (relaxation.vertices, relaxation.to_system())


def test_a_fractional_vertex_that_no_probe_finds_is_still_cut_off():
    terms = " + ".join(f"x{j}" for j in range(1, 11))
    system = cube_with(f"3x0 + 2({terms}) <= 22")
    assert seems_integral(round_frame(system, range(11)))
    assert [str(cut) for cut in lg.integer_hull(system).cuts] == [f"x0 + {terms} <= 10"]


def test_the_proofs_of_a_wide_knapsack_are_short():
    hull = lg.integer_hull("113x + 257y + 389z + 641w <= 100003; x, y, z, w >= 0")
    certificate = lg.certificate(hull)
    assert lg.verify(certificate)
    assert len(certificate.to_json()) < 3000 * len(hull.inequalities)


def test_the_outline_lists_only_what_the_relaxation_lacks():
    lines = render(lg.integer_hull("2x + 2y <= 3; x, y >= 0").outline()).split("\n")
    assert lines[2:4] == ["  x + y <= 1", "3 vertices (x, y):"]
    assert "Nothing is cut off" in render(lg.integer_hull("0 <= x <= 1").outline())


def test_the_oracle_keeps_its_turns_while_the_listed_points_are_converted(monkeypatch):
    def endless(*arguments):
        while True:
            yield 0

    system = "7x + 5y + 3z <= 41; 2x - 3y + 5z <= 17; x, y, z >= 0"
    listed = lg.integer_hull(system)
    monkeypatch.setattr("lgoint.hulls.methods.conversion_steps", endless)
    grown = lg.integer_hull(system)
    assert (listed.method, grown.method, grown) == ("enumeration", "oracle", listed)
