"""Systems whose normal cones have many rows, for the tests of TDI and of its certificates."""

from contextlib import contextmanager
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import strategies as st

from lgoint.hilbert.holes import find_hole
from lgoint.model.system import System
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.tdi import walk
from lgoint.tdi.faces import distinct_halves


def _on_edges(nodes, bounds, more=()):
    edges = list(combinations(range(nodes), 2))
    subsets = [set(subset) for size in bounds for subset in combinations(range(nodes), size)]
    rows = [([int(subset >= set(edge)) for edge in edges], bounds[len(subset)]) for subset in subsets]
    rows += [([int(node in edge) for edge in edges], 1) for node in more]
    rows += [([-int(edge == other) for edge in edges], 0) for other in edges]
    return System(*zip(*rows, strict=True))


def matchings(nodes):
    return _on_edges(nodes, {size: size // 2 for size in range(3, nodes + 1, 2)}, range(nodes))


def forests(nodes):
    return _on_edges(nodes, {size: size - 1 for size in range(2, nodes + 1)})


def scaled(system, index, factor):
    """With one row multiplied by `factor`."""
    rows = [[a * (factor if i == index else 1) for a in row.to_vector()] for i, row in enumerate(system)]
    return System([row[:-1] for row in rows], [row[-1] for row in rows])


@st.composite
def degenerate_systems(draw):
    """Small rows with few right-hand sides, often closed under rotating the variables."""
    width = draw(st.integers(2, 4))
    entries = st.sampled_from(
        draw(st.sampled_from([[0, 1], [0, 1, -1], [0, 1, 1, 2], [0, 1, -1, Fraction(1, 2)]]))
    )
    row = st.tuples(
        st.tuples(*[entries] * width), st.sampled_from([0, 1, 1, 2]), st.sampled_from(["<="] * 9 + ["="])
    )
    rows = draw(st.lists(row, min_size=2, max_size=6))
    if draw(st.booleans()):
        rows = [(a[k:] + a[:k], b, relation) for a, b, relation in rows[:3] for k in range(width)]
    if draw(st.booleans()):
        rows += [(tuple(int(j == k) for j in range(width)), 0, ">=") for k in range(width)]
    return System(*zip(*draw(st.permutations(rows)), strict=True))


@contextmanager
def hurried(plain_work, easy_work=10**9):
    """Small systems take the paths of large ones.

    Symmetries and the skipping of dominated faces come in after `plain_work`, and a cone that takes more than
    `easy_work` is converted outside the walk.
    """
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(walk, "_WORK_BEFORE_SYMMETRIES", plain_work)
        patch.setattr(walk, "_WORK_BEFORE_SKIPPING", plain_work)
        patch.setattr(walk, "_WORK_OF_AN_EASY_CONE", easy_work)
        patch.setattr(walk, "_WORK_OF_A_RUN", 1)
        yield


@st.composite
def packing_systems(draw):
    """The cliques of a graph that is often perfect, perhaps with one of them replaced by its edges."""
    graph = nx.cycle_graph(draw(st.integers(4, 8)))
    nodes = range(len(graph) + draw(st.integers(0, 1)))
    graph.add_edges_from(draw(st.lists(st.sampled_from(list(combinations(nodes, 2))), max_size=5)))
    sets = list(nx.find_cliques(nx.complement(graph) if draw(st.booleans()) else graph))
    if draw(st.integers(0, 4)) == 0:
        sets += combinations(sets.pop(), 2)
    order = draw(st.permutations(nodes))
    rows = [([int(j in own) for j in order], 1) for own in sets]
    return System(*zip(*rows, *(([-int(j == k) for j in nodes], 0) for k in nodes), strict=True))


@st.composite
def monotone_systems(draw):
    """Packing or covering rows with bounds, in variables some of which are negated."""
    width, relation = draw(st.integers(2, 5)), draw(st.sampled_from(["<=", ">="]))
    row = st.tuples(st.tuples(*[st.sampled_from([0, 0, 0, 1, 1, 1, 1, 2])] * width), st.integers(1, 2))
    rows = [(a, b, relation) for a, b in draw(st.lists(row, min_size=1, max_size=5))]
    units = [tuple(int(j == k) for j in range(width)) for k in range(width)]
    rows += [(unit, 0, ">=") for unit in units] + [(unit, 1, "<=") for unit in units if draw(st.booleans())]
    signs = draw(st.tuples(*[st.sampled_from([1, -1])] * width))
    A, b, relations = zip(*rows, strict=True)
    return System([[sign * entry for sign, entry in zip(signs, a, strict=True)] for a in A], b, relations)


def side_by_side(first, second):
    """The product of two systems."""
    left, right = (0,) * len(first.variables), (0,) * len(second.variables)
    A = [*((*a, *right) for a in first.A), *((*left, *a) for a in second.A)]
    return System(A, [*first.b, *second.b], [row.relation for row in (*first, *second)])


def holes_at_vertices(system):
    """The answer without the walk and the peeling, from all vertices and a search for a hole at each."""
    points, width = Polyhedron(system).vertices, len(system.variables)
    tight = ([i for i, row in enumerate(system) if not row.slack(point)] for point in points)
    cones = ([row[:-1] for row in distinct_halves(system, rows)] for rows in tight)
    return any(find_hole(cone, width) for cone in cones), len(points)
