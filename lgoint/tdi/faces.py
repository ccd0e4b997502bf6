"""A system as the methods of the test see it: distinct inequalities, and minimal faces by their points."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import TYPE_CHECKING, NamedTuple

from lgoint._kernel.core import Rows
from lgoint._kernel.lp import Simplex
from lgoint.exact import Vector, negated, quotient
from lgoint.exact.vectors import common_denominator, scale_to_integers
from lgoint.lp.tableaus import simplex_over
from lgoint.model import System
from lgoint.runtime import cached_property, checkpoint, watch

if TYPE_CHECKING:
    from lgoint.hilbert.holes import Hole


class Failure(NamedTuple):
    """`normals` span a face of the normal cone at `point`, and have a `hole`."""

    point: Vector
    normals: Sequence[Vector]
    hole: Hole


class Faces:
    """The `halves` (a, b) of a system, each for a·x <= b.

    The kernel sees the least integer multiple of each normal, and a dilation that makes b integral: its
    `rows` are the (b, -a), and a point of it is one row (t, t·x).
    """

    def __init__(self, system: System) -> None:
        self.width = len(system.variables)
        self.halves = distinct_halves(system, range(len(system)))
        multiples = [(row, common_denominator(row[:-1])) for row in self.halves]
        self._dilation = common_denominator(row[-1] * factor for row, factor in multiples)
        self.normals = [scale_to_integers(row[:-1], factor) for row, factor in multiples]
        constraints = [
            (*a, int(row[-1] * factor * self._dilation))
            for a, (row, factor) in zip(self.normals, multiples, strict=True)
        ]
        self.rows = Rows(((row[-1], *negated(row[:-1])) for row in constraints), self.width + 1)
        self._constraints = constraints
        self.start = self.optimum((0,) * self.width)
        """None if the system is infeasible."""

    @cached_property
    def _simplex(self) -> Simplex:
        return simplex_over(self._constraints, self.width)

    def apart(self) -> Faces:
        """The same faces for another method, whose linear programs start from a basis of its own."""
        other = copy(self)
        del other._simplex
        return other

    def optimum(self, objective: Sequence[int]) -> Rows | None:
        """A point of an optimal minimal face, or None if there is none."""
        if self._simplex.maximize(objective, watch()) != "optimal":
            return None
        numerators, denominator = self._simplex.point()
        return Rows([(denominator, *numerators)], self.width + 1).primitive(watch())

    def points(self, points: Rows) -> list[Vector]:
        """The kernel's points as those of the system."""
        return [tuple(quotient(entry, t * self._dilation) for entry in x) for t, *x in points.tuples()]

    def written_normals(self, rows: Sequence[int]) -> list[Vector]:
        return [self.halves[i][:-1] for i in rows]

    def monotone_bounds(self) -> dict[int, list[int]]:
        """The bounds ±x <= b that alone limit their variable on that side, each with the rows on the other.

        An objective that pushes against such a bound is a multiple of it plus one that does not, and so are
        its dual optima. So only the minimal faces with a tight row from each list need a test.
        """
        bounds = {}
        for j in range(self.width):
            falling, rising = self.rows.with_sign(j + 1, 1), self.rows.with_sign(j + 1, -1)
            for own, others in ((falling, rising), (rising, falling)):
                if len(own) == 1 and others and [abs(a) for a in self.halves[own[0]][:-1] if a] == [1]:
                    bounds[own[0]] = others
                    break
        return bounds


def distinct_halves(system: System, indices: Sequence[int]) -> list[Vector]:
    """Some constraints as the distinct (a, b) for a·x <= b, in an order that starts conversions well."""
    found: set[Vector] = set()
    for index in indices:
        checkpoint()
        vector = system.rows[index].to_vector()
        found.add(vector)
        if system.rows[index].relation == "=":
            found.add(negated(vector))
    return sorted(found, key=lambda row: (row[-1], [-entry for entry in row]))
