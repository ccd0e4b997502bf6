"""Each method of the conversion's portfolio, against the definition or against double description."""

import random
from itertools import permutations, product
from math import inf

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lgoint import Polyhedron
from lgoint._kernel.core import Rows
from lgoint.polyhedra.cones import Cone, conversion_steps, dual_cone, dual_within, incidences, irredundant
from lgoint.polyhedra.conversion import structure
from lgoint.polyhedra.conversion.insertion import Insertion, by_graph, insertion_order
from lgoint.polyhedra.conversion.portfolio import Portfolio
from lgoint.polyhedra.conversion.primal_dual import FacetSearch
from lgoint.polyhedra.native_engine import extreme_generators, extreme_ray_steps
from lgoint.runtime import LimitReached, Method, charge, finish, limits, race
from lgoint.runtime.scheduler import TURN
from tests import brute_force
from tests.polyhedra.test_cones import assert_is_dual, cones
from tests.strategies import matrices


class Stalled(Insertion):
    def advance(self, work):
        charge(work)

    def steps_until(self, work):
        return iter(())


def by_the_others(cone, needs_point=False):
    portfolio = Portfolio(insertion_order(cone.rays), cone.lines, extreme_ray_steps)
    return Cone(*finish(portfolio.steps(Stalled(*cone), needs_point=needs_point)))


def assert_agrees(found, rows):
    expected = dual_within(Cone(rows, rows.take([])))
    rays, lines = found
    assert sorted(incidences(rays, rows)) == sorted(incidences(expected.rays, rows))
    assert all(brute_force.dot(*pair) >= 0 for pair in product(rays.tuples(), rows.tuples()))
    assert not any(brute_force.dot(*pair) for pair in product(lines.tuples(), rows.tuples()))
    assert len(lines) == len(expected.lines) == brute_force.rank(lines.tuples(), rows.width)


def as_rows(vectors):
    return insertion_order(Rows(vectors, len(vectors[0])))


@given(cones(max_rows=7))
def test_the_portfolio_follows_the_definition_without_its_first_method(cone):
    assert_is_dual(by_the_others(cone), cone)


@given(cones(max_rows=6))
def test_only_an_empty_polyhedron_may_lose_its_rays(cone):
    cone = Cone(cone.rays.stack(Rows([[1] + [0] * (cone.width - 1)], cone.width)), cone.lines)
    found = by_the_others(cone, needs_point=True)
    if dual_cone(cone).rays.with_sign(0, 1):
        assert_is_dual(found, cone)
    else:
        assert not found.rays.with_sign(0, 1)


@given(cones(max_rows=7))
def test_the_primal_dual_method_and_the_lineality_follow_the_definition(cone):
    rows = [row for row in cone.rays.tuples() if any(row)]
    assume(rows)
    search = FacetSearch(as_rows(rows))
    rays = brute_force.extreme_rays(rows, (), cone.width)
    tight = [row for row in rows if not any(brute_force.dot(row, ray) for ray in rays)]
    found = finish(search.lineality()).tuples()
    assert found == (as_rows(tight).tuples() if tight else ())
    if not found:
        assert_is_dual(Cone(*finish(search.complete(inf))), Cone.of(rows, (), cone.width))


@pytest.mark.parametrize("seed", range(8))
def test_the_primal_dual_method_agrees_on_larger_degenerate_cones(seed):
    draw = random.Random(seed).randint
    low, high, size, count = [(0, 1, 7, 60), (-1, 1, 5, 700), (0, 3, 4, 90), (0, 2**70, 4, 25)][seed % 4]
    rows = as_rows([(1, *(draw(low, high) for _ in range(size))) for _ in range(count)])
    assert_agrees(finish(FacetSearch(rows).complete(inf)), rows)


@given(matrices(3, 1, 4, st.integers(-2, 2)), matrices(3, 1, 4, st.integers(-2, 2)))
def test_a_product_of_systems_is_split(left, right):
    first, second = [(*row, 0, 0) for row in left], [(row[0], 0, 0, *row[1:]) for row in right]
    rows = as_rows([(1, 0, 0, 0, 0), *(row for row in first + second if any(row[1:]))])
    blocks = structure.summands(rows)
    assert not any({1, 2} & set(block) and {3, 4} & set(block) for block in blocks)
    assert_agrees(finish(structure.by_summands(rows, blocks, extreme_ray_steps)), rows)


@given(matrices(2, 1, 5, st.integers(-2, 2)), matrices(2, 1, 5, st.integers(-2, 2)), st.booleans())
def test_a_product_of_point_sets_is_split(left, right, is_whole):
    points = sorted({(1, a[0], b[0], a[1], b[1]) for a in left for b in right})
    rows = as_rows(points if is_whole else points[1:] or points)
    blocks = structure.factors(rows)
    if is_whole and min(len(set(map(tuple, side))) for side in (left, right)) > 1:
        assert len(blocks) > 1
    if len(blocks) > 1:
        assert_agrees(finish(structure.by_factors(rows, blocks, extreme_ray_steps)), rows)


@pytest.mark.parametrize("seed", range(12))
def test_a_monotone_set_is_converted_by_its_dominant(seed):
    draw = random.Random(seed).randint
    weights = [draw(1, 9) * (-1) ** draw(0, 1) for _ in range(7)]
    points = [
        (1, *x, z)
        for x in product((0, 1), repeat=7)
        for z in (0, 2)
        if 2 * (brute_force.dot(weights, x) + z) <= sum(weights) + 20
    ]
    rows = as_rows(points + [(0,) * 8 + (-1,)] * (seed % 2))
    assert_agrees(finish(structure.by_dominant(rows, extreme_ray_steps)), rows)
    with pytest.raises(LimitReached):
        finish(structure.by_dominant(as_rows([p for p in points if sum(p) % 2]), extreme_ray_steps))


@given(cones(max_rows=7))
def test_linear_programs_find_the_same_extreme_generators(cone):
    dual = dual_cone(cone)
    (rays, lines), expected = finish(extreme_generators(*cone)), irredundant(cone, dual)
    assert sorted(incidences(rays, dual.rays)) == sorted(incidences(expected.rays, dual.rays))
    assert lines == expected.lines


def test_the_given_side_is_made_minimal_without_a_conversion():
    size = 40
    box = [[sign * (i == j) for j in range(size)] for i in range(size) for sign in (1, -1)]
    cube = Polyhedron([*box, [1] * size], [1] * len(box) + [size])
    assert (cube.is_empty, cube.dimension, len(cube.inequalities)) == (False, size, len(box))
    cross = Polyhedron.from_generators(
        [[2 * entry for entry in row] for row in box] + [[1, 1] + [0] * (size - 2)]
    )
    assert len(cross.vertices) == len(box)


def test_keeping_the_edges_can_pause():
    draw = random.Random(1).randint
    rows = as_rows([(1, *(draw(-(10**4), 10**4) for _ in range(6))) for _ in range(400)])
    turns = []
    rival = iter(lambda: turns.append(charge(TURN)), 0)
    rays, _ = finish(race(Method(by_graph(rows, rows.take([]))), Method(rival)))
    assert len(turns) > 2
    assert sorted(rays.tuples()) == sorted(dual_within(Cone(rows, rows.take([]))).rays.tuples())


def test_the_winner_does_not_depend_on_the_threads():
    cone = Cone.of([(1, *order) for order in permutations(range(7))], (), 8)
    results = []
    for threads in (1, 3):
        with limits(threads=threads):
            results.append(finish(conversion_steps(cone)))
    assert results[0] == results[1]
    assert len(results[0].rays) == 2**7 - 2


@pytest.mark.parametrize(("total", "count"), [(-1, 0), (0, 1)])
def test_an_empty_or_flat_polyhedron_is_seen_before_its_box_is_listed(total, count):
    size = 40
    box = [[sign * (i == j) for j in range(size)] for i in range(size) for sign in (1, -1)]
    polyhedron = Polyhedron([*box, [-1] * size], [*[1, 0] * size, total - size])
    assert len(polyhedron.vertices) == count


def test_an_empty_polyhedron_in_general_position_is_seen_early():
    draw = random.Random(0).randint
    rows = [[draw(-99, 99) for _ in range(25)] for _ in range(800)]
    assert Polyhedron([*rows, [1] * 25], [*(draw(10**4, 10**5) for _ in rows), -(10**4)]).is_empty
