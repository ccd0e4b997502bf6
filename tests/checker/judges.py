"""The truth of small certificates' statements, from the definitions and with no code of lgoint.

A set is a pair of lists: rows (b, -a) for a·x <= b, and generators (1, point) or (0, direction).
"""

from fractions import Fraction
from itertools import combinations, permutations, product
from math import floor, inf, prod

from tests.brute_force import dot, extreme_rays, null_space, rank

BOX = range(-8, 9)
_SIGNS = {"<=": [1], ">=": [-1], "=": [1, -1]}


def exact(value):
    return [exact(item) for item in value] if isinstance(value, list) else value and Fraction(value)


def dual_cone(vectors, width):
    lines = null_space(vectors, width)
    return [*extreme_rays(vectors, [], width), *lines, *([-entry for entry in line] for line in lines)]


def rows_of(problem, names=None):
    """In the variables `names`, if the problem has rows."""
    own = problem["variables"]
    if problem.get("type") == "generators":
        lines = [[sign * entry for entry in line] for line in exact(problem["lines"]) for sign in (1, -1)]
        rays = [[0, *ray] for ray in exact(problem["rays"]) + lines]
        return dual_cone([[1, *point] for point in exact(problem["points"])] + rays, len(own) + 1)
    rows = []
    for row in problem["rows"]:
        terms = {own[j]: Fraction(entry) for j, entry in row["terms"]}
        vector = [Fraction(row["rhs"]), *(-terms.get(name, 0) for name in names or own)]
        rows += [[sign * entry for entry in vector] for sign in _SIGNS[row["relation"]]]
    return rows


def generators(rows, size):
    found = dual_cone([[1] + [0] * size, *rows], size + 1)
    found = [[Fraction(entry) / (vector[0] or 1) for entry in vector] for vector in found]
    return found if any(vector[0] for vector in found) else []


def holds(rows, vectors):
    return all(dot(row, vector) >= 0 for row in rows for vector in vectors)


def mixed_generators(rows, size, integers):
    """Those of each slice through `BOX`, and the directions of the whole."""
    found = []
    for values in product(BOX, repeat=len(integers)):
        if len(integers) == size:
            found += [(1, *values)] * holds(rows, [(1, *values)])
            continue
        fixed = [[v, *(-(k == j) for k in range(size))] for j, v in zip(integers, values, strict=True)]
        found += generators(rows + fixed + [[-entry for entry in row] for row in fixed], size)
    return found and found + [vector for vector in generators(rows, size) if not vector[0]]


def optimum(vectors, objective, sense):
    """None if there is no solution."""
    sign = 1 if sense == "max" else -1
    values = [(vector[0], sign * dot(objective, vector[1:])) for vector in vectors]
    if any(not height and value > 0 for height, value in values):
        return sign * inf
    return sign * max(value for height, value in values if height) if values else None


class Statement:
    def __init__(self, fields, sentence):
        self.problem, self.question, self.answer = (fields[key] for key in ("problem", "question", "answer"))
        self.sentence, self.names = sentence, self.problem.get("variables")
        if self.names is not None:
            self.rows, self.size = rows_of(self.problem), len(self.names)
            self.marks = self.problem.get("integers") or list(range(self.size))

    def _outcome(self, answer, rows, integers):
        vectors = mixed_generators(rows, self.size, integers)
        value = optimum(vectors, exact(self.problem["objective"]), self.problem["sense"])
        status = {None: "infeasible", inf: "unbounded", -inf: "unbounded"}.get(value, "optimal")
        assert answer["status"] == status
        assert status != "optimal" or exact(answer["value"]) == value + exact(self.problem["constant"])

    def solution(self):
        assert ("relaxation" in self.sentence) == self.question["relax"]
        integers = self.marks if self.question.get("unmarked_is_integer") else self.problem["integers"]
        assert ("integer program" in self.sentence) == bool(integers)
        self._outcome(self.answer, self.rows, [] if self.question["relax"] else integers)

    def cutting_planes(self):
        self._outcome(self.answer, self.rows, self.marks)

    def integrality_gap(self):
        self._outcome(self.answer["lp_solution"], self.rows, [])
        self._outcome(self.answer["ip_solution"], self.rows, self.marks)

    def closed_gap(self):
        self.integrality_gap()
        self._outcome(self.answer["solution"], self.rows + rows_of(self.question["cuts"], self.names), [])

    def gap_by_cut_family(self):
        self.integrality_gap()
        for closed in self.answer["families"].values():
            self._outcome(closed["solution"], self.rows + rows_of(closed["cuts"], self.names), [])

    def point_gaps(self):
        solutions, costs = mixed_generators(self.rows, self.size, self.marks), rows_of(self.question["costs"])
        best = max if self.question["sense"] == "max" else min
        for point, entry in zip(exact(self.question["points"]), self.answer["points"], strict=True):
            ratios = {1}
            for c in product(range(-3, 4), repeat=self.size):
                value, ip = dot(c, point), best(dot(c, z[1:]) for z in solutions)
                if holds(costs, [(0, *c)]) and best(value, ip) != ip:
                    ratios.add(max(Fraction(value) / ip, Fraction(ip) / value) if value * ip > 0 else inf)
            assert max(ratios) == (exact(entry.get("ratio")) or inf)

    def worst_case_gap(self):
        sets = generators(self.rows, self.size), mixed_generators(self.rows, self.size, self.marks)
        costs, ratios = rows_of(self.question["costs"]), set()
        for c in product(range(-3, 4), repeat=self.size):
            lp, ip = (optimum(vectors, c, self.question["sense"]) for vectors in sets)
            if holds(costs, [(0, *c)]) and ip not in (None, inf, -inf) and (lp or ip):
                ratios.add(max(Fraction(lp) / ip, Fraction(ip) / lp) if lp * ip > 0 else inf)
        worst = max(ratios, default=None)
        ending = {None: "is undefined", inf: "is no finite ratio"}.get(worst, f"is {worst}")
        assert f"when {self.question['sense']}imising" in self.sentence
        assert f"gap {ending}" in self.sentence

    def _are_named(self, integers):
        names = ", ".join(self.names[j] for j in integers) or "no variable"
        assert len(integers) == self.size or f"with {names} integer" in self.sentence

    def chvatal_rank(self):
        integers = [] if self.question["relax"] else self.marks
        self._are_named(integers)
        goal = dual_cone(mixed_generators(self.rows, self.size, integers), self.size + 1)
        if self.question.get("inequality"):
            goal = rows_of(self.question["inequality"])
        vectors, ranks = generators(self.rows, self.size), []
        normals = list(product(*(range(-4, 5) if j in integers else [0] for j in range(self.size))))
        for number in range(6):
            ranks += [number] * holds(goal, vectors)
            values = ((c, optimum(vectors, c, "max")) for c in normals if any(c))
            cuts = [[floor(value), *(-a for a in c)] for c, value in values if value not in (None, inf)]
            cuts = [cut for cut in cuts if not holds([cut], vectors)]
            vectors = generators(dual_cone(vectors, self.size + 1) + cuts, self.size)
        assert self.answer.get("rank") == min(ranks, default=None)

    def integrality(self):
        self._are_named(integers := sorted(self.question["integers"]))
        points = (vector for vector in generators(self.rows, self.size) if vector[0])
        faces = ([[-entry for entry in row] for row in self.rows if not dot(row, x)] for x in points)
        is_integral = all(mixed_generators(self.rows + face, self.size, integers) for face in faces)
        assert self.answer["integral"] == is_integral

    def inequality(self):
        *normal, rhs = exact(self.question["inequality"])
        vectors, row = generators(self.rows, self.size), [rhs, *(-a for a in normal)]
        assert self.answer["valid"] == holds([row], vectors)
        face = [vector for vector in vectors if not dot(row, vector)]
        assert not self.answer["valid"] or self.answer["face_dimension"] == rank(face, self.size + 1) - 1

    def membership(self):
        assert self.answer["member"] == holds(self.rows, [(1, *exact(self.question["point"]))])

    def containment(self):
        inner = generators(rows_of(self.question["inner"]), self.size)
        assert self.answer["contained"] == holds(self.rows, inner)

    def equality(self):
        both = self.rows, rows_of(self.question["second"])
        inside = (holds(outer, generators(inner, self.size)) for inner, outer in permutations(both))
        assert self.answer["equal"] == all(inside)

    def relaxation_comparison(self):
        shared, shadows = self.question["variables"], []
        for problem in (self.problem, self.question["second"]):
            names = problem["variables"]
            vectors = generators(rows_of(problem), len(names))
            shadows.append([[v[0], *(v[1 + names.index(name)] for name in shared)] for v in vectors])
        for key, (inner, outer) in zip(
            ("first_in_second", "second_in_first"), permutations(shadows), strict=True
        ):
            assert self.answer[key]["contained"] == holds(dual_cone(outer, len(shared) + 1), inner)

    def volume(self):
        """Of sets that are unbounded or segments."""
        vectors = generators(self.rows, self.size)
        dimension = rank(vectors, self.size + 1) - 1
        assert ("relative" in self.sentence) == self.question["relative"]
        if dimension < self.size and not self.question["relative"]:
            assert self.answer["volume"] == "0"
        elif not all(vector[0] for vector in vectors):
            assert self.answer.get("volume") is None
        else:
            step = [(a - b) / exact(self.answer["volume"]) for a, b in zip(*vectors, strict=True)]
            assert [k for k in range(1, 9) if not any(entry % k for entry in step)] == [1]

    def symmetry_group(self):
        def is_symmetry(order):
            moved = [[row[0], *(row[1 + j] for j in order)] for row in self.rows]
            if self.question["fixed"] == "rows":
                return sorted(moved) == sorted(self.rows)
            return holds(moved, generators(self.rows, self.size))

        assert exact(self.answer["order"]) == sum(map(is_symmetry, permutations(range(self.size))))

    def _matrix(self):
        if self.names is None:
            return exact(self.problem["rows"])
        return [
            [Fraction(dict(row["terms"]).get(j, 0)) for j in range(self.size)] for row in self.problem["rows"]
        ]

    def integer_solutions(self):
        if self.question.get("vector"):
            rows, vector = self._matrix(), exact(self.question["vector"])
            sums = (
                [dot(y, column) for column in zip(*rows, strict=True)] for y in product(BOX, repeat=len(rows))
            )
            assert self.answer["solvable"] == (vector in sums)
        else:
            assert self.answer["solvable"] == bool(mixed_generators(self.rows, self.size, self.marks))

    def tdi(self):
        if self.answer["tdi"]:
            objectives = product(range(-1, 2), repeat=self.size)
            assert all(self._has_integer_dual(c) for c in objectives)
        else:
            assert not self._has_integer_dual(exact(self.answer["certificate"]["objective"]))

    def _has_integer_dual(self, c):
        value = optimum(generators(self.rows, self.size), c, "max")
        columns = list(zip(*self.rows, strict=True))
        sums = ([dot(y, column) for column in columns] for y in product(range(6), repeat=len(self.rows)))
        return value in (None, inf) or [value, *(-a for a in c)] in sums

    def total_unimodularity(self):
        """Up to the order 3, which is all of every sample that is not totally unimodular."""
        A = [list(map(int, row)) for row in self._matrix()]
        minors = {
            _determinant([[A[i][j] for j in columns] for i in rows])
            for order in (1, 2, 3)
            for rows in combinations(range(len(A)), order)
            for columns in combinations(range(len(A[0])), order)
        }
        assert self.answer["totally_unimodular"] == (minors <= {0, 1, -1})


def _determinant(A):
    return sum(
        (-1) ** sum(a > b for a, b in combinations(order, 2))
        * prod(row[j] for row, j in zip(A, order, strict=True))
        for order in permutations(range(len(A)))
    )


def judge(fields, sentence):
    """Fails also for a claim that has no judge."""
    getattr(Statement(fields, sentence), fields["claim"].replace("-", "_"))()
