"""One round of Chvátal–Gomory cuts on a pointed polyhedron whose variables are all integer.

The Hilbert bases of the normal cones give a TDI system, and rounding its right-hand sides down gives the
closure (Schrijver). Nothing is rounded at an integer vertex, and no cut removes an integer point, so the
round is over once no fractional vertex is left. Cones whose basis may be large are left to `Separator`.
"""

from __future__ import annotations

from functools import reduce
from operator import mul, or_

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import sign_masks
from lgoint.cuts.closure.separation import Separator
from lgoint.exact import IntMatrix, IntVector, negated
from lgoint.exact.bitmasks import members
from lgoint.exact.linalg import determinant
from lgoint.exact.vectors import primitive, transpose
from lgoint.hilbert.question import hilbert_basis
from lgoint.polyhedra.cones import Cone, incidences
from lgoint.polyhedra.conversion.insertion import double_description, insertion_order
from lgoint.polyhedra.homogeneous import ConstraintCone
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.results.blocks import counted
from lgoint.runtime import checkpoint, if_stopped, watch

_LARGEST_BATCH = 256


class Round:
    """Cuts a non-empty pointed polyhedron down to its closure. Cuts are (δ, -c) and points are (t, x)."""

    def __init__(self, polyhedron: Polyhedron) -> None:
        self._polyhedron = polyhedron
        self._generators = polyhedron.minimal_vrep.cone.rays.primitive(watch())
        self._facets, self._equations = polyhedron.minimal_hrep.cone
        self._width = self._generators.width
        generators = self._generators.tuples()
        self._integral = Rows([row for row in generators if row[0] <= 1], self._width)
        fractional = sorted((row for row in generators if row[0] > 1), key=_fractions)
        self._fractional = Rows(fractional, self._width)
        self.cuts: list[IntVector] = []

    def run(self) -> Polyhedron:
        inequalities, equations = self._polyhedron.homogeneous_hrep
        with if_stopped(lambda: f"The round had found {counted(len(self.cuts), 'cut')}."):
            self._outer = double_description(insertion_order(inequalities), equations)
            if not self._round_small_cones():
                self._separate_vertices()
        constraints = ConstraintCone(Cone(self._facets.stack(Rows(self.cuts, self._width)), self._equations))
        generators = Cone(self._outer.rays(), self._outer.lines())
        return Polyhedron.from_homogeneous_hrep(constraints, self._polyhedron.variables, dual=generators)

    def _round_small_cones(self) -> bool:
        """Add the cuts of the normal cones with small determinants; say whether that gives the closure.

        A cut through as many integer generators as a facet needs is strong. The vertices that strong cuts
        remove wait, for these cuts alone may give the hull, as the odd sets do for matchings.
        """
        vertices = self._fractional.tuples()
        tight = incidences(self._fractional, self._facets)
        normals = [primitive(row[1:]) for row in self._facets.tuples()]
        lines = [primitive(row[1:]) for row in self._equations.tuples()]
        lines += [negated(line) for line in lines]
        pool: dict[IntVector, int] = {}
        is_small: list[bool] = []

        def pool_cuts(index: int) -> list[IntVector]:
            checkpoint("normal cones", len(is_small), len(vertices))
            cone = (*(normals[k] for k in members(tight[index])), *lines)
            is_small.append(_is_small(cone))
            found = _rounded_basis(cone, vertices[index]) if is_small[-1] else []
            new = [cut for cut in found if cut not in pool]
            touched = incidences(Rows(new, self._width), self._integral)
            pool.update(zip(new, map(int.bit_count, touched), strict=True))
            return new

        dimension, removed, waiting = self._polyhedron.dimension, 0, []
        for index in range(len(vertices)):
            if removed >> index & 1:
                waiting.append(index)
            elif strong := [cut for cut in pool_cuts(index) if pool[cut] >= dimension]:
                masks = sign_masks(Rows(strong, self._width), self._fractional, -1, watch())
                removed = reduce(or_, masks, removed)
        if 2 * len(waiting) >= len(vertices):
            self._add_needed({cut: count for cut, count in pool.items() if count >= dimension})
            if _is_integral(self._outer.rays()):
                return True
        for index in waiting:
            pool_cuts(index)
        self._add_needed(pool)
        return all(is_small)

    def _separate_vertices(self) -> None:
        separator = Separator(self._generators, self._facets)
        serial = confirmed = 0
        while tentative := self._outer.ray_after(serial):
            serial, ray = tentative
            point = primitive(ray.tuples()[0])
            if point[0] > 1 and (cut := separator.cut_off(point)):
                self._add(cut)
            else:
                confirmed += 1
            checkpoint("vertices confirmed", confirmed, self._outer.ray_count())

    def _add_needed(self, pool: dict[IntVector, int]) -> None:
        """Add each cut that still removes something. `pool` counts the integer generators on each.

        Those with the most, and then the shortest, are likely facets. Taking them first spares the double
        description most others, and with them a great many passing vertices.
        """
        cuts = sorted(pool, key=lambda cut: (-pool[cut], sum(map(abs, cut[1:]))))
        rays, done, size = self._outer.rays(), 0, 1
        while batch := cuts[done : done + size]:
            checkpoint("cuts tried", done, len(cuts))
            violated = sign_masks(Rows(batch, self._width), rays, -1, watch())
            first = next((index for index, mask in enumerate(violated) if mask), None)
            if first is None:
                done, size = done + size, min(2 * size, _LARGEST_BATCH)
            else:
                self._add(batch[first])
                rays, done, size = self._outer.rays(), done + first + 1, first + 1

    def _add(self, cut: IntVector) -> None:
        self._outer.add_inequalities(Rows([cut], self._width), watch())
        self.cuts.append(cut)


def _fractions(point: IntVector) -> int:
    """How many coordinates of the point (t, x) are not integer."""
    return sum(entry % point[0] > 0 for entry in point)


def _is_integral(generators: Rows) -> bool:
    heights = Rows([(1,), *[(0,)] * (generators.width - 1)], 1)
    return generators.primitive(watch()).times(heights, watch()).bit_length() <= 1


def largest_determinant(dimension: int) -> int:
    """Beyond it, integer programs find the few cuts that matter sooner than a Hilbert basis does."""
    return int(10 ** min(dimension + 1, 6))


def _is_small(cone: IntMatrix) -> bool:
    """By Cauchy and Binet, det AᵀA is the sum of the squares of all the cone's determinants."""
    width = len(cone[0])
    gram = Rows(transpose(cone, width), len(cone)).times(Rows(cone, width), watch())
    return determinant(gram.tuples()) <= largest_determinant(width) ** 2


def _rounded_basis(cone: IntMatrix, vertex: IntVector) -> list[IntVector]:
    """The cuts at a vertex, from the cone of the -c that are least there."""
    basis = hilbert_basis(cone)
    height, *point = vertex
    cuts = []
    for normal in (*basis, *basis.lines, *map(negated, basis.lines)):
        bound, remainder = divmod(-sum(map(mul, normal, point)), height)
        if remainder:
            cuts.append((bound, *normal))
    return cuts
