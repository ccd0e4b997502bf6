"""One search that proves many inequalities for all integer solutions of a system.

The proof names integer forms y that determine x, each with a proved least value and perhaps a most. Let no
inequality lose slack along an axis without a most. If one is violated, some solution violates it most, and
among those one has the lexicographically first y. That solution is not midway between two others. So it is
enough to test the solutions x for which no step d of the proof makes both x + d and x - d solutions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from operator import mul

from lgoint.checker.bounds import require_bound
from lgoint.checker.dominance import Dominance
from lgoint.checker.fields import Field, require
from lgoint.checker.incidence import first_violator, products
from lgoint.checker.sets import halves
from lgoint.exact import IntVector, Vector
from lgoint.exact.linalg import inverse, rank
from lgoint.exact.vectors import (
    combination,
    common_denominator,
    is_integer_vector,
    scale_to_integers,
    transpose,
)
from lgoint.model import Program, System
from lgoint.runtime import checkpoint


def require_valid_by_search(
    program: Program, facets: System, vertices: Iterable[Vector], proof: Field
) -> None:
    """The `facets` hold at all solutions, provided that they hold at the `vertices`."""
    size = len(program.variables)
    require(len(program.integers) == size, f"{proof.place} needs integer variables alone")
    box, rows, wanted = _Box(program, proof["axes"]), _rounded(program.system), _rounded(facets)
    for row in rows + wanted:
        is_monotone = all(
            rate >= 0 for rate, width in zip(box.rates(row), box.widths, strict=True) if width is None
        )
        require(is_monotone, f"a constraint loses slack along one of {proof.place}.axes that has no most")
    steps = [_integers(step, size) for step in proof["steps"].items()]
    require(all(map(any, steps)), f"{proof.place}.steps holds the zero vector")
    # With these the search ends on every axis.
    steps += [vector for vector, width in zip(box.vectors, box.widths, strict=True) if width is None]
    points = set(_Search(box, rows, steps).solutions()).difference(vertices)
    violator = first_violator([(1, *point) for point in points], wanted)
    require(violator is None, "a solution violates one of the listed constraints")


def _integers(field: Field, size: int) -> IntVector:
    vector = field.vector(size)
    require(is_integer_vector(vector), f"{field.place} is not an integer vector")
    return scale_to_integers(vector, 1)


def _rounded(system: System) -> list[IntVector]:
    """Rows (b, -a) with coprime a and rounded b, whose products with (1, x) are the slacks."""
    rows = []
    for *normal, rhs in map(scale_to_integers, halves(system)):
        divisor = gcd(*normal) or 1
        rows.append((rhs // divisor, *(-entry // divisor for entry in normal)))
    return rows


class _Box:
    """All solutions are (origin + y·vectors) / scale, for integers y from 0 to the `widths`."""

    def __init__(self, program: Program, field: Field) -> None:
        size = len(program.variables)
        forms, starts = [], []
        self.widths: list[int | None] = []
        for axis in field.items(size):
            forms.append(_integers(axis["form"], size))
            starts.append(_proved_end(Program(program, forms[-1], "min"), axis["least"]))
            most, goal = axis.get("most"), Program(program, forms[-1], "max")
            self.widths.append(None if most is None else _proved_end(goal, most) - starts[-1])
        require(size and rank(forms) == size, f"the forms of {field.place} do not determine the variables")
        vectors = transpose(inverse(forms), size)
        self.scale = common_denominator([entry for vector in vectors for entry in vector])
        self.vectors = [scale_to_integers(vector, self.scale) for vector in vectors]
        self.origin = scale_to_integers(combination(starts, self.vectors, size), 1)

    def rates(self, row: IntVector) -> list[int]:
        """How the slack, times the scale, grows along each axis."""
        checkpoint()
        return [sum(map(mul, row[1:], vector)) for vector in self.vectors]


def _proved_end(goal: Program, field: Field) -> int:
    value = field["value"].number()
    require(value.denominator == 1, f"{field.place}.value is not an integer")
    require_bound(goal, value, field)
    return int(value)


def _needs(row: IntVector, steps: Sequence[IntVector], scale: int, lowest: int) -> IntVector:
    """The scaled slack that each step needs in a row. One that keeps it needs only the `lowest`."""
    # Slacks are integers, so one above n - 1 is at least n.
    changes = map(abs, products(row[1:], steps))
    return tuple((change - 1) * scale + 1 if change else min(lowest, 0) for change in changes)


class _Search:
    """Fixes one y after another. All slacks are multiplied by the scale of the box."""

    def __init__(self, box: _Box, rows: Sequence[IntVector], steps: Sequence[IntVector]) -> None:
        self._box = box
        rates = [box.rates(row) for row in rows]
        self._slacks = [row[0] * box.scale + sum(map(mul, row[1:], box.origin)) for row in rows]
        # For each axis, the rows that it changes: their rate, and any bound on what later axes add.
        self._columns: list[list[tuple[int, int, int | None]]] = [[] for _ in box.widths]
        self._lowest = list(self._slacks)
        for i, row in enumerate(rates):
            gain: int | None = 0
            for k, width in reversed(list(enumerate(box.widths))):
                if row[k]:
                    self._columns[k].append((i, row[k], gain))
                    gain = None if gain is None or width is None else gain + max(row[k], 0) * width
                    self._lowest[i] += min(row[k], 0) * (width or 0)
        self._needs = [
            _needs(row, steps, box.scale, low) for row, low in zip(rows, self._lowest, strict=True)
        ]
        self._fitting = Dominance(self._needs, len(steps))

    def solutions(self) -> Iterator[IntVector]:
        """They include all that no step rules out."""
        box = self._box
        stack = [iter([(self._slacks, self._lowest, list(box.origin))])]
        while stack:
            checkpoint()
            if (node := next(stack[-1], None)) is None:
                stack.pop()
            elif len(stack) <= len(box.widths):
                stack.append(self._children(len(stack) - 1, *node))
            elif not any(entry % box.scale for entry in node[2]):
                yield tuple(entry // box.scale for entry in node[2])

    def _children(
        self, k: int, slacks: list[int], lowest: list[int], point: list[int]
    ) -> Iterator[tuple[list[int], list[int], list[int]]]:
        """`slacks` and `point` have 0 for the open y, and `lowest` has the worst."""
        column, width, vector = self._columns[k], self._box.widths[k], self._box.vectors[k]
        value, last = 0, width
        for i, rate, gain in column:
            if gain is not None and rate > 0:
                value = max(value, -((slacks[i] + gain) // rate))
            elif gain is not None and last is not None:
                last = min(last, (slacks[i] + gain) // -rate)
        while last is None or value <= last:
            checkpoint()
            own, low = list(slacks), list(lowest)
            for i, rate, _ in column:
                own[i] += rate * value
                low[i] += rate * value - min(rate, 0) * (width or 0)
            if (step := self._fitting.below(low).bit_length() - 1) < 0:
                yield own, low, [entry + value * rate for entry, rate in zip(point, vector, strict=True)]
            else:
                # The step goes on to fit until a falling row is too tight for it.
                needs = ((i, rate, self._needs[i][step]) for i, rate, _ in column if rate < 0)
                more = [(low[i] - need) // -rate for i, rate, need in needs if need > 0]
                if not more:
                    return
                value += min(more)
            value += 1
