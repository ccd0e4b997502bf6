"""Branching on thin lattice directions.

By the flatness theorem a convex body without lattice points is thin in some lattice direction. So the part
of a polyhedron above a level of the objective either soon yields a point, or falls into a few slices of
lower dimension (Lenstra). Bisection on the level finds the optimum.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import cycle
from math import floor

from lgoint._kernel.lp import Simplex
from lgoint.exact import IntMatrix, IntVector, Number, quotient
from lgoint.lattice.width import integer_range, reduced_directions
from lgoint.lp.form import BoundedForm, BoundedRow
from lgoint.mip.recession import LevelCone, best_in_fibre
from lgoint.mip.strategy import small_node_limit
from lgoint.mip.tree import NODES, Incumbent, Tree
from lgoint.runtime import Steps, cached_property, charge, checkpoint, watch

_ENTRY_WORK = 1000


class LatticeSearch:
    """Settles an `incumbent` that has a primal bound, or costs of zero. It ends on every polyhedron."""

    def __init__(self, form: BoundedForm, integers: Sequence[int], incumbent: Incumbent) -> None:
        self._form, self._integers, self._incumbent = form, integers, incumbent
        self._directions: IntMatrix = ()

    @cached_property
    def _cone(self) -> LevelCone:
        return LevelCone(self._form, self._integers, self._incumbent.costs)

    @property
    def basis(self) -> IntMatrix:
        """A basis of all integer directions, starting with the latest thin ones."""
        return (*self._directions, *self._cone.complement)

    def steps(self) -> Steps[None]:
        incumbent, self._directions = self._incumbent, self._cone.directions
        # Bisection alone would not end where the values are not integers.
        for bisects in cycle([False, True]):
            if incumbent.is_settled:
                return
            level = incumbent.floor
            if bisects and level is not None and incumbent.ceiling is not None:
                level = quotient(level + incumbent.ceiling, 2)
            if (yield from self._probe(level, (), self._directions)):
                if level is None:
                    return
                incumbent.lower_ceiling(level)

    def _probe(self, level: Number | None, fixed: Sequence[BoundedRow], directions: IntMatrix) -> Steps[bool]:
        """Seeks a point above `level` in a slice. Returns True if no better one is left there.

        It may return False once the incumbent has improved.
        """
        incumbent, old_floor = self._incumbent, self._incumbent.floor
        checkpoint(NODES, incumbent.nodes, None, incumbent.describe(incumbent.floor))
        body = capped(self._form, incumbent, level, fixed)
        if body.maximize(incumbent.costs, watch()) == "infeasible":
            yield
            return True
        directions = reduced_directions(body, directions)
        if not fixed:
            self._directions = directions
        is_complete = self._branch(level, fixed, directions)
        yield
        if is_complete:
            return True
        ends = integer_range(body, directions[0])
        assert ends is not None
        for value in _from_the_middle(*ends):
            if incumbent.floor != old_floor:
                return False
            if not (yield from self._probe(level, [*fixed, (directions[0], (value, value))], directions[1:])):
                return False
        return True

    def _branch(
        self, level: Number | None, fixed: Sequence[BoundedRow], directions: Sequence[IntVector]
    ) -> bool:
        incumbent = self._incumbent
        # The tree's points are not yet mixed-integer, and its bounds hold only in the slice.
        trial = Incumbent(incumbent.costs, incumbent.is_integral, level)
        is_complete = Tree.on_directions(self._form, directions, fixed).improve(
            trial, small_node_limit(len(directions))
        )
        incumbent.nodes += trial.nodes
        if trial.point is not None:
            incumbent.offer(
                best_in_fibre(self._form, self._integers, incumbent.costs, self._cone.round(trial.point))
            )
        return is_complete


def capped(
    form: BoundedForm, incumbent: Incumbent, level: Number | None, fixed: Sequence[BoundedRow]
) -> Simplex:
    """A slice's points that can lie above `level`."""
    charge(_ENTRY_WORK * form.width * len(form.bounds))
    if level is None:
        return form.simplex(fixed)
    least = floor(level) + 1 if incumbent.is_integral else level
    costs = tuple(least.denominator * cost for cost in incumbent.costs)
    return form.simplex([*fixed, (costs, (least.numerator, None))])


def _from_the_middle(least: int, largest: int) -> Iterator[int]:
    middle = (least + largest) // 2
    for count in range(largest - least + 1):
        yield middle + (count + 1) // 2 if count % 2 else middle - count // 2
