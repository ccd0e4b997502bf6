"""The minimal faces of a system and the edges between them.

A minimal face is known by its tight constraints. The bounded edges connect all minimal faces, so a non-empty
set of them that no edge leaves is complete. If symmetries permute the set, one face of each class shows that.

Let a bound ±x <= b be all that limits x on that side. An objective that pushes against it is a multiple of it
plus one that does not, and so are its dual optima. So for TDI only the undominated faces matter, at which a
tight constraint stops x on the other side. They are optimal for a convex set of objectives, so connected too.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter, not_

from lgoint.checker.case import refuse_if_hopeless
from lgoint.checker.cone import products
from lgoint.checker.fields import require
from lgoint.checker.motzkin import Generators, level
from lgoint.checker.sets import halves
from lgoint.exact import IntVector, Vector
from lgoint.exact.vectors import (
    common_denominator,
    format_vector,
    primitive,
    scale_to_integers,
    transpose,
    unit_vector,
)
from lgoint.model import System
from lgoint.runtime import checkpoint


@dataclass(frozen=True)
class Corner:
    """A minimal face by the slacks of all constraints, and each edge that leaves it by their rates of change.

    The rates are those of the least integer multiples of the constraints, along an integer vector.
    """

    slacks: IntVector
    edges: list[IntVector]

    def neighbours(self) -> Iterator[bytes]:
        """The tight constraints at the other end of each bounded edge."""
        loose = [(i, slack) for i, slack in enumerate(self.slacks) if slack]
        for rates in self.edges:
            checkpoint()
            room, speed = 1, 0
            for i, slack in loose:
                if -rates[i] * room > slack * speed:
                    room, speed = slack, -rates[i]
            if speed:
                yield bytes([not speed * s + room * r for s, r in zip(self.slacks, rates, strict=True)])


class FaceGraph:
    """The distinct constraints a·x <= b of a system, in which a set of constraints is a string of flags."""

    def __init__(self, system: System, *, skips_dominated: bool = False) -> None:
        # Any order is right; this one starts the conversions well.
        self._rows = sorted(set(halves(system)), key=lambda row: (row[-1], [-entry for entry in row]))
        self.normals = [row[:-1] for row in self._rows]
        self._stoppers = list(self._opposite_monotone_bounds()) if skips_dominated else []
        factors = list(map(common_denominator, self.normals))
        multiples = [[entry * k for entry in row] for row, k in zip(self._rows, factors, strict=True)]
        scale = common_denominator(row[-1] for row in multiples)
        self._forms = [scale_to_integers((row[-1], *(-a for a in row[:-1])), scale) for row in multiples]
        # A vector (t, x) is written as its slacks, and then as itself. The polyhedron is dilated by `scale`.
        columns = [[int(row[-1] * scale) for row in multiples]]
        columns += [[-int(row[j]) for row in multiples] for j in range(len(system.variables))]
        self._axes = [(*column, *unit_vector(j, len(columns))) for j, column in enumerate(columns)]

    def classes(self, points: Sequence[Vector], symmetries: Sequence[Sequence[int]]) -> set[bytes]:
        """The tight constraints at the points and at all their images."""
        place, moves = {row: i for i, row in enumerate(self._rows)}, []
        for images in symmetries:
            checkpoint()
            moved = [(*(row[j] for j in images), row[-1]) for row in self._rows]
            require(set(moved) == place.keys(), "a symmetry does not permute the constraints")
            if len(moved) > 1:
                moves.append(itemgetter(*(place[row] for row in moved)))
        found = {bytes(map(not_, self._slacks(point))) for point in points}
        waiting = list(found)
        while waiting:
            checkpoint()
            refuse_if_hopeless(len(found), "minimal faces")
            tight = waiting.pop()
            new = {bytes(move(tight)) for move in moves} - found
            found |= new
            waiting += new
        return found

    def corner(self, point: Vector) -> Corner:
        """By a conversion of the constraints that are tight at `point`."""
        slacks, count = self._slacks(point), len(self._rows)
        cone = Generators(self._axes[1:], [i for i in range(count) if not slacks[i]])
        is_minimal = not any(any(line[:count]) for line in cone.lines)
        require(is_minimal, f"{format_vector(point)} is in no minimal face")
        return Corner(slacks, [ray[:count] for ray in cone.rays])

    def corners(self, points: Sequence[Vector], classes: set[bytes]) -> Iterator[Corner]:
        """Those at the points. Requires that no edge leaves their `classes`."""
        require(any(map(self._matters, classes)), "no minimal face is listed that is not dominated")
        for point in points:
            corner = self.corner(point)
            is_closed = all(end in classes or not self._matters(end) for end in corner.neighbours())
            require(is_closed, f"an edge at {format_vector(point)} ends in no listed class")
            yield corner

    def corners_at_once(self, points: Sequence[Vector], classes: set[bytes]) -> Iterator[Corner]:
        """The same by one conversion of all constraints. The `classes` must be its minimal faces."""
        t = len(self._rows)
        cone = Generators(self._axes, [t, *range(t)])
        places = {bytes(map(not_, ray[:t])): k for k, ray in enumerate(cone.rays) if ray[t]}
        is_complete = classes and places.keys() >= classes >= set(filter(self._matters, places))
        require(is_complete, "the listed classes are not the minimal faces")
        if all(max(ray[: t + 1]) <= 1 for ray in cone.rays):
            # Along each edge a tight constraint gains 0 or 1, so `Peeling` leaves only implicit equations.
            yield Corner(tuple(map(sum, transpose(cone.rays, 0)[:t])), [])
            return
        for point in points:
            k = places[bytes(map(not_, self._slacks(point)))]
            ends = cone.adjacent(cone.rays[k], (1 << len(cone.rays)) - 1 - (1 << k))
            yield Corner(cone.rays[k][:t], [level(end, cone.rays[k], t)[:t] for end in ends])

    def _matters(self, tight: bytes) -> bool:
        return all(any(tight[i] for i in rows) for rows in self._stoppers)

    def _opposite_monotone_bounds(self) -> Iterator[list[int]]:
        for column in transpose(self.normals, 0):
            falling, rising = ([i for i, a in enumerate(column) if sign * a > 0] for sign in (-1, 1))
            for own, others in ((falling, rising), (rising, falling)):
                if len(own) == 1 and others and [abs(a) for a in self.normals[own[0]] if a] == [1]:
                    yield others
                    break

    def _slacks(self, point: Vector) -> IntVector:
        slacks = products(primitive((1, *point)), self._forms)
        require(min(slacks, default=0) >= 0, f"{format_vector(point)} violates a constraint")
        return slacks
