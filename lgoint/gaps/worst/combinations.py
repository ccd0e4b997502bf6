"""The multiple of a mean of integer solutions that matches a point (Carr and Vempala).

When minimising, take the cone of the solutions (1, z), the rays (0, r) and the (0, g) with c·g >= 0 for all
costs c. If it holds (f, x), then c·x >= f·(integer optimum) for all costs. If not, some facet c·z >= α has
c·x < f·α. The kernel decides that for the solutions met so far; an integer program then confirms the facet,
or finds one more solution.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import Sieve
from lgoint._kernel.lp import Simplex
from lgoint.exact import IntMatrix, IntVector, Number, Vector, dot, quotient
from lgoint.exact.vectors import combination, primitive, scale_to_integers, unit_vector
from lgoint.gaps.worst.bound import VertexBound
from lgoint.lp.form import BoundedForm, primitive_multiple
from lgoint.mip.optimizer import IntegerOptimizer
from lgoint.model import Program, System
from lgoint.polyhedra.descriptions import point_of
from lgoint.runtime import cached_property, charge, checkpoint, limits, watch
from lgoint.symmetry.permutations import Move, orbit

_IMAGES_PER_SOLUTION, _MOST_IMAGES = 200, 20_000
_CALL_WORK, _PROGRAM_WORK, _ENTRY_WORK = 25_000, 150_000, 100


class Match(NamedTuple):
    factor: Number | None
    """None if no factor will do."""
    objective: IntVector | None
    """One for which no factor nearer to the target will do; None if the target does."""


class Combiner:
    """Keeps the solutions (t, t·z) and the rays (0, r) that it meets, with their images under `moves`."""

    def __init__(self, program: Program, costs: System) -> None:
        self._program, self._costs = program, costs
        self.sign, self.width = 1 if program.sense == "min" else -1, 1 + len(program.variables)
        self.moves: list[Move] = []
        self._known: dict[IntVector, None] = {}
        self._sieve = Sieve(self.width)
        # Each constraint of the costs as a direction in which a point gets worse, and its factor on the row.
        self._origins: list[tuple[int, Number]] = []
        self.worsenings: list[IntVector] = []
        for i, row in enumerate(costs):
            normal, scale = primitive_multiple(row.coefficients)
            for side in (1, -1) if row.relation == "=" else (-row.sign,):
                self._origins.append((i, side * scale))
                self.worsenings.append((0, *(self.sign * side * entry for entry in normal)))
        self._sieve.add(Rows(self.worsenings, self.width), watch())

    @property
    def solutions(self) -> IntMatrix:
        return tuple(self._known)

    @cached_property
    def relaxation(self) -> Simplex:
        return BoundedForm(self._program.system).simplex()

    @cached_property
    def _optimizer(self) -> IntegerOptimizer:
        return IntegerOptimizer(self._program.system, self._program.integers)

    def add(self, generators: Iterable[IntVector]) -> None:
        new = [generator for generator in dict.fromkeys(generators) if generator not in self._known]
        charge(_CALL_WORK + _ENTRY_WORK * len(new) * self.width)
        self._sieve.add(Rows(new, self.width), watch())
        self._known.update(dict.fromkeys(new))

    def remember(self, generator: IntVector) -> None:
        count = _IMAGES_PER_SOLUTION if len(self._known) < _MOST_IMAGES else 1
        self.add(islice(orbit(generator, self.moves), count))

    def doubtful(self, points: Rows, factor: Number) -> list[int]:
        """The indices of the points (t, t·x) that the known solutions do not match with this factor."""
        return self._sieve.outside(stretched(points, factor), watch())

    def objection(self, point: IntVector, factor: Number) -> IntVector | None:
        """An objective under which the point (t, t·x) beats `factor` times the integer optimum, if any."""
        while facet := self._separate(point, factor):
            if self.confirms(facet):
                return self.objective_of(facet)
        return None

    def match(self, point: Vector, target: int) -> Match:
        """The factor nearest to `target`."""
        scaled = scale_to_integers((1, *point))
        while True:
            factor, facet = self._nearest(scaled, target)
            if facet is None or self.confirms(facet):
                return Match(factor, facet and self.objective_of(facet))

    def bound(self, point: Vector, factor: Number) -> VertexBound:
        """With this factor if it will do, else with the one nearest to 1. There must be one."""
        scaled = scale_to_integers((1, *point))
        if self.objection(scaled, factor):
            nearest = self.match(point, 1).factor
            assert nearest is not None
            factor = nearest
        (found,) = self._sieve.combinations(Rows([_stretched(scaled, factor)], self.width), watch())
        assert found is not None
        weights, denominator = found
        divisor = denominator * scaled[0] * factor.denominator
        # The sieve has the worsenings first, and then the solutions.
        first, known = len(self._origins), self.solutions
        used = [(quotient(weight, divisor), known[k - first]) for k, weight in weights if k >= first]
        used.sort(key=itemgetter(1), reverse=True)
        rays = [(y, z[1:]) for y, z in used if not z[0]]
        multipliers: list[Number] = [0] * len(self._costs)
        for k, weight in weights:
            if k < first:
                i, scale = self._origins[k]
                multipliers[i] = quotient(weight * scale, divisor)
        return VertexBound(
            point,
            factor,
            tuple(quotient(y * z[0], factor) for y, z in used if z[0]),
            tuple(point_of(z) for _, z in used if z[0]),
            combination([y for y, _ in rays], [ray for _, ray in rays], self.width - 1),
            tuple(multipliers),
        )

    def confirms(self, facet: IntVector) -> bool:
        """Whether facet·(1, z) >= 0 for all solutions. If not, a violator or a ray is remembered."""
        charge(_PROGRAM_WORK)
        gain = [-entry for entry in facet[1:]]
        if self.relaxation.maximize(gain, watch()) == "unbounded":
            self.remember((0, *self.relaxation.ray()))
            return False
        with limits(progress=False):
            solution = self._optimizer.maximize(gain, above=facet[0])
        if solution is not None:
            self.remember(scale_to_integers((1, *solution)))
        return solution is None

    def objective_of(self, facet: IntVector) -> IntVector:
        return primitive([self.sign * entry for entry in facet[1:]])

    def _separate(self, point: IntVector, factor: Number) -> IntVector | None:
        checkpoint()
        charge(_CALL_WORK)
        facet = self._sieve.separate(_stretched(point, factor), watch())
        return None if facet is None else tuple(facet)

    def _nearest(self, point: IntVector, factor: Number) -> tuple[Number | None, IntVector | None]:
        """Among the known solutions, by Newton's method: each facet gives the next factor to try."""
        last = None
        while facet := self._separate(point, factor):
            if last is not None and last[0] * facet[0] < 0:
                # One facet asks for a larger factor, the other for a smaller.
                facet = primitive(combination([abs(last[0]), abs(facet[0])], [facet, last], self.width))
            value = dot(facet[1:], point[1:])
            if facet[0] == 0 or (facet[0] < 0 and value < 0):
                return None, facet
            factor, last = quotient(-value, facet[0] * point[0]), facet
        return factor, last


def stretched(rows: Rows, factor: Number) -> Rows:
    """Positive multiples of the rows with their first entries times `factor`."""
    matrix = [_stretched(unit_vector(j, rows.width), factor) for j in range(rows.width)]
    return rows.times(Rows(matrix, rows.width), watch())


def _stretched(row: IntVector, factor: Number) -> IntVector:
    return (factor.numerator * row[0], *(factor.denominator * entry for entry in row[1:]))
