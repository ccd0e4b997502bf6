from hypothesis import given
from hypothesis import strategies as st

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import Sieve
from lgoint.exact.vectors import combination, dot
from lgoint.runtime import watch
from tests.strategies import huge_integers, matrices


@given(
    st.integers(1, 5), st.sampled_from([st.integers(-1, 2), st.integers(-9, 9) | huge_integers]), st.data()
)
def test_each_point_gets_a_combination_or_a_separating_row(width, entries, data):
    sieve, generators = Sieve(width), []
    points = data.draw(matrices(width, 1, 8, entries))
    for _ in range(3):
        more = data.draw(matrices(width, 0, 8, entries))
        sieve.add(Rows(more, width), watch())
        generators += more
        outside = sieve.outside(Rows(points, width), watch())
        for k, found in enumerate(sieve.combinations(Rows(points, width), watch())):
            row = sieve.separate(points[k], watch())
            assert (k in outside) == (found is None) == (row is not None)
            if found is None:
                assert dot(row, points[k]) < 0 <= min((dot(row, g) for g in generators), default=0)
                continue
            terms, multiple = found
            total = combination([weight for _, weight in terms], [generators[i] for i, _ in terms], width)
            assert min([multiple, *(weight for _, weight in terms)]) > 0
            assert list(total) == [multiple * entry for entry in points[k]]
