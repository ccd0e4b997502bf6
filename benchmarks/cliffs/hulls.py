"""Integer and mixed-integer hulls."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate, combinations
from random import Random

from benchmarks.cliffs.family import Family


def _names(count: int, letter: str = "x") -> list[str]:
    return [f"{letter}{j}" for j in range(1, count + 1)]


def _sum(weights: Iterable[int], names: Iterable[str]) -> str:
    terms = (f"{weight:+} {name}" for weight, name in zip(weights, names, strict=True) if weight)
    return " ".join(terms).removeprefix("+")


def _draw(count: int, least: int, most: int, random: Random) -> list[int]:
    return [random.randint(least, most) for _ in range(count)]


def _shuffled(rows: list[str], random: Random) -> str:
    return ";\n".join(random.sample(rows, len(rows)))


def _natural(rows: list[str], size: int, random: Random) -> str:
    return _shuffled([*rows, *(f"{name} >= 0" for name in _names(size))], random)


def _binary(rows: list[str], size: int, random: Random) -> str:
    return _shuffled([*rows, f"0 <= {', '.join(_names(size))} <= 1"], random)


def _corner(columns: list[tuple[int, ...]], orders: list[int], random: Random) -> str:
    """The right-hand side is a sum of columns, so there are solutions."""
    names, rows = _names(len(columns)), []
    while not any(sides := [sum(column[i] for column in columns[::2]) % n for i, n in enumerate(orders)]):
        random.shuffle(columns)
        columns[0] = tuple(random.randrange(order) for order in orders)
    for i, (order, side) in enumerate(zip(orders, sides, strict=True)):
        rows.append(f"{_sum([*(column[i] for column in columns), -order], [*names, f'k{i}'])} = {side}")
    return _natural(rows, len(columns), random)


def cyclic_group(size: int, random: Random) -> str:
    """Gomory's master problem of a cyclic group, with any right-hand side."""
    row = f"{_sum(range(1, size), _names(size - 1))} - {size} k = {random.randrange(1, size)}"
    return _natural([row, "k >= 0"], size - 1, random)


def noncyclic_group(size: int, random: Random) -> str:
    """The master problem of the product of two cyclic groups, one of order 2."""
    columns: list[tuple[int, ...]] = [(a, b) for a in range(2) for b in range(size // 2) if a or b]
    return _corner(random.sample(columns, len(columns)), [2, size // 2], random)


def corner(size: int, random: Random) -> str:
    """A corner polyhedron with random columns and one to three congruences, in a group of about 100."""
    orders = random.choice([[random.randint(60, 140)], [6, 18], [3, 6, 6]])
    return _corner([tuple(map(random.randrange, orders)) for _ in range(size)], orders, random)


def wide_corner(size: int, random: Random) -> str:
    """A corner polyhedron in a cyclic group of some thousands."""
    order = random.randint(1000, 5000)
    return _corner([(random.randrange(order),) for _ in range(size)], [order], random)


def master_knapsack(size: int, random: Random) -> str:
    """The weights are 1, 2, ..., and the relation is any of the three."""
    row = f"{_sum(range(1, size + 1), _names(size))} {random.choice(['=', '<=', '>='])} {size}"
    return _natural([row], size, random)


def master_equality(size: int, random: Random) -> str:
    """One equation with all weights from -size to size, whose recession cone is not simplicial."""
    weights = [weight for weight in range(-size, size + 1) if weight]
    return _natural([f"{_sum(weights, _names(2 * size))} = {random.randint(1, size)}"], 2 * size, random)


def _knapsack(relation: str, size: int, random: Random) -> str:
    row = f"{_sum(_draw(size, 10, 99, random), _names(size))} {relation} {random.randint(300, 600)}"
    return _natural([row], size, random)


def equality_knapsack(size: int, random: Random) -> str:
    """One equation with weights of two digits."""
    return _knapsack("=", size, random)


def packing_knapsack(size: int, random: Random) -> str:
    """One capacity, with any number of each item."""
    return _knapsack("<=", size, random)


def covering_knapsack(size: int, random: Random) -> str:
    """One demand, with any number of each item."""
    return _knapsack(">=", size, random)


def covering_system(size: int, random: Random) -> str:
    """Ax >= b and x >= 0, with four rows of digits."""
    rows = [f"{_sum(_draw(size, 0, 9, random), _names(size))} >= {random.randint(10, 30)}" for _ in range(4)]
    return _natural(rows, size, random)


def binary_knapsack(size: int, random: Random) -> str:
    """Items of two digits, a third of whose weight fits."""
    weights = _draw(size, 10, 99, random)
    return _binary([f"{_sum(weights, _names(size))} <= {sum(weights) // 3}"], size, random)


def _triples(relation: str, size: int, random: Random) -> list[str]:
    names = _names(size)
    triples = ([name, *random.sample([other for other in names if other != name], 2)] for name in names)
    return [f"{' + '.join(triple)} {relation} 1" for triple in triples]


def binary_set_cover(size: int, random: Random) -> str:
    """Each element with two random others."""
    return _binary(_triples(">=", size, random), size, random)


def unbounded_set_cover(size: int, random: Random) -> str:
    """The same without upper bounds."""
    return _natural(_triples(">=", size, random), size, random)


def binary_set_packing(size: int, random: Random) -> str:
    """At most one element of each random triple."""
    return _binary(_triples("<=", size, random), size, random)


def stable_sets(size: int, random: Random) -> str:
    """The edge relaxation of a random graph of density 0.3."""
    edges = [f"{a} + {b} <= 1" for a, b in combinations(_names(size), 2) if random.random() < 0.3]
    return _binary(edges, size, random)


def _lots(size: int, random: Random, capacity: int | None, stocks: str) -> str:
    demands, made = _draw(size, 1, 9, random), _names(size)
    rows = [f"bin {', '.join(_names(size, 'y'))}"]
    for t, total in enumerate(accumulate(demands), 1):
        rows.append(f"0 <= x{t} <= {capacity or sum(demands[0 if 'r' in stocks else t - 1 :])} y{t}")
        if not stocks:
            rows.append(f"{' + '.join(made[:t])} {'=' if t == size else '>='} {total}")
            continue
        terms = [(1, f"x{t}")]
        for letter, sign in zip(stocks, (1, -1), strict=False):
            terms += [(sign, f"{letter}{t - 1}")] * (t > 1) + [(-sign, f"{letter}{t}")] * (t < size)
            rows += [f"{letter}{t} >= 0"] * (t < size)
        rows.append(f"{_sum(*zip(*terms, strict=True))} = {demands[t - 1]}")
    return _shuffled(rows, random)


def lot_sizing(size: int, random: Random) -> str:
    """Uncapacitated, in the amounts made and the set-ups."""
    return _lots(size, random, None, "")


def lot_sizing_with_stock(size: int, random: Random) -> str:
    """Uncapacitated, with a variable for each stock."""
    return _lots(size, random, None, "s")


def capacitated_lot_sizing(size: int, random: Random) -> str:
    """All periods have one capacity."""
    return _lots(size, random, random.randint(10, 15), "s")


def lot_sizing_with_backlog(size: int, random: Random) -> str:
    """Demand may be met late."""
    return _lots(size, random, None, "sr")


def single_node_flow(size: int, random: Random) -> str:
    """Arcs with fixed charges into a node of bounded capacity."""
    capacities = _draw(size, 5, 30, random)
    rows = [f"0 <= x{j} <= {capacity} y{j}" for j, capacity in enumerate(capacities, 1)]
    rows += [f"{' + '.join(_names(size))} <= {sum(capacities) // 2}", f"bin {', '.join(_names(size, 'y'))}"]
    return _shuffled(rows, random)


def mixing_set(size: int, random: Random) -> str:
    """One continuous variable in many rows, each with its own integer variable."""
    rows = [f"s + 100 {name} >= {random.randint(1, 500)}" for name in _names(size)]
    return _shuffled([*rows, "s >= 0", f"int {', '.join(_names(size))}"], random)


def mixed_knapsack(size: int, random: Random) -> str:
    """A demand that is met by integer items and one continuous variable."""
    row = f"s + {_sum(_draw(size, 10, 99, random), _names(size))} >= {random.randint(150, 300)}"
    return _natural([row, "s >= 0", f"int {', '.join(_names(size))}"], size, random)


def facility_location(size: int, random: Random) -> str:
    """Three capacitated sites that share the demand of some clients."""
    demands, rows = _draw(size, 1, 9, random), ["bin y1, y2, y3"]
    rows += [f"a{j} + b{j} + c{j} = 1; a{j}, b{j}, c{j} >= 0" for j in range(1, size + 1)]
    for i, site in enumerate("abc", 1):
        capacity = random.randint(sum(demands) // 2, sum(demands))
        rows.append(f"{_sum(demands, _names(size, site))} <= {capacity} y{i}")
    return _shuffled(rows, random)


def dense_polytope(size: int, random: Random) -> str:
    """Three times as many dense rows as variables, in a box."""
    rows = [
        f"{_sum(_draw(size, -20, 20, random), _names(size))} <= {random.randint(40, 80)}"
        for _ in range(3 * size)
    ]
    return _shuffled([*rows, f"-9 <= {', '.join(_names(size))} <= 9"], random)


def knapsack_product(size: int, random: Random) -> str:
    """Two wide knapsacks that share no variable."""
    rows = [
        f"{_sum(_draw(size, 100, 999, random), _names(size, x))} <= 20000; {', '.join(_names(size, x))} >= 0"
        for x in "xy"
    ]
    return _shuffled(rows, random)


def nearly_perfect(size: int, random: Random) -> str:
    """The cliques of a random permutation graph, in which three pairs are changed."""
    from networkx import Graph, find_cliques

    names, ranks = _names(size), random.sample(range(size), size)
    pairs = list(combinations(range(size), 2))
    edges = {(i, j) for i, j in pairs if ranks[i] > ranks[j]} ^ set(random.sample(pairs, 3))
    cliques = sorted(map(sorted, find_cliques(Graph(sorted(edges)))))
    return _binary([f"{' + '.join(names[j] for j in clique)} <= 1" for clique in cliques], size, random)


FAMILIES = [
    Family(make, ("hull",), sizes=sizes)
    for make, sizes in [
        (cyclic_group, (14, 18, 22)),
        (noncyclic_group, (12, 16, 20)),
        (corner, (6, 8, 10)),
        (wide_corner, (4, 5, 6)),
        (master_knapsack, (12, 16, 20)),
        (master_equality, (4, 6, 8)),
        (equality_knapsack, (6, 8, 10)),
        (packing_knapsack, (6, 8, 10)),
        (covering_knapsack, (6, 8, 10)),
        (covering_system, (6, 8, 10)),
        (binary_knapsack, (10, 12, 14)),
        (binary_set_cover, (10, 12, 14)),
        (unbounded_set_cover, (12, 16, 20)),
        (binary_set_packing, (14, 18, 22)),
        (stable_sets, (14, 18, 22)),
        (lot_sizing, (6, 8, 10)),
        (lot_sizing_with_stock, (6, 8, 10)),
        (capacitated_lot_sizing, (6, 8, 10)),
        (lot_sizing_with_backlog, (4, 5, 6)),
        (single_node_flow, (5, 6, 7)),
        (mixing_set, (6, 9, 12)),
        (mixed_knapsack, (5, 7, 9)),
        (facility_location, (3, 4, 5)),
        (dense_polytope, (4, 5, 6)),
        (knapsack_product, (3, 4, 5)),
    ]
] + [Family(nearly_perfect, ("integral",), sizes=(24, 32, 40))]
