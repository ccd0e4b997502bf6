import random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.polyhedra import operations
from lgoint.runtime import finish
from tests.polyhedra.samples import polyhedra_in


@given(st.integers(1, 3).flatmap(lambda width: st.lists(polyhedra_in(width), min_size=1, max_size=3)))
def test_both_ways_to_a_large_sum_give_the_small_ones(parts):
    assume(not any(part.is_empty for part in parts))
    expected = lg.minkowski_sum(*parts).to_json()
    for way in (operations._sum_by_support, operations._sum_by_pairs):
        assert finish(way(parts)).to_json() == expected


@pytest.mark.parametrize("count", [18, 30])
def test_a_generic_zonotope_has_the_faces_of_its_arrangement(count):
    slopes = random.Random(count).sample(range(-50, 50), count)
    zonotope = lg.minkowski_sum(*(lg.Polyhedron.from_generators([[0, 0, 0], [1, t, t * t]]) for t in slopes))
    assert (len(zonotope.vertices), len(zonotope.inequalities)) == (count**2 - count + 2, count**2 - count)
