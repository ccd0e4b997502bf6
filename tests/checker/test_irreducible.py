"""The search that proves all facets of a hull at once."""

import json
from itertools import combinations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.fields import Field, Rejected
from lgoint.checker.irreducible import require_valid_by_search
from lgoint.hulls import proof as hull_proof
from tests import brute_force
from tests.checker.corruption import corruptions, model_of
from tests.checker.test_samples import SAMPLES, passes
from tests.hulls.samples import corners, group_problem, monotone_systems
from tests.hulls.test_hull import boxed
from tests.strategies import small_rationals, systems, vectors

BOXED = systems(3, 3, small_rationals).map(boxed)


def searches(hull):
    program = lg.Program(hull.relaxation, integers=True)
    return [hull_proof._search(program, corner, 10**6) for corner in hull_proof._corners(hull)]


def accepts(system, facets, search):
    try:
        require_valid_by_search(lg.Program(system, integers=True), facets, (), Field(search, "search"))
    except Rejected:
        return False
    return True


def single(system, normal, rhs):
    return lg.System([normal], [rhs], variables=system.variables)


@given(BOXED | monotone_systems() | corners().map(lambda corner: group_problem(*corner)), st.data())
def test_the_facets_are_proved_and_nothing_tighter(system, data):
    hull = lg.integer_hull(system)
    assume(hull.dimension > 0)
    facet = data.draw(st.sampled_from(hull.inequalities))
    found = searches(hull)
    assert found
    for search in found:
        assert accepts(system, hull.to_system(), search)
        assert not accepts(system, single(system, facet.coefficients, facet.rhs - 1), search)


@given(BOXED, st.data())
def test_no_choice_of_steps_hides_an_optimum(system, data):
    points, size = brute_force.integer_points(system, 3), len(system.variables)
    assume(points)
    steps = data.draw(st.lists(vectors(size, st.integers(-2, 2)).filter(any), max_size=12))
    normal = data.draw(vectors(size, st.integers(-9, 9)))
    best = max(sum(a * x for a, x in zip(normal, point, strict=True)) for point in points)
    for search in searches(lg.integer_hull(system)):
        search["steps"] = [list(map(str, step)) for step in steps]
        assert accepts(system, single(system, normal, best), search)
        assert not accepts(system, single(system, normal, best - 1), search)


def test_an_inequality_that_fails_only_far_along_a_ray_is_rejected():
    system = lg.System.parse("2x + 3y >= 7; x, y >= 0")
    [search] = searches(lg.integer_hull(system))
    assert not accepts(system, single(system, (1, 0), 100), search)


@pytest.mark.parametrize("step", [["0", "0"], ["1/2", "0"]])
def test_a_step_is_an_integer_vector_other_than_zero(step):
    hull = lg.integer_hull("2x + 3y >= 7; x, y >= 0")
    [search] = searches(hull)
    assert not accepts(hull.relaxation, hull.to_system(), search | {"steps": [*search["steps"], step]})


def test_no_corruption_of_the_search_proves_a_hull_that_lacks_a_vertex():
    sample = SAMPLES["integer-hull-search"]
    hull = lg.integer_hull(model_of(sample["problem"]))
    for kept in combinations(hull.vertices, len(hull.vertices) - 1):
        smaller = json.loads(lg.Polyhedron.from_generators(kept, hull.rays).to_json())
        false = sample | {"answer": {key: smaller[key] for key in sample["answer"]}}
        assert "violates" in str(lg.verify(json.dumps(false)))
        for proof in corruptions(sample["proof"]):
            assert not passes(false | {"proof": proof})


def test_long_bounds_give_way_to_a_search():
    hull = lg.integer_hull(group_problem([(g,) for g in range(1, 14)], [14], [13]))
    certificate = lg.certificate(hull)
    assert list(certificate.proof) == ["search"]
    assert "midway" in lg.verify(certificate).recomputed[0]
