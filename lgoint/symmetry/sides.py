"""A polyhedron's two cones under its symmetries, converted only where that is the cheaper way."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from lgoint.exact import IntMatrix, IntVector
from lgoint.lp.solver import solve_lp
from lgoint.polyhedra.cones import Cone, conversion_steps, irredundant
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.runtime import Steps, cached_property, finish
from lgoint.symmetry.decomposition import facet_orbit_steps
from lgoint.symmetry.pattern import LabelledRow, Pattern
from lgoint.symmetry.permutations import Group, orbit, orbits
from lgoint.symmetry.symmetric_cone import SymmetricCone

_QUICK_CONVERSION = 500_000
"""A conversion is given up for symmetry once its rays, summed over the steps, pass this number."""
_USEFUL_ORDER = 12
"""With a smaller group, decomposition costs more than it saves."""
_SAMPLE_SIZE = 500


class Orbit(NamedTuple):
    sample: list[IntVector]
    """All members, or some that depend on the orbit alone."""
    size: int


class Sides:
    def __init__(
        self, polyhedron: Polyhedron, fixed: Sequence[LabelledRow] = (), budget: int | None = None
    ) -> None:
        self._polyhedron, self._fixed, self._budget = polyhedron, fixed, budget

    @cached_property
    def is_empty(self) -> bool:
        if self._polyhedron.is_given_by_hrep and self.quick_dual is None:
            return solve_lp(self._polyhedron.hrep).status == "infeasible"
        return self._polyhedron.is_empty

    @cached_property
    def group(self) -> Group:
        width = len(self._polyhedron.variables) + 1
        return Pattern((), width).group() if self.is_empty else self._given.group

    def orbits(self, of_facets: bool) -> tuple[list[Orbit], IntMatrix]:
        """The orbits of facets (b, -a) and the equations; or those of generators (t, x) and the lines."""
        return finish(self.orbit_steps(of_facets))

    def orbit_steps(self, of_facets: bool) -> Steps[tuple[list[Orbit], IntMatrix]]:
        """`orbits` as a method for the scheduler."""
        given = self._given
        if of_facets == self._polyhedron.is_given_by_hrep:
            return [Orbit(block, len(block)) for block in given.ray_orbits], given.lines
        if self.quick_dual is None and given.group.order >= _USEFUL_ORDER and len(given.rays) > 2:
            found = (yield from facet_orbit_steps(given)).items()
            samples = [
                Orbit(list(islice(orbit(ray, given.group.moves), _SAMPLE_SIZE)), size) for ray, size in found
            ]
            return samples, given.dual_lines
        dual = self.quick_dual or (yield from conversion_steps(self._polyhedron.given_cone))
        rays = given.invariant_dual_rays(dual.rays).tuples()
        return [Orbit(block, len(block)) for block in orbits(rays, given.group.moves)], given.dual_lines

    @cached_property
    def _given(self) -> SymmetricCone:
        """The description that was given, without its redundant part, which could hide symmetries."""
        cone = self._polyhedron.given_cone
        if self.quick_dual is None:
            return SymmetricCone(cone, self._fixed).irredundant()
        return SymmetricCone(irredundant(cone, self.quick_dual), self._fixed)

    @cached_property
    def quick_dual(self) -> Cone | None:
        return self._polyhedron.convert_within(self._budget or _QUICK_CONVERSION)
