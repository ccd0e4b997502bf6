"""Holes by linear programming, for cones whose facets are too many to list.

A point of the cone from which no vector can be subtracted within the cone is no sum of the vectors. Each
simplicial cone has such a point or none below each point of its parallelepiped, so samples often find one.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import add, mul, sub
from random import Random

from lgoint._kernel.core import Rows
from lgoint.exact import IntVector, Vector, negated
from lgoint.exact.vectors import combination, primitive, scale_to_integers
from lgoint.lp.tableaus import ConicCombinations
from lgoint.runtime import Steps, charge, watch

_LARGEST_WEIGHT = 1000
_ENTRY_WORK = 60


def support_of(face: Sequence[Vector], vectors: Sequence[Vector], width: int) -> IntVector:
    """A form that is 0 on the least face of the vectors' cone that holds `face`, and positive elsewhere."""
    rays = [primitive(vector) for vector in vectors]
    cone, support = ConicCombinations(rays, list(map(primitive, face)), width), (0,) * width
    for ray in rays:
        if not sum(map(mul, support, ray)) and not cone.reach(negated(ray)):
            support = tuple(map(add, support, primitive(cone.separator())))
    charge(20 * _ENTRY_WORK * len(rays) * width)
    return primitive(support)


class Descent:
    """Subtracts integer vectors from points of their cone. The `grading` is 0 just on the cone's lines."""

    def __init__(self, vectors: Sequence[IntVector], width: int, grading: IntVector | None = None) -> None:
        self._vectors, self._width = vectors, width
        self._cone = ConicCombinations(vectors, (), width)
        self._columns = Rows(zip(*vectors, strict=True), len(vectors))
        self.grading = grading or support_of((), vectors, width)
        self._rising = [k for k, grade in enumerate(self._values(self.grading)) if grade]

    def random_point(self, random: Random) -> IntVector:
        """A sum of few or many of the vectors."""
        count = len(self._vectors)
        chosen = random.sample(self._vectors, max(count >> random.randrange(count.bit_length()), 1))
        weights = [random.randint(1, _LARGEST_WEIGHT) for _ in chosen]
        charge(4 * _ENTRY_WORK * len(chosen) * self._width)
        return scale_to_integers(combination(weights, chosen, self._width))

    def remainder(self, point: IntVector) -> Steps[IntVector | None]:
        """What is left when nothing more can be subtracted, unless that lies on the lines."""
        candidates = self._rising
        while True:
            self._reach(point)
            weights, denominator = self._cone.weights()
            for weight, vector in zip(weights, self._vectors, strict=True):
                if times := weight // denominator:
                    point = tuple(a - times * b for a, b in zip(point, vector, strict=True))
            charge(4 * _ENTRY_WORK * (self._width**2 + len(weights)))
            if not sum(map(mul, self.grading, point)):
                return None
            candidates = sorted(candidates, key=lambda k: -(weights[k] % denominator))
            while candidates and not self._reach(
                rest := tuple(map(sub, point, self._vectors[candidates[0]]))
            ):
                candidates = self._below(point, self._cone.separator(), candidates)
                yield
            if not candidates:
                return point
            point = rest

    def separators(self, point: IntVector) -> list[IntVector] | None:
        """For a `remainder`, forms of the dual cone; each vector off the lines is above the point in one."""
        candidates, forms = self._rising, list[IntVector]()
        while candidates:
            if self._reach(tuple(map(sub, point, self._vectors[candidates[0]]))):
                return None
            forms.append(primitive(self._cone.separator()))
            candidates = self._below(point, forms[-1], candidates)
        return forms

    def _reach(self, point: IntVector) -> bool:
        charge(20 * _ENTRY_WORK * self._width)
        return self._cone.reach(point)

    def _below(self, point: IntVector, form: Sequence[int], candidates: list[int]) -> list[int]:
        values, most = self._values(form), sum(map(mul, form, point))
        return [k for k in candidates if values[k] <= most]

    def _values(self, form: Sequence[int]) -> IntVector:
        charge(3 * _ENTRY_WORK * len(self._vectors))
        return Rows([form], self._width).times(self._columns, watch()).tuples()[0]
