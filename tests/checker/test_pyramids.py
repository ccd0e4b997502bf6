"""Volumes in which each face is cut up once, against a full triangulation and against formulas."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import factorial, prod

from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.pyramids import weighted_simplices
from lgoint.exact.linalg import determinant
from lgoint.results import Span

ENTRIES = st.sampled_from([0, 1, 2, Fraction(1, 2), Fraction(-2, 3)])
FACTORS = st.lists(st.tuples(ENTRIES, ENTRIES), min_size=1, max_size=5)


@given(FACTORS, FACTORS, st.lists(st.tuples(*[ENTRIES] * 4), max_size=2))
def test_the_weighted_simplices_measure_as_much_as_a_triangulation(first, second, others):
    """In a product, many chains lead to one face."""
    points = (*(a + b for a, b in product(first, second)), *others)
    polytope = Recomputed(Span(tuple("wxyz"), points))
    cone = Cone.over(polytope.span, polytope.system)

    def size(simplex):
        rays = [cone.rays[k] for k in simplex]
        return Fraction(abs(determinant([*rays, *cone.equations])), prod(ray[0] for ray in rays))

    assert sum(w * size(simplex) for w, simplex in weighted_simplices(cone)) == sum(
        map(size, cone.simplices())
    )


def test_a_box_with_millions_of_simplices():
    sides = [Fraction(k + 1, 3) for k in range(10)]
    claim = lg.certificate(lg.volume("; ".join(f"0 <= x{k} <= {side}" for k, side in enumerate(sides))))
    assert Fraction(claim.answer["volume"]) == prod(sides)
    assert lg.verify(claim)
    wrong = {"volume": "1", "normalized": str(factorial(10))}
    assert not lg.verify(replace(claim, answer=claim.answer | wrong))
