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
from math import gcd
from operator import itemgetter, not_
from typing import TypeAlias

from lgoint.checker.case import refuse_if_hopeless
from lgoint.checker.conversion import homogenised
from lgoint.checker.fields import require
from lgoint.checker.incidence import products
from lgoint.checker.motzkin import Generators
from lgoint.checker.sets import halves
from lgoint.exact import IntVector, Vector
from lgoint.exact.bitmasks import mask_of, members
from lgoint.exact.vectors import (
    common_denominator,
    format_vector,
    primitive,
    scale_to_integers,
    transpose,
    unit_vector,
)
from lgoint.model import System
from lgoint.results import Span
from lgoint.runtime import checkpoint

Heights: TypeAlias = dict[int, int]
"""For 0 and each other rate at which tight constraints gain slack along an edge, their bit mask.

The rates are those of the least integer multiples of the constraints, along an integer vector.
"""


@dataclass(frozen=True)
class Corner:
    """A minimal face by the bit mask of its `tight` constraints, and the `edges` that leave it.

    `shared` has the constraints that stay tight along each edge to a class that was listed earlier.
    """

    tight: int
    edges: list[Heights]
    shared: list[int]


class FaceGraph:
    """The distinct constraints a·x <= b of a system, in which a set of constraints is a string of flags."""

    def __init__(self, system: System, *, skips_dominated: bool = False) -> None:
        # Any order is right; this one starts the conversions well.
        self._rows = sorted(set(halves(system)), key=lambda row: (row[-1], [-entry for entry in row]))
        self.normals = [row[:-1] for row in self._rows]
        self._stoppers = list(self._opposite_monotone_bounds()) if skips_dominated else []
        factors = list(map(common_denominator, self.normals))
        multiples = [[entry * k for entry in row] for row, k in zip(self._rows, factors, strict=True)]
        self._scale = scale = common_denominator(row[-1] for row in multiples)
        self._forms = [scale_to_integers((row[-1], *(-a for a in row[:-1])), scale) for row in multiples]
        # A vector (t, x) is written as its slacks, and then as itself. The polyhedron is dilated by `scale`.
        columns = [[int(row[-1] * scale) for row in multiples]]
        columns += [[-int(row[j]) for row in multiples] for j in range(len(system.variables))]
        self._axes = [(*column, *unit_vector(j, len(columns))) for j, column in enumerate(columns)]

    def classes(self, points: Sequence[Vector], symmetries: Sequence[Sequence[int]]) -> dict[bytes, int]:
        """The tight constraints at the points and at all their images, with the position of such a point."""
        place, moves = {row: i for i, row in enumerate(self._rows)}, []
        for images in symmetries:
            checkpoint()
            moved = [(*(row[j] for j in images), row[-1]) for row in self._rows]
            require(set(moved) == place.keys(), "a symmetry does not permute the constraints")
            if len(moved) > 1:
                moves.append(itemgetter(*(place[row] for row in moved)))
        found = {bytes(map(not_, self._slacks(point))): k for k, point in enumerate(points)}
        waiting = list(found)
        while waiting:
            checkpoint()
            refuse_if_hopeless(len(found), "minimal faces")
            tight = waiting.pop()
            new = [image for move in moves if (image := bytes(move(tight))) not in found]
            found |= dict.fromkeys(new, found[tight])
            waiting += new
        return found

    def edges(self, point: Vector) -> Iterator[tuple[Heights, bytes | None]]:
        """Each edge at `point`, with the tight constraints at its other end if it has one."""
        slacks, count = self._slacks(point), len(self._rows)
        tight, loose = [i for i in range(count) if not slacks[i]], [i for i in range(count) if slacks[i]]
        cone = Generators(self._axes[1:], tight)
        is_minimal = not any(any(line[:count]) for line in cone.lines)
        require(is_minimal, f"{format_vector(point)} is in no minimal face")
        for rates in cone.rays:
            checkpoint()
            room, speed = 1, 0
            for i in loose:
                if -rates[i] * room > slacks[i] * speed:
                    room, speed = slacks[i], -rates[i]
            end = [not speed * slack + room * rate for slack, rate in zip(slacks, rates, strict=False)]
            yield _heights(rates, tight), bytes(end) if speed else None

    def corners(self, points: Sequence[Vector], classes: dict[bytes, int]) -> Iterator[Corner]:
        """Those at the points. Requires that no edge leaves their `classes`."""
        require(any(map(self._matters, classes)), "no minimal face is listed that is not dominated")
        for k, point in enumerate(points):
            edges = list(self.edges(point))
            is_closed = all(end is None or end in classes or not self._matters(end) for _, end in edges)
            require(is_closed, f"an edge at {format_vector(point)} ends in no listed class")
            shared = [edge[0] for edge, end in edges if end is not None and classes.get(end, k) < k]
            yield Corner(_zeros(self._slacks(point)), [edge for edge, _ in edges], shared)

    def corners_at_once(
        self, points: Sequence[Vector], classes: dict[bytes, int], span: Span
    ) -> Iterator[Corner]:
        """The same from the polyhedron's irredundant generators. The `classes` must be its minimal faces."""
        from lgoint.checker.arrays import matrix, times, tuples

        rays, width = homogenised(span).rays, len(span.variables) + 1
        slacks = tuples(times(matrix(rays, width), matrix(self._forms, width)))
        flags = [bytes(map(not_, own)) for own in slacks]
        places = {flags[k]: k for k, ray in enumerate(rays) if ray[0]}
        is_complete = classes and places.keys() >= classes.keys() >= set(filter(self._matters, places))
        require(is_complete, "the listed classes are not the minimal faces")
        zeros = [_zeros(column) for column in transpose(slacks, len(self._rows))]
        if all(
            ray[0] <= 1 and {0, self._scale}.issuperset(own) for ray, own in zip(rays, slacks, strict=True)
        ):
            # Along each edge a tight constraint gains 0 or 1, so `Peeling` leaves only implicit equations.
            yield Corner(mask_of(i for i, on in enumerate(zeros) if on.bit_count() == len(rays)), [], [])
            return
        for k, point in enumerate(points):
            here = places[bytes(map(not_, self._slacks(point)))]
            (t, *x), tight = rays[here], members(_zeros(slacks[here]))
            corner = Corner(mask_of(tight), [], [])
            for end in _neighbours([zeros[i] for i in tight], (1 << len(rays)) - 1 - (1 << here)):
                s, *y = rays[end]
                divisor = self._scale * gcd(*[t * b - s * a for a, b in zip(x, y, strict=True)])
                corner.edges.append(
                    {t * h // divisor: rows for h, rows in _heights(slacks[end], tight).items()}
                )
                if s and classes.get(flags[end], k) < k:
                    corner.shared.append(corner.edges[-1][0])
            yield corner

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


def _zeros(values: Sequence[int]) -> int:
    return mask_of(i for i, value in enumerate(values) if not value)


def _heights(rates: Sequence[int], rows: Sequence[int]) -> Heights:
    heights = {0: 0}
    for i in rows:
        heights[rates[i]] = heights.get(rates[i], 0) | 1 << i
    return heights


def _neighbours(zeros: Sequence[int], others: int) -> Iterator[int]:
    """Of the `others` generators, those that share a maximal set of a minimal face's tight constraints.

    `zeros` has for each of these constraints the generators at which it is tight.
    """
    while others:
        checkpoint()
        best, with_other_zeros = others, 0
        for on in zeros:
            if fewer := best & on:
                best = fewer
            else:
                with_other_zeros |= on
        yield best.bit_length() - 1
        others &= with_other_zeros
