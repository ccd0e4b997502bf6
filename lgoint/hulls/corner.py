"""A polyhedron seen from a corner: the coordinates are the slacks of a basis of its constraints.

The lattice then is a set of congruences, as in Gomory's group problem, and the other constraints are side
rows. A vertex of the hull is irreducible: no step of the lattice fits both ways. That holds for few points
if the group is small, and all solutions beyond a minimal one of a covering problem are reducible too.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor

from lgoint._kernel.core import Rows
from lgoint._kernel.hulls import IrreduciblePoints
from lgoint._kernel.lp import Simplex
from lgoint.exact import IntMatrix, IntVector, dot, negated
from lgoint.exact.linalg import independent_rows, inverse
from lgoint.exact.vectors import combination, common_denominator, scale_to_integers, transpose
from lgoint.lp.form import BoundedForm, to_point
from lgoint.runtime import cached_property, checkpoint, watch, watched


@dataclass(frozen=True)
class Corner:
    """The coordinates are y = forms·x - starts. On the polyhedron each runs from 0 to its width, if any."""

    form: BoundedForm
    forms: IntMatrix
    starts: IntVector
    widths: tuple[int | None, ...]

    @classmethod
    def of(cls, form: BoundedForm, forms: Sequence[IntVector]) -> Corner:
        """For independent `forms` that are bounded below on the polyhedron, which is not empty."""
        body = form.simplex()
        ranges = [_range(body, row) for row in forms]
        return cls(
            form, tuple(forms), tuple(start for start, _ in ranges), tuple(width for _, width in ranges)
        )

    @classmethod
    def of_slacks(cls, form: BoundedForm, rays: Sequence[IntVector]) -> Corner:
        """For a pointed polyhedron with these rays: its thinnest slacks, then those that few rays change."""
        body = form.simplex()

        def rank(row: IntVector) -> tuple[int, ...]:
            rates = [int(rate) for ray in rays if (rate := dot(row, ray))]
            return len(rates), sum(rates) or _range(body, row)[1] or 0, -row.count(0)

        rows = sorted((negated(normal) for normal, _ in form.inequalities()), key=rank)
        return cls.of(form, [rows[i] for i in independent_rows(rows)])

    @cached_property
    def to_points(self) -> Rows:
        """Takes (1, y) to a multiple of (1, x), always the same."""
        size = len(self.forms)
        vectors = transpose(inverse(self.forms), size) if size else ()
        matrix = [(1, *combination(self.starts, vectors, size)), *((0, *vector) for vector in vectors)]
        modulus = common_denominator([entry for row in matrix for entry in row])
        return Rows([scale_to_integers(row, modulus) for row in matrix], size + 1)

    @property
    def is_monotone(self) -> bool:
        """Whether the unbounded axes are rays of the polyhedron."""
        free = [j for j, width in enumerate(self.widths, 1) if width is None]
        return not any(self._side_rows.with_sign(j, -1) for j in free)

    def search(self, caps: Sequence[int | None], is_for_proof: bool = False) -> IrreduciblePoints:
        """The `caps` bound the wanted points. Unless the corner is monotone, none is None."""
        (modulus, *_), *coordinates = transpose(self.to_points.tuples(), len(caps) + 1)
        congruences = Rows(_few_congruences(coordinates, modulus), len(caps) + 1)
        return IrreduciblePoints(self._side_rows, congruences, modulus, self.widths, caps, is_for_proof)

    def original_steps(self, steps: Rows) -> list[IntVector]:
        """Lattice vectors in y, as vectors in x."""
        (modulus, *_), *vectors = self.to_points.tuples()
        scaled = steps.times(Rows(vectors, self.to_points.width), watch()).tuples()
        return [tuple(entry // modulus for entry in step[1:]) for step in watched(scaled, 100)]

    @cached_property
    def _side_rows(self) -> Rows:
        """Multiples of the slacks in (1, y), without those that the widths keep from being negative."""
        width = len(self.forms) + 1
        slacks = Rows(self.form.slack_rows(), width)
        rows = slacks.times(Rows(transpose(self.to_points.tuples(), width), width), watch()).tuples()
        return Rows([row for row in dict.fromkeys(rows) if not self._is_implied(row)], width)

    def _is_implied(self, row: IntVector) -> bool:
        falling = [(rate, width) for rate, width in zip(row[1:], self.widths, strict=True) if rate < 0]
        least = row[0] + sum(rate * (width or 0) for rate, width in falling)
        return least >= 0 and all(width is not None for _, width in falling)


def _range(body: Simplex, form: IntVector) -> tuple[int, int | None]:
    """The least integer value, and how many more there are."""
    checkpoint()
    body.maximize(negated(form), watch())
    start = ceil(dot(form, to_point(body.point())))
    if body.maximize(form, watch()) != "optimal":
        return start, None
    return start, floor(dot(form, to_point(body.point()))) - start


def _few_congruences(rows: Sequence[IntVector], modulus: int) -> list[IntVector]:
    """Rows with the same solutions modulo `modulus`, in echelon form by Euclid's algorithm."""
    rest, kept = [tuple(entry % modulus for entry in row) for row in rows], []
    for j in reversed(range(len(rows) + 1)):
        checkpoint()
        while len(live := sorted((row for row in rest if row[j]), key=lambda row: row[j])) > 1:
            pivot, *others = live
            rest = [row for row in rest if not row[j]] + [pivot]
            for row in others:
                factor = row[j] // pivot[j]
                rest.append(tuple((a - factor * b) % modulus for a, b in zip(row, pivot, strict=True)))
        kept += live
        rest = [row for row in rest if not row[j]]
    return kept
