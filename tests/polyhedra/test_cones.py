import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import DoubleDescription, GraphDescription
from lgoint.exact import cddlib
from lgoint.polyhedra import native_engine
from lgoint.polyhedra.cones import Cone, dual_cone, incidences, irredundant
from lgoint.runtime.control import limits, watch
from tests import brute_force
from tests.strategies import huge_integers, matrices, small_integers


@st.composite
def cones(draw, max_width=5, max_rows=8):
    width = draw(st.integers(1, max_width))
    entries = draw(st.sampled_from([small_integers, st.integers(-1, 1), small_integers | huge_integers]))
    return Cone.of(draw(matrices(width, 0, max_rows, entries)), draw(matrices(width, 0, 1, entries)), width)


def assert_is_dual(dual, cone):
    rows, equations, rays, lines = (part.tuples() for part in (*cone, *dual))
    expected = brute_force.extreme_rays(rows, equations, cone.width)
    assert brute_force.tight_sets(rays, rows) == brute_force.tight_sets(expected, rows)
    assert all(brute_force.dot(row, ray) >= 0 for row, ray in product(rows, rays))
    assert not any(
        brute_force.dot(*pair) for pair in (*product(equations, rays + lines), *product(rows, lines))
    )
    assert (
        len(lines)
        == brute_force.rank(lines, cone.width)
        == len(brute_force.null_space(rows + equations, cone.width))
    )


@pytest.mark.parametrize("engine", ["cdd", "native"])
@given(cones(max_rows=7))
def test_engines_follow_the_definition(engine, cone):
    if engine == "cdd":
        dual = Cone.of(
            *cddlib.extreme_rays(*(part.tuples() for part in cone), cone.width, is_quick=True), cone.width
        )
    else:
        dual = dual_cone(cone, engine)
    assert_is_dual(dual, cone)


@given(cones(max_rows=7), st.randoms())
def test_rows_can_be_added_to_a_finished_computation(cone, rng):
    steps = [(row, False) for row in cone.rays.tuples()] + [(row, True) for row in cone.lines.tuples()]
    rng.shuffle(steps)
    description = DoubleDescription(cone.width)
    for row, is_equation in steps:
        add = description.add_equations if is_equation else description.add_inequalities
        add(Rows([row], cone.width), watch())
    assert_is_dual(Cone(description.rays(), description.lines()), cone)


def extreme_rays_by_graph(rows, equations):
    graph = GraphDescription(rows, equations, watch())
    return (graph.rays(), graph.lines()) if graph.advance(watch()) else None


@given(cones(max_rows=8))
def test_keeping_the_edges_follows_the_definition(cone):
    found = extreme_rays_by_graph(*cone)
    if found is not None:
        assert_is_dual(Cone(*found), cone)


@pytest.mark.parametrize("seed", range(40))
def test_keeping_the_edges_agrees_with_searching_for_them(seed):
    rng = random.Random(seed)
    size, reach = rng.randint(2, 5), rng.choice([1, 2, 5, 100, 2**40, 2**70])
    rows = [
        (rng.randint(1, 2), *(rng.randint(-reach, reach) for _ in range(size)))
        for _ in range(rng.randint(9, 70))
    ]
    search = DoubleDescription(size + 1)
    search.add_inequalities(Rows(rows, size + 1), watch())
    rays, _ = extreme_rays_by_graph(Rows(rows, size + 1), Rows((), size + 1))
    assert sorted(rays.tuples()) == sorted(search.rays().tuples())


def random_rows(seed):
    """Degenerate, generic, or with many redundant rows; often more than fit in one word of bits."""
    rng = random.Random(seed)
    width, count, low, high = [(7, 40, 0, 1), (5, 150, -1, 1), (4, 300, -9, 9), (6, 30, -(10**9), 10**9)][
        seed % 4
    ]
    return [(1, *(rng.randint(low, high) for _ in range(width - 1))) for _ in range(count)], width


@pytest.mark.parametrize("seed", range(12))
def test_kernel_agrees_with_cdd_on_larger_cones_in_any_order(seed):
    rows, width = random_rows(seed)
    expected, _ = cddlib.extreme_rays(rows, (), width, is_quick=True)
    description = DoubleDescription(width)
    description.add_inequalities(Rows(rows, width), watch())
    assert sorted(description.rays().tuples()) == sorted(expected)
    assert sorted(dual_cone(Cone.of(rows, (), width)).rays.tuples()) == sorted(expected)


@pytest.mark.parametrize("seed", range(8))
def test_a_late_equation_or_opposite_row_cuts_like_an_early_one(seed):
    rows, width = random_rows(seed)
    plane = tuple(a - b for a, b in zip(rows[0], rows[1], strict=True))
    expected = sorted(dual_cone(Cone.of(rows, [plane], width)).rays.tuples())
    for as_pair in (False, True):
        description = DoubleDescription(width)
        description.add_inequalities(Rows(rows[: len(rows) // 2], width), watch())
        if as_pair:
            description.add_inequalities(Rows([plane, [-entry for entry in plane]], width), watch())
        else:
            description.add_equations(Rows([plane], width), watch())
        description.add_inequalities(Rows(rows[len(rows) // 2 :], width), watch())
        assert sorted(description.rays().tuples()) == expected


def test_the_result_does_not_depend_on_the_threads():
    rng = random.Random(1)
    cone = Cone.of([(1, *(rng.randint(0, 1) for _ in range(11))) for _ in range(45)], (), 12)
    results = []
    for threads in (1, 2, 5):
        with limits(threads=threads):
            results.append(dual_cone(cone))
    assert len(results[0].rays) > 10_000
    assert results[0] == results[1] == results[2]


@given(cones())
def test_the_irredundant_generators_are_those_of_the_double_dual(cone):
    dual = dual_cone(cone)
    kept, double = irredundant(cone, dual), dual_cone(dual)
    assert sorted(incidences(kept.rays, dual.rays)) == sorted(incidences(double.rays, dual.rays))
    assert len(kept.lines) == len(double.lines)


def test_auto_gives_small_cones_to_cdd_and_large_ones_to_the_kernel(monkeypatch):
    used = []
    for engine in (cddlib, native_engine):

        def spy(*arguments, engine=engine, run=engine.extreme_rays, **options):
            used.append(engine)
            return run(*arguments, **options)

        monkeypatch.setattr(engine, "extreme_rays", spy)
    for size in (3, 10):
        cube = [[1] + [sign * (i == j) for j in range(size)] for i in range(size) for sign in (1, -1)]
        assert len(dual_cone(Cone.of(cube, (), size + 1), "auto").rays) == 2**size
    assert used == [cddlib, native_engine]
