"""Generated programs that need a real tree."""

import random
from fractions import Fraction

import lgoint as lg
from lgoint.exact.vectors import identity


def random_program(seed):
    """Bounded; pure or mixed, binary or general, at times with equations, decimals, ties or no solution."""
    rng = random.Random(seed)
    size, top = rng.randint(6, 13), rng.choice([1, 1, 3])
    unit = rng.choice([1, 1, Fraction(1, 10)])
    A = [
        [rng.choice([0, 1, 1, 1, -1]) * rng.randint(1, 30) * unit for _ in range(size)]
        for _ in range(rng.randint(2, 6))
    ]
    b = [sum(row) * top / Fraction(2) // unit * unit + rng.randint(0, 5) for row in A]
    relations = [rng.choice(["<=", "<=", "<=", "<=", ">=", "="]) for _ in A]
    system = lg.System(
        [*A, *identity(size), *identity(size)],
        [*b, *[0] * size, *[top] * size],
        relations + [">="] * size + ["<="] * size,
    )
    objective = [rng.randint(-1, rng.choice([1, 40])) for _ in range(size)]
    return lg.Program(system, objective, integers=range(size - rng.choice([0, 0, 3])))


def hard_knapsack(size=80, rows=12):
    """Solutions are easy to find, but an optimum is out of reach."""
    rng = random.Random(0)
    A = [[rng.randint(1, 1000) for _ in range(size)] for _ in range(rows)]
    system = lg.System(
        [*A, *identity(size), *identity(size)],
        [*(sum(row) // 2 for row in A), *[0] * size, *[1] * size],
        ["<="] * rows + [">="] * size + ["<="] * size,
    )
    return lg.Program(system, [sum(column) for column in zip(*A, strict=True)], integers=True)


class _Builder:
    """Blocks of the kinds that presolve and cuts look for. Most rows hold at a hidden point."""

    def __init__(self, rng, size):
        self.rng, self.bounds, self.costs, self.point, self.integers, self.rows = rng, [], [], [], [], []
        for _ in range(size):
            lower = rng.choice([0, 0, 0, 0, -1, 2])
            self.column(lower, lower + rng.choice([1, 1, 1, 1, 1, 2]), True)

    def column(self, lower, upper, is_integer=False, cost=None, value=None):
        self.integers += [len(self.bounds)] * is_integer
        self.bounds.append((lower, upper))
        self.costs.append(self.rng.randint(-9, 20) if cost is None else cost)
        self.point.append(self.rng.choice([lower, upper]) if value is None else value)
        return len(self.bounds) - 1

    def some(self, least, most, among=None):
        among = among or self.integers
        return self.rng.sample(among, min(self.rng.randint(least, most), len(among)))

    def row(self, terms, relation, room=0):
        value = sum(entry * self.point[j] for j, entry in terms.items())
        self.rows.append((terms, relation, value + {"<=": room, "=": 0, ">=": -room}[relation]))

    def knapsack(self):
        terms = {j: self.rng.choice([1, 1, 1, -1]) * self.rng.randint(1, 40) for j in self.some(3, 12)}
        self.row(terms, self.rng.choice(["<=", "<=", ">="]), Fraction(self.rng.randint(0, 30), 2))

    def packing(self):
        nodes = [j for j in self.integers if self.bounds[j] == (0, 1)]
        for _ in range(self.rng.randint(2, 10) * bool(nodes)):
            members = self.some(2, 3, nodes[:9])
            if sum(self.point[j] for j in members) <= 1:
                self.rows.append((dict.fromkeys(members, 1), "<=", 1))

    def equation(self):
        self.row({j: self.rng.choice([1, 1, -1, 2, 3]) for j in self.some(2, 4)}, "=")

    def flows(self):
        arcs = {}
        for j in self.some(2, 4):
            lower, capacity = self.bounds[j][0], Fraction(self.rng.randint(2, 60), self.rng.choice([1, 1, 3]))
            value = capacity * (self.point[j] - lower) * self.rng.randint(0, 3) / 3
            arc = self.column(0, self.rng.choice([None, None, capacity]), value=value)
            self.rows.append(({arc: 1, j: -capacity}, "<=", -capacity * lower))
            self.costs[j] = -self.rng.randint(1, 60)
            arcs[arc] = self.rng.choice([1, 1, -1])
        self.row(arcs, self.rng.choice(["<=", "=", ">="]))

    def penalty(self):
        """An unbounded or free column that the objective presses against its rows."""
        extra = self.column(self.rng.choice([None, 0]), None, cost=-self.rng.randint(1, 3), value=1)
        for _ in range(self.rng.randint(1, 3)):
            terms = {j: self.rng.randint(1, 9) for j in self.some(2, 4, range(extra))}
            self.row(terms | {extra: -self.rng.randint(1, 3)}, self.rng.choice(["<=", "<=", "="]))

    def twin(self):
        """A copy of a column, for better or worse, or of a row."""
        j = self.rng.randrange(len(self.bounds))
        if j in self.integers and self.rng.random() < 0.5 and self.rows:
            terms, _, _ = self.rng.choice(self.rows)
            self.row({k: -2 * entry for k, entry in terms.items()}, "<=", self.rng.randint(0, 9))
            return
        factor = 1 if j in self.integers else self.rng.choice([1, -1, 2])
        twin = self.column(0, 1, j in self.integers, factor * self.costs[j] - self.rng.randint(0, 1), 0)
        for terms, _, _ in self.rows:
            if j in terms:
                terms[twin] = factor * terms[j]


def structured_program(seed, size=5, digits=0):
    """Its integer variables are bounded. With `digits`, rows are badly scaled, and some numbers that long."""
    rng = random.Random(seed)
    built = _Builder(rng, size)
    blocks = [built.knapsack] * 3 + [built.packing, built.equation, built.flows, built.penalty, built.twin]
    for _ in range(rng.randint(2, 2 + size)):
        rng.choice(blocks)()
    if rng.random() < 0.1:
        built.rows.append((dict.fromkeys(built.some(2, 5), 2), "=", rng.randint(1, 4)))
    rows, width = built.rows, len(built.bounds)
    for j, ends in enumerate(built.bounds):
        rows += [
            ({j: 1}, relation, end)
            for relation, end in zip((">=", "<="), ends, strict=True)
            if end is not None
        ]
    rng.shuffle(rows)

    def blurred(numbers):
        if not digits or rng.random() < 0.6:
            return numbers
        return [entry + Fraction(rng.randint(-9, 9), 10**digits) if entry else 0 for entry in numbers]

    A, b = [], []
    for terms, relation, rhs in rows:
        scale = Fraction(10) ** rng.randint(-digits, digits)
        entries = [*(terms.get(j, 0) for j in range(width)), rhs]
        *left, right = (
            scale * entry for entry in (entries if relation == "=" or len(terms) == 1 else blurred(entries))
        )
        A.append(left)
        b.append(right)
    system = lg.System(A, b, [relation for _, relation, _ in rows])
    return lg.Program(system, blurred(built.costs), integers=built.integers)
