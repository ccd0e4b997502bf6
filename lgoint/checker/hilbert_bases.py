"""Integer points of a cone, written by their slacks in the facets.

That drops the lines, and x - y is in the cone iff x >= y. The points generate all others iff each irreducible
one is among them. Parallelepipeds suit cones with few rays, and completion those with few facets.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from lgoint.checker.arrays import (
    BLOCK,
    Array,
    holding,
    joined,
    largest,
    matrix,
    narrowed,
    row_sums,
    times,
    tuples,
)
from lgoint.checker.completion import completed
from lgoint.checker.cone import Cone
from lgoint.checker.engines import OWN, credit, own_or_normaliz
from lgoint.checker.lattices import hermite_basis, integer_kernel
from lgoint.checker.parallelepipeds import parallelepiped_points
from lgoint.checker.reduction import Reducers
from lgoint.exact import IntVector, normaliz
from lgoint.exact.vectors import scale_to_integers
from lgoint.runtime import Method, Steps, cached_property, charge, race
from lgoint.runtime.scheduler import TURN

_FAVOURITE_SHARE = 8
_BATCH_ENTRIES = 2**23


class IntegerPoints:
    """Some integer `points`, which lie in the `cone`."""

    def __init__(self, points: Sequence[IntVector], cone: Cone) -> None:
        self._cone, self._facets = cone, matrix(cone.facets, cone.width)
        self._slacks = narrowed(times(matrix(points, cone.width), self._facets))
        self._degrees = row_sums(self._slacks)
        is_proper = self._degrees > 0
        self._reducers = Reducers(self._slacks[is_proper].T, self._degrees[is_proper])
        # The slacks in these facets determine the others.
        self._pivots = [int(np.flatnonzero(row)[0]) for row in self._lattice]
        self._places = {key: k for k, key in enumerate(tuples(self._slacks[:, self._pivots])) if any(key)}

    def first_spare(self) -> int | None:
        """The index of one that the others and the lines give. It is sure to be found if they `generate`."""
        credit(OWN)
        needed = set(self._reducers.irreducible(self._slacks.T, self._degrees).tolist())
        return min(set(range(len(self._slacks))) - needed.intersection(self._places.values()), default=None)

    def generate(self) -> bool:
        """Whether they and the integer lines generate all integer points of the cone."""
        if not self._cone.rays:
            return True
        rays = self._coordinates(times(matrix(self._cone.rays, self._cone.width), self._facets))
        rays = narrowed(rays // np.gcd.reduce(rays, axis=1, keepdims=True, initial=0))
        if not self._are_given(times(rays, self._lattice.T)):
            return False
        methods = [self._by_parallelepipeds(rays), self._by_completion()]
        favourite, other = methods[:: -1 if len(self._facets) < len(rays) else 1]
        return own_or_normaliz(
            race(Method(favourite, _FAVOURITE_SHARE), Method(other, spent=TURN)),
            partial(normaliz.hilbert_basis, tuples(rays), tuples(self._lattice.T)),
            lambda basis: self._are_given(times(matrix(basis, rays.shape[1]), self._lattice.T)),
        )

    def _by_parallelepipeds(self, rays: Array) -> Steps[bool]:
        points = np.vstack([rays, self._coordinates(self._slacks[self._degrees > 0])])
        given, found = set(tuples(points)), parallelepiped_points(points, self._cone.simplices())
        # Most go by a short vector, and the given ones need no test. The rest wait for a large batch.
        left = (self._irreducible(part, is_brief=True) for part in joined(found, BLOCK // 16))
        others = (part[np.array([x not in given for x in tuples(part)], bool)] for part in left)
        for part in joined(others, _BATCH_ENTRIES // len(self._facets)):
            if (self._irreducible(part) != 0).any():
                return False
            yield
        return True

    def _irreducible(self, points: Array, is_brief: bool = False) -> Array:
        if not len(points):
            return points
        slacks = times(self._lattice.T, points, is_compact=True)
        left: Array = points[self._reducers.irreducible(slacks, row_sums(slacks.T), is_brief)]
        return left

    def _by_completion(self) -> Steps[bool]:
        return self._are_given((yield from completed(self._lattice)))

    def _are_given(self, slacks: Array) -> bool:
        charge(100 * len(slacks) * len(self._pivots))
        return all(key in self._places for key in tuples(slacks[:, self._pivots]) if any(key))

    @cached_property
    def _lattice(self) -> Array:
        """The Hermite basis of the slacks of the integer points in the cone's span."""
        slacks = list(map(self._cone.slacks, integer_kernel(self._cone.equations, self._cone.width)))
        return matrix(list(map(scale_to_integers, hermite_basis(slacks))), len(self._facets))

    def _coordinates(self, slacks: Array) -> Array:
        """In that basis."""
        rest, columns = slacks[:, self._pivots], []
        for k, row in enumerate(self._lattice[:, self._pivots]):
            rest = holding(largest(rest) * (largest(row) + 1), rest)
            columns.append(rest[:, k] // int(row[k]))
            rest = narrowed(rest - columns[k][:, None] * row)
        return narrowed(np.column_stack(columns))
