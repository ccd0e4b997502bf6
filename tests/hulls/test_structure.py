"""The methods that use a corner, monotone coordinates or blocks, against those that do not."""

from itertools import product
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from benchmarks.cliffs.hulls import FAMILIES, lot_sizing
from lgoint.hulls import methods
from lgoint.hulls.frame import round_frame
from lgoint.hulls.monotone import facets_by_dominant
from lgoint.polyhedra.cones import Cone, dual_cone, joined
from tests.hulls.samples import corners, group_problem, monotone_systems
from tests.hulls.test_hull import boxed
from tests.hulls.test_partial import partial_after
from tests.strategies import small_rationals, systems


@given(corners())
def test_a_corner_polyhedron_is_spanned_by_the_solutions_that_gomory_allows(corner):
    columns, orders, sides = corner
    system, order = group_problem(*corner), prod(orders)
    solutions = [
        x
        for x in product(range(order), repeat=len(columns))
        if prod(entry + 1 for entry in x) <= order
        and all(
            (sum(a[i] * entry for a, entry in zip(columns, x, strict=True)) - sides[i]) % n == 0
            for i, n in enumerate(orders)
        )
    ]
    hull = lg.integer_hull(system, method="irreducible")
    units = [[int(i == j) for i in range(len(columns))] for j in range(len(columns))]
    expected = lg.Polyhedron.from_generators(solutions, units).vertices if solutions else ()
    assert sorted(vertex[: len(columns)] for vertex in hull.vertices) == sorted(expected)


def test_the_master_problem_of_the_cyclic_group_of_order_ten():
    system = group_problem([(g,) for g in range(1, 10)], [10], [9])
    hull = lg.integer_hull(system, method="irreducible")
    assert hull == lg.integer_hull(system, method="oracle") == lg.integer_hull(system)


@given(monotone_systems() | systems(4, 4))
def test_the_irreducible_points_span_the_hull_that_the_oracle_grows(system):
    assert lg.integer_hull(system, method="irreducible") == lg.integer_hull(system, method="oracle")


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_the_methods_agree_on_the_benchmark_families(family):
    text = family.text(max(family.sizes[0] // 2, 2), 0)
    hull = lg.integer_hull(text)
    is_pure = len(hull.integers) == len(hull.variables)
    for method in ("oracle", "irreducible" if is_pure else "enumeration"):
        other = lg.integer_hull(text, method=method)
        assert (other.vertices, other.to_system()) == (hull.vertices, hull.to_system())


def test_the_irreducible_points_need_integer_variables_and_machine_words():
    with pytest.raises(lg.InputError, match="integer variables alone"):
        lg.integer_hull("2x + 2y <= 3; x, y >= 0; int x", method="irreducible")
    wide = f"2x + 3y + 5z <= {10**30 + 1}; x, y, z >= 0"
    with pytest.raises(lg.LimitReached, match="64 bits"):
        lg.integer_hull(wide, method="irreducible")
    assert lg.integer_hull(wide) == lg.integer_hull(wide, method="oracle")


@given(monotone_systems() | systems(4, 2).map(lambda system: boxed(system, 0, 2)), st.data())
def test_the_dominant_gives_the_facets(system, data):
    integers = sorted(data.draw(st.sets(st.sampled_from(range(len(system.variables))), min_size=1)))
    frame = round_frame(system, integers, reduces=False)
    if frame is None or not frame.widths:
        return
    hull = lg.integer_hull(frame.system, integers=range(len(frame.widths)), method="oracle")
    if hull.is_empty:
        return
    size = len(frame.widths)
    middles = (
        [(1, *point) for point in product(range(4), repeat=size) if point in hull] if frame.is_pure else []
    )
    cone = joined([hull.vrep, Cone.of(middles, (), hull.vrep.width)])
    if (dual := facets_by_dominant(frame, cone)) is None:
        return
    assert len(dual.rays) == len(dual_cone(hull.vrep).rays)
    assert lg.Polyhedron.from_vrep(hull.vrep, hull.variables, dual=dual).to_system() == hull.to_system()


def test_the_many_vertices_of_lot_sizing_are_not_converted(monkeypatch):
    text = lot_sizing(8, Random(0))
    expected = lg.Polyhedron.from_generators(lg.integer_hull(text).vertices)
    monkeypatch.delattr(methods, "conversion_steps")
    hull = lg.integer_hull(text)
    assert len(hull.vertices) == 3**7
    assert [row.to_vector() for row in hull.inequalities] == [
        row.to_vector() for row in expected.inequalities
    ]


@st.composite
def products(draw):
    first, second = draw(systems(2, 3, small_rationals)), draw(systems(3, 3))
    left, right = len(first.variables), len(second.variables)
    A = [(*row, *[0] * right) for row in first.A] + [(*[0] * left, *row) for row in second.A]
    order, rows = draw(st.permutations(range(left + right))), (*first, *second)
    system = lg.System(
        [[row[j] for j in order] for row in A],
        [row.rhs for row in rows],
        [row.relation for row in rows],
        variables=[f"x{j}" for j in order],
    )
    return system, draw(st.none() | st.sets(st.sampled_from(system.variables), min_size=1))


@given(products(), st.integers(0, 400))
def test_the_hull_of_a_product_is_the_product_of_the_hulls(problem, steps):
    system, integers = problem
    hull, whole = (lg.integer_hull(system, integers=integers, method=name) for name in ("auto", "oracle"))
    assert (hull.vertices, hull.rays, hull.lines) == (whole.vertices, whole.rays, whole.lines)
    assert hull.to_system() == whole.to_system()
    if partial := partial_after(steps, system, integers=integers):
        assert partial.inner <= hull <= partial.outer
        assert set(partial.facets) <= set(hull.inequalities)


def test_blocks_are_found_in_any_order():
    hull = lg.integer_hull("2a + 2c <= 3; 3b + 3d <= 4; 0 <= e <= 3/2; 2f + 3c <= 4; a, b, c, d, f >= 0")
    assert (hull.method, len(hull.vertices)) == ("product", 5 * 3 * 2)
