"""One facet from each orbit of a symmetric cone's facets, without listing the others.

Adjacency decomposition walks from orbit to orbit across the ridges of one facet each, and is quick if the
facets hold few rays. Incidence decomposition lists the facets through one ray of each orbit of rays, and is
quick if those lie on few facets. Neither is known beforehand, so they take turns with the plain conversion
until one is done.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import neighbouring_facets
from lgoint.exact import IntVector
from lgoint.exact.bitmasks import members
from lgoint.polyhedra.cones import Cone, conversion_steps, incidences
from lgoint.runtime import Method, Steps, charge, checkpoint, race, watch
from lgoint.symmetry.permutations import Group, orbits
from lgoint.symmetry.symmetric_cone import SymmetricCone, extreme_blocks

# The plain conversion rarely wins where there is symmetry.
_DECOMPOSITION_SHARE = 4
_LABELLING_WORK, _IMAGE_WORK, _PROGRAM_WORK = 30, 25, 2
"""For each entry: of the rays, of a vector's image under a permutation, and of a tableau at each pivot."""


def facet_orbit_steps(cone: SymmetricCone) -> Steps[dict[IntVector, int]]:
    """The canonical member and the size of each orbit of facets of an irredundant cone."""
    found = _Orbits(cone)
    adjacency = Method(by_adjacency(cone, found), _DECOMPOSITION_SHARE)
    incidence = Method(by_incidence(cone, found), _DECOMPOSITION_SHARE)
    for _ in race(adjacency, incidence, Method(_by_conversion(cone, found))):
        checkpoint("classes found", len(found.facets))
        yield
    return {cone.pattern.canonical_image(facet): found.size(facet) for facet in found.facets}


class _Orbits:
    """The orbits of facets that any of the methods has met, each by its first member."""

    def __init__(self, cone: SymmetricCone) -> None:
        self._cone = cone
        self._keys: set[object] = set()
        self.facets: dict[IntVector, Group] = {}
        """Each with its stabiliser."""

    def add(self, facet: IntVector) -> None:
        labelling = _LABELLING_WORK * len(self._cone.rays) * self._cone.width
        charge(labelling)
        key = self._cone.pattern.orbit_key(facet)
        if key not in self._keys:
            charge(2 * labelling)
            self._keys.add(key)
            self.facets[facet] = self._cone.pattern.stabiliser(facet)

    def add_all(self, facets: Iterable[IntVector], group: Group) -> Steps[None]:
        """Adds `facets`, a set that `group` permutes, with a pause after each of its orbits."""
        for block in orbits(facets, group.moves):
            charge(_IMAGE_WORK * len(block) * (len(group.generators) + 2) * self._cone.width)
            self.add(block[0])
            yield

    def size(self, facet: IntVector) -> int:
        return self._cone.group.order // self.facets[facet].order


def by_adjacency(cone: SymmetricCone, found: _Orbits) -> Steps[None]:
    rays, lines = cone.cone
    dimension = cone.width - len(cone.lines) - len(cone.dual_lines)
    found.add(cone.some_dual_ray())
    waiting: list[tuple[int, IntVector, IntVector]] = []
    queued = 0
    while True:
        for facet in list(found.facets)[queued:]:
            on_facet = members(incidences(Rows([facet], cone.width), rays)[0])
            heapq.heappush(waiting, (len(on_facet), facet, on_facet))
        is_first, queued = queued == 0, len(found.facets)
        # By Balinski's theorem so few facets cannot separate the others, and the hardest come last.
        few = max(dimension - 2, 0)
        if not is_first and len(waiting) <= few and sum(found.size(facet) for _, facet, _ in waiting) <= few:
            return
        _, facet, on_facet = heapq.heappop(waiting)
        ridges = yield from conversion_steps(Cone(rays.take(on_facet), lines))
        neighbours = neighbouring_facets(rays, Rows([facet], cone.width), ridges.rays, watch())
        yield from found.add_all(cone.invariant_dual_rays(neighbours).tuples(), found.facets[facet])


def by_incidence(cone: SymmetricCone, found: _Orbits) -> Steps[None]:
    for block in cone.ray_orbits:
        apex, stabiliser = block[0], cone.pattern.stabiliser(block[0])
        # Seen from the apex most rays are redundant, and would swell the conversion.
        lines, others = [*cone.lines, apex], (ray for ray in cone.rays if ray != apex)
        edges: list[IntVector] = []
        for extreme in extreme_blocks(orbits(others, stabiliser.moves), lines, cone.width):
            edges += extreme
            charge(_PROGRAM_WORK * len(cone.rays) * cone.width**2)
            yield
        tangent = Cone.of(edges, lines, cone.width)
        dual = yield from conversion_steps(tangent)
        yield from found.add_all(cone.invariant_dual_rays(dual.rays).tuples(), stabiliser)


def _by_conversion(cone: SymmetricCone, found: _Orbits) -> Steps[None]:
    dual = yield from conversion_steps(cone.cone)
    yield from found.add_all(cone.invariant_dual_rays(dual.rays).tuples(), cone.group)
