"""Conversions, projections, volumes and normal forms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, permutations, product
from random import Random

from benchmarks.cliffs.family import Family

Rows = Iterable[Sequence[int]]


def _cdd(kind: str, rows: Rows, random: Random, equations: Rows = ()) -> str:
    """Rows (b, -a) or (1, x), shuffled, and so are the variables."""
    equations, rows = list(equations), list(rows)
    table = [*equations, *random.sample(rows, len(rows))]
    columns = [0, *random.sample(range(1, len(table[0])), len(table[0]) - 1)]
    linearity = [f"linearity {len(equations)} {' '.join(str(k + 1) for k in range(len(equations)))}"]
    lines = [" ".join(str(row[j]) for j in columns) for row in table]
    header = [f"{kind}-representation", *(linearity if equations else ()), "begin"]
    return "\n".join([*header, f"{len(table)} {len(columns)} integer", *lines, "end", ""])


def _indicator(first: int, chosen: Iterable[int], size: int, sign: int = 1) -> list[int]:
    members = set(chosen)
    return [first, *(sign * (j in members) for j in range(size))]


def _non_negative(size: int) -> list[list[int]]:
    return [_indicator(0, [j], size) for j in range(size)]


def _dense(count: int, size: int, random: Random) -> list[list[int]]:
    return [[random.randint(10, 30), *(random.randint(-9, 9) for _ in range(size))] for _ in range(count)]


def _transport(supplies: Sequence[int], demands: Sequence[int]) -> tuple[list[list[int]], list[list[int]]]:
    """The rows "at most" for the sources and for the sinks."""
    width, size = len(demands), len(supplies) * len(demands)
    return (
        [_indicator(b, range(i * width, (i + 1) * width), size, -1) for i, b in enumerate(supplies)],
        [_indicator(b, range(j, size, width), size, -1) for j, b in enumerate(demands)],
    )


def _matrix(rows: Sequence[Sequence[int]]) -> str:
    return "\n".join([f"{len(rows)} {len(rows[0])}", *(" ".join(map(str, row)) for row in rows), ""])


def _entries(height: int, width: int, bound: int, random: Random) -> list[list[int]]:
    return [[random.randint(-bound, bound) for _ in range(width)] for _ in range(height)]


def stable_sets(size: int, random: Random) -> str:
    """The stable sets of a random graph, as points."""
    edges = {pair for pair in combinations(range(size), 2) if random.random() < 0.3}
    sets: list[tuple[int, ...]] = [()]
    for j in range(size):
        sets += [(*members, j) for members in sets if not any((i, j) in edges for i in members)]
    return _cdd("V", (_indicator(1, members, size) for members in sets), random)


def antichains(size: int, random: Random) -> str:
    """The clique inequalities of a random permutation graph: many rows with few vertices."""
    order, cliques = random.sample(range(size), size), list[tuple[int, ...]]([()])
    order.sort(key=lambda j: j + random.randint(0, size // 3))
    for j in range(size):
        cliques += [(*c, j) for c in cliques if not c or order[c[-1]] < order[j]]
    sums = (_indicator(1, clique, size, -1) for clique in cliques[1:])
    return _cdd("H", [*sums, *_non_negative(size)], random)


def weighted_permutations(size: int, random: Random) -> str:
    """All orders of random numbers: a simple polytope, from its vertices."""
    return _cdd("V", ((1, *order) for order in permutations(random.sample(range(99), size))), random)


def product_of_points(size: int, random: Random) -> str:
    """The product of two random polytopes of dimension 5, from its vertices."""
    left, right = (_entries(size, 5, 20, random) for _ in range(2))
    return _cdd("V", ((1, *a, *b) for a, b in product(left, right)), random)


def overbooked(size: int, random: Random) -> str:
    """A transportation problem whose demand exceeds the supply by 1."""
    supplies = [random.randint(2, 9) for _ in range(size)]
    demands = [*random.sample(supplies, size)[:-1], 0]
    demands[-1] = sum(supplies) - sum(demands) + 1
    sources, sinks = _transport(supplies, demands)
    return _cdd("H", [*sources, *_non_negative(size * size)], random, sinks)


def flat_box(size: int, random: Random) -> str:
    """A cube with a row that leaves only a face of dimension 6."""
    upper = [_indicator(1, [j], size, -1) for j in range(size)]
    weights = [0] * 6 + [random.randint(1, 9) for _ in range(size - 6)]
    return _cdd("H", [*upper, *_non_negative(size), [-sum(weights), *weights]], random)


def dense_rows(size: int, random: Random) -> str:
    """Six random inequalities a variable."""
    return _cdd("H", _dense(6 * size, size, random), random)


def few_dense_rows(size: int, random: Random) -> str:
    """A simplex, cut by as many random inequalities as it has variables."""
    return _cdd("H", [*_dense(size, size, random), *_non_negative(size), [9] + [-1] * size], random)


def random_points(size: int, random: Random) -> str:
    """Four random points a variable."""
    return _cdd("V", ([1, *point] for point in _entries(4 * size, size, 9, random)), random)


def flows(size: int, random: Random) -> str:
    """The flows in a complete acyclic graph with random supplies."""
    arcs = list(combinations(range(size), 2))
    balance = [[random.randint(1, 3), *((v == b) - (v == a) for a, b in arcs)] for v in range(size - 1)]
    return _cdd("H", _non_negative(len(arcs)), random, balance)


def birkhoff(size: int, random: Random) -> str:
    """The doubly stochastic matrices."""
    sources, sinks = _transport([1] * size, [1] * size)
    return _cdd("H", _non_negative(size * size), random, sources + sinks)


def order_polytope(size: int, random: Random) -> str:
    """The order-preserving maps of a random poset to [0, 1]."""
    pairs = [pair for pair in combinations(range(size), 2) if random.random() < 0.25]
    rows = [[0, *((j == b) - (j == a) for j in range(size))] for a, b in pairs]
    return _cdd(
        "H", [*rows, *_non_negative(size), *(_indicator(1, [j], size, -1) for j in range(size))], random
    )


def cuts(size: int, random: Random) -> str:
    """The cuts of a random graph."""
    edges = random.sample(list(combinations(range(size), 2)), 2 * size + 2)
    sides = product((0, 1), repeat=size)
    return _cdd("V", sorted({(1, *(side[a] ^ side[b] for a, b in edges)) for side in sides}), random)


def wide(size: int, random: Random) -> str:
    """One-digit entries, and a quarter more columns than rows."""
    return _matrix(_entries(size, size * 5 // 4, 9, random))


def low_rank(size: int, random: Random) -> str:
    """More rows than columns, and a rank of two thirds of those."""
    left, right = (_entries(count, size * 2 // 3, 3, random) for count in (size * 5 // 4, size))
    return _matrix([[sum(a * b for a, b in zip(u, v, strict=True)) for v in right] for u in left])


def sparse(size: int, random: Random) -> str:
    """About four entries a row."""
    rows = _entries(size, size * 5 // 4, 2, random)
    return _matrix([[entry * (random.random() < 4 / size) for entry in row] for row in rows])


def long_entries(size: int, random: Random) -> str:
    """Entries of twenty digits."""
    return _matrix(_entries(size, size * 5 // 4, 10**20, random))


_RELATIVE = ("volume", "--relative")
FAMILIES = [
    Family(stable_sets, ("facets",), sizes=(16, 18, 20)),
    Family(antichains, ("vertices",), sizes=(14, 17, 20)),
    Family(weighted_permutations, ("facets",), sizes=(7, 8)),
    Family(product_of_points, ("facets",), sizes=(30, 60, 120)),
    Family(overbooked, ("vertices",), sizes=(8, 12, 16)),
    Family(flat_box, ("faces",), sizes=(30, 60, 120)),
    Family(dense_rows, ("facets",), sizes=(10, 20, 30)),
    Family(dense_rows, ("project", "--onto", "x1,x2"), sizes=(14, 20, 30)),
    Family(few_dense_rows, ("project", "--onto", "x1,x2,x3,x4"), sizes=(14, 20, 26)),
    Family(random_points, ("vertices",), sizes=(10, 20, 30)),
    Family(flows, _RELATIVE, sizes=(6, 7, 8)),
    Family(birkhoff, _RELATIVE, sizes=(4, 5)),
    Family(order_polytope, ("volume",), sizes=(14, 18, 22)),
    Family(cuts, ("volume",), sizes=(6, 7)),
    Family(random_points, ("volume",), sizes=(6, 8, 10)),
    Family(few_dense_rows, ("volume",), sizes=(6, 8, 10)),
    Family(wide, ("hnf",), sizes=(100, 200)),
    Family(wide, ("snf",), sizes=(100, 200)),
    Family(low_rank, ("snf",), sizes=(75, 150)),
    Family(sparse, ("snf",), sizes=(100, 200)),
    Family(long_entries, ("hnf",), sizes=(30, 60)),
]
