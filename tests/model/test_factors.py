import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from lgoint import System
from lgoint.exact.vectors import linked_indices
from lgoint.model.factors import blocks_of, factors_of, restricted


@given(st.lists(st.lists(st.integers(0, 12), max_size=3), max_size=10))
def test_linked_indices_are_connected_components(supports):
    graph = nx.Graph((support[0], j) for support in supports for j in support)
    assert linked_indices(supports) == sorted(tuple(sorted(part)) for part in nx.connected_components(graph))


def test_lone_variables_form_one_block_but_separate_factors():
    rows = [[1, 0, 0, 2, 0], [0, 1, 0, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 3]]
    system = System(rows, [1, 2, 3, 4])
    assert blocks_of(system) == [(1, 2, 4), (0, 3)]
    assert restricted(system, (0, 3)).A == ((1, 2), (0, 0))
    factors = [(block, factor.A, factor.b) for block, factor in factors_of(system)]
    assert factors == [((0, 3), ((1, 2),), (1,)), ((1,), ((1,),), (2,)), ((4,), ((3,),), (4,))]
