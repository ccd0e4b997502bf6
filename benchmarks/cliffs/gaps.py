"""Relaxations whose worst gap is asked for. The size is the number of variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from random import Random

from benchmarks.cliffs.family import Family

Edge = tuple[int, int]


def _sum(indices: Iterable[int], weights: Sequence[int] | None = None) -> str:
    return " + ".join(f"{weights[j] if weights else ''} x{j}" for j in indices)


def _program(sense: str, size: int, rows: Iterable[str], upper: int | None = 1) -> str:
    names = ", ".join(f"x{j}" for j in range(size))
    bounds = f"{names} >= 0" if upper is None else f"0 <= {names} <= {upper}"
    return "\n".join([f"{sense} {_sum(range(size))}", *rows, bounds])


def _graph(nodes: int, edges: int, random: Random) -> list[Edge]:
    """A connected one."""
    tree = [(random.randrange(v), v) for v in range(1, nodes)]
    others = [edge for edge in combinations(range(nodes), 2) if edge not in tree]
    return sorted(tree + random.sample(others, min(edges - len(tree), len(others))))


def _sets(size: int, count: int, members: int, random: Random) -> list[list[int]]:
    return [sorted(random.sample(range(size), members)) for _ in range(count)]


def _stars(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    nodes = sorted({v for edge in edges for v in edge})
    return [[j for j, edge in enumerate(edges) if v in edge] for v in nodes]


def _weights(size: int, random: Random) -> list[int]:
    return [random.randint(10, 99) for _ in range(size)]


def vertex_cover(size: int, random: Random) -> str:
    """The edge relaxation, on a graph with three tenths of all edges."""
    edges = _graph(size, 3 * size * (size - 1) // 20, random)
    return _program("min", size, (f"{_sum(edge)} >= 1" for edge in edges))


def stable_set(size: int, random: Random) -> str:
    """The edge relaxation, on a graph of mean degree 5."""
    return _program("max", size, (f"{_sum(edge)} <= 1" for edge in _graph(size, 5 * size // 2, random)), None)


def set_cover(size: int, random: Random) -> str:
    """A third more elements than sets, each in four of them."""
    return _program("min", size, (f"{_sum(row)} >= 1" for row in _sets(size, 4 * size // 3, 4, random)))


def multicover(size: int, random: Random) -> str:
    """Each element lies in five sets, and needs up to three."""
    rows = _sets(size, 2 * size // 3, 5, random)
    return _program("min", size, (f"{_sum(row)} >= {random.randint(1, 3)}" for row in rows))


def dominating_set(size: int, random: Random) -> str:
    """On a graph of mean degree 4."""
    edges = _graph(size, 2 * size, random)
    balls = [sorted({u for edge in edges if v in edge for u in edge}) for v in range(size)]
    return _program("min", size, (f"{_sum(ball)} >= 1" for ball in balls))


def set_packing(size: int, random: Random) -> str:
    """As many elements as sets, each in four of them."""
    return _program("max", size, (f"{_sum(row)} <= 1" for row in _sets(size, size, 4, random)))


def matching(size: int, random: Random) -> str:
    """The degree constraints, on a graph of mean degree 4."""
    stars = _stars(_graph(size // 2, size, random))
    return _program("max", size, (f"{_sum(star)} <= 1" for star in stars), None)


def hypergraph_matching(size: int, random: Random) -> str:
    """Disjoint triples."""
    stars = _stars(_sets(2 * size // 3, size, 3, random))
    return _program("max", size, (f"{_sum(star)} <= 1" for star in stars), None)


def knapsack(size: int, random: Random) -> str:
    """0/1, with room for half the weight."""
    weights = _weights(size, random)
    return _program("max", size, [f"{_sum(range(size), weights)} <= {sum(weights) // 2}"])


def covering_knapsack(size: int, random: Random) -> str:
    """0/1, with a demand of half the weight."""
    weights = _weights(size, random)
    return _program("min", size, [f"{_sum(range(size), weights)} >= {sum(weights) // 2}"])


def general_knapsack(size: int, random: Random) -> str:
    """Two capacities, and any number of each item."""
    rows = (f"{_sum(range(size), _weights(size, random))} <= {random.randint(300, 600)}" for _ in range(2))
    return _program("max", size, rows, None)


def general_covering(size: int, random: Random) -> str:
    """Three demands, and any number of each item."""
    rows = (f"{_sum(range(size), _weights(size, random))} >= {random.randint(300, 600)}" for _ in range(3))
    return _program("min", size, rows, None)


def multi_knapsack(size: int, random: Random) -> str:
    """0/1, with three capacities of a third of the weight."""
    rows = [_weights(size, random) for _ in range(3)]
    return _program("max", size, (f"{_sum(range(size), row)} <= {sum(row) // 3}" for row in rows))


def facility_location(size: int, random: Random) -> str:
    """Uncapacitated. A quarter of the variables open facilities, and each client has three within reach."""
    facilities = size // 4
    links = [i for near in _sets(facilities, facilities, 3, random) for i in near]
    rows = [f"{_sum(range(j, j + 3))} = 1" for j in range(facilities, 4 * facilities, 3)]
    return _program(
        "min", 4 * facilities, [*rows, *(f"x{facilities + k} <= x{i}" for k, i in enumerate(links))]
    )


def steiner_cuts(size: int, random: Random) -> str:
    """The undirected cut relaxation for four terminals, on a graph of mean degree 4."""
    nodes = size // 2
    edges, terminals = _graph(nodes, size, random), set(random.sample(range(nodes), 4))
    shores = (set(shore) for count in range(1, nodes) for shore in combinations(range(1, nodes), count))
    cuts = {
        frozenset(j for j, (u, v) in enumerate(edges) if (u in shore) != (v in shore))
        for shore in shores
        if 0 < len(shore & terminals) < 4
    }
    bonds = sorted(sorted(cut) for cut in cuts if not any(other < cut for other in cuts))
    return _program("min", size, (f"{_sum(bond)} >= 1" for bond in bonds), None)


def two_edge_connected(size: int, random: Random) -> str:
    """The cut relaxation of graphical tours, on a graph of mean degree 5 whose edges may be doubled."""
    nodes = 2 * size // 5 + 2
    edges = _graph(nodes, size, random)
    shores = (shore for count in range(1, nodes) for shore in combinations(range(1, nodes), count))
    cuts = ([j for j, (u, v) in enumerate(edges) if (u in shore) != (v in shore)] for shore in shores)
    return _program("min", size, (f"{_sum(cut)} >= 2" for cut in cuts), None)


_WORST = ("gap", "--worst")
FAMILIES = [
    Family(vertex_cover, _WORST, (16, 20, 25)),
    Family(stable_set, _WORST, (16, 20, 25)),
    Family(set_cover, _WORST, (14, 18, 20)),
    Family(multicover, _WORST, (12, 16, 20)),
    Family(dominating_set, _WORST, (16, 20, 25)),
    Family(set_packing, _WORST, (16, 20, 25)),
    Family(matching, _WORST, (16, 20, 25)),
    Family(hypergraph_matching, _WORST, (16, 20, 25)),
    Family(knapsack, _WORST, (12, 15, 17)),
    Family(covering_knapsack, _WORST, (12, 15, 17)),
    Family(general_knapsack, _WORST, (12, 18, 25)),
    Family(general_covering, _WORST, (12, 18, 25)),
    Family(multi_knapsack, _WORST, (12, 14, 16)),
    Family(facility_location, _WORST, (16, 20, 24)),
    Family(steiner_cuts, _WORST, (12, 16, 20)),
    Family(two_edge_connected, _WORST, (12, 15, 18)),
]
